"""Distributions of counts, as tables from which a draw takes one look-up (Walker 1977).

A draw picks a column at random. The entry's fraction is the chance of keeping the column's own
number, and its whole part is the count that is taken otherwise.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

TABLE_LENGTH = 128
COUNTS = np.arange(TABLE_LENGTH)


def table_of(weights: ArrayLike) -> np.ndarray:
    """The table for the relative chances of 0, 1, 2 and so on."""
    given = np.asarray(weights, np.float64)
    height = np.pad(given, (0, TABLE_LENGTH - len(given))) * TABLE_LENGTH / given.sum()
    table = COUNTS.astype(np.float64)
    short, tall = COUNTS[height < 1].tolist(), COUNTS[height >= 1].tolist()
    while short and tall:
        column, donor = short.pop(), tall[-1]
        table[column] = donor + height[column]
        height[donor] -= 1 - height[column]
        if height[donor] < 1:
            short.append(tall.pop())
    return table


def rounded_lognormal(meanlog: float, sdlog: float, cap: int) -> np.ndarray:
    """The table of a lognormal draw, rounded and capped."""
    at_most = ndtr((np.log(COUNTS[:cap] + 0.5) - meanlog) / sdlog)
    return table_of(np.diff(at_most, prepend=0, append=1))
