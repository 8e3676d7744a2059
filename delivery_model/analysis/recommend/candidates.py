"""The plans that the ticked measures allow."""

import itertools
import math
from collections.abc import Iterable
from typing import Any

from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.relaxing import COHORT_SIZES, relaxed
from delivery_model.analysis.recommend.settings import Possible, Search
from delivery_model.scenario import Measures, Scenario

Levels = list[dict[str, Any]]  # the changes to today's measures that one tick offers

_USUAL = Measures()
_COHORT_DIVISORS = (2, 4)
_FEW = 1_500  # plans: up to this many, all are tried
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


def _cohort_levels(scenario: Scenario) -> list[Levels]:
    """The levels of each role that the site has."""
    roles = zip(COHORT_SIZES, scenario.baseline.cohort_sizes, scenario.site.headcounts, strict=True)
    return [
        [{name: math.ceil(min(size, staff) / divisor)} for divisor in _COHORT_DIVISORS]
        for name, size, staff in roles
        if staff > 1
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


def _other_levels(scenario: Scenario, possible: Possible) -> list[Levels]:
    today, idle = scenario.baseline, idle_ticks(scenario)
    offers = [
        _graded_level(scenario, *graded) for tick, graded in _GRADED.items() if possible.value(tick)
    ]
    offers += [
        [{name: not today.value(name)}]
        for name in _SWITCHES
        if possible.value(name) and name not in idle
    ]
    return [*offers, _testing_levels(scenario, possible)]


class Candidates:
    """Every combination of the possible measures, which may be too many to list."""

    def __init__(self, scenario: Scenario, search: Search) -> None:
        self._scenario, self._search = scenario, search
        cohorts = _cohort_levels(scenario) if search.possible.cohorts else []
        self._cohorts = [self._allowed(offer) for offer in cohorts]
        self._others = [self._allowed(offer) for offer in _other_levels(scenario, search.possible)]
        self.levels = [level for offer in self._cohorts + self._others for level in offer if level]

    def _may_relax(self, plan: Measures) -> bool:
        laxer = relaxed(self._scenario, plan)
        return "adherence" not in laxer if self._search.allow_relaxing else not laxer

    def _allowed(self, offer: Levels) -> Levels:
        """One measure's distinct levels, today's first, each with all of that measure's values."""
        today = self._scenario.baseline
        as_today = {name: today.value(name) for level in offer for name in level}
        plans = {today.model_copy(update=level): as_today | level for level in [{}, *offer]}
        return [level for plan, level in plans.items() if self._may_relax(plan)]

    def _made(self, plan: Measures, levels: Iterable[dict[str, Any]]) -> Measures:
        changes = {name: value for level in levels for name, value in level.items()}
        if changes.get("office_from_home", plan.office_from_home):
            changes["office_cohort_size"] = self._scenario.baseline.office_cohort_size
        return plan.model_copy(update=changes)

    def _first_levels(self) -> list[Levels]:
        whole = self._cohorts + self._others
        if math.prod(map(len, whole)) <= _FEW or not self._cohorts:
            return whole
        in_step = [
            {k: v for offer in self._cohorts for k, v in offer[min(at, len(offer) - 1)].items()}
            for at in range(max(map(len, self._cohorts)))
        ]
        return [in_step, *self._others]

    @property
    def first_count(self) -> int:
        """At most how many plans `first` gives."""
        return math.prod(map(len, self._first_levels()))

    def first(self) -> list[Measures]:
        """Today, then all the rest; or if they are many, those whose cohorts shrink in step."""
        today, chosen = self._scenario.baseline, itertools.product(*self._first_levels())
        return list(dict.fromkeys(self._made(today, levels) for levels in chosen))

    def neighbours(self, plan: Measures) -> list[Measures]:
        """The plans that differ in one measure, or in one role's cohorts."""
        return [self._made(plan, [level]) for level in self.levels]

    def own_plan_barred(self) -> str:
        """Why the scenario's plan may not compete, or nothing if it may."""
        scenario, possible = self._scenario, self._search.possible
        plan = rungs(scenario)[-1][1]  # without the settings that do nothing at this site
        if not self._may_relax(plan):
            return "it gives up something that you do today"
        free = {name for level in self.levels for name in level} - set(_TESTING)
        tests = {test for tick, (test, _, _) in _TESTS.items() if possible.value(tick)}
        if (scenario.baseline.test if plan.test == "none" else plan.test) in tests:
            free |= set(_TESTING[:3])
        if possible.test_mandatory:
            free.add("test_mandatory")
        ticked = all(name in free or value == scenario.baseline.value(name) for name, value in plan)
        return "" if ticked else "it changes a measure that is not ticked"
