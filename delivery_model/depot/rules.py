"""Turning a scenario and its measures into the numbers that the kernel reads."""

import math
from collections.abc import Sequence

import numpy as np

from delivery_model.depot import parameters as fixed
from delivery_model.depot.state import MEASURES, STATE, State
from delivery_model.scenario import ROLES, Disease, Measures, Outbreak, Scenario, Site
from delivery_model.scenario.curve import Curve

SINGLE_CASE_DAYS = 92  # how much of an outbreak is kept day by day; its totals run to its end


def usual_deliveries(site: Site) -> float:
    """Deliveries on an ordinary Friday."""
    if site.deliveries_per_day is not None:
        return site.deliveries_per_day
    return fixed.SITE_KINDS[site.kind].deliveries_per_driver * site.drivers


def new_state(scenario: Scenario, curve: Curve | None) -> np.ndarray:
    """An array of one `STATE`, with all its rules but the measures. A single case has no curve."""
    states = np.zeros(1, STATE)
    state = states[0]
    _workforce(state, scenario.site)
    _disease(state, scenario.site, scenario.disease)
    if curve is None:
        _single_case(state, scenario.outbreak)
    else:
        _community(state, curve)
    return states


def measure_rules(scenario: Scenario, measure_sets: Sequence[Measures]) -> np.ndarray:
    """One `MEASURES` for each set."""
    found = np.zeros(len(measure_sets), MEASURES)
    for rules, measures in zip(found, measure_sets, strict=True):
        _contacts(rules, scenario.site, measures, scenario.disease)
        _testing_and_isolation(rules, measures)
    return found


def _groups(members: int, sharing: float) -> int:
    return math.ceil(round(members / (1 + sharing), 9))  # 21 / 1.05 must not round up to 21


def _workforce(state: State, site: Site) -> None:
    kind = fixed.SITE_KINDS[site.kind]
    state["staff"] = site.staff
    state["first_of_role"][1:] = np.cumsum(site.headcounts)
    state["role"][: site.staff] = np.repeat(np.arange(3), site.headcounts)
    state["everyone"][: site.staff] = np.arange(site.staff)
    households = _groups(site.staff, site.house_share)
    state["lodgers"] = site.staff - households
    state["lifts"] = households - _groups(households, site.car_share)
    state["no_cohort_change"] = math.exp(-site.cohort_changes)
    state["immune_share"] = site.immune_share
    state["paired"] = site.works_in_pairs
    state["driver_mixing"] = kind.driver_mixing
    state["attendance"] = kind.attendance
    state["weekday_deliveries"] = usual_deliveries(site) * np.array(kind.deliveries)

    # The mean of 1 / (people at work), for one who is at work: it saves counting the others.
    present = np.maximum(np.array(kind.attendance)[:, None] * (1 - fixed.OTHER_ABSENCE), 1e-9)
    available = np.arange(1, max(site.headcounts) + 1)
    share = (1 - (1 - present) ** available) / (available * present)
    state["share_of_work"][:, 1 : len(available) + 1] = share


def _disease(state: State, site: Site, disease: Disease) -> None:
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
    state["mask_emission"] = 1 - disease.mask_effect * (1 - fixed.MASK_EMISSION)
    state["mask_intake"] = 1 - disease.mask_effect * (1 - fixed.MASK_INTAKE)
    talk = disease.face_to_face_rate
    state["random_chance"] = min(1, disease.random_contacts / site.staff)
    state["car_weight"] = talk * fixed.NOT_TALKING * fixed.CAR_HOURS
    state["doorstep_weight"] = talk * fixed.SITE_KINDS[site.kind].doorstep_hours

    # A picker handles a package once; a driver handles it at loading and again at the door.
    loaded = fixed.package_survival(fixed.LOADING_HOURS)
    delivered = fixed.package_survival(fixed.ROUND_HOURS)
    crew = 2 if site.works_in_pairs else 1
    state["package_weight"] = disease.fomite_rate * loaded * (1 + delivered) * crew
    state["customer_weight"][:2] = disease.fomite_rate * np.array(
        [1 + delivered, loaded * delivered]
    )


def _contacts(rules: State, site: Site, measures: Measures, disease: Disease) -> None:
    talk = disease.face_to_face_rate
    distanced = talk * 0.5 ** (measures.distance_m - 1)
    lifting = talk * fixed.OUTDOORS * fixed.NOT_TALKING
    cab = lifting if measures.windows_open else talk * fixed.NOT_TALKING
    air = disease.quanta_per_hour, measures.air_changes_per_hour
    taking_breaks = site.pickers + (0 if measures.office_from_home else site.office_staff)

    rules["first_cohort"][1:] = np.cumsum(
        np.ceil(np.divide(site.headcounts, measures.cohort_sizes))
    )
    rules["works_alone"] = np.equal(measures.cohort_sizes, 1)
    rules["fixed_pairs"] = site.works_in_pairs and measures.fixed_pairs
    rules["office_from_home"] = measures.office_from_home
    rules["mask_share"] = measures.mask_share
    rules["cohort_weight"] = distanced * np.array(fixed.COHORT_HOURS)
    rules["random_weight"] = distanced * fixed.RANDOM_CONTACT_HOURS
    rules["office_weight"] = fixed.shared_air_weight(fixed.OFFICE_HOURS, *air)
    rules["break_room_weight"] = fixed.shared_air_weight(fixed.BREAK_HOURS, *air)
    rules["break_room_chance"] = min(
        fixed.BREAK_ROOM_CHANCE, fixed.BREAK_ROOM_COMPANY / max(1, taking_breaks - 1)
    )
    rules["pair_weight"][:2] = (
        lifting * fixed.DROP_OFF_HOURS + cab * fixed.CAB_HOURS,
        lifting * fixed.LIFTING_HOURS,
    )


def _testing_and_isolation(rules: State, measures: Measures) -> None:
    testing = measures.test != "none"
    rules["test_every"] = measures.test_every_days * testing
    rules["test_delay"] = measures.test_delay_days * testing
    rules["test_pause"] = fixed.TESTING_PAUSE[measures.test]
    for name in (
        "test_mandatory",
        "adherence",
        "isolation_days",
        "isolate_housemates",
        "isolate_car_share",
        "isolate_cohort",
    ):
        rules[name] = getattr(measures, name)


def _single_case(state: State, outbreak: Outbreak) -> None:
    state["single_case"] = True
    state["days"] = SINGLE_CASE_DAYS
    first, end = 0, state["staff"]
    if outbreak.index_role != "any":
        role = list(ROLES).index(outbreak.index_role)
        first, end = state["first_of_role"][role : role + 2]
    state["index_first"], state["index_count"] = first, end - first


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
    caught = -math.expm1(-state["doorstep_weight"] * state["transmissibility"])
    crew = 2 if state["paired"] else 1
    state["doorstep_risk"][:days] = deliveries * prevalence * caught * crew
