"""Adding, renaming and removing a site's roles and spaces. `kind` is "roles" or "spaces"."""

from collections.abc import Mapping
from typing import Any

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, members, quoted
from delivery_model.scenario import Scenario, Site
from delivery_model.scenario.names import check_names, usable_name
from delivery_model.scenario.overlay import SIDES
from delivery_model.scenario.site import CUSTOM


def titles(site: Site, kind: str) -> dict[str, str]:
    """What pages call each role or space, by its name."""
    title = site.role_title if kind == "roles" else site.space_title
    return {name: title(name) for name in site.value(kind)}


def _free_name(site: Site, kind: str, text: str, replacing: str | None = None) -> str:
    name = usable_name(text)
    if not name:
        raise InputError(f"site.{kind}: the name cannot be empty", f"site.{kind}")
    others = {it: title for it, title in titles(site, kind).items() if it != replacing}
    if name in others:  # as a change, it would be laid over the one that is there
        raise InputError(f"site.{kind}: the name {quoted(name)} is taken", f"site.{kind}")
    check_names(kind, others | {name: name})
    return name


def added(scenario: Scenario, kind: str, text: str) -> Scenario:
    """With one more. A role starts with the largest role's hours, so that it shares some air."""
    site = scenario.site
    largest = max(site.roles.values(), key=lambda role: role.staff)
    start = {"hours": dict(largest.hours)} if kind == "roles" else {}
    return scenario.with_values({"site": {kind: {_free_name(site, kind, text): start}}})


def removed(scenario: Scenario, kind: str, name: str) -> Scenario:
    """Without it, and without the hours and measures that were its own."""
    if kind == "roles" and list(scenario.site.staffed) == [name]:
        title = scenario.site.role_title(name)
        raise InputError(f"{title} cannot be removed: the site would have no staff", "site.roles")
    return scenario.with_values({"site": {kind: {name: None}}})


def renamed(scenario: Scenario, kind: str, old: str, text: str) -> Scenario:
    """Under another name, in the same place, with the same hours, measures and supervisors."""
    if usable_name(text) == titles(scenario.site, kind)[old]:
        return scenario
    new = _free_name(scenario.site, kind, text, old)

    def rekeyed(by_name: Mapping[str, Any]) -> dict[str, Any]:
        return {new if name == old else name: value for name, value in by_name.items()}

    def following(measures: Settings) -> dict[str, Any]:
        values = dict(measures)
        for name, member in members(type(measures)).items():
            if member.group:  # a response has values by name too
                values[name] = following(values[name])
            elif member.setting and member.setting.each == kind:
                values[name] = rekeyed(values[name])
        return values

    # Not from `model_dump`, which adds version 1's names for a depot's roles.
    site = dict(scenario.site) | {"kind": CUSTOM}
    site |= {each: {n: dict(it) for n, it in site[each].items()} for each in ("roles", "spaces")}
    site[kind] = rekeyed(site[kind])
    site[kind][new]["label"] = ""
    for role in site["roles"].values():
        if kind == "spaces":
            role["hours"] = rekeyed(role["hours"])
        elif role["supervised_by"] == old:
            role["supervised_by"] = new
    changes: dict[str, Any] = {side: following(scenario.value(side)) for side in SIDES}
    changes["site"] = site
    if kind == "roles" and scenario.outbreak.index_role == old:
        changes["outbreak.index_role"] = new
    return scenario.with_values(changes)
