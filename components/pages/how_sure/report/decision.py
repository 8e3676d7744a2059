"""The first half of "How sure?": whether the recommended plan stays the best."""

from components.reports.report import Table, Tile
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.sensitivity import wording
from delivery_model.analysis.sensitivity.decision import Decision
from delivery_model.analysis.sensitivity.wording import values
from delivery_model.core.wording import percent
from delivery_model.scenario import Scenario


def tiles(found: Decision) -> list[Tile]:
    """The two shares of the cases."""
    return [
        Tile("Recommended plan is the best", percent(found.best), detail="of plausible cases"),
        Tile("Best, or within a tenth", percent(found.near), detail="of plausible cases"),
    ]


def switches(scenario: Scenario, search: Search, found: Decision) -> list[Table]:
    """Each assumption or price that changes the choice by itself."""
    rows = [wording.switch_row(scenario, search, each) for each in found.switches]
    note = "One at a time, at each end of its range. The largest loss comes first."
    return [Table("What would change the choice", wording.SWITCH_COLUMNS, rows, note)] * bool(rows)


def ranges(found: Decision) -> Table:
    """All that was varied."""
    rows = [
        [values.title(each), values.in_full(each, each.value), values.span(each), each.source]
        for each in found.varied
    ]
    return Table(
        "Varied for the recommended plan",
        ["Assumption", "Yours", "Range", "Source"],
        rows,
        values.USUAL,
    )
