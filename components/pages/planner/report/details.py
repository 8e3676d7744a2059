"""Below the first screen: when infections happen, what they cost, and what one case leads to."""

from components.pages.planner.charts.details import customers_chart, infected_chart, testing_chart
from components.pages.planner.charts.sides import paired_bars
from components.pages.planner.report import first_runs
from components.pages.planner.report.tables import all_figures, cost_table
from components.reports.report import Chart, Report
from components.server.jobs import growing
from delivery_model.analysis.appraisal import appraise
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import compare
from delivery_model.analysis.matched.wording import why_models_differ
from delivery_model.analysis.single_case import by_index_role, outbreak_by_testing
from delivery_model.analysis.spread import both_sides
from delivery_model.analysis.wording.captions import caption
from delivery_model.core.compute import Compute
from delivery_model.core.wording import counted
from delivery_model.scenario import Scenario

TITLE = "A closer look"

_SINGLE_CASE_STEPS = 2  # the single cases together take about as long as this many steps


def stages(scenario: Scenario) -> tuple[int, ...]:
    """The runs of the single cases. The rest was simulated for the first screen."""
    first, last = first_runs(scenario, _SINGLE_CASE_STEPS), scenario.simulation.runs
    return growing(first, last)


def _single_cases(scenario: Scenario, runs: int, compute: Compute) -> list[Chart]:
    staged = scenario.with_values({"simulation.runs": runs})
    by_role = by_index_role(staged, compute.part(0, 0.4))
    rows = {
        scenario.site.role_title(role): both_sides(result, "secondary_cases")
        for role, result in by_role.items()
    }
    title, unit = "What one case leads to, by who brings it in", "Infections that follow at work"
    return [
        paired_bars("index", title, rows, unit, f"From {counted(runs, 'run')} of a single case."),
        testing_chart(scenario, outbreak_by_testing(staged, compute.part(0.4, 1)), runs),
    ]


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """The details. `runs` is for the single cases: the rest has all the scenario's runs."""
    result = compare(scenario, compute.part(0, 0.1))
    prices, site = appraise(scenario, result), scenario.site
    return Report(
        TITLE,
        "",
        caption(scenario, scenario.simulation.runs),
        charts=[
            infected_chart(scenario, result),
            *_single_cases(scenario, runs, compute.part(0.1, 1)),
            *[customers_chart(scenario, result)] * site.meets_public,
        ],
        tables=[
            cost_table(scenario, prices, result, paybacks(scenario, compute.part(1, 1))),
            all_figures(prices.effect),
        ],
        notes=[why_models_differ(scenario)],
    )
