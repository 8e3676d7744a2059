"""People off each week, in words and in charts."""

from dataclasses import replace
from datetime import date

from components import charts
from components.charts import theme
from components.reports.captions import short_day
from components.reports.report import Figure, Tile
from delivery_model.analysis.absence import absence, counted_sickness
from delivery_model.analysis.curves import week_starts
from delivery_model.core import wording
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs


def people(count: float) -> str:
    """An average number of people."""
    return wording.count(count) if count >= 10 else wording.number(count, figures=2)


def sickness_words(scenario: Scenario) -> str:
    """Whether ordinary sickness is in the figures."""
    site = scenario.site
    counted = "include" if counted_sickness(site) else "leave out"
    ordinary = people(site.staff * site.other_absence)
    return f"The figures {counted} about {ordinary} off with ordinary sickness."


def worst_week_words(plan: Runs) -> str:
    """How many are off when it is worst."""
    off = absence(plan)
    usual, bad = people(off.worst), people(off.worst_if_bad)
    more = f", or {bad} in a bad case" * (bad != usual)
    return f"In the worst week, expect {usual} off a day{more}."


def timing_words(scenario: Scenario, plan: Runs) -> str:
    """When that is."""
    off = absence(plan)
    start = short_day(week_starts(scenario)[off.busiest_week])
    lead = "After the first, the" if off.usual[0] > off.usual[off.busiest_week] else "The"
    return f"{lead} week from {start} is the worst on average, but outbreaks can come at any time."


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
