"""Who lives with whom, and who travels with whom."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import below, event_key
from delivery_model.workplace.state import FOR_SHARING, State


@inline
def _join_rings(ring: np.ndarray, one: int, other: int) -> None:
    ring[one], ring[other] = ring[other], ring[one]


@step
def form_households(state: State) -> None:
    """Give each household one person and each car one household, then deal out the rest."""
    staff, shuffled = state.staff, state.shuffled
    for person in range(staff):
        state.next_housemate[person] = state.next_rider[person] = shuffled[person] = person
    # Only the few who join another need be drawn: lodgers first, then those who get a lift.
    joining = state.lodgers + state.lifts
    for place in range(joining):
        other = place + below(event_key(state.key, FOR_SHARING, place, 0), staff - place)
        shuffled[place], shuffled[other] = shuffled[other], shuffled[place]
    for place in range(joining):
        lodger = place < state.lodgers
        first_host = state.lodgers if lodger else joining
        luck = event_key(state.key, FOR_SHARING, place, 1)
        host = shuffled[first_host + below(luck, staff - first_host)]
        _join_rings(state.next_rider, shuffled[place], host)
        if lodger:
            _join_rings(state.next_housemate, shuffled[place], host)
