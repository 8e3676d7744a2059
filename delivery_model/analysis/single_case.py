"""What one case leads to, whatever the level of infection outside."""

from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.summary import Summary
from delivery_model.scenario import Measures, Scenario

_EVERY_DAYS = (1, 2, 4, 8, 14)
_TESTS = ("lfd", "pcr")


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
    changes: list[dict] = [{"test": "none"}]
    changes += [{"test": test, "test_every_days": days} for test in _TESTS for days in _EVERY_DAYS]
    plans = [scenario.plan.with_values(change) for change in changes]
    chances = (runs.summary("outbreak") for runs in run_measures(_single(scenario), plans, compute))
    untested = next(chances)
    by_test = {test: [next(chances) for _ in _EVERY_DAYS] for test in _TESTS}
    return TestingSweep(_EVERY_DAYS, untested, by_test)


def direct_cases_by_run(
    scenario: Scenario, measures: Measures, compute: Compute = DEFAULT_COMPUTE
) -> np.ndarray:
    """Colleagues infected directly by a random case, with no isolation, testing or vaccine."""
    unchecked = measures.with_values(
        {"test": "none", "adherence": 0, "isolation_days": 0, "vaccinated_share": 0}
        | dict.fromkeys(("response.cases", "response.from_day", "response.to_day"))
        | dict.fromkeys(("isolate_housemates", "isolate_car_share", "isolate_cohort"), False)
    )
    all_at_work = _single(scenario).with_values({"disease.too_ill_share": 0})
    [runs] = run_measures(all_at_work, [unchecked], compute)
    return runs.metric("direct_cases")


def direct_cases_unchecked(
    scenario: Scenario, measures: Measures, compute: Compute = DEFAULT_COMPUTE
) -> float:
    """The mean of `direct_cases_by_run`."""
    return float(direct_cases_by_run(scenario, measures, compute).mean())
