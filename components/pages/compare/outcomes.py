"""Running the plans, and wording their outcomes and the differences between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from components.charts import theme
from components.exports.pins import differences
from components.pages.compare.form import Plan
from components.reports.report import Cell
from delivery_model.analysis.costs import ByRun, outcomes
from delivery_model.analysis.effect import WATCHED, Effect
from delivery_model.analysis.effect.wording import NO_DIFFERENCE
from delivery_model.analysis.ladder import BASELINE_LABEL
from delivery_model.analysis.runs import run_measures
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary, summarise, summarise_difference
from delivery_model.core.wording import money
from delivery_model.scenario import Measures, Scenario

CASES, ISOLATION, OUTBREAK, COST = "secondary_cases", "isolation_days", "outbreak", "cost"
SHOWN: tuple[str, ...] = (
    CASES,
    "cases_ill",
    ISOLATION,
    OUTBREAK,
    "lost_shifts",
    "shifts_worked_ill",
)
SHOWN += ("tests_used", COST, "short_staffed")

_SHARES = (OUTBREAK, "short_staffed")


@dataclass(frozen=True, eq=False)
class Option:
    """Today's measures or a plan, and what each of its runs came to."""

    name: str
    colour: str
    scenario: Scenario
    measures: Measures
    values: ByRun
    today: "Option | None" = None  # what a plan is set against

    def mean(self, outcome: str) -> Cell:
        """The average, rounded to what the runs support."""
        summary = summarise(self.values[outcome])
        if outcome == COST:
            return Cell(money(summary.mean, self.currency, summary.margin), summary.mean)
        if outcome in _SHARES and 0.1 <= (summary.mean or 0) <= 0.9:  # or a clear gap may not show
            return Cell(wording.percent(summary.mean), summary.mean)
        return Cell((wording.chance if outcome in _SHARES else wording.mean)(summary), summary.mean)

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


def in_per_cent(option: Option, other: Option, outcome: str) -> str:
    """Such as "−47%". It is empty unless the runs make sure of the change and of its base."""
    change, base = option.less(other, outcome), summarise(other.values[outcome])
    if change.holds_zero or base.holds_zero or not change.mean or not base.mean or base.mean < 0:
        return ""
    share = change.mean / base.mean
    if -1 < share <= -0.995:  # some is left, so it is not rounded to all
        return "−99%"
    return f"{'+' * (share > 0)}{wording.number(100 * share, figures=2)}%"


def difference(option: Option, other: Option, outcome: str) -> Cell:
    """The difference in words, with its 95% interval."""
    if outcome == COST and option.currency != other.currency:
        return Cell("Different currencies", None)
    change = option.less(other, outcome)
    if change.mean is None or change.low is None or change.high is None:
        return Cell(NO_DIFFERENCE, change.mean)
    if change.low == change.high == 0:
        return Cell("Always the same", 0.0)
    scale = 100 if outcome in _SHARES else 1
    doubt = scale * change.margin / 5  # a digit more, so that the interval's ends differ from it

    def signed(value: float) -> str:
        if outcome == COST:
            return "+" * (value > 0) + money(value, option.currency, doubt)
        return "+" * (value > 0) + wording.number(scale * value, doubt, 4)

    size = signed(change.mean) + " points" * (outcome in _SHARES)
    share = "" if outcome in _SHARES else in_per_cent(option, other, outcome)
    size = f"{share}: {size}" if share else size
    interval = f"({signed(change.low)}\u00a0to\u00a0{signed(change.high)})"
    return Cell(f"{NO_DIFFERENCE if change.holds_zero else size} {interval}", change.mean)


def _values(scenario: Scenario, measures: Measures, compute: Compute) -> ByRun:
    (runs,) = run_measures(scenario, [measures], compute)
    return outcomes(scenario, measures, runs, (*SHOWN, *WATCHED, "introductions"))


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
