"""Cohorts: who is in which, who supervises them, and who moves.

In a depot, as in the study, people are dealt into cohorts at random and move one way. Elsewhere a
crew's seats are cut into cohorts of exactly the size asked for, and people swap seats. Rooms go by
seat, so there the size of the cohorts never changes who shares a room.
"""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, unit
from delivery_model.workplace.roster import members
from delivery_model.workplace.state import (
    FOR_COHORT,
    FOR_COHORT_CHANGE,
    FOR_SUPERVISOR,
    NOBODY,
    State,
)


@step
def form_cohorts(state: State) -> None:
    """Put everyone in a cohort of their crew, and list them cohort by cohort."""
    start, cohorts = state.cohort_start, state.first_cohort[state.crews]
    for cohort in range(cohorts + 1):
        start[cohort] = 0
    for crew in range(state.crews):
        (first, end), first_cohort = members(state, crew), state.first_cohort[crew]
        count, role = state.first_cohort[crew + 1] - first_cohort, state.crew_role[crew]
        size, as_pairs = state.cohort_size[role], state.fixed_pairs and state.paired[role]
        for rank in range(end - first):
            leader = rank & ~1 if as_pairs and state.depot else rank
            if state.depot and size > 1:
                cohort = first_cohort + below(event_key(state.key, FOR_COHORT, leader, crew), count)
            else:
                cohort = first_cohort + leader // size
            state.cohort[first + rank] = cohort
            start[cohort] += 1
    for cohort in range(cohorts):
        start[cohort + 1] += start[cohort]
    for person in range(state.staff - 1, -1, -1):
        cohort = state.cohort[person]
        start[cohort] -= 1
        state.by_cohort[start[cohort]] = person
        state.place[person] = start[cohort]
        state.first_supervised[person] = NOBODY
    _appoint_supervisors(state)
    state.cohort_day = 0


@inline
def _appoint_supervisors(state: State) -> None:
    for crew in range(state.crews):
        seniors = state.supervising_crew[crew]
        for cohort in range(state.first_cohort[crew], state.first_cohort[crew + 1]):
            state.supervisor[cohort] = NOBODY
            if seniors != NOBODY:
                first, end = members(state, seniors)
                luck = event_key(state.key, FOR_SUPERVISOR, cohort - state.first_cohort[crew], crew)
                senior = state.supervisor[cohort] = first + below(luck, end - first)
                state.supervised_crew[cohort] = crew
                state.next_supervised[cohort] = state.first_supervised[senior]
                state.first_supervised[senior] = cohort


@inline
def _swap_places(state: State, person: int, place: int) -> None:
    other, vacated = state.by_cohort[place], state.place[person]
    state.by_cohort[vacated], state.place[other] = other, vacated
    state.by_cohort[place], state.place[person] = person, place


@inline
def _can_move(state: State, crew: int) -> bool:
    """In a depot."""
    several = state.first_cohort[crew + 1] - state.first_cohort[crew] > 1
    return several & (state.cohort_size[state.crew_role[crew]] > 1)


@inline
def _move(state: State, person: int, luck: Key) -> None:
    """Carry a person over each boundary on the way, which keeps every cohort in one piece."""
    if not _can_move(state, state.crew[person]):
        return
    first = state.first_cohort[state.crew[person]]
    others = state.first_cohort[state.crew[person] + 1] - first - 1
    target = first + below(luck, others)
    target += target >= state.cohort[person]
    for boundary in range(state.cohort[person] + 1, target + 1):
        state.cohort_start[boundary] -= 1
        _swap_places(state, person, state.cohort_start[boundary])
    for boundary in range(state.cohort[person], target, -1):
        _swap_places(state, person, state.cohort_start[boundary])
        state.cohort_start[boundary] += 1
    state.cohort[person] = target


@inline
def _swap_seats(state: State, person: int, luck: Key) -> None:
    first, end = members(state, state.crew[person])
    other = first + below(luck, end - first)
    _swap_places(state, person, state.place[other])
    state.cohort[person], state.cohort[other] = state.cohort[other], state.cohort[person]


@step
def _catch_up(state: State) -> None:
    # Each person moves with a small chance, so a day's moves are Poisson.
    for day in range(state.cohort_day + 1, state.day + 1):
        luck = event_key(state.key, FOR_COHORT_CHANGE, 0, day)
        product = unit(luck)
        while product > state.no_cohort_change:
            luck = fork(luck, 0)
            if state.depot:
                _move(state, below(luck, state.staff), fork(luck, 1))
            else:
                _swap_seats(state, below(luck, state.staff), fork(luck, 1))
            product *= unit(fork(luck, 2))
    state.cohort_day = state.day


@inline
def update_cohorts(state: State, crew: int) -> None:
    """Make the moves up to today. Call it before reading a crew's cohorts, which is seldom."""
    if state.cohort_day < state.day and (_can_move(state, crew) or not state.depot):
        _catch_up(state)
