"""Keeping questions that need many simulations to about the same time at any site."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from pydantic import TypeAdapter

from delivery_model.analysis.curves import community_curve, period_days
from delivery_model.core.compute import Compute, result_key
from delivery_model.scenario import Scenario

Answer = TypeVar("Answer")

_STUDY_STAFF_DAYS = Scenario().site.staff * 92


def relative_size(scenario: Scenario) -> float:
    """The work in one run, where the study's parcel depot over its three months is 1."""
    single = scenario.outbreak.source == "single"
    lead_in = 0 if single else len(community_curve(scenario).earlier_incidence)
    return scenario.site.staff * (lead_in + period_days(scenario)) / _STUDY_STAFF_DAYS


def affordable_runs(scenario: Scenario, most: int) -> int:
    """The scenario's runs, but no more work than `most` runs of the study's parcel depot."""
    return min(scenario.simulation.runs, int(most / max(1, relative_size(scenario))))


def with_runs(scenario: Scenario, runs: int, seed_offset: int = 0) -> Scenario:
    """The scenario with so many runs. Any offset but 0 gives luck unrelated to its own."""
    seed = (scenario.simulation.seed + seed_offset * 0x9E3779B9) % 2**32
    return scenario.with_values({"simulation": {"runs": runs, "seed": seed}})


def remembered(
    kind: type[Answer], inputs: object, work: Callable[[Compute], Answer], compute: Compute
) -> Answer:
    """The answer, stored whole. Its many simulations are not: they would push out all else."""
    store, key = compute.store, result_key(kind.__name__, inputs)
    if store is not None and (stored := store.get(key)):
        return TypeAdapter(kind).validate_json(stored)
    answer = work(replace(compute, store=None))
    if store is not None:
        store.set(key, TypeAdapter(kind).dump_json(answer))
    return answer


def round_runs(runs: float, fewest: int) -> int:
    """To one figure, so that a first answer's count is easy to read."""
    return max(fewest, int(float(f"{runs:.1g}")))
