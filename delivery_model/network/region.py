"""The region in which a run takes place.

Friendships and a year of their gatherings are the costly part, and differ little from one draw to
the next, so runs share them. Workplaces differ a lot, above all in a small sector, so each run has
its own, and its own households.
"""

from collections import OrderedDict
from dataclasses import dataclass
from functools import partial
from threading import Lock

import numpy as np

from delivery_model.core.compute import Compute, chunks
from delivery_model.core.jit import kernel
from delivery_model.core.random import Key, run_key
from delivery_model.network.friendships import make_friendships
from delivery_model.network.gatherings import Gatherings, empty_gatherings, hold_gatherings
from delivery_model.network.households import make_households
from delivery_model.network.links import Links
from delivery_model.network.parameters import LAST_DAY, MAX_WORKERS
from delivery_model.network.sectors import SECTOR_TABLE
from delivery_model.network.state import Region
from delivery_model.network.workplaces import make_workplaces

RUNS_PER_NETWORK = 50
_CHUNK_PERSON_DAYS = 400_000


@dataclass(frozen=True, eq=False)
class SocialNetwork:
    """Friendships, and their gatherings on every day."""

    friends: Links
    gatherings: Gatherings


# The latest networks, with at most `MAX_WORKERS` people between them: about 200 MB.
_recent: OrderedDict[tuple[int, int, int], SocialNetwork] = OrderedDict()
_recent_lock = Lock()


def luck_of(seed: int, run: int) -> Key:
    """The key of a run, typed so that it passes back into compiled code unchanged."""
    return np.uint64(_run_key(seed, run))


@kernel
def _run_key(seed: int, run: int) -> Key:
    return run_key(seed, run)


def _gatherings_on(key: Key, friends: Links, days: range) -> Gatherings:
    gatherings = empty_gatherings(len(friends.first) - 1, len(days))
    hold_gatherings(key, friends, gatherings, days.start)
    return gatherings


def build_network(key: Key, workers: int, compute: Compute) -> SocialNetwork:
    """Draw the friendships, and then share the year's gatherings among workers."""
    (friends,) = compute.part(0, 0.2).map(partial(make_friendships, key), [workers])
    year = empty_gatherings(workers, LAST_DAY + 1)
    spells = chunks(LAST_DAY + 1, _CHUNK_PERSON_DAYS // workers)
    parts = compute.part(0.2, 1).each(partial(_gatherings_on, key, friends), spells)
    for days, part in zip(spells, parts, strict=True):
        rows = slice(2 * days.start, 2 * days.stop)
        year.seats[rows], year.guests[rows] = part
    return SocialNetwork(friends, year)


def _make_room(workers: int) -> None:
    while _recent and workers + sum(size for size, _, _ in _recent) > MAX_WORKERS:
        _recent.popitem(last=False)


def network_for(workers: int, seed: int, run: int, compute: Compute) -> SocialNetwork:
    """The social network of a run, from memory if it was used lately."""
    first_run = run - run % RUNS_PER_NETWORK
    name = workers, seed, first_run
    with _recent_lock:
        if name in _recent:
            _recent.move_to_end(name)
            return _recent[name]
        _make_room(workers)
    network = build_network(luck_of(seed, first_run), workers, compute)
    with _recent_lock:
        _make_room(workers)  # another thread may have taken it
        _recent[name] = network
    return network


def make_region(key: Key, network: SocialNetwork) -> Region:
    """Give the people of a social network their workplaces and households."""
    count = len(network.friends.first) - 1
    workers, colleagues = make_workplaces(key, count)
    residents = make_households(key, count)
    return Region(SECTOR_TABLE, workers, residents, colleagues, network.friends, network.gatherings)
