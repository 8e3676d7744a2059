"""Watch one run: who caught it from whom, in a typical run and in a bad one."""

from components.pages.planner.charts.replay import place_colours, run_charts
from components.reports.report import Report, Table
from delivery_model.analysis.compare import compare
from delivery_model.analysis.replay import CENTILES, Replay, replay, run_at, wording
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

TITLE = "Watch one run"


def _shown(scenario: Scenario, compute: Compute) -> dict[str, Replay]:
    result = compare(scenario, compute)
    return {kind: replay(scenario, run_at(result, at)) for kind, at in CENTILES.items()}


def listing(scenario: Scenario, *, compute: Compute) -> Report:
    """Every infection in the runs that are drawn, for the workbook."""
    tables = [
        Table(f"A {kind} run, {side}", wording.COLUMNS, wording.listed(scenario, story))
        for kind, run in _shown(scenario, compute).items()
        for side, story in (("today", run.baseline), ("with the plan", run.plan))
    ]
    return Report(TITLE, "Who caught it from whom", wording.ONE_RUN, tables=tables)


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """Two of the runs of the first screen."""
    shown = _shown(scenario, compute)
    colours = place_colours(
        scenario, [side for it in shown.values() for side in (it.baseline, it.plan)]
    )
    return Report(
        TITLE,
        wording.headline(shown["typical"], shown["bad"]),
        f"{wording.ONE_RUN} {caption(scenario, scenario.simulation.runs)}",
        charts=[
            chart for kind, it in shown.items() for chart in run_charts(scenario, kind, it, colours)
        ],
        subject=subject(scenario),
    )
