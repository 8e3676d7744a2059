"""Other policies beside the chosen one."""

from components.pages.hybrid.charts.sweeps import CUTS, TEAMS, days_chart, teams_chart
from components.pages.hybrid.charts.uncontrolled import uncontrolled_charts
from components.pages.hybrid.form import HybridPage
from components.reports.report import Cell, Report, Table
from delivery_model.analysis.hybrid.sweeps import DAYS, Sweeps, sweeps
from delivery_model.analysis.hybrid.uncontrolled import uncontrolled
from delivery_model.analysis.hybrid.wording import (
    cannot_follow_warning,
    small_sector_warning,
    summary,
)
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.network.results import GroupRuns
from delivery_model.network.sectors import EVERYONE, sector_number
from delivery_model.network.settings import SCHEDULES
from delivery_model.network.simulate import Study

TITLE = "Other policies"

_TABULATED = {summary.INFECTED: "Infected", "peak_isolating": "Peak absence"}


def stages(settings: HybridPage) -> list[int]:
    """The runs after which the charts are drawn."""
    last = min(settings.sweep_runs, settings.runs)
    return [*(runs for runs in (5, 20, 100, 250, 500, 1_000) if runs < last), last]


def _table(title: str, columns: list[str], lines: dict[str, list[GroupRuns]]) -> Table:
    rows: list[list[str | Cell]] = []
    for name, outcome in _TABULATED.items():
        for label, line in lines.items():
            means = [runs.summary(name).mean for runs in line]
            rows.append(
                [f"{outcome}: {label.lower()}", *(Cell(wording.percent(m), m) for m in means)]
            )
    return Table(title, columns, rows, wide=False)


def _tables(found: Sweeps, whom: str) -> list[Table]:
    by_days = {name: [found.by_days[key, days] for days in DAYS] for key, name in SCHEDULES.items()}
    by_teams = {name: [found.by_teams[size, cut] for cut in CUTS] for size, name in TEAMS.items()}
    return [
        _table(f"Days on site in figures: {whom}", ["Days a week", *map(str, DAYS)], by_days),
        _table(f"Teams and risk in figures: {whom}", ["Cut in risk", *CUTS.values()], by_teams),
    ]


def report(settings: HybridPage, *, compute: Compute, runs: int) -> Report:
    """The charts from the first `runs` runs."""
    everyone = settings.charts_for == "everyone"
    group = EVERYONE if everyone else sector_number(settings.sector)
    found = sweeps(settings.with_values({"runs": runs}), group, compute.part(0, 0.95))
    unchecked = uncontrolled(Study(settings.workers, settings.seed), runs, compute.part(0.95, 1))
    wanted = stages(settings)[-1]
    notes = ["Whatever a chart does not vary is as in your policy."]
    if wanted < settings.runs:
        notes[0] += " These charts have fewer runs than the headline, so they can differ from it."
    if warning := cannot_follow_warning(settings):
        notes.append(warning)
    if not everyone and (warning := small_sector_warning(settings)):
        notes.append(warning)
    drawn = [
        days_chart(settings, found),
        teams_chart(settings, found),
        *uncontrolled_charts(unchecked),
    ]
    caption = summary.caption(settings, runs, wanted)
    return Report(
        TITLE, "", caption, charts=drawn, tables=_tables(found, settings.charted), notes=notes
    )
