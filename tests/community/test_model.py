import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model.community.model import simulate
from delivery_model.community.settings import CASES, CommunitySettings
from delivery_model.community.strategies import EVERY_PERCENT, STRATEGIES, least_testing
from delivery_model.core.settings import declared

OFFICE, UNIVERSITY = CASES["office"], CASES["university"]


def run(**changes):
    return simulate(OFFICE.with_values(changes))


def any_value(item):
    if item.kind is bool:
        return st.booleans()
    between = st.integers if item.kind is int else st.floats
    values = st.sampled_from([item.low, item.high]) | between(item.low, item.high)
    return st.none() | values if item.optional else values


@st.composite
def any_settings(draw):
    values = {key: draw(any_value(item)) for key, item in declared(CommunitySettings).items()}
    latest = values["infectious_days"] - 1
    return CommunitySettings(
        **values | {"presymptomatic_days": min(values["presymptomatic_days"], latest)}
    )


@settings(derandomize=True, deadline=None, max_examples=120)
@given(any_settings())
def test_nobody_is_lost_and_no_compartment_is_negative(chosen):
    epidemic = simulate(chosen)
    sizes = (epidemic.workplace, chosen.workforce), (epidemic.community, chosen.community_size)
    for days, size in sizes:
        assert len(days) == chosen.days
        assert all(min(group) >= 0 and math.isclose(sum(group), size) for group in days)
    assert 0 <= epidemic.tests_used < math.inf
    assert epidemic.share_from_workplace is None or 0 <= epidemic.share_from_workplace <= 1


def test_the_first_step_by_hand():
    start, after = run(days=2, asymptomatic_testing=0.35).workplace
    assert start == pytest.approx((990, 0, 0, 0.8, 1.2, 8, 0))
    force = 0.33 * 0.3 * 2 / 1_000 + 0.67 * 0.13 * 5_002 / 501_000
    assert after.exposed == pytest.approx(990 * force)
    assert after.asymptomatic == pytest.approx(0.8 * (1 - 1 / 7 - 0.25 * 0.8))
    assert after.detected == pytest.approx(8 * 6 / 7 + 0.8 * 0.25 * 0.8 + 1.2 * 0.8)


def test_tests_are_counted_as_by_hand():
    nobody_infected = run(community_prevalence=0, asymptomatic_testing=0.14)
    assert nobody_infected.tests_used == pytest.approx(1_000 + 99 * (100 + 1))
    assert nobody_infected.share_from_workplace is None
    first_day = run(days=2, tests_to_return=2, other_symptoms=0)
    assert first_day.tests_used == pytest.approx(1_000 + 1.2 + 2 * 8 / 7)
    assert run(initial_testing=False, symptomatic_testing=False).tests_used == 0


def test_a_long_epidemic_reaches_the_classical_final_size():
    campus = {"time_at_work": 1, "workplace_r0": 2, "days": 730, "workplace_prevalence": 1e-4}
    closed = STRATEGIES[0].run(OFFICE.with_values(campus))
    assert closed.workplace_infections / 1_000 == pytest.approx(0.7968, abs=0.005)


def test_waning_immunity_keeps_the_infection_going():
    assert run(days=730).community_prevalence[-1] < 1e-6
    endemic = run(days=730, immunity_days=30)
    assert endemic.community[-1].susceptible / 500_000 == pytest.approx(1 / 1.3, abs=0.005)
    assert endemic.workplace_infections > 1_000


def test_precautions_stay_once_triggered():
    plain = run(workplace_r0=8)
    mitigated = run(workplace_r0=8, mitigation_threshold=0.01, mitigated_r0=0)
    assert mitigated.mitigated_from == 0
    assert min(mitigated.workplace_prevalence) < 0.01
    assert mitigated.workplace == run(workplace_r0=0).workplace != plain.workplace


@pytest.mark.parametrize(
    "idle", [{"mitigation_threshold": 1}, {"mitigation_threshold": 0, "mitigated_r0": 9}]
)
def test_idle_precautions_change_nothing(idle):
    assert run(**idle).workplace == run().workplace


def test_staff_can_start_at_a_prevalence_of_their_own():
    epidemic = run(workplace_prevalence=0.2)
    assert epidemic.workplace_prevalence[0] == pytest.approx(0.2)
    assert epidemic.community_prevalence[0] == pytest.approx(0.01)


def test_more_testing_lowers_the_peak_even_where_rates_are_capped():
    quick = UNIVERSITY.with_values({"sensitivity": 1, "presymptomatic_days": 1})
    peaks = [strategy.run(quick).peak_workplace_prevalence for strategy in EVERY_PERCENT[2::10]]
    assert peaks == sorted(set(peaks), reverse=True)


def test_least_testing():
    assert least_testing(UNIVERSITY, 0.5) == STRATEGIES[0]
    assert least_testing(UNIVERSITY, 0.005, EVERY_PERCENT) is None
    least = least_testing(UNIVERSITY, 0.03, EVERY_PERCENT)
    less = EVERY_PERCENT[EVERY_PERCENT.index(least) - 1]
    peaks = [strategy.run(UNIVERSITY).peak_workplace_prevalence for strategy in (least, less)]
    assert peaks[0] <= 0.03 < peaks[1]
