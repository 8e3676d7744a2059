"""What is fixed about a person for a whole run. Raising a share only ever adds people to it."""

import math

from delivery_model.core.jit import inline
from delivery_model.core.random import uniform
from delivery_model.workplace.state import (
    FOR_ADHERENCE,
    FOR_EMISSION,
    FOR_IMMUNITY,
    FOR_MASK,
    FOR_SYMPTOMS,
    State,
)


@inline
def adheres(state: State, person: int) -> bool:
    return uniform(state.key, FOR_ADHERENCE, person, 0) < state.adherence


@inline
def too_ill_to_work(state: State, person: int) -> bool:
    """If they get symptoms. It shares the luck of `adheres`, which makes it a floor under that."""
    return uniform(state.key, FOR_ADHERENCE, person, 0) < state.too_ill_share


@inline
def emission(state: State, person: int) -> float:
    """What they would breathe into a room, against the average case: lognormal, with mean 1."""
    if state.unevenness == 0:
        return 1.0
    radius = math.sqrt(-2 * math.log1p(-uniform(state.key, FOR_EMISSION, person, 0)))
    normal = radius * math.cos(2 * math.pi * uniform(state.key, FOR_EMISSION, person, 1))
    return math.exp(state.unevenness * (normal - state.unevenness / 2))


@inline
def gets_symptoms(state: State, person: int) -> bool:
    return uniform(state.key, FOR_SYMPTOMS, person, 0) < state.symptomatic_share


@inline
def is_immune(state: State, person: int) -> bool:
    return (
        state.immune_share > 0 and uniform(state.key, FOR_IMMUNITY, person, 0) < state.immune_share
    )


@inline
def wears_mask(state: State, person: int) -> bool:
    return state.mask_share > 0 and uniform(state.key, FOR_MASK, person, 0) < state.mask_share


@inline
def breathed_out(state: State, person: int, shed: float) -> float:
    """What gets past the person's mask, if they wear one."""
    return shed * state.mask_emission if wears_mask(state, person) else shed
