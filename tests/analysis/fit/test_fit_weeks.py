"""Records as weekly figures, and the local cases that they are set against."""

from datetime import date

import numpy as np
import pytest

from delivery_model.analysis.fit import pretender_for
from delivery_model.analysis.fit.ordinary import ordinary_sickness
from delivery_model.analysis.fit.weeks import in_weeks
from delivery_model.analysis.fit.wording.caveats import doubts, what_was_assumed
from delivery_model.files.absence.records import Records
from delivery_model.scenario import preset, seasons

MONDAY, NAN = date(2025, 10, 6), np.nan


def records(values, counted="people_off", step=1, first=MONDAY, covers="all_sickness", **more):
    return Records(first, step, counted, covers, np.array(values, float), **more)


@pytest.mark.parametrize("weekend", [[NAN, NAN], [0, 0], [2, 1]])
@pytest.mark.parametrize("days_open", [5, 7])
def test_a_weekend_that_is_hardly_reported_counts_on_neither_side(weekend, days_open):
    weeks = in_weeks(records(([4, 5, 6, 5, 5, *weekend]) * 10), days_open)
    assert weeks.values == pytest.approx([5] * 10)
    a_run = np.resize([3, 3, 3, 3, 3, 99, 99], len(weeks.weights))
    assert a_run @ weeks.weights == pytest.approx([3] * 10)


def test_a_weekend_that_is_reported_counts_at_a_site_that_is_open():
    assert in_weeks(records([5, 5, 5, 5, 5, 5, 12] * 4), 7).values == pytest.approx([6] * 4)


@pytest.mark.parametrize("weekend", [[NAN, NAN], [0, 0]])
def test_cases_that_wait_for_monday_give_the_same_weeks_as_if_they_had_not(weekend):
    lumped = in_weeks(records(([3, 1, 1, 1, 1, *weekend]) * 4 + [3], "new"), 5)
    assert lumped.values.tolist() == [7] * 4  # the last Monday is under half a week
    assert (np.ones(len(lumped.weights)) @ lumped.weights).tolist() == [5, 7, 7, 7]


def test_a_long_gap_and_a_closure_are_left_out():
    weeks = in_weeks(records([8, 9, NAN, NAN, 0, 7], "new", 7), 5)
    assert (weeks.values.tolist(), weeks.closures) == ([8, 9, 7], 1)
    assert [(start - MONDAY).days for start in weeks.starts] == [0, 7, 35]
    assert np.arange(42) @ weeks.weights == pytest.approx([21, 70, 266])


def test_a_zero_stands_where_it_could_be_true():
    assert in_weeks(records([2, 0, 3], "new", 7), 5).values.tolist() == [2, 0, 3]
    assert in_weeks(records([9, 0, 9], "new", 7, covers="infection"), 5).closures == 0


def test_a_weekly_headcount_is_matched_on_its_own_day():
    for day, expected in ((None, [3, 10]), (4, [4, 11])):
        weeks = in_weeks(records([1, 2], step=7, count_day=day), 5)
        days = (weeks.first_date - MONDAY).days + np.arange(len(weeks.weights))
        assert days @ weeks.weights == pytest.approx(expected)


def local(scenario, first, weeks=20):
    given = records(np.ones(weeks), step=7, first=first)
    found = pretender_for(scenario, given)
    return found.local, " ".join(doubts(found) + what_was_assumed(scenario, given, found.local))


def test_records_that_miss_the_start_of_the_season_are_told_so():
    assert "The runs start on 1 Sep 2025" in local(preset("office"), MONDAY)[1]
    assert "The runs start" not in local(preset("office"), date(2025, 9, 1))[1]


@pytest.mark.parametrize(
    ("virus", "covers", "warned"),
    [("winter", "infection", True), ("winter", "all_sickness", False), ("flu", "infection", False)],
)
def test_cases_that_are_set_against_three_viruses_get_a_warning(virus, covers, warned):
    given = records(np.ones(20), step=7, covers=covers)
    said = " ".join(doubts(pretender_for(preset("office", virus), given)))
    assert ("count flu, COVID-19 and RSV together" in said) == warned


def incidence(found, draws=40):
    luck = np.random.default_rng(1)
    return np.array([np.hstack([c.incidence for _, c in found.draw(luck)]) for _ in range(draws)])


def test_a_past_winter_meets_its_own_real_season():
    found, words = local(preset("office", "flu"), date(2018, 9, 3), 35)
    real = 0.84 * np.repeat(seasons.seasons()["flu_england_2018_19"], 7)
    mean = incidence(found).mean(axis=0)
    assert np.corrcoef(mean, real)[0, 1] > 0.95
    assert mean.sum() == pytest.approx(real.sum(), rel=0.02)
    assert "the real figures for 2018/19 (flu in England)" in words


def test_a_winter_with_no_figures_is_typical_in_size_whatever_season_is_planned_for():
    bad = preset("office", "flu").with_values({"outbreak.season": "bad"})
    found, words = local(bad, date(2030, 9, 2), 35)
    sizes = incidence(found, 200).sum(axis=1) / (0.84 * 0.108)
    assert np.median(sizes) == pytest.approx(1, abs=0.1)
    assert np.log(sizes).std() == pytest.approx(0.3, abs=0.06)
    assert "a typical season for flu in 2030/31" in words


def test_the_users_own_series_is_used_for_the_weeks_that_it_covers():
    series = {"name": "Leeds", "first_date": "2025-10-06", "daily_incidence": [0.001] * 70}
    own = preset("office", "flu").with_values({"outbreak": {"curve": "own", "series": series}})
    found, words = local(own, MONDAY)
    assert (found.source, len(found.weeks.starts)) == ("own", 10)
    assert "your own, Leeds" in words
    assert "Only 6 Oct 2025 to 14 Dec 2025 was used" in words
    found, words = local(own, date(2024, 10, 7))
    assert found.source == "season"
    assert "Your own local cases were not used" in words


def test_the_virus_of_2020_has_its_spring_and_is_questioned_at_any_other_time():
    assert local(preset(), date(2020, 3, 2))[0].source == "uk_spring_2020"
    assert "Choose this winter’s viruses" in local(preset(), MONDAY)[1]
    assert "reach into the pandemic" in local(preset("office"), date(2021, 1, 4))[1]


def test_long_records_are_played_a_winter_at_a_time_from_their_latest_two_years():
    found, words = local(preset("office"), date(2023, 1, 2), 160)
    periods = [curve for _, curve in found.draw(np.random.default_rng(1))]
    assert [str(it.first_date) for it in periods] == ["2023-09-04", "2024-07-01", "2025-07-01"]
    assert sum(it.days for it in periods) == found.days
    assert len(found.weeks.starts) == 104
    assert "at most 104 weeks" in words


def test_ordinary_sickness_has_its_winter_mean_and_comes_in_lumps():
    off = ordinary_sickness(
        np.full(600, 20.0), date(2025, 9, 1), 242, False, np.random.default_rng(1)
    )
    assert off.mean() == pytest.approx(20, rel=0.02)
    assert off[:, 120].var() > 1.3 * off[:, 120].mean()
    assert off[:, 120].mean() > 1.05 * off[:, 0].mean()
