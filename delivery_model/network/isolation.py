"""Isolation of cases and their households."""

from delivery_model.core.jit import inline
from delivery_model.network.infection import onset_day
from delivery_model.network.parameters import (
    CASE_ISOLATION,
    CONTACT_ISOLATION,
    MEASURES_START,
    RESULT_DELAY,
)
from delivery_model.network.state import Case, Region, State


@inline
def _end_isolation_on(state: State, person: int, last_day: int) -> None:
    """Start isolation today, or move the end of one that is under way."""
    record = state.people[person]
    state.isolation_change[record.sector, max(state.day, record.isolates_until + 1)] += 1
    state.isolation_change[record.sector, last_day + 1] -= 1
    record.isolates_until = last_day


@inline
def isolate(state: State, person: int, last_day: int) -> None:
    """From today to `last_day`, if the person adheres. Periods that overlap merge."""
    record = state.people[person]
    if record.adherent and last_day >= max(state.day, record.isolates_until):
        _end_isolation_on(state, person, last_day)


@inline
def _isolate_as_case(state: State, person: int, last_day: int) -> None:
    isolate(state, person, last_day)
    if state.people[person].adherent:
        state.people[person].sick_until = last_day


@inline
def show_symptoms(state: State, region: Region, case: Case) -> None:
    """Today is the onset. A negative result frees the case and their household."""
    own_days, household_days = CASE_ISOLATION, CONTACT_ISOLATION
    if case.positive:  # this replaces any longer isolation as a contact
        _end_isolation_on(state, case.person, state.day + own_days - 1)
    elif state.people[case.person].adherent:
        own_days = household_days = RESULT_DELAY
    _isolate_as_case(state, case.person, state.day + own_days - 1)
    housemate = case.person
    for _ in range(case.housemates):
        housemate = region.residents[housemate].housemate
        if state.people[housemate].sick_until < state.day:
            isolate(state, housemate, state.day + household_days - 1)


@inline
def isolate_earlier_cases(state: State, region: Region) -> None:
    """When measures start, recent cases and their households serve the rest of their periods."""
    for case in state.cases[: state.case_count]:
        onset = onset_day(case)
        if case.symptomatic and MEASURES_START - CASE_ISOLATION <= onset < MEASURES_START:
            _isolate_as_case(state, case.person, onset + CASE_ISOLATION - 1)
            housemate = case.person
            for _ in range(case.housemates):
                housemate = region.residents[housemate].housemate
                isolate(state, housemate, onset + CONTACT_ISOLATION - 1)
