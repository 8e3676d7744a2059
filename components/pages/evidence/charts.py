"""Seen against predicted: everyday figures on the left, and famous events on the right."""

from collections.abc import Sequence
from math import log10
from typing import Any

from components.charts import theme
from components.charts.base import axis, escape, figure, rounded
from components.reports.report import Figure
from delivery_model.analysis.validate import wording
from delivery_model.analysis.validate.checks import Check
from delivery_model.analysis.validate.real_life import RealLife

Trace = dict[str, Any]
Row = tuple[str, Sequence[Check]]  # one with no checks is a heading

_AGREES = {"color": theme.SERIES[0], "symbol": "circle", "size": 9}
_MISSES = {"color": theme.WARNING, "symbol": "x", "size": 9}
_NO_MEASURES = {"color": theme.MUTED, "symbol": "circle-open", "size": 7}
_SEEN = {"color": theme.INK, "symbol": "diamond", "size": 9, "line": {"color": "#fff", "width": 1}}
_EVEN, _UNEVEN = theme.tint(theme.PLAN, 0.62), theme.tint(theme.PLAN, 0.24)
_MULTIPLES = {1 / 10: "÷10", 1 / 3: "÷3", 1: "as seen", 3: "×3", 10: "×10", 30: "×30"}
_LEFT, _RIGHT = (0.2, 0.44), (0.745, 0.93)  # each leaves room for its labels and figures
_RIGHT_TITLE = 0.58


def _rows(found: RealLife) -> list[Row]:
    return [
        ("Typical outbreak: cases", ()),
        *((check.figure, [check]) for check in found.sectors),
        ("Traced contacts infected", ()),
        *((check.figure, [check]) for check in (*found.teams, *found.housemates)),
        ("Flu", ()),
        (f"Caught at work, {len(found.flu_at_work)} templates", found.flu_at_work),
        ("Working time lost", found.flu_absence),
        ("Days saved by 100 jabs", found.flu_jabs),
    ]


def _span(values: Sequence[float | None], is_share: bool) -> str:
    ordered = sorted(value or 0 for value in values)
    ends = dict.fromkeys(wording.shown(end, is_share, 2 + (end >= 100)) for end in ordered)
    low, high = next(iter(ends)), next(reversed(ends))
    return low if low == high else f"{low.removesuffix('%')}–{high}"


def _figures(checks: Sequence[Check]) -> str:
    is_share = checks[0].is_share
    ours, seen = [it.ours for it in checks], [it.published for it in checks]
    return f"{_span(ours, is_share)} \u2009v\u2009 <b>{_span(seen, is_share)}</b>"


def _text(text: str, x: float, y: float, yref: str, **more: Any) -> dict[str, Any]:
    place = {"xref": "paper", "x": x, "xanchor": "left", "yref": yref, "y": y}
    font = {"size": 11.5, "color": theme.INK}
    return place | {"text": text, "showarrow": False, "font": font} | more


def _key(name: str, marker: dict[str, Any], legend: str) -> Trace:
    """An entry in a legend. The traces themselves have longer names, for the workbook."""
    nothing = {"type": "scatter", "mode": "markers", "x": [None], "y": [None]}
    return nothing | {"name": name, "marker": marker, "legend": legend}


def _multiples(name: str, placed: Sequence[tuple[int, Check]], marker: dict[str, Any]) -> Trace:
    cells = [wording.cells(check) for _, check in placed]
    return {
        "type": "scatter",
        "mode": "markers",
        "name": f"The model as a multiple of what was seen: {name}",
        "x": rounded(check.ratio for _, check in placed),
        "y": [row for row, _ in placed],
        "marker": marker,
        "customdata": [escape(f"{it[0]}: {it[2]} in the model, {it[1]} seen") for it in cells],
        "hovertemplate": "%{customdata}<extra></extra>",
        "showlegend": False,
    }


def _everyday(found: RealLife, rows: Sequence[Row]) -> list[Trace]:
    placed = [(row, check) for row, (_, checks) in enumerate(rows) for check in checks]
    agreeing = [it for it in placed if it[1].verdict == "agrees"]
    return [
        _multiples("no measures", [*enumerate(found.sectors_with_no_measures, 1)], _NO_MEASURES),
        _multiples("agrees", agreeing, _AGREES),
        _multiples("misses", [it for it in placed if it not in agreeing], _MISSES),
        _key("Agrees", _AGREES, "legend"),
        _key("Too high or low", _MISSES, "legend"),
        _key("If the site had no measures", _NO_MEASURES, "legend"),
    ]


def _events(name: str, checks: Sequence[Check], seen: bool = False) -> Trace:
    cells = [wording.cells(check) for check in checks]
    told = [f"{it[1]} seen" if seen else f"{name}: {it[2]}. As many: {it[4]}" for it in cells]
    return {
        "name": f"Per cent infected: {name.lower()}",
        "x": rounded(
            100 * ((it.published if seen else it.ours) or 0) / it.tail.people
            for it in checks
            if it.tail
        ),
        "y": list(range(len(checks))),
        "xaxis": "x2",
        "yaxis": "y2",
        "customdata": [escape(text) for text in told],
        "hovertemplate": "%{customdata}<extra></extra>",
        "showlegend": False,
    }


def _famous(found: RealLife) -> list[Trace]:
    bar, square = {"type": "bar", "orientation": "h"}, {"symbol": "square", "size": 11}
    return [
        _events("Rare worst, uneven cases", found.famous_uneven)
        | bar
        | {"marker": {"color": _UNEVEN}, "width": 0.7},
        _events("Rare worst, even cases", found.famous_even)
        | bar
        | {"marker": {"color": _EVEN}, "width": 0.3},
        _events("Seen", found.famous_even, seen=True)
        | {"type": "scatter", "mode": "markers", "marker": _SEEN},
        _key("Seen", _SEEN, "legend2"),
        _key("Worst in 1,000 runs", square | {"color": _EVEN}, "legend2"),
        _key("With uneven cases", square | {"color": _UNEVEN}, "legend2"),
    ]


def _possible(even: Check, uneven: Check) -> str:
    words = {
        (True, True): "Yes",
        (False, True): "If uneven",
        (True, False): "If even",
        (False, False): "No",
    }[even.verdict == "agrees", uneven.verdict == "agrees"]
    return words if words == "Yes" else f'<span style="color:{theme.WARNING}">{words}</span>'


def _labels(labels: Sequence[str], anchor: str) -> dict[str, Any]:
    rows: Trace = {"tickvals": list(range(len(labels))), "range": [len(labels) - 0.5, -0.5]}
    plain: Trace = {"showgrid": False, "zeroline": False, "automargin": False, "anchor": anchor}
    return axis(ticktext=labels, tickfont={"color": theme.INK, "size": 11.5}, **rows, **plain)


def seen_against_predicted(found: RealLife) -> Figure:
    """An everyday figure should lie near the line. A famous event need only lie within a bar."""
    rows, events = _rows(found), list(zip(found.famous_even, found.famous_uneven, strict=True))
    above: Trace = {"yref": "paper", "y": 1, "yanchor": "bottom"}
    notes = [
        _text("<b>Everyday figures: is the model near?</b>", 0, yshift=22, **above),
        _text("<b>Famous events: can the model reach them?</b>", _RIGHT_TITLE, yshift=22, **above),
        _text("Model \u2009v\u2009 <b>seen</b>", _LEFT[1], 0, "y"),
        *(_text(_figures(it), _LEFT[1], row, "y") for row, (_, it) in enumerate(rows) if it),
        *(_text(_possible(*it), _RIGHT[1], row, "y2", xshift=4) for row, it in enumerate(events)),
    ]
    line = {"type": "line", "x0": 1, "x1": 1, "yref": "paper", "y0": 0, "y1": 1}
    multiples: Trace = {"tickvals": list(_MULTIPLES), "ticktext": list(_MULTIPLES.values())}
    reach = [
        log10(it.ratio) for it in (*found.everyday, *found.sectors_with_no_measures) if it.ratio
    ]
    drawn = figure(
        [*_everyday(found, rows), *_famous(found)],
        xaxis=axis(
            type="log", range=[min(reach) - 0.15, max(reach) + 0.15], domain=_LEFT, **multiples
        ),
        yaxis=_labels([escape(it) if checks else f"<b>{it}</b>" for it, checks in rows], "x"),
        xaxis2=axis(
            range=[0, 100],
            domain=_RIGHT,
            anchor="y2",
            tickvals=[0, 50, 100],
            ticktext=["0", "50% infected", "All"],
        ),
        yaxis2=_labels([escape(even.figure) for even, _ in events], "x2"),
        annotations=notes,
        shapes=[line | {"line": {"color": theme.INK, "width": 1}}],
        barmode="overlay",
        margin={"l": 0, "r": 0, "t": 42, "b": 22, "autoexpand": False},
    )
    layout = drawn["layout"]
    layout["legend"] |= above | {"xref": "paper"}
    layout["legend2"] = layout["legend"] | {"x": _RIGHT_TITLE}
    return drawn
