"""How much of each measure is paid for, by the name of its price.

A graded measure is charged from the usual level, or from today's where that is lower, so that no
step up from today comes free.
"""

import numpy as np

from delivery_model.core.settings import declared
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.infection import tested_for, vaccines
from delivery_model.scenario.overlay import from_template
from delivery_model.scenario.site import CUSTOM
from delivery_model.workplace import rota
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES
from delivery_model.workplace.rooms import room

_ADHERENCE_STEP = 0.1
_CLEANED_AIR = 100  # m³ an hour
_FRESH_AIR = 12.5  # m³ an hour: one air change for one person in the study's office
_SHIFT_HOURS = 8


def _extra_cohorts(scenario: Scenario, measures: Measures) -> int:
    site, today = scenario.site, scenario.baseline
    usual = today if site.kind == CUSTOM else from_template(site.kind)[1]
    extra = 0
    for name, role in site.staffed.items():
        laxest = max(usual.cohort_size[name], today.cohort_size[name])
        more = rota.cohorts(role, measures.cohort_size[name]) - rota.cohorts(role, laxest)
        extra += max(0, more) * bool(rota.share_on_site(site, measures, name))
    return extra


def units_a_day(scenario: Scenario, measures: Measures) -> dict[str, float]:
    """What is paid for on each day that the site works, whoever is off."""
    site = scenario.site
    cleaned = fresh = 0.0
    for space in site.spaces:
        users = site.users(space)
        raised = measures.air_changes_per_hour and not site.is_depot
        if not (users and (measures.air_cleaners[space] or raised)):
            continue
        there = room(scenario, space, measures)
        shifts = there.rooms * max(len(rota.crews(role)) for role in users.values())
        hours = there.sittings * max(role.hours[space] for role in users.values())
        cleaned += shifts * there.cleaned_air
        if raised:  # fans can be switched off, but a cleaner has been bought
            fresh += shifts * (there.fresh_air - there.own_air) * min(1, hours / _SHIFT_HOURS)
    units = {
        "extra_cohort": _extra_cohorts(scenario, measures),
        "air_cleaners": cleaned / _CLEANED_AIR,
        "ventilation": fresh / _FRESH_AIR,
    }
    return {price: times for price, times in units.items() if times}


def units_a_shift(scenario: Scenario, measures: Measures) -> dict[str, np.ndarray]:
    """What is paid for one shift of each role, if anything ever is."""
    site, today = scenario.site, scenario.baseline
    staffed, roles = np.array(site.headcounts) > 0, site.roles.values()
    on_site = staffed * [rota.share_on_site(site, measures, name) for name in site.roles]
    paired = on_site * [role.in_pairs for role in roles]

    def beyond_usual(name: str, usual: float | None = None) -> float:
        usual = usual or declared(Measures)[name].default
        now, then = (
            usual if it.value(name) is None else it.value(name) for it in (today, measures)
        )
        return max(0.0, then - min(usual, now))

    units = {
        "distance": on_site * beyond_usual("distance_m"),
        "office_from_home": staffed - on_site,
        "fixed_pairs": paired * measures.fixed_pairs,
        "windows_open": paired * [it.goods == "delivers" and measures.windows_open for it in roles],
        "ffp2_masks" if measures.mask == "ffp2" else "masks": on_site * measures.mask_share,
        "adherence": on_site * beyond_usual("adherence") / _ADHERENCE_STEP,
        "test_mandatory": on_site * (measures.test != "none" and measures.test_mandatory),
        "isolate_housemates": on_site * measures.isolate_housemates,
        "isolate_car_share": on_site * measures.isolate_car_share,
        "isolate_cohort": on_site * measures.isolate_cohort,
    }
    if measures.staggered_breaks:
        for_breaks = list(filter(site.is_for_breaks, site.spaces))
        resting = [any(role.hours[space] for space in for_breaks) for role in roles]
        units["staggered_breaks"] = on_site * resting
    if site.is_depot:
        indoors = on_site * [any(role.hours.values()) for role in roles]
        units["ventilation"] = indoors * beyond_usual("air_changes_per_hour", DEPOT_AIR_CHANGES)
    return {price: by_role for price, by_role in units.items() if by_role.any()}


def units_a_test(scenario: Scenario, measures: Measures) -> dict[str, int]:
    """What is paid for one regular test."""
    if measures.test != "lfd":
        return {"pcr_test": 1} if measures.test == "pcr" else {}
    every = measures.test_for == "all"
    finds = len(tested_for(scenario.disease, measures) if every else measures.test_for.split("_"))
    return {"lfd_test": 1} | ({"extra_virus": finds - 1} if finds > 1 else {})


def doses(scenario: Scenario, measures: Measures) -> dict[str, float]:
    """Of each vaccine, for the whole period."""
    jabs = vaccines(scenario.disease, measures) if measures.vaccinated_share else []
    return {one.vaccine["price"]: measures.vaccinated_share * scenario.site.staff for one in jabs}
