"""Other policies: a sweep over days on site, and a heat map."""

from typing import Any

from components import charts
from components.charts import theme
from components.charts.base import rounded
from components.pages.hybrid.form import HybridPage
from components.reports.report import Chart, Figure
from delivery_model.analysis.hybrid import on_site
from delivery_model.analysis.hybrid.sweeps import DAYS, RISK_SCALES, TEAM_SIZES, Sweeps
from delivery_model.analysis.hybrid.wording import summary
from delivery_model.core import wording
from delivery_model.network.sectors import SECTORS
from delivery_model.network.settings import SCHEDULES

_MEASURE = "Share infected"
_COLOURS = {"same_days": theme.PLAN, "staggered": theme.SERIES[0]}
_DASHES = {"same_days": "solid", "staggered": "dash"}
TEAMS = {size: f"Teams of {size}" if size else "Usual colleagues" for size in TEAM_SIZES}
CUTS = {scale: f"{1 - scale:.0%}" if scale < 1 else "None" for scale in RISK_SCALES}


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


def days_chart(settings: HybridPage, found: Sweeps) -> Chart:
    """A line for each schedule."""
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


def teams_chart(settings: HybridPage, found: Sweeps) -> Chart:
    """A cell for each team size and cut in risk."""
    shares = [
        [found.by_teams[size, scale].summary(summary.INFECTED).mean for scale in RISK_SCALES]
        for size in TEAM_SIZES
    ]
    cells = {
        "type": "heatmap",
        "name": _MEASURE,
        "x": list(CUTS.values()),
        "y": list(TEAMS.values()),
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
