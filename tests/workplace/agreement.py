"""Comparing the engine with the plain version, on means and on tails."""

import numpy as np

from delivery_model import Compute
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.runs import run_measures
from delivery_model.workplace.results import Runs
from delivery_model.workplace.simulate import simulate
from tests.workplace.plain import run_plain

# About 11,000 comparisons are made. At 4.5 standard errors, two faithful versions fail one of
# them with a chance of up to 7%; the seeds are fixed, so a pass stays a pass.
STANDARD_ERRORS = 4.5
ENGINE_RUNS = 4  # for each plain one


def plain_runs(scenario, runs, side="baseline", curve=None):
    """Here and below, a `curve` takes the place of the scenario's own."""
    if curve is None and scenario.outbreak.source == "community":
        curve = community_curve(scenario)
    return run_plain(scenario, scenario.value(side), curve, runs)


def engine_runs(scenario, runs, side="baseline", curve=None):
    scenario = scenario.with_values({"simulation.runs": runs})
    if curve:
        [counts] = simulate(scenario, [scenario.value(side)], curve, Compute(1))
        return Runs(counts, scenario.site, scenario.outbreak.threshold, single_case=False)
    return run_measures(scenario, [scenario.value(side)], Compute(1))[0]


def differ(one, other):
    """Whether two samples' means are further apart than chance allows."""
    error = np.concatenate([one, other]).std() * np.sqrt(1 / len(one) + 1 / len(other))
    # The last term allows two events either way in outcomes too rare to be near normal.
    return abs(one.mean() - other.mean()) > STANDARD_ERRORS * error + 2 / min(len(one), len(other))


def paired(runs, plain):
    """The engine's values and the plain version's, for each thing that both count."""
    plain, outcomes = dict(plain), runs.tally.outcomes
    by_virus, days_off = plain.pop("infections_by_virus"), plain.pop("days_off")
    del plain["passed_on"]  # the engine keeps only its total
    pairs = {"response_tests": (outcomes["response_tests"], plain.pop("response_tests"))}
    pairs |= {name: (runs.metric(name), values) for name, values in plain.items()}
    for virus, values in enumerate(outcomes["infections_by_virus"].T):
        pairs[f"infections with virus {virus}"] = values, by_virus[:, virus]
    for row, role in enumerate((*runs.site.roles, "all")):
        weeks = {f"week {at + 1}": values for at, values in enumerate(days_off[:, row].T)}
        weeks["the worst week"] = days_off[:, row].max(axis=1)
        for week, counts in zip(weeks, runs.tally.weekly[row, :, 1:], strict=True):
            values = np.repeat(np.arange(len(counts)), counts)
            pairs[f"days off in {week}: {role}"] = values, weeks[week]
    return pairs


def against(plain, scenario, side="baseline", curve=None):
    """Each mean or tail in which the engine differs from those plain runs."""
    runs = engine_runs(scenario, ENGINE_RUNS * len(plain["secondary_cases"]), side, curve)
    pairs = paired(runs, plain)
    for name in ("secondary_cases", "isolation_days", "peak_absence", "customers_infected"):
        fast, slow = pairs[name]
        pairs[f"{name} = 0"] = fast == 0, slow == 0
        for level in (0.9, 0.99):
            edge = np.quantile(np.concatenate([fast, slow]), level)
            pairs[f"{name} over its {level} quantile"] = fast > edge, slow > edge
    return {name: (a.mean(), b.mean()) for name, (a, b) in pairs.items() if differ(a, b)}


def disagreements(scenario, runs, side="baseline", curve=None):
    return against(plain_runs(scenario, runs, side, curve), scenario, side, curve)
