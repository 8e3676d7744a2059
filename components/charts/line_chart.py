"""Lines, with their bands, limits and marks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from components.charts import theme
from components.charts.bar_chart import _ROOM_FOR_LABELS
from components.charts.base import (
    Values,
    axis,
    escape,
    figure,
    lockable,
    rounded,
    value_axis,
)
from components.reports.report import Figure
from delivery_model.core import wording

_DAY_MS = 86_400_000
_FAR = 2.5  # a limit so many times higher than the lines would flatten them


@dataclass(frozen=True)
class Line:
    """A line, and perhaps a band around it."""

    name: str
    y: Values
    colour: str
    low: Values | None = None
    high: Values | None = None
    dash: str = "solid"
    markers: bool = False


def _band(line: Line, x: list) -> list[dict[str, Any]]:
    if line.low is None or line.high is None:
        return []
    return [
        {
            "type": "scatter",
            "mode": "none",
            "x": x + x[::-1],
            "y": rounded(line.high) + rounded(line.low)[::-1],
            "fill": "toself",
            "fillcolor": theme.translucent(line.colour, 0.15),
            "hoverinfo": "skip",
            "showlegend": False,
        }
    ]


def _line(line: Line, x: list, share: bool) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "lines+markers" if line.markers or len(x) == 1 else "lines",
        "name": escape(line.name),
        "x": x,
        "y": line.y,
        "line": {"color": line.colour, "width": 2.25, "dash": line.dash},
        "hovertemplate": "%{y:.2~p}" if share else "%{y:,.3~r}",
    }


def x_axis(x: list, title: str) -> dict[str, Any]:
    """An axis of numbers or of ISO dates."""
    plain = axis(title, showgrid=False, zeroline=False, ticks="outside", tickcolor=theme.AXIS)
    if not x or not isinstance(x[0], str):
        return plain | ({"tickvals": x} if len(x) <= 8 else {"nticks": 7})
    ticks = {"dtick": _DAY_MS * (1 + len(x) // 4)} if len(x) < 10 else {"nticks": 5}
    return plain | ticks | {"type": "date", "tickformat": "%-d %b", "hoverformat": "%a %-d %b %Y"}


def _limit(value: float, label: str) -> dict[str, Any]:
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": value, "y1": value}
    text = {"text": escape(label), "textposition": "end", "font": {"color": theme.INK, "size": 11}}
    line = {"color": theme.INK, "width": 1, "dash": "dash"}
    return {"type": "line", **across, "line": line, "label": text | {"yanchor": "bottom"}}


def _off_the_top(value: float, label: str) -> dict[str, Any]:
    corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "yanchor": "bottom"}
    text = escape(f"↑ {label}: {wording.number(value)}, off the top")
    return corner | {"text": text, "showarrow": False, "font": {"color": theme.INK, "size": 11}}


def _mark(x: list, at: float | str, label: str) -> dict[str, Any]:
    down = {"yref": "paper", "y0": 0, "y1": 1, "x0": at, "x1": at}
    text = {"text": escape(f" {label} "), "textposition": "end", "textangle": 0}
    text |= {"xanchor": "left" if 2 * x.index(at) < len(x) else "right", "yanchor": "top"}
    font = {"font": {"color": theme.INK, "size": 11}}
    return {"type": "line", **down, "line": {"color": theme.INK, "width": 1}, "label": text | font}


def _peak(line: Line, x: list) -> tuple[Any, float]:
    high = [] if line.high is None else [rounded(line.high)]
    tops = [zip(x, y, strict=True) for y in (line.y, *high)]
    points = [(at, value) for top in tops for at, value in top if value is not None]
    return max(points, key=lambda point: point[1], default=(None, 0.0))


def lines(
    series: Sequence[Line],
    x: Sequence[float] | Sequence[str],
    x_title: str = "",
    y_title: str = "",
    share: bool = False,
    limit: tuple[float, str] | None = None,
    mark: tuple[float | str, str] | None = None,
) -> Figure:
    """Lines over numbers or ISO dates. The y axis is named above it, where the name lies flat."""
    along = [at if isinstance(at, str) else float(at) for at in x]
    series = [replace(it, y=rounded(it.y)) for it in series]
    peaks = [_peak(line, along) for line in series]
    reach = max(value for _, value in peaks) if peaks else 0
    far_above = limit if mark and limit and 0 < _FAR * reach < limit[0] else None
    limit = None if far_above else limit
    reach = max(reach, 1.1 * limit[0] if limit else 0) * (_ROOM_FOR_LABELS if mark else 1)
    least = min((v for line in series for v in line.y if v is not None), default=0)
    traces = [band for line in series for band in _band(line, along)]
    traces += [_line(line, along, share) for line in series]
    name = {"text": escape(y_title), "font": {"size": 12, "color": theme.MUTED}, "side": "top"}
    drawn = figure(
        traces,
        xaxis=x_axis(along, x_title),
        yaxis=value_axis("", reach, share, least) | {"automargin": "left"},
        margin={"t": 53} if y_title else {},
        hovermode="x unified",
        showlegend=True,
        shapes=([_limit(*limit)] if limit else []) + ([_mark(along, *mark)] if mark else []),
        meta={"axes": [lockable("yaxis", y_title, peaks)]},
    )
    drawn["layout"]["legend"] |= {"title": name}
    if far_above:
        drawn["layout"]["annotations"] = [_off_the_top(*far_above)]
    if along and not isinstance(along[-1], str):
        drawn["layout"]["margin"]["r"] = 18  # Plotly hides a last label that would overhang
    return drawn
