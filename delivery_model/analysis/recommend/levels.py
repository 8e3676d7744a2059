"""The levels at which the search tries each measure."""

import math
from typing import Any

import numpy as np

from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.recommend.settings import Possible
from delivery_model.analysis.runs import idle_measures
from delivery_model.core.settings import declared
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.response import SWITCHED, Trigger
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.rooms import room

Levels = list[dict[str, Any]]  # the changes to today's measures that one choice offers

_COHORT_DIVISORS = (2, 4)
_TRIGGER_CASES = (2, 1, 3, 5)  # the first is tried where a plan names no trigger
_STAFF_FOR_EACH_CASE = 300
_MOST_OF_IT = 0.8
_PART_OF_THE_WEEK = 2  # days at home
_CLEAN_AIR = (54, 108)  # m³ an hour for each person: 15 and 30 litres a second
_GRADED = {
    "distance": ("distance_m", 2.0),
    "masks": ("mask_share", 0.8),
    "ventilation": ("air_changes_per_hour", 6.0),
    "adherence": ("adherence", 0.9),
    "vaccination": ("vaccinated_share", 0.7),
}
_SWITCHES = (
    "staggered_breaks",
    "sick_pay",
    "fixed_pairs",
    "windows_open",
    "isolate_housemates",
    "isolate_car_share",
    "isolate_cohort",
)
# For each tick: the test, the days between tests, and the usual wait for a result.
TESTS = {"rapid_tests": ("lfd", (7, 3, 2), 0), "lab_tests": ("pcr", (14, 7), 1)}
TESTING = ("test", "test_every_days", "test_delay_days", "test_mandatory")


def idle_ticks(scenario: Scenario) -> set[str]:
    """The ticks that can do nothing at this site."""
    site = scenario.site
    idle = idle_measures(scenario, scenario.baseline).keys() & set(_SWITCHES)
    others = {
        "office_from_home": any(role.can_work_from_home for role in site.staffed.values()),
        "air_cleaners": any(map(site.users, site.spaces)),
        "isolate_car_share": site.car_share,
        "vaccination": any(one.vaccine for one in virus(scenario.disease.virus).members),
    }
    return idle | {tick for tick, applies in others.items() if not applies}


def cohort_levels(scenario: Scenario) -> list[Levels]:
    """For each role: half and a quarter of today's size."""
    return [
        [
            {
                f"cohort_size.{name}": math.ceil(
                    min(scenario.baseline.cohort_size[name], role.staff) / by
                )
            }
            for by in _COHORT_DIVISORS
        ]
        for name, role in scenario.site.staffed.items()
        if role.staff > 1
    ]


def home_levels(scenario: Scenario) -> list[Levels]:
    """For each role that can: two days, all its days, and none."""
    return [
        [
            {f"days_at_home.{name}": min(days, role.days_a_week)}
            for days in (_PART_OF_THE_WEEK, role.days_a_week, 0)
        ]
        for name, role in scenario.site.staffed.items()
        if role.can_work_from_home
    ]


def cleaner_levels(scenario: Scenario) -> list[Levels]:
    """For each space in use: two flows for each of today's people, in hundreds, and none."""
    found = []
    for space in scenario.site.spaces:
        if people := room(scenario, space, scenario.baseline).people:
            flows = (100.0 * math.ceil(round(people * each / 100, 9)) for each in (*_CLEAN_AIR, 0))
            found.append([{f"air_cleaners.{space}": flow} for flow in flows])
    return found


def _graded_level(scenario: Scenario, name: str, strong: float) -> Levels:
    """A step up from today, or the step back down where today has already taken it."""
    today, planned = (each.value(name) or 0 for each in (scenario.baseline, scenario.plan))
    level = (
        planned
        if planned > today
        else strong
        if strong > today
        else declared(Measures)[name].default
    )
    if name == "vaccinated_share" and virus(scenario.disease.virus).together and level:
        kinds = dict.fromkeys((scenario.plan.vaccine, "flu", "all"))
        return [{name: level, "vaccine": kind} for kind in kinds]
    return [
        {name: level}
        | ({"mask": scenario.plan.mask} if name == "mask_share" and planned > today else {})
    ]


def _testing_levels(scenario: Scenario, possible: Possible) -> Levels:
    today = scenario.baseline
    regimes: Levels = [] if today.test == "none" else [{}]
    levels: Levels = []
    for tick, (test, intervals, wait) in TESTS.items():
        if possible.value(tick):
            waits = [m.test_delay_days for m in (scenario.plan, today) if m.test == test]
            fixed = {"test": test, "test_delay_days": [*waits, wait][0]}
            regimes += [fixed | {"test_every_days": days} for days in intervals]
            if today.test == test:
                levels.append({"test": "none"})
    rules = (False, True) if possible.test_mandatory else (today.test_mandatory,)
    return levels + [regime | {"test_mandatory": rule} for regime in regimes for rule in rules]


def _in_a_response(scenario: Scenario, offer: Levels) -> Levels:
    """Those levels again, only while a response is on. A cleaner has to be bought anyway."""
    today, switchable = scenario.baseline, set(SWITCHED) - {"air_cleaners"}
    return [
        {f"response.{key}": value for key, value in level.items()}
        for level in offer
        if {key.partition(".")[0] for key in level} <= switchable
        and any(value != today.value(key) for key, value in level.items())
    ]


def _busiest_weeks(scenario: Scenario) -> Levels:
    """From the first to the last day on which local infections are over half their peak."""
    if scenario.outbreak.source == "single":
        return []
    incidence = community_curve(scenario).incidence
    busy = np.flatnonzero(incidence > incidence.max() / 2)
    if not len(busy) or busy[-1] - busy[0] > _MOST_OF_IT * len(incidence):
        return []
    return [{"cases": None, "from_day": int(busy[0]) + 1, "to_day": int(busy[-1]) + 1}]


def trigger_levels(scenario: Scenario) -> Levels:
    """A few known cases in a week, more at a large site; the busiest weeks; and the user's own."""
    unit = math.ceil(scenario.site.staff / _STAFF_FOR_EACH_CASE)
    triggers: Levels = [{"cases": unit * cases} for cases in _TRIGGER_CASES]
    triggers += _busiest_weeks(scenario)
    if scenario.plan.response.can_start:
        triggers.append({name: scenario.plan.response.value(name) for name in Trigger.model_fields})
    usual = {"within_days": 7, "quiet_days": 7, "from_day": None, "to_day": None}
    return [{f"response.{key}": value for key, value in (usual | it).items()} for it in triggers]


def offers(scenario: Scenario, possible: Possible) -> list[Levels]:
    """Each choice that the ticked measures give, laxer levels included."""
    today, idle = scenario.baseline, idle_ticks(scenario)
    ticked = {tick for tick, on in possible if on} - idle
    by_name = {
        "cohorts": cohort_levels,
        "office_from_home": home_levels,
        "air_cleaners": cleaner_levels,
    }
    found = [
        each for tick, levels in by_name.items() if tick in ticked for each in levels(scenario)
    ]
    found += [_graded_level(scenario, *it) for tick, it in _GRADED.items() if tick in ticked]
    found += [[{name: not today.value(name)}] for name in _SWITCHES if name in ticked]
    found.append(_testing_levels(scenario, possible))
    if not possible.response:
        return found
    found = [offer + _in_a_response(scenario, offer) for offer in found]
    return [*found, trigger_levels(scenario)]
