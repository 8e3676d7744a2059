"""What is fixed about a person for a whole run. Raising a share only ever adds people to it."""

import math

from delivery_model.core.jit import inline
from delivery_model.core.random import uniform
from delivery_model.workplace.state import (
    FOR_ADHERENCE,
    FOR_EMISSION,
    FOR_IMMUNITY,
    FOR_MASK,
    FOR_PROTECTION,
    FOR_SYMPTOMS,
    FOR_VACCINE,
    LONGEST_RUN,
    VIRUSES,
    State,
)


@inline
def reluctance(state: State, person: int) -> float:
    """From 0 to 1. They follow any rule that a larger share of the staff follow."""
    return uniform(state.key, FOR_ADHERENCE, person, 0)


@inline
def adheres(state: State, person: int) -> bool:
    return reluctance(state, person) < state.adherence


@inline
def is_protected(state: State, person: int) -> bool:
    """Whether a vaccine stops today's virus from infecting them today."""
    if not (state.vaccines >> state.virus) & 1:
        return False
    effect = state.protection[state.virus, min(state.day, LONGEST_RUN - 1)]
    luck = uniform(state.key, FOR_PROTECTION, person * VIRUSES + state.virus, state.day)
    return luck < effect and uniform(state.key, FOR_VACCINE, person, 0) < state.vaccinated_share


@inline
def emission(state: State, case: int) -> float:
    """What they would breathe into a room, against the average case: lognormal, with mean 1."""
    if state.unevenness == 0:
        return 1.0
    radius = math.sqrt(-2 * math.log1p(-uniform(state.key, FOR_EMISSION, case, 0)))
    normal = radius * math.cos(2 * math.pi * uniform(state.key, FOR_EMISSION, case, 1))
    return math.exp(state.unevenness * (normal - state.unevenness / 2))


@inline
def gets_symptoms(state: State, case: int) -> bool:
    return uniform(state.key, FOR_SYMPTOMS, case, 0) < state.symptomatic_share[case % VIRUSES]


@inline
def is_immune(state: State, case: int) -> bool:
    return state.immune_share > 0 and uniform(state.key, FOR_IMMUNITY, case, 0) < state.immune_share


@inline
def wears_mask(state: State, person: int) -> bool:
    return state.mask_share > 0 and uniform(state.key, FOR_MASK, person, 0) < state.mask_share


@inline
def breathed_out(state: State, person: int, shed: float) -> float:
    """What gets past the person's mask, if they wear one."""
    return shed * state.mask_emission if wears_mask(state, person) else shed
