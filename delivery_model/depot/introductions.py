"""Infections that come from outside: a single case, the community, or a customer."""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, uniform, unit
from delivery_model.depot.infection import can_catch, infect
from delivery_model.depot.roster import driver_at_work
from delivery_model.depot.routes import driver_exposures
from delivery_model.depot.state import (
    COMMUNITY,
    CUSTOMER,
    FOR_COMMUNITY,
    FOR_DOORSTEP,
    NOBODY,
    SUSCEPTIBLE,
    State,
)
from delivery_model.depot.traits import wears_mask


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
def _catch_from_customers(state: State, luck: Key, risk: float) -> None:
    for exposure in range(driver_exposures(state, luck, risk)):
        chance = fork(luck, exposure)
        driver = driver_at_work(state, chance)
        if can_catch(state, driver) and not (
            wears_mask(state, driver) and unit(chance) >= state.mask_intake
        ):
            infect(state, driver, NOBODY, CUSTOMER, chance)


@inline
def meet_customers(state: State) -> None:
    """Today's infections of drivers at the door, drawn for the whole site at once."""
    luck = event_key(state.key, FOR_DOORSTEP, 0, state.day)
    if unit(luck) < state.doorstep_risk[state.day]:
        _catch_from_customers(state, luck, state.doorstep_risk[state.day])
