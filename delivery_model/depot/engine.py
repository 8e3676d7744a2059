"""The depot model's kernel: a run, day by day, in the order of the paper's Appendix B.

A day's work is in proportion to the people infected on it, not to the staff.
"""

from typing import Any

import numpy as np

from delivery_model.core.jit import inline, kernel, step
from delivery_model.core.random import Key, below, event_key, run_key
from delivery_model.depot.cohorts import form_cohorts
from delivery_model.depot.infection import advance_infections, start_courses, working_ill
from delivery_model.depot.introductions import admit_arrivals, meet_customers, plan_arrivals
from delivery_model.depot.isolation import end_isolations
from delivery_model.depot.parameters import OTHER_ABSENCE
from delivery_model.depot.routes import transmit
from delivery_model.depot.sharing import form_households
from delivery_model.depot.state import (
    COMMUNITY,
    CUSTOMER,
    FOR_START,
    IMMUNE,
    NEVER,
    RETURN_DAYS,
    SUSCEPTIBLE,
    Courses,
    Phases,
    State,
)
from delivery_model.depot.testing import count_tests, deliver_results, schedule_tests, test_everyone
from delivery_model.depot.traits import is_immune


@step
def _begin(state: State, key: Key) -> None:
    state.key = key
    state.day = state.case_count = state.active_count = state.ill_count = 0
    state.results_sent = state.results_received = 0
    for person in range(state.staff):
        state.infected_on[person] = IMMUNE if is_immune(state, person) else SUSCEPTIBLE
        state.tested_positive_on[person] = -NEVER
        state.returns_on[person] = 0
    for role in range(3):
        state.isolating[role] = 0
        state.uninfected[role] = state.first_of_role[role + 1] - state.first_of_role[role]
        state.roster_day[role] = -1
        for day in range(RETURN_DAYS):
            state.returning[day, role] = 0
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
def _record_absence(state: State, outcome: Any, working: int) -> int:
    absent = state.isolating[0] + state.isolating[1] + state.isolating[2]
    outcome.isolation_days += absent
    worked = state.attendance[state.weekday] * (1 - OTHER_ABSENCE)
    outcome.lost_shifts += absent * worked
    outcome.shifts_worked_ill += working * worked
    outcome.peak_absence = max(outcome.peak_absence, absent)
    for role in range(3):
        peak = max(outcome.peak_absence_by_role[role], state.isolating[role])
        outcome.peak_absence_by_role[role] = peak
        outcome.lost_shifts_by_role[role] += state.isolating[role] * worked
    return absent


@step
def _record_cases(state: State, outcome: Any, cases_by_role_and_route: np.ndarray) -> None:
    for index in range(state.case_count):
        person = state.cases[index]
        if state.infected_on[person] < state.lead_in:
            continue
        route = state.route[person]
        outcome.cases_ill += state.falls_ill_on[person] != NEVER
        if route >= COMMUNITY:
            outcome.introductions += 1
            outcome.customer_introductions += route == CUSTOMER
        else:
            outcome.cases_by_role[state.role[person]] += 1
            outcome.cases_by_route[route] += 1
            outcome.direct_cases += state.route[state.infector[person]] >= COMMUNITY
            cases_by_role_and_route[state.role[person], route] += 1
    outcome.customers_infected = state.customers_infected
    outcome.tests_used = state.tests_used
    outcome.false_positives = state.false_positives


@step
def _play_run(
    state: State, phases: Phases, courses: Courses, outcome: Any, daily: np.ndarray
) -> None:
    going = True
    while going:
        counted = state.day - state.lead_in  # the day of the period, or below zero before it
        if state.day == 0 or counted == 0:
            _bring_in(state, phases, int(counted == 0))
        _play_day(state, courses if counted >= 0 else phases.lead_in_courses)
        working = working_ill(state)
        absent = _record_absence(state, outcome, working) if counted >= 0 else 0
        if counted >= 0 and state.day < state.days:
            daily[0, counted, state.active_count] += 1
            daily[1, counted, absent] += 1
        state.day += 1
        state.weekday = state.weekday + 1 if state.weekday < 6 else 0
        if state.single_case:
            waiting = state.results_sent - state.results_received
            going = state.active_count + state.ill_count + absent + waiting > 0
        else:
            going = state.day < state.days
    for day in range(state.day, state.days):
        daily[0, day, 0] += 1
        daily[1, day, 0] += 1
    if state.test_every:
        count_tests(state)


@kernel
def play_runs(
    states: np.ndarray,
    phases: Phases,
    courses: Courses,
    seed: int,
    first_run: int,
    outcomes: np.ndarray,
    daily: np.ndarray,
    cases_by_role_and_route: np.ndarray,
) -> None:
    """Fill `outcomes`, one a run, and add to the two totals.

    `daily[0, day, n]` counts the runs with n people infected on that day, and `daily[1]` absent.
    """
    state = states[0]
    for index in range(len(outcomes)):
        _begin(state, run_key(seed, first_run + index))
        _play_run(state, phases, courses, outcomes[index], daily)
        _record_cases(state, outcomes[index], cases_by_role_and_route)
