"""Varying the assumptions under a fit to the site's records, with no doubt counted twice.

The fit says how much spread there is, but not by which routes. So its own range takes the place
of transmissibility's, and a change to one route's rate moves the mix and leaves the total.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from delivery_model.analysis.fit.use import rounded
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.workload import affordable_runs, with_runs
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.scenario.names import ROUTES

FITTED_SPREAD = "fitted_spread"  # not a setting: one of the fit's multipliers, for every run

_TALK, _AIR = "disease.face_to_face_rate", "disease.quanta_per_hour"
_RATES_BY_ROUTE = dict(
    zip(
        ROUTES,
        (
            *([_TALK], [_TALK, "disease.random_contacts"], [_AIR], [_AIR]),
            *([_TALK], [_TALK], [], ["disease.fomite_rate"]),
        ),
        strict=True,
    )
)
ROUTE_RATES = {key for keys in _RATES_BY_ROUTE.values() for key in keys}

_RUNS, _FEWEST_RUNS = 2_000, 40
_ALIKE = 8  # draws, whose local risks go with a given spread


@lru_cache(maxsize=4)
def _shares(scenario: Scenario) -> dict[str, float]:
    """Of today's infections at work, by route."""
    few = with_runs(scenario, max(_FEWEST_RUNS, affordable_runs(scenario, _RUNS)))
    [runs] = run_measures(few, [few.baseline], Compute(threads=1))
    cases = {route: float(runs.metric(f"cases_{route}").sum()) for route in ROUTES}
    return {route: count / sum(cases.values()) for route, count in cases.items() if count}


def _rise(scenario: Scenario, values: Mapping[str, Any]) -> float:
    """To first order, the factor by which those rates would multiply all spread."""
    ratios = {
        key: values[key] / scenario.value(key)
        for key in ROUTE_RATES & values.keys()
        if scenario.value(key)
    }
    shares = _shares(scenario) if ratios else {}
    rises = (np.prod([ratios.get(key, 1) for key in _RATES_BY_ROUTE[it]]) for it in shares)
    return float(np.dot(list(shares.values()), list(rises))) or 1.0


def refitted(scenario: Scenario, values: Mapping[str, Any]) -> dict[str, Any]:
    """The change to the scenario's fit that goes with those values."""
    assert scenario.fitted
    draws = np.array(scenario.fitted.draws)
    if spread := values.get(FITTED_SPREAD):
        draws = draws[np.argsort(np.abs(np.log(draws[:, 0] / spread)), kind="stable")[:_ALIKE]]
        draws[:, 0] = spread
    draws[:, 0] /= _rise(scenario, values)
    return {"fitted": scenario.fitted.model_copy(update={"draws": rounded(draws)})}
