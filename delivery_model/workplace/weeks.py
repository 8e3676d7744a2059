"""People off each week, over the runs, without keeping every run's weeks."""

from dataclasses import dataclass

import numpy as np

_FINEST_STAFF = 500  # at a larger site, days off are counted in steps of more than one


def _step(staff: int) -> int:
    return -(-staff // _FINEST_STAFF)


def week_histogram(days_off: np.ndarray, staff: int) -> np.ndarray:
    """From days off by [run, role, week], runs by [role or all, week, 1 + steps of days off].

    The first place holds the exact sum over the runs. A last row follows the weeks: each run's own
    worst week.
    """
    days_off = np.concatenate([days_off, days_off.sum(axis=1, keepdims=True)], axis=1)
    days_off = np.concatenate([days_off, days_off.max(axis=2, keepdims=True)], axis=2)
    steps = -(-days_off // _step(staff))
    shape, width = steps.shape[1:], int(steps.max()) + 2
    rows = np.arange(np.prod(shape)).reshape(shape) * width + 1
    found = np.bincount((rows + steps).ravel(), minlength=rows.size * width).reshape(*shape, width)
    found[:, :, 0] = days_off.sum(axis=0)
    return found


@dataclass(frozen=True)
class PeopleOff:
    """The average number off on a day of each week, ordinary sickness aside."""

    mean: list[float]
    q90: list[float]  # one run in ten is worse than this
    worst_mean: float  # in each run's own worst week, whenever that falls
    worst_q90: float


def people_off(histogram: np.ndarray, staff: int, days: int) -> PeopleOff:
    """From one role's part of a `week_histogram`. The last week may be short."""
    lengths = np.append(np.minimum(7, days - 7 * np.arange(len(histogram) - 1)), min(7, days))
    cumulative = histogram[:, 1:].cumsum(axis=1)
    runs = cumulative[:, -1]
    q90 = (cumulative < 0.9 * runs[:, None]).sum(axis=1) * _step(staff)
    *means, worst_mean = (histogram[:, 0] / runs / lengths).tolist()
    *highs, worst_q90 = (q90 / lengths).tolist()
    return PeopleOff(means, highs, worst_mean, worst_q90)
