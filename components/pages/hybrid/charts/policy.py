"""The chosen policy against full attendance, by day and by where it is caught."""

import numpy as np

from components import charts
from components.charts import theme
from components.pages.hybrid.form import HybridPage
from components.reports.report import Chart
from delivery_model.analysis.hybrid.outlook import Comparison
from delivery_model.core.summary import Band
from delivery_model.network.parameters import MEASURES_START
from delivery_model.network.results import SETTINGS, GroupRuns

FULL_ATTENDANCE, POLICY = "Full attendance", "Policy"
_CURVE_HEIGHT = 215


def both_sides(comparison: Comparison) -> list[tuple[str, GroupRuns, str]]:
    """Each with its name and colour."""
    return [
        (FULL_ATTENDANCE, comparison.baseline, theme.BASELINE),
        (POLICY, comparison.plan, theme.PLAN),
    ]


def _last_day(bands: list[Band]) -> int:
    """The day after which every line and range is at zero."""
    days = np.flatnonzero(np.max([[band.q90, band.median] for band in bands], axis=(0, 1)))
    return max(2 * MEASURES_START, int(days.max(initial=0)) + 1)


def curve_charts(settings: HybridPage, comparison: Comparison) -> list[Chart]:
    """The share infectious, and the share isolating."""
    sides = both_sides(comparison)
    infectious = [runs.infectious for _, runs, _ in sides]
    isolating = [runs.isolating for _, runs, _ in sides]
    shown = slice(_last_day(infectious + isolating) + 1)

    def draw(key: str, bands: list[Band], limit: tuple[float, str] | None) -> Chart:
        lines = [
            charts.Line(name, band.median[shown], colour, band.q10[shown], band.q90[shown])
            for (name, _, colour), band in zip(sides, bands, strict=True)
        ]
        days = range(len(lines[0].y))
        figure = charts.lines(lines, days, "Day of the outbreak", share=True, limit=limit)
        note = "The typical day, and its range 8 times in 10. One outbreak often peaks higher."
        return Chart(key, f"Share {key}: {settings.charted}", figure, note, height=_CURVE_HEIGHT)

    limit = (settings.absence_limit, "Your limit")
    return [draw("infectious", infectious, None), draw("isolating", isolating, limit)]


def setting_chart(settings: HybridPage, comparison: Comparison) -> Chart:
    """At work, at home and elsewhere."""
    bars = []
    for name, runs, colour in both_sides(comparison):
        shares = [runs.summary(f"infected_{key}") for key in SETTINGS]
        lows = [None if share.low is None else max(0, share.low) for share in shares]
        means, highs = [share.mean for share in shares], [share.high for share in shares]
        bars.append(charts.Bars(name, means, colour, lows, highs))
    figure = charts.bars(list(SETTINGS.values()), bars, "Share of workers", share=True)
    note = "A customer or visitor catches it from someone who is at work, in any sector."
    return Chart("settings", f"Where it is caught: {settings.charted}", figure, note, height=250)
