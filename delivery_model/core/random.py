"""Counter-based random numbers: each is a pure function of what it is for.

A key is narrowed by seed, run, purpose, person and day, and then read as a number. So a result does
not depend on threads, chunks or the order of events, and two plans meet the same luck.

    key = run_key(seed, run)
    at_work = uniform(key, ATTENDANCE, person, day) < 0.9
"""

import numpy as np

from delivery_model.core.jit import inline

Key = np.uint64
Whole = int | np.integer

# SplitMix64's constants (Steele, Lea and Flood 2014).
_GAMMA = np.uint64(0x9E3779B97F4A7C15)
_FIRST = np.uint64(0xBF58476D1CE4E5B9)
_SECOND = np.uint64(0x94D049BB133111EB)

_LONG_WAIT = 500.0  # its exponential must not underflow


@inline
def fork(key: Key, counter: Whole) -> Key:
    """The `counter`-th key that descends from `key`."""
    z = np.uint64(key) + (np.uint64(counter) + np.uint64(1)) * _GAMMA
    z = (z ^ (z >> np.uint64(30))) * _FIRST
    z = (z ^ (z >> np.uint64(27))) * _SECOND
    return z ^ (z >> np.uint64(31))


@inline
def run_key(seed: Whole, run: Whole) -> Key:
    """The root of all the luck in one run."""
    return fork(fork(np.uint64(0), seed), run)


@inline
def event_key(key: Key, purpose: Whole, person: Whole, day: Whole) -> Key:
    """The key of one event. Purposes stay below 2**8, people below 2**32 and days below 2**24."""
    return fork(key, (np.int64(purpose) << 56) + (np.int64(day) << 32) + np.int64(person))


@inline
def unit(key: Key) -> float:
    """The key as a number from 0 up to, but not including, 1."""
    return np.int64(np.uint64(key) >> np.uint64(11)) * 2.0**-53


@inline
def happens(key: Key, chance: float) -> bool:
    """`unit(key) < chance`, in whole numbers: in a loop over many keys, that is much quicker."""
    return bool(np.int64(np.uint64(key) >> np.uint64(11)) < np.int64(np.ceil(chance * 2.0**53)))


@inline
def below(key: Key, count: Whole) -> int:
    """The key as one of 0 to `count` - 1."""
    scaled = (np.uint64(key) >> np.uint64(32)) * np.uint64(count)
    return np.int64(scaled >> np.uint64(32))  # type: ignore[return-value]


@inline
def uniform(key: Key, purpose: Whole, person: Whole, day: Whole) -> float:
    """A number from 0 to 1 for one event."""
    return unit(event_key(key, purpose, person, day))


@inline
def exponential(key: Key) -> float:
    """The wait for the first event of a Poisson process of rate 1."""
    return -np.log(1 - unit(key))  # the subtraction is exact, and log1p is far slower


@inline
def waiting(wait: float) -> Key:
    """The key whose `exponential` is that wait."""
    return np.uint64(min(1 - np.exp(-wait), 1 - 2.0**-53) * 2.0**53) << np.uint64(11)


@inline
def poisson(key: Key, mean: float) -> int:
    """A Poisson count. For one key, a lower mean never gives a higher count."""
    if unit(key) >= mean:  # by far the commonest case, and it needs no logarithm
        return 0
    count = 0
    if mean < _LONG_WAIT:  # the same count as below, with one exponential for all the logarithms
        left, end = 1 - unit(key), np.exp(-mean)
        while left > end:
            count += 1
            left *= 1 - unit(fork(key, -count - 1))
        return count
    elapsed = exponential(key)
    while elapsed < mean:
        count += 1
        elapsed += exponential(fork(key, -count - 1))
    return count
