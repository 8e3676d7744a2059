"""People off each week, as a tile and a chart."""

from dataclasses import replace
from datetime import date

from components import charts
from components.charts import theme
from components.reports.report import Figure, Tile
from delivery_model.analysis.absence import absence
from delivery_model.analysis.absence.wording import people
from delivery_model.analysis.curves import week_starts
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs


def worst_week_tile(today: Runs, plan: Runs) -> Tile:
    """Each side at its own worst."""
    before, after = absence(today), absence(plan)
    detail = f"People a day. In a bad case, {people(after.worst_if_bad)}"
    return Tile("Off in the worst week", people(after.worst), people(before.worst), detail)


def weekly_figure(scenario: Scenario, today: Runs, plan: Runs, role: str | None = None) -> Figure:
    """Today against the plan, with ordinary sickness, the limit and the plan's worst week."""
    before, after = absence(today, role), absence(plan, role)
    lines = []
    for name, off, colour in (("Today", before, theme.BASELINE), ("Plan", after, theme.PLAN)):
        usual = charts.Line(name, off.usual, colour)
        lines += [usual, replace(usual, name=f"{name}, bad case", y=off.bad, dash="dot")]
    ordinary = [after.ordinary] * len(after.usual)
    lines.append(charts.Line("Ordinary sickness", ordinary, theme.COMMUNITY, dash="dash"))
    starts = week_starts(scenario)
    dated = isinstance(starts[0], date)
    x: list = list(map(str, starts)) if dated else starts
    limit = after.limit, "Absence limit" if role else "All roles’ limits together"
    mark = x[after.busiest_week], "Worst week, on average"
    return charts.lines(lines, x, "" if dated else "Day", "People", limit=limit, mark=mark)
