"""What "the same plan" means at a site of another size or kind, or with other measures today."""

import math
from typing import Any

from delivery_model.analysis.sites.crowding import people_in
from delivery_model.core.settings import changed, flat
from delivery_model.scenario import MAX_STAFF, Measures, Scenario
from delivery_model.scenario.infection import for_virus
from delivery_model.scenario.overlay import from_template
from delivery_model.scenario.site import CUSTOM
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES

_TESTING = ("test", "test_for", "test_every_days", "test_delay_days", "test_mandatory")
_MASKS = ("cloth", "surgical", "ffp2")  # weakest first
_AIR = "air_changes_per_hour"
_RESPONSE = "response."


def moved(measures: Measures, home: Scenario, there: Scenario) -> dict[str, Any]:
    """Measures made for one site, by key, in the terms of another."""
    found = _standing(measures, home, there)
    set_by_it = {key.partition(".")[0] for key in measures.response.changes}
    while_on = (
        _standing(changed(measures, measures.response.changes), home, there) if set_by_it else {}
    )
    response = dict.fromkeys(flat(there.baseline.response))
    response |= {key: it for key, it in flat(measures.response).items() if "." not in key}
    for key in [key for key in response if key.partition(".")[0] in set_by_it]:
        # A role or space that the response leaves alone, or cannot help, stays empty.
        is_idle = (key == _AIR or "." in key) and while_on[key] == found[key]
        is_given = home.site == there.site and key in measures.response.changes
        response[key] = None if is_idle and not is_given else while_on[key]
    if all(response[key] is None for key in response.keys() & found.keys()):
        response |= dict.fromkeys(("cases", "from_day", "to_day"))
    return found | {_RESPONSE + key: it for key, it in response.items()}


def _standing(measures: Measures, home: Scenario, there: Scenario) -> dict[str, Any]:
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

    def usual_at(kind: str) -> Measures:
        return for_virus(*from_template(kind)[1:], company.disease.virus)[0]

    there = site.with_values({"baseline": usual_at(site.site.kind)})
    now = moved(company.baseline, company, there)
    if company.site.kind == CUSTOM:
        return now
    usual = moved(usual_at(company.site.kind), company, there)
    return flat(there.baseline) | {key: it for key, it in now.items() if it != usual[key]}


def plan_at(company: Scenario, site: Scenario) -> dict[str, Any]:
    """The site's measures with the plan's changes made, except where it already goes further."""
    before, after = (moved(each, company, site) for each in (company.baseline, company.plan))
    changes = {key for key in after if after[key] != before[key]}
    response = [key for key in after if key.startswith(_RESPONSE)]
    for whole in (_TESTING, response):  # a testing regime moves as one, and so does a response
        if changes.intersection(whole):
            changes.update(whole)
    plan = flat(site.baseline)
    for key in changes.difference(response):
        if not _goes_further(key, plan[key], after[key], before[key], site):
            plan[key] = after[key]
    for key in changes.intersection(response):
        name, plan[key] = key.removeprefix(_RESPONSE), after[key]
        is_measure = name in plan and after[key] is not None
        if is_measure and _goes_further(name, plan[name], after[key], after[name], site):
            plan[key] = plan[name]
    return plan


def _goes_further(key: str, own: Any, new: Any, old: Any, site: Scenario) -> bool:
    """Whether a site's own level is already at or beyond the change from `old` to `new`."""
    own, new, old = (_level(key, it, site) for it in (own, new, old))
    graded = key not in _TESTING and not any(isinstance(it, str) for it in (own, new, old))
    return graded and (own - new) * (new - old) >= 0


def _level(key: str, value: Any, site: Scenario) -> Any:
    """A measure as a number, where it has an order."""
    if value is None:
        return DEPOT_AIR_CHANGES * site.site.is_depot if key == _AIR else ""
    return _MASKS.index(value) if key == "mask" else value
