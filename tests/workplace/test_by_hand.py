"""Cases small enough to work out on paper."""

from datetime import date

import numpy as np
import pytest

from delivery_model import Compute, preset
from delivery_model.analysis.runs import run_measures
from delivery_model.workplace import simulate
from delivery_model.workplace.courses import course_bank

ONE_WORKER = {"site": {"drivers": 0, "pickers": 1, "office_staff": 0}, "outbreak.source": "single"}
DAILY_TESTS = {"test": "lfd", "test_every_days": 1, "test_mandatory": True}


def curve(daily_incidence):
    series = {"name": "Town", "first_date": date(2024, 1, 1), "daily_incidence": daily_incidence}
    return {"outbreak": {"curve": "own", "series": series, "lead_in_days": 0}}


def runs_of(changes, site="parcel", runs=2000):
    scenario = preset(site).with_values(changes | {"simulation.runs": runs})
    return run_measures(scenario, [scenario.baseline], Compute(1))[0]


@pytest.fixture
def perfect_test(monkeypatch):
    """Positive from the first day after infection."""
    perfect = np.ones_like(course_bank().infectiousness)
    monkeypatch.setattr(simulate, "positive_chance", lambda *_: perfect)


@pytest.mark.usefixtures("perfect_test")
@pytest.mark.parametrize("delay", [0, 2])
def test_isolation_starts_with_the_result_and_ten_days_count_as_ten(delay):
    runs = runs_of(
        ONE_WORKER
        | {"baseline": DAILY_TESTS | {"test_delay_days": delay}}
        | {"disease": {"symptomatic_share": 0, "test_specificity": 1}}
    )
    assert set(runs.metric("isolation_days")) == {10}
    assert runs.absent.mean[:15] == [0] * (1 + delay) + [1] * 10 + [0] * (4 - delay)
    assert set(runs.metric("tests_used")) == {2}  # one before the infection, and the positive


def test_lost_shifts_are_the_isolation_days_that_would_have_been_worked():
    runs = runs_of(
        ONE_WORKER
        | {"baseline": {"adherence": 1, "isolation_days": 7}, "disease.symptomatic_share": 1}
    )
    assert set(runs.metric("isolation_days")) == {7}
    assert runs.metric("lost_shifts") == pytest.approx(5.35 * 0.97)


def test_tests_are_counted_exactly_when_none_is_positive():
    quiet = curve([0.0] * 30) | {"disease.test_specificity": 1}
    runs = runs_of(quiet | {"baseline": DAILY_TESTS | {"test_every_days": 3}})
    assert set(runs.metric("tests_used")) == {69 * 10}
    voluntary = runs_of(quiet | {"baseline": {"test": "lfd", "adherence": 0.9}})
    assert voluntary.summary("tests_used").mean == pytest.approx(69 * 10 * 0.9 * 0.6, rel=0.005)


def test_false_positives_send_home_people_who_were_never_infected():
    runs = runs_of(curve([0.0] * 20) | {"baseline": DAILY_TESTS, "disease.test_specificity": 0.98})
    # Within 20 days a positive ends a person's testing, so they test on day d with chance 0.98^d.
    testing = 0.98 ** np.arange(20)
    days_left = np.minimum(10, 20 - np.arange(20))
    assert not runs.metric("introductions").any()
    assert runs.summary("tests_used").mean == pytest.approx(69 * testing.sum(), rel=0.005)
    assert runs.summary("false_positives").mean == pytest.approx(69 * (1 - 0.98**20), rel=0.02)
    expected_days = 69 * 0.02 * (testing * days_left).sum()
    assert runs.summary("isolation_days").mean == pytest.approx(expected_days, rel=0.02)


def test_introductions_follow_the_curve_day_for_day():
    runs = runs_of(curve([0.0] * 10 + [0.1] + [0.0] * 19) | {"disease.transmissibility": 0})
    assert runs.days == len(runs.infected.mean) == 30
    assert runs.infected.mean[:10] == [0] * 10
    assert runs.infected.mean[10] == pytest.approx(6.9, rel=0.03)
    assert not runs.metric("secondary_cases").any()


def test_no_local_cases_leaves_the_ratio_missing_and_not_zero():
    runs = runs_of(curve([0.0] * 30))
    assert runs.summary("secondary_cases").mean == 0
    assert runs.summary("secondary_per_introduction").mean is None


def test_a_housemate_has_the_studys_risk():
    runs = runs_of(
        {
            "site": {"drivers": 0, "pickers": 0, "office_staff": 2, "house_share": 1},
            "outbreak.source": "single",
            "baseline.office_from_home": True,
        },
        runs=20_000,
    )
    assert runs.summary("cases_household").mean == pytest.approx(0.42, abs=0.015)
    assert (runs.metric("cases_household") == runs.metric("secondary_cases")).all()


def test_a_fixed_partner_isolates_too():
    pair = {
        "site": {"drivers": 2, "pickers": 0, "office_staff": 0},
        "outbreak.source": "single",
        "disease": {"transmissibility": 0, "symptomatic_share": 1},
        "baseline.adherence": 1,
    }
    assert set(runs_of(pair, "large-item").metric("isolation_days")) == {10}
    fixed = runs_of(pair | {"baseline.fixed_pairs": True}, "large-item")
    assert set(fixed.metric("isolation_days")) == {20}


def test_a_room_each_ends_spread_through_office_air():
    assert runs_of({}).metric("cases_office_air").any()
    assert not runs_of({"baseline.office_cohort_size": 1}).metric("cases_office_air").any()


def test_an_outbreak_is_more_than_the_threshold():
    runs = runs_of({"outbreak.source": "single"}, "large-item")
    assert (runs.metric("outbreak") == (runs.metric("secondary_cases") > 2)).all()
