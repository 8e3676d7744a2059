from datetime import date

import numpy as np
import pytest

from delivery_model.analysis.curves import community_curve
from delivery_model.scenario import preset


def outlook(**outbreak):
    return community_curve(preset().with_values({"outbreak": {"curve": "outlook", **outbreak}}))


def test_the_uk_curve_has_each_sites_demand():
    parcel, large_item = community_curve(preset()), community_curve(preset("large-item"))
    assert (parcel.first_date, parcel.days) == (date(2020, 3, 1), 92)
    assert np.array_equal(parcel.incidence, large_item.incidence)
    assert not np.array_equal(parcel.demand, large_item.demand)


def test_an_own_series_has_flat_demand():
    series = {"name": "Leeds", "first_date": "2021-01-05", "daily_incidence": [0.001] * 30}
    curve = community_curve(preset().with_values({"outbreak": {"curve": "own", "series": series}}))
    assert (curve.name, curve.first_date, curve.days) == ("Leeds", date(2021, 1, 5), 30)
    assert curve.prevalence[-1] == pytest.approx(0.01)
    assert set(curve.demand) == {1}


@pytest.mark.parametrize(("r", "direction"), [(0.9, -1), (1.1, 1)])
def test_an_outlook_starts_at_todays_level_and_heads_the_way_of_r(r, direction):
    curve = outlook(prevalence=0.002, r=r, days=30)
    assert curve.days == 30
    assert curve.prevalence[0] == pytest.approx(0.002)
    assert set(np.sign(np.diff(curve.prevalence))) == {direction}


def test_at_an_r_of_one_the_outlook_holds_steady():
    curve = outlook(prevalence=0.001, r=1, days=30)
    assert curve.prevalence == pytest.approx(0.001, rel=0.01)
    assert curve.incidence == pytest.approx(0.0001, rel=0.01)


@pytest.mark.parametrize("prevalence", [0, 0.2])
@pytest.mark.parametrize("r", [0, 4])
def test_an_outlook_at_its_limits_holds_chances(prevalence, r):
    curve = outlook(prevalence=prevalence, r=r, days=366)
    for values in (curve.incidence, curve.prevalence):
        assert ((values >= 0) & (values < 1)).all()


def own(daily, **more):
    series = {"name": "Leeds", "first_date": "2021-01-05", "daily_incidence": daily, **more}
    return community_curve(preset().with_values({"outbreak": {"curve": "own", "series": series}}))


def test_a_steady_own_series_has_a_steady_prevalence_from_its_first_day():
    assert own([0.001] * 30).prevalence == pytest.approx([0.01] * 30)


def test_an_own_series_counts_the_days_before_it_and_else_its_first_weeks_mean():
    known = own([0.0, 0.001], earlier_incidence=[0.004] + [0.002] * 8)
    assert known.prevalence == pytest.approx([0.02, 0.017])
    assert known.incidence.tolist() == [0.0, 0.001]
    assert own([0.0, 0.0, 0.007, 0, 0, 0, 0, 0.05]).prevalence[0] == pytest.approx(0.009)


def test_the_uk_curve_starts_from_nothing():
    curve = community_curve(preset())
    assert curve.prevalence[:10] == pytest.approx(np.cumsum(curve.incidence[:10]))
