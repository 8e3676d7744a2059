"""One infectious day, layer by layer.

Each contact is an independent trial, and nearly all fail. So the trials that succeed are drawn
first, and only then is it asked who the contact was and whether they were there.
"""

from delivery_model.core.jit import inline
from delivery_model.core.random import Key, event_key, fork, poisson
from delivery_model.network.attendance import (
    dynamic_contact,
    dynamic_contacts,
    dynamic_key,
    is_at_work,
    is_isolating,
    static_contact,
    static_contacts,
)
from delivery_model.network.draws import FOR_TOP_UP, FOR_TRANSMISSION, next_success, someone_else
from delivery_model.network.gatherings import list_social_contacts, social_list
from delivery_model.network.infection import expose
from delivery_model.network.parameters import INFECTIVITY, MEASURES_START
from delivery_model.network.state import (
    DYNAMIC,
    HOUSEHOLD,
    RANDOM,
    SOCIAL,
    STATIC,
    Case,
    Region,
    State,
)


@inline
def meet_friends(state: State, region: Region, case: Case, row: int, length: int) -> None:
    """Put today's list in `state.social_contacts`, the same one however often it is asked for."""
    key = event_key(state.key, FOR_TOP_UP, case.person, state.day - case.infectious_from)
    circle = region.friends.others[case.first_friend : case.first_friend + case.friends]
    seats = region.gatherings.seats[row]
    list_social_contacts(key, circle, seats, case.person, length, state.social_contacts)


@inline
def _at_home(key: Key, state: State, region: Region, case: Case, chance: float) -> None:
    hit = next_success(key, chance, 0, case.housemates)
    while hit < case.housemates:
        housemate = case.person
        for _ in range(hit + 1):
            housemate = region.residents[housemate].housemate
        expose(state, housemate, HOUSEHOLD)
        hit = next_success(key, chance, hit + 1, case.housemates)


@inline
def _among_friends(key: Key, state: State, region: Region, case: Case, chance: float) -> None:
    at_work = is_at_work(state, case.person)
    row, length = social_list(region.gatherings, case.person, case.friends, state.day, at_work)
    hit = next_success(key, chance, 0, length)
    if hit < length:
        meet_friends(state, region, case, row, length)
    while hit < length:
        friend = state.social_contacts[hit]
        if not is_isolating(state, friend):
            expose(state, friend, SOCIAL)
        hit = next_success(key, chance, hit + 1, length)


@inline
def _among_colleagues(key: Key, state: State, region: Region, case: Case, chance: float) -> None:
    links = static_contacts(state, case)
    hit = next_success(key, chance, 0, links)
    while hit < links:
        colleague = static_contact(state, region, case, hit)
        if is_at_work(state, colleague):
            expose(state, colleague, STATIC)
        hit = next_success(key, chance, hit + 1, links)


@inline
def _among_visitors(key: Key, state: State, region: Region, case: Case, chance: float) -> None:
    contacts = dynamic_key(state, case)
    count = dynamic_contacts(contacts, region, case)
    hit = next_success(key, chance, 0, count)
    while hit < count:
        visitor = dynamic_contact(contacts, state, case, hit)
        if not is_isolating(state, visitor):
            expose(state, visitor, DYNAMIC)
        hit = next_success(key, chance, hit + 1, count)


@inline
def _among_strangers(key: Key, state: State, case: Case, chance: float) -> None:
    for hit in range(poisson(key, chance)):  # of one contact a day, on average
        expose(state, someone_else(fork(key, hit), case.person, 0, state.workers), RANDOM)


@inline
def transmit(state: State, region: Region, case: Case) -> None:
    """Luck goes by the day of the infection, so it is shared with a policy that only delays it."""
    age = state.day - case.infectious_from
    key, weight = event_key(state.key, FOR_TRANSMISSION, case.person, age), INFECTIVITY[age]
    _at_home(fork(key, HOUSEHOLD), state, region, case, weight * case.household_risk)
    if is_isolating(state, case.person):
        return
    _among_friends(fork(key, SOCIAL), state, region, case, weight * case.social_risk)
    if is_at_work(state, case.person):
        at_work = weight * (state.risk_scale if state.day >= MEASURES_START else 1.0)
        _among_colleagues(fork(key, STATIC), state, region, case, at_work * case.static_risk)
        _among_visitors(fork(key, DYNAMIC), state, region, case, at_work * case.dynamic_risk)
    _among_strangers(fork(key, RANDOM), state, case, weight * case.social_risk)
