"""Records as one figure a week, and the same figure for a simulated run.

Within a week, real records mostly show when people report, so only whole weeks are compared.
"""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from delivery_model.files.absence.records import Records

_SATURDAY = 5
_LONG_WEEKEND = 4  # days, after which those who fell ill meanwhile are reported
_NEVER_NONE = 6  # where three figures in four reach this, chance hardly ever gives none
_QUIET = 0.8  # of a usual weekday's people off


@dataclass(frozen=True, eq=False)
class Weeks:
    """Those that have a figure."""

    first_date: date  # of the days that `weights` runs over
    starts: list[date]
    weights: np.ndarray  # [day, week]: a run's daily counts times this are its figures
    values: np.ndarray
    closures: int = 0  # zeros that were taken for a closed site, and left out

    @property
    def last_date(self) -> date:
        """The last day that counts."""
        return self.first_date + timedelta(len(self.weights) - 1)

    def within(self, first: date, last: date) -> Weeks:
        """Only those that lie wholly between the two days."""
        days = np.arange(len(self.weights))
        outside = (days < (first - self.first_date).days) | (days > (last - self.first_date).days)
        kept = (self.weights.sum(axis=0) > 0) & (self.weights[outside].sum(axis=0) == 0)
        weights = self.weights[:, kept]
        used = np.flatnonzero(weights.any(axis=1)).tolist() or [0]
        return Weeks(
            self.first_date + timedelta(used[0]),
            [start for start, keep in zip(self.starts, kept, strict=True) if keep],
            weights[used[0] : used[-1] + 1],
            self.values[kept],
            self.closures,
        )


def _closed(values: np.ndarray, records: Records) -> np.ndarray:
    """Ordinary sickness never stops at a site of some size, so a zero there is a holiday."""
    some = values[values > 0]
    busy = records.covers == "all_sickness" and some.size and np.quantile(some, 0.25) >= _NEVER_NONE
    return (values == 0) & bool(busy)


def _quiet_weekdays(values: np.ndarray, weekdays: np.ndarray) -> list[int]:
    """Those with clearly fewer off than the others: there, only people who were due are counted."""
    by_day = {day: values[(weekdays == day) & ~np.isnan(values)] for day in range(7)}
    by_day = {day: known for day, known in by_day.items() if known.size}
    usual = max(sorted(known.mean() for known in by_day.values())[-2:][:1], default=0)

    def is_quiet(known: np.ndarray) -> bool:
        expected = usual * known.size
        return known.sum() < min(_QUIET * expected, expected - 2 * np.sqrt(expected))

    return [day for day, known in by_day.items() if is_quiet(known)]


def _people_off_daily(records: Records, days_open: int) -> tuple[np.ndarray, np.ndarray, int]:
    """The mean of each week's working days, from Monday."""
    values = records.values.copy()
    week, weekdays = np.divmod(records.first_date.weekday() + np.arange(len(values)), 7)
    left_out = np.isin(weekdays, _quiet_weekdays(values, weekdays))
    if not np.isnan(values[~left_out & (weekdays < days_open)]).all():
        left_out |= weekdays >= days_open
    values[left_out] = np.nan
    closed = _closed(values, records)
    weights = np.eye(week[-1] + 1)[week] * (~np.isnan(values) & ~closed)[:, None]
    weights /= np.maximum(1, weights.sum(axis=0))
    return weights, np.nan_to_num(values) @ weights, int(closed.sum())


def _new_daily(records: Records) -> tuple[np.ndarray, np.ndarray]:
    """The sum of each week from Saturday, so that a weekend is with the Monday that reports it."""
    counts: list[bool] = []
    for missing, run in groupby(np.isnan(records.values)):
        days = len(list(run))
        counts += [not missing or days <= _LONG_WEEKEND] * days
    week = ((records.first_date.weekday() - _SATURDAY) % 7 + np.arange(len(counts))) // 7
    weights = np.eye(week[-1] + 1)[week] * np.array(counts)[:, None]
    values = np.nan_to_num(records.values) @ weights
    return weights, np.where(weights.sum(axis=0) > 7 / 2, values, np.nan)


def _weekly(records: Records) -> np.ndarray:
    week = np.ones(7) if records.counted == "new" else np.full(7, 1 / 7)
    if records.counted == "people_off" and records.count_day is not None:
        week = np.eye(7)[records.count_day]
    return np.kron(np.eye(len(records.values)), week[:, None])


def in_weeks(records: Records, days_open: int) -> Weeks:
    """Gaps, closures and the days on which nothing is reported count on neither side."""
    start = records.first_date
    if records.step == 1 and records.counted == "people_off":
        weights, values, closures = _people_off_daily(records, days_open)
        start -= timedelta(start.weekday())
    else:
        if records.step == 1:
            weights, values = _new_daily(records)
            start -= timedelta((start.weekday() - _SATURDAY) % 7)
        else:
            weights, values = _weekly(records), records.values
        closed = _closed(values, records)
        weights, closures = weights * (~np.isnan(values) & ~closed), int(closed.sum())
    starts = [start + timedelta(7 * week) for week in range(len(values))]
    every = Weeks(records.first_date, starts, weights, values, closures)
    return every.within(records.first_date, records.last_date)
