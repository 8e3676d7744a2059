"""What is in doubt in advice about this winter's viruses, to stand beside that advice."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta

from delivery_model.analysis.curves import bad_is_worse, community_curve
from delivery_model.analysis.fit.wording.use import fit_cautions
from delivery_model.analysis.wording.rooms import room_doubts
from delivery_model.analysis.wording.slips import slips
from delivery_model.core.summary import Summary
from delivery_model.core.wording import joined, percent
from delivery_model.scenario import Measures, Scenario, seasons
from delivery_model.scenario.disease import STOPPED_BY_TESTS
from delivery_model.scenario.infection import tested_for
from delivery_model.scenario.viruses import STUDY_VIRUS

LOW_ABSENCE = (
    "At the study’s depots, the model’s flu absence is 2 to 9 times lower than two published "
    "figures (see Evidence): check these against your own records."
)
CLEANERS_ARE_SPREAD = (
    "Air cleaners are priced by the shift in use, over their life: buying them takes more cash now."
)

Outcome = Callable[[str], Summary]  # by the name of a metric

_MOST_AT_WORK = 0.5  # of infections: half as much again as the top of the published range
_NAMED = 3  # sites


def low_absence(scenario: Scenario) -> list[str]:
    """For any chart or figure of absence."""
    return [LOW_ABSENCE] * (scenario.disease.virus != STUDY_VIRUS)


def doubt_about_tests(scenario: Scenario, plans: Iterable[Measures] | None = None) -> list[str]:
    """For advice on testing. With `plans`, only if one of them tests."""
    used = (each for plan in plans or () for each in (plan, plan.responding))
    tests = plans is None or any(tested_for(scenario.disease, each) for each in used)
    low, high = map(percent, STOPPED_BY_TESTS)
    words = (
        f"What tests do is unsure: one every 3 days stops {low} to {high} of the spread of today’s "
        "COVID-19, and flu and RSV are no better known."
    )
    return [words] * (tests and scenario.disease.virus != STUDY_VIRUS)


def period_begun(scenario: Scenario, today: date | None = None) -> list[str]:
    """If whole months of a season have gone, and its figures and doses count them."""
    today = today or date.today()
    if not scenario.outbreak.has_season:
        return []
    curve = community_curve(scenario)
    assert curve.first_date
    if today > curve.first_date + timedelta(curve.days - 7):
        return ["This period is over, or nearly. Choose later months, or another winter."]
    if today.replace(day=1) <= curve.first_date:
        return []
    now = list(seasons.MONTHS.values())[(today.month - 9) % 12]
    return [f"These figures count past months. To skip them, set From to {now} on the Planner."]


def mild_months(scenario: Scenario) -> list[str]:
    """If the user asks for a bad season, but leaves out the months that make it one."""
    asked = scenario.outbreak.has_season and scenario.outbreak.season == "bad"
    words = (
        "In these months the bad season is milder than the typical one: it peaks at another time."
    )
    return [words] * (asked and not bad_is_worse(scenario))


def _share_at_work(scenario: Scenario, today: Outcome) -> float:
    as_studied = scenario.disease.virus == STUDY_VIRUS and scenario.site.is_depot
    if as_studied or scenario.outbreak.source == "single":
        return 0
    caught, brought_in = (today(name).mean or 0 for name in ("secondary_cases", "introductions"))
    return caught / (caught + brought_in or 1)


def _overstated(scenario: Scenario) -> str:
    against = ", where studies of flu find 9% to 33%"
    if scenario.disease.virus == STUDY_VIRUS:
        against = ", and many real outbreaks of 2020 were smaller than the model’s (see Evidence)"
    return (
        f"of infections are caught at work{against}. The model may overstate spread in such "
        "rooms, and so what measures gain."
    )


def high_spread(scenario: Scenario, today: Outcome) -> list[str]:
    """If far more of today's infections are caught at work than studies have found."""
    share = _share_at_work(scenario, today)
    return [f"Here {percent(share)} {_overstated(scenario)}"] * (share > _MOST_AT_WORK)


def high_spread_at(sites: Iterable[tuple[str, Scenario, Outcome]]) -> list[str]:
    """The same for many sites, by name."""
    found: dict[str, list[str]] = {}
    for name, scenario, today in sites:
        if high_spread(scenario, today):
            found.setdefault(_overstated(scenario), []).append(name)
    for names in found.values():
        if len(names) > _NAMED + 1:
            names[_NAMED:] = [f"{len(names) - _NAMED:,} more"]
    return [f"At {joined(names)}, over half {words}" for words, names in found.items()]


def about_the_period(scenario: Scenario) -> list[str]:
    """Those that hold at any site."""
    return [*mild_months(scenario), *period_begun(scenario)]


def cautions(scenario: Scenario, plans: Sequence[Measures], today: Outcome) -> list[str]:
    """All that bear on advice about those plans, of which the first is the one advised."""
    return [
        *room_doubts(scenario.site),
        *fit_cautions(scenario),
        *slips(scenario, plans[0]),
        *about_the_period(scenario),
        *high_spread(scenario, today),
        *doubt_about_tests(scenario, plans),
    ]
