"""Chains of infection over time, above the number of people off."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from components.charts import theme
from components.charts.base import axis, escape, figure
from components.charts.line_chart import x_axis
from components.reports.report import Figure

_STRIP = 0.17  # of the height, for people off
_NAMED_ROWS = 14  # more names than this would overlap


@dataclass(frozen=True)
class Dot:
    """One infection. Each has a row of its own, from the top down."""

    day: int  # an index into the days
    group: str
    name: str
    story: Sequence[str]  # lines shown on hovering
    source: int | None = None  # a row


def _links(dots: Sequence[Dot], x: list) -> dict[str, Any]:
    """Along the source's row until the day, and then down to the person who caught it."""
    across: list = []
    down: list = []
    for row, dot in enumerate(dots):
        if dot.source is not None:
            across += [x[dots[dot.source].day], x[dot.day], x[dot.day], None]
            down += [dot.source, dot.source, row, None]
    line = {"color": theme.AXIS, "width": 1}
    return {
        "mode": "lines",
        "x": across,
        "y": down,
        "line": line,
        "hoverinfo": "skip",
        "showlegend": False,
    }


def _group(
    dots: Sequence[Dot], x: list, name: str, colour: str | None, rows: int
) -> dict[str, Any]:
    own = [(row, dot) for row, dot in enumerate(dots) if dot.group == name]
    marker = {"color": colour or "#ffffff", "size": 9 if rows < 40 else 6 if rows < 200 else 4}
    return {
        "mode": "markers+text" if rows <= _NAMED_ROWS else "markers",
        "name": escape(name),
        # An empty group keeps its place in the legend, so that the charts line up.
        "x": [x[dot.day] for _, dot in own] or [None],
        "y": [row for row, _ in own] or [None],
        "text": [escape(dot.name) for _, dot in own],
        "textposition": [_side(dot, len(x)) for _, dot in own],
        "textfont": {"size": 10.5, "color": theme.MUTED},
        "customdata": ["<br>".join(map(escape, dot.story)) for _, dot in own],
        "hovertemplate": "%{customdata}<extra></extra>",
        "marker": marker | {"line": {"color": theme.INK, "width": 0 if colour else 1}},
        "cliponaxis": False,
    }


def _side(dot: Dot, days: int) -> str:
    """A first case's line leaves to the right, so its name goes on the left if there is room."""
    return (
        "middle left" if dot.day > (0.25 if dot.source is None else 0.8) * days else "middle right"
    )


def tree(
    dots: Sequence[Dot],
    colours: dict[str, str | None],
    rows: int,
    off: Sequence[int],
    most_off: int,
    days: tuple[list, str],
    colour: str,
) -> Figure:
    """`rows` and `most_off` set the scales. A group with no colour is drawn hollow."""
    x, x_title = days
    picture = [_links(dots, x), *(_group(dots, x, *each, rows) for each in colours.items())]
    strip = {
        "type": "scatter",
        "mode": "lines",
        "name": "People off",
        "x": x[: len(off)],
        "y": list(off),
        "line": {"color": colour, "width": 1.5, "shape": "hvh"},
        "fill": "tozeroy",
        "fillcolor": theme.tint(colour, 0.2),
        "hovertemplate": "%{x}: %{y:,} off<extra></extra>",
        "showlegend": False,
    }
    shown = [{"type": "scatter", "yaxis": "y2", "meta": "picture"} | trace for trace in picture]
    name = {"xref": "paper", "yref": "paper", "x": 0, "y": _STRIP, "yanchor": "bottom"}
    drawn = figure(
        [strip, *shown],
        xaxis=x_axis(x, x_title) | {"range": [x[0], x[-1]]},
        yaxis=axis(
            domain=[0, _STRIP], range=[0, 1.05 * max(most_off, 1)], tickvals=[0, max(most_off, 1)]
        ),
        yaxis2=axis(domain=[_STRIP + 0.09, 1], range=[rows - 0.5, -1], visible=False),
        annotations=[name | {"text": "People off", "showarrow": False, "font": {"size": 11}}],
        showlegend=True,
    )
    drawn["layout"]["legend"] |= {
        "itemsizing": "constant",
        "font": {"color": theme.INK, "size": 11},
    }
    return drawn
