"""A scenario's settings in its own site's terms: its names, and its template's sources."""

from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from typing import Self

from delivery_model.core.settings import Named, Setting
from delivery_model.core.wording import lowered
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.overlay import SIDES, from_template
from delivery_model.scenario.site import CUSTOM, Site
from delivery_model.scenario.templates import template


@dataclass(frozen=True)
class Outline:
    """A site, equal to any other whose settings go by the same names and have the same sources."""

    kind: str
    roles: Named[str]
    spaces: Named[str]
    site: Site = field(compare=False)

    @classmethod
    def of(cls, site: Site) -> Self:
        """That site's."""
        roles = Named({name: site.role_title(name) for name in site.roles})
        spaces = Named({name: site.space_title(name) for name in site.spaces})
        return cls(site.kind, roles, spaces, site)


def _label(item: Setting, site: Site) -> str:
    titles = {"roles": site.role_title, "spaces": site.space_title}
    match item.key.split("."):
        case ["site", "roles", role, "hours", space]:
            return f"{site.role_title(role)}: hours in {lowered(site.space_title(space))}"
        case ["site", kind, name, _]:
            return f"{titles[kind](name)}: {lowered(item.label)}"
        case [_, "response", _, name]:
            return f"{titles[item.each](name)}: {lowered(item.label)}"
        case [_, "response", _]:
            pass
        case [_, _, name]:
            return f"{titles[item.each](name)}: {lowered(item.label)}"
    return item.label


def _from_template(item: Setting, kind: str) -> Setting:
    """With the template's figure as its default, and that figure's source."""
    group, _, key = item.key.partition(".")
    groups = dict(zip(("site", *SIDES), from_template(kind), strict=True))
    if group not in groups:
        return item
    item, found = replace(item, default=groups[group].value(key)), template(kind)
    if "." not in key or key.startswith("response."):
        return replace(item, source=found.sources.get(item.key, item.source))
    as_today = item.key.replace("plan.", "baseline.", 1)
    named = (source for pattern, source in found.sources.items() if fnmatchcase(as_today, pattern))
    return replace(item, source=next(named, found.source if item.default else item.source))


def for_site(settings: dict[str, Setting], site: Site) -> dict[str, Setting]:
    """The settings with the site's names in their labels and lists."""
    roles = {name: site.role_title(name) for name in site.roles}
    found = {}
    for key, item in settings.items():
        item = replace(item, label=_label(item, site))
        if key == "outbreak.index_role":
            item = replace(item, choices={ANYONE: "Anyone"} | roles)
        found[key] = item if site.kind == CUSTOM else _from_template(item, site.kind)
    return found
