"""Sentences about single runs."""

from delivery_model.analysis.curves import day_of_period
from delivery_model.analysis.replay import Replay, Story
from delivery_model.core.wording import counted, lowered
from delivery_model.scenario import Scenario, Site
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.results import ROUTES
from delivery_model.workplace.series import Infection

_OUTSIDE = {"community": "Outside work", "customer": "From the public"}

COLUMNS = ("Day", "Who", "From", "Where", "Infection")
ONE_RUN = (
    "One run is one way that the period could go. It is no forecast, its people are not your own "
    "staff, and a plan should be judged by all the runs."
)


def person(site: Site, number: int) -> str:
    """Such as "Agents no. 4": people are counted within their role."""
    for name, staff in zip(site.roles, site.headcounts, strict=True):
        if number < staff:
            return f"{site.role_title(name)} no. {number + 1}"
        number -= staff
    raise IndexError(number)


def place(site: Site, infection: Infection) -> str:
    """Where it was caught."""
    if infection.space is not None:
        return f"Air in {lowered(site.space_title(infection.space))}"
    return (ROUTES | _OUTSIDE)[infection.route]


def virus_title(infection: Infection) -> str:
    """What was caught."""
    return virus(infection.virus).title


def listed(scenario: Scenario, story: Story) -> list[list[str]]:
    """A row of `COLUMNS` for each infection."""
    site = scenario.site
    return [
        [
            str(day_of_period(scenario, each.day + 1)),
            person(site, each.person),
            "" if each.source is None else person(site, each.source),
            place(site, each),
            virus_title(each),
        ]
        for each in story.infections
    ]


def totals(story: Story) -> str:
    """What one side of a run came to."""
    at_work = len(story.at_work)
    return f"{len(story.infections) - at_work:,} brought in, {at_work:,} caught at work"


def headline(typical: Replay, bad: Replay) -> str:
    """How far one run is from another."""
    if not (bad.baseline.at_work or bad.plan.at_work):
        return "Even in a bad run nobody catches it at work, today or with the plan."
    today, plan = len(typical.baseline.at_work), len(typical.plan.at_work)
    words = (
        f"A typical run has {counted(today, 'infection')} caught at work under today’s measures, "
        f"and {plan:,} with the plan. A bad run has "
        f"{len(bad.baseline.at_work):,} and {len(bad.plan.at_work):,}."
    )
    chain = bad.baseline.most_from_one
    if 1 < chain < len(bad.baseline.at_work):
        words += f" One case leads to {chain:,} of the {len(bad.baseline.at_work):,}."
    return words
