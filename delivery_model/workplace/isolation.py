"""Isolating a case, and the contacts who are told to isolate with them."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.workplace.cohorts import update_cohorts
from delivery_model.workplace.roster import fixed_partner, working_days, works_from_home
from delivery_model.workplace.state import KNOWN_FOR, MAX_STAFF, NOBODY, RETURN_DAYS, State

_EVERY_WEEK = sum(1 << 7 * week for week in range(6))  # repeats a week's bits past any isolation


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
        state.absence_count += 1
    today, due = state.day, working_days(state, person) * _EVERY_WEEK >> state.weekday
    for ahead in range(max(0, state.returns_on[person] - today), days):
        state.missed[(today + ahead) % RETURN_DAYS, crew] += (due >> ahead) & 1
    state.returns_on[person] = state.day + days
    state.returning[state.returns_on[person] % RETURN_DAYS, crew] += 1


@step
def _isolate(state: State, person: int, days: int) -> None:
    stay_home(state, person, days)
    partner = fixed_partner(state, person)
    if partner != NOBODY:
        stay_home(state, partner, days)


@inline
def _tell(state: State, contact: int, days: int) -> None:
    """A contact who is already at home has not met the case at work since, so their end stands."""
    if state.returns_on[contact] <= state.day:
        _isolate(state, contact, days)


@inline
def _isolate_ring(
    state: State, case: int, ring: np.ndarray, travellers_only: bool, days: int
) -> None:
    other = ring[case]
    while other != case:
        same_shift = state.crew_shift[state.crew[other]] == state.crew_shift[state.crew[case]]
        if not travellers_only or (same_shift and not works_from_home(state, other)):
            _tell(state, other, days)
        other = ring[other]


@step
def _isolate_cohort(state: State, cohort: int, days: int) -> None:
    for place in range(state.cohort_start[cohort], state.cohort_start[cohort + 1]):
        _tell(state, state.by_cohort[place], days)
    if state.supervisor[cohort] != NOBODY and not works_from_home(state, state.supervisor[cohort]):
        _tell(state, state.supervisor[cohort], days)


@step
def isolate_contacts(state: State, case: int, days: int) -> None:
    """Those whom the measures send home with that person. Their own contacts stay."""
    if state.isolate_housemates:
        _isolate_ring(state, case, state.next_housemate, False, days)
    if works_from_home(state, case):  # they have shared no car and met no cohort
        return
    if state.isolate_car_share:
        _isolate_ring(state, case, state.next_rider, True, days)
    if state.isolate_cohort:
        update_cohorts(state, state.crew[case])
        _isolate_cohort(state, state.cohort[case], days)
        supervised = state.first_supervised[case]
        while supervised != NOBODY:
            crew = state.supervised_crew[supervised]
            if not state.always_at_home[state.crew_role[crew]]:
                update_cohorts(state, crew)
                _isolate_cohort(state, supervised, days)
            supervised = state.next_supervised[supervised]


@step
def isolate_case(state: State, person: int, days: int) -> None:
    """The employer learns of someone's symptoms or positive test, and sends them home."""
    if state.day >= state.known_on[person] + KNOWN_FOR:
        state.known_on[person] = state.known_days[state.known_count % MAX_STAFF] = state.day
        state.known_count += 1
    if days:
        _isolate(state, person, days)
        isolate_contacts(state, person, days)


@inline
def end_isolations(state: State) -> None:
    """Bring back those whose last day of isolation was yesterday."""
    today = state.day % RETURN_DAYS
    for crew in range(state.crews if state.absent else 0):
        state.isolating[crew] -= state.returning[today, crew]
        state.absent -= state.returning[today, crew]
        state.returning[today, crew] = state.missed[(state.day - 1) % RETURN_DAYS, crew] = 0
