"""Workplaces, and the fixed links between colleagues. People are numbered by workplace."""

from typing import Any, NamedTuple

import numpy as np

from delivery_model.core.jit import inline, kernel, step
from delivery_model.core.random import Key, below, event_key, fork, unit
from delivery_model.network.draws import (
    FOR_DEGREE,
    FOR_LINKS,
    FOR_WORKPLACE,
    count_from,
    normal,
    someone_else,
)
from delivery_model.network.links import Links, starts
from delivery_model.network.parameters import OUTSIDE_LINK_CHANCE, SIZE_BANDS, TOP_BAND_MEAN_EXCESS
from delivery_model.network.sectors import SECTOR_TABLE, headcounts

WORKER = np.dtype(
    [
        (name, np.int32)
        for name in (
            "sector",
            "first_colleague",  # the lowest number in the workplace
            "workplace_size",
            "target",  # half-links at the start
            "open",  # half-links left; below zero for someone who is often picked
            "first_half",  # the number of the first of them, within the workplace
            "pickable",  # the sum of the targets of colleagues not yet picked
        )
    ]
)


class Workplaces(NamedTuple):
    """Where each person works, and with whom. A pair that is linked twice has two trials a day."""

    workers: np.ndarray
    colleagues: Links


@inline
def _workplace_size(key: Key, sector: Any) -> int:
    band = count_from(key, sector.size_band)
    if band == len(SIZE_BANDS) - 1:
        return round(SIZE_BANDS[band] - TOP_BAND_MEAN_EXCESS * np.log1p(-unit(fork(key, 0))))
    return SIZE_BANDS[band] + below(fork(key, 0), SIZE_BANDS[band + 1] - SIZE_BANDS[band])


@inline
def _target_degree(key: Key, sector: Any, size: int) -> int:
    drawn = np.exp(sector.static_meanlog + sector.static_sdlog * normal(key))
    return min(size - 1, round(drawn / (1 + OUTSIDE_LINK_CHANCE)))


@kernel
def _fill_workplaces(key: Key, sectors: Any, first_of_sector: np.ndarray, workers: Any) -> None:
    for number in range(len(sectors)):
        first, end = first_of_sector[number], first_of_sector[number + 1]
        while first < end:
            size = _workplace_size(event_key(key, FOR_WORKPLACE, first, 0), sectors[number])
            size = min(size, end - first)
            for person in range(first, first + size):
                worker = workers[person]
                worker.sector, worker.first_colleague, worker.workplace_size = number, first, size
                luck = event_key(key, FOR_DEGREE, person, 0)
                worker.target = _target_degree(luck, sectors[number], size)
            first += size


class _Scratch(NamedTuple):
    """Room for linking one workplace."""

    owner: np.ndarray  # of each half-link
    pool: np.ndarray  # the half-links that are open
    place: np.ndarray  # of each half-link in the pool
    picked: np.ndarray  # for each pair of staff, whether the first has picked the second


@inline
def _open_half_links(staff: Any, scratch: _Scratch) -> int:
    """Put all of a workplace's half-links in the pool, and give their number."""
    total = 0
    for one in range(len(staff)):
        staff[one].first_half = total
        for _ in range(staff[one].target):
            scratch.owner[total] = one
            scratch.pool[total] = scratch.place[total] = total
            total += 1
        for other in range(len(staff)):
            scratch.picked[np.uint64(one * len(staff) + other)] = one == other
    for worker in staff:
        worker.open = worker.target
        worker.pickable = total - worker.target
    return total


@inline
def _use_half_link(worker: Any, scratch: _Scratch, pooled: int) -> int:
    """Take one of a worker's half-links out of the pool, and give the pool's new size."""
    worker.open -= 1
    if worker.open < 0:
        return pooled
    place, last = (
        scratch.place[np.uint32(worker.first_half + worker.open)],
        scratch.pool[pooled - 1],
    )
    scratch.pool[place], scratch.place[last] = last, place
    return pooled - 1


@inline
def _pick_colleague(key: Key, staff: Any, one: int, scratch: _Scratch, halves: int) -> int:
    """A colleague whom `one` has not picked before, in proportion to their target."""
    picked = scratch.picked[one * len(staff) :]
    other = scratch.owner[below(key, halves)]
    attempt = 0
    while picked[other]:
        other = scratch.owner[below(fork(key, attempt), halves)]
        attempt += 1
    picked[other] = True
    staff[one].pickable -= staff[other].target
    return other


@step
def _link_workplace(
    key: Key, staff: Any, sector: tuple[int, int], scratch: _Scratch, pairs: np.ndarray
) -> int:
    """Write one workplace's links to `pairs`, and give their number."""
    first, (first_of_sector, headcount) = staff[0].first_colleague, sector
    halves = still_open = pooled = _open_half_links(staff, scratch)
    outside_links = headcount - len(staff)
    made = 0
    while still_open > 1:
        luck = fork(key, still_open)
        one = scratch.owner[scratch.pool[below(fork(luck, 0), pooled)]]
        pooled = _use_half_link(staff[one], scratch, pooled)
        still_open -= 1
        if unit(luck) < OUTSIDE_LINK_CHANCE and outside_links:
            outside_links -= 1
            other = someone_else(fork(luck, 1), first + one, first_of_sector, headcount)
        elif staff[one].pickable:
            colleague = _pick_colleague(fork(luck, 1), staff, one, scratch, halves)
            pooled = _use_half_link(staff[colleague], scratch, pooled)
            still_open -= 1
            other = first + colleague
        else:
            continue
        pairs[made, 0], pairs[made, 1] = first + one, other
        made += 1
    return made


@kernel
def _link_colleagues(
    key: Key,
    first_of_sector: np.ndarray,
    workers: Any,
    scratch: _Scratch,
    pairs: np.ndarray,
) -> int:
    first = made = 0
    while first < len(workers):
        number, size = workers[first].sector, workers[first].workplace_size
        sector = first_of_sector[number], first_of_sector[number + 1] - first_of_sector[number]
        luck = event_key(key, FOR_LINKS, first, 0)
        made += _link_workplace(luck, workers[first : first + size], sector, scratch, pairs[made:])
        first += size
    return made


@kernel
def _list_both_ways(pairs: np.ndarray, links: Links) -> None:
    first, others = links
    for pair in range(len(pairs)):
        first[pairs[pair, 0]] += 1
        first[pairs[pair, 1]] += 1
    for person in range(1, len(first)):
        first[person] += first[person - 1]
    for pair in range(
        len(pairs)
    ):  # each list fills from its end, which leaves `first` at its start
        for side in range(2):
            place = first[pairs[pair, side]] = first[pairs[pair, side]] - 1
            others[np.uint32(place)] = pairs[pair, 1 - side]


def make_workplaces(key: Key, count: int) -> Workplaces:
    """Share `count` workers among sectors and workplaces, and link them."""
    first_of_sector = starts(headcounts(count))
    workers = np.zeros(count, WORKER)
    _fill_workplaces(key, SECTOR_TABLE, first_of_sector, workers)
    halves, largest = workers["target"].sum(), int(workers["workplace_size"].max())
    owner, pool, place = np.empty((3, halves), np.uint32)
    scratch = _Scratch(owner, pool, place, np.empty(largest**2, np.bool_))
    pairs = np.empty((halves, 2), np.uint32)
    made = _link_colleagues(key, first_of_sector, workers, scratch, pairs)
    colleagues = Links(np.zeros(count + 1, np.int32), np.empty(2 * made, np.int32))
    _list_both_ways(pairs[:made], colleagues)
    return Workplaces(workers, colleagues)
