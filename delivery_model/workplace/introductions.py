"""Infections that come from outside: a single case, the community, or a customer."""

import math

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, uniform, unit
from delivery_model.workplace.exposure import intake, mingle, shared_exposures
from delivery_model.workplace.infection import can_catch, infect
from delivery_model.workplace.roster import members, someone_at_work
from delivery_model.workplace.state import (
    COMMUNITY,
    CUSTOMER,
    FOR_COMMUNITY,
    FOR_DOORSTEP,
    NEVER,
    NOBODY,
    SUSCEPTIBLE,
    VIRUSES,
    State,
)


@step
def scale_risks(state: State, spread: float, local_risk: float) -> None:
    """Multiply one run's transmissibility, and the level of infection in its community."""
    state.transmissibility, state.local_risk = state.usual_transmissibility * spread, local_risk
    for index in range(state.public_count):
        crew = state.public_crews[index]
        hazard = state.doorstep_weight[state.crew_role[crew]] * state.usual_transmissibility
        state.public_factor[crew] = local_risk
        if hazard > 0 and spread != 1:
            state.public_factor[crew] *= math.expm1(-hazard * spread) / math.expm1(-hazard)


@inline
def _arrive(state: State, case: int, day: int) -> None:
    state.next_arrival[case] = state.first_arrival[day]
    state.first_arrival[day] = case


@inline
def _expose_outside(state: State, case: int, luck: float, risk_so_far: float) -> None:
    """On the day that the rest of the cumulative risk passes `luck`, if it ever does."""
    virus = case % VIRUSES
    if luck >= max(state.local_risk, 1.0) * state.community_risk[virus, state.days - 1]:
        return
    if state.local_risk != 1:  # the same as scaling each day's hazard
        luck = 1 - (1 - luck) ** (1 / state.local_risk)
    luck = risk_so_far + (1 - risk_so_far) * luck
    if luck < state.community_risk[virus, state.days - 1]:
        day, span = 0, state.days
        while span > 1:
            half = span // 2
            day += half * (state.community_risk[virus, day + half - 1] <= luck)
            span -= half
        _arrive(state, case, day)


@step
def plan_arrivals(state: State) -> None:
    """Find the day, if any, on which each person would first meet each virus outside work."""
    for day in range(state.days):
        state.first_arrival[day] = NOBODY
    if state.single_case:
        luck = event_key(state.key, FOR_COMMUNITY, 0, 0)
        person = state.index_first + below(luck, state.index_count)
        _arrive(state, person * VIRUSES + below(fork(luck, 0), state.viruses), 0)
        return
    for person in range(state.staff):
        for case in range(person * VIRUSES, person * VIRUSES + state.viruses):
            _expose_outside(state, case, uniform(state.key, FOR_COMMUNITY, case, 0), 0.0)


@inline
def admit_arrivals(state: State) -> None:
    """Today's infections from the community."""
    case = state.first_arrival[state.day]
    while case != NOBODY:
        state.virus, following = case % VIRUSES, state.next_arrival[case]
        if state.single_case:  # the case is a given, whoever else is immune or vaccinated
            state.infected_on[case] = SUSCEPTIBLE
        if state.single_case or can_catch(state, case // VIRUSES):
            infect(state, case // VIRUSES, NOBODY, COMMUNITY, state.key)
        elif state.infected_on[case] == SUSCEPTIBLE:  # a vaccine spared them, this time
            so_far = state.community_risk[state.virus, state.day]
            again = uniform(state.key, FOR_COMMUNITY, case, state.day + 1)
            _expose_outside(state, case, again, so_far)
        case = following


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
        crew = state.public_crews[index]
        luck = event_key(state.key, FOR_DOORSTEP, crew * VIRUSES + state.virus, state.day)
        prevalence = state.prevalence[state.virus, state.day] * state.public_factor[crew]
        risk = state.delivery_risk[crew] * state.deliveries * prevalence
        if unit(luck) < risk:
            _catch_at_the_door(state, crew, luck, risk)
        if state.public_risk[crew] == 0:
            continue
        first, end = members(state, crew)
        luck, each = fork(luck, NEVER), state.public_risk[crew] * prevalence
        if unit(luck) < (end - first) * each:
            masked = each * state.mask_intake
            mingle(state, NOBODY, CUSTOMER, luck, state.everyone, first, end, 1.0, each, masked)
