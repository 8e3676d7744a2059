import numpy as np
import plotly.graph_objects as go
import pytest

from components import charts
from components.charts import theme
from components.charts.locking import locked, read_locks
from components.reports.report import Chart, Report
from delivery_model.core.summary import letter_values

MARKUP = "<b>$x$ %{y}</b>"


def boxen(*samples):
    panel = charts.Panel("Cases", [letter_values(runs) for runs in samples], ["0"] * len(samples))
    return charts.boxen(["Step"] * len(samples), [panel], theme.ramp(len(samples)))


def test_boxes_are_the_letter_values():
    boxes, medians, means, _ = boxen(np.arange(1025))["data"]
    spans = [(low, low + size) for low, size in zip(boxes["base"], boxes["x"], strict=True)]
    assert spans[::-1][:3] == [(256, 768), (128, 896), (64, 960)]
    assert boxes["width"] == sorted(boxes["width"])
    assert (medians["x"][0], means["x"]) == (512, [512])


def test_a_step_of_zeros_reads_as_zero_and_a_missing_one_has_no_marks():
    figure = boxen(np.zeros(100), np.full(100, np.nan))
    _, medians, means, _ = figure["data"]
    assert (means["x"], means["y"], medians["x"]) == ([0], [0], [0, 0, None])
    low, high = figure["layout"]["xaxis"]["range"]
    assert low < 0 < high


@pytest.mark.parametrize(
    "figure",
    [
        charts.boxen([MARKUP], [charts.Panel(MARKUP, [letter_values([1])], [MARKUP])], ["#000000"]),
        charts.bars([MARKUP], [charts.Bars(MARKUP, [None], theme.PLAN, [None], [None])], MARKUP),
        charts.bars([MARKUP], [charts.Bars(MARKUP, [1], theme.PLAN)] * 2, stacked=True),
        charts.lines(
            [charts.Line(MARKUP, [1, np.nan], theme.PLAN, [0, 0], [2, 2])],
            ["2020-03-01", "2020-03-02"],
            MARKUP,
            MARKUP,
            limit=(1, MARKUP),
        ),
    ],
)
def test_figures_are_valid_and_text_stays_text(figure):
    drawn = go.Figure(figure).update_layout(template=None)
    drawn.layout.meta = None  # never shown
    assert "&lt;b&gt;&#36;x&#36;" in str(drawn.to_dict())
    assert "$x$" not in str(drawn.to_dict())


def test_a_locked_axis_flags_only_the_rows_that_pass_it():
    report = Report("", "", "", charts=[Chart("steps", "", boxen(np.full(9, 50), np.ones(9)))])
    [chart] = locked(report, {"steps/Cases": [0, 10]}).charts
    flags = go.Figure(chart.figure).data[-1]
    assert chart.figure["layout"]["xaxis"]["range"] == [0, 10]
    assert (flags.x, flags.y) == ((10,), (0,))
    assert "past the locked axis" in chart.note
    assert locked(report, {"steps/Cases": [0, 60]}).charts[0].note == ""


def test_unusable_locks_are_ignored():
    sent = {"a": [0, 1], "b": [1, 0], "c": [0, float("nan")], "d": "x", "e": ["0", "1"]}
    assert read_locks(sent) == {"a": [0, 1]}
