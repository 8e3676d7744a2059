"""One assumption at a time, at each end of its range."""

from dataclasses import dataclass, replace

from delivery_model.analysis.compare import compare
from delivery_model.analysis.sensitivity.assumptions import Assumption, assumptions
from delivery_model.analysis.sensitivity.cases import assuming
from delivery_model.analysis.workload import affordable_runs, with_runs
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.summary import Summary, summarise
from delivery_model.scenario import Scenario

_MOST_RUNS = 10_000


@dataclass(frozen=True)
class Benefit:
    """Infections caught at work that the plan avoids."""

    avoided: Summary
    cut: float | None  # as a share of today's, if there are any today


@dataclass(frozen=True)
class Bar:
    """The benefit with one assumption at its low end and at its high end."""

    assumption: Assumption
    at_low: Benefit
    at_high: Benefit


@dataclass(frozen=True)
class Tornado:
    """The benefit as the scenario stands, and a bar for each assumption, the widest first."""

    central: Benefit
    bars: list[Bar]
    runs: int


def _benefit(scenario: Scenario, staff: int, compute: Compute) -> Benefit:
    """Counted for `staff` people: a site twice the size must not seem twice as uncertain."""
    runs = compare(scenario, compute)
    today = runs.baseline.metric("secondary_cases")
    avoided = today - runs.plan.metric("secondary_cases")
    cut = float(avoided.sum() / today.sum()) if today.any() else None
    return Benefit(summarise(avoided * (staff / scenario.site.staff)), cut)


def tornado_runs(scenario: Scenario) -> int:
    """The scenario's own runs, as far as the work allows."""
    return affordable_runs(scenario, _MOST_RUNS)


def tornado(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Tornado:
    """Every end meets the same luck, so a bar shows its assumption and little else."""
    scenario = with_runs(scenario, tornado_runs(scenario))
    compute = replace(compute, store=None)
    ends = {
        each: [
            assuming(scenario, {each.key: value}, compute.part(0, 0))
            for value in (each.low, each.high)
        ]
        for each in assumptions(scenario)
    }
    cases = dict.fromkeys([scenario, *(end for pair in ends.values() for end in pair)])
    benefits = {
        case: _benefit(
            case, scenario.site.staff, compute.part(i / len(cases), (i + 1) / len(cases))
        )
        for i, case in enumerate(cases)
    }
    central = benefits[scenario]

    def width(bar: Bar) -> float:
        means = [each.avoided.mean or 0.0 for each in (bar.at_low, central, bar.at_high)]
        return max(means) - min(means)

    bars = [Bar(each, benefits[low], benefits[high]) for each, (low, high) in ends.items()]
    return Tornado(central, sorted(bars, key=width, reverse=True), scenario.simulation.runs)
