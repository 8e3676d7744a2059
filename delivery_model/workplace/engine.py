"""The workplace model's kernel: a run, day by day, in the order of the paper's Appendix B.

A day's work is in proportion to the people infected on it, not to the staff.
"""

import numpy as np

from delivery_model.core.jit import inline, kernel, step
from delivery_model.core.random import Key, below, event_key, run_key
from delivery_model.workplace.cohorts import form_cohorts
from delivery_model.workplace.colleagues import measure_lines
from delivery_model.workplace.infection import advance_infections, shifts_worked_ill, start_courses
from delivery_model.workplace.introductions import admit_arrivals, meet_customers, plan_arrivals
from delivery_model.workplace.isolation import end_isolations
from delivery_model.workplace.routes import transmit
from delivery_model.workplace.sharing import form_households
from delivery_model.workplace.state import (
    COMMUNITY,
    CUSTOMER,
    FOR_START,
    IMMUNE,
    NEVER,
    RETURN_DAYS,
    ROOMS,
    SUSCEPTIBLE,
    Counts,
    Courses,
    Phases,
    State,
)
from delivery_model.workplace.testing import (
    count_tests,
    deliver_results,
    schedule_tests,
    test_everyone,
)
from delivery_model.workplace.traits import is_immune


@step
def _begin(state: State, key: Key) -> None:
    state.key, state.susceptible = key, state.staff
    state.day = state.case_count = state.active_count = state.ill_count = 0
    state.results_sent = state.results_received = state.absent = 0
    for person in range(state.staff):
        state.infected_on[person] = IMMUNE if is_immune(state, person) else SUSCEPTIBLE
        state.tested_positive_on[person] = -NEVER
        state.returns_on[person] = 0
    for crew in range(state.crews):
        state.isolating[crew] = 0
        state.uninfected[crew] = state.first_of_crew[crew + 1] - state.first_of_crew[crew]
        state.roster_day[crew] = -1
        for day in range(RETURN_DAYS):
            state.returning[day, crew] = 0
    any_weekday = below(event_key(key, FOR_START, 0, 0), 7)
    state.weekday = any_weekday if state.single_case else state.first_weekday
    form_households(state)
    plan_arrivals(state)


@step
def _bring_in(state: State, phases: Phases, phase: int) -> None:
    """Put a set of measures in force from today. Cohorts that keep their size stay as they are."""
    phases.in_force[0] = phases.measures[phase]
    form_cohorts(state)
    schedule_tests(state)
    state.customers_infected = 0


@inline
def _play_day(state: State, courses: Courses) -> None:
    known_cases = state.case_count
    end_isolations(state)
    advance_infections(state)
    # After a single case, testing stops with the last infection.
    watching = not state.single_case or state.active_count > 0 or state.day == 0
    if state.day == state.next_test_day and watching:
        test_everyone(state, courses)
    deliver_results(state)
    if state.day < state.days:
        admit_arrivals(state)
    if state.single_case:
        state.deliveries = state.weekday_deliveries[state.weekday]
    else:
        state.deliveries = state.daily_deliveries[state.day]
        meet_customers(state)
    for index in range(state.active_count):
        source = state.active[index]
        age = state.day - state.infected_on[source]
        transmit(state, source, age, courses.infectiousness[state.course[source], age])
    start_courses(state, courses, known_cases)


@inline
def _record_absence(state: State, counts: Counts, run: int) -> None:
    outcome, in_role = counts.outcomes[run], 0
    outcome.isolation_days += state.absent
    outcome.peak_absence = max(outcome.peak_absence, state.absent)
    for crew in range(state.crews):
        role = state.crew_role[crew]
        in_role = state.isolating[crew] + (in_role if state.crew_shift[crew] else 0)
        lost = state.isolating[crew] * state.shifts_due[role, state.weekday]
        of_role = counts.by_role[run, role]
        of_role.peak_absence = max(of_role.peak_absence, in_role)
        of_role.lost_shifts += lost
        outcome.lost_shifts += lost


@step
def _record_cases(state: State, counts: Counts, run: int) -> None:
    outcome = counts.outcomes[run]
    for index in range(state.case_count):
        person = state.cases[index]
        if state.infected_on[person] < state.lead_in:
            continue
        route = state.route[person]
        outcome.cases_ill += state.falls_ill_on[person] != NEVER
        if route >= COMMUNITY:
            outcome.introductions += 1
            outcome.customer_introductions += route == CUSTOMER
            continue
        if route >= ROOMS:
            counts.by_space[run, route - ROOMS] += 1
            route = state.air_route[route - ROOMS]
        outcome.secondary_cases += 1
        outcome.cases_by_route[route] += 1
        outcome.direct_cases += state.route[state.infector[person]] >= COMMUNITY
        counts.by_role[run, state.role[person]].cases += 1
    outcome.customers_infected = state.customers_infected
    outcome.tests_used = state.tests_used
    outcome.false_positives = state.false_positives


@inline
def _play_run(state: State, phases: Phases, courses: Courses, counts: Counts, run: int) -> None:
    going, daily = True, counts.daily
    while going:
        counted = state.day - state.lead_in  # the day of the period, or below zero before it
        if state.day == 0 or counted == 0:
            _bring_in(state, phases, int(counted == 0))
        _play_day(state, courses if counted >= 0 else phases.lead_in_courses)
        worked_ill = shifts_worked_ill(state)
        if counted >= 0:
            counts.outcomes[run].shifts_worked_ill += worked_ill
            if state.absent:
                _record_absence(state, counts, run)
            if state.day < state.days:
                daily[0, counted, state.active_count] += 1
                daily[1, counted, state.absent] += 1
        state.day += 1
        state.weekday = state.weekday + 1 if state.weekday < 6 else 0
        if state.single_case:
            waiting = state.results_sent - state.results_received
            going = state.active_count + state.ill_count + state.absent + waiting > 0
        else:
            going = state.day < state.days
    for day in range(state.day, state.days):
        daily[0, day, 0] += 1
        daily[1, day, 0] += 1
    if state.test_every:
        count_tests(state)


@step
def _play_all(
    state: State, phases: Phases, courses: Courses, seed: int, first_run: int, counts: Counts
) -> None:
    for phase in range(len(phases.measures)):
        phases.in_force[0] = phases.measures[phase]
        measure_lines(state)
        phases.measures[phase] = phases.in_force[0]
    for run in range(len(counts.outcomes)):
        _begin(state, run_key(seed, first_run + run))
        _play_run(state, phases, courses, counts, run)
        _record_cases(state, counts, run)


@kernel
def play_runs(
    states: np.ndarray, phases: Phases, courses: Courses, seed: int, first_run: int, counts: Counts
) -> None:
    """Fill in `counts`, whose length says how many runs to play."""
    _play_all(states[0], phases, courses, seed, first_run, counts)
