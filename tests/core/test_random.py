import numpy as np
import pytest
from numba import njit
from scipy import stats

from delivery_model.core.random import below, event_key, fork, poisson, run_key, uniform


@njit
def grid(seed):
    found = np.empty((20, 4, 25, 25))
    for run, purpose, person, day in np.ndindex(found.shape):
        found[run, purpose, person, day] = uniform(run_key(seed, run), purpose, person, day)
    return found


@njit
def counts(mean):
    return np.array([poisson(run_key(1, run), mean) for run in range(50_000)])


@njit
def picks(count):
    return np.array([below(event_key(run_key(1, 0), 0, i, 0), count) for i in range(50_000)])


def test_the_generator_is_splitmix64():
    assert fork(np.uint64(0), 0) == 0xE220A8397B1DCDAF
    assert fork(np.uint64(0), 1) == 0x6E789E6AA1B965F4


def test_numbers_are_uniform_and_neighbours_unrelated():
    numbers = grid(1)
    assert stats.kstest(numbers.ravel(), "uniform").pvalue > 0.001
    for other in (grid(2), *(np.roll(numbers, 1, axis) for axis in range(4))):
        assert abs(np.corrcoef(numbers.ravel(), other.ravel())[0, 1]) < 0.02


def test_every_choice_is_as_likely():
    assert stats.chisquare(np.bincount(picks(7), minlength=7)).pvalue > 0.001


@pytest.mark.parametrize("mean", [0.2, 3.0, 60.0])
def test_poisson_counts_have_their_moments_and_shrink_with_the_mean(mean):
    assert counts(mean).mean() == pytest.approx(mean, rel=0.04)
    assert counts(mean).var() == pytest.approx(mean, rel=0.05)
    assert (counts(0.9 * mean) <= counts(mean)).all()
