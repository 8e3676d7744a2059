import json
from dataclasses import asdict

import plotly.graph_objects as go
import pytest

from components.exports.plotted import points
from components.pages.community.form import PeakLimit
from components.pages.community.report import report
from delivery_model.community.settings import CommunitySettings, case
from delivery_model.core.compute import Compute
from delivery_model.core.settings import declared


def answer(name="office", limit=0.03, **changes):
    return report(
        case(name).with_values(changes), PeakLimit(limit=limit), compute=Compute(), runs=0
    )


@pytest.mark.parametrize("end", ["low", "high"])
def test_every_setting_at_one_end_gives_a_whole_answer(end):
    numbers = {k: s for k, s in declared(CommunitySettings).items() if s.kind is not bool}
    changes = {key: getattr(item, end) for key, item in numbers.items()}
    found = answer(**changes | {"presymptomatic_days": 1})
    json.dumps(asdict(found), allow_nan=False)
    assert "n/a" not in found.headline
    assert all(go.Figure(chart.figure).data for chart in found.charts)


def test_a_peak_just_over_the_limit_does_not_read_as_the_limit():
    label, peak, within, *_ = answer().tables[0].rows[3]
    assert (label, peak.text, within) == ("5% each work day", "3.02%", "No")


def test_bands_hold_their_curves_and_a_near_thing_is_called_one():
    def banded(limit):
        return report(case(), PeakLimit(limit=limit), compute=Compute(), runs=20)

    found = banded(0.03)
    for chart in found.charts:
        shaded = [it for it in points(chart.figure) if it.low is not None]
        assert {it.series for it in shaded} == {"No testing", "10% each work day"}
        assert all(it.low <= it.value <= it.high for it in shaded)
    assert "the peak passes your limit in about" in found.warnings[0]
    assert banded(0.5).warnings == []


def test_it_looks_beyond_the_seven_strategies():
    found = answer(limit=0.02)
    assert found.tiles[0].detail == "More than any of the seven strategies"
    assert [row[2] for row in found.tables[0].rows] == ["No"] * 7 + ["Yes"]


def test_a_strategy_of_ones_own_gets_a_row():
    rows = answer(asymptomatic_testing=0.15).tables[0].rows
    assert rows[7][0] == "Your own"
    assert rows[4][1].value > rows[7][1].value > rows[5][1].value


def test_it_warns_when_the_period_ends_before_the_peak():
    assert "still rising on day 100" in answer().headline
    assert "still rising" not in answer(days=300).headline


@pytest.mark.parametrize("days", [1, 6.5])
def test_a_short_isolation_is_never_a_saving(days):
    short, usual = answer(isolation_days=days), answer()
    assert (short.tiles, short.tables, short.charts) == (usual.tiles, usual.tables, usual.charts)
    assert short.headline.startswith(f"Isolating for {days} day")
    assert "back infectious" in short.headline
    assert "These figures are for 7 days" in short.headline
    assert short.headline.endswith(usual.headline)


def test_what_is_short_follows_the_infection():
    assert "These figures are for 11 days" in answer(infectious_days=14).headline
    assert "Isolating" not in answer(isolation_days=2, infectious_days=5).headline


def test_a_long_isolation_is_not_blamed_for_its_higher_peak():
    assert "only because it counts people at home" in answer(isolation_days=10).headline


def test_a_slide_carries_the_assumption_about_isolation():
    assert "7-day isolation, assuming that nobody comes back infectious" in answer().caption


def test_a_tile_never_goes_from_a_figure_to_the_same_figure():
    tile = answer(time_at_work=1).tiles[3]
    assert (tile.before, tile.detail) == ("", "About the same with or without testing")


def test_the_caption_names_every_changed_assumption():
    assert "immunity lasts: 90 days" in answer(immunity_days=90).caption
    assert "immunity" not in answer().caption


def test_the_infection_is_the_papers_until_its_course_is_changed():
    assert (
        answer("factory").subject == "Factory, 1,000 staff · COVID-19 of 2020 · 100 days, undated"
    )
    assert "Your own infection" in answer(latent_days=2).subject
