"""A plan in words, by how it differs from today."""

from collections.abc import Iterator
from itertools import pairwise

from delivery_model.analysis.ladder import plan_measures, response_steps, rungs
from delivery_model.analysis.ladder.wording import (
    at_home_words,
    cleaner_words,
    when_on,
)
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core import wording
from delivery_model.core.settings import flat
from delivery_model.core.wording import joined, lowered
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.infection import vaccines

NO_CHANGE = "No change"


def _in_detail(scenario: Scenario, before: Measures, after: Measures) -> Iterator[str]:
    """What differs role by role and room by room. Roles that are treated alike go together."""
    site, alike = scenario.site, dict[str, list[str]]()
    for key, value in flat(after).items():
        measure, _, name = key.partition(".")
        if not name or measure == "response" or value == before.value(key):
            continue
        if measure == "air_cleaners":
            yield cleaner_words(site, name, value)
        else:
            at_home = measure == "days_at_home"
            what = at_home_words(site, after, name) if at_home else f"in teams of {value}"
            alike.setdefault(what, []).append(wording.lowered(site.role_title(name)))
    for what, roles in alike.items():
        yield f"{'all roles' if len(roles) == len(site.staffed) > 2 else '/'.join(roles)} {what}"


def _in_words(scenario: Scenario, steps: list[tuple[str, Measures]]) -> list[str]:
    found: list[str] = []
    for (_, before), (label, after) in pairwise(steps):
        if after.response != before.response and after.response.can_start:
            while_on = ", ".join(response_words(scenario, after)) or "no change"
            label = f"a response {when_on(scenario, after)} ({while_on})"
        elif (after.vaccinated_share, after.vaccine) != (before.vaccinated_share, before.vaccine):
            label += f" against {jab_words(scenario, after)}" * bool(after.vaccinated_share)
        found += map(wording.lowered, list(_in_detail(scenario, before, after)) or [plainly(label)])
    return found


def jab_words(scenario: Scenario, measures: Measures) -> str:
    """What the vaccinated are protected from."""
    jabs = vaccines(scenario.disease, measures)
    return wording.joined([wording.lowered(one.title) for one in jabs] or ["nothing"])


def response_words(scenario: Scenario, measures: Measures) -> list[str]:
    """What changes while the response is on."""
    return _in_words(scenario, response_steps(scenario, measures))


def changes(scenario: Scenario, plan: Measures) -> list[str]:
    """Each way in which the plan differs from today, for the middle of a sentence."""
    return _in_words(scenario, rungs(scenario.model_copy(update={"plan": plan})))


def phrase(scenario: Scenario, plan: Measures) -> str:
    """The plan, for the middle of a sentence."""
    return wording.joined(changes(scenario, plan) or ["keep today's measures"])


def describe(scenario: Scenario, plan: Measures) -> str:
    """The plan as a phrase that starts a line."""
    return wording.raised(", ".join(changes(scenario, plan))) or NO_CHANGE


def slide_title(scenario: Scenario) -> str:
    """The plan's measures, for people who have not seen the page."""
    labels, plan = plan_measures(scenario), scenario.plan
    if "response" in labels and plan.response.can_start:
        labels["response"] = f"a response {when_on(scenario, plan)}"
    return f"The plan: {joined([*map(lowered, labels.values())])}" if labels else "Today’s measures"
