"""The first half of "How sure?": whether the recommended plan stays the best."""

from components import charts
from components.charts import theme
from components.reports.report import Chart, Table, Tile
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.wording import aim_words
from delivery_model.analysis.sensitivity import Examined
from delivery_model.analysis.sensitivity import wording as words
from delivery_model.analysis.sensitivity.decision import Decision
from delivery_model.scenario import Scenario

_WINNERS = 3
_LINE_PIXELS = 16
_SWITCHES = 4  # under the chart; the table further down has them all


def tiles(found: Decision) -> list[Tile]:
    """The two shares of the cases."""
    return [
        Tile(
            "Recommended plan is the best", words.percent(found.best), detail="of plausible cases"
        ),
        Tile("Best, or within a tenth", words.percent(found.near), detail="of plausible cases"),
    ]


def switches(scenario: Scenario, search: Search, found: Decision) -> list[Table]:
    """Each assumption or price that changes the choice by itself."""
    rows = [words.switch_row(scenario, search, each) for each in found.switches]
    note = "One at a time, at each end of its range. The largest loss comes first."
    return [Table("What would change the choice", words.SWITCH_COLUMNS, rows, note)] * bool(rows)


def ranges(found: Decision) -> Table:
    """All that was varied."""
    rows = [
        [each.label, each.text(each.value), words.span(each), each.source] for each in found.varied
    ]
    return Table(
        "Varied for the recommended plan", ["Assumption", "Yours", "Range", "Source"], rows
    )


def chart(scenario: Scenario, search: Search, examined: Examined) -> Chart:
    """Which plan a manager would wish to have chosen, over the cases."""
    found = examined.decision
    named, rest = found.otherwise[:_WINNERS], found.otherwise[_WINNERS:]
    shares = {"Recommended, or within a tenth": found.near}
    shares |= {words.winner_words(scenario, plan): share for plan, share in named}
    shares |= {"Other plans": sum(share for _, share in rest)} if rest else {}
    bars = charts.Bars("Cases", list(shares.values()), theme.SERIES[0])
    figure = charts.bars(
        list(shares), [bars], "Share of plausible cases", share=True, widest_label=70
    )
    note = (
        f"The goal is {aim_words(scenario, search, examined.found)}; Best plan sets that. "
        f"{words.otherwise(scenario, found)}"
    )
    table = next(iter(switches(scenario, search, found)), None)
    top = table and Table(table.title, table.columns, table.rows[:_SWITCHES])
    lines = 1 + max(text.count("<br>") for text in figure["layout"]["yaxis"]["ticktext"])
    height = max(210, 60 + len(shares) * (6 + _LINE_PIXELS * lines))
    return Chart("decision", "Which plan wins", figure, note, wide=True, height=height, table=top)
