"""Several plans side by side, each against today's measures in its own circumstances."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from delivery_model.analysis.costs import ByRun, outcomes
from delivery_model.analysis.effect import WATCHED, Effect
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary, summarise_difference
from delivery_model.scenario import Measures, Scenario

CASES, ISOLATION, OUTBREAK, COST = "secondary_cases", "isolation_days", "outbreak", "cost"
SHOWN = (
    CASES,
    "cases_ill",
    ISOLATION,
    OUTBREAK,
    "lost_shifts",
    "shifts_worked_ill",
    "tests_used",
    COST,
    "short_staffed",
)


@dataclass(frozen=True, eq=False)
class Option:
    """Today's measures or a plan, and what each of its runs came to."""

    name: str
    scenario: Scenario
    measures: Measures
    values: ByRun
    today: "Option | None" = None  # what a plan is set against

    @property
    def currency(self) -> str:
        """The currency of its cost."""
        return self.scenario.costs.currency

    @cached_property
    def effect(self) -> Effect:
        """Against its own today."""
        return Effect.of((self.today or self).values, self.values)

    def less(self, other: "Option", outcome: str) -> Summary:
        """This option less the other, run by run."""
        return summarise_difference(self.values[outcome], other.values[outcome])


def run_option(
    name: str, scenario: Scenario, runs: int | None, today: Option | None, compute: Compute
) -> Option:
    """The scenario's plan against `today`. With none, it is today's measures themselves."""
    measures = scenario.plan if today else scenario.baseline
    staged = with_runs(scenario, runs or scenario.simulation.runs)
    [played] = run_measures(staged, [measures], compute)
    values = outcomes(staged, measures, played, (*SHOWN, *WATCHED, "introductions"))
    return Option(name, scenario, measures, values, today)


def leaders_in(plans: Sequence[Option], outcome: str) -> list[Option]:
    """The plan with the least, and any that the runs cannot tell from it."""
    best = min(plans, key=lambda plan: plan.values[outcome].mean())
    return [best, *(p for p in plans if p is not best and p.less(best, outcome).holds_zero)]
