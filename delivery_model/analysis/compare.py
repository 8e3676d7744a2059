"""The plan against the baseline."""

from dataclasses import dataclass

from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.summary import Summary, summarise_difference
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs


@dataclass(frozen=True)
class Comparison:
    """The runs of the baseline and of the plan, which met the same luck."""

    baseline: Runs
    plan: Runs

    def difference(self, name: str) -> Summary:
        """The plan less the baseline, run by run."""
        return summarise_difference(self.plan.metric(name), self.baseline.metric(name))


def compare(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Comparison:
    """Simulate today's measures and the plan."""
    return Comparison(*run_measures(scenario, [scenario.baseline, scenario.plan], compute))
