"""The course of the 2020 virus: Table III of Whitfield et al. 2022, fitted to Ke et al. 2022."""

import numpy as np
from scipy.special import expit, gammainc, gammaincinv, ndtri

from delivery_model.workplace.bank import LONGEST_INFECTION, MOMENTS, CourseBank, latin_hypercube

# Logarithms of: peak load, days to the peak, 1 / growth rate, 1 / decay rate.
_LOAD_MEANS = np.array([17.55, 1.39, -1.20, -0.67])
_LOAD_COVARIANCE = np.array(
    [
        [0.909403, 0.043808, -0.010543, 0.080628],
        [0.043808, 0.032527, 0.028866, 0.004503],
        [-0.010543, 0.028866, 0.028640, 0.000383],
        [0.080628, 0.004503, 0.000383, 0.026590],
    ]
)
# Logarithms of the Hill curve's height and steepness.
_HILL_MEANS = np.array([1.263, -0.108])
_HILL_COVARIANCE = np.array([[0.3387, 0.0265], [0.0265, 0.1270]])
_HALF_INFECTIOUS_LOAD = 4.0e6  # copies/ml
_CLEARED_LOAD = 10.0
_ONSET_MEAN, _ONSET_SD, _ONSET_WINDOW = 4.84, 2.6, 2.0

# What share of PCR positives a self-test finds, up to each power of ten of the load.
_LFD_LIMITS = np.arange(2, 8)
_LFD_SHARES = np.array([0.004, 0.025, 0.087, 0.162, 0.414, 0.651, 0.80])


def _lognormal(draws: np.ndarray, means: np.ndarray, covariance: np.ndarray) -> np.ndarray:
    """Correlated parameters, each as a column vector."""
    return np.exp(means + ndtri(draws) @ np.linalg.cholesky(covariance).T).T[:, :, None]


def _onset(draws: np.ndarray, peak_day: np.ndarray) -> np.ndarray:
    shape, scale = (_ONSET_MEAN / _ONSET_SD) ** 2, _ONSET_SD**2 / _ONSET_MEAN
    earliest = gammainc(shape, np.maximum(peak_day - _ONSET_WINDOW, 0) / scale)
    latest = gammainc(shape, (peak_day + _ONSET_WINDOW) / scale)
    days = scale * gammaincinv(shape, earliest + draws * (latest - earliest))
    return np.maximum(np.rint(days), 1)


def study_bank() -> CourseBank:
    """The study's courses."""
    draws = latin_hypercube(7)
    peak, peak_day, growth_time, decay_time = _lognormal(
        draws[:, :4], _LOAD_MEANS, _LOAD_COVARIANCE
    )
    height, steepness = _lognormal(draws[:, 4:6], _HILL_MEANS, _HILL_COVARIANCE)

    def log_load(day: np.ndarray) -> np.ndarray:
        since_peak = day - peak_day
        return np.log(peak) + np.minimum(since_peak / growth_time, -since_peak / decay_time)

    days = np.arange(LONGEST_INFECTION)
    duration = np.floor(peak_day + decay_time * np.log(peak / _CLEARED_LOAD)) + 1
    hill = sum(
        expit(steepness * (log_load(days + moment) - np.log(_HALF_INFECTIOUS_LOAD)))
        for moment in MOMENTS
    )
    infected = days < duration
    return CourseBank(
        log10_load=np.where(infected, log_load(days) / np.log(10), 0.0),
        infectiousness=(height * hill / len(MOMENTS) * infected).astype(np.float32),
        onset=_onset(draws[:, 6], peak_day[:, 0]).astype(np.int8),
        duration=np.minimum(duration[:, 0], LONGEST_INFECTION).astype(np.int8),
    )


def study_positive_chance(load: np.ndarray, test: str, lfd_curve: str) -> np.ndarray:
    """The chance that a test finds each load (A15), leaving out false positives."""
    chance = 0.83 * expit(4.41 * (load - 1.93)) * (load >= np.log10(_CLEARED_LOAD))
    if test == "lfd" and lfd_curve == "high_sensitivity":
        chance *= 0.742 * expit(1.222 * (load - 2.94))  # the study's 2023 supplement
    elif test == "lfd":
        chance *= _LFD_SHARES[np.searchsorted(_LFD_LIMITS, load)]
    return chance
