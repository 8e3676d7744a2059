"""The tables under the charts."""

from collections.abc import Callable
from functools import partial

from components.pages.planner.first_screen import SECOND_MODEL
from components.pages.planner.summary import shared_margin, stoppages
from components.report import Cell, Table
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import (
    PARTS,
    SHORT_STAFFED,
    Appraisal,
    measure_costs,
    money,
    uses_placeholders,
)
from delivery_model.analysis.matched_notes import notes
from delivery_model.core import wording
from delivery_model.core.summary import Summary
from delivery_model.depot.results import METRICS
from delivery_model.scenario import Scenario

_SHOWN = (
    "secondary_cases",
    "introductions",
    "secondary_per_introduction",
    "outbreak",
    "isolation_days",
    "lost_shifts",
    "peak_absence",
    "tests_used",
    "false_positives",
    "customers_infected",
)


def _change(change: Summary, show: Callable[[Summary], str]) -> Cell:
    return Cell(wording.change(change, show(change)), change.mean)


def _points(change: Summary) -> str:
    return f"{wording.mean(change, share=True).replace('over 99', '>99').rstrip('%')} points"


def _row(label: str, before: Summary, after: Summary, change: Summary, share: bool) -> list:
    rounding = shared_margin([before, after])  # as in the headline and the tiles

    def show(summary: Summary) -> str:
        return wording.chance(summary) if share else wording.number(summary.mean, rounding)

    span = wording.interval(change, share).replace("%", "")
    return [
        label,
        Cell(show(before), before.mean),
        Cell(show(after), after.mean),
        _change(change, _points if share else show),
        span,
    ]


def all_figures(result: Comparison, prices: Appraisal) -> Table:
    """Every outcome, today and with the plan."""
    rows = [
        _row(
            METRICS[name].label,
            result.baseline.summary(name),
            result.plan.summary(name),
            result.difference(name),
            METRICS[name].is_share,
        )
        for name in _SHOWN
    ]
    rows.append(_row(SHORT_STAFFED, *stoppages(prices), share=True))
    note = (
        "Averages over the runs. The interval shows only the luck of the runs: "
        "doubt about the assumptions is larger, and “How sure?” explores it."
    )
    return Table(
        "All the figures", ["Outcome", "Today", "Plan", "Change", "95% interval"], rows, note
    )


def _amount(currency: str, summary: Summary) -> str:
    return money(summary.mean, currency, summary.margin)


def cost_table(scenario: Scenario, prices: Appraisal, days: int) -> Table:
    """The total cost and its parts, with each measure on a row of its own."""
    currency = scenario.costs.currency
    show = partial(_amount, currency)

    def row(label: str, name: str) -> list:
        cells = [Cell(show(s[name]), s[name].mean) for s in (prices.baseline, prices.plan)]
        return [label, *cells, _change(prices.difference[name], show)]

    rows = [row(PARTS[part], f"cost_{part}") for part in ("lost_shifts", "tests")]
    today, plan = (measure_costs(scenario, m, days) for m in (scenario.baseline, scenario.plan))
    for label in today | plan:
        before, after = today.get(label, 0.0), plan.get(label, 0.0)
        change = f"{'+' * (after > before)}{money(after - before, currency)}"
        amounts = [Cell(money(amount, currency), amount) for amount in (before, after)]
        rows.append([label, *amounts, Cell(change, after - before)])
    note = prices.verdict
    if scenario.outbreak.source == "single":
        note += " This is one case, and three months of measures, tests and false positives."
    if uses_placeholders(scenario):
        note += " Some prices are placeholders: enter your own under Costs."
    columns = ["Item", "Today", "Plan", "Change"]
    return Table("What it costs", columns, [*rows, row("Total", "cost")], note, wide=False)


def why_models_differ(scenario: Scenario) -> str:
    """Every reason, where the first screen has room for only the weightiest."""
    return f"Why the {SECOND_MODEL} may differ from the depot model. {' '.join(notes(scenario))}"
