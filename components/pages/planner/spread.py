"""Where it spreads: the rooms, routes and roles behind what is left, and what to try next."""

from components.pages.planner.details import Pair, both_sides, paired_bars
from components.reports.next_steps import table
from components.reports.report import Report
from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.next_steps import CASES, next_steps, step_runs
from delivery_model.analysis.next_steps import wording as words
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.workload import with_runs
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario, Site
from delivery_model.workplace.results import METRICS, ROUTES

TITLE = "Where it spreads"

_BY_ROOM = ("office_air", "break_room")  # these routes are shown room by room


def _routes(site: Site, result: Comparison) -> dict[str, Pair]:
    """Each room's air and every other route that any run shows, the plan's busiest first."""
    names = {f"Air in {wording.lowered(site.space_title(it))}": f"in_{it}" for it in site.spaces}
    names |= {label: key for key, label in ROUTES.items() if key not in _BY_ROOM}
    pairs = {label: both_sides(result, f"cases_{name}") for label, name in names.items()}
    shown = [(label, pair) for label, pair in pairs.items() if any(side.mean for side in pair)]
    return dict(sorted(shown, key=lambda item: [-(side.mean or 0) for side in item[1]][::-1]))


def _busiest(pairs: dict[str, Pair], words: str) -> str:
    means = {label: pair[1].mean or 0 for label, pair in pairs.items()}
    label = max(means, key=means.__getitem__)
    return words.format(wording.lowered(label), wording.percent(means[label] / sum(means.values())))


def _what_is_left(routes: dict[str, Pair], roles: dict[str, Pair]) -> str:
    who = _busiest(roles, ", and the largest share falls on {} ({})") * (len(roles) > 1)
    return f"With the plan, the main route at work is {_busiest(routes, '{} ({})')}{who}."


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """`runs` is for the next steps: the rest was simulated for the first screen."""
    site, result = scenario.site, compare(scenario, compute.part(0, 0.1))
    routes, unit = _routes(site, result), METRICS[CASES].label
    roles = {site.role_title(name): both_sides(result, f"cases_{name}") for name in site.staffed}
    counted = zip(roles.items(), site.staffed.values(), strict=True)
    by_role = {f"{title} ({role.staff:,})": pair for (title, pair), role in counted}
    rows = max(len(routes), len(roles))
    charts = [
        paired_bars("routes", "Rooms and routes", routes, unit, rows=rows),
        paired_bars("roles", "Who catches them", by_role, unit, rows=rows),
    ]
    if not result.plan.summary(CASES).mean:
        headline = "With the plan, no run shows an infection caught at work."
        return Report(
            TITLE, headline, "", charts=charts if routes else [], subject=subject(scenario)
        )
    steps = next_steps(with_runs(scenario, runs), scenario.plan, compute.part(0.1, 1))
    advice = words.advice(scenario, steps, "a further {} infections")
    lead = "Next, " * any(step.helps for step in steps)
    title = "What to try next: one measure added to the plan"
    return Report(
        TITLE,
        f"{_what_is_left(routes, roles)} {lead}{advice}",
        f"The charts are from {wording.counted(scenario.simulation.runs, 'run')}. The table: "
        + caption(with_runs(scenario, step_runs(scenario)), runs),
        charts=charts,
        tables=[table(scenario, steps, title, add=True)] if steps else [],
        warnings=words.drawback_lines(steps),
        subject=subject(scenario),
    )
