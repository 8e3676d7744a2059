import math
from itertools import combinations

import numpy as np
import pytest
from scipy.integrate import quad, quad_vec
from scipy.stats import binom, norm

from delivery_model.contacts import uneven
from delivery_model.contacts.brute_force import enumerate_cases
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.model import Exposure


def everyone_meets(people):
    rows = np.array([(a, b, 0) for a, b in combinations(range(people), 2)])
    return Exposure(DailyContacts.tally(*rows.T, people, 1), 1)


def chance_at(z, dose, spread):
    """The chance at each contact of a case who is z standard deviations above the median."""
    sd = spread * math.log(10)
    return -math.expm1(-dose * math.exp(sd * z - sd**2 / 2))


@pytest.mark.parametrize(("r", "spread"), [(0.3, 0.5), (0.3, 1.0), (2.5, 1.0)])
def test_the_distribution_equals_brute_force_integrated_over_cases(r, spread):
    one, step, day = np.random.default_rng(1).integers([0, 1, 0], [5, 5, 3], (25, 3)).T
    log = DailyContacts.tally(one, (one + step) % 5, day, 5, 3)
    exposure = Exposure(log, 2)
    dose = uneven.solve(exposure, r, spread)

    def outcomes(z):
        return norm.pdf(z) * np.array(enumerate_cases(log, 2, chance_at(z, dose, spread)), float)

    expected = quad_vec(outcomes, -8, 8, epsrel=1e-6)[0]
    [found] = uneven.secondary_cases(exposure, [(dose, spread)], 10)
    assert found.chances[:5] == pytest.approx(expected, rel=0.005)
    assert expected @ np.arange(5) == pytest.approx(r, rel=1e-5)
    assert found.mean == pytest.approx(r)


@pytest.mark.parametrize("threshold", [1, 10, 30])
@pytest.mark.parametrize("spread", [0.5, 1.0])
def test_the_tail_holds_where_it_climbs_most_steeply(threshold, spread):
    exposure = everyone_meets(41)
    dose = uneven.solve(exposure, 0.48, spread)

    def reached(z):
        return norm.pdf(z) * binom.sf(threshold - 1, 40, chance_at(z, dose, spread))

    [found] = uneven.secondary_cases(exposure, [(dose, spread)], threshold)
    assert found.tail[-1] == pytest.approx(quad(reached, -8, 8, epsrel=1e-6)[0], rel=0.005)


def test_drawing_cases_at_random_gives_the_same_r_and_tail():
    exposure, rng, draws = everyone_meets(41), np.random.default_rng(1), 400_000
    dose = uneven.solve(exposure, 0.48, 1.0)
    factor = 10 ** rng.normal(size=draws) / math.exp(math.log(10) ** 2 / 2)
    caught = rng.binomial(40, -np.expm1(-dose * factor))
    [found] = uneven.secondary_cases(exposure, [(dose, 1.0)], 10)
    for drawn, exact in ((caught, 0.48), (caught >= 10, found.tail[10])):
        assert drawn.mean() == pytest.approx(exact, abs=4 * drawn.std() / math.sqrt(draws))


@pytest.mark.parametrize("r", [0, 1e-300, 1e-6, 10.9, 11])
def test_the_ends_of_r_are_reached(r):
    exposure = everyone_meets(12)
    [found] = uneven.secondary_cases(exposure, [(uneven.solve(exposure, r, 1.0), 1.0)], 11)
    assert found.mean == pytest.approx(r, rel=1e-6, abs=0)
    assert found.chances.sum() == pytest.approx(1)
