"""The fit: its calibration, what it recovers, and what it declines."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.fit import Range, fit, pretender_for, table_for, wording
from delivery_model.analysis.fit.nearest import Table
from delivery_model.analysis.fit.table import PRIOR_SD
from delivery_model.core.compute import Compute
from delivery_model.core.errors import Cancelled
from delivery_model.files.absence.records import Records
from delivery_model.scenario import preset
from delivery_model.workplace.series import play_series
from tests.analysis.fit.calibration import calibrate, pretend_sites

SITE = preset("call-centre", "flu").with_values(
    {"site.staff": 100, "outbreak": {"winter": 2025, "season": "flu_england_2025_26"}}
)
FORM = Records(date(2025, 9, 1), 1, "people_off", "all_sickness", np.ones(26 * 7))


pytestmark = pytest.mark.usefixtures("small_fits")


@pytest.fixture(scope="module")
def pretend():
    pretender = pretender_for(SITE, FORM)
    truths, daily = pretend_sites(pretender, 400)
    return (
        pretender,
        *table_for(pretender, Compute()),
        truths,
        daily @ pretender.local.weeks.weights,
    )


def is_calibrated(found):
    """With 400 sites, three standard errors of the coverage are 4.5 points."""
    return bool(all(abs(found.covered - 0.9) < 0.045) and all(found.p > 0.001))


def test_ranges_hold_the_truth_nine_times_in_ten_and_are_narrower_than_before(pretend):
    _, logs, values, truths, figures = pretend
    found = calibrate(Table(logs, values), truths, figures)
    assert is_calibrated(found), found
    assert found.fold[0] < 9
    assert found.fold[2] < 3
    assert found.declined < 0.035


def test_the_calibration_fails_a_fit_that_takes_local_risk_as_known(pretend):
    pretender, logs, _, truths, figures = pretend
    known = logs * [1, 0.1, 1]
    broken = Table(known, pretender.weekly(known, 0, Compute()))
    assert not is_calibrated(calibrate(broken, truths, figures))


def test_the_calibration_fails_a_fit_that_is_a_quarter_too_sure(pretend):
    class TooSure(Table):
        def draws(self, values):
            found = super().draws(values)
            return 0.75 * found + 0.25 * found.mean(axis=0)

    _, logs, values, truths, figures = pretend
    assert not is_calibrated(calibrate(TooSure(logs, values), truths, figures))


@pytest.mark.parametrize(
    ("figures", "trait", "higher"),
    [
        (np.zeros(26), "level", False),
        (np.resize([38.0, 41, 40], 26), "level", True),
        (np.full(26, 3.0), "peak", False),
        (np.r_[np.resize([2.0, 3, 1, 2], 25), 90], "peak", True),
    ],
)
def test_what_the_model_cannot_produce_is_named(pretend, figures, trait, higher):
    misfit = Table(*pretend[1:3]).misfit(figures)
    assert (misfit.trait, misfit.higher) == (trait, higher)


def test_records_that_many_runs_match_exactly_keep_those_runs_whole_range():
    luck = np.random.default_rng(1)
    logs = PRIOR_SD * luck.standard_normal((4_000, 3))
    values = luck.poisson(0.05 * np.exp(logs[:, 1:2]), (4_000, 10)).astype(float)
    exact = logs[~values.any(axis=1)]
    draws = Table(logs, values).draws(np.zeros(10))
    assert draws.std(axis=0) == pytest.approx(exact.std(axis=0), rel=0.1)
    assert draws.mean(axis=0) == pytest.approx(exact.mean(axis=0), abs=0.1)


def made(transmissibility, ordinary):
    """Apart from the fit's own machinery: the setting itself, and spells of five days."""
    site = SITE.with_values({"disease.transmissibility": transmissibility})
    off = play_series(site, site.baseline, community_curve(site), range(1)).people_off[0, :182]
    starts = np.random.default_rng(1).poisson(100 * ordinary / 5, 186)
    return replace(FORM, values=off + np.convolve(starts, np.ones(5), "valid"))


def test_a_fit_finds_a_site_that_differs_from_the_assumptions_and_forecasts_it():
    done, given = [], made(4, 0.05)
    found = fit(SITE, given, Compute(1, done.append))
    assert found.fits
    assert done == sorted(done)
    assert done[-1] == 1
    assert found.other_absence.after.q05 < 0.05 < found.other_absence.after.q95
    assert found.other_absence.after.q05 > found.other_absence.before.median
    assert found.transmissibility.after.median > 1.3
    assert found.scenario.site.other_absence == pytest.approx(0.05, rel=0.3)

    def miss(band):
        return np.abs(np.subtract(band.median, found.recorded)).mean()

    assert miss(found.after) < miss(found.before)
    ahead = found.forecast
    assert (ahead.first_date, ahead.weeks) == (found.weeks[17], 9)
    assert ahead.inside >= 7
    assert ahead.band.median[:17] == [None] * 17

    # Neither the threads nor an earlier fit changes anything, and the forecast never peeks.
    later = given.values.copy()
    later[17 * 7 :] = np.roll(later[17 * 7 :], 28)
    again = fit(found.scenario, replace(given, values=later), Compute(3))
    assert (again.before, again.forecast.band) == (found.before, ahead.band)
    assert again.after != found.after


def test_a_small_sites_cases_teach_little_and_leave_ordinary_sickness_alone():
    small = SITE.with_values({"site.staff": 12})
    cases = Records(date(2025, 10, 6), 7, "new", "infection", np.eye(10)[8])
    found = fit(small, cases)
    assert found.headline.startswith("Your records say little about spread at work")
    assert "not from your records" in found.warnings[-1]
    assert found.other_absence.after == found.other_absence.before
    assert found.scenario.site == small.site
    assert found.forecast is None


@pytest.mark.parametrize(
    ("after", "said"),
    [
        ((0.87, 2.5, 6.7), "lean towards more spread at work, but it could still be 0.87 to 6.7"),
        ((0.15, 0.5, 1.2), "lean towards less"),
        ((0.6, 1, 1.8), "put spread at work at 0.6 to 1.8"),
        ((1.2, 3, 9), "point to more"),
    ],
)
def test_the_headline_is_no_surer_than_the_range(after, said):
    blank = fit(SITE, replace(FORM, values=np.ones(1)))
    found = replace(blank, transmissibility=replace(blank.transmissibility, after=Range(*after)))
    assert said in wording.headline(found)
    assert not wording.doubt_adds_cases(found)


def test_spread_is_quoted_against_the_scenarios_own_transmissibility():
    doubled = SITE.with_values({"disease.transmissibility": 2})
    found = fit(doubled, replace(FORM, values=np.ones(1)))
    shown = wording.as_shown(found)["transmissibility"].after
    assert (found.transmissibility.after.median, shown.median) == (2, 1)
    assert wording.range_words("transmissibility", shown) in wording.headline(found)


def test_records_beyond_the_model_are_declined_with_the_reason():
    small = SITE.with_values({"site.staff": 12})
    found = fit(small, Records(date(2025, 10, 6), 7, "new", "infection", np.full(10, 11.0)))
    assert not found.fits
    assert found.scenario is None
    assert found.before
    assert not found.after
    assert "they average 11 new a week" in found.headline
    assert "(12 here)" in found.notes[0]


@pytest.mark.parametrize("values", [np.ones(1), np.ones(49), np.r_[1, [np.nan] * 200, 1]])
def test_records_that_are_too_short_are_declined(values):
    found = fit(SITE, replace(FORM, values=values))
    assert not found.fits
    assert "too short" in found.headline


def test_it_can_be_cancelled():
    def cancel(done):
        if done:
            raise Cancelled

    with pytest.raises(Cancelled):
        fit(SITE, FORM, Compute(1, cancel))
