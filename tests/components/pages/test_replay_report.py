import plotly.graph_objects as go
import pytest

from components.exports.plotted import points
from components.pages.planner.report import replay
from delivery_model import Compute, preset
from tests.analysis.fit.fits import on_a_fit


def report(changes, name="parcel"):
    scenario = preset(name).with_values({"simulation.runs": 50} | changes)
    return replay.report(scenario, compute=Compute(), runs=0)


def dots(chart):
    return [text for trace in chart.figure["data"] for text in trace.get("customdata", [])]


@pytest.mark.parametrize(
    "changes",
    [{}, {"outbreak.source": "single"}, {"outbreak": {"curve": "outlook", "prevalence": 0}}],
    ids=["wave", "one case", "no infections"],
)
def test_each_infection_in_a_title_has_its_dot(changes):
    for chart in report(changes).charts:
        go.Figure(chart.figure)
        brought_in, at_work = (int(word) for word in chart.title.split() if word.isdigit())
        assert len(dots(chart)) == brought_in + at_work
        assert (
            sum("<br>From " in text and " no. " in text.split("From ")[-1] for text in dots(chart))
            == at_work
        )
        assert {point.series for point in points(chart.figure)} == {"People off"}


def test_names_stay_text():
    shown = "".join(dots(report({"site.roles.picker.label": "<b>$x$"}).charts[2]))
    assert "&lt;b&gt;" in shown
    assert "<b>" not in shown
    assert "$" not in shown


def test_a_very_large_run_is_cut_short_and_says_so():
    chart = report({"site.staff": 2000, "simulation.runs": 2}, "call-centre").charts[2]
    assert len(dots(chart)) == 1000
    assert "Only 1,000 are drawn" in chart.note


def test_luck_alone_is_blamed_only_where_there_is_no_fit():
    plain = preset("parcel").with_values({"simulation.runs": 50})
    for scenario, alone in ((plain, True), (on_a_fit(plain), False)):
        note = replay.report(scenario, compute=Compute(), runs=0).charts[2].note
        assert ("Only luck" in note) == alone


def test_no_spread_is_said_plainly():
    assert "nobody catches it at work" in report({"disease.transmissibility": 0}).headline


def test_the_workbook_lists_what_is_drawn():
    scenario = preset().with_values({"simulation.runs": 50})
    tables = replay.listing(scenario, compute=Compute()).tables
    assert [len(it.rows) for it in tables] == [len(dots(it)) for it in report({}).charts]
