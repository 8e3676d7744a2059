"""All the assumptions at once, in both models.

A case counts for or against the plan only when the runs are clear about it. One that is unclear
gets more runs, and if it is still unclear it is reported as too close to call. So chance in the
simulation can neither win nor lose a case.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from delivery_model.analysis.compare import compare
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.matched import apart, course
from delivery_model.analysis.recommend.contenders import CLEARLY
from delivery_model.analysis.sensitivity.assumptions import assumptions
from delivery_model.analysis.sensitivity.cases import assuming, plausible_cases
from delivery_model.analysis.single_case import direct_cases_by_run
from delivery_model.analysis.workload import relative_size, with_runs
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.scenario import Scenario
from delivery_model.scenario.curve import Curve

Verdict = Literal["better", "worse", "unclear"]

CASES = 200
MODELS = {"depot": "Main model", "community_workplace": "Community-Workplace model"}

_RUNS = (200, 2_000)  # a case's first and second look, at the study's parcel depot
_FEWEST_RUNS = 12
_NEGLIGIBLE = 1e-9  # infections


@dataclass(frozen=True)
class Result:
    """What one model makes of one case."""

    verdict: Verdict
    cut: float | None  # the share of today's infections at work avoided, if there are any


@dataclass(frozen=True)
class Together:
    """The cases, as values by assumption, and each model's result for each."""

    cases: list[dict[str, Any]]
    results: dict[str, list[Result]]  # by the keys of `MODELS`

    def share(self, model: str, verdict: Verdict) -> float:
        """The share of the cases with that verdict."""
        return sum(each.verdict == verdict for each in self.results[model]) / len(self.cases)

    def cuts(self, model: str) -> list[float] | None:
        """The 5th, 50th and 95th percentiles of the cut."""
        cuts = [each.cut for each in self.results[model] if each.cut is not None]
        return np.percentile(cuts, [5, 50, 95]).tolist() if cuts else None


def _margin(values: np.ndarray) -> float:
    return CLEARLY * float(values.std(ddof=1)) / math.sqrt(len(values))


def _result(today: float, plan: float, least_avoided: float, most_avoided: float) -> Result:
    cut = 1 - plan / today if today > _NEGLIGIBLE else None
    if least_avoided > _NEGLIGIBLE:
        return Result("better", cut)
    return Result("worse" if most_avoided < -_NEGLIGIBLE else "unclear", cut)


def _depot(case: Scenario, compute: Compute) -> Result:
    runs = compare(case, compute)
    today, plan = (each.metric("secondary_cases") for each in (runs.baseline, runs.plan))
    avoided, margin = float((today - plan).mean()), _margin(today - plan)
    return _result(float(today.mean()), float(plan.mean()), avoided - margin, avoided + margin)


def _corners(case: Scenario, curve: Curve | None, compute: Compute) -> np.ndarray:
    """For one virus: today's infections and the plan's, at the central rates and four others."""
    naive = case.with_values({"site.immune_share": 0})  # immunity is in the compartments
    before, after = direct_cases_by_run(naive, compute)

    def caught(today: float, planned: float) -> list[float]:
        return [
            course(case, measures, curve, max(0.0, rate), today).totals["secondary_cases"] or 0.0
            for measures, rate in ((case.baseline, today), (case.plan, planned))
        ]

    rate, planned_rate = float(before.mean()), float(after.mean())
    shared, gap = _margin(before) / rate if rate else 0.0, _margin(after - before)
    corners = [
        caught(level * rate, level * (planned_rate + by))
        for level in (max(1 - shared, 0.5), 1 + shared)
        for by in (-gap, gap)
    ]
    return np.array([caught(rate, planned_rate), *corners])


def _community_workplace(case: Scenario, compute: Compute) -> Result:
    """This model has no chance in it, but its rate of spread at work comes from the main one."""
    today, plan = np.sum([_corners(*one, compute) for one in apart(case)], axis=0).T.tolist()
    avoided = np.subtract(today, plan)[1:]
    return _result(today[0], plan[0], avoided.min(), avoided.max())


def _judge(
    model: Callable[[Scenario, Compute], Result], case: Scenario, size: float, compute: Compute
) -> Result:
    first, second = (max(round(runs / size), runs * _FEWEST_RUNS // _RUNS[0]) for runs in _RUNS)
    result = model(with_runs(case, first), compute)
    if result.verdict == "unclear" and len(rungs(case)) > 1:
        return model(with_runs(case, second), compute)
    return result


def together(
    scenario: Scenario, compute: Compute = DEFAULT_COMPUTE, count: int = CASES
) -> Together:
    """Judge the plan against today in `count` plausible cases, each with luck of its own."""
    cases = plausible_cases(assumptions(scenario), count, scenario.simulation.seed)
    size = max(1.0, relative_size(scenario))
    results: dict[str, list[Result]] = {model: [] for model in MODELS}
    for index, values in enumerate(cases):
        here = replace(compute.part(index / count, index / count), store=None)
        case = with_runs(assuming(scenario, values, here), 1, seed_offset=index + 1)
        results["depot"].append(_judge(_depot, case, size, here))
        # Its runs follow a single case, whose spread varies as much at a large site as at a small.
        results["community_workplace"].append(_judge(_community_workplace, case, 1.0, here))
    compute.report(1.0)
    return Together(cases, results)
