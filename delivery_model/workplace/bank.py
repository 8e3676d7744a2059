"""A bank of courses of infection. It is drawn once, and each infected person is dealt one."""

from dataclasses import dataclass

import numpy as np

BANK_SIZE = 8192
LONGEST_INFECTION = 32  # days
MOMENTS = (np.arange(6) + 0.5) / 6 - 0.5  # of a day, over which infectiousness is averaged


@dataclass(frozen=True, eq=False)
class CourseBank:
    """One row a course. Columns are days since infection."""

    log10_load: np.ndarray
    infectiousness: np.ndarray
    onset: np.ndarray  # the day on which symptoms start, for those who get any
    duration: np.ndarray  # the first day on which the infection is over


def latin_hypercube(dimensions: int) -> np.ndarray:
    """Evenly spread draws, which keep the bank's own sampling error to about 0.2%."""
    stream = np.random.RandomState(0)  # NumPy promises never to change this generator
    return np.column_stack(
        [(stream.permutation(BANK_SIZE) + 0.5) / BANK_SIZE for _ in range(dimensions)]
    )
