"""One infectious person's day: every route by which they can pass the infection on.

Each route has its own random number for each day of an infection, and nearly always one comparison
shows that nothing happened. Otherwise candidates are drawn, and kept if the target is there. A
measure that weakens a route removes some of its candidates and leaves the others as they were.
"""

import math

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, poisson, unit
from delivery_model.depot.cohorts import update_cohorts
from delivery_model.depot.infection import can_catch, infect
from delivery_model.depot.parameters import HOUSEHOLD_WEIGHT
from delivery_model.depot.roster import any_driver_at_work, at_work, driver_at_work, workload
from delivery_model.depot.state import (
    BREAK_ROOM,
    CAR,
    COHORT,
    CUSTOMER,
    DRIVER,
    FOR_TRANSMISSION,
    HOUSEHOLD,
    NOBODY,
    OFFICE,
    OFFICE_AIR,
    PACKAGES,
    PAIR,
    PICKER,
    RANDOM,
    State,
)
from delivery_model.depot.traits import wears_mask

_SATURATION = 20.0  # a hazard that nobody escapes, so more would only take longer
_MANY_CUSTOMERS = 200.0
_RANDOM_DRIVERS, _SUPERVISED = 16, 17  # further streams of luck, beside one for each route


@inline
def _intake(state: State, person: int) -> float:
    return state.mask_intake if wears_mask(state, person) else 1.0


@inline
def _strikes(luck: Key, hazard: float) -> bool:
    return unit(luck) < hazard and unit(luck) < -math.expm1(-hazard)


@inline
def _net_hazard(chance: float, hazard: float) -> float:
    """The hazard of a meeting that takes place only with some chance."""
    return hazard if chance == 1 else -math.log1p(chance * math.expm1(-hazard))


@step
def _mingle(
    state: State,
    source: int,
    route: int,
    luck: Key,
    first: int,
    end: int,
    chance: float,
    hazard: float,
) -> None:
    """Meet each of the people from `first` to `end` with some chance, if they are at work."""
    people = state.by_cohort if route == OFFICE_AIR else state.everyone
    if state.uninfected[0] + state.uninfected[1] + state.uninfected[2] == 0:
        return
    each = _net_hazard(chance, hazard)
    crowded = each > 1  # then it is quicker to try everyone once than to draw candidates
    for attempt in range(end - first if crowded else poisson(luck, (end - first) * each)):
        draw = fork(luck, attempt)
        target = people[first + (attempt if crowded else below(draw, end - first))]
        if not (can_catch(state, target) and at_work(state, target)):
            continue
        masked = wears_mask(state, target)
        felt = _net_hazard(chance, hazard * state.mask_intake) if masked else each
        if _strikes(draw, felt) if crowded else unit(fork(draw, 0)) * each < felt:
            infect(state, target, source, route, draw)


@inline
def _maybe_mingle(
    state: State,
    source: int,
    route: int,
    luck: Key,
    first: int,
    end: int,
    chance: float,
    hazard: float,
) -> None:
    if unit(luck) < (end - first) * chance * hazard:
        _mingle(state, source, route, luck, first, end, chance, hazard)


@step
def _talk_in_cohort(state: State, source: int, supervised: int, luck: Key, hazard: float) -> None:
    """Share a fixed time among the other members of the source's cohort, or one they supervise."""
    update_cohorts(state)
    cohort = state.cohort[source] if supervised == NOBODY else supervised
    first, end = state.cohort_start[cohort], state.cohort_start[cohort + 1]
    others = end - first - (state.supervisor[cohort] == NOBODY)
    for attempt in range(poisson(luck, hazard) if others else 0):
        draw = fork(luck, attempt)
        target = state.by_cohort[first + below(draw, others)]
        if target == source:  # their place stands for the one member who was left out of the draw
            supervisor = state.supervisor[cohort]
            target = state.by_cohort[end - 1] if supervisor == NOBODY else supervisor
        present = can_catch(state, target) and at_work(state, target)
        if present and unit(fork(draw, 0)) < _intake(state, target):
            infect(state, target, source, COHORT, draw)


@inline
def _cohorts(state: State, source: int, role: int, luck: Key, breathed: float) -> None:
    hazard = state.cohort_weight[role] * breathed
    if unit(fork(luck, COHORT)) < hazard:
        _talk_in_cohort(state, source, NOBODY, fork(luck, COHORT), hazard)
    supervised = state.first_supervised[source]
    while supervised != NOBODY:
        hazard = state.cohort_weight[DRIVER] * breathed
        if unit(fork(luck, _SUPERVISED + supervised)) < hazard:
            _talk_in_cohort(state, source, supervised, fork(luck, _SUPERVISED + supervised), hazard)
        supervised = state.next_supervised[supervised]


@inline
def _around_the_site(state: State, source: int, role: int, luck: Key, breathed: float) -> None:
    """Chance conversations, the break room and office air."""
    drivers, staff = state.first_of_role[PICKER], state.staff
    talk = state.random_weight * breathed
    rarely = state.random_chance * state.driver_mixing
    end = staff if role == DRIVER else drivers
    _maybe_mingle(state, source, RANDOM, fork(luck, _RANDOM_DRIVERS), 0, end, rarely, talk)
    if role == DRIVER:
        return
    chance = state.random_chance
    _maybe_mingle(state, source, RANDOM, fork(luck, RANDOM), drivers, staff, chance, talk)
    chance, air = state.break_room_chance, state.break_room_weight * breathed
    _maybe_mingle(state, source, BREAK_ROOM, fork(luck, BREAK_ROOM), drivers, staff, chance, air)
    if role == OFFICE:
        update_cohorts(state)
        first, end = (
            state.cohort_start[state.cohort[source]],
            state.cohort_start[state.cohort[source] + 1],
        )
        air = state.office_weight * breathed
        _maybe_mingle(state, source, OFFICE_AIR, fork(luck, OFFICE_AIR), first, end, 1.0, air)


@step
def _share(
    state: State, source: int, route: int, ring: np.ndarray, luck: Key, hazard: float
) -> None:
    """A house or a car. Nobody wears a mask in either."""
    target = ring[source]
    while target != source:
        draw = fork(luck, target)
        struck = _strikes(draw, hazard) and can_catch(state, target)
        if struck and (route == HOUSEHOLD or at_work(state, target)):
            infect(state, target, source, route, draw)
        target = ring[target]


@step
def driver_exposures(state: State, luck: Key, expected: float) -> int:
    """How many exposures there are to share among the drivers at work."""
    if state.uninfected[DRIVER] == 0:
        return 0
    exposures = poisson(luck, min(expected, _SATURATION * state.first_of_role[PICKER]))
    return exposures if exposures and any_driver_at_work(state) else 0


@step
def _load_packages(state: State, source: int, luck: Key, hazard: float) -> None:
    for exposure in range(driver_exposures(state, luck, hazard)):
        draw = fork(luck, exposure)
        driver = driver_at_work(state, draw)
        if can_catch(state, driver):
            infect(state, driver, source, PACKAGES, draw)


@step
def _infect_customers(state: State, luck: Key, deliveries: float, hazard: float) -> None:
    """Customers are never met twice, so they are only counted."""
    expected = -deliveries * math.expm1(-hazard)
    infected = round(expected) if expected > _MANY_CUSTOMERS else poisson(luck, expected)
    if infected and any_driver_at_work(state):
        state.customers_infected += infected


@inline
def _deliveries(
    state: State, source: int, role: int, luck: Key, shed: float, breathed: float
) -> None:
    """The routes that grow with the day's deliveries: pairs, packages and customers."""
    deliveries = workload(state, role)
    if state.paired:
        partner, draw = state.partner[source], fork(luck, PAIR)
        hazard = deliveries * state.pair_weight[role] * breathed * _intake(state, partner)
        if _strikes(draw, hazard) and can_catch(state, partner):
            infect(state, partner, source, PAIR, draw)
    each = state.customer_weight[role] * shed
    if role == DRIVER:
        each += state.doorstep_weight * breathed
    elif unit(fork(luck, PACKAGES)) < deliveries * state.package_weight * shed:
        _load_packages(
            state, source, fork(luck, PACKAGES), deliveries * state.package_weight * shed
        )
    if unit(fork(luck, CUSTOMER)) < deliveries * each:
        _infect_customers(state, fork(luck, CUSTOMER), deliveries, each)


@inline
def transmit(state: State, source: int, age: int, infectiousness: float) -> None:
    """Pass the infection on from someone who caught it `age` days ago."""
    shed = infectiousness * state.transmissibility
    luck = event_key(state.key, FOR_TRANSMISSION, source, age)
    working = at_work(state, source)
    if state.next_housemate[source] != source and (working or state.household_when_absent):
        hazard = HOUSEHOLD_WEIGHT * shed
        _share(state, source, HOUSEHOLD, state.next_housemate, fork(luck, HOUSEHOLD), hazard)
    if not working:
        return
    if state.next_rider[source] != source:
        _share(state, source, CAR, state.next_rider, fork(luck, CAR), state.car_weight * shed)
    role = state.role[source]
    breathed = shed * state.mask_emission if wears_mask(state, source) else shed
    _cohorts(state, source, role, luck, breathed)
    _around_the_site(state, source, role, luck, breathed)
    if role != OFFICE:
        _deliveries(state, source, role, luck, shed, breathed)
