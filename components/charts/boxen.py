"""Letter-value plots, one a row, in panels that share their rows' labels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from components.charts import theme
from components.charts.base import escape, figure, lockable, rounded, row_axis, value_axis
from components.reports.report import Figure
from delivery_model.core import wording
from delivery_model.core.summary import LetterValues

HOW_TO_READ = (
    "Half the time, the result is in the tallest box. Thinner boxes are rarer. "
    "The line is typical, ◆ the average."
)

_TALLEST = 0.74  # of a row
_SHRINK = 0.7
_FIGURES_WIDTH = 0.18  # of a panel, kept for the column of means
_FEWEST_ROWS = 4  # so that one or two plots are not stretched over the whole height


@dataclass(frozen=True)
class Panel:
    """One outcome: a plot for each row, and its mean as it should be printed."""

    title: str
    plots: Sequence[LetterValues | None]
    means: Sequence[str]


def _hover(label: str, plot: LetterValues, mean: str) -> str:
    def span(box: int) -> str:
        return f"{wording.number(plot.lows[box])} to {wording.number(plot.highs[box])}"

    runs = 2 ** len(plot.lows)
    lines = [
        f"<b>{escape(label)}</b>",
        f"Average: {escape(mean)}",
        f"Typical run: {wording.number(plot.median)}",
        f"Half of runs: {span(0)}",
        *([f"{runs - 1} runs in {runs}: {span(-1)}"] if runs > 2 else []),
        f"1 run in 10 is worse than {wording.number(plot.q90)}",
        f"Worst run: {wording.number(plot.maximum)}",
    ]
    return "<br>".join(lines)


def _boxes(plots: dict[int, LetterValues], colours: Sequence[str]) -> dict[str, Any]:
    """The outer boxes come first, so that the inner ones lie on top."""
    boxes = [
        (row, depth, plot.lows[depth], plot.highs[depth])
        for row, plot in plots.items()
        for depth in reversed(range(len(plot.lows)))
    ]
    return {
        "type": "bar",
        "orientation": "h",
        "y": [row for row, *_ in boxes],
        "base": rounded(low for *_, low, _ in boxes),
        "x": rounded(high - low for *_, low, high in boxes),
        "width": rounded(_TALLEST * _SHRINK**depth for _, depth, *_ in boxes),
        "marker": {
            "color": [theme.tint(colours[row], 0.9 * 0.8**depth) for row, depth, *_ in boxes],
            "line": {"width": 0},
        },
        "hoverinfo": "skip",
    }


def _medians(plots: dict[int, LetterValues]) -> dict[str, Any]:
    """A line of full height, which also shows a step whose every run is zero."""
    half = _TALLEST / 2
    return {
        "type": "scatter",
        "mode": "lines",
        "x": rounded(x for plot in plots.values() for x in (plot.median, plot.median, None)),
        "y": rounded(y for row in plots for y in (row - half, row + half, None)),
        "line": {"color": theme.INK, "width": 1.75},
        "hoverinfo": "skip",
    }


def _means(plots: dict[int, LetterValues], hovers: list[str]) -> dict[str, Any]:
    outline = {"color": "#ffffff", "width": 1.25}
    return {
        "type": "scatter",
        "mode": "markers",
        "x": rounded(plot.mean for plot in plots.values()),
        "y": list(plots),
        "marker": {"symbol": "diamond", "size": 9, "color": theme.INK, "line": outline},
        "hovertext": hovers,
        "hoverinfo": "text",
        "cliponaxis": False,
    }


def _figures(means: Sequence[str]) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "text",
        "x": [0] * len(means),
        "y": list(range(len(means))),
        "text": [f"{escape(mean)}\u00a0\u00a0\u00a0" for mean in means],
        "textposition": "middle left",
        "textfont": {"color": theme.INK, "weight": 600},
        "hoverinfo": "skip",
        "cliponaxis": False,
    }


def _heading(title: str, start: float) -> dict[str, Any]:
    place = {"xref": "paper", "yref": "paper", "x": start, "y": 1}
    font = {"size": 12.5, "color": theme.INK, "weight": 600}
    anchors = {"xanchor": "left", "yanchor": "bottom", "showarrow": False}
    return {"text": escape(title), "font": font, **place, **anchors}


def boxen(labels: Sequence[str], panels: Sequence[Panel], colours: Sequence[str]) -> Figure:
    """Horizontal letter-value plots. A row with no runs to show has only its text, "n/a"."""
    traces: list[dict[str, Any]] = []
    layout: dict[str, Any] = {"annotations": [], "meta": {"axes": []}}
    for index, panel in enumerate(panels):
        plots = {row: plot for row, plot in enumerate(panel.plots) if plot is not None}
        hovers = [_hover(labels[row], plot, panel.means[row]) for row, plot in plots.items()]
        peaks = [(row, max(plot.highs[-1], plot.mean)) for row, plot in plots.items()]
        split, end = ((index + at) / len(panels) for at in (_FIGURES_WIDTH, 1))
        scale = str(index + 1) if index else ""
        marks = [_medians(plots), _means(plots, hovers), _figures(panel.means)]
        drawn = [_boxes(plots, colours), *marks]
        traces += [trace | {"xaxis": f"x{scale}"} for trace in drawn]
        reach = max((peak for _, peak in peaks), default=0)
        layout[f"xaxis{scale}"] = value_axis("", reach) | {"domain": [split, end], "nticks": 5}
        layout["annotations"].append(_heading(panel.title, split))
        layout["meta"]["axes"].append(lockable(f"xaxis{scale}", panel.title, peaks))
    spare = max(0, _FEWEST_ROWS - len(labels)) / 2
    rows = {"anchor": "free", "position": 0, "range": [len(labels) - 0.5 + spare, -0.5 - spare]}
    return figure(
        traces,
        yaxis=row_axis(labels) | rows,
        margin={"r": 12, "t": 26},
        barmode="overlay",
        showlegend=False,
        hoverdistance=120,
        **layout,
    )
