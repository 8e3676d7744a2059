"""Single runs, day by day, and who caught it from whom in one of them."""

from typing import NamedTuple

import numpy as np

from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.names import ROUTES
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.rules import new_state
from delivery_model.workplace.simulate import Chunk, play_on
from delivery_model.workplace.state import COMMUNITY, CUSTOMER, NEVER, ROOMS, VIRUSES, State

OUTSIDE = {COMMUNITY: "community", CUSTOMER: "customer"}


class Series(NamedTuple):
    """Each is by run and day of the period."""

    infectious: np.ndarray  # staff with an infection under way
    people_off: np.ndarray
    new_cases: np.ndarray  # infections, wherever caught
    known_cases: np.ndarray  # those that the employer learns of that day
    newly_off: np.ndarray


class Infection(NamedTuple):
    """One person's infection with one virus. People are numbered from 0, role by role."""

    day: int  # of the period, from 0; negative in the lead-in
    person: int
    role: str
    source: int | None  # none if it was brought in
    route: str  # one of `ROUTES` or `OUTSIDE`
    space: str | None  # if it was caught from a space's air
    virus: str
    ill_from: int | None  # the day on which symptoms start, if there are any


def _play(chunk: Chunk) -> tuple[Series, State]:
    states = new_state(chunk.scenario, chunk.curve)
    kept = np.zeros((len(chunk.runs), states["days"][0], len(Series._fields)), np.int32)
    play_on(states, chunk, kept)
    totals = np.maximum.accumulate(kept[:, :, 2:], axis=1)  # a single case's outbreak may end early
    kept[:, :, 2:] = np.diff(totals, axis=1, prepend=0)
    period = kept[:, states["lead_in"][0] :]
    return Series(*np.moveaxis(period, 2, 0).astype(np.int16, order="C")), states[0]


def play_series(
    scenario: Scenario,
    measures: Measures,
    curve: Curve | None,
    runs: range,
    factors: np.ndarray | None = None,
) -> Series:
    """The same runs as `simulate` plays, each kept apart."""
    return _play(Chunk(scenario, measures, curve, runs, factors))[0]


def _infection(state: State, scenario: Scenario, case: int) -> Infection:
    site, (person, which) = scenario.site, divmod(case, VIRUSES)
    route, lead_in, space = int(state["route"][case]), int(state["lead_in"]), None
    if ROOMS <= route < COMMUNITY:
        route, space = state["air_route"][route - ROOMS], list(site.spaces)[route - ROOMS]
    ill_from = int(state["falls_ill_on"][case])
    return Infection(
        day=int(state["infected_on"][case]) - lead_in,
        person=person,
        role=list(site.roles)[state["role"][person]],
        source=None if route in OUTSIDE else int(state["infector"][case]),
        route=OUTSIDE.get(route) or ROUTES[route],
        space=space,
        virus=virus(scenario.disease.virus).members[which].name,
        ill_from=None if ill_from == NEVER else ill_from - lead_in,
    )


def play_one(
    scenario: Scenario,
    measures: Measures,
    curve: Curve | None,
    run: int,
    factors: np.ndarray | None = None,
) -> tuple[Series, list[Infection]]:
    """One run's series, and its infections in order, those of the lead-in included."""
    series, state = _play(Chunk(scenario, measures, curve, range(run, run + 1), factors))
    cases = state["cases"][: state["case_count"]].tolist()
    return series, [_infection(state, scenario, case) for case in cases]
