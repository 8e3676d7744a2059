"""Infections that come from outside: a single case, the community, or a customer."""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, uniform, unit
from delivery_model.workplace.exposure import intake, mingle, shared_exposures
from delivery_model.workplace.infection import can_catch, infect
from delivery_model.workplace.roster import someone_at_work
from delivery_model.workplace.state import (
    COMMUNITY,
    CUSTOMER,
    FOR_COMMUNITY,
    FOR_DOORSTEP,
    NEVER,
    NOBODY,
    SUSCEPTIBLE,
    State,
)


@inline
def _arrive(state: State, person: int, day: int) -> None:
    state.next_arrival[person] = state.first_arrival[day]
    state.first_arrival[day] = person


@step
def plan_arrivals(state: State) -> None:
    """Find the day, if any, on which each person would first be infected outside work."""
    for day in range(state.days):
        state.first_arrival[day] = NOBODY
    if state.single_case:
        person = state.index_first + below(
            event_key(state.key, FOR_COMMUNITY, 0, 0), state.index_count
        )
        state.infected_on[person] = SUSCEPTIBLE  # the case is a given, whoever else is immune
        _arrive(state, person, 0)
        return
    for person in range(state.staff):
        luck = uniform(state.key, FOR_COMMUNITY, person, 0)
        if luck < state.community_risk[state.days - 1]:
            day, span = 0, state.days
            while span > 1:
                half = span // 2
                day += half * (state.community_risk[day + half - 1] <= luck)
                span -= half
            _arrive(state, person, day)


@inline
def admit_arrivals(state: State) -> None:
    """Today's infections from the community."""
    person = state.first_arrival[state.day]
    while person != NOBODY:
        if can_catch(state, person):
            infect(state, person, NOBODY, COMMUNITY, state.key)
        person = state.next_arrival[person]


@step
def _catch_at_the_door(state: State, crew: int, luck: Key, risk: float) -> None:
    for exposure in range(shared_exposures(state, crew, luck, risk)):
        chance = fork(luck, exposure)
        person = someone_at_work(state, crew, chance)
        if can_catch(state, person) and unit(chance) < intake(state, person):
            infect(state, person, NOBODY, CUSTOMER, chance)


@inline
def meet_customers(state: State) -> None:
    """Today's infections from the public, drawn for a whole crew at once."""
    for index in range(state.public_count):
        crew, prevalence = state.public_crews[index], state.prevalence[state.day]
        luck = event_key(state.key, FOR_DOORSTEP, crew, state.day)
        risk = state.delivery_risk[crew] * state.deliveries * prevalence
        if unit(luck) < risk:
            _catch_at_the_door(state, crew, luck, risk)
        first, end = state.first_of_crew[crew], state.first_of_crew[crew + 1]
        luck, each = fork(luck, NEVER), state.public_risk[crew] * prevalence
        if unit(luck) < (end - first) * each:
            masked = each * state.mask_intake
            mingle(state, NOBODY, CUSTOMER, luck, state.everyone, first, end, 1.0, each, masked)
