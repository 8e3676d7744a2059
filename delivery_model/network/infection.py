"""Becoming a case. The whole course of an infection is drawn on the day that it is caught."""

from delivery_model.core.jit import inline
from delivery_model.core.random import below, event_key, uniform
from delivery_model.network import parameters as fixed
from delivery_model.network.draws import (
    FOR_INCUBATION,
    FOR_RISK,
    FOR_SEEDS,
    FOR_START,
    FOR_SYMPTOMS,
    FOR_TEST,
    between,
    count_from,
    normal,
)
from delivery_model.network.state import SEEDED, Case, Region, State


@inline
def _note_ties(state: State, region: Region, case: Case) -> None:
    person = case.person
    worker = region.workers[person]
    case.sector = worker.sector
    case.housemates = region.residents[person].household_size - 1
    case.first_friend = region.friends.first[person]
    case.friends = region.friends.first[person + 1] - case.first_friend
    case.first_link = region.colleagues.first[person]
    case.links = region.colleagues.first[person + 1] - case.first_link
    if state.team_size:
        # Numbers within a workplace mean nothing, so a stretch of them is a team drawn at random.
        case.first_teammate = person - (person - worker.first_colleague) % state.team_size
        rest = worker.first_colleague + worker.workplace_size - case.first_teammate
        case.teammates = min(state.team_size, rest) - 1


@inline
def _draw_risks(state: State, region: Region, case: Case) -> None:
    scale = fixed.TRANSMISSION_SCALE * (1.0 if case.symptomatic else state.asymptomatic_infectivity)
    size = case.housemates + 1
    at_home = normal(event_key(state.key, FOR_RISK, case.person, 0))
    outside = normal(event_key(state.key, FOR_RISK, case.person, 1))
    at_work = scale * (1 + fixed.WORK_RISK_SPREAD * outside)
    household = fixed.HOUSEHOLD_RISK[size] + fixed.HOUSEHOLD_RISK_SD[size] * at_home
    case.household_risk = scale * household
    case.social_risk = scale * (fixed.SOCIAL_RISK + fixed.SOCIAL_RISK_SD * outside)
    case.static_risk = at_work * region.sectors[case.sector].static_risk
    case.dynamic_risk = at_work * region.sectors[case.sector].dynamic_risk


@inline
def expose(state: State, person: int, layer: int) -> None:
    """Infect someone today, unless they have been infected before."""
    if not state.infected[person]:
        state.infected[person] = True
        case = state.cases[state.case_count]
        case.person, case.layer = person, layer
        state.case_count += 1


@inline
def _draw_course(state: State, case: Case) -> None:
    key, person = state.key, case.person
    incubation = count_from(event_key(key, FOR_INCUBATION, person, 0), fixed.INCUBATION)
    latent = max(1, incubation - fixed.DAYS_BEFORE_ONSET)
    days_to_test = min(latent + fixed.DAYS_BEFORE_ONSET, len(fixed.SENSITIVITY))
    case.infectious_from = state.day + latent
    case.symptomatic = uniform(key, FOR_SYMPTOMS, person, 0) >= state.asymptomatic_share
    tested = case.symptomatic & state.people[person].adherent
    found = uniform(key, FOR_TEST, person, 0) < fixed.SENSITIVITY[days_to_test - 1]
    case.positive = tested & found & (onset_day(case) >= fixed.MEASURES_START)


@inline
def start_courses(state: State, region: Region, first: int) -> None:
    """Complete the day's new cases, from number `first`. Together, their look-ups overlap."""
    for case in state.cases[first : state.case_count]:
        _note_ties(state, region, case)
    for case in state.cases[first : state.case_count]:
        _draw_course(state, case)
        _draw_risks(state, region, case)


@inline
def onset_day(case: Case) -> int:
    """When symptoms begin, for a case that has any."""
    return case.infectious_from + fixed.DAYS_BEFORE_ONSET


@inline
def seed_outbreak(state: State, region: Region) -> None:
    """Draw this run's disease, and the people who are infectious from day 0."""
    key = state.key
    state.asymptomatic_share = between(event_key(key, FOR_START, 0, 0), fixed.ASYMPTOMATIC_SHARE)
    state.asymptomatic_infectivity = between(
        event_key(key, FOR_START, 1, 0), fixed.ASYMPTOMATIC_INFECTIVITY
    )
    asymptomatic = round(between(event_key(key, FOR_START, 2, 0), fixed.ASYMPTOMATIC_SEEDS))
    attempt = 0
    while state.case_count < fixed.SEEDS:
        expose(state, below(event_key(key, FOR_SEEDS, attempt, 0), state.workers), SEEDED)
        attempt += 1
    for number in range(fixed.SEEDS):
        case = state.cases[number]
        case.infectious_from, case.symptomatic, case.positive = 0, number >= asymptomatic, False
        _note_ties(state, region, case)
        _draw_risks(state, region, case)
