"""The routes that everyone at work has: their cohort, chance conversations and each room's air.

The routes' ceilings are laid end to end, and one random number gives the first point on that line
at which anything might happen. On most days it lies past the end. A ceiling is the route's hazard
with no measures, so plans share the line: a measure that weakens a route removes some of its
infections and leaves all others as they were.
"""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import (
    Key,
    below,
    event_key,
    exponential,
    fork,
    poisson,
    unit,
    waiting,
)
from delivery_model.workplace.cohorts import update_cohorts
from delivery_model.workplace.exposure import intake, mingle
from delivery_model.workplace.infection import can_catch, infect
from delivery_model.workplace.roster import at_work, crew_size, members
from delivery_model.workplace.state import COHORT, FOR_ROOM, NOBODY, RANDOM, ROOMS, State
from delivery_model.workplace.traits import breathed_out


@step
def talk_in_cohort(state: State, source: int, supervised: int, luck: Key, hazard: float) -> None:
    """Share a fixed time among the other members of the source's cohort, or one they supervise."""
    update_cohorts(
        state, state.crew[source] if supervised == NOBODY else state.supervised_crew[supervised]
    )
    cohort = state.cohort[source] if supervised == NOBODY else supervised
    first, end = state.cohort_start[cohort], state.cohort_start[cohort + 1]
    others = end - first - (state.supervisor[cohort] == NOBODY)
    for attempt in range(poisson(luck, hazard) if others else 0):
        draw = fork(luck, attempt)
        target = state.by_cohort[first + below(draw, others)]
        if target == source:  # their place stands for the one member who was left out of the draw
            supervisor = state.supervisor[cohort]
            target = state.by_cohort[end - 1] if supervisor == NOBODY else supervisor
        present = can_catch(state, target) and at_work(state, target)
        if present and unit(fork(draw, 0)) < intake(state, target):
            infect(state, target, source, COHORT, draw)


@inline
def _room_mates(state: State, source: int, crew: int, rooms: int) -> tuple[int, int]:
    """The places of those of a crew who are in the source's room.

    Each crew's places are cut evenly among the rooms, starting from a room of its own.
    """
    own = state.crew[source]
    if rooms == 0:
        cohort = state.cohort[source]
        return state.cohort_start[cohort], state.cohort_start[cohort + 1]
    first, end = members(state, own)
    room = (state.place[source] - first) * rooms // (end - first) + rooms
    room += below(event_key(state.key, FOR_ROOM, own, 0), rooms)
    room = (room - below(event_key(state.key, FOR_ROOM, crew, 0), rooms)) % rooms
    first, count = members(state, crew)[0], crew_size(state, crew)
    return first - (-room * count // rooms), first - (-(room + 1) * count // rooms)


@inline
def _length(state: State, link: int, shift: int) -> float:
    """The link's part of the line, for a source of unit infectiousness on that shift."""
    return state.link_reach[shift, link] * state.link_ceiling[state.phase, link]


@step
def measure_lines(state: State) -> None:
    """Add up each crew's line, under the measures in force."""
    for crew in range(state.crews):
        role = state.crew_role[crew]
        state.talk_line[crew], state.air_line[crew] = state.cohort_ceiling[role], 0.0
        for link in range(state.first_link[role], state.first_link[role + 1]):
            line = state.talk_line if state.link_space[link] == NOBODY else state.air_line
            line[crew] += _length(state, link, state.crew_shift[crew])


@inline
def _meet(state: State, source: int, link: int, shift: int, luck: Key, shed: float) -> None:
    crew, space = state.crew_at[state.link_role[link], shift], state.link_space[link]
    if state.uninfected[state.virus, crew] == 0:
        return
    first, end = members(state, crew)
    weight, rooms, masks = state.link_weight[state.phase, link], 1, True
    if space == NOBODY:
        route, chance, weight = RANDOM, state.random_chance[shift] * weight, state.random_weight
    else:
        rooms, masks = state.rooms[space], state.masks_work[space] != 0
        route, weight = ROOMS + space, weight * state.emitting
        chance = state.company[state.phase, link]
    if rooms != 1:
        update_cohorts(state, state.crew[source])
        update_cohorts(state, crew)
        first, end = _room_mates(state, source, crew, rooms)
    hazard = weight * (breathed_out(state, source, shed) if masks else shed)
    if unit(luck) < (end - first) * chance * hazard:
        people = state.everyone if rooms == 1 else state.by_cohort
        masked = hazard * state.mask_intake if masks else hazard
        mingle(state, source, route, luck, people, first, end, chance, hazard, masked)


@step
def _walk_the_line(state: State, source: int, luck: Key, shed: float) -> None:
    role, shift = state.role[source], state.crew_shift[state.crew[source]]
    left, length = exponential(luck), state.cohort_ceiling[role] * shed
    last = state.first_link[role + 1] - 1
    if left < length:
        hazard = state.cohort_weight[role] * breathed_out(state, source, shed)
        if left < hazard:
            talk_in_cohort(state, source, NOBODY, waiting(left), hazard)
        left = length + exponential(fork(luck, -1))
    for link in range(state.first_link[role], last + 1):
        left -= length
        length = _length(state, link, shift) * shed
        length *= 1.0 if state.link_space[link] == NOBODY else state.emitting
        if left < length:
            _meet(state, source, link, shift, waiting(left), shed)
            if link < last:
                left = length + exponential(fork(luck, -2 - link))


@inline
def meet_colleagues(state: State, source: int, luck: Key, shed: float) -> None:
    """A day of these routes, if the source is at work."""
    crew = state.crew[source]
    line = (state.talk_line[crew] + state.air_line[crew] * state.emitting) * shed
    if unit(luck) * (2 + line) < 2 * line and at_work(state, source):  # no less than 1 - exp(-line)
        _walk_the_line(state, source, luck, shed)
