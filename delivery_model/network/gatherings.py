"""Daily social contacts. Each day has two groupings of everyone: workday and non-workday.

Only who sits in which gathering is kept, in two bytes a person. The length of a person's list of
contacts follows from that at once, and the list itself is made on the few days when it matters.
"""

from typing import NamedTuple

import numpy as np

from delivery_model.core.jit import inline, kernel, step
from delivery_model.core.prefetch import prefetch
from delivery_model.core.random import Key, event_key, fork
from delivery_model.network.draws import FOR_GATHERINGS, choose, count_from
from delivery_model.network.links import Links
from delivery_model.network.parameters import GUESTS, MAX_CONTACTS, NON_WORKDAY, WORKDAY

# A seat is twice the gathering's number, plus one for its host. Seat 0 is for those left alone.
_BATCH = 256  # possible hosts, sifted at once so that their friends can be fetched in advance
_AHEAD = 4


class Gatherings(NamedTuple):
    """A row for each grouping, two a day."""

    seats: np.ndarray  # by grouping and person
    guests: np.ndarray  # by grouping and gathering


def empty_gatherings(workers: int, days: int) -> Gatherings:
    """Room for one gathering to every four people, where there is about one to every five."""
    seats = np.zeros((2 * days, workers), np.uint16)
    return Gatherings(seats, np.zeros((2 * days, workers // 4), np.uint8))


@inline
def _keep_free(people: np.ndarray, free: np.ndarray, found: np.ndarray) -> int:
    """Copy those who are still free to `found`, with no branch to guess, and give their number."""
    count = np.uint64(0)
    for person in people:
        found[count] = person
        count += np.uint64(free[np.uint32(person)])  # an unsigned index needs no test for wrapping
    return np.int64(count)  # type: ignore[return-value]


@inline
def _fetch_friends(friends: Links, person: int) -> None:
    first, end = friends.first[person], friends.first[person + 1]
    for part in range(5):
        prefetch(friends.others, first + (end - first) * part // 4)


@inline
def _invite(
    key: Key, sizes: np.ndarray, friends: Links, host: int, free: np.ndarray, found: np.ndarray
) -> int:
    """Begin `found` with a host's guests, and give their number."""
    wanted = count_from(key, sizes)
    circle = friends.others[friends.first[host] : friends.first[host + 1]]
    available = _keep_free(circle, free, found) if wanted else 0
    if wanted < available:
        choose(key, found, 0, available, wanted)
    return min(wanted, available)


@inline
def _seat_everyone(
    key: Key,
    sizes: np.ndarray,
    friends: Links,
    scratch: tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray],
    seats: np.ndarray,
    guests: np.ndarray,
) -> None:
    """Whoever is next in a random order, and still free, is the next host."""
    order, free, batch, found = scratch
    number = 0
    for first in range(0, len(order), _BATCH):
        hosts = batch[: _keep_free(order[first : first + _BATCH], free, batch)]
        for host in hosts:
            prefetch(friends.first, host)
        for place, host in enumerate(hosts):
            _fetch_friends(friends, hosts[min(place + _AHEAD, len(hosts) - 1)])
            if not free[host]:
                continue
            free[host] = False
            invited = _invite(fork(key, host), sizes, friends, host, free, found)
            if invited and number + 1 < len(guests):
                number += 1
                guests[number], seats[host] = invited, 2 * number + 1
                for guest in found[:invited]:
                    seats[guest], free[guest] = 2 * number, False


@kernel
def hold_gatherings(key: Key, friends: Links, gatherings: Gatherings, first_day: int) -> None:
    """Fill in the groupings from a day on. Each is drawn by itself, so days can be shared out."""
    rows, workers = gatherings.seats.shape
    order, free = np.empty(workers, np.int32), np.empty(workers, np.uint8)
    scratch = order, free, np.empty(_BATCH, np.int32), np.empty(MAX_CONTACTS, np.int32)
    for row in range(rows):
        luck = event_key(key, FOR_GATHERINGS, row % 2, first_day + row // 2)
        for person in range(workers):
            order[person], free[person] = person, True
        choose(fork(luck, 0), order, 0, workers, workers)
        seats, guests = gatherings.seats[row], gatherings.guests[row]
        _seat_everyone(fork(luck, 1), GUESTS[row % 2], friends, scratch, seats, guests)


@inline
def social_list(
    gatherings: Gatherings, person: int, friend_count: int, day: int, at_work: bool
) -> tuple[int, int]:
    """The grouping from which a person's list comes today, and the length of the list."""
    row = 2 * day + (WORKDAY if at_work else NON_WORKDAY)
    seat = gatherings.seats[row, person]
    guests = gatherings.guests[row, seat // 2]
    if (guests >= friend_count) & (seat % 2 == 0) & (not at_work):
        # As in the study's code, a guest whose list takes every friend gets their workday list.
        row = 2 * day + WORKDAY
        guests = gatherings.guests[row, gatherings.seats[row, person] // 2]
    return row, min(guests, friend_count)


@step
def list_social_contacts(
    key: Key, circle: np.ndarray, seats: np.ndarray, person: int, length: int, found: np.ndarray
) -> None:
    """Begin `found` with the friends who are guests at the person's gathering, and top it up."""
    if length == 0:
        return
    guest_seat = seats[person] // 2 * 2
    fellows, others = 0, len(circle)
    for friend in circle:  # fellow guests fill `found` from the front, and others from the back
        found[np.uint64(fellows)] = found[np.uint64(others - 1)] = friend
        is_fellow = seats[np.uint32(friend)] == guest_seat
        fellows += is_fellow
        others -= not is_fellow
    choose(key, found, fellows, len(circle), length - fellows)
