"""Isolating a case, and the contacts who are told to isolate with them."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.workplace.cohorts import update_cohorts
from delivery_model.workplace.roster import fixed_partner, works_from_home
from delivery_model.workplace.state import NOBODY, RETURN_DAYS, State


@step
def stay_home(state: State, person: int, days: int) -> None:
    """Keep the person home for that many days from today, unless they already are."""
    crew = state.crew[person]
    if state.returns_on[person] >= state.day + days:
        return
    if state.returns_on[person] > state.day:
        state.returning[state.returns_on[person] % RETURN_DAYS, crew] -= 1
    else:
        state.isolating[crew] += 1
        state.absent += 1
    state.returns_on[person] = state.day + days
    state.returning[state.returns_on[person] % RETURN_DAYS, crew] += 1


@step
def _isolate(state: State, person: int) -> None:
    stay_home(state, person, state.isolation_days)
    partner = fixed_partner(state, person)
    if partner != NOBODY:
        stay_home(state, partner, state.isolation_days)


@inline
def _tell(state: State, contact: int) -> None:
    """A contact who is already at home has not met the case at work since, so their end stands."""
    if state.returns_on[contact] <= state.day:
        _isolate(state, contact)


@inline
def _isolate_ring(state: State, case: int, ring: np.ndarray, travellers_only: bool) -> None:
    other = ring[case]
    while other != case:
        if not (travellers_only and works_from_home(state, other)):
            _tell(state, other)
        other = ring[other]


@step
def _isolate_cohort(state: State, cohort: int) -> None:
    for place in range(state.cohort_start[cohort], state.cohort_start[cohort + 1]):
        _tell(state, state.by_cohort[place])
    if state.supervisor[cohort] != NOBODY:
        _tell(state, state.supervisor[cohort])


@step
def isolate_case(state: State, case: int) -> None:
    """Send home someone with symptoms or a positive test. Their contacts' contacts stay."""
    if state.isolation_days == 0:
        return
    _isolate(state, case)
    if state.isolate_housemates:
        _isolate_ring(state, case, state.next_housemate, False)
    if works_from_home(state, case):  # they have shared no car and met no cohort
        return
    if state.isolate_car_share:
        _isolate_ring(state, case, state.next_rider, True)
    if state.isolate_cohort:
        update_cohorts(state)
        _isolate_cohort(state, state.cohort[case])
        supervised = state.first_supervised[case]
        while supervised != NOBODY:
            _isolate_cohort(state, supervised)
            supervised = state.next_supervised[supervised]


@inline
def end_isolations(state: State) -> None:
    """Bring back those whose last day of isolation was yesterday."""
    today = state.day % RETURN_DAYS
    for crew in range(state.crews if state.absent else 0):
        state.isolating[crew] -= state.returning[today, crew]
        state.absent -= state.returning[today, crew]
        state.returning[today, crew] = 0
