"""From the cases in a file to a scenario's curve."""

from datetime import timedelta

import pytest

from delivery_model.analysis.curves import community_curve
from delivery_model.core.errors import InputError
from delivery_model.files.cases import Scaling, choose_period, to_series, with_series
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.outbreak import EARLIER_DAYS, MAX_DAYS
from tests.files.case_tables import SUNDAY, SUNDAYS, read, table


def test_a_shape_takes_its_height_from_the_worst_week_of_the_period():
    cases = read(table("week ending,% positive", SUNDAYS, [40, 5, 20, 10]), height="2%")
    period = choose_period(cases, "2024-10-07", None)
    with pytest.raises(InputError, match="needs a height"):
        to_series(cases, period, Scaling(population=1000))
    series = to_series(cases, period, Scaling(height=0.028))
    assert series.daily_incidence == (0.001,) * 7 + (0.004,) * 7 + (0.002,) * 7
    assert series.earlier_incidence == (0.008,) * 7
    scenario = from_link(to_link(with_series(Scenario(), series)), Scenario)
    [basis] = community_curve(scenario).basis
    assert basis == "a shape only, assuming 2.8% infected in the worst week"


def test_the_longest_curve_with_all_its_earlier_days_fits_in_a_link():
    days = [SUNDAY + timedelta(day) for day in range(500)]
    cases = read(table("date,new cases", days, [1 + 7**day % 99_991 for day in range(500)]))
    period = (days[100], days[99 + MAX_DAYS])
    series = to_series(cases, period, Scaling(population=987_654_321))
    assert series.earlier_incidence == pytest.approx(
        (cases.daily.iloc[100 - EARLIER_DAYS : 100] / 987_654_321).tolist(), rel=1e-3
    )
    scenario = with_series(Scenario(), series)
    assert from_link(to_link(scenario), Scenario) == scenario
