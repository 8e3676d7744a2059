"""The page's charts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from components import charts
from components.charts import theme
from components.reports.report import Figure
from delivery_model.analysis.sweep import wording
from delivery_model.analysis.sweep.axes import Axis
from delivery_model.core.settings import SHARE
from delivery_model.core.summary import Metric, Summary
from delivery_model.core.wording import raised
from delivery_model.workplace.results import ROUTES

_ROUTE_COLOURS = (*theme.SERIES, theme.WARNING, theme.AXIS)
_CLOSEST_TICKS = 0.06  # of the axis; any closer and their labels would run together


class Series(NamedTuple):
    """One line, with a point for each value along the axis."""

    name: str
    colour: str
    points: Sequence[Summary]
    shown: Sequence[str]  # their means, as the headline rounds them


def along(axis: Axis, x_title: str, series: Sequence[Series], metric: Metric, unit: str) -> Figure:
    """Lines over numbers, or bars for a switch or a choice."""
    drawn = [
        (name, [it.mean for it in at], colour, [_floor(it) for it in at], [it.high for it in at])
        for name, colour, at, _ in series
    ]
    if not axis.is_numeric:
        labels = [f"{x_title}: {wording.value(axis.setting, it)}" for it in axis.values]
        bars = [charts.Bars(*each) for each in drawn]
        return charts.bars([raised(it) for it in labels], bars, unit, metric.is_share)
    lines = [charts.Line(*each, markers=True) for each in drawn]
    figure = charts.lines(lines, axis.values, x_title, unit, metric.is_share)
    ticks = figure["layout"]["xaxis"]
    ticks["tickformat"] = ".4~%" if axis.setting.unit == SHARE else ",.10~f"
    gaps = np.diff(axis.values)
    if len(gaps) and gaps.min() < _CLOSEST_TICKS * gaps.sum():
        ticks.pop("tickvals", None)
    return figure


def _floor(point: Summary) -> float | None:
    """An interval from few runs can reach below what is possible."""
    if point.low is None or (point.mean or 0) < 0:
        return point.low
    return max(point.low, 0)


def on_one_scale(figures: Sequence[Figure]) -> None:
    """Give charts of one outcome the same range, so that they can be read side by side."""
    axes = [it["layout"][it["layout"]["meta"]["axes"][0]["axis"]] for it in figures]
    span = [min(it["range"][0] for it in axes), max(it["range"][1] for it in axes)]
    for each in axes:
        each["range"] = list(span)


def by_route(rows: Sequence[tuple[str, np.ndarray]]) -> Figure:
    """A stacked bar for each row. A route has the same colour in every chart."""
    labels = [label for label, _ in rows]
    means = np.array([row for _, row in rows]).reshape(len(rows), len(ROUTES))
    series = [
        charts.Bars(name, column.tolist(), colour)
        for name, column, colour in zip(ROUTES.values(), means.T, _ROUTE_COLOURS, strict=True)
        if column.any()
    ]
    series = series or [charts.Bars("None", [0] * len(rows), theme.AXIS)]
    figure = charts.bars(labels, series, "Infections caught at work", stacked=True)
    figure["layout"]["showlegend"] = True
    figure["layout"]["legend"] |= {"entrywidth": 120}
    return figure
