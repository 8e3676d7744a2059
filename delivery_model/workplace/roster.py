"""Who is at work today, and with whom. Nothing is decided until it is asked."""

import numpy as np

from delivery_model.core.jit import inline, step
from delivery_model.core.random import Key, below, event_key, fork, happens, uniform
from delivery_model.workplace.state import FOR_ATTENDANCE, FOR_ROSTER, LOADS, NOBODY, State


@inline
def works_from_home(state: State, person: int) -> bool:
    """On every working day."""
    return state.always_at_home[state.role[person]] != 0


@inline
def members(state: State, crew: int) -> tuple[int, int]:
    """The first person of a crew, and the first after it."""
    return state.first_of_crew[crew] + 0, state.first_of_crew[crew + 1] + 0  # adding gives a sign


@inline
def crew_size(state: State, crew: int) -> int:
    first, end = members(state, crew)
    return end - first


@inline
def fixed_partner(state: State, person: int) -> int:
    """The person's partner under fixed pairs. An odd one out has none."""
    if not (state.fixed_pairs and state.paired[state.role[person]]):
        return NOBODY
    first, end = members(state, state.crew[person])
    partner = first + ((person - first) ^ 1)
    return partner if partner < end else NOBODY


@inline
def _pattern(state: State, person: int) -> int:
    return state.first_pattern[state.crew[person]] + state.pattern[person]


@inline
def _falls_on(patterns: np.ndarray, role: int, pattern: int, weekday: int) -> bool:
    return (patterns[role, np.uint8(pattern)] >> weekday) & 1 != 0


@inline
def working_days(state: State, person: int) -> int:
    """On site or at home: a bit a weekday."""
    return state.working_days[state.role[person], _pattern(state, person)] + 0


@inline
def _turns_up(state: State, person: int) -> bool:
    luck = uniform(state.key, FOR_ATTENDANCE, person, state.day)
    well = (luck < state.shift_chance[state.weekday]) & (state.returns_on[person] <= state.day)
    return (
        _falls_on(state.on_site, state.role[person], _pattern(state, person), state.weekday) & well
    )


@inline
def _needed(state: State, crew: int) -> int:
    """A depot calls in only the pairs that it needs. Elsewhere all come."""
    luck = uniform(state.key, FOR_ROSTER, crew, state.day)
    pairs = int(state.attendance[state.weekday] * crew_size(state, crew) / 2 + luck)
    return pairs if state.depot else crew_size(state, crew)


@step
def _call_the_roll(state: State, crew: int) -> None:
    """List those of a crew who are available, and count the pairs that they will make."""
    first, end = members(state, crew)
    whole, spare = state.whole[first:end], state.spare[first:end]
    spares = wholes = 0
    # As `_turns_up`, with all that the crew has in common read once.
    key, day, chance, due = state.key, state.day, state.turning_up, 0
    role = state.crew_role[crew]
    for pattern in range(state.patterns[role]):
        due |= (
            _falls_on(state.on_site, role, state.first_pattern[crew] + pattern, state.weekday)
            << pattern
        )
    patterns, returns_on = state.pattern[first:end], state.returns_on[first:end]
    for rank in range(len(patterns)):
        comes = happens(event_key(key, FOR_ATTENDANCE, first + rank, day), chance)
        spare[np.uint16(spares)] = first + rank
        spares += comes & (returns_on[rank] <= day) & (due >> patterns[rank])
    if state.fixed_pairs:
        available, spares, last = spares, 0, NOBODY
        for place in range(available):
            person = whole[np.uint16(wholes)] = spare[np.uint16(spares)] = spare[place]
            joined = (person - first) ^ 1 == last
            wholes, spares, last = wholes + joined, spares + 1 - 2 * joined, person - first
    alone = not state.depot and spares % 2 == 1
    state.wholes[crew], state.spares[crew], state.roll_day[crew] = wholes, spares, state.day
    state.pairs[crew] = min(_needed(state, crew), wholes + spares // 2) + alone


@inline
def _draw(line: np.ndarray, place: int, luck: Key) -> int:
    """Take someone at random from `line[place:]`."""
    other = np.uint16(place + below(luck, len(line) - place))
    person = line[other]
    line[other] = line[place]
    return person


@inline
def _pair_up(state: State, one: int, other: int) -> None:
    state.partner[one], state.partner[other] = other, one


@step
def _draw_roster(state: State, crew: int) -> None:
    """Today's pairs in one crew: whole fixed pairs first, then whoever else is available.

    Outside a depot, an odd one works alone.
    """
    if state.roll_day[crew] != state.day:
        _call_the_roll(state, crew)
    first, end = members(state, crew)
    whole = state.whole[first : first + state.wholes[crew]]
    spare = state.spare[first : first + state.spares[crew]]
    luck, needed = event_key(state.key, FOR_ROSTER, crew, state.day), _needed(state, crew)
    for person in range(first, end):
        state.partner[person] = NOBODY
    fixed = min(needed, len(whole))
    for place in range(fixed):
        person = _draw(whole, place, fork(luck, end + place))
        _pair_up(state, person, person - 1)
    for place in range(0, 2 * min(needed - fixed, len(spare) // 2), 2):
        one = _draw(spare, place, fork(luck, place))
        _pair_up(state, one, _draw(spare, place + 1, fork(luck, place + 1)))
    if not state.depot and len(spare) % 2:
        _pair_up(state, spare[-1], spare[-1])
    state.roster_day[crew] = state.day


@inline
def at_work(state: State, person: int) -> bool:
    """On the site today."""
    if state.paired[state.role[person]]:
        if state.roster_day[state.crew[person]] != state.day:
            _draw_roster(state, state.crew[person])
        return state.partner[person] != NOBODY
    return _turns_up(state, person)


@inline
def workload(state: State, crew: int) -> float:
    """Today's deliveries for one person or pair of the crew, if they are at work."""
    role, deliveries = state.crew_role[crew], state.deliveries * state.crew_share[crew]
    if state.paired[role]:
        if state.roll_day[crew] != state.day:
            _call_the_roll(state, crew)
        return deliveries / max(1, state.pairs[crew])
    available = crew_size(state, crew) - state.isolating[crew]
    return deliveries * state.share_of_work[state.goods[role] - LOADS, state.weekday, available]


@step
def any_at_work(state: State, crew: int) -> bool:
    for person in range(state.first_of_crew[crew], members(state, crew)[1]):
        if at_work(state, person):
            return True
    return False


@step
def someone_at_work(state: State, crew: int, luck: Key) -> int:
    """One of the crew who is in today, at random. There must be one."""
    first, end = members(state, crew)
    while True:
        luck = fork(luck, 0)
        person = first + below(luck, end - first)
        if at_work(state, person):
            return person
