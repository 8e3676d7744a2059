"""Laying changes over a site and its measures, so that they name the same roles and spaces."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from delivery_model.core.errors import InputError
from delivery_model.core.settings import (
    Named,
    Setting,
    Settings,
    Tree,
    as_group,
    declared,
    flat,
    members,
    merged,
    nested,
    read_group,
    read_setting,
    setting,
)
from delivery_model.core.wording import joined
from delivery_model.scenario.infection import for_virus, usual_measures
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.scaling import scaled
from delivery_model.scenario.site import CUSTOM, Site
from delivery_model.scenario.sources import YOURS
from delivery_model.scenario.space import AIR_FIGURES
from delivery_model.scenario.templates import template
from delivery_model.scenario.version_1 import KINDS as DEPOTS

SIDES = ("baseline", "plan")

_UNCHANGED = object()


class _Total(Settings):
    staff: int = setting(
        1,
        "Staff",
        "In all. Roles, floor area and rooms follow in proportion.",
        YOURS,
        unit="people",
        low=1,
        high=MAX_STAFF,
    )


TOTAL_STAFF = declared(_Total)["staff"]  # it can be set, but is not stored


@dataclass(frozen=True)
class Workplace:
    """A site, today's measures and the plan."""

    site: Site | None  # None while a custom site is still to be given
    baseline: Measures
    plan: Measures


def _by_name(group: Settings) -> dict[str, Setting]:
    return {
        n: it.setting for n, it in members(type(group)).items() if it.setting and it.setting.each
    }


def _fitted(group: Settings, site: Site, usual: Settings | None) -> Tree:
    found = {}
    for name, item in _by_name(group).items():
        known = {**(usual.value(name) if usual else {}), **group.value(name)}
        if name == "days_at_home":
            known = {
                it: days
                for it, days in known.items()
                if it in site.roles and site.roles[it].can_work_from_home
            }
        found[name] = Named({it: known.get(it, item.default) for it in site.value(item.each)})
    return found


def fitted(measures: Measures, site: Site, usual: Measures | None = None) -> Measures:
    """The measures with a value for each of the site's roles and spaces, and for no others."""
    standing = _fitted(measures, site, usual)
    return measures.model_copy(
        update=standing
        | {"response": measures.response.model_copy(update=_fitted(measures.response, site, None))}
    )


@cache
def from_template(kind: str) -> tuple[Site, Measures, Measures]:
    """A template's site, today's measures and plan."""
    found = template(kind)
    site = Site(**found.site, kind=kind)
    baseline = fitted(Measures(**found.baseline), site)
    return site, baseline, baseline.with_values(found.plan)


def _starting_point(now: Workplace, changes: Tree, virus: str) -> Workplace:
    """Another kind brings its template. The two depots share their staff and measures."""
    assert now.site
    if "kind" not in changes:
        return now
    kind = read_setting(declared(Site)["kind"], "site.kind", changes["kind"])
    if kind == CUSTOM and changes.keys() & {"roles", "spaces"}:
        return Workplace(None, *[Measures(**usual_measures(virus))] * 2)
    if kind in (CUSTOM, now.site.kind):
        return now
    site, baseline, plan = from_template(kind)
    if kind not in DEPOTS or now.site.kind not in DEPOTS:
        return Workplace(site, *for_virus(baseline, plan, virus))
    own = {name: now.site.value(name) for name in declared(Site) if name not in ("kind", "depot")}
    for name, role in now.site.roles.items():
        own |= {f"roles.{name}.{each}": role.value(each) for each in ("staff", "absence_limit")}
    # Unchecked as yet: the same changes may also set the headcounts.
    unchecked = read_group(Site, merged(site, nested(Site, own)), Site, "site.")
    return Workplace(Site.model_construct(**unchecked), now.baseline, now.plan)


def _one_air_figure(spaces: Mapping[str, Any]) -> Tree:
    """A new way of giving a room's air takes the place of the old."""
    found = dict(spaces)
    for name, space in spaces.items():
        if isinstance(space, Mapping) and any(
            space.get(it) not in (None, "") for it in AIR_FIGURES
        ):
            found[name] = {**dict.fromkeys(AIR_FIGURES), **space}
    return found


def _without_the_removed(values: Tree, old: Site) -> Tree:
    """No role keeps hours in a space that has gone, or a supervisor who has."""
    gone, roles = old.spaces.keys() - values["spaces"].keys(), {}
    for name, role in values["roles"].items():
        if isinstance(role, Settings | Mapping) and isinstance(dict(role).get("hours"), Mapping):
            role = dict(role)
            role["hours"] = {it: hours for it, hours in role["hours"].items() if it not in gone}
            if role.get("supervised_by") in old.roles.keys() - values["roles"].keys():
                role["supervised_by"] = ""
        roles[name] = role
    return values | {"roles": roles, "kind": CUSTOM}


def _site(old: Site | None, changes: Tree, root: type[Settings]) -> Site:
    for name in changes.keys() & {"roles", "spaces"}:
        as_group(f"site.{name}", changes[name])
    values = changes
    if old is not None:
        spaces = _one_air_figure(changes.get("spaces", {}))
        values = merged(old, changes | {"spaces": spaces})
        if any(values[name].keys() != old.value(name).keys() for name in ("roles", "spaces")):
            values = _without_the_removed(values, old)
    return Site(**read_group(Site, values, root, "site."))


def _groups(by_name: object) -> list[Mapping]:
    given = by_name.values() if isinstance(by_name, Mapping) else ()
    return [each for each in given if isinstance(each, Mapping)]


def _resized(now: Workplace, total: object) -> Workplace:
    """With another total. An untouched template is scaled afresh, so rounding does not add up."""
    old = now.site
    assert old
    staff = read_setting(TOTAL_STAFF, "site.staff", total)
    start = old
    if old.kind != CUSTOM and not old.is_depot:
        fresh = from_template(old.kind)[0]
        same = scaled(fresh, old.staff)
        if (same.roles, same.spaces) == (old.roles, old.spaces):
            start = old.model_copy(update={"roles": fresh.roles, "spaces": fresh.spaces})
    site = scaled(start, staff)

    def with_cleaners(measures: Measures) -> Measures:
        flows = {}
        for key, flow in flat(measures).items():
            measure, _, name = key.rpartition(".")
            if flow and measure.endswith("air_cleaners"):
                before, after = (
                    it.spaces[name].floor_m2 / it.spaces[name].rooms for it in (old, site)
                )
                flows[key] = flow if before == after else float(f"{flow * after / before:.3g}")
        return measures.with_values(flows)

    return Workplace(site, with_cleaners(now.baseline), with_cleaners(now.plan))


def _measures(side: str, old: Measures, change: Any, site: Site, root: type[Settings]) -> Measures:
    usual = None if site.kind == CUSTOM else from_template(site.kind)[1]
    if not isinstance(change, Measures):
        values = merged(fitted(old, site, usual), dict(as_group(side, change)))
        change = Measures(**read_group(Measures, values, root, f"{side}."))
    _check_names(side, change, site)
    _check_names(f"{side}.response", change.response, site)
    change.response.check(f"{side}.response")
    return fitted(change, site, usual)


def _check_names(path: str, group: Settings, site: Site) -> None:
    for name, item in _by_name(group).items():
        known = list(site.value(item.each))
        for it, value in group.value(name).items():
            key = f"{path}.{name}.{it}"
            if it not in known:
                names = joined(known or ["none"])
                raise InputError(
                    f"{key} names none of the site's {item.each}, which are {names}", key
                )
            if name == "days_at_home" and value and not site.roles[it].can_work_from_home:
                raise InputError(
                    f"{key} must be 0 until site.roles.{it}.can_work_from_home is on", key
                )


def overlaid(now: Workplace, changes: Tree, virus: str, root: type[Settings]) -> Tree:
    """The site and both sets of measures after those of the nested changes that are theirs."""
    site = changes.get("site", now.site)
    if not isinstance(site, Site):
        given = dict(as_group("site", site))
        now = _starting_point(now, given, virus)
        total = given.pop("staff", _UNCHANGED)
        headcounts = any("staff" in it for it in _groups(given.get("roles")))
        # Before the rest, so that a floor area given with the total stands.
        early = total is not _UNCHANGED and now.site is not None and not headcounts
        now = _resized(now, total) if early else now
        site = _site(now.site, given, root)
        if total is not _UNCHANGED and not early:
            both = (fitted(each, site) for each in (now.baseline, now.plan))
            now = _resized(Workplace(site, *both), total)
            site = now.site
    assert site
    found: Tree = {"site": site}
    for side in SIDES:
        found[side] = getattr(now, side)
        if side in changes or "site" in changes:
            found[side] = _measures(side, found[side], changes.get(side, {}), site, root)
    return found
