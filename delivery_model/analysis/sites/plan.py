"""What "the same plan" means at a site of another size or kind, or with other measures today."""

import math
from typing import Any

from delivery_model.analysis.sites.crowding import people_in
from delivery_model.core.settings import flat
from delivery_model.scenario import MAX_STAFF, Measures, Scenario
from delivery_model.scenario.overlay import from_template
from delivery_model.scenario.site import CUSTOM
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES

_TESTING = ("test", "test_every_days", "test_delay_days", "test_mandatory")
_MASKS = ("cloth", "surgical", "ffp2")  # weakest first
_AIR = "air_changes_per_hour"


def moved(measures: Measures, home: Scenario, there: Scenario) -> dict[str, Any]:
    """Measures made for one site, by key, in the terms of another."""
    found = {key: value for key, value in flat(measures).items() if "." not in key}
    found[_AIR] = _ventilation(measures, home, there)
    return found | _by_role(measures, home, there) | _air_cleaners(measures, home, there)


def _by_role(measures: Measures, home: Scenario, there: Scenario) -> dict[str, int]:
    """Among other roles, cohorts shrink in the same proportion, and the same days are at home."""
    roles, found = home.site.roles, {}
    same_roles = roles.keys() == there.site.roles.keys()
    shrunk = sum(
        role.staff * measures.cohort_size[name] / home.baseline.cohort_size[name]
        for name, role in roles.items()
    )
    # A role with nobody in it still shows what the plan asks, if no other can work from home.
    able = {name: role.staff + 1e-9 for name, role in roles.items() if role.can_work_from_home}
    days = sum(n * measures.days_at_home[name] for name, n in able.items())
    usual_days = int(days / sum(able.values()) + 0.5) if able else 0
    for name, role in there.site.roles.items():
        size = math.ceil(round(there.baseline.cohort_size[name] * shrunk / home.site.staff, 9))
        size = measures.cohort_size[name] if same_roles else min(size, MAX_STAFF)
        at_home = measures.days_at_home[name] if same_roles else usual_days
        found[f"cohort_size.{name}"] = size
        found[f"days_at_home.{name}"] = at_home * role.can_work_from_home
    return found


def _air_cleaners(measures: Measures, home: Scenario, there: Scenario) -> dict[str, float]:
    """The same spaces get as much for their floor area, and others as much for each person."""
    found = {}
    same_spaces = home.site.roles.keys() == there.site.roles.keys()
    for name, space in there.site.spaces.items():
        if same_spaces and (old := home.site.spaces.get(name)):
            area = space.floor_m2 / space.rooms / (old.floor_m2 / old.rooms)
            flow = measures.air_cleaners[name] * area
        elif each := _clean_air_each(measures, home, there.site.is_for_breaks(name)):
            flow = each * people_in(there, name, all_rooms=False)
        else:
            flow = 0
        found[f"air_cleaners.{name}"] = float(f"{flow:.4g}")
    return found


def _clean_air_each(measures: Measures, home: Scenario, for_breaks: bool) -> float:
    spaces = [it for it in home.site.spaces if home.site.is_for_breaks(it) == for_breaks]
    if not any(measures.air_cleaners[space] for space in spaces):
        return 0
    people = {space: people_in(home, space) for space in spaces}
    flow = sum(
        measures.air_cleaners[space] * n / people_in(home, space, all_rooms=False)
        for space, n in people.items()
        if n
    )
    return flow / sum(people.values()) if flow else 0


def _ventilation(measures: Measures, home: Scenario, there: Scenario) -> float | None:
    """At a depot the level describes its rooms. Anywhere else it is a measure that lowers none."""
    level = measures.air_changes_per_hour
    if home.site.is_depot == there.site.is_depot:
        return level
    if there.site.is_depot:
        return max(level or 0, DEPOT_AIR_CHANGES)
    today = home.baseline.air_changes_per_hour
    return level if (level or 0) > (DEPOT_AIR_CHANGES if today is None else today) else None


def today_at(company: Scenario, site: Scenario) -> dict[str, Any]:
    """At another kind: its usual measures, wherever the company has left its own kind's alone."""
    there = site.with_values({"baseline": from_template(site.site.kind)[1]})
    now = moved(company.baseline, company, there)
    if company.site.kind == CUSTOM:
        return now
    usual = moved(from_template(company.site.kind)[1], company, there)
    return flat(there.baseline) | {key: it for key, it in now.items() if it != usual[key]}


def plan_at(company: Scenario, site: Scenario) -> dict[str, Any]:
    """The site's measures with the plan's changes made, except where it already goes further."""
    before, after = (moved(each, company, site) for each in (company.baseline, company.plan))
    changes = {key for key in after if after[key] != before[key]}
    if changes.intersection(_TESTING):  # a testing regime moves as a whole
        changes.update(_TESTING)
    plan = flat(site.baseline)
    for key in changes:
        own, new, old = (_level(key, it[key], site) for it in (plan, after, before))
        graded = key not in _TESTING and not any(isinstance(it, str) for it in (own, new, old))
        if not graded or (own - new) * (new - old) < 0:
            plan[key] = after[key]
    return plan


def _level(key: str, value: Any, site: Scenario) -> Any:
    """A measure as a number, where it has an order."""
    if value is None:
        return DEPOT_AIR_CHANGES * site.site.is_depot if key == _AIR else ""
    return _MASKS.index(value) if key == "mask" else value
