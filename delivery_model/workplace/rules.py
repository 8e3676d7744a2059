"""Turning a scenario and its measures into the numbers that the kernel reads."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from delivery_model.scenario import Disease, Measures, Outbreak, Scenario, Site
from delivery_model.scenario.curve import PREVALENCE_DAYS, Curve
from delivery_model.scenario.infection import illness, vaccines
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.overlay import fitted
from delivery_model.scenario.viruses import virus
from delivery_model.workplace import parameters as fixed
from delivery_model.workplace import rooms, rota
from delivery_model.workplace.courses import total_infectiousness
from delivery_model.workplace.layout import lay_out, links
from delivery_model.workplace.state import (
    LONGEST_RUN,
    MEASURES,
    NEVER,
    PHASES,
    RULES_SIZE,
    STATE,
    VIRUSES,
    State,
)
from delivery_model.workplace.vaccination import protection

SINGLE_CASE_DAYS = 92  # how much of an outbreak is kept day by day; its totals run to its end

_NOT_OF_THE_AIR = {
    name: value
    for name, value in Measures()
    if name.startswith(("adherence", "isolat", "test", "mask", "vaccin", "sick_pay", "response"))
}


def new_state(scenario: Scenario, curve: Curve | None) -> np.ndarray:
    """An array of one `STATE`, with all its rules but the measures. A single case has no curve."""
    states = np.zeros(1, STATE)
    states.view(np.uint8)[:RULES_SIZE] = _site_rules(scenario.site, scenario.disease)
    if curve is None:
        _single_case(states[0], scenario.site, scenario.outbreak)
    else:
        _community(states[0], scenario.disease, curve)
    for index, one in enumerate(virus(scenario.disease.virus).members):
        if one.vaccine:
            days = np.arange(LONGEST_RUN) - states["lead_in"][0]
            states["protection"][0, index] = protection(scenario, one, curve, days)
    return states


@lru_cache(maxsize=16)  # a search plays thousands of plans at one site
def _site_rules(site: Site, disease: Disease) -> np.ndarray:
    states = np.zeros(1, STATE)
    lay_out(states[0], site, disease.random_contacts)
    _disease(states[0], disease)
    _customers(states[0], site, disease)
    return states.view(np.uint8)[:RULES_SIZE]  # NumPy copies bytes far faster than records


def phases_of(scenario: Scenario, measures: Measures, lead_in: bool) -> list[Measures]:
    """No plan gets a head start: until the period begins, the site does what it does today."""
    own = [measures, measures.responding]
    before = scenario.baseline if lead_in and measures != scenario.baseline else None
    return ([before, before.responding] if before else own) + own


def _trigger(state: State, side: int, measures: Measures) -> None:
    response = measures.response
    state["trigger_cases"][side] = response.cases or 0
    state["triggers"] |= response.cases is not None or response.is_dated
    state["within_days"][side], state["quiet_days"][side] = (
        response.within_days,
        response.quiet_days,
    )
    state["from_day"][side], state["to_day"][side] = NEVER, -NEVER
    if response.is_dated:  # one that is on from the first day is also on before it
        first = response.from_day or 1
        state["from_day"][side] = first - 1 if first > 1 else -NEVER
        state["to_day"][side] = NEVER if response.to_day is None else response.to_day - 1


def measure_rules(state: State, scenario: Scenario, phases: Sequence[Measures]) -> np.ndarray:
    """One `MEASURES` for each phase. The triggers and the links' weights go into the state."""
    found, today = np.zeros(PHASES, MEASURES), _of_the_air(scenario.baseline)
    air_today = scenario.model_copy(update={"baseline": today, "plan": today})
    for phase, measures in enumerate(phases):
        if phase % 2 == 0:
            _trigger(state, phase // 2, measures)
        if (same := [each is measures for each in phases].index(True)) < phase:
            for rows in (found, state["link_weight"], state["link_ceiling"], state["company"]):
                rows[phase] = rows[same]
            found["phase"][phase] = phase
            continue
        rules = found[phase]
        rules["phase"] = phase
        _teams(rules, scenario.site, measures, scenario.disease)
        company, weights, hazards = _air(air_today, _of_the_air(measures))
        state["company"][phase, : len(company)] = company
        state["link_weight"][phase, : len(weights)] = weights
        state["link_ceiling"][phase, : len(weights)] = np.maximum(hazards, _ceilings(air_today))
        _masks_tests_and_isolation(rules, measures, scenario.disease)
    return found


def _disease(state: State, disease: Disease) -> None:
    state["usual_transmissibility"] = disease.transmissibility
    for name in ("household_when_absent", "too_ill_share", "missed_tests"):
        state[name] = getattr(disease, name)
    members = virus(disease.virus).members
    state["viruses"] = len(members)
    for index, one in enumerate(members):
        own = illness(disease, Measures(), one)
        state["symptomatic_share"][index], state["days_ill"][index] = (
            own.symptomatic_share,
            own.days_ill,
        )
        state["days_of_symptoms"][index] = max(own.days_ill, one.days_of_symptoms)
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
        on_site = rules["on_site"][index] = rota.pattern_bits(
            site, role, measures.days_at_home[name]
        )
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


def _of_the_air(measures: Measures) -> Measures:
    """Without measures that `_air` has no use for, so that many plans share its work."""
    return measures.model_copy(update=_NOT_OF_THE_AIR)


@lru_cache(maxsize=256)
def _air(scenario: Scenario, measures: Measures) -> tuple[list[float], list[float], list[float]]:
    """Each link's company, its weight and its hazard to one person."""
    site, disease = scenario.site, scenario.disease
    there = {space: rooms.room(scenario, space, measures) for space in site.spaces}
    company = {space: rooms.company(site, space, room, measures) for space, room in there.items()}
    chances, weights, hazards = [], [], []
    for link in links(site):
        source, target = site.roles[link.source], site.roles[link.target]
        if link.space is None:
            weight = min(source.mixing, target.mixing)
            scale = _talk(disease, measures.distance_m) * fixed.RANDOM_CONTACT_HOURS
        else:
            dose = rooms.dose(site, link.space, there[link.space], source, target)
            always = any(site.works_through(link.space, it) for it in (source, target))
            weight, scale = disease.quanta_per_hour * dose, 1.0 if always else company[link.space]
        chances.append(1.0 if link.space is None else scale)
        weights.append(weight)
        hazards.append(weight * scale)
    return chances, weights, hazards


@lru_cache(maxsize=32)
def _ceilings(scenario: Scenario) -> list[float]:
    """Each link's hazard with no measures."""
    return _air(scenario, fitted(Measures(), scenario.site))[2]


def _masks_tests_and_isolation(rules: State, measures: Measures, disease: Disease) -> None:
    passing = (max(0.0, 1 - disease.mask_effect * it) for it in fixed.MASKS[measures.mask])
    rules["mask_emission"], rules["mask_intake"] = passing
    rules["isolation_days"][VIRUSES] = measures.isolation_days
    jabs = vaccines(disease, measures) if measures.vaccinated_share else []
    for index, one in enumerate(virus(disease.virus).members):
        own = illness(disease, measures, one)
        rules["isolation_days"][index], rules["staying_home"][index] = (
            own.isolation_days,
            own.staying_home,
        )
        rules["vaccines"] += (one in jabs) << index
    testing = measures.test != "none"
    rules["test_every"] = measures.test_every_days * testing
    rules["test_delay"] = measures.test_delay_days * testing
    rules["test_pause"] = fixed.TESTING_PAUSE[measures.test]
    for name in (
        "mask_share",
        "test_mandatory",
        "adherence",
        "vaccinated_share",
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


def _community(state: State, disease: Disease, curve: Curve) -> None:
    lead_in = state["lead_in"] = len(curve.earlier_incidence)
    days = state["days"] = lead_in + curve.days
    state["first_weekday"] = (curve.first_weekday - lead_in) % 7
    weekdays = (state["first_weekday"] + np.arange(days)) % 7
    demand = np.concatenate([np.full(lead_in, curve.demand[0]), curve.demand])
    state["daily_deliveries"][:days] = state["weekday_deliveries"][weekdays] * demand
    members = virus(disease.virus).members
    for index, (one, own) in enumerate(zip(members, curve.parts or [curve], strict=True)):
        incidence = np.concatenate([own.earlier_incidence, own.incidence])
        state["community_risk"][index, :days] = 1 - np.cumprod(1 - incidence)
        # In the study, a customer is of unit infectiousness for ten days.
        level = total_infectiousness(one.name, disease.covid_course) / total_infectiousness()
        level *= PREVALENCE_DAYS / own.infectious_days
        state["prevalence"][index, :days] = level * np.concatenate(
            [own.earlier_prevalence, own.prevalence]
        )
