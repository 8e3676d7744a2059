"""Where it spreads: the rooms, routes and roles behind what is left, and what to try next."""

from components.pages.planner.charts.sides import paired_bars
from components.reports.next_steps import table
from components.reports.report import Report
from delivery_model.analysis.compare import compare
from delivery_model.analysis.next_steps import CASES, next_steps, step_runs, wording
from delivery_model.analysis.spread import both_sides, by_route
from delivery_model.analysis.spread.wording import NO_SPREAD, what_is_left
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.wording import counted
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import METRICS

TITLE = "Where it spreads"


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """`runs` is for the next steps: the rest was simulated for the first screen."""
    site, result = scenario.site, compare(scenario, compute.part(0, 0.1))
    routes, unit = by_route(site, result), METRICS[CASES].label
    roles = {site.role_title(name): both_sides(result, f"cases_{name}") for name in site.staffed}
    paired = zip(roles.items(), site.staffed.values(), strict=True)
    by_role = {f"{title} ({role.staff:,})": pair for (title, pair), role in paired}
    rows = max(len(routes), len(roles))
    charts = [
        paired_bars("routes", "Rooms and routes", routes, unit, rows=rows),
        paired_bars("roles", "Who catches them", by_role, unit, rows=rows),
    ]
    if not result.plan.summary(CASES).mean:
        return Report(
            TITLE, NO_SPREAD, "", charts=charts if routes else [], subject=subject(scenario)
        )
    steps = next_steps(with_runs(scenario, runs), scenario.plan, compute.part(0.1, 1))
    advice = wording.advice(scenario, steps, "a further {} infections")
    lead = "Next, " * any(step.helps for step in steps)
    title = "What to try next: one measure added to the plan"
    return Report(
        TITLE,
        f"{what_is_left(routes, roles)} {lead}{advice}",
        f"The charts are from {counted(scenario.simulation.runs, 'run')}. The table: "
        + caption(with_runs(scenario, step_runs(scenario)), runs),
        charts=charts,
        tables=[table(scenario, steps, title, add=True)] if steps else [],
        warnings=wording.drawback_lines(steps),
        subject=subject(scenario),
    )
