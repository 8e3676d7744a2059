"""Contact tracing.

Who will test positive is known from the start. So their contacts are noted on the day that they
take place, with the day on which each will be told, and no history need be kept.
"""

from delivery_model.core.jit import inline, step
from delivery_model.core.random import event_key, fork, unit
from delivery_model.network.attendance import (
    dynamic_contact,
    dynamic_contacts,
    dynamic_key,
    is_at_work,
    is_isolating,
    static_contact,
    static_contacts,
)
from delivery_model.network.draws import FOR_RECALL
from delivery_model.network.gatherings import social_list
from delivery_model.network.infection import onset_day
from delivery_model.network.isolation import isolate
from delivery_model.network.parameters import (
    CONTACT_ISOLATION,
    DYNAMIC_RECALL,
    RESULT_DELAY,
    TRACED_DAYS,
)
from delivery_model.network.state import NOTICE_DAYS, Case, Region, State
from delivery_model.network.transmission import meet_friends


@inline
def is_traced_today(state: State, case: Case) -> bool:
    """Whether the case will be asked about today's contacts."""
    days_before = onset_day(case) - state.day
    return case.positive & (days_before > 0) & (days_before <= TRACED_DAYS)


@inline
def _note(state: State, case: Case, person: int) -> None:
    slot = (onset_day(case) + RESULT_DELAY) % NOTICE_DAYS
    record = state.people[person]
    if not record.notices >> slot & 1:
        record.notices |= 1 << slot
        state.to_notify[slot, state.notice_count[slot]] = person
        state.notice_count[slot] += 1


@inline
def _note_work_contacts(state: State, region: Region, case: Case) -> None:
    for number in range(static_contacts(state, case)):
        colleague = static_contact(state, region, case, number)
        if is_at_work(state, colleague):
            _note(state, case, colleague)
    days_before = onset_day(case) - state.day
    recall, key = (
        event_key(state.key, FOR_RECALL, case.person, days_before),
        dynamic_key(state, case),
    )
    for number in range(dynamic_contacts(key, region, case)):
        if unit(fork(recall, number)) < DYNAMIC_RECALL[days_before]:
            visitor = dynamic_contact(key, state, case, number)
            if not is_isolating(state, visitor):
                _note(state, case, visitor)


@step
def note_contacts(state: State, region: Region, case: Case) -> None:
    """Note those of today's contacts that the case will recall."""
    if is_isolating(state, case.person):
        return
    at_work = is_at_work(state, case.person)
    row, length = social_list(region.gatherings, case.person, case.friends, state.day, at_work)
    meet_friends(state, region, case, row, length)
    for friend in state.social_contacts[:length]:
        if not is_isolating(state, friend):
            _note(state, case, friend)
    if at_work:
        _note_work_contacts(state, region, case)


@inline
def notify_contacts(state: State) -> None:
    """After the day's transmission, tell the contacts of those whose result has come."""
    slot = state.day % NOTICE_DAYS
    for person in state.to_notify[slot, : state.notice_count[slot]]:
        state.people[person].notices ^= 1 << slot
        isolate(state, person, state.day - RESULT_DELAY + CONTACT_ISOLATION - 1)
    state.notice_count[slot] = 0
