"""The plans that the ticked measures allow."""

import itertools
import math
from typing import Any

from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.settings import Possible
from delivery_model.scenario import Measures, Scenario

Levels = list[dict[str, Any]]  # the changes to today's measures that one tick offers

_USUAL = Measures()
_COHORT_SIZES = ("driver_cohort_size", "picker_cohort_size", "office_cohort_size")
_COHORT_DIVISORS = (2, 4)
_GRADED = {
    "distance": ("distance_m", 2.0),
    "masks": ("mask_share", 0.8),
    "ventilation": ("air_changes_per_hour", 6.0),
    "adherence": ("adherence", 0.9),
}
_SWITCHES = (
    "office_from_home",
    "fixed_pairs",
    "windows_open",
    "isolate_housemates",
    "isolate_car_share",
    "isolate_cohort",
)
# For each tick: the test, the days between tests, and the usual wait for a result.
_TESTS = {"rapid_tests": ("lfd", (7, 3, 2), 0), "lab_tests": ("pcr", (14, 7), 1)}
_TESTING = ("test", "test_every_days", "test_delay_days", "test_mandatory")


def idle_ticks(scenario: Scenario) -> dict[str, str]:
    """The ticks that can do nothing at this site, each with its reason."""
    site = scenario.site
    reasons = {
        "office_from_home": (not site.office_staff, "This site has no office staff."),
        "fixed_pairs": (not site.works_in_pairs, "Only large-item sites work in pairs."),
        "windows_open": (not site.works_in_pairs, "Only large-item sites work in pairs."),
        "isolate_housemates": (not site.house_share, "Nobody here lives with a colleague."),
        "isolate_car_share": (not site.car_share, "Nobody here shares a car."),
    }
    return {tick: reason for tick, (idle, reason) in reasons.items() if idle}


def _cohort_levels(scenario: Scenario) -> Levels:
    roles = list(
        zip(_COHORT_SIZES, scenario.baseline.cohort_sizes, scenario.site.headcounts, strict=True)
    )
    return [
        {name: math.ceil(min(size, staff) / divisor) for name, size, staff in roles if staff}
        for divisor in _COHORT_DIVISORS
    ]


def _graded_level(scenario: Scenario, name: str, strong: float) -> Levels:
    """A step up from today, or the step back down where today has already taken it."""
    today, planned = scenario.baseline.value(name), scenario.plan.value(name)
    if planned > today:
        return [{name: planned}]
    return [{name: strong if strong > today else _USUAL.value(name)}]


def _testing_levels(scenario: Scenario, possible: Possible) -> Levels:
    today = scenario.baseline
    regimes: Levels = [] if today.test == "none" else [{}]
    levels: Levels = []
    for tick, (test, intervals, wait) in _TESTS.items():
        if possible.value(tick):
            waits = [m.test_delay_days for m in (scenario.plan, today) if m.test == test]
            fixed = {"test": test, "test_delay_days": [*waits, wait][0]}
            regimes += [fixed | {"test_every_days": days} for days in intervals]
            if today.test == test:
                levels.append({"test": "none"})
    rules = (False, True) if possible.test_mandatory else (today.test_mandatory,)
    return levels + [regime | {"test_mandatory": rule} for regime in regimes for rule in rules]


def levels(scenario: Scenario, possible: Possible) -> list[Levels]:
    """For each measure that may change, its distinct levels, with today's first."""
    today, idle = scenario.baseline, idle_ticks(scenario)
    offers = [_cohort_levels(scenario)] if possible.cohorts else []
    offers += [
        _graded_level(scenario, *graded) for tick, graded in _GRADED.items() if possible.value(tick)
    ]
    offers += [
        [{name: not today.value(name)}]
        for name in _SWITCHES
        if possible.value(name) and name not in idle
    ]
    offers.append(_testing_levels(scenario, possible))
    return [
        list({today.model_copy(update=level): level for level in [{}, *offer]}.values())
        for offer in offers
    ]


def count_candidates(scenario: Scenario, possible: Possible) -> int:
    """How many combinations there are, without making them."""
    return math.prod(len(offer) for offer in levels(scenario, possible))


def candidates(scenario: Scenario, possible: Possible) -> list[Measures]:
    """Every combination. The first is today's measures, and the simpler tend to come earlier."""
    return [
        scenario.baseline.model_copy(update={k: v for level in chosen for k, v in level.items()})
        for chosen in itertools.product(*levels(scenario, possible))
    ]


def allows_own_plan(scenario: Scenario, possible: Possible) -> bool:
    """Whether the scenario's plan differs from today in ticked measures alone."""
    plan = rungs(scenario)[-1][1]  # without the settings that do nothing at this site
    free = {name for offer in levels(scenario, possible) for level in offer for name in level}
    free -= set(_TESTING)
    tests = {test for tick, (test, _, _) in _TESTS.items() if possible.value(tick)}
    if (scenario.baseline.test if plan.test == "none" else plan.test) in tests:
        free |= set(_TESTING[:3])
    if possible.test_mandatory:
        free.add("test_mandatory")
    return all(name in free or value == scenario.baseline.value(name) for name, value in plan)
