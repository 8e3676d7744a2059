"""The figures of Whitfield et al. 2022, and the scenarios in which they were found."""

import numpy as np

from delivery_model.scenario import Scenario, preset
from delivery_model.workplace.results import Runs

SITES = {"parcel": "Parcel", "large-item": "Large item"}

# After one case in a driver, a picker and an office worker.
DIRECT_CASES = {"parcel": (0.181, 0.934, 2.58), "large-item": (0.833, 0.935, 1.608)}
ALL_CASES = {"parcel": (0.33, 3.4, 8.8), "large-item": (2.25, 2.65, 3.95)}

EVERY_DAYS = (2, 4, 8, 14)
UNTESTED_OUTBREAKS = {"parcel": 0.177, "large-item": 0.267}
TESTED_OUTBREAKS = {  # by test, and whether it is mandatory
    "parcel": {
        ("lfd", False): (0.107, 0.140, 0.163, 0.160),
        ("lfd", True): (0.060, 0.104, 0.136, 0.156),
        ("pcr", True): (0.003, 0.021, 0.062, 0.104),
    },
    "large-item": {("lfd", True): (0.071, 0.135, 0.194, 0.224)},
}

# By rung: cases for each introduction, and the share of days in isolation.
LADDERS = {
    ("parcel", "contacts-first"): (
        (2.1, 1.55, 0.35, 0.2, 0.15, 0.15, 0, 0, 0, 0),
        {0: 0.008, 1: 0.006, 5: 0.006, 8: 0.016, 9: 0.084},
    ),
    ("parcel", "isolation-first"): ((2.1, 1.5, 1.5, 0.67, 0.33, 0.33, 0.2), {6: 0.138}),
    ("large-item", "contacts-first"): ((2.3, 1.6, 1.0, 0.5, 0.5, 0.33, 0.25), {}),
}

# How far ours may lie from a value that was read off one of those charts.
OUTBREAK_TOLERANCE, LADDER_TOLERANCE, ISOLATION_TOLERANCE = 0.03, 0.4, 0.3

_SINGLE_CASE_RUNS, _LADDER_RUNS = 20_000, 10_000


def as_published(site: str) -> Scenario:
    """The study's runs spread infection at home only on days when the case was at work."""
    changes = {"disease.household_when_absent": False, "simulation.runs": _LADDER_RUNS}
    return preset(f"{site}-study").with_values(changes)


def single_case(site: str, role: str = "any") -> Scenario:
    """One case, followed until its outbreak ends. The baseline has the study's high adherence."""
    outbreak = {"source": "single", "index_role": role}
    changes = {"baseline.adherence": 0.9, "simulation.runs": _SINGLE_CASE_RUNS}
    return as_published(site).with_values(changes | {"outbreak": outbreak})


def untested(site: str) -> Scenario:
    """What Figures 3 and 4 add tests to."""
    scenario = single_case(site)
    return scenario.with_values({"baseline.fixed_pairs": scenario.site.works_in_pairs})


def testing(test: str, mandatory: bool, days: int) -> tuple[str, dict]:
    """A point of Figures 3 and 4, in words and as measures."""
    words = f"{'Mandatory' if mandatory else 'Voluntary'} {test.upper()} every {days} days"
    return words, {"test": test, "test_mandatory": mandatory, "test_every_days": days}


def in_ladder(runs: Runs, metric: str) -> np.ndarray:
    """Figures 5 and 6 keep the runs with two or more introductions."""
    return runs.metric(metric)[runs.metric("introductions") >= 2]
