from datetime import date

import numpy as np
import pytest

from components import charts
from components.charts import theme
from components.exports.plotted import Point, headings, points
from delivery_model.core.summary import letter_values

NAME = "A <b>&</b> $x$, and a name that wraps"


def test_lines_give_their_dates_values_and_own_bands():
    lines = [
        charts.Line("Today", [0.1, None], theme.BASELINE),
        charts.Line(NAME, [0.2, 0.3], theme.PLAN, [0.1, 0.2], [0.4, 0.5]),
    ]
    figure = charts.lines(lines, ["2020-03-01", "2020-03-02"], "", "Infectious", share=True)
    first, second = date(2020, 3, 1), date(2020, 3, 2)
    assert points(figure) == [
        Point("Today", first, 0.1),
        Point("Today", second, None),
        Point(NAME, first, 0.2, 0.1, 0.4),
        Point(NAME, second, 0.3, 0.2, 0.5),
    ]
    assert headings(figure)[1:] == ("Infectious", True)


def test_bars_give_their_rows_and_intervals():
    bars = [
        charts.Bars("Today", [4, 8], theme.BASELINE, [3, 6], [6, 9]),
        charts.Bars("Plan", [1, 2], theme.PLAN),
    ]
    assert points(charts.bars(["Cars", NAME], bars, "Cases")) == [
        Point("Today", "Cars", 4, 3, 6),
        Point("Today", NAME, 8, 6, 9),
        Point("Plan", "Cars", 1),
        Point("Plan", NAME, 2),
    ]


def test_boxen_plots_give_their_average_median_and_boxes():
    plot = letter_values(np.arange(41.0) ** 2)
    panels = [charts.Panel(title, [None, plot], ["n/a", "540"]) for title in ("Cases", "Days")]
    found = points(charts.boxen(["Today", "Plan"], panels, theme.ramp(2)))
    assert found[4:] == [
        Point("Days: average", "Plan", pytest.approx(540)),
        Point("Days: typical run (median)", "Plan", 400),
        Point("Days: middle 50% of runs", "Plan", None, 100, 900),
        Point("Days: middle 75% of runs", "Plan", None, 25, 1225),
    ]


def test_a_heatmap_gives_each_cell():
    heatmap = {"type": "heatmap", "x": ["1 day", "2 days"], "y": ["Half"], "z": [[0.1, 0.2]]}
    assert points(charts.figure([heatmap])) == [
        Point("Half", "1 day", 0.1),
        Point("Half", "2 days", 0.2),
    ]
