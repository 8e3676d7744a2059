import json
from dataclasses import asdict

import plotly.graph_objects as go
import pytest

from components.pages.hybrid import report as answer
from components.pages.hybrid.form import HYBRID
from components.pages.hybrid.report import sweeps
from delivery_model.analysis.hybrid.outlook import outlook
from delivery_model.core.compute import Compute
from delivery_model.core.settings import declared

SMALL = HYBRID.default.with_values({"workers": 2_000, "runs": 10})
RANGES = {
    key: item
    for key, item in declared(type(SMALL)).items()
    if item.kind in (int, float) and key not in ("workers", "runs")
}


def ask(settings, page=answer):
    return page.report(settings, compute=Compute(), runs=page.stages(settings)[-1])


@pytest.mark.parametrize(
    "changes",
    [
        {key: item.low for key, item in RANGES.items()} | {"runs": 1},
        {key: item.high for key, item in RANGES.items()},
        {"sector": "funerals", "workers": 1_000, "adherence": 0, "runs": 2},
        {"days_on_site": 5, "charts_for": "everyone"},
    ],
)
@pytest.mark.parametrize("page", [answer, sweeps])
def test_the_ends_of_every_control_give_a_whole_answer(changes, page):
    report = ask(SMALL.with_values(changes), page)
    assert "n/a" not in json.dumps(asdict(report), allow_nan=False)
    for chart in report.charts:
        assert go.Figure(chart.figure).data


def test_the_headline_tiles_table_and_bars_tell_one_story():
    report, found = ask(SMALL), outlook(SMALL)
    tile, row = report.tiles[0], report.tables[1].rows[0]
    assert f"falls from {tile.before} to {tile.value} in Professional/Sci/Tech" in report.headline
    assert [cell.text for cell in row[2:4]] == [tile.before, tile.value]
    assert row[3].value == found.sector.plan.summary("infectious_from_day15").mean
    bars = next(t for t in report.charts[2].figure["data"] if t.get("name") == "Policy")
    assert sum(bars["x"]) == pytest.approx(row[3].value, abs=1e-4)
    assert "employers all follow the policy" in report.caption
    assert "COVID-19 of 2020" in report.subject


def test_a_sector_too_small_to_read_is_kept_out_of_the_headline():
    report = ask(SMALL.with_values({"sector": "postal", "days_on_site": 4}))
    assert " in Postal" not in report.headline
    assert report.headline.endswith("Postal has too few workers here to read.")
    assert "too few to read" in " ".join(report.warnings)
    assert "good" not in {tile.tone for tile in report.tiles}


def test_beside_the_headline_stands_whose_result_it_is_and_what_it_counts_on():
    report = ask(SMALL)
    [caution] = report.warnings
    assert "a region’s result, not one employer’s, and a best case: 66%" in caution
    allowed = ask(SMALL.with_values({"days_on_site": 5, "home_by_sector": True}))
    assert allowed.warnings == ["That is a region’s result, not one employer’s."]


def test_a_sector_that_cannot_work_from_home_is_told_first_and_gets_no_green():
    hospital = SMALL.with_values({"sector": "hospital_doctor_dental", "workers": 3_000})
    report = ask(hospital)
    assert report.headline.startswith("Hospital/Doctor/Dental needs more staff on site")
    assert " in Hospital" not in report.headline
    assert "100% of its work must be done on site, and this leaves 60%" in report.warnings[0]
    assert "lower" in report.tiles[0].detail
    assert "good" not in {tile.tone for tile in report.tiles}


def test_a_figure_that_is_still_over_the_limit_is_not_green():
    assert ask(SMALL.with_values({"infected_limit": 0.9})).tiles[0].tone == "good"
    report = ask(SMALL.with_values({"infected_limit": 0.01}))
    tile, (_, before, after, level) = report.tiles[0], report.tables[0].rows[1]
    assert (tile.tone, tile.detail.endswith("Usually over your limit")) == ("", True)
    assert before.value == after.value == 1
    assert " → " in level.text


def test_a_chance_is_the_share_of_runs_past_the_limit():
    peaks = sorted(outlook(SMALL).everyone.plan.metric("peak_isolating"))
    report = ask(SMALL.with_values({"absence_limit": float(peaks[6])}))
    assert report.tables[0].rows[3][2].text == "30% (9 to 61)"


def test_the_heat_map_runs_from_the_usual_workplace_to_the_strictest():
    days, teams, *_ = ask(SMALL, sweeps).charts
    assert [shaded["x1"] for shaded in days.figure["layout"]["shapes"]] == [1.5]
    (cells,) = teams.figure["data"]
    chosen, strictest = (
        outlook(settings).sector.plan.summary("infectious_from_day15").mean
        for settings in (SMALL, SMALL.with_values({"team_size": 2, "risk_scale": 0.25}))
    )
    assert (cells["y"][-1], cells["x"][-1]) == ("Teams of 2", "75%")
    assert [cells["z"][0][0], cells["z"][-1][-1]] == pytest.approx([chosen, strictest], rel=1e-4)


def test_stages_grow_to_the_runs_asked_for_and_an_early_one_says_so():
    assert answer.stages(HYBRID.default) == [10, 25, 50, 100, 200]
    assert answer.stages(SMALL.with_values({"runs": 1})) == [1]
    assert "First answer, from 2 of 10" in answer.report(SMALL, compute=Compute(), runs=2).caption
