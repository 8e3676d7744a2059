"""What "the same plan" means at a site of another size or kind, or with other measures today."""

import hashlib
import math
from collections.abc import Mapping
from typing import Any

from delivery_model.core.settings import flat
from delivery_model.scenario import Measures, Scenario, preset
from delivery_model.scenario.site import CUSTOM
from delivery_model.workplace.rooms import room

_TESTING = ("test", "test_every_days", "test_delay_days", "test_mandatory")


def site_seed(seed: int, name: str) -> int:
    """A site's own luck, which does not change when other rows are added or moved."""
    return int.from_bytes(hashlib.sha256(f"{seed} {name.casefold()}".encode()).digest()[:4])


def _clean_air_each(scenario: Scenario, measures: Measures, for_breaks: bool) -> float:
    site = scenario.site
    spaces = [space for space in site.spaces if site.is_for_breaks(space) == for_breaks]
    rooms = [room(scenario, space, measures) for space in spaces]
    people = sum(it.rooms * it.people for it in rooms)
    return sum(it.rooms * it.cleaned_air for it in rooms) / people if people else 0.0


def moved(measures: Measures, home: Scenario, there: Scenario) -> dict[str, Any]:
    """Measures made for one site, by key, in the terms of another.

    Where the roles differ, cohorts shrink in the same proportion, and all who can work from home do
    so as much as anyone did. Where the rooms differ, each person gets as much clean air.
    """
    found = {key: value for key, value in flat(measures).items() if "." not in key}
    same_roles = list(home.site.roles) == list(there.site.roles)
    shrunk = sum(
        role.staff * measures.cohort_size[name] / home.baseline.cohort_size[name]
        for name, role in home.site.roles.items()
    )
    for name, role in there.site.roles.items():
        size = math.ceil(round(there.baseline.cohort_size[name] * shrunk / home.site.staff, 9))
        days = measures.days_at_home[name] if same_roles else max(measures.days_at_home.values())
        found[f"cohort_size.{name}"] = measures.cohort_size[name] if same_roles else size
        found[f"days_at_home.{name}"] = days * role.can_work_from_home
    for name, space in there.site.spaces.items():
        if same_roles and (old := home.site.spaces.get(name)):
            flow = (
                measures.air_cleaners[name]
                * space.floor_m2
                / space.rooms
                * old.rooms
                / old.floor_m2
            )
        else:
            each = _clean_air_each(home, measures, there.site.is_for_breaks(name))
            flow = each * room(there, name, there.baseline).people
        found[f"air_cleaners.{name}"] = float(f"{flow:.4g}")
    if home.site.is_depot != there.site.is_depot and not _changed_from_usual(home, measures):
        found["air_changes_per_hour"] = there.baseline.air_changes_per_hour
    return found


def _changed_from_usual(scenario: Scenario, measures: Measures) -> bool:
    """A depot's usual ventilation describes its rooms, and is no measure to take elsewhere."""
    usual = preset().baseline.air_changes_per_hour if scenario.site.is_depot else None
    return measures.air_changes_per_hour != usual


def site_scenario(company: Scenario, name: str, values: Mapping[str, Any]) -> Scenario:
    """The company's scenario at one site, whose row gives `values` by dotted key."""
    luck = {"runs": company.simulation.runs, "seed": site_seed(company.simulation.seed, name)}
    groups: dict[str, dict[str, Any]] = {"site": {}, "plan": {}, "": {}}
    for key, value in values.items():
        groups.get(key.partition(".")[0], groups[""])[key] = value
    own = {
        "site.name": "",
        "site.deliveries_per_day": None,
    }  # neither says anything of another site
    site = company.with_values(own | groups["site"] | {"simulation": luck})
    if site.site.kind != company.site.kind:
        site = site.with_values(_at_another_kind(company, site))
    site = site.with_values(groups[""])
    return site.with_values({"plan": _plan_at(company, site)}).with_values(groups["plan"])


def _at_another_kind(company: Scenario, site: Scenario) -> dict[str, Any]:
    """That kind's defaults, wherever the company has left its own kind's as they were."""
    own, other = (preset(it.site.kind) if it.site.kind != CUSTOM else it for it in (company, site))
    there = site.with_values({"baseline": other.baseline}) if site.site.is_depot else site
    now, usual = moved(company.baseline, company, there), moved(own.baseline, company, there)
    if company.site.kind == CUSTOM:
        usual = flat(there.baseline)
    today = flat(there.baseline) | {key: it for key, it in now.items() if it != usual[key]}
    unset = company.outbreak.threshold == own.outbreak.threshold
    return {"baseline": today} | ({"outbreak.threshold": other.outbreak.threshold} if unset else {})


def _plan_at(company: Scenario, site: Scenario) -> dict[str, Any]:
    """The site's measures with the plan's changes made, except where it already goes further."""
    before, after = (moved(each, company, site) for each in (company.baseline, company.plan))
    changes = {key for key in after if after[key] != before[key]}
    if changes.intersection(_TESTING):  # a testing regime moves as a whole
        changes.update(_TESTING)
    plan = flat(site.baseline)
    for key in changes:
        levels = plan[key], after[key], before[key]
        graded = key not in _TESTING and not any(it is None or isinstance(it, str) for it in levels)
        if not graded or (plan[key] - after[key]) * (after[key] - before[key]) < 0:
            plan[key] = after[key]
    return plan
