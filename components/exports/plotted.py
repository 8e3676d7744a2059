"""The numbers in a chart, read back from its figure."""

import html
import re
from collections.abc import Iterator
from datetime import date
from itertools import zip_longest
from typing import Any, NamedTuple

from components.reports.report import Figure

Trace = dict[str, Any]


class Point(NamedTuple):
    """A plotted value, and the ends of its band, interval or box."""

    series: str
    place: str | float | date | None
    value: float | None
    low: float | None = None
    high: float | None = None


def plain(text: object) -> str:
    """The text that Plotly shows for its markup."""
    return html.unescape(re.sub(r"<[^>]*>", "", str(text).replace("<br>", " ")))


def _axis(layout: dict[str, Any], trace: Trace, letter: str) -> dict[str, Any]:
    return layout.get(trace.get(f"{letter}axis", letter).replace(letter, f"{letter}axis"), {})


def _has_rows(layout: dict[str, Any], trace: Trace) -> bool:
    return trace.get("orientation") == "h" or "ticktext" in _axis(layout, trace, "y")


def _place(axis: dict[str, Any], at: Any) -> str | float | date | None:
    """The label of the row that a bar lies in, or else the value on the axis."""
    if isinstance(at, str):
        return date.fromisoformat(at) if re.fullmatch(r"\d{4}-\d\d-\d\d", at) else plain(at)
    ticks = list(zip(axis.get("tickvals", []), axis.get("ticktext", []), strict=False))
    if ticks and at is not None:
        tick, label = min(ticks, key=lambda tick: abs(tick[0] - at))
        return plain(label) if abs(tick - at) < 0.5 else at
    return at


def _pairs(layout: dict[str, Any], trace: Trace) -> list[tuple[Any, Any]]:
    along, across = "yx" if _has_rows(layout, trace) else "xy"
    axis = _axis(layout, trace, along)
    pairs = zip(trace.get(along, []), trace.get(across, []), strict=False)
    return [(_place(axis, at), value) for at, value in pairs]


def _measure(layout: dict[str, Any], trace: Trace) -> str:
    """What the trace's value axis measures."""
    letter = "x" if _has_rows(layout, trace) else "y"
    name = trace.get(f"{letter}axis", letter).replace(letter, f"{letter}axis")
    named = {axis["axis"]: axis["measure"] for axis in layout.get("meta", {}).get("axes", [])}
    return named.get(name) or plain(layout.get(name, {}).get("title", {}).get("text", ""))


def _boxen(layout: dict[str, Any], boxes: Trace, medians: Trace, means: Trace) -> Iterator[Point]:
    measure, rows = _measure(layout, boxes), boxes["y"]
    for row, (place, mean), median in zip(
        means["y"], _pairs(layout, means), medians["x"][::3], strict=True
    ):
        yield Point(f"{measure}: average", place, mean)
        yield Point(f"{measure}: typical run (median)", place, median)
        mine = [index for index, at in enumerate(rows) if at == row]
        for depth, index in enumerate(reversed(mine), 1):
            low, width = boxes["base"][index], boxes["x"][index]
            held = f"middle {100 - 100 / 2**depth:.3g}% of runs"
            yield Point(f"{measure}: {held}", place, None, low, low + width)


def _is_boxen(traces: list[Trace]) -> bool:
    kinds = [(trace.get("type"), trace.get("mode"), "name" in trace) for trace in traces]
    return "base" in traces[0] and kinds == [
        ("bar", None, False),
        ("scatter", "lines", False),
        ("scatter", "markers", False),
    ]


def _band(line: Trace, traces: list[Trace]) -> tuple[list, list]:
    """The ends of the band that has the line's colour."""
    colour = str(line.get("line", {}).get("color"))
    if re.fullmatch(r"#[0-9a-f]{6}", colour):
        tint = "rgba({},{},{},".format(*bytes.fromhex(colour[1:]))
        for band in traces:
            outline = band.get("y", [])
            if band.get("fillcolor", "").startswith(tint) and len(outline) == 2 * len(line["y"]):
                return outline[::-1][: len(line["y"])], outline[: len(line["y"])]
    return [], []


def _shifted(values: list, shifts: list, sign: int) -> list[float | None]:
    pairs = zip(values, shifts, strict=False)
    return [None if None in pair else pair[0] + sign * pair[1] for pair in pairs]


def _series(layout: dict[str, Any], trace: Trace, traces: list[Trace]) -> Iterator[Point]:
    pairs = _pairs(layout, trace)
    places, values = [place for place, _ in pairs], [value for _, value in pairs]
    if (base := trace.get("base")) is not None:  # a floating bar: its value is where it ends
        values = _shifted(values, base if isinstance(base, list) else [base] * len(values), 1)
    lows, highs = _band(trace, traces)
    if errors := trace.get("error_x" if _has_rows(layout, trace) else "error_y"):
        above = errors.get("array", [])
        lows, highs = (
            _shifted(values, errors.get("arrayminus", above), -1),
            _shifted(values, above, 1),
        )
    name = plain(trace.get("name", "")) or _measure(layout, trace)
    for row in zip_longest(places, values, lows, highs):
        if row[0] is not None:
            yield Point(name, *row)


def _cells(layout: dict[str, Any], heatmap: Trace) -> Iterator[Point]:
    across, down = _axis(layout, heatmap, "x"), _axis(layout, heatmap, "y")
    for row, values in zip(heatmap["y"], heatmap["z"], strict=True):
        for column, value in zip(heatmap["x"], values, strict=True):
            yield Point(str(_place(down, row)), _place(across, column), value)


def _is_decoration(trace: Trace) -> bool:
    """Labels, bands (which go with their lines), the arrows of a locked axis, and pictures."""
    return (
        trace.get("mode") == "text"
        or trace.get("meta") == "picture"
        or trace.get("fill") == "toself"
        or trace.get("hoverinfo") == "name"
        or not isinstance(trace.get("x"), list)
        or not isinstance(trace.get("y"), list)
    )


def points(figure: Figure) -> list[Point]:
    """Every plotted value."""
    traces, layout = figure.get("data", []), figure.get("layout", {})
    found: list[Point] = []
    index = 0
    while index < len(traces):
        if _is_boxen(traces[index : index + 3]):
            found += _boxen(layout, *traces[index : index + 3])
            index += 2
        elif traces[index].get("type") == "heatmap":
            found += _cells(layout, traces[index])
        elif not _is_decoration(traces[index]):
            found += _series(layout, traces[index], traces)
        index += 1
    return found


def headings(figure: Figure) -> tuple[str, str, bool]:
    """What the places and the values are, and whether the values are shares."""
    traces, layout = figure.get("data") or [{}], figure.get("layout", {})
    along, across = "yx" if _has_rows(layout, traces[0]) else "xy"
    place = plain(_axis(layout, traces[0], along).get("title", {}).get("text", ""))
    value = "" if _is_boxen(traces[:3]) else _measure(layout, traces[0])
    share = _axis(layout, traces[0], across).get("tickformat", "").endswith("%")
    return place or "At", value or "Value", share
