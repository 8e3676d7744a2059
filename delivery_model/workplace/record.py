"""Counting what happens in a run."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Whole
from delivery_model.workplace.roster import crew_size
from delivery_model.workplace.state import (
    COMMUNITY,
    CUSTOMER,
    NEVER,
    RETURN_DAYS,
    ROOMS,
    VIRUSES,
    Counts,
    State,
)
from delivery_model.workplace.testing import count_tests


@inline
def _record_absence(state: State, counts: Counts, run: int, day: Whole) -> None:
    outcome, in_role = counts.outcomes[run], 0
    outcome.isolation_days += state.absent
    outcome.peak_absence = max(outcome.peak_absence, state.absent)
    # Read once here, since the compiler must assume that any write could change them.
    missed, chance = state.missed[state.day % RETURN_DAYS], state.shift_chance[state.weekday]
    roles, weekly = counts.by_role[run], counts.weekly[run]
    week, in_period = np.uint32(day) // np.uint32(7), state.day < state.days
    for crew in range(state.crews):
        role, isolating = state.crew_role[crew], state.isolating[crew]
        in_role = isolating + (in_role if state.crew_shift[crew] else 0)
        lost, of_role = missed[crew] * chance, roles[role]
        of_role.peak_absence = max(of_role.peak_absence, in_role)
        of_role.lost_shifts += lost
        outcome.lost_shifts += lost
        if in_period:
            weekly[role, week] += isolating


@inline
def _record_response(state: State, counts: Counts, run: int) -> None:
    is_open = False
    for crew in range(state.crews):
        role, staff = state.crew_role[crew], crew_size(state, crew)
        due = state.shifts_due[role, state.weekday]
        counts.by_role[run, role].response_shifts += (staff - state.isolating[crew]) * due
        is_open |= due > 0
    counts.outcomes[run].response_days += 1
    counts.outcomes[run].response_open_days += is_open


@inline
def record_day(state: State, counts: Counts, run: int, worked_ill: float) -> None:
    """A day of the period, or of an outbreak that outlasts it."""
    day = np.uint32(state.day - state.lead_in)
    counts.outcomes[run].shifts_worked_ill += worked_ill
    if state.absent:
        _record_absence(state, counts, run, day)
    if state.phase % 2:
        _record_response(state, counts, run)
    if state.day < state.days:
        counts.daily[0, day, np.uint32(min(state.active_count, state.staff))] += 1
        counts.daily[1, day, np.uint32(state.absent)] += 1


@inline
def record_series(state: State, series: np.ndarray, run: int) -> None:
    """Two levels and three running totals, if single runs are being kept."""
    if run < len(series) and state.day < state.days:
        today = series[run, state.day]
        today[0], today[1] = min(state.active_count, state.staff), state.absent
        today[2], today[3], today[4] = state.case_count, state.known_count, state.absence_count


@step
def record_tests(state: State, counts: Counts, run: int) -> None:
    """Those taken since the measures in force came in."""
    if state.test_every:
        count_tests(state)
        outcome = counts.outcomes[run]
        outcome.tests_used += state.tests_used
        outcome.response_tests += state.tests_used * (state.phase % 2)
        outcome.false_positives += state.false_positives


@step
def record_cases(state: State, counts: Counts, run: int) -> None:
    """At the end of a run."""
    outcome = counts.outcomes[run]
    for index in range(state.case_count):
        case = state.cases[index]
        if state.infected_on[case] < state.lead_in:
            continue
        route, virus = state.route[case], case % VIRUSES
        outcome.cases_ill += state.falls_ill_on[case] != NEVER
        outcome.infections_by_virus[virus] += 1
        if route >= COMMUNITY:
            outcome.introductions += 1
            outcome.customer_introductions += route == CUSTOMER
            continue
        if route >= ROOMS:
            counts.by_space[run, route - ROOMS] += 1
            route = state.air_route[route - ROOMS]
        outcome.secondary_cases += 1
        outcome.cases_by_route[route] += 1
        source, role = state.infector[case], state.role[case // VIRUSES]
        outcome.direct_cases += state.route[source * VIRUSES + virus] >= COMMUNITY
        counts.by_role[run, role].cases += 1
        counts.passed_on[state.role[source], role, route] += 1
    outcome.customers_infected = state.customers_infected
    outcome.known_cases = state.known_count - state.known_before
    for day in range(state.day, state.days):
        counts.daily[0, day, 0] += 1
        counts.daily[1, day, 0] += 1
