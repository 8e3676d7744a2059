"""The network model's kernel: one run, day by day. A day's work is in proportion to its cases."""

import numpy as np

from delivery_model.core.jit import inline, kernel
from delivery_model.core.prefetch import prefetch
from delivery_model.core.random import Key, uniform
from delivery_model.network.attendance import start_working_patterns
from delivery_model.network.draws import FOR_ADHERENCE
from delivery_model.network.infection import onset_day, seed_outbreak, start_courses
from delivery_model.network.isolation import isolate_earlier_cases, show_symptoms
from delivery_model.network.parameters import (
    INFECTIOUS_DAYS,
    LAST_DAY,
    MEASURES_START,
    NON_WORKDAY,
    WORKDAY,
)
from delivery_model.network.state import MONDAY_TO_FRIDAY, NOTICE_DAYS, Region, State
from delivery_model.network.tracing import is_traced_today, note_contacts, notify_contacts
from delivery_model.network.transmission import transmit

_AHEAD = 8


@inline
def _begin(state: State, region: Region, key: Key) -> None:
    state.key = key
    state.day = state.case_count = state.first_active = 0
    for person in range(state.workers):
        record = state.people[person]
        record.isolates_until = record.sick_until = record.notices = 0
        record.week, record.sector = MONDAY_TO_FRIDAY, region.workers[person].sector
        record.adherent = uniform(key, FOR_ADHERENCE, person, 0) < state.adherence
        state.infected[person] = False
    for slot in range(NOTICE_DAYS):
        state.notice_count[slot] = 0
    for changes in state.isolation_change:
        for day in range(len(changes)):
            changes[day] = 0
    seed_outbreak(state, region)


@inline
def _look_ahead(state: State, region: Region, number: int) -> None:
    case = state.cases[number]
    person = case.person
    if is_traced_today(state, case):
        for part in range(5):
            prefetch(region.friends.others, case.first_friend + case.friends * part // 4)
        prefetch(region.colleagues.others, case.first_link)
    prefetch(state.people, person)
    prefetch(region.gatherings.seats[2 * state.day + WORKDAY], person)
    prefetch(region.gatherings.seats[2 * state.day + NON_WORKDAY], person)


@inline
def _play_day(state: State, region: Region) -> None:
    day, known_cases = state.day, state.case_count
    state.weekday_bit = 1 << (day - 1) % 7
    if day == MEASURES_START:
        start_working_patterns(state)
        isolate_earlier_cases(state, region)
    for number in range(state.first_active, known_cases):
        case = state.cases[number]
        if onset_day(case) == day and case.symptomatic and day >= MEASURES_START:
            show_symptoms(state, region, case)
    for number in range(state.first_active, known_cases):
        _look_ahead(state, region, min(number + _AHEAD, known_cases - 1))
        case = state.cases[number]
        if 0 <= day - case.infectious_from < INFECTIOUS_DAYS:
            first_new = state.case_count
            transmit(state, region, case)
            for new in range(first_new, state.case_count):
                state.source[new], state.day_of[new] = number, day
            if is_traced_today(state, case):
                note_contacts(state, region, case)
    start_courses(state, region, known_cases)
    notify_contacts(state)


@inline
def _anyone_infected(state: State) -> bool:
    while state.first_active < state.case_count:
        if state.cases[state.first_active].infectious_from + INFECTIOUS_DAYS > state.day:
            return True
        state.first_active += 1
    return False


@kernel
def play_run(states: np.ndarray, region: Region, key: Key) -> None:
    """Play a year. It leaves its cases and its changes in isolation in the state."""
    state = states[0]
    _begin(state, region, key)
    while state.day < LAST_DAY and (_anyone_infected(state) or state.day < MEASURES_START):
        state.day += 1
        _play_day(state, region)
