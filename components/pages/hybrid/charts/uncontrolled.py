"""The outbreak that every policy starts from: Figures S6 and S7 of the study."""

import numpy as np

from components import charts
from components.charts import theme
from components.reports.report import Chart
from delivery_model.analysis.hybrid.uncontrolled import WEEK, Uncontrolled, defined
from delivery_model.core import wording

_DAYS = 120
_BIN = 0.1  # days
_HEIGHT = 260


def _median(values: np.ndarray) -> str:
    found = defined(values)
    return wording.number(float(np.median(found)) if len(found) else None, figures=2)


def _r_by_day(found: Uncontrolled) -> Chart:
    days = [defined(day) for day in found.weekly_r.T[: _DAYS - WEEK + 1]]
    enough = (
        np.quantile(it, [0.5, 0.25, 0.75]) if 2 * len(it) > len(found.caught) else [np.nan] * 3
        for it in days
    )
    median, low, high = np.array(list(enough)).T
    shown = np.flatnonzero(~np.isnan(median))
    line = charts.Line(
        "R number",
        median[shown].tolist(),
        theme.BASELINE,
        low[shown].tolist(),
        high[shown].tolist(),
    )
    figure = charts.lines([line], (shown + WEEK).tolist(), "Day", "People whom a case infects")
    note = (
        "For cases caught in the week to each day: the typical run, and the middle half of runs. "
        f"In the first two weeks it is {_median(found.early_r)}; the study has about 3."
    )
    return Chart("r", "The R number, if nobody isolates: the region", figure, note, height=_HEIGHT)


def _generations(found: Uncontrolled) -> Chart:
    steps = np.round(defined(found.generation_days) / _BIN).astype(int)
    along = np.arange(steps.min() - 1, steps.max() + 2) if len(steps) else steps
    shares = [float((steps == step).mean()) for step in along]
    line = charts.Line("Share of runs", shares, theme.BASELINE, markers=True)
    figure = charts.lines(
        [line], (along * _BIN).round(1).tolist(), "Average days in a run", share=True
    )
    note = f"In the typical run it is {_median(found.generation_days)} days; the study has about 7."
    title = "From one infection to the next, if nobody isolates"
    return Chart("generations", title, figure, note, height=_HEIGHT)


def uncontrolled_charts(found: Uncontrolled) -> list[Chart]:
    """How fast it spreads."""
    return [_r_by_day(found), _generations(found)]
