"""Bars, side by side or stacked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from components.charts import theme
from components.charts.base import Values, escape, figure, lockable, rounded, row_axis, value_axis
from components.reports.report import Figure
from delivery_model.core import wording

_ROOM_FOR_LABELS = 1.14


@dataclass(frozen=True)
class Bars:
    """One bar for each category, and perhaps its interval."""

    name: str
    values: Values
    colour: str
    low: Values | None = None
    high: Values | None = None


def _ends(item: Bars) -> list[float]:
    """How far each bar reaches, with its interval."""
    highs = item.values if item.high is None else item.high
    pairs = zip(rounded(item.values), rounded(highs), strict=True)
    return [max(value or 0, high or 0) for value, high in pairs]


def _texts(item: Bars, share: bool) -> list[str]:
    show = wording.percent if share else wording.number
    if item.low is None or item.high is None:
        return [show(value, figures=2 if abs(value or 0) < 100 else 3) for value in item.values]
    return [
        show(value, 0 if low is None or high is None else (high - low) / 2)
        for value, low, high in zip(item.values, item.low, item.high, strict=True)
    ]


def _bar(item: Bars, rows: list[float], width: float, share: bool) -> dict[str, Any]:
    trace: dict[str, Any] = {
        "type": "bar",
        "orientation": "h",
        "name": escape(item.name),
        "x": rounded(item.values),
        "y": rows,
        "width": width,
        "marker": {"color": item.colour},
        "customdata": _texts(item, share),
        "hovertemplate": "%{fullData.name}: %{customdata}<extra></extra>",
    }
    if item.low is not None and item.high is not None:
        above, below = (
            rounded(
                None if end is None or value is None else abs(end - value)
                for end, value in zip(ends, item.values, strict=True)
            )
            for ends in (item.high, item.low)
        )
        style = {"color": theme.INK, "thickness": 1, "width": 2}
        trace["error_x"] = {"array": above, "arrayminus": below, **style}
    return trace


def _labels(ends: list[float], rows: list[float], texts: list[str]) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "text",
        "x": ends,
        "y": rows,
        "text": [f"\u00a0{text}" for text in texts],
        "textposition": "middle right",
        "textfont": {"color": theme.INK, "size": 11},
        "hoverinfo": "skip",
        "showlegend": False,
    }


def bars(
    categories: Sequence[str],
    series: Sequence[Bars],
    title: str = "",
    share: bool = False,
    stacked: bool = False,
    widest_label: int = 32,
) -> Figure:
    """Horizontal bars, each with its value at its end."""
    lanes = 1 if stacked else len(series)
    width = min(0.76 / lanes, 0.6)
    traces, labels, peaks = [], [], []
    for lane, item in enumerate(series):
        shift = 0 if stacked else (lane - (lanes - 1) / 2) * width
        rows = [round(row + shift, 3) for row in range(len(categories))]
        traces.append(_bar(item, rows, 0.92 * width, share))
        labels.append(_labels(_ends(item), rows, _texts(item, share)))
        peaks += list(zip(rows, _ends(item), strict=True))
    if stacked:
        totals = [sum(parts) for parts in zip(*map(_ends, series), strict=True)]
        labels = [_labels(totals, rows, _texts(Bars("", totals, ""), share))]
        peaks = list(zip(rows, totals, strict=True))
    reach = max((end for _, end in peaks), default=0)
    lows = (rounded(item.values if item.low is None else item.low) for item in series)
    least = min((value for values in lows for value in values if value is not None), default=0)
    drawn = figure(
        traces + labels,
        xaxis=value_axis(
            title, _ROOM_FOR_LABELS * reach, share, least if least < -reach / 50 else 0
        ),
        yaxis=row_axis(categories, widest_label),
        barmode="relative" if stacked else "overlay",
        showlegend=len(series) > 1,
        meta={"axes": [lockable("xaxis", title, peaks)]},
    )
    drawn["layout"]["legend"] |= {"traceorder": "normal"}
    return drawn
