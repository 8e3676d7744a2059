"""Households, drawn without regard to workplaces or friendships."""

from typing import Any

import numpy as np

from delivery_model.core.jit import kernel
from delivery_model.core.random import Key, event_key
from delivery_model.network.draws import FOR_HOUSEHOLDS, choose, count_from
from delivery_model.network.parameters import HOUSEHOLD_SIZE

# A household is a ring: following `housemate` leads through everyone in it.
RESIDENT = np.dtype([("housemate", np.int32), ("household_size", np.int32)])


@kernel
def _fill_households(key: Key, order: np.ndarray, residents: Any) -> None:
    choose(event_key(key, FOR_HOUSEHOLDS, 0, 1), order, 0, len(order), len(order))
    first = 0
    while first < len(order):
        size = count_from(event_key(key, FOR_HOUSEHOLDS, first, 0), HOUSEHOLD_SIZE)
        size = min(size, len(order) - first)
        for member in range(size):
            resident = residents[order[first + member]]
            resident.housemate = order[first + (member + 1 if member + 1 < size else 0)]
            resident.household_size = size
        first += size


def make_households(key: Key, count: int) -> np.ndarray:
    """One `RESIDENT` for each person."""
    residents = np.empty(count, RESIDENT)
    _fill_households(key, np.arange(count, dtype=np.int32), residents)
    return residents
