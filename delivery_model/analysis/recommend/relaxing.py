"""Whether a plan gives up anything that the site does today."""

import math

from delivery_model.analysis.recommend.settings import Search
from delivery_model.analysis.runs import in_effect
from delivery_model.core.settings import flat
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.infection import tested_for, vaccines
from delivery_model.scenario.response import Trigger
from delivery_model.scenario.viruses import virus
from delivery_model.workplace import rota
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES

_LESS_IS_STRICTER = ("test_every_days", "test_delay_days")
_ORDER = {"test": ("none", "lfd", "pcr"), "mask": ("cloth", "surgical", "ffp2")}


def _strictness(scenario: Scenario, measures: Measures) -> dict[str, float]:
    """Each standing measure, on a scale on which more protects more."""
    site, disease = scenario.site, scenario.disease
    found = flat(in_effect(scenario, measures.model_copy(update={"response": Measures().response})))
    found = {
        key: it
        for key, it in found.items()
        if not key.startswith(("response.", "test_for", "vaccin"))
    }
    for one in virus(disease.virus).members:
        found[f"test_for.{one.name}"] = one in tested_for(disease, measures)
        found[f"vaccine.{one.name}"] = measures.vaccinated_share * (
            one in vaccines(disease, measures)
        )
    for name, role in site.roles.items():
        on_site = rota.share_on_site(site, measures, name)
        cohorts = rota.cohorts(role, measures.cohort_size[name])
        found[f"cohort_size.{name}"] = cohorts if on_site else math.inf
        found[f"days_at_home.{name}"] = -on_site * role.staff
    for name in _LESS_IS_STRICTER:
        found[name] = -math.inf if measures.test == "none" else -found[name]
    found |= {name: order.index(found[name]) for name, order in _ORDER.items()}
    if measures.air_changes_per_hour is None:
        found["air_changes_per_hour"] = DEPOT_AIR_CHANGES * site.is_depot
    return found if measures.mask_share else found | {"mask": -1}


def _laxer(scenario: Scenario, today: Measures, plan: Measures) -> set[str]:
    now, planned = _strictness(scenario, today), _strictness(scenario, plan)
    return {name for name in now if planned[name] < now[name]}


def laxer_in_a_response(scenario: Scenario, plan: Measures) -> list[str]:
    """The settings that the plan's own response weakens."""
    return sorted(_laxer(scenario, plan, plan.responding))


def _starts_as_readily(today: Trigger, plan: Trigger) -> bool:
    """Whether the plan's response is on whenever today's would be."""
    on_cases = today.cases is None or (
        (plan.cases or math.inf) <= today.cases
        and plan.within_days >= today.within_days
        and plan.quiet_days >= today.quiet_days
    )
    on_days = not today.is_dated or (
        plan.is_dated
        and (plan.from_day or 1) <= (today.from_day or 1)
        and (plan.to_day or math.inf) >= (today.to_day or math.inf)
    )
    return on_cases and on_days


def relaxed(scenario: Scenario, plan: Measures) -> set[str]:
    """The settings in which the plan is laxer than today, with either's response on or off."""
    today = scenario.baseline
    laxer = _laxer(scenario, today, plan)
    if plan.response.can_start:
        laxer |= _laxer(scenario, today, plan.responding)
    if today.response.can_start:
        matched = _starts_as_readily(today.response, plan.response)
        laxer |= _laxer(scenario, today.responding, plan.responding if matched else plan)
    return laxer


def gives_up_too_much(scenario: Scenario, search: Search, plan: Measures) -> bool:
    """Whether the plan is laxer than today in a way that the search does not allow."""
    laxer = relaxed(scenario, plan)
    return "adherence" in laxer if search.allow_relaxing else bool(laxer)
