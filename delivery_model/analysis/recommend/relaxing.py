"""Whether a plan gives up anything that the site does today."""

import math

from delivery_model.analysis.recommend.settings import Search
from delivery_model.analysis.runs import in_effect
from delivery_model.core.settings import flat
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace import rota
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES

_LESS_IS_STRICTER = ("test_every_days", "test_delay_days")
_ORDER = {"test": ("none", "lfd", "pcr"), "mask": ("cloth", "surgical", "ffp2")}


def _strictness(scenario: Scenario, measures: Measures) -> dict[str, float]:
    """Each setting, on a scale on which more protects more."""
    site, found = scenario.site, flat(in_effect(scenario, measures))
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


def relaxed(scenario: Scenario, plan: Measures) -> set[str]:
    """The settings in which the plan is laxer than today."""
    today, planned = (_strictness(scenario, each) for each in (scenario.baseline, plan))
    return {name for name in today if planned[name] < today[name]}


def gives_up_too_much(scenario: Scenario, search: Search, plan: Measures) -> bool:
    """Whether the plan is laxer than today in a way that the search does not allow."""
    laxer = relaxed(scenario, plan)
    return "adherence" in laxer if search.allow_relaxing else bool(laxer)
