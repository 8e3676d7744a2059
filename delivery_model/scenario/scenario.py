"""The whole scenario."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, Self

from pydantic import model_serializer, model_validator

from delivery_model.core.compute import MAX_RUNS
from delivery_model.core.errors import InputError
from delivery_model.core.settings import (
    Setting,
    Settings,
    Tree,
    declared,
    members,
    merged,
    nested,
    pattern_of,
    patterns,
    quoted,
    read_group,
    setting,
)
from delivery_model.core.wording import lowered
from delivery_model.scenario import version_1
from delivery_model.scenario.costs import Costs
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.fitted import Fitted, read_fitted
from delivery_model.scenario.infection import check_curve, for_virus
from delivery_model.scenario.listing import Outline, for_site
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.outbreak import Outbreak
from delivery_model.scenario.overlay import SIDES, TOTAL_STAFF, Workplace, from_template, overlaid
from delivery_model.scenario.site import Site
from delivery_model.scenario.sources import STUDY
from delivery_model.scenario.versions import FORMAT_VERSION, check_version, upgraded
from delivery_model.scenario.viruses import STUDY_VIRUS, virus

_SITE, _BASELINE, _PLAN = from_template("parcel")

_OF_THE_VIRUS = "the virus's own default: see Evidence"


class Simulation(Settings):
    """How often the period is played out, and with what luck."""

    runs: int = setting(
        10_000,
        "Runs",
        "How many times the period is simulated. More runs give steadier averages.",
        STUDY,
        unit="runs",
        low=1,
        high=MAX_RUNS,
    )
    seed: int = setting(1, "Seed", "The same seed gives the same numbers.", high=2**32 - 1)


class Scenario(Settings):
    """A site, today's measures, a plan, and the circumstances in which the two are compared."""

    version: int = FORMAT_VERSION
    site: Site = _SITE
    baseline: Measures = _BASELINE
    plan: Measures = _PLAN
    disease: Disease = Disease()
    outbreak: Outbreak = Outbreak()
    costs: Costs = Costs()
    simulation: Simulation = Simulation()
    fitted: Fitted | None = None

    @model_validator(mode="before")
    @classmethod
    def _complete(cls, values: Any) -> Any:
        """What is left out comes from the parcel depot, or from the template that is named."""
        if not isinstance(values, Mapping):
            return values
        version = check_version(values.get("version", FORMAT_VERSION))
        if version < FORMAT_VERSION:  # a program may hold what an older release dumped
            values = upgraded(values, version, cls)
        return _opening()._changed(values)

    @model_serializer(mode="wrap")
    def _with_checksum(self, dump: Callable) -> Any:
        return version_1.with_checksum(dump(self))

    def with_values(self, changes: Mapping[str, Any]) -> Self:
        """A checked copy with some values changed. Keys are dotted; groups may also be nested."""
        return self.model_copy(update=self._changed(changes))

    def listed(self) -> dict[str, Setting]:
        """Every setting of this scenario, in the terms of its own site."""
        total = replace(TOTAL_STAFF, key="site.staff", default=self.site.staff)
        return {total.key: total} | _listed(Outline.of(self.site), self.disease.virus)

    def _changed(self, changes: Mapping[str, Any]) -> Tree:
        tree = nested(Scenario, changes)
        check_version(tree.pop("version", FORMAT_VERSION))
        if isinstance(costs := tree.get("costs"), Costs) and "site" not in tree:
            with_limits = self.site.kind in version_1.KINDS  # in version 1, prices brought those
            tree["costs"] = costs.model_dump() if with_limits else costs
        old = version_1.renamed(tree, setting_of)
        tree = version_1.without_old_names(tree)
        now = Workplace(self.site, self.baseline, self.plan)
        if old:
            site = tree.get("site")
            new_site = isinstance(site, Site) or (isinstance(site, Mapping) and "kind" in site)
            version_1.check_roles(old, _roles_after(now, site) if new_site else self.site.roles)
            tree = nested(Scenario, tree | {key: value for key, (_, value) in old.items()})
        rest = {name: it for name, it in tree.items() if name not in ("site", *SIDES)}
        values = read_group(Scenario, merged(self, rest), Scenario, "")
        values |= overlaid(now, tree, values["disease"].virus, Scenario)
        values["fitted"] = read_fitted(values["fitted"])
        check_curve(values["disease"], values["outbreak"])
        values["costs"] = values["costs"].mirroring(values["site"].roles)
        given = isinstance(tree.get("outbreak"), Mapping) and "index_role" in tree["outbreak"]
        values["outbreak"] = _with_index_role(values["outbreak"], values["site"], given)
        return values


def with_virus(scenario: Scenario, name: str) -> Scenario:
    """The scenario with that virus, its defaults and its season."""
    name = setting_of("disease.virus").read(name)
    changes = {key: value for key, value in virus(name).defaults.items() if "." in key}
    if scenario.outbreak.season not in ("typical", "bad"):
        changes["outbreak.season"] = "typical"
    sides = dict(zip(SIDES, for_virus(scenario.baseline, scenario.plan, name), strict=True))
    return scenario.with_values(changes | sides | {"disease.virus": name})


@lru_cache(maxsize=32)
def _listed(outline: Outline, name: str) -> dict[str, Setting]:
    site = outline.site
    found = for_site(Settings.listed(_opening().with_values({"site": site})), site)
    usual = {} if name == STUDY_VIRUS else virus(name).defaults
    for key, value in usual.items():
        for each in [key] if "." in key else [f"{side}.{key}" for side in SIDES]:
            found[each] = replace(found[each], default=value, source=_OF_THE_VIRUS)
    return found


@cache
def _opening() -> Scenario:
    defaults = {name: Scenario.model_fields[name].default for name in members(Scenario)}
    return Scenario.model_construct(**defaults)


def setting_of(key: str) -> Setting:
    """The declaration behind a key of a scenario, whatever names it holds."""
    return patterns(Scenario)[pattern_of(Scenario, key) or key]


@cache
def table_settings() -> dict[str, Setting]:
    """What a column of a table may give, before its row's site is known."""
    old = {key: version_1.old_setting(key, setting_of(new)) for key, new in version_1.KEYS.items()}
    total = {"site.staff": replace(TOTAL_STAFF, key="site.staff")}
    left_out = ("site.name", "site.depot")  # as headings, both would mean the site's name
    return total | old | {k: it for k, it in declared(Scenario).items() if k not in left_out}


def _roles_after(now: Workplace, site: Any) -> Mapping[str, Any]:
    if isinstance(site, Site):
        return site.roles
    kind = setting_of("site.kind").read(site["kind"])
    if kind != "custom":
        return from_template(kind)[0].roles
    roles = site.get("roles")
    return roles if isinstance(roles, Mapping) else getattr(now.site, "roles", {})


def _with_index_role(outbreak: Outbreak, site: Site, given: bool) -> Outbreak:
    """The single case's role as the site spells it. One that has gone since becomes anyone."""
    key, spelt = "outbreak.index_role", {name.casefold(): name for name in (ANYONE, *site.roles)}
    role = spelt.get(outbreak.index_role.strip().casefold())
    if role is None and given:
        known = ", ".join(spelt.values())
        raise InputError(f"{key} must be one of {known}; got {quoted(outbreak.index_role)}", key)
    if outbreak.source == "single" and role in site.roles and role not in site.staffed:
        title = lowered(site.role_title(role))
        raise InputError(f"{key} is {role}, but the site has no {title}", key)
    return outbreak.model_copy(update={"index_role": role or ANYONE})
