"""Becoming infected, showing symptoms and recovering."""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork
from delivery_model.workplace.isolation import isolate_case, stay_home
from delivery_model.workplace.state import (
    COMMUNITY,
    FOR_COURSE,
    NEVER,
    SUSCEPTIBLE,
    Courses,
    State,
)
from delivery_model.workplace.traits import adheres, emission, gets_symptoms, too_ill_to_work


@inline
def can_catch(state: State, person: int) -> bool:
    """True too for those infected at work today: one of the day's sources is picked at random."""
    infected_on = state.infected_on[person]
    return infected_on == SUSCEPTIBLE or (
        infected_on == state.day and state.route[person] != COMMUNITY
    )


@step
def infect(state: State, person: int, source: int, route: int, luck: Key) -> None:
    """Record the infection of someone who `can_catch` it."""
    claim = fork(luck, NEVER)
    if state.infected_on[person] == SUSCEPTIBLE:
        state.infected_on[person] = state.day
        state.cases[state.case_count] = person
        state.case_count += 1
    elif claim >= state.claim[person]:
        return
    state.claim[person] = claim
    state.infector[person] = source
    state.route[person] = route


@inline
def start_courses(state: State, courses: Courses, first_new: int) -> None:
    """Deal a course to each of today's new cases."""
    for index in range(first_new, state.case_count):
        person = state.cases[index]
        course = below(event_key(state.key, FOR_COURSE, person, 0), len(courses.onset))
        ill = gets_symptoms(state, person)
        state.course[person] = course
        state.emission[person] = emission(state, person)
        state.recovers_on[person] = state.day + courses.duration[course]
        state.falls_ill_on[person] = state.day + courses.onset[course] if ill else NEVER
        state.active[state.active_count] = person
        state.active_count += 1
        state.uninfected[state.crew[person]] -= 1
        state.susceptible -= 1


@step
def _fall_ill(state: State, person: int) -> None:
    state.ill[state.ill_count] = person
    state.ill_count += 1
    too_ill = too_ill_to_work(state, person)
    if too_ill or adheres(state, person):
        isolate_case(state, person)
    if too_ill:
        stay_home(state, person, state.days_ill)


@inline
def advance_infections(state: State) -> None:
    """Drop those who have recovered, and start today's symptoms."""
    kept = 0
    for index in range(state.active_count):
        person = state.active[index]
        state.active[kept] = person
        kept += state.recovers_on[person] > state.day
        if state.falls_ill_on[person] == state.day:
            _fall_ill(state, person)
    state.active_count = kept


@inline
def shifts_worked_ill(state: State) -> float:
    """Drop those whose symptoms are over, and count today's shifts of the rest who work."""
    kept, shifts = 0, 0.0
    for index in range(state.ill_count):
        person = state.ill[index]
        still_ill = state.day < state.falls_ill_on[person] + state.days_ill
        state.ill[kept] = person
        kept += still_ill
        working = still_ill & (state.returns_on[person] <= state.day)
        shifts += working * state.shifts_due[state.role[person], state.weekday]
    state.ill_count = kept
    return shifts
