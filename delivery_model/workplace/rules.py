"""Turning a scenario and its measures into the numbers that the kernel reads."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from delivery_model.scenario import Disease, Measures, Outbreak, Scenario, Site
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.overlay import fitted
from delivery_model.workplace import parameters as fixed
from delivery_model.workplace import rooms, rota
from delivery_model.workplace.layout import lay_out, links
from delivery_model.workplace.state import MEASURES, STATE, State

SINGLE_CASE_DAYS = 92  # how much of an outbreak is kept day by day; its totals run to its end

_WEEKDAY_BITS = 1 << np.arange(7)


def new_state(scenario: Scenario, curve: Curve | None) -> np.ndarray:
    """An array of one `STATE`, with all its rules but the measures. A single case has no curve."""
    states = _site_state(scenario.site, scenario.disease).copy().view(STATE)
    if curve is None:
        _single_case(states[0], scenario.site, scenario.outbreak)
    else:
        _community(states[0], curve)
    return states


@lru_cache(maxsize=4)  # a search plays thousands of plans at one site
def _site_state(site: Site, disease: Disease) -> np.ndarray:
    states = np.zeros(1, STATE)
    lay_out(states[0], site, disease.random_contacts)
    _disease(states[0], disease)
    _customers(states[0], site, disease)
    return states.view(np.uint8)  # NumPy copies bytes far faster than records


def measure_rules(state: State, scenario: Scenario, measure_sets: Sequence[Measures]) -> np.ndarray:
    """One `MEASURES` for each set. The weights of its links go into the state."""
    found = np.zeros(len(measure_sets), MEASURES)
    for phase, measures in enumerate(measure_sets):
        if phase and measures is measure_sets[phase - 1]:
            found[phase] = found[phase - 1]
            continue
        rules = found[phase]
        rules["phase"] = phase
        _teams(rules, scenario.site, measures, scenario.disease)
        company, weights, hazards = _air(scenario, measures)
        rules["company"][: len(company)] = company
        state["link_weight"][phase, : len(weights)] = weights
        state["link_ceiling"][phase, : len(weights)] = np.maximum(hazards, _ceilings(scenario))
        _masks_tests_and_isolation(rules, measures, scenario.disease)
    return found


def _disease(state: State, disease: Disease) -> None:
    for name in (
        "transmissibility",
        "household_when_absent",
        "symptomatic_share",
        "too_ill_share",
        "days_ill",
        "missed_tests",
    ):
        state[name] = getattr(disease, name)
    state["false_positive"] = -math.log(disease.test_specificity)  # as a hazard
    state["unevenness"] = disease.spread_between_cases * math.log(10)
    state["car_weight"] = disease.face_to_face_rate * fixed.NOT_TALKING * fixed.CAR_HOURS


def _customers(state: State, site: Site, disease: Disease) -> None:
    # A package is handled once to load it, and twice more by whoever delivers it.
    loaded = fixed.package_survival(fixed.LOADING_HOURS)
    delivered = fixed.package_survival(fixed.ROUND_HOURS)
    on_packages = {"none": 0.0, "loads": loaded * delivered, "delivers": 1 + delivered}
    for index, role in enumerate(site.roles.values()):
        weight = disease.face_to_face_rate * role.public_minutes * fixed.MINUTE
        caught, hands = -math.expm1(-weight * disease.transmissibility), 1 + role.in_pairs
        state["doorstep_weight"][index] = weight
        state["customer_weight"][index] = disease.fomite_rate * on_packages[role.goods]
        delivers = role.goods == "delivers"
        if delivers:
            state["package_weight"] = disease.fomite_rate * loaded * (1 + delivered) * hands
        for crew in state["crew_at"][index, : len(rota.crews(role))]:
            state["delivery_risk"][crew] = delivers * caught * hands * state["crew_share"][crew]
            state["public_risk"][crew] = caught * role.public_contacts
            state["public_crews"][state["public_count"]] = crew
            state["public_count"] += delivers or role.public_contacts > 0


def _teams(rules: State, site: Site, measures: Measures, disease: Disease) -> None:
    talk = disease.face_to_face_rate
    distanced = _talk(disease, measures.distance_m)
    indoors, outdoors = talk * fixed.NOT_TALKING, talk * fixed.OUTDOORS * fixed.NOT_TALKING
    cohorts = []
    for index, (name, role) in enumerate(site.roles.items()):
        size = rules["cohort_size"][index] = measures.cohort_size[name]
        cohorts += [math.ceil(crew / size) for crew in rota.crews(role)]
        on_site = rota.patterns(site, role, measures.days_at_home[name]) @ _WEEKDAY_BITS
        rules["on_site"][index, : len(on_site)] = on_site
        rules["always_at_home"][index] = not on_site.any()
        rules["cohort_weight"][index] = distanced * role.team_minutes * fixed.MINUTE
        rules["cohort_ceiling"][index] = max(talk, distanced) * role.team_minutes * fixed.MINUTE
        inside = outdoors if measures.windows_open and role.goods == "delivers" else indoors
        close = inside * role.pair_minutes + outdoors * role.pair_minutes_outdoors
        rules["pair_weight"][index] = close * fixed.MINUTE
    rules["first_cohort"][1 : len(cohorts) + 1] = np.cumsum(cohorts)
    rules["fixed_pairs"] = measures.fixed_pairs
    rules["random_weight"] = distanced * fixed.RANDOM_CONTACT_HOURS


def _talk(disease: Disease, distance_m: float) -> float:
    """The hazard an hour."""
    return disease.face_to_face_rate * 0.5 ** (distance_m - 1)


def _air(scenario: Scenario, measures: Measures) -> tuple[list[float], list[float], list[float]]:
    """Each space's company, and each link's weight and its hazard to one person."""
    site, disease = scenario.site, scenario.disease
    there = {space: rooms.room(scenario, space, measures) for space in site.spaces}
    company = {space: rooms.company(site, space, room, measures) for space, room in there.items()}
    weights, hazards = [], []
    for link in links(site):
        source, target = site.roles[link.source], site.roles[link.target]
        if link.space is None:
            weight = min(source.mixing, target.mixing)
            scale = _talk(disease, measures.distance_m) * fixed.RANDOM_CONTACT_HOURS
        else:
            dose = rooms.dose(site, link.space, there[link.space], source, target)
            weight, scale = disease.quanta_per_hour * dose, company[link.space]
        weights.append(weight)
        hazards.append(weight * scale)
    return list(company.values()), weights, hazards


@lru_cache(maxsize=4)
def _ceilings(scenario: Scenario) -> list[float]:
    """Each link's hazard with no measures."""
    return _air(scenario, fitted(Measures(), scenario.site))[2]


def _masks_tests_and_isolation(rules: State, measures: Measures, disease: Disease) -> None:
    passing = (max(0.0, 1 - disease.mask_effect * it) for it in fixed.MASKS[measures.mask])
    rules["mask_emission"], rules["mask_intake"] = passing
    testing = measures.test != "none"
    rules["test_every"] = measures.test_every_days * testing
    rules["test_delay"] = measures.test_delay_days * testing
    rules["test_pause"] = fixed.TESTING_PAUSE[measures.test]
    for name in (
        "mask_share",
        "test_mandatory",
        "adherence",
        "isolation_days",
        "isolate_housemates",
        "isolate_car_share",
        "isolate_cohort",
    ):
        rules[name] = getattr(measures, name)


def _single_case(state: State, site: Site, outbreak: Outbreak) -> None:
    state["single_case"] = True
    state["days"] = SINGLE_CASE_DAYS
    state["index_count"] = site.staff
    if outbreak.index_role != ANYONE:
        role = list(site.roles).index(outbreak.index_role)
        state["index_first"], state["index_count"] = (
            sum(site.headcounts[:role]),
            site.headcounts[role],
        )


def _community(state: State, curve: Curve) -> None:
    lead_in = state["lead_in"] = len(curve.earlier_incidence)
    days = state["days"] = lead_in + curve.days
    state["first_weekday"] = (curve.first_weekday - lead_in) % 7
    weekdays = (state["first_weekday"] + np.arange(days)) % 7
    demand = np.concatenate([np.full(lead_in, curve.demand[0]), curve.demand])
    deliveries = state["weekday_deliveries"][weekdays] * demand
    incidence = np.concatenate([curve.earlier_incidence, curve.incidence])
    prevalence = np.concatenate([curve.earlier_prevalence, curve.prevalence])
    state["daily_deliveries"][:days] = deliveries
    state["community_risk"][:days] = 1 - np.cumprod(1 - incidence)
    state["prevalence"][:days] = prevalence
