"""The records, the model against them, and each range before and after."""

from dataclasses import astuple
from typing import Any

import numpy as np

from components import charts
from components.charts import theme
from components.charts.base import rounded, row_axis
from components.reports.report import Chart, Figure
from delivery_model.analysis.fit import Band, Fit, wording
from delivery_model.core.wording import day_text
from delivery_model.files.absence import Records

_BEFORE, _AFTER = theme.COMMUNITY, theme.PLAN
_MONTHLY_TICKS = 300  # days, after which a date needs its year
_HEIGHT = 260
_LANE = 0.19
_TIMES = (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50)


def _with_years(figure: Figure, days: int) -> Figure:
    if days > _MONTHLY_TICKS:
        figure["layout"]["xaxis"]["tickformat"] = "%b %Y"
    return figure


def as_read(records: Records) -> Chart:
    """For the upload's preview. A gap in the line is a gap in the records."""
    title = "People off" if records.counted == "people_off" else "New absences or cases"
    title += ", each day" if records.step == 1 else ", each week"
    line = charts.Line(title, records.values.tolist(), theme.PLAN, markers=records.step > 1)
    figure = charts.lines([line], [str(day) for day in records.dates])
    figure["layout"]["showlegend"] = False
    return Chart("read", title, _with_years(figure, records.days), height=220)


def _against(found: Fit, band: Band | None, name: str, colour: str) -> Figure:
    """The records as dots, over the weeks for which the model has a range."""
    weeks = [str(week) for week in found.weeks]
    seen = charts.Line("Your records", found.recorded, theme.INK)
    bands = [it for it in (found.before, found.after, found.forecast and found.forecast.band) if it]
    # One scale for all, so that a narrower band looks narrower.
    tops = [charts.Line("", it.q95, colour) for it in bands]
    figure = charts.lines([seen, *tops], weeks, y_title=found.quantity)
    figure["data"] = [figure["data"][0] | {"mode": "markers", "marker": {"size": 6}}]
    if band:
        known = [at for at, value in enumerate(band.median) if value is not None]
        low, middle, high = ([it[at] for at in known] for it in (band.q05, band.median, band.q95))
        x = [weeks[at] for at in known]
        model = charts.lines([charts.Line(name, middle, colour, low, high)], x)
        figure["data"] = model["data"] + figure["data"]
    return _with_years(figure, 7 * len(weeks))


def _range_traces(found: Fit, when: str, colour: str, lane: float) -> list[dict[str, Any]]:
    """A dot and a bar for each quantity, and its range in words."""
    estimates = wording.as_shown(found)
    spans = {key: getattr(it, when) for key, it in estimates.items()}
    assumed = np.array([it.before.median for it in estimates.values()])
    low, middle, high = np.array([astuple(it) for it in spans.values()]).T / assumed
    common = {
        "type": "scatter",
        "y": [row + lane for row in range(len(spans))],
        "hoverinfo": "skip",
    }
    bar = {"array": rounded(high - middle), "arrayminus": rounded(middle - low)}
    dots = {
        "mode": "markers",
        "name": when.capitalize(),
        "x": rounded(middle),
        "marker": {"color": colour, "size": 10},
        "error_x": bar | {"color": colour, "thickness": 3, "width": 0},
    }
    labels = {
        "mode": "text",
        "x": rounded(high),
        "text": [f"\u00a0{wording.range_words(*each)}" for each in spans.items()],
        "textposition": "middle right",
        "textfont": {"color": theme.INK, "size": 11},
        "cliponaxis": False,
        "showlegend": False,
    }
    return [common | dots, common | labels]


def _ranges(found: Fit) -> Figure:
    """As multiples of what was assumed, on a scale where half and double are equally far."""
    traces = _range_traces(found, "before", _BEFORE, -_LANE)
    traces += _range_traces(found, "after", _AFTER, _LANE)
    ticks = {"tickvals": _TIMES, "ticktext": [f"×{it:g}" for it in _TIMES]}
    assumed_line = {"type": "line", "x0": 1, "x1": 1, "yref": "paper", "y0": 0, "y1": 1}
    return charts.figure(
        traces,
        xaxis=charts.axis("Times what the model assumed", type="log", **ticks),
        yaxis=row_axis([wording.LABELS[key] for key in found.estimates]),
        showlegend=True,
        margin={"r": 96},  # for the words
        shapes=[assumed_line | {"line": {"color": theme.AXIS, "width": 1}, "layer": "below"}],
    )


def fit_charts(found: Fit) -> list[Chart]:
    """As many as the fit got far enough to have."""
    band = "Nine times in ten, the model falls within the band."
    before = _against(found, found.before, "The model", _BEFORE)
    if not found.after:
        title = "Your records against the model" if found.before else "Your records, by the week"
        note = band if found.before else ""
        return [Chart("before", title, before, note, wide=True)] if found.weeks else []
    after = _against(found, found.after, "The fitted model", _AFTER)
    ranges = "Each bar holds nine chances in ten. A shorter one means that the records taught more."
    timing = "An outbreak can come in any week, so yours may stand above the band."
    drawn = [
        Chart("before", "Before: the model as it was", before, band, height=_HEIGHT),
        Chart("after", "After: fitted to your records", after, timing, height=_HEIGHT),
        Chart(
            "ranges", "What the records changed", _ranges(found), ranges, not found.forecast, 230
        ),
    ]
    if ahead := found.forecast:
        note = (
            f"Fitted only to the weeks before {day_text(ahead.first_date)}, the band held "
            f"{ahead.inside} of the next {ahead.weeks}."
        )
        figure = _against(found, ahead.band, "The forecast", theme.SERIES[0])
        drawn.append(Chart("forecast", "A test: the later weeks, unseen", figure, note, height=230))
    return drawn
