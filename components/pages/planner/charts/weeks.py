"""People off each week."""

from dataclasses import replace
from datetime import date

from components import charts
from components.charts import theme
from components.reports.report import Chart, Figure
from delivery_model.analysis.absence import absence, most_off, nine_in_ten
from delivery_model.analysis.absence.wording import sickness_words
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.curves import week_starts
from delivery_model.analysis.wording.cautions import low_absence
from delivery_model.core.wording import amount
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs

_HOW_TO_READ = (
    "The average number off on a day of each week. Solid lines are the usual case; one time in ten "
    "is worse than the dotted ones. The peak can come in any week, so the lines are flatter "
    "than any real winter. The limit is for any one day."
)


def role_chart(scenario: Scenario, result: Comparison, at: int, name: str) -> Chart:
    """One role, in a small card."""
    site, off = scenario.site, absence(result.plan, name)
    note = (
        f"With the plan, {amount(off.worst)} a day in the worst week. Nine times "
        f"in ten, no one day has more than {nine_in_ten(most_off(result.plan, name)):,}."
    )
    figure = _weekly_figure(scenario, result.baseline, result.plan, name)
    figure["layout"]["showlegend"] = False  # the chart above has it
    figure["layout"]["margin"]["t"] = 18
    title = f"People off: {site.role_title(name)} ({site.roles[name].staff:,})"
    return Chart(f"role-{at}", title, figure, note, height=170)


def all_staff_chart(scenario: Scenario, result: Comparison) -> Chart:
    """The whole site."""
    note = " ".join([_HOW_TO_READ, sickness_words(scenario), *low_absence(scenario)])
    figure = _weekly_figure(scenario, result.baseline, result.plan)
    return Chart("all", "People off: all staff", figure, note, True, 260)


def _weekly_figure(scenario: Scenario, today: Runs, plan: Runs, role: str | None = None) -> Figure:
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
