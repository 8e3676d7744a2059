"""Turning a hazard into infections: of one person, or of some among many."""

import math

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, fork, poisson, unit
from delivery_model.workplace.infection import can_catch, infect
from delivery_model.workplace.roster import any_at_work, at_work, crew_size
from delivery_model.workplace.state import State
from delivery_model.workplace.traits import wears_mask

_SATURATION = 20.0  # a hazard that nobody escapes, so more would only take longer


@inline
def intake(state: State, person: int) -> float:
    """The share of a dose that gets past the person's mask, if they wear one."""
    return state.mask_intake if wears_mask(state, person) else 1.0


@inline
def strikes(luck: Key, hazard: float) -> bool:
    return unit(luck) < hazard and unit(luck) < -math.expm1(-hazard)


@inline
def _net_hazard(chance: float, hazard: float) -> float:
    """The hazard of a meeting that takes place only with some chance."""
    return hazard if chance == 1 else -math.log(1 - chance + chance * math.exp(-hazard))


@step
def mingle(
    state: State,
    source: int,
    route: int,
    luck: Key,
    people: np.ndarray,
    first: int,
    end: int,
    chance: float,
    hazard: float,
    masked_hazard: float,
) -> None:
    """Meet each of `people[first:end]` with some chance, if they are at work."""
    each, felt_masked = _net_hazard(chance, hazard), -1.0
    # Then a candidate is certain, and it is quicker to try everyone once than to draw them.
    crowded = each > 1 and (end - first) * each > _SATURATION
    for attempt in range(end - first if crowded else poisson(luck, (end - first) * each)):
        draw = fork(luck, attempt)
        target = people[first + (attempt if crowded else below(draw, end - first))]
        if not (can_catch(state, target) and at_work(state, target)):
            continue
        masked = wears_mask(state, target)
        if masked and felt_masked < 0:
            felt_masked = _net_hazard(chance, masked_hazard)
        felt = felt_masked if masked else each
        if strikes(draw, felt) if crowded else unit(fork(draw, 0)) * each < felt:
            infect(state, target, source, route, draw)


@step
def shared_exposures(state: State, crew: int, luck: Key, expected: float) -> int:
    """How many exposures there are to share among those of a crew who are at work."""
    if state.uninfected[state.virus, crew] == 0:
        return 0
    most = _SATURATION * crew_size(state, crew)
    exposures = poisson(luck, min(expected, most))
    return exposures if exposures and any_at_work(state, crew) else 0
