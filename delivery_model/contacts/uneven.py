"""Secondary cases when some cases are far more infectious than others.

Each case has a lasting lognormal factor f, of mean 1, on the dose of every contact: a colleague met
c times is infected with chance 1 − exp(−f × c × dose). `spread` is the standard deviation of
log₁₀ f, and at 0 this is the paper's model, with p = 1 − exp(−dose).

The average over f is a trapezoid sum in the log of the dose. Gauss-Hermite points would lie too far
apart where the chance of many cases climbs, and would differ for each R. One even grid serves every
dose and spread in a single pass over the log.
"""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from delivery_model.contacts.model import Cases, Exposure, dose_of

_REACH = 6  # standard deviations: under a billionth of cases lie beyond
_FAINT = 3  # standard deviations below the mean: such cases infect next to nobody
_CERTAIN = math.log(40)  # the log of a dose at which one contact infects, to the last digit
_WIDEST_STEP = 0.5


def _log_dose(dose: float, spread: float) -> tuple[float, float]:
    """The mean and standard deviation of the log of a case's dose."""
    sd = spread * math.log(10)
    return math.log(dose) - sd**2 / 2, sd


def _weights(grid: np.ndarray, mean: float, sd: float) -> np.ndarray:
    density = np.exp(-(((grid - mean) / sd) ** 2) / 2)
    return density / density.sum()


def mean_cases(exposure: Exposure, dose: float, spread: float) -> float:
    """R. It is less than with equal cases, as the most infectious run out of colleagues."""
    if not (dose and spread):
        return float(exposure.r_by_dose(np.array([dose]))[0])
    mean, sd = _log_dose(dose, spread)
    # Infections come from cases whose log dose is sd² above the mean.
    grid = mean + np.arange(-_REACH * sd, (_REACH + sd) * sd, _WIDEST_STEP / 2)
    return float(exposure.r_by_dose(np.exp(grid)) @ _weights(grid, mean, sd))


def solve(exposure: Exposure, r: float, spread: float) -> float:
    """The average dose that gives this R, which the log must be able to reach."""
    if not (r and spread):
        return dose_of(exposure.solve(r))

    def excess(log_dose: float) -> float:
        return mean_cases(exposure, math.exp(log_dose), spread) - r

    # Contacts × dose is at least R, and no case has more contacts than the whole log.
    low, high = math.log(r) - math.log(2 * exposure.log.contacts), math.log(dose_of(1))
    if excess(high) <= 0:
        return dose_of(1)
    return math.exp(scipy.optimize.brentq(excess, low, high))


def secondary_cases(
    exposure: Exposure, asked: Sequence[tuple[float, float]], most: int
) -> list[Cases]:
    """The distribution for each dose and spread. Its last entry is `most` cases or more."""
    uneven = {item: _log_dose(*item) for item in asked if all(item)}
    even = [item for item in asked if item not in uneven]
    step = min(_WIDEST_STEP, 1.5 / math.sqrt(most))  # the chance of k cases climbs over 1/√k
    ends = [mean + side * _REACH * sd for mean, sd in uneven.values() for side in (-1, 1)]
    grid = np.arange(min([*ends, _CERTAIN]), max([*ends, _CERTAIN]) + 2 * step, step)
    faintest = min([mean - _FAINT * sd for mean, sd in uneven.values()], default=_CERTAIN)
    # Outside these bounds the dose makes no difference that counts, so they share one column.
    points = np.exp(np.minimum(np.maximum(grid, faintest), _CERTAIN))
    doses, column = np.unique([*points, *(dose for dose, _ in even)], return_inverse=True)
    chances = exposure.chances_by_dose(doses, most)[:, column]
    on_grid = chances[:, : len(grid)]
    found = dict(zip(even, chances[:, len(grid) :].T, strict=True))
    found |= {item: on_grid @ _weights(grid, *shape) for item, shape in uneven.items()}
    return [Cases(found[item], mean_cases(exposure, *item)) for item in asked]
