"""What all charts have in common."""

import html
import math
import textwrap
from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

from components.charts import theme
from components.reports.report import Figure
from delivery_model.scenario.curve import Curve

LEGEND = {
    "orientation": "h",
    "x": 0,
    "xref": "container",
    "y": 1,
    "yref": "container",
    "yanchor": "top",
    "bgcolor": "rgba(0,0,0,0)",
    "itemclick": False,
    "itemdoubleclick": False,
}
Values = Sequence[float | None]


def escape(text: str) -> str:
    """Text that Plotly will show as it is, and not read as markup, maths or a template."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def wrapped(text: str, width: int = 26) -> str:
    """A label on as many lines as it needs, so that it lies flat and is never cut."""
    return "<br>".join(escape(line) for line in textwrap.wrap(text, width))


def rounded(values: Iterable[float | None]) -> list[float | None]:
    """Five significant figures, which keeps an answer small. A missing value stays missing."""
    return [None if v is None or not math.isfinite(v) else float(f"{v:.5g}") for v in values]


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    """An axis with flat labels and room for them."""
    name = {"text": escape(title), "font": {"size": 12}, "standoff": 8}
    return {
        **({"title": name} if title else {}),  # an empty one would still take a line
        "automargin": True,
        "fixedrange": True,
        "tickangle": 0,
        "gridcolor": theme.GRID,
        "zerolinecolor": theme.AXIS,
        "separatethousands": True,
        "exponentformat": "none",
        "ticklabelstandoff": 4,
    } | more


def value_axis(title: str, reach: float, share: bool = False, least: float = 0) -> dict[str, Any]:
    """An axis from zero to a little past `reach`. When all is zero it still has a scale."""
    top = reach if reach > 0 else (0.01 if share else 1)
    span = [1.05 * least if least < 0 else -0.025 * top, 1.05 * top]
    return axis(title, range=span, nticks=6, tickformat=".4~%" if share else ",.6~f")


def row_axis(labels: Sequence[str], widest: int = 32) -> dict[str, Any]:
    """An axis of named rows, from the top down. Rows are numbered, since two may share a name."""
    width = min(max(26, max(map(len, labels), default=0) // 2 + 8), widest)  # aims at two lines
    return axis(
        tickvals=list(range(len(labels))),
        ticktext=[wrapped(label, width) for label in labels],
        tickfont={"color": theme.INK},
        range=[len(labels) - 0.5, -0.5],
        ticklabeloverflow="allow",  # there is room, and Plotly is slow to make sure
        showgrid=False,
        zeroline=False,
    )


def _margins(layout: dict[str, Any]) -> dict[str, int]:
    """Room enough for most labels. Plotly makes more if need be, but must then draw twice."""
    lines = (
        it for text in layout.get("yaxis", {}).get("ticktext", ()) for it in text.split("<br>")
    )
    letters = max((len(html.unescape(line)) for line in lines), default=0)
    below = layout.get("xaxis", {})
    return {
        "l": max(52, 8 * math.ceil((5.7 * letters + 32) / 8)),
        "r": 8,
        "t": 37 if layout.get("showlegend") else 8,
        "b": (56 if "ticks" in below else 46) if "title" in below else 36,
    }


def figure(traces: Sequence[dict[str, Any]], **layout: Any) -> Figure:
    """A figure in the theme."""
    themed = {
        "font": {"family": theme.FONT, "size": 12, "color": theme.MUTED},
        "paper_bgcolor": "#ffffff",
        "plot_bgcolor": "#ffffff",
        "legend": LEGEND | {"font": {"color": theme.INK, "size": 11.5}},
        "hovermode": "closest",
        "hoverlabel": {
            "bgcolor": "#ffffff",
            "bordercolor": theme.AXIS,
            "align": "left",
            "font": {"family": theme.FONT, "size": 12, "color": theme.INK},
        },
        "dragmode": False,
    }
    margin = _margins(layout) | layout.get("margin", {})
    return {"data": list(traces), "layout": themed | layout | {"margin": margin}}


def lockable(name: str, measure: str, peaks: Iterable[tuple[Any, float]]) -> dict[str, Any]:
    """For `layout.meta.axes`: what an axis measures, and where and how far its values reach."""
    return {"axis": name, "measure": measure, "peaks": [list(peak) for peak in peaks]}


def days_axis(curve: Curve | None, days: int) -> tuple[list[str] | list[int], str]:
    """The x values of a chart by day, and the name of its axis. Undated days count from 1."""
    if curve is None or curve.first_date is None:
        return list(range(1, days + 1)), "Day"
    return [(curve.first_date + timedelta(day)).isoformat() for day in range(days)], ""
