"""Single runs, and runs that each have their own transmissibility and local risk."""

from dataclasses import replace

import numpy as np
import pytest

from delivery_model import Compute, preset
from delivery_model.analysis.curves import community_curve
from delivery_model.workplace.series import play_one, play_series
from delivery_model.workplace.simulate import simulate
from tests.workplace.sites import DECEMBER

SHOP = preset("shop", "winter").with_values({"outbreak": DECEMBER, "simulation.runs": 40})
ONE_CASE = preset("large-item").with_values({"outbreak.source": "single", "simulation.runs": 40})


def outcomes(scenario, curve, factors=None):
    return simulate(scenario, [scenario.plan], curve, Compute(2), factors)[0].outcomes


@pytest.mark.parametrize("scenario", [SHOP, ONE_CASE], ids=["winter", "one case"])
def test_days_add_up_to_the_totals_of_the_same_runs(scenario):
    curve = None if scenario is ONE_CASE else community_curve(scenario)
    totals = outcomes(scenario, curve)[10:]
    series = play_series(scenario, scenario.plan, curve, range(10, 40))
    infections = totals["secondary_cases"] + totals["introductions"]
    assert infections.any()
    assert (series.new_cases.sum(axis=1) == infections).all()
    assert (series.known_cases.sum(axis=1) == totals["known_cases"]).all()
    assert (series.people_off.sum(axis=1) == totals["isolation_days"]).all()
    assert (series.people_off.max(axis=1) == totals["peak_absence"]).all()
    assert (np.diff(series.people_off, axis=1) <= series.newly_off[:, 1:]).all()
    assert series.newly_off.sum() < series.people_off.sum() / 2


def test_one_run_lists_its_infections():
    curve = community_curve(SHOP)
    series, infections = play_one(SHOP, SHOP.plan, curve, 3)
    counted = [it for it in infections if it.day >= 0]
    assert (np.bincount([it.day for it in counted], minlength=31) == series.new_cases[0]).all()
    at_work = [it for it in counted if it.source is not None]
    assert len(at_work) == outcomes(SHOP, curve)["secondary_cases"][3] > 0
    caught_on = {(it.person, it.virus): it.day for it in infections}
    assert all(caught_on[it.source, it.virus] < it.day for it in at_work)


def test_a_factor_on_spread_is_the_setting_and_runs_take_the_rows_in_turn():
    curve = community_curve(SHOP)
    doubled = SHOP.with_values({"disease.transmissibility": 2})
    mixed = outcomes(SHOP, curve, np.array([[1, 1], [2, 1]]))
    assert (mixed[::2] == outcomes(SHOP, curve)[::2]).all()
    assert (mixed[1::2] == outcomes(doubled, curve)[1::2]).all()
    assert (mixed[1::2] != outcomes(SHOP, curve)[1::2]).any()


@pytest.mark.parametrize("factor", [0.4, 3])
def test_a_factor_on_local_risk_scales_the_hazard_outside(factor):
    shop = SHOP.with_values({"plan.vaccinated_share": 0.5})
    curve = community_curve(shop)

    def scaled(one):
        return replace(
            one,
            incidence=1 - (1 - one.incidence) ** factor,
            earlier_incidence=1 - (1 - np.array(one.earlier_incidence)) ** factor,
            prevalence=one.prevalence * factor,
            earlier_prevalence=np.array(one.earlier_prevalence) * factor,
            parts=[scaled(part) for part in one.parts],
        )

    found = outcomes(shop, curve, np.array([[1, factor]]))
    assert (found == outcomes(shop, scaled(curve))).all()
    assert (found != outcomes(shop, curve)).any()
