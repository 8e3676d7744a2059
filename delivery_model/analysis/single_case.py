"""What one case leads to, whatever the level of infection outside."""

from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sweep import sweep
from delivery_model.analysis.sweep.axes import axis_of
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.settings import changed
from delivery_model.core.summary import Summary
from delivery_model.scenario import Scenario

_EVERY_DAYS = (1, 2, 4, 8, 14)
_TESTS = ("lfd", "pcr")
_ALL_AT_WORK = {
    "outbreak.source": "single",
    "outbreak.index_role": "any",
    "disease.too_ill_share": 0.0,
}
_UNCHECKED = (
    {"test": "none", "adherence": 0.0, "isolation_days": 0, "vaccinated_share": 0.0}
    | dict.fromkeys(("response.cases", "response.from_day", "response.to_day"))
    | dict.fromkeys(("isolate_housemates", "isolate_car_share", "isolate_cohort"), False)
)


@dataclass(frozen=True)
class TestingSweep:
    """The chance that one case starts an outbreak, by test and by days between tests."""

    every_days: tuple[int, ...]
    untested: Summary
    chances: dict[str, list[Summary]]


def _single(scenario: Scenario, role: str = "any") -> Scenario:
    return scenario.with_values({"outbreak.source": "single", "outbreak.index_role": role})


def by_index_role(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> dict[str, Comparison]:
    """The baseline and the plan after one case in each role that the site has."""
    roles = list(scenario.site.staffed)
    return {
        role: compare(_single(scenario, role), compute.part(i / len(roles), (i + 1) / len(roles)))
        for i, role in enumerate(roles)
    }


def outbreak_by_testing(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> TestingSweep:
    """Vary the test and its frequency, with the rest of the plan as it stands."""
    single = _single(scenario)
    days = axis_of(single, "plan.test_every_days", _EVERY_DAYS)
    tests = axis_of(single, "plan.test", ("none", *_TESTS))
    lines = sweep(single, days, tests, compute, ["plan"], ["outbreak"]).lines
    untested, *tested = (line.of("plan", "outbreak") for line in lines)
    return TestingSweep(_EVERY_DAYS, untested[0], dict(zip(_TESTS, tested, strict=True)))


def direct_cases_by_run(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> list[np.ndarray]:
    """Colleagues infected directly by a random case, today and under the plan.

    There is no isolation, testing or vaccine.
    """
    unchecked = [changed(measures, _UNCHECKED) for measures in (scenario.baseline, scenario.plan)]
    both = run_measures(changed(scenario, _ALL_AT_WORK), unchecked, compute)
    return [runs.metric("direct_cases") for runs in both]
