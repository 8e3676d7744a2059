"""The main page's answers, without a browser."""

import json
import re
from dataclasses import asdict

import plotly.graph_objects as go
import pytest

from components.forms.scenario import SCENARIO
from components.pages.planner import report as first_screen
from components.pages.planner.form.view import View
from components.pages.planner.report import details
from delivery_model.analysis.compare import compare
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.errors import InputError
from delivery_model.scenario import Measures, preset

NUMBERS = {k: s for k, s in SCENARIO.settings.items() if s.kind in (int, float)}
del NUMBERS["simulation.runs"]


COMPUTE = Compute(store=Kept())  # so that steps which the tests share are simulated once


def scenario_of(changes=None, name="parcel", runs=200):
    return preset(name).with_values({"simulation.runs": runs} | (changes or {}))


def first(scenario, **view):
    runs = scenario.simulation.runs
    return first_screen.report(scenario, View(**view), compute=COMPUTE, runs=runs)


def below(scenario):
    return details.report(scenario, compute=COMPUTE, runs=scenario.simulation.runs)


def assert_whole(report):
    text = json.dumps(asdict(report), allow_nan=False)
    assert not re.search(r"\b(nan|inf|None)\b", text)
    assert "n/a" not in report.headline
    for chart in report.charts:
        assert any(x is not None for trace in chart.figure["data"] for x in trace["x"])


def test_the_headline_tiles_and_plots_give_the_models_numbers():
    scenario = scenario_of()
    report, result = first(scenario), compare(scenario)
    sides = result.baseline, result.plan
    before, after = report.tiles[0].before, report.tiles[0].value
    means = [runs.metric("secondary_cases").mean() for runs in sides]
    assert [float(before), float(after)] == pytest.approx(means, abs=0.5)
    assert f"cuts infections caught at work from {before} to {after} in three" in report.headline
    printed = [text.strip() for text in report.charts[0].figure["data"][3]["text"]]
    assert (printed[0], printed[-1]) == (before, after)
    for chart in [*report.charts, *below(scenario).charts]:
        go.Figure(chart.figure)


def test_no_step_is_rounded_more_coarsely_than_today_and_the_plan():
    traces = first(scenario_of(name="office", runs=20)).charts[0].figure["data"]
    printed = [float(text.strip()) for text in traces[7]["text"]]
    assert printed == pytest.approx(traces[6]["x"], abs=0.5)


def test_a_worse_plan_is_called_worse():
    scenario = scenario_of()
    swapped = scenario.with_values({"baseline": scenario.plan, "plan": scenario.baseline})
    report = first(swapped)
    assert re.match("This plan raises infections .* saves .* by having ill people", report.headline)
    assert re.match(
        "More infections.* than today: infections caught at work .* worked ill", report.warnings[0]
    )
    assert "good" not in [tile.tone for tile in report.tiles]


def test_a_plan_that_makes_nothing_worse_has_no_warning():
    assert first(scenario_of({"plan": Measures(mask_share=0.8)})).warnings == []


def test_an_outbreak_that_stays_likely_is_not_green():
    tile = first(scenario_of({"plan": Measures(distance_m=2)})).tiles[2]
    assert int(tile.before[:-1]) > int(tile.value[:-1]) > 50
    assert (tile.tone, tile.detail[:12]) == ("bad", "Still likely")


def test_at_a_large_site_the_tiles_still_tell_plans_apart():
    site = {"drivers": 760, "pickers": 380, "office_staff": 240}
    ill, off = first(scenario_of({"site": site, "plan": Measures(distance_m=2)})).tiles[2:4]
    assert (ill.label, ill.detail, ill.tone) == (
        "Illnesses among staff",
        "Outbreak chance: >98% either way",
        "bad",
    )
    assert int(ill.before) > int(ill.value)
    assert float(off.before) > float(off.value)


def test_the_second_model_is_no_check_and_a_wide_gap_gets_its_reason():
    def note(changes):
        return first(scenario_of(changes)).charts[1].note

    assert note({}).startswith("No independent check")
    assert "never dies out by luck" in note({"outbreak.source": "single"})
    assert "contacts who isolate" in note({"plan": Measures(isolate_cohort=True)})
    assert "short stay" in note({"plan.isolation_days": 3})


def test_a_plan_that_would_stop_the_site_says_so_in_the_headline():
    report = first(scenario_of(name="parcel-study"))
    stops = report.tiles[3]
    assert report.headline.endswith(f"the site stops from {stops.before} to {stops.value}.")
    assert stops.tone == "bad"
    assert "stops" not in first(scenario_of()).headline


def test_the_table_of_figures_is_rounded_as_the_tiles_are():
    scenario = scenario_of()
    rows = {row[0]: row for row in below(scenario).tables[-1].rows}
    for tile in first(scenario).tiles[:4]:
        assert [cell.text for cell in rows[tile.label][1:3]] == [tile.before, tile.value]


def test_no_difference_is_claimed_that_the_runs_do_not_show():
    report = first(scenario_of({"outbreak.curve": "outlook", "outbreak.prevalence": 0}))
    assert "no clear difference to infections" in report.headline
    assert "<2% either way" in report.tiles[2].detail  # 200 runs with none do not rule one out


def test_a_plan_that_changes_nothing_says_so():
    scenario = scenario_of()
    idle = scenario.baseline.with_values({"fixed_pairs": True, "test_every_days": 1})
    report = first(scenario.with_values({"plan": idle}))
    assert report.headline.startswith("This plan is the same as today")
    assert all(tile.before == tile.value for tile in report.tiles)


@pytest.mark.parametrize("end", ["low", "high"])
def test_each_control_at_its_end_gives_a_result_or_names_its_field(end):
    refused = {}
    for key, setting in NUMBERS.items():
        try:
            scenario = scenario_of({key: getattr(setting, end)}, runs=2)
        except InputError as error:
            refused[key] = str(error)
        else:
            assert_whole(first(scenario))
    assert all(key in message for key, message in refused.items())


@pytest.mark.parametrize(
    "changes",
    [
        {key: setting.low for key, setting in NUMBERS.items()} | {"site.drivers": 1},
        {key: setting.high for key, setting in NUMBERS.items()}
        | {"site.drivers": 40, "site.pickers": 40, "site.office_staff": 40}
        | {"site.deliveries_per_day": 3000},
        {"site.office_staff": 0},
        {"site.drivers": 0, "site.pickers": 0, "site.office_staff": 1},
        {"site.kind": "large_item", "site.drivers": 7, "plan.fixed_pairs": True},
        {"plan.picker_cohort_size": 500, "plan.isolate_cohort": True},
        {"disease.test_specificity": 0.5, "plan.test_mandatory": True},
        {"outbreak.curve": "outlook", "outbreak.prevalence": 0},
        {"outbreak.source": "single", "outbreak.index_role": "driver"},
        {"simulation.runs": 1},
    ],
)
def test_an_extreme_scenario_gives_a_whole_result(changes):
    scenario = scenario_of(changes, runs=20)
    for report in (first(scenario), first(scenario, scale="per_introduction"), below(scenario)):
        assert_whole(report)


def test_a_figure_that_no_run_gives_is_shown_as_missing():
    scenario = scenario_of({"outbreak.curve": "outlook", "outbreak.prevalence": 0})
    figure = first(scenario, scale="per_introduction").charts[0].figure
    assert {text.strip() for text in figure["data"][3]["text"]} == {"n/a"}


def test_the_caption_says_what_an_own_curve_assumes():
    series = {"name": "Leeds", "first_date": "2021-01-04", "daily_incidence": [0.001] * 9}
    series |= {"population": 800_000, "reported_share": 0.25}
    caption = first(scenario_of({"outbreak.series": series, "outbreak.curve": "own"})).caption
    assert "population 800,000, assuming 25% of infections were reported" in caption


def test_both_models_and_the_caption_agree_on_a_30_day_curve():
    incidence = [0.05 * (day == 12) for day in range(30)]
    series = {"name": "Leeds", "first_date": "2021-01-04", "daily_incidence": incidence}
    scenario = scenario_of({"outbreak.series": series, "outbreak.curve": "own"})
    report = first(scenario)
    assert "Leeds, 4 Jan 2021 to 2 Feb 2021" in report.caption
    assert "in a month" in report.headline
    *_, community = report.charts[1].figure["data"]
    depot = next(c for c in below(scenario).charts if c.key == "infected").figure["data"][-1]
    for line in (community, depot):
        assert (line["x"][0], line["x"][-1], len(line["y"])) == ("2021-01-04", "2021-02-02", 30)
        assert next(x for x, y in zip(line["x"], line["y"], strict=True) if y) == "2021-01-16"


def test_a_single_case_is_not_described_as_a_period():
    report = first(scenario_of({"outbreak.source": "single", "outbreak.index_role": "picker"}))
    assert "after one case among pickers" in report.headline
    assert "UK spring 2020" not in report.caption


def test_the_caption_names_changed_assumptions_and_a_first_answer():
    scenario = scenario_of({"disease.transmissibility": 1.5}, runs=5000)
    caption = first_screen.report(scenario, View(), compute=COMPUTE, runs=20).caption
    assert "transmissibility 1.5" in caption
    assert "First answer, from 20 of 5,000 runs" in caption


def test_a_larger_site_gets_its_first_answer_from_fewer_runs():
    small, large = (
        first_screen.stages(preset().with_values({"site.drivers": drivers}), View())
        for drivers in (38, 4969)
    )
    assert large[0] <= small[0] / 20
    assert small[-1] == large[-1] == 10_000


def test_the_second_model_draws_no_plan_that_is_only_a_response():
    usual, response = scenario_of(runs=20), {"plan.response": {"cases": 2, "mask_share": 0.8}}
    alone = first(usual.with_values({"plan": usual.baseline}).with_values(response)).charts[1]
    among_others = first(usual.with_values(response)).charts[1]
    for chart, has_plan in ((alone, False), (among_others, True)):
        assert "response left out" in chart.title
        assert ("Plan" in [it.get("name") for it in chart.figure["data"]]) == has_plan
        assert {row[2].endswith("n/a") for row in chart.table.rows} == {not has_plan}
    assert "response" not in first(usual).charts[1].title
