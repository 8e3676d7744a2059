"""Rows of a table that set a plan's outcomes and costs against today's."""

from collections.abc import Mapping

from components.reports.report import Cell
from delivery_model.analysis.costs import PARTS
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core import wording
from delivery_model.core.wording import money


def outcome_row(label: str, effect: Effect, name: str, currency: str = "") -> list:
    """Today, the plan and the change."""
    before, after, size = effect.figures(name, currency)
    change = effect.difference[name]
    return [
        label,
        Cell(before, effect.baseline[name].mean),
        Cell(after, effect.plan[name].mean),
        Cell(wording.change(change, "−" * ((change.mean or 0) < 0) + size), change.mean),
    ]


def cost_rows(
    effect: Effect, today: Mapping[str, float], plan: Mapping[str, float], currency: str
) -> list[list]:
    """The parts of the cost, with each measure on a row of its own, and then the totals."""
    rows = [
        outcome_row(label, effect, f"cost_{part}", currency)
        for part, label in PARTS.items()
        if part != "measures"
    ]
    for label in {**today, **plan}:
        before, after = today.get(label, 0.0), plan.get(label, 0.0)
        change = f"{'+' * (after > before)}{money(after - before, currency)}"
        amounts = [Cell(money(amount, currency), amount) for amount in (before, after)]
        rows.append([plainly(label), *amounts, Cell(change, after - before)])
    totals = {"cost": "Total", "cost_with_illness": "With illness priced in"}
    return rows + [outcome_row(label, effect, name, currency) for name, label in totals.items()]
