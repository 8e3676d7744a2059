"""Who is friends with whom: a configuration model that favours friends of friends."""

from typing import Any

import numpy as np

from delivery_model.core.jit import inline, kernel, step
from delivery_model.core.prefetch import prefetch
from delivery_model.core.random import Key, below, event_key, fork, unit
from delivery_model.network.draws import FOR_FRIEND_COUNT, FOR_FRIENDSHIP, choose, count_from
from delivery_model.network.links import Links, starts
from delivery_model.network.parameters import FRIEND_OF_FRIEND_CHANCE, FRIENDS, MAX_CONTACTS

_NOBODY = -1
_TRIES = 100
_AHEAD = 4

# A person's friends so far are `friends[first : first + made]`. They have `open` half-links, and
# `pooled` entries in the pool, of which the surplus were used up as a friend of a friend.
_PERSON = np.dtype(
    [("first", np.uint32), *((name, np.uint8) for name in ("made", "open", "pooled"))], align=True
)


@kernel
def _draw_targets(key: Key, targets: np.ndarray) -> None:
    for person in range(len(targets)):
        targets[person] = count_from(event_key(key, FOR_FRIEND_COUNT, person, 0), FRIENDS)


@inline
def _circle(people: Any, person: int) -> slice:
    first = np.int64(people[person].first)
    return slice(first, first + people[person].made)


@inline
def _mark(seen: np.ndarray, some: np.ndarray, mark: bool) -> None:
    for person in some:
        seen[person] = mark


@inline
def _walk(key: Key, people: Any, circle: np.ndarray, most: int) -> int:
    """A place in the lists of a circle's friends, all as likely. None has more than `most`."""
    friend = people[circle[below(key, len(circle))]]
    turn = below(fork(key, 0), most)
    return friend.first + turn if turn < friend.made else _NOBODY


@inline
def _sample_candidate(
    key: Key, people: Any, friends: np.ndarray, circle: np.ndarray, seen: np.ndarray
) -> int:
    """Try a few two-step walks. Each candidate is as likely, however many walks lead to them."""
    most = 0
    for friend in circle:
        most = max(most, people[friend].made)
    for attempt in range(_TRIES if most > 1 else 0):
        if attempt % _AHEAD == 0:
            for coming in range(attempt, attempt + _AHEAD):
                prefetch(friends, _walk(fork(key, coming), people, circle, most))
        place = _walk(fork(key, attempt), people, circle, most)
        if place == _NOBODY:
            continue
        other = friends[place]
        if people[other].open and not seen[other]:
            shared = 0
            for friend in friends[_circle(people, other)]:
                shared += seen[friend]
            if below(fork(fork(key, attempt), 1), shared) == 0:
                return other
    return _NOBODY


@step
def _list_candidates(
    people: Any, friends: np.ndarray, circle: np.ndarray, seen: np.ndarray, found: np.ndarray
) -> int:
    count = 0
    for friend in circle:
        for other in friends[_circle(people, friend)]:
            if people[other].open and not seen[other]:
                seen[other], found[count] = True, other
                count += 1
    _mark(seen, found[:count], False)
    return count


@inline
def _friend_of_friend(
    key: Key, people: Any, friends: np.ndarray, person: int, seen: np.ndarray, found: np.ndarray
) -> int:
    """A uniform choice among those who have an open half-link and are not yet a friend."""
    circle = friends[_circle(people, person)]
    seen[person] = True
    _mark(seen, circle, True)
    other = _sample_candidate(key, people, friends, circle, seen)
    if other == _NOBODY:  # there are few candidates, if any, so look at them all
        count = _list_candidates(people, friends, circle, seen, found)
        other = np.int64(found[below(key, count)]) if count else _NOBODY  # type: ignore[assignment]
    seen[person] = False
    _mark(seen, circle, False)
    return other


@inline
def _take_half_link(
    key: Key, people: Any, friends: np.ndarray, pool: np.ndarray, left: int
) -> tuple[int, int]:
    """The owner of a random open half-link, and how much of the shuffled pool is then left."""
    while left:
        left -= 1
        prefetch(people, pool[max(0, left - 2 * _AHEAD)])
        coming = people[pool[max(0, left - _AHEAD)]]
        for part in range(3):
            prefetch(friends, coming.first + coming.made * part // 2)
        person = people[pool[left]]
        still_open = below(fork(key, left), person.pooled) < person.open
        person.pooled -= 1
        if still_open:
            person.open -= 1
            return pool[left], left
    return _NOBODY, 0


@inline
def _befriend(people: Any, friends: np.ndarray, one: int, other: int) -> None:
    """A link to oneself, or a second link, uses up its half-links but adds no friend."""
    known = one == other
    for friend in friends[_circle(people, one)]:
        known |= friend == other
    if not known:
        for person, friend in ((one, other), (other, one)):
            friends[people[person].first + people[person].made] = friend
            people[person].made += 1


@kernel
def _join_half_links(key: Key, people: Any, pool: np.ndarray, friends: np.ndarray) -> None:
    seen, found = np.zeros(len(people), np.uint8), np.empty(MAX_CONTACTS**2, np.uint32)
    choose(event_key(key, FOR_FRIENDSHIP, 0, 1), pool, 0, len(pool), len(pool))
    left = len(pool)
    while left:
        luck = event_key(key, FOR_FRIENDSHIP, left, 0)
        person, left = _take_half_link(fork(luck, 0), people, friends, pool, left)
        if person == _NOBODY:
            return
        other = _NOBODY
        if unit(luck) < FRIEND_OF_FRIEND_CHANCE:
            other = _friend_of_friend(fork(luck, 1), people, friends, person, seen, found)
        if other == _NOBODY:
            other, left = _take_half_link(fork(luck, 0), people, friends, pool, left)
        else:
            people[other].open -= 1
        if other != _NOBODY:
            _befriend(people, friends, person, other)


def make_friendships(key: Key, workers: int) -> Links:
    """Everyone's friends."""
    targets = np.empty(workers, np.int32)
    _draw_targets(key, targets)
    people = np.zeros(workers, _PERSON)
    people["first"] = starts(targets)[:-1]
    people["open"] = people["pooled"] = targets
    pool = np.repeat(np.arange(workers, dtype=np.uint32), targets)
    friends = np.full(len(pool), workers, np.uint32)
    _join_half_links(key, people, pool, friends)
    return Links(starts(people["made"]), friends[friends < workers].view(np.int32))
