"""Other policies beside the chosen one: a sweep over days on site, and a heat map."""

from typing import Any

from components import charts
from components.charts import theme
from components.charts.base import rounded
from components.pages.hybrid import summary
from components.pages.hybrid.form import HybridPage
from components.pages.hybrid.uncontrolled import uncontrolled_charts
from components.reports.report import Cell, Chart, Figure, Report, Table
from delivery_model.analysis.hybrid import on_site
from delivery_model.analysis.hybrid.sweeps import DAYS, RISK_SCALES, TEAM_SIZES, Sweeps, sweeps
from delivery_model.analysis.hybrid.uncontrolled import uncontrolled
from delivery_model.analysis.hybrid.wording import cannot_follow_warning, small_sector_warning
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.network.results import GroupRuns
from delivery_model.network.sectors import EVERYONE, SECTORS, sector_number
from delivery_model.network.settings import SCHEDULES
from delivery_model.network.simulate import Study

TITLE = "Other policies"

_MEASURE = "Share infected"
_COLOURS = {"same_days": theme.PLAN, "staggered": theme.SERIES[0]}
_DASHES = {"same_days": "solid", "staggered": "dash"}
_TEAMS = {size: f"Teams of {size}" if size else "Usual colleagues" for size in TEAM_SIZES}
_CUTS = {scale: f"{1 - scale:.0%}" if scale < 1 else "None" for scale in RISK_SCALES}
_TABULATED = {summary.INFECTED: "Infected", "peak_isolating": "Peak absence"}


def stages(settings: HybridPage) -> list[int]:
    """The runs after which the charts are drawn."""
    last = min(settings.sweep_runs, settings.runs)
    return [*(runs for runs in (5, 20, 100, 250, 500, 1_000) if runs < last), last]


def _out_of_reach(settings: HybridPage, figure: Figure) -> str:
    """Shade the days on site that are too few for the sector, and say so."""
    fewest = on_site.fewest_days(settings)
    if fewest == 0:
        return ""
    end = DAYS[-1] if fewest is None else fewest - 0.5
    area = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "x0": DAYS[0], "x1": end}
    style = {"fillcolor": theme.translucent(theme.COMMUNITY, 0.12), "line": {"width": 0}}
    figure["layout"]["shapes"].append(area | style | {"layer": "below"})
    return f" Shaded: too little on site for {SECTORS[settings.sector]} to follow."


def _by_days(settings: HybridPage, found: Sweeps) -> Chart:
    lines = []
    for schedule, name in SCHEDULES.items():
        shares = [found.by_days[schedule, days].summary(summary.INFECTED) for days in DAYS]
        lows = [None if share.low is None else max(0, share.low) for share in shares]
        highs = [None if share.high is None else min(1, share.high) for share in shares]
        means = [share.mean for share in shares]
        lines.append(
            charts.Line(name, means, _COLOURS[schedule], lows, highs, _DASHES[schedule], True)
        )
    full = [found.baseline.summary(summary.INFECTED).mean] * len(DAYS)
    lines.append(charts.Line("Full attendance", full, theme.BASELINE, dash="dot"))
    figure = charts.lines(lines, DAYS, "Days a week on site", share=True)
    note = (
        "Averages, with 95% intervals. Staggered days are drawn from all seven, so part of their "
        "gain comes from working at weekends."
    )
    note += _out_of_reach(settings, figure)
    return Chart("days", f"{_MEASURE} by days on site: {settings.charted}", figure, note)


def _by_teams(settings: HybridPage, found: Sweeps) -> Chart:
    shares = [
        [found.by_teams[size, scale].summary(summary.INFECTED).mean for scale in RISK_SCALES]
        for size in TEAM_SIZES
    ]
    cells = {
        "type": "heatmap",
        "name": _MEASURE,
        "x": list(_CUTS.values()),
        "y": list(_TEAMS.values()),
        "z": [rounded(row) for row in shares],
        "text": [[wording.percent(share) for share in row] for row in shares],
        "texttemplate": "%{text}",
        "textfont": {"size": 14, "color": theme.INK},
        "hovertemplate": "%{y}; cut in risk: %{x}<br>%{text} infected<extra></extra>",
        "colorscale": [[0, theme.tint(theme.PLAN, 0.06)], [1, theme.tint(theme.PLAN, 0.6)]],
        "showscale": False,
        "xgap": 3,
        "ygap": 3,
    }
    plain: dict[str, Any] = {"type": "category", "showgrid": False, "ticks": ""}
    figure = charts.figure(
        [cells],
        xaxis=charts.axis("Cut in the risk of each contact at work", **plain),
        yaxis=charts.axis(autorange="reversed", tickfont={"color": theme.INK}, **plain),
    )
    note = (
        "Darker is worse. Everyone in a team meets every day, so a large team can mean more "
        "contacts than a worker usually has."
    )
    if settings.nobody_attends:
        note = "Teams and precautions make no difference while nobody comes in."
    return Chart("teams", f"{_MEASURE} by team size and risk: {settings.charted}", figure, note)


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
    by_teams = {name: [found.by_teams[size, cut] for cut in _CUTS] for size, name in _TEAMS.items()}
    return [
        _table(f"Days on site in figures: {whom}", ["Days a week", *map(str, DAYS)], by_days),
        _table(f"Teams and risk in figures: {whom}", ["Cut in risk", *_CUTS.values()], by_teams),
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
    drawn = [_by_days(settings, found), _by_teams(settings, found), *uncontrolled_charts(unchecked)]
    caption = summary.caption(settings, runs, wanted)
    return Report(
        TITLE, "", caption, charts=drawn, tables=_tables(found, settings.charted), notes=notes
    )
