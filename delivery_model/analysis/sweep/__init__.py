"""What if one setting, or two, were different? Every value meets the same luck."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from delivery_model.analysis.costs import ByRun, outcomes
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sweep.axes import Axis, changed_to
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.summary import Summary, summarise, summarise_difference
from delivery_model.scenario import Scenario, version_1
from delivery_model.scenario.overlay import SIDES

MOST_POINTS = 200

Summaries = dict[str, dict[str, Summary]]  # by side, and then by metric


@dataclass(frozen=True)
class Line:
    """All that follows from one value of the second setting."""

    points: list[Summaries]  # one for each value along the axis
    change: Summaries  # the last of them less the first, run by run

    def of(self, side: str, metric: str) -> list[Summary]:
        """One outcome along the axis."""
        return [point[side][metric] for point in self.points]


@dataclass(frozen=True)
class Sweep:
    """A line for each value of the second setting, or just one."""

    lines: list[Line]


class _Latest(dict[str, bytes]):
    """A store of the last few results, so that a side that does not vary is simulated once."""

    def get(self, key: str) -> bytes | None:  # type: ignore[override]
        if key in self:
            self[key] = self.pop(key)
        return super().get(key)

    def set(self, key: str, value: bytes) -> None:
        self[key] = value
        if len(self) > len(SIDES) + 1:
            del self[next(iter(self))]


def grid(scenario: Scenario, axis: Axis, by: Axis | None = None) -> list[list[Scenario]]:
    """The scenario at each point of each line. Any that cannot be is refused before work starts."""
    if by and len({version_1.KEYS.get(it.key, it.key) for it in (axis, by)}) == 1:
        raise InputError(
            f"{by.key} is already along the axis; choose another for the lines", by.key
        )
    seconds: list[dict[str, Any]] = [{by.key: value} for value in by.values] if by else [{}]
    if (points := len(seconds) * len(axis.values)) > MOST_POINTS:
        raise InputError(f"{axis.key} would be tried {points:,} times; the limit is {MOST_POINTS}")
    return [
        [changed_to(scenario, second | {axis.key: value}) for value in axis.values]
        for second in seconds
    ]


def _by_run(
    scenario: Scenario, sides: Sequence[str], metrics: Sequence[str] | None, compute: Compute
) -> dict[str, ByRun]:
    sets = [scenario.value(side) for side in sides]
    played = zip(sides, sets, run_measures(scenario, sets, compute), strict=True)
    return {side: outcomes(scenario, measures, runs, metrics) for side, measures, runs in played}


def _change(first: ByRun, last: ByRun) -> dict[str, Summary]:
    runs = min(len(next(iter(it.values()))) for it in (first, last))  # they too can be varied
    return {name: summarise_difference(last[name][:runs], first[name][:runs]) for name in first}


def _line(
    row: list[Scenario], sides: Sequence[str], metrics: Sequence[str] | None, compute: Compute
) -> Line:
    points: list[Summaries] = []
    for at, scenario in enumerate(row):
        last = _by_run(scenario, sides, metrics, compute.part(at / len(row), (at + 1) / len(row)))
        if not points:
            first = last
        points.append({side: {n: summarise(it) for n, it in last[side].items()} for side in sides})
    return Line(points, {side: _change(first[side], last[side]) for side in sides})


def sweep(
    scenario: Scenario,
    axis: Axis,
    by: Axis | None = None,
    compute: Compute = DEFAULT_COMPUTE,
    sides: Sequence[str] = SIDES,
    metrics: Sequence[str] | None = None,
) -> Sweep:
    """Today and the plan at each value. Each point is what `run` gives with those settings."""
    rows = grid(scenario, axis, by)
    if compute.store is None:
        compute = replace(compute, store=_Latest())
    parts = (compute.part(at / len(rows), (at + 1) / len(rows)) for at in range(len(rows)))
    return Sweep([_line(row, sides, metrics, part) for row, part in zip(rows, parts, strict=True)])
