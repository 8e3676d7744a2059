"""Switching a response on and off, from nothing but the calendar and the cases that are known."""

from delivery_model.core.jit import inline, step
from delivery_model.workplace.isolation import isolate_contacts
from delivery_model.workplace.state import MAX_STAFF, VIRUSES, State


@inline
def _known_day(state: State, back: int) -> int:
    """The day on which a case became known. The latest is 1 back."""
    return state.known_days[(state.known_count - back) % MAX_STAFF]


@inline
def watch_cases(state: State) -> None:
    """At the end of a day. Both triggers watch all along, so a plan's knows the lead-in's cases."""
    for side in range(2 if state.triggers else 0):
        needed = state.trigger_cases[side]
        if needed and state.known_count >= needed:
            if state.day - _known_day(state, 1) >= state.quiet_days[side]:
                state.triggered[side] = False
            elif _known_day(state, 1) == state.day:
                state.triggered[side] |= (
                    state.day - _known_day(state, needed) < state.within_days[side]
                )


@inline
def phase_today(state: State) -> int:
    """Which measures are to be in force."""
    side, day = int(state.day >= state.lead_in), state.day - state.lead_in
    if not state.triggers:
        return 2 * side
    return 2 * side + int(
        state.triggered[side] != 0 or state.from_day[side] <= day <= state.to_day[side]
    )


@step
def trace_recent_cases(state: State) -> None:
    """As a response starts, it also acts on the cases that set it off, if they are still off."""
    if state.isolation_days[VIRUSES] == 0:
        return
    since = state.day - state.within_days[state.phase // 2]
    for person in range(state.staff):  # first, or one sent home as a contact would be traced too
        recent = state.known_on[person] >= since
        state.to_trace[person] = recent * (state.returns_on[person] - state.day)
    for person in range(state.staff):
        if state.to_trace[person] > 0:
            isolate_contacts(state, person, state.to_trace[person])
