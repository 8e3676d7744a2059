"""What is in doubt in advice about this winter's viruses, to stand beside that advice."""

from collections.abc import Callable, Iterable
from datetime import date, timedelta

from delivery_model.analysis.curves import community_curve
from delivery_model.core.summary import Summary
from delivery_model.core.wording import percent
from delivery_model.scenario import Measures, Scenario, seasons
from delivery_model.scenario.disease import STOPPED_BY_TESTS
from delivery_model.scenario.viruses import STUDY_VIRUS

LOW_ABSENCE = (
    "At the study’s depots, the model’s flu absence is 2 to 9 times lower than two published "
    "figures (see Evidence): check these against your own records."
)

Outcome = Callable[[str], Summary]  # by the name of a metric

_MOST_AT_WORK = 2 / 3  # of infections: twice the top of the published range


def low_absence(scenario: Scenario) -> list[str]:
    """For any chart or figure of absence."""
    return [LOW_ABSENCE] * (scenario.disease.virus != STUDY_VIRUS)


def doubt_about_tests(scenario: Scenario, plans: Iterable[Measures] | None = None) -> list[str]:
    """For advice on testing. With `plans`, only if one of them tests."""
    tests = plans is None or any({it.test, it.responding.test} != {"none"} for it in plans)
    low, high = map(percent, STOPPED_BY_TESTS)
    words = (
        f"What tests do is unsure: one every 3 days stops {low} to {high} of the spread of today’s "
        "COVID-19, and flu and RSV are no better known."
    )
    return [words] * (tests and scenario.disease.virus != STUDY_VIRUS)


def period_begun(scenario: Scenario, today: date | None = None) -> list[str]:
    """If whole months of a season have gone, and its figures and doses count them."""
    outbreak, today = scenario.outbreak, today or date.today()
    if (outbreak.source, outbreak.curve) != ("community", "season"):
        return []
    curve = community_curve(scenario)
    assert curve.first_date
    if today > curve.first_date + timedelta(curve.days - 7):
        return ["This period is over, or nearly. Choose later months, or another winter."]
    if today.replace(day=1) <= curve.first_date:
        return []
    now = list(seasons.MONTHS.values())[(today.month - 9) % 12]
    return [f"These figures count months that have gone. To plan from now, set From to {now}."]


def high_spread(scenario: Scenario, today: Outcome) -> list[str]:
    """If far more of today's infections are caught at work than studies of flu have found."""
    if scenario.disease.virus == STUDY_VIRUS or scenario.outbreak.source == "single":
        return []
    caught, brought_in = (today(name).mean or 0 for name in ("secondary_cases", "introductions"))
    share = caught / (caught + brought_in or 1)
    words = (
        f"Here {percent(share)} of infections are caught at work, where studies of flu find 9% to "
        "33%. Spread, and so what measures gain, may be overstated: check the rooms’ air."
    )
    return [words] * (share > _MOST_AT_WORK)


def cautions(scenario: Scenario, plans: Iterable[Measures], today: Outcome) -> list[str]:
    """All that bear on advice about those plans."""
    return [
        *period_begun(scenario),
        *high_spread(scenario, today),
        *doubt_about_tests(scenario, plans),
    ]
