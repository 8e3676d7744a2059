"""Running the plans, and wording their outcomes and the differences between them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from components import theme
from components.exports.sources import depot_outcomes
from components.pages.compare.plans import Plan, differences
from components.pages.planner.summary import NO_DIFFERENCE
from components.report import Cell
from delivery_model.analysis.costs import COST_METRICS, SHORT_STAFFED, money, short_staffed
from delivery_model.analysis.ladder import BASELINE_LABEL
from delivery_model.analysis.runs import run_measures
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary, summarise, summarise_difference
from delivery_model.depot.results import METRICS
from delivery_model.scenario import Measures, Scenario

CASES = METRICS["secondary_cases"].label
ISOLATION = METRICS["isolation_days"].label
OUTBREAK = METRICS["outbreak"].label
COST = COST_METRICS["cost"].label

_SHARES = (OUTBREAK, SHORT_STAFFED)


@dataclass(frozen=True, eq=False)
class Option:
    """Today's measures or a plan, and what each of its runs came to."""

    name: str
    colour: str
    scenario: Scenario
    measures: Measures
    values: dict[str, np.ndarray]  # by outcome
    today: "Option | None" = None  # what a plan is set against

    def mean(self, outcome: str) -> Cell:
        """The average, rounded to what the runs support."""
        summary = summarise(self.values[outcome])
        if outcome == COST:
            return Cell(money(summary.mean, self.currency, summary.margin), summary.mean)
        return Cell((wording.chance if outcome in _SHARES else wording.mean)(summary), summary.mean)

    @property
    def currency(self) -> str:
        """The currency of its cost."""
        return self.scenario.costs.currency

    def less(self, other: "Option", outcome: str) -> Summary:
        """This option less the other, run by run."""
        return summarise_difference(self.values[outcome], other.values[outcome])


def difference(option: Option, other: Option, outcome: str) -> Cell:
    """The difference in words, with its 95% interval."""
    if outcome == COST and option.currency != other.currency:
        return Cell("Different currencies", None)
    change = option.less(other, outcome)
    if change.mean is None or change.low is None or change.high is None:
        return Cell(NO_DIFFERENCE, change.mean)
    if change.low == change.high == 0:
        return Cell("The same in every run", 0.0)
    scale = 100 if outcome in _SHARES else 1
    doubt = scale * change.margin / 5  # a digit more, so that the interval's ends differ from it

    def signed(value: float) -> str:
        if outcome == COST:
            return "+" * (value > 0) + money(value, option.currency, doubt)
        return "+" * (value > 0) + wording.number(scale * value, doubt, 4)

    size = signed(change.mean) + " points" * (outcome in _SHARES)
    interval = f"({signed(change.low)}\u00a0to\u00a0{signed(change.high)})"
    return Cell(f"{NO_DIFFERENCE if change.holds_zero else size} {interval}", change.mean)


def _values(scenario: Scenario, measures: Measures, compute: Compute) -> dict[str, np.ndarray]:
    (runs,) = run_measures(scenario, [measures], compute)
    return depot_outcomes(scenario, measures, runs) | {SHORT_STAFFED: short_staffed(scenario, runs)}


def run_options(plans: Sequence[Plan], compute: Compute, runs: int | None = None) -> list[Option]:
    """Each plan, after today's measures in its circumstances. Like plans share one today."""
    leaders = [
        next(first for first in plans if not differences(first.scenario, plan.scenario))
        for plan in plans
    ]
    sites = list(dict.fromkeys(leaders))
    options: list[Option] = []

    def add(name: str, colour: str, scenario: Scenario, today: Option | None) -> Option:
        measures = scenario.plan if today else scenario.baseline
        fewer = scenario.with_values({"simulation.runs": runs or scenario.simulation.runs})
        start, end = ((len(options) + at) / (len(plans) + len(sites)) for at in (0, 1))
        values = _values(fewer, measures, compute.part(start, end))
        options.append(Option(name, colour, scenario, measures, values, today))
        return options[-1]

    for site in sites:
        name = BASELINE_LABEL if len(sites) == 1 else f"{BASELINE_LABEL}, for {site.name}"
        today = add(name, theme.BASELINE, site.scenario, None)
        for plan, leader in zip(plans, leaders, strict=True):
            if leader is site:
                add(plan.name, plan.colour, plan.scenario, today)
    return options
