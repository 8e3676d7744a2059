"""Who is at work today, and with whom. Nothing is decided until it is asked."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, uniform, unit
from delivery_model.workplace.state import FOR_ATTENDANCE, FOR_ROSTER, LOADS, NOBODY, State


@inline
def works_from_home(state: State, person: int) -> bool:
    """On every working day."""
    return state.always_at_home[state.role[person]] != 0


@inline
def fixed_partner(state: State, person: int) -> int:
    """The person's partner under fixed pairs. An odd one out has none."""
    if not (state.fixed_pairs and state.paired[state.role[person]]):
        return NOBODY
    first = state.first_of_crew[state.crew[person]]
    partner = first + ((person - first) ^ 1)
    return partner if partner < state.first_of_crew[state.crew[person] + 1] else NOBODY


@inline
def _pattern(state: State, person: int) -> int:
    return state.first_pattern[state.crew[person]] + state.pattern[person]


@inline
def is_working_day(state: State, person: int, weekday: int) -> bool:
    """On site or at home."""
    return (state.working_days[state.role[person], _pattern(state, person)] >> weekday) & 1 != 0


@inline
def _turns_up(state: State, person: int, attendance: float) -> bool:
    due = (state.on_site[state.role[person], _pattern(state, person)] >> state.weekday) & 1 != 0
    luck = uniform(state.key, FOR_ATTENDANCE, person, state.day)
    well = (luck < attendance * state.turning_up) & (state.returns_on[person] <= state.day)
    return due & well


@inline
def _draw(line: np.ndarray, place: int, length: int, luck: Key) -> int:
    """Take someone at random from `line[place:length]`."""
    other = place + below(luck, length - place)
    person = line[other]
    line[other] = line[place]
    return person


@inline
def _pair_up(state: State, one: int, other: int) -> None:
    state.partner[one], state.partner[other] = other, one


@step
def _draw_roster(state: State, crew: int) -> None:
    """Today's pairs in one crew: whole fixed pairs first, then whoever else is available.

    A depot calls in only the pairs that it needs. Elsewhere all come, and an odd one works alone.
    """
    first, end = state.first_of_crew[crew], state.first_of_crew[crew + 1]
    luck = event_key(state.key, FOR_ROSTER, crew, state.day)
    needed = int(state.attendance[state.weekday] * (end - first) / 2 + unit(luck))
    needed = needed if state.depot else end
    spares = wholes = 0
    for person in range(first, end):
        state.partner[person] = NOBODY
        if _turns_up(state, person, 1.0):
            if (
                state.fixed_pairs
                and spares
                and state.spare[spares - 1] == fixed_partner(state, person)
            ):
                spares -= 1
                state.line[wholes] = person
                wholes += 1
            else:
                state.spare[spares] = person
                spares += 1
    fixed = min(needed, wholes)
    for place in range(fixed):
        person = _draw(state.line, place, wholes, fork(luck, end + place))
        _pair_up(state, person, person - 1)
    mixed = min(needed - fixed, spares // 2)
    for place in range(0, 2 * mixed, 2):
        one = _draw(state.spare, place, spares, fork(luck, place))
        _pair_up(state, one, _draw(state.spare, place + 1, spares, fork(luck, place + 1)))
    alone = not state.depot and spares > 2 * mixed
    if alone:
        _pair_up(state, state.spare[spares - 1], state.spare[spares - 1])
    state.pairs[crew] = fixed + mixed + alone
    state.roster_day[crew] = state.day


@inline
def at_work(state: State, person: int) -> bool:
    """On the site today."""
    if state.paired[state.role[person]]:
        if state.roster_day[state.crew[person]] != state.day:
            _draw_roster(state, state.crew[person])
        return state.partner[person] != NOBODY
    return _turns_up(state, person, state.attendance[state.weekday])


@inline
def workload(state: State, crew: int) -> float:
    """Today's deliveries for one person or pair of the crew, who is known to be at work."""
    role, deliveries = state.crew_role[crew], state.deliveries * state.crew_share[crew]
    if state.paired[role]:
        return deliveries / state.pairs[crew]
    available = state.first_of_crew[crew + 1] - state.first_of_crew[crew] - state.isolating[crew]
    return deliveries * state.share_of_work[state.goods[role] - LOADS, state.weekday, available]


@step
def any_at_work(state: State, crew: int) -> bool:
    for person in range(state.first_of_crew[crew], state.first_of_crew[crew + 1]):
        if at_work(state, person):
            return True
    return False


@step
def someone_at_work(state: State, crew: int, luck: Key) -> int:
    """One of the crew who is in today, at random. There must be one."""
    first, end = state.first_of_crew[crew], state.first_of_crew[crew + 1]
    while True:
        luck = fork(luck, 0)
        person = first + below(luck, end - first)
        if at_work(state, person):
            return person
