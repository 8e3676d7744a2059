"""Who is at work today, and with whom. Nothing is decided until it is asked."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, uniform, unit
from delivery_model.depot.parameters import OTHER_ABSENCE
from delivery_model.depot.state import (
    DRIVER,
    FOR_ATTENDANCE,
    FOR_ROSTER,
    NOBODY,
    OFFICE,
    PICKER,
    State,
)


@inline
def works_from_home(state: State, person: int) -> bool:
    return state.office_from_home and state.role[person] == OFFICE


@inline
def fixed_partner(state: State, person: int) -> int:
    """The person's partner under fixed pairs. Office staff and an odd one out have none."""
    role = state.role[person]
    if not state.fixed_pairs or role == OFFICE:
        return NOBODY
    first = state.first_of_role[role]
    partner = first + ((person - first) ^ 1)
    return partner if partner < state.first_of_role[role + 1] else NOBODY


@inline
def _turns_up(state: State, person: int, attendance: float) -> bool:
    luck = uniform(state.key, FOR_ATTENDANCE, person, state.day)
    return (luck < attendance * (1 - OTHER_ABSENCE)) & (state.returns_on[person] <= state.day)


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
def _draw_roster(state: State, role: int) -> None:
    """Today's pairs in one role: whole fixed pairs first, then whoever else is available."""
    first, end = state.first_of_role[role], state.first_of_role[role + 1]
    luck = event_key(state.key, FOR_ROSTER, role, state.day)
    needed = int(state.attendance[state.weekday] * (end - first) / 2 + unit(luck))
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
    state.pairs[role] = fixed + mixed
    state.roster_day[role] = state.day


@inline
def at_work(state: State, person: int) -> bool:
    role = state.role[person]
    if state.paired and role != OFFICE:
        if state.roster_day[role] != state.day:
            _draw_roster(state, role)
        return state.partner[person] != NOBODY
    if works_from_home(state, person):
        return False
    return _turns_up(state, person, state.attendance[state.weekday])


@inline
def workload(state: State, role: int) -> float:
    """Today's deliveries for one driver or picker (or pair) who is known to be at work."""
    if state.paired:
        return state.deliveries / state.pairs[role]
    available = state.first_of_role[role + 1] - state.first_of_role[role] - state.isolating[role]
    return state.deliveries * state.share_of_work[state.weekday, available]


@step
def any_driver_at_work(state: State) -> bool:
    for person in range(state.first_of_role[DRIVER], state.first_of_role[PICKER]):
        if at_work(state, person):
            return True
    return False


@step
def driver_at_work(state: State, luck: Key) -> int:
    """One of today's drivers, at random. There must be one."""
    while True:
        luck = fork(luck, 0)
        driver = below(luck, state.first_of_role[PICKER])
        if at_work(state, driver):
            return driver
