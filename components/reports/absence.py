"""The tile for the worst week, which several pages show."""

from components.reports.report import Tile
from delivery_model.analysis.absence import absence
from delivery_model.core.wording import amount
from delivery_model.workplace.results import Runs


def worst_week_tile(today: Runs, plan: Runs) -> Tile:
    """Each side at its own worst."""
    before, after = absence(today), absence(plan)
    detail = f"People a day. In a bad case, {amount(after.worst_if_bad)}"
    return Tile("Off in the worst week", amount(after.worst), amount(before.worst), detail)
