"""The workplace model's kernel: a run, day by day, in the order of the paper's Appendix B.

A day's work is in proportion to the people infected on it, not to the staff.
"""

import numpy as np

from delivery_model.core.jit import inline, kernel, step
from delivery_model.core.random import Key, below, event_key, run_key
from delivery_model.workplace.cohorts import form_cohorts
from delivery_model.workplace.colleagues import measure_lines
from delivery_model.workplace.infection import advance_infections, shifts_worked_ill, start_courses
from delivery_model.workplace.introductions import (
    admit_arrivals,
    meet_customers,
    plan_arrivals,
    scale_risks,
)
from delivery_model.workplace.isolation import end_isolations
from delivery_model.workplace.record import record_cases, record_day, record_series, record_tests
from delivery_model.workplace.response import phase_today, trace_recent_cases, watch_cases
from delivery_model.workplace.roster import crew_size
from delivery_model.workplace.routes import transmit
from delivery_model.workplace.sharing import form_households
from delivery_model.workplace.state import (
    FOR_START,
    IMMUNE,
    NEVER,
    RETURN_DAYS,
    SUSCEPTIBLE,
    VIRUSES,
    Counts,
    Courses,
    Luck,
    Phases,
    State,
)
from delivery_model.workplace.testing import (
    deliver_results,
    schedule_tests,
    test_everyone,
)
from delivery_model.workplace.traits import is_immune


@step
def _begin(state: State, key: Key) -> None:
    state.key = key
    state.day = state.case_count = state.active_count = state.ill_count = 0
    state.results_sent = state.results_received = state.known_count = 0
    state.absent = state.absence_count = 0
    state.triggered[0] = state.triggered[1] = False
    for person in range(state.staff):
        state.tested_positive_on[person] = state.known_on[person] = -NEVER
        state.returns_on[person] = 0
    for virus in range(state.viruses):
        state.susceptible[virus] = state.staff
        for case in range(virus, state.staff * VIRUSES, VIRUSES):
            state.infected_on[case] = IMMUNE if is_immune(state, case) else SUSCEPTIBLE
        for crew in range(state.crews):
            state.uninfected[virus, crew] = crew_size(state, crew)
    for crew in range(state.crews):
        state.isolating[crew] = 0
        state.roll_day[crew] = state.roster_day[crew] = -1
        luck = event_key(key, FOR_START, 2, crew)  # or small crews would all be in on the same days
        state.first_pattern[crew] = below(luck, state.patterns[state.crew_role[crew]])
        for day in range(RETURN_DAYS):
            state.returning[day, crew] = state.missed[day, crew] = 0
    any_weekday = below(event_key(key, FOR_START, 0, 0), 7)
    state.weekday = any_weekday if state.single_case else state.first_weekday
    form_households(state)
    plan_arrivals(state)


@step
def _bring_in(state: State, phases: Phases, phase: int, counts: Counts, run: int) -> None:
    """Put a set of measures in force from today. Cohorts that keep their size stay as they are."""
    starting = state.day == 0 or state.day == state.lead_in
    if state.day > state.lead_in:
        record_tests(state, counts, run)
    tested = state.test_every > 0
    traced = (state.isolate_housemates, state.isolate_car_share, state.isolate_cohort)
    phases.in_force[0] = phases.measures[phase]
    if starting:
        form_cohorts(state)
        state.customers_infected, state.known_before = 0, state.known_count
    set_off = not starting and state.triggered[phase // 2] != 0
    schedule_tests(state, set_off and not tested)
    if set_off and traced != (
        state.isolate_housemates,
        state.isolate_car_share,
        state.isolate_cohort,
    ):
        trace_recent_cases(state)


@inline
def _play_day(state: State, courses: Courses) -> None:
    earlier_cases = state.case_count
    advance_infections(state)
    # After a single case, standing tests stop with the last infection.
    watching = not state.single_case or state.active_count > 0 or state.day == 0
    # A response's go on, but not for ever: at a large site, false positives would never let it end.
    watching |= state.phase % 2 == 1 and state.day < state.days
    if state.day == state.next_test_day and watching:
        test_everyone(state, courses)
    deliver_results(state)
    if state.day < state.days:
        admit_arrivals(state)
    if state.single_case:
        state.deliveries = state.weekday_deliveries[state.weekday]
    else:
        state.deliveries = state.daily_deliveries[state.day]
        for virus in range(state.viruses):
            state.virus = virus
            meet_customers(state)
    for index in range(state.active_count):
        case = state.active[index]
        age = state.day - state.infected_on[case]
        transmit(state, case, age, courses.infectiousness[state.course[case], np.uint8(age)])
    start_courses(state, courses, earlier_cases)


@inline
def _goes_on(state: State) -> bool:
    """A single case is followed until nothing more can come of it."""
    if not state.single_case:
        return state.day < state.days
    waiting = state.results_sent - state.results_received
    responding = state.triggered[1] != 0 or state.day <= min(state.to_day[1], state.days - 1)
    return state.active_count + state.ill_count + state.absent + waiting > 0 or responding


@inline
def _play_run(
    state: State, phases: Phases, courses: Courses, counts: Counts, series: np.ndarray, run: int
) -> None:
    while state.day == 0 or _goes_on(state):
        end_isolations(state)
        phase = phase_today(state)
        if state.day == 0 or phase != state.phase:
            _bring_in(state, phases, phase, counts, run)
        _play_day(state, courses)
        worked_ill = shifts_worked_ill(state)
        if state.day >= state.lead_in:
            record_day(state, counts, run, worked_ill)
        record_series(state, series, run)
        watch_cases(state)
        state.day += 1
        state.weekday = state.weekday + 1 if state.weekday < 6 else 0
    record_tests(state, counts, run)


@step
def _play_all(
    state: State, phases: Phases, courses: Courses, luck: Luck, counts: Counts, series: np.ndarray
) -> None:
    for phase in range(len(phases.measures)):
        phases.in_force[0] = phases.measures[phase]
        measure_lines(state)
        phases.measures[phase] = phases.in_force[0]
    for run in range(len(counts.outcomes)):
        row = (luck.first_run + run) % len(luck.factors)
        scale_risks(state, luck.factors[row, 0], luck.factors[row, 1])
        _begin(state, run_key(luck.seed, luck.first_run + run))
        _play_run(state, phases, courses, counts, series, run)
        record_cases(state, counts, run)


@kernel
def play_runs(
    states: np.ndarray,
    phases: Phases,
    courses: Courses,
    luck: Luck,
    counts: Counts,
    series: np.ndarray,
) -> None:
    """Fill in `counts`, whose length says how many runs to play, and any `series`."""
    _play_all(states[0], phases, courses, luck, counts, series)
