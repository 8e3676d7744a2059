"""People off each week, in all and role by role."""

from components.reports.absence import weekly_figure
from components.reports.report import Chart, Report
from delivery_model.analysis.absence import absence, most_off, nine_in_ten
from delivery_model.analysis.absence.wording import (
    people,
    sickness_words,
    timing_words,
    worst_week_words,
)
from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import low_absence
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

TITLE = "People off each week"

_HOW_TO_READ = (
    "The average number off on a day of each week. Solid lines are the usual case; one time in ten "
    "is worse than the dotted ones. The peak can come in any week, so the lines are flatter "
    "than any real winter. The limit is for any one day."
)


def _by_role(scenario: Scenario, result: Comparison, at: int, name: str) -> Chart:
    site, off = scenario.site, absence(result.plan, name)
    note = (
        f"With the plan, {people(off.worst)} a day in the worst week. Nine times "
        f"in ten, no one day has more than {nine_in_ten(most_off(result.plan, name)):,}."
    )
    figure = weekly_figure(scenario, result.baseline, result.plan, name)
    figure["layout"]["showlegend"] = False  # the chart above has it
    figure["layout"]["margin"]["t"] = 18
    title = f"People off: {site.role_title(name)} ({site.roles[name].staff:,})"
    return Chart(f"role-{at}", title, figure, note, height=170)


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """From the runs of the first screen."""
    result, roles = compare(scenario, compute), scenario.site.staffed
    today = absence(result.baseline)
    note = " ".join([_HOW_TO_READ, sickness_words(scenario), *low_absence(scenario)])
    figure = weekly_figure(scenario, result.baseline, result.plan)
    by_role = [_by_role(scenario, result, *each) for each in enumerate(roles) if len(roles) > 1]
    return Report(
        TITLE,
        f"{worst_week_words(result.plan)} Without the plan, expect {people(today.worst)}. "
        f"{timing_words(scenario, result.plan)}",
        caption(scenario, scenario.simulation.runs),
        charts=[Chart("all", "People off: all staff", figure, note, True, 260), *by_role],
        subject=subject(scenario),
    )
