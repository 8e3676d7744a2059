"""The distributions that the model draws from, and the purposes that keep its draws apart."""

import numpy as np
from scipy.special import ndtri

from delivery_model.core.jit import inline
from delivery_model.core.random import Key, below, fork, unit
from delivery_model.network.tables import TABLE_LENGTH

(
    FOR_FRIEND_COUNT,
    FOR_FRIENDSHIP,
    FOR_GATHERINGS,
    FOR_WORKPLACE,
    FOR_DEGREE,
    FOR_LINKS,
    FOR_HOUSEHOLDS,
    FOR_START,
    FOR_SEEDS,
    FOR_ADHERENCE,
    FOR_HOME,
    FOR_WEEK,
    FOR_INCUBATION,
    FOR_SYMPTOMS,
    FOR_RISK,
    FOR_TEST,
    FOR_TRANSMISSION,
    FOR_DYNAMIC_CONTACTS,
    FOR_TOP_UP,
    FOR_RECALL,
) = range(20)

_NORMAL_QUANTILES = ndtri((np.arange(4096) + 0.5) / 4096).astype(np.float32)


@inline
def between(key: Key, ends: tuple[float, float]) -> float:
    """A uniform draw."""
    return ends[0] + unit(key) * (ends[1] - ends[0])


@inline
def normal(key: Key) -> float:
    """A standard normal deviate, as one of 4,096 evenly spaced quantiles."""
    return _NORMAL_QUANTILES[below(key, len(_NORMAL_QUANTILES))]


@inline
def count_from(key: Key, table: np.ndarray) -> int:
    """A count from one of the distributions of `tables`."""
    drawn = unit(key) * TABLE_LENGTH
    column = int(drawn)
    entry = table[np.uint64(column)]
    return column if drawn - column < entry - int(entry) else int(entry)


@inline
def someone_else(key: Key, person: int, first: int, count: int) -> int:
    """One of the `count` people numbered from `first`, other than `person`."""
    other = first + below(key, count - 1)
    return other + (other >= person)


@inline
def choose(key: Key, items: np.ndarray, first: int, end: int, wanted: int) -> None:
    """Move a random `wanted` of `items[first:end]` to the front of that stretch."""
    for place in range(first, first + wanted):
        here, there = np.uint64(place), np.uint64(place + below(fork(key, place), end - place))
        items[here], items[there] = items[there], items[here]


@inline
def next_success(key: Key, chance: float, first: int, trials: int) -> int:
    """The first independent trial to succeed, from number `first` on, or `trials` if none does."""
    drawn = unit(fork(key, first))
    if drawn >= chance * (trials - first):  # by far the commonest case, and it needs no logarithm
        return trials
    return min(trials, first + int(np.log1p(-drawn) / np.log1p(-chance)))
