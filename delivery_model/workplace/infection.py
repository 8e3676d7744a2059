"""Becoming infected, showing symptoms and recovering."""

from delivery_model.core.jit import inline, step
from delivery_model.core.prefetch import prefetch
from delivery_model.core.random import Key, below, event_key, fork
from delivery_model.workplace.bank import BANK_SIZE, LONGEST_INFECTION
from delivery_model.workplace.isolation import isolate_case, stay_home
from delivery_model.workplace.roster import working_days
from delivery_model.workplace.state import (
    COMMUNITY,
    FOR_COURSE,
    NEVER,
    SUSCEPTIBLE,
    VIRUSES,
    Courses,
    State,
)
from delivery_model.workplace.traits import emission, gets_symptoms, is_protected, reluctance


@inline
def can_catch(state: State, person: int) -> bool:
    """True too for those infected at work today: one of the day's sources is picked at random."""
    case = person * VIRUSES + state.virus
    if state.infected_on[case] == SUSCEPTIBLE:
        return not is_protected(state, person)
    return state.infected_on[case] == state.day and state.route[case] != COMMUNITY


@step
def infect(state: State, person: int, source: int, route: int, luck: Key) -> None:
    """Record the infection of someone who `can_catch` it."""
    case, claim = person * VIRUSES + state.virus, fork(luck, NEVER)
    if state.infected_on[case] == SUSCEPTIBLE:
        state.infected_on[case] = state.day
        state.cases[state.case_count] = case
        state.case_count += 1
    elif claim >= state.claim[case]:
        return
    state.claim[case] = claim
    state.infector[case] = source
    state.route[case] = route


@inline
def start_courses(state: State, courses: Courses, first_new: int) -> None:
    """Deal a course to each of today's new cases."""
    for index in range(first_new, state.case_count):
        case = state.cases[index]
        virus = case % VIRUSES
        course = virus * BANK_SIZE + below(event_key(state.key, FOR_COURSE, case, 0), BANK_SIZE)
        ill = gets_symptoms(state, case)
        state.course[case] = course
        prefetch(courses.infectiousness, course * LONGEST_INFECTION)
        prefetch(courses.infectiousness, course * LONGEST_INFECTION + LONGEST_INFECTION // 2)
        prefetch(courses.positive[state.phase], course * LONGEST_INFECTION * (state.test_every > 0))
        state.emission[case] = emission(state, case)
        state.recovers_on[case] = state.day + courses.duration[course]
        state.falls_ill_on[case] = state.day + courses.onset[course] if ill else NEVER
        state.active[state.active_count] = case
        state.active_count += 1
        state.uninfected[virus, state.crew[case // VIRUSES]] -= 1
        state.susceptible[virus] -= 1


@step
def _fall_ill(state: State, case: int) -> None:
    """One number decides who stays home and who is too ill to work, which makes that a floor."""
    state.ill[state.ill_count] = case
    state.ill_count += 1
    person, virus = case // VIRUSES, case % VIRUSES
    luck = reluctance(state, person)
    if luck < max(state.too_ill_share, state.staying_home[virus]):
        isolate_case(state, person, state.isolation_days[virus])
    if luck < state.too_ill_share:
        stay_home(state, person, state.days_ill[virus])


@inline
def advance_infections(state: State) -> None:
    """Drop those who have recovered, and start today's symptoms."""
    kept = 0
    for index in range(state.active_count):
        case = state.active[index]
        state.active[kept] = case
        kept += state.recovers_on[case] > state.day
        if state.falls_ill_on[case] == state.day:
            _fall_ill(state, case)
    state.active_count = kept


@inline
def _has_symptoms(state: State, case: int) -> bool:
    since = state.day - state.falls_ill_on[case]
    return state.infected_on[case] >= 0 and 0 <= since < state.days_of_symptoms[case % VIRUSES]


@inline
def shifts_worked_ill(state: State) -> float:
    """Drop those whose symptoms are over, and count today's shifts of the rest who work."""
    kept, shifts = 0, 0.0
    for index in range(state.ill_count):
        case = state.ill[index]
        person, working = case // VIRUSES, _has_symptoms(state, case)
        state.ill[kept] = case
        kept += working
        for other in range(person * VIRUSES, case):  # two illnesses spoil only one shift
            working &= not _has_symptoms(state, other)
        working &= state.returns_on[person] <= state.day
        working &= (working_days(state, person) >> state.weekday) & 1 != 0
        shifts += working * state.shift_chance[state.weekday]
    state.ill_count = kept
    return shifts


@inline
def is_infected(state: State, person: int) -> bool:
    """With any of the viruses."""
    for case in range(person * VIRUSES, person * VIRUSES + state.viruses):
        if state.infected_on[case] >= 0 and state.day < state.recovers_on[case]:
            return True
    return False
