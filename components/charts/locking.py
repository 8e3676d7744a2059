"""Axes that stay put from one answer to the next, so that two screenshots compare."""

import math
from dataclasses import replace
from typing import Any

from components.charts import theme
from components.reports.report import Chart, Report

Locks = dict[str, list[float]]  # a range for each "<chart key>/<what the axis measures>"

_MOST_LOCKS = 100


def read_locks(sent: object) -> Locks:
    """The usable ranges among those that a browser sent."""

    def usable(span: object) -> bool:
        if not isinstance(span, list) or len(span) != 2:
            return False
        numbers = all(isinstance(end, int | float) and abs(end) < math.inf for end in span)
        return numbers and -1e15 < span[0] < span[1] < 1e15

    items = list(sent.items())[:_MOST_LOCKS] if isinstance(sent, dict) else []
    return {name: span for name, span in items if usable(span)}


def _flags(name: str, edge: float, places: list[Any]) -> dict[str, Any]:
    """An arrow at the edge, wherever values run past it."""
    along, across = ("x", "y") if name.startswith("x") else ("y", "x")
    symbol = "triangle-right" if along == "x" else "triangle-up"
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "Past the locked axis",
        along: [edge] * len(places),
        across: places,
        f"{along}axis": name.replace("axis", ""),
        "marker": {"symbol": symbol, "size": 12, "color": theme.WARNING},
        "cliponaxis": False,
        "hoverinfo": "name",
        "showlegend": False,
    }


def _locked_chart(chart: Chart, locks: Locks) -> Chart:
    layout, flags = dict(chart.figure["layout"]), []
    for axis in layout.get("meta", {}).get("axes", []):
        if span := locks.get(f"{chart.key}/{axis['measure']}"):
            layout[axis["axis"]] = layout[axis["axis"]] | {"range": span}
            if past := [place for place, value in axis["peaks"] if value > span[1]]:
                flags.append(_flags(axis["axis"], span[1], past))
    warning = "Red arrows mark values past the locked axis. " if flags else ""
    return replace(
        chart,
        figure={"data": chart.figure["data"] + flags, "layout": layout},
        note=warning + chart.note,
    )


def locked(report: Report, locks: Locks) -> Report:
    """The report with those axes fixed, and with any values past them flagged."""
    if not locks:
        return report
    return replace(report, charts=[_locked_chart(chart, locks) for chart in report.charts])
