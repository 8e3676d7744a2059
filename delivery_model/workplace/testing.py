"""Regular testing. Only the tests that could be positive are played out; the rest are counted."""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import below, event_key, fork, happens, poisson, uniform
from delivery_model.workplace.infection import is_infected
from delivery_model.workplace.isolation import isolate_case
from delivery_model.workplace.state import (
    FOR_FALSE_POSITIVE,
    FOR_START,
    FOR_TEST_RESULT,
    FOR_TEST_TAKEN,
    NEVER,
    VIRUSES,
    Courses,
    State,
)
from delivery_model.workplace.traits import adheres


@inline
def _remembers(state: State, person: int, day: int) -> bool:
    return not happens(event_key(state.key, FOR_TEST_TAKEN, person, day), state.missed_tests)


@inline
def _tests_today(state: State, person: int) -> bool:
    if state.day <= state.tested_positive_on[person] + state.test_pause:
        return False
    return state.test_mandatory or (adheres(state, person) and _remembers(state, person, state.day))


@step
def _tests_due(state: State, person: int, first: int, end: int) -> int:
    """The tests that the person would take from the test day `first` until before `end`."""
    due, taken = max(0, (end - first + state.test_every - 1) // state.test_every), 0
    if state.test_mandatory:
        return due
    for test in range(due if adheres(state, person) else 0):
        taken += _remembers(state, person, first + test * state.test_every)
    return taken


@inline
def _tests_paused(state: State, person: int, end: int) -> int:
    """The tests before `end` that the person is spared by their latest positive."""
    positive = state.tested_positive_on[person]
    if positive < 0:
        return 0
    pause_ends = min(end, positive + state.test_pause + 1)
    first = state.first_test_day if positive < state.first_test_day else positive + state.test_every
    return _tests_due(state, person, first, pause_ends)


@step
def _test_positive(state: State, person: int, virus: int) -> None:
    state.tests_used -= _tests_paused(state, person, state.day)
    state.tested_positive_on[person], state.positive_for[person] = state.day, virus
    # The pause outlasts any delay, so nobody is in the queue twice.
    state.awaiting[state.results_sent % state.staff] = person
    state.results_sent += 1


@inline
def schedule_tests(state: State, at_once: bool) -> None:
    """Set the next test day, and start the counts. The same interval keeps the same days."""
    state.first_test_day = NEVER
    if state.test_every:
        offset = below(event_key(state.key, FOR_START, 1, 0), state.test_every)
        state.first_test_day = state.day + (
            0 if at_once else (offset - state.day) % state.test_every
        )
    state.next_test_day = state.first_test_day
    state.tests_used = state.false_positives = 0


@inline
def test_everyone(state: State, courses: Courses) -> None:
    """A test day."""
    positive = courses.positive[state.phase]
    for index in range(state.active_count):
        case = state.active[index]
        chance = positive[state.course[case], state.day - state.infected_on[case]]
        luck = uniform(state.key, FOR_TEST_RESULT, case, state.day)
        if luck < chance and _tests_today(state, case // VIRUSES):
            _test_positive(state, case // VIRUSES, case % VIRUSES)
    errors = event_key(state.key, FOR_FALSE_POSITIVE, 0, state.day)
    for error in range(poisson(errors, state.staff * state.false_positive)):
        person = below(fork(errors, error), state.staff)
        if _tests_today(state, person):
            _test_positive(state, person, VIRUSES)
            state.false_positives += not is_infected(state, person)
    state.next_test_day += state.test_every


@inline
def deliver_results(state: State) -> None:
    """Isolate those whose positive result comes today, before the shift."""
    while state.results_received < state.results_sent:
        person = state.awaiting[state.results_received % state.staff]
        if state.tested_positive_on[person] + state.test_delay > state.day:
            return
        state.results_received += 1
        isolate_case(state, person, state.isolation_days[state.positive_for[person]])


@step
def count_tests(state: State) -> None:
    """As a set of measures ends, add up the tests that were taken."""
    first_test_day, end = state.first_test_day, state.next_test_day
    if state.test_mandatory:
        state.tests_used += state.staff * _tests_due(state, 0, first_test_day, end)
    for person in range(state.staff):
        if not state.test_mandatory:
            state.tests_used += _tests_due(state, person, first_test_day, end)
        state.tests_used -= _tests_paused(state, person, end)
