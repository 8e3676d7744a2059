"""What is fixed about a person for a whole run. Raising a share only ever adds people to it."""

from delivery_model.core.jit import inline
from delivery_model.core.random import uniform
from delivery_model.depot.state import FOR_ADHERENCE, FOR_IMMUNITY, FOR_MASK, FOR_SYMPTOMS, State


@inline
def adheres(state: State, person: int) -> bool:
    return uniform(state.key, FOR_ADHERENCE, person, 0) < state.adherence


@inline
def too_ill_to_work(state: State, person: int) -> bool:
    """If they get symptoms. It shares the luck of `adheres`, which makes it a floor under that."""
    return uniform(state.key, FOR_ADHERENCE, person, 0) < state.too_ill_share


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
