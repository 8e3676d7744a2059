"""One infectious person's day: every route by which they can pass the infection on.

Nearly always one comparison shows that nothing happened, and only otherwise is it asked who is at
work. Candidates are then drawn, and kept if the target is there.
"""

import math

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, event_key, fork, poisson, unit
from delivery_model.workplace.colleagues import meet_colleagues, talk_in_cohort
from delivery_model.workplace.exposure import intake, shared_exposures, strikes
from delivery_model.workplace.infection import can_catch, infect
from delivery_model.workplace.parameters import HOUSEHOLD_WEIGHT
from delivery_model.workplace.roster import any_at_work, at_work, someone_at_work, workload
from delivery_model.workplace.state import (
    CAR,
    CUSTOMER,
    DELIVERS,
    FOR_TRANSMISSION,
    HOUSEHOLD,
    NOBODY,
    PACKAGES,
    PAIR,
    VIRUSES,
    State,
)
from delivery_model.workplace.traits import breathed_out

_MANY_CUSTOMERS = 200.0
_PUBLIC, _SUPERVISED = 34, 35  # further streams of luck, beside one for each route


@step
def _share(
    state: State, source: int, route: int, ring: np.ndarray, luck: Key, hazard: float
) -> None:
    """A house, or a car on the same shift. Nobody wears a mask in either."""
    target, shift = ring[source], state.crew_shift[state.crew[source]]
    while target != source:
        draw = fork(luck, target)
        if strikes(draw, hazard) and can_catch(state, target):
            riding = state.crew_shift[state.crew[target]] == shift
            if route == HOUSEHOLD or (riding and at_work(state, target)):
                infect(state, target, source, route, draw)
        target = ring[target]


@step
def _load_packages(state: State, source: int, crew: int, luck: Key, hazard: float) -> None:
    for exposure in range(shared_exposures(state, crew, luck, hazard)):
        draw = fork(luck, exposure)
        target = someone_at_work(state, crew, draw)
        if can_catch(state, target):
            infect(state, target, source, PACKAGES, draw)


@step
def _infect_customers(state: State, crew: int, luck: Key, met: float, hazard: float) -> None:
    """Customers are never met twice, so they are only counted. That crew must go to them."""
    expected = -met * math.expm1(-hazard)
    infected = round(expected) if expected > _MANY_CUSTOMERS else poisson(luck, expected)
    if infected and any_at_work(state, crew):
        state.customers_infected += infected


@inline
def _goods(state: State, source: int, luck: Key, deliveries: float, shed: float) -> None:
    """Packages, and the customers who get them."""
    role, crew = state.role[source], state.delivering_crew[state.crew[source]]
    if crew == NOBODY:
        return
    each, on_packages = state.customer_weight[role] * shed, deliveries * state.package_weight * shed
    if state.goods[role] == DELIVERS:
        each += state.doorstep_weight[role] * breathed_out(state, source, shed)
    elif unit(fork(luck, PACKAGES)) < on_packages and at_work(state, source):
        _load_packages(state, source, crew, fork(luck, PACKAGES), on_packages)
    if unit(fork(luck, CUSTOMER)) < deliveries * each and at_work(state, source):
        _infect_customers(state, crew, fork(luck, CUSTOMER), deliveries, each)


@step
def _work_in_a_pair(state: State, source: int, luck: Key, hazard: float) -> None:
    partner = state.partner[source]
    if strikes(luck, hazard * intake(state, partner)) and can_catch(state, partner):
        infect(state, partner, source, PAIR, luck)


@inline
def _on_the_job(state: State, source: int, luck: Key, shed: float) -> None:
    """What only some roles have: the public, goods and a partner."""
    role, crew = state.role[source], state.crew[source]
    met = state.public_contacts[role]
    if met > 0:
        each = state.doorstep_weight[role] * breathed_out(state, source, shed)
        if unit(fork(luck, _PUBLIC)) < met * each and at_work(state, source):
            _infect_customers(state, crew, fork(luck, _PUBLIC), met, each)
    tasks = 1.0
    if state.goods[role]:
        tasks = workload(state, crew)
        _goods(state, source, luck, tasks, shed)
    if state.paired[role]:
        hazard = tasks * state.pair_weight[role] * breathed_out(state, source, shed)
        if unit(fork(luck, PAIR)) < hazard and at_work(state, source):
            _work_in_a_pair(state, source, fork(luck, PAIR), hazard)


@inline
def _supervise(state: State, source: int, luck: Key, shed: float) -> None:
    cohort = state.first_supervised[source]
    while cohort != NOBODY:
        draw, weight = (
            fork(luck, _SUPERVISED + cohort),
            state.cohort_weight[state.crew_role[state.supervised_crew[cohort]]],
        )
        if unit(draw) < weight * shed and at_work(state, source):
            talk_in_cohort(state, source, cohort, draw, weight * breathed_out(state, source, shed))
        cohort = state.next_supervised[cohort]


@inline
def transmit(state: State, case: int, age: int, infectiousness: float) -> None:
    """Pass the infection on from a case that began `age` days ago."""
    source, state.virus, state.emitting = case // VIRUSES, case % VIRUSES, state.emission[case]
    shed = infectiousness * state.transmissibility
    luck = event_key(state.key, FOR_TRANSMISSION, case, age)
    lodging = state.next_housemate[source] != source
    if lodging and (state.household_when_absent or at_work(state, source)):
        hazard = HOUSEHOLD_WEIGHT * shed
        _share(state, source, HOUSEHOLD, state.next_housemate, fork(luck, HOUSEHOLD), hazard)
    if state.returns_on[source] > state.day:
        return
    if state.next_rider[source] != source and at_work(state, source):
        _share(state, source, CAR, state.next_rider, fork(luck, CAR), state.car_weight * shed)
    if state.susceptible[state.virus]:
        meet_colleagues(state, source, luck, shed)
        _supervise(state, source, luck, shed)
    _on_the_job(state, source, luck, shed)
