"""The first half of "How sure?": whether the recommended plan stays the best."""

from components.pages.how_sure.charts import winners_chart
from components.reports.report import Chart, Table, Tile
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.sensitivity import Examined
from delivery_model.analysis.sensitivity import wording as words
from delivery_model.analysis.sensitivity.decision import Decision
from delivery_model.core.wording import percent
from delivery_model.scenario import Scenario

_SWITCHES = 4  # under the chart; the table further down has them all


def tiles(found: Decision) -> list[Tile]:
    """The two shares of the cases."""
    return [
        Tile("Recommended plan is the best", percent(found.best), detail="of plausible cases"),
        Tile("Best, or within a tenth", percent(found.near), detail="of plausible cases"),
    ]


def switches(scenario: Scenario, search: Search, found: Decision) -> list[Table]:
    """Each assumption or price that changes the choice by itself."""
    rows = [words.switch_row(scenario, search, each) for each in found.switches]
    note = "One at a time, at each end of its range. The largest loss comes first."
    return [Table("What would change the choice", words.SWITCH_COLUMNS, rows, note)] * bool(rows)


def ranges(found: Decision) -> Table:
    """All that was varied."""
    rows = [
        [each.title, words.in_full(each, each.value), words.span(each), each.source]
        for each in found.varied
    ]
    return Table(
        "Varied for the recommended plan", ["Assumption", "Yours", "Range", "Source"], rows
    )


def chart(scenario: Scenario, search: Search, examined: Examined) -> Chart:
    """Which plan wins, above the switches that matter most."""
    table = next(iter(switches(scenario, search, examined.decision)), None)
    top = table and Table(table.title, table.columns, table.rows[:_SWITCHES])
    return winners_chart(scenario, search, examined, top)
