"""The company's scenario at one site, from the values in that site's row."""

import hashlib
from collections.abc import Mapping
from typing import Any

from delivery_model.analysis.fit.use import without_fit
from delivery_model.analysis.sites.crowding import as_crowded
from delivery_model.analysis.sites.plan import plan_at, today_at
from delivery_model.core.errors import InputError
from delivery_model.core.settings import ANY_NAME, pattern_of, quoted
from delivery_model.core.wording import joined
from delivery_model.files.reading import folded
from delivery_model.files.site_columns import HEADCOUNTS, KIND, STAFF, counts_staff
from delivery_model.scenario import Scenario, Site, preset, version_1
from delivery_model.scenario.overlay import from_template
from delivery_model.scenario.scenario import setting_of
from delivery_model.scenario.site import CUSTOM

# These tell of a company's people, not of a kind of building.
_OF_THE_STAFF = ("house_share", "car_share", "cohort_changes", "immune_share")


def site_seed(seed: int, name: str) -> int:
    """A site's own luck, which does not change when other rows are added or moved."""
    return int.from_bytes(hashlib.sha256(f"{seed} {name.casefold()}".encode()).digest()[:4])


def site_scenario(company: Scenario, name: str, values: Mapping[str, Any]) -> Scenario:
    """The company's scenario at one site, whose row gives `values` by dotted key."""
    company = without_fit(company)  # one site's records say nothing of another
    luck = {"runs": company.simulation.runs, "seed": site_seed(company.simulation.seed, name)}
    kind = setting_of(KIND).read(values.get(KIND, company.site.kind))
    # Neither the company's name for its site nor its deliveries say anything of another.
    site = _of_kind(company, kind).with_values(
        {"site.name": "", "site.deliveries_per_day": None, "simulation": luck}
    )
    groups: dict[str, dict[str, Any]] = {"site": {}, "plan": {}, "": {}, "staff": {}}
    spelt = {_as_spelt_at(site.site, key): key for key in values if key != KIND}
    for key, given in spelt.items():
        group = "staff" if counts_staff(key) else key.partition(".")[0]
        groups.get(group, groups[""])[key] = values[given]
    try:
        site = _staffed(site, groups["staff"]).with_values(groups["site"])
        if kind != company.site.kind:
            site = site.with_values({"baseline": today_at(company, site)})
        site = site.with_values(groups[""])
        return site.with_values({"plan": plan_at(company, site)}).with_values(groups["plan"])
    except InputError as error:
        raise InputError(str(error), spelt.get(error.key or "", error.key)) from None


def _of_kind(company: Scenario, kind: str) -> Scenario:
    """That kind's defaults, wherever the company has left its own kind's as they were."""
    own = company.site
    if kind == own.kind:
        return company
    if kind == CUSTOM:
        problem = "custom stands for your own site, but the scenario has a template's"
        raise InputError(f"{KIND}: {problem}. Give this row's kind, such as {own.kind}", KIND)
    usual = preset(own.kind) if own.kind != CUSTOM else preset("office")
    changed = [it for it in _OF_THE_STAFF if own.value(it) != usual.site.value(it)]
    changes = {KIND: kind} | {f"site.{it}": own.value(it) for it in changed}
    for name, role in from_template(kind)[0].roles.items():
        changes[f"site.roles.{name}.staff"] = role.staff
    if company.outbreak.threshold == usual.outbreak.threshold:
        changes["outbreak.threshold"] = preset(kind).outbreak.threshold
    return company.with_values(changes)


def _as_spelt_at(site: Site, key: str) -> str:
    """A key with the site's own names. One that it lacks would make a role with no rooms."""
    if key in HEADCOUNTS and not set(version_1.HEADCOUNTS.values()) <= site.roles.keys():
        problem = (
            f"is for a depot, and this site is of kind {site.kind}. Give its kind or its staff"
        )
        raise InputError(f"{key} {problem}", key)
    pattern, parts = (pattern_of(Scenario, key) or "").split("."), key.split(".")
    for at in [at for at, part in enumerate(pattern) if part == ANY_NAME]:
        kind = parts[at - 1] if parts[at - 1] in ("roles", "spaces") else setting_of(key).each
        title = site.role_title if kind == "roles" else site.space_title
        names = {folded(title(name)): name for name in site.value(kind)}
        names |= {folded(name): name for name in site.value(kind)}
        if parts[at] not in site.value(kind):
            if folded(parts[at]) not in names:
                known = joined(list(site.value(kind)) or ["none"])
                problem = f"{quoted(parts[at])} is none of this site's {kind}, which are {known}"
                raise InputError(problem, key)
            parts[at] = names[folded(parts[at])]
    return ".".join(parts)


def _staffed(site: Scenario, given: dict[str, Any]) -> Scenario:
    """Roles that the row gives stand, and any others share what is left of its total."""
    by_role = {key: staff for key, staff in given.items() if key != STAFF}
    if not by_role:
        return site.with_values(given)
    if STAFF in given:
        named = {version_1.KEYS.get(key, key) for key in by_role}
        others = {f"site.roles.{name}.staff": it.staff for name, it in site.site.staffed.items()}
        others = {key: staff for key, staff in others.items() if key not in named}
        left = given[STAFF] - sum(by_role.values())
        if left < 0 or (left and not others):
            problem = f"is {given[STAFF]:,}, but the row's roles add up to {given[STAFF] - left:,}"
            raise InputError(f"{STAFF} {problem}", STAFF)
        while others:
            key, staff = others.popitem()
            by_role[key] = round(left * staff / (staff + sum(others.values())))
            left -= by_role[key]
    return as_crowded(site, site.with_values(by_role))
