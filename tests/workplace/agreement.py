"""Comparing the engine with the plain version, on means and on tails."""

import numpy as np

from delivery_model import Compute
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.runs import run_measures
from tests.workplace.plain import run_plain

# About 4,000 comparisons are made. At 4.5 standard errors, two faithful versions fail one of
# them with a chance of about 3%; the seeds are fixed, so a pass stays a pass.
STANDARD_ERRORS = 4.5
ENGINE_RUNS = 4  # for each plain one


def plain_runs(scenario, runs, side="baseline"):
    curve = community_curve(scenario) if scenario.outbreak.source == "community" else None
    return run_plain(scenario, scenario.value(side), curve, runs)


def engine_runs(scenario, runs, side="baseline"):
    scenario = scenario.with_values({"simulation.runs": runs})
    return run_measures(scenario, [scenario.value(side)], Compute(1))[0]


def differ(one, other):
    """Whether two samples' means are further apart than chance allows."""
    error = np.concatenate([one, other]).std() * np.sqrt(1 / len(one) + 1 / len(other))
    # The last term allows two events either way in outcomes too rare to be near normal.
    return abs(one.mean() - other.mean()) > STANDARD_ERRORS * error + 2 / min(len(one), len(other))


def against(plain, scenario, side="baseline"):
    """Each mean or tail in which the engine differs from those plain runs."""
    runs = engine_runs(scenario, ENGINE_RUNS * len(plain["secondary_cases"]), side)
    pairs = {name: (runs.metric(name), values) for name, values in plain.items()}
    for name in ("secondary_cases", "isolation_days", "peak_absence", "customers_infected"):
        fast, slow = pairs[name]
        pairs[f"{name} = 0"] = fast == 0, slow == 0
        for level in (0.9, 0.99):
            edge = np.quantile(np.concatenate([fast, slow]), level)
            pairs[f"{name} over its {level} quantile"] = fast > edge, slow > edge
    return {name: (a.mean(), b.mean()) for name, (a, b) in pairs.items() if differ(a, b)}


def disagreements(scenario, runs, side="baseline"):
    return against(plain_runs(scenario, runs, side), scenario, side)
