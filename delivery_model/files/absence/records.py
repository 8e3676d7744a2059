"""A site's records as bare counts: all that is kept of its file."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Counted = Literal["people_off", "new"]
Covers = Literal["all_sickness", "infection"]


@dataclass(frozen=True, eq=False)
class Records:
    """A count for each day or week. It holds no names and no reasons.

    `values[i]` is for the `step` days that start `i * step` days after `first_date`. It is NaN
    where nothing is known, as in a gap or at an unreported weekend, though never at either end.

    People off are those who are off sick on a day, whether or not they were due at work. New
    absences or cases count once, on their first day, and a week's figure is their sum.
    """

    first_date: dt.date
    step: Literal[1, 7]
    counted: Counted
    covers: Covers
    values: NDArray[np.float64]
    # For people off by the week: the day that was counted, from 0, or None for the week's mean.
    count_day: int | None = None

    @property
    def days(self) -> int:
        return len(self.values) * self.step

    @property
    def last_date(self) -> dt.date:
        return self.first_date + dt.timedelta(self.days - 1)

    @property
    def dates(self) -> list[dt.date]:
        """The first day of each value."""
        return [self.first_date + dt.timedelta(day) for day in range(0, self.days, self.step)]
