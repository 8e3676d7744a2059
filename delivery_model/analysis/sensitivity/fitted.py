"""Varying the assumptions under a fit to the site's records, with no doubt counted twice.

The fit says how much spread there is, but not by which routes or from whom. So its own range takes
the place of transmissibility's, and any other change is offset to leave today's total as it was.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from delivery_model.analysis.fit.use import rounded
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.workload import affordable_runs, with_runs
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

FITTED_SPREAD = "fitted_spread"  # not a setting: one of the fit's multipliers, for every run

# At the study's parcel depot. Luck in an offset would show in a bar, but is lost among many cases.
_RUNS_ALONE, _RUNS_TOGETHER, _FEWEST_RUNS = 10_000, 600, 24
_STEPS, _NEAR = 4, 0.1
_ALIKE = 8  # draws, whose local risks go with a given spread


def _with_draws(scenario: Scenario, draws: np.ndarray) -> Scenario:
    assert scenario.fitted
    fitted = scenario.fitted.model_copy(update={"draws": rounded(draws)})
    return scenario.model_copy(update={"fitted": fitted})


def _caught_today(scenario: Scenario, scale: float, compute: Compute) -> float:
    """With spread times exp(`scale`), as a log."""
    assert scenario.fitted
    scaled = _with_draws(scenario, np.multiply(scenario.fitted.draws, [np.exp(scale), 1]))
    [runs] = run_measures(scaled, [scaled.baseline], replace(compute, store=None))
    return float(np.log1p(runs.metric("secondary_cases").sum()))


@lru_cache(maxsize=4)
def _as_fitted(scenario: Scenario) -> float:
    return _caught_today(scenario, 0, Compute())


def _offset(scenario: Scenario, changes: Mapping[str, Any], compute: Compute) -> float:
    """The multiplier on spread that undoes what those changes do to today's infections."""
    most = _RUNS_ALONE if len(changes) == 1 else _RUNS_TOGETHER
    scenario = with_runs(scenario, max(_FEWEST_RUNS, affordable_runs(scenario, most)))
    case, scale, slope = scenario.with_values(changes), 0.0, 1.5
    gap = _caught_today(case, scale, compute) - _as_fitted(scenario)
    for _ in range(_STEPS):  # secants, kept from running away where the site is saturated
        step = float(np.clip(-gap / slope, -1, 1))
        scale += step
        if abs(gap) < _NEAR:
            break
        before, gap = gap, _caught_today(case, scale, compute) - _as_fitted(scenario)
        slope = float(np.clip((gap - before) / step, 0.3, 3))
    return float(np.exp(scale))


def refitted(scenario: Scenario, values: Mapping[str, Any], compute: Compute) -> Scenario:
    """The scenario with the fit that goes with those values, which are still to be set."""
    assert scenario.fitted
    draws = np.array(scenario.fitted.draws)
    if spread := values.get(FITTED_SPREAD):
        draws = draws[np.argsort(np.abs(np.log(draws[:, 0] / spread)), kind="stable")[:_ALIKE]]
        draws[:, 0] = spread
    lasting = {key: it for key, it in values.items() if key.startswith(("disease.", "site."))}
    draws[:, 0] *= _offset(scenario, lasting, compute) if lasting else 1
    return _with_draws(scenario, draws)
