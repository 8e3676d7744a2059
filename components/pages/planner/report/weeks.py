"""People off each week, in all and role by role."""

from components.pages.planner.charts.weeks import all_staff_chart, role_chart
from components.reports.report import Report
from delivery_model.analysis.absence.wording import headline
from delivery_model.analysis.compare import compare
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

TITLE = "People off each week"


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """From the runs of the first screen."""
    result, roles = compare(scenario, compute), scenario.site.staffed
    by_role = [role_chart(scenario, result, *each) for each in enumerate(roles) if len(roles) > 1]
    return Report(
        TITLE,
        headline(scenario, result.baseline, result.plan),
        caption(scenario, scenario.simulation.runs),
        charts=[all_staff_chart(scenario, result), *by_role],
        subject=subject(scenario),
    )
