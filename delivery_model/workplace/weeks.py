"""People off each week, over the runs, without keeping every run's weeks."""

from dataclasses import dataclass

import numpy as np

from delivery_model.core.jit import inline, kernel

_FINEST_STAFF = 500  # at a larger site, days off are counted in steps of more than one


def _step(staff: int) -> int:
    return -(-staff // _FINEST_STAFF)


@inline
def _count(row: np.ndarray, days_off: int, step: int) -> None:
    row[0] += days_off
    row[1 + (days_off if step == 1 else -(-days_off // step))] += 1


@kernel
def _count_weeks(days_off: np.ndarray, step: int, found: np.ndarray) -> None:
    runs, roles, weeks = days_off.shape
    in_all = np.zeros(weeks, days_off.dtype)
    for run in range(runs):
        in_all[:] = 0
        for role in range(roles + 1):
            worst = 0
            for week in range(weeks):
                off = days_off[run, role, week] if role < roles else in_all[week]
                in_all[week] += off
                worst = max(worst, off)
                _count(found[role, week], off, step)
            _count(found[role, weeks], worst, step)


def week_histogram(days_off: np.ndarray, staff: int) -> np.ndarray:
    """From days off by [run, role, week], runs by [role or all, week, 1 + steps of days off].

    The first place holds the exact sum over the runs. A last row follows the weeks: each run's own
    worst week.
    """
    most = -(-int(np.einsum("irw->iw", days_off).max()) // _step(staff))
    _, roles, weeks = days_off.shape
    found = np.zeros((roles + 1, weeks + 1, most + 2), np.int64)
    _count_weeks(days_off, _step(staff), found)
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
