"""Lists of people, one for each person, packed end to end."""

from typing import NamedTuple

import numpy as np


class Links(NamedTuple):
    """Person `p` is linked to `others[first[p] : first[p + 1]]`."""

    first: np.ndarray
    others: np.ndarray


def starts(lengths: np.ndarray) -> np.ndarray:
    """Where each list begins, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int32)
