"""A file's counts before they are checked against the site and cut to a period."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from delivery_model.files.absence.records import Counted
from delivery_model.files.reading import Reading
from delivery_model.scenario.role import MAX_STAFF

ONE_SITE = f"A site has at most {MAX_STAFF:,} staff, so use the records of one workplace."

_STRAY = pd.Timedelta(days=270)


@dataclass(frozen=True, eq=False)
class Tally:
    """What either kind of file comes to."""

    values: pd.Series  # by the first day of each step, with NaN where nothing is known
    step: Literal[1, 7]
    counted: Counted
    rows: pd.Series  # by date, a row of the file that a message can point to
    count_day: int | None = None
    about: str = ""  # the heading that may say which illnesses are covered
    of_infection: bool = False  # every reason that was counted names the infection
    starts: pd.Series | None = None  # in a list, the day on which each row begins


def check_no_stray(dates: pd.Series, reading: Reading) -> None:
    """One mistyped year would stretch the records over months in which nobody seems to be ill."""
    days = np.unique(dates)
    gaps = np.diff(days)
    for end in (0, -1) if len(gaps) > 1 else ():
        if gaps[end] > _STRAY:
            apart = gaps[end] // np.timedelta64(1, "D")
            problem = f"its date is {apart:,} days from any other. Correct its year, or delete it."
            raise reading.error(problem, dates.index[dates == days[end]][0])
