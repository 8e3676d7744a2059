"""Who is isolating, who is at work, and whom they work with."""

from delivery_model.core.jit import inline
from delivery_model.core.random import Key, below, event_key, fork, uniform
from delivery_model.network.draws import (
    FOR_DYNAMIC_CONTACTS,
    FOR_HOME,
    FOR_WEEK,
    count_from,
    someone_else,
)
from delivery_model.network.parameters import MEASURES_START
from delivery_model.network.state import Case, Region, State


@inline
def start_working_patterns(state: State) -> None:
    """Give everyone their week under the policy. A home worker's is empty."""
    for person in range(state.workers):
        share = state.attending_share[state.people[person].sector]
        attends = uniform(state.key, FOR_HOME, person, 0) < share
        week = state.weeks[below(event_key(state.key, FOR_WEEK, person, 0), len(state.weeks))]
        state.people[person].week = week * attends


@inline
def is_isolating(state: State, person: int) -> bool:
    """For any reason."""
    return state.people[person].isolates_until >= state.day


@inline
def is_at_work(state: State, person: int) -> bool:
    """Due on site today, and not isolating."""
    due = state.people[person].week & state.weekday_bit != 0
    return due & (not is_isolating(state, person))


@inline
def _in_teams(state: State) -> bool:
    return state.team_size > 0 and state.day >= MEASURES_START


@inline
def static_contacts(state: State, case: Case) -> int:
    """How many links a case has to colleagues, whether or not they are in today."""
    return case.teammates if _in_teams(state) else case.links


@inline
def static_contact(state: State, region: Region, case: Case, number: int) -> int:
    """The colleague at the end of one of those links."""
    if _in_teams(state):
        teammate = case.first_teammate + number
        return teammate + (teammate >= case.person)
    return region.colleagues.others[case.first_link + number]


@inline
def dynamic_key(state: State, case: Case) -> Key:
    """The luck of today's customers and visitors, for transmission and tracing alike."""
    age = state.day - case.infectious_from
    return event_key(state.key, FOR_DYNAMIC_CONTACTS, case.person, age)


@inline
def dynamic_contacts(key: Key, region: Region, case: Case) -> int:
    """How many of them a case lists on a day at work."""
    return count_from(key, region.sectors[case.sector].dynamic_contacts)


@inline
def dynamic_contact(key: Key, state: State, case: Case, number: int) -> int:
    """One of them, who may be anyone in the region."""
    return someone_else(fork(key, number), case.person, 0, state.workers)
