"""Cohorts: who is in which, who supervises the drivers', and who moves."""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import below, event_key, fork, unit
from delivery_model.depot.state import (
    DRIVER,
    FOR_COHORT,
    FOR_COHORT_CHANGE,
    FOR_SUPERVISOR,
    NOBODY,
    OFFICE,
    PICKER,
    State,
)


@step
def form_cohorts(state: State) -> None:
    """Deal everyone into a cohort of their role at random, and list them cohort by cohort."""
    start, cohorts = state.cohort_start, state.first_cohort[3]
    for cohort in range(cohorts + 1):
        start[cohort] = 0
    for role in range(3):
        first, first_cohort = state.first_of_role[role], state.first_cohort[role]
        count = state.first_cohort[role + 1] - first_cohort
        as_pairs = state.fixed_pairs and role != OFFICE
        for rank in range(state.first_of_role[role + 1] - first):
            leader = rank & ~1 if as_pairs else rank
            luck = event_key(state.key, FOR_COHORT, leader, role)
            cohort = first_cohort + (leader if state.works_alone[role] else below(luck, count))
            state.cohort[first + rank] = cohort
            start[cohort] += 1
    for cohort in range(cohorts):
        start[cohort + 1] += start[cohort]
    for person in range(state.staff):
        cohort = state.cohort[person]
        start[cohort] -= 1
        state.by_cohort[start[cohort]] = person
        state.place[person] = start[cohort]
    _appoint_supervisors(state)
    state.cohort_day = 0


@inline
def _appoint_supervisors(state: State) -> None:
    first_picker = state.first_of_role[PICKER]
    pickers = state.first_of_role[OFFICE] - first_picker
    for person in range(state.staff):
        state.first_supervised[person] = NOBODY
    for cohort in range(state.first_cohort[3]):
        state.supervisor[cohort] = NOBODY
    for cohort in range(state.first_cohort[DRIVER + 1] if pickers else 0):
        picker = first_picker + below(event_key(state.key, FOR_SUPERVISOR, cohort, 0), pickers)
        state.supervisor[cohort] = picker
        state.next_supervised[cohort] = state.first_supervised[picker]
        state.first_supervised[picker] = cohort


@inline
def _swap_places(state: State, person: int, place: int) -> None:
    other, vacated = state.by_cohort[place], state.place[person]
    state.by_cohort[vacated], state.place[other] = other, vacated
    state.by_cohort[place], state.place[person] = person, place


@inline
def _move(state: State, person: int, target: int) -> None:
    """Carry a person over each boundary on the way, which keeps every cohort in one piece."""
    for boundary in range(state.cohort[person] + 1, target + 1):
        state.cohort_start[boundary] -= 1
        _swap_places(state, person, state.cohort_start[boundary])
    for boundary in range(state.cohort[person], target, -1):
        _swap_places(state, person, state.cohort_start[boundary])
        state.cohort_start[boundary] += 1
    state.cohort[person] = target


@step
def _catch_up(state: State) -> None:
    # Each person moves with a small chance, so a day's moves are Poisson.
    for day in range(state.cohort_day + 1, state.day + 1):
        luck = event_key(state.key, FOR_COHORT_CHANGE, 0, day)
        product = unit(luck)
        while product > state.no_cohort_change:
            luck = fork(luck, 0)
            person = below(luck, state.staff)
            role = state.role[person]
            first = state.first_cohort[role]
            others = state.first_cohort[role + 1] - first - 1
            if others and not state.works_alone[role]:
                target = first + below(fork(luck, 1), others)
                _move(state, person, target + (target >= state.cohort[person]))
            product *= unit(fork(luck, 2))
    state.cohort_day = state.day


@inline
def update_cohorts(state: State) -> None:
    """Make the moves up to today. Call it before reading cohorts: most days, nobody does."""
    if state.cohort_day < state.day:
        _catch_up(state)
