"""The pages, and the addresses that hold their settings."""

import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, get_args
from urllib.parse import parse_qs, urlencode

from dash.development.base_component import Component

import components.pages
from components.forms.form import Form
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario.link import LINK_PARAMETER, from_link, to_link

LONGEST_QUERY = 7_900  # servers refuse a request line of more than about 8 kB

Group = Literal["Plan", "Sites", "Other models", "Evidence"]
GROUPS: tuple[Group, ...] = get_args(Group)


@dataclass(frozen=True)
class Page:
    """One page. Its address holds the settings of its forms."""

    path: str
    title: str
    order: int  # within its group
    layout: Callable[[], Component]
    forms: Sequence[Form] = ()
    group: Group = field(kw_only=True)  # its heading in the navigation


@cache
def pages() -> list[Page]:
    """Every page, in the order of the navigation."""
    found = pkgutil.iter_modules(components.pages.__path__, "components.pages.")
    modules = [importlib.import_module(module.name) for module in found]
    declared = [module.PAGE for module in modules if hasattr(module, "PAGE")]
    return sorted(declared, key=lambda page: (GROUPS.index(page.group), page.order))


def too_long(can_save: bool) -> str:
    """What to do with settings that outgrow an address, on a page with or without Save."""
    where = "" if can_save else " on the Planner"
    return f"These settings are too large for a link. Use Save{where}, and send the file."


def parameters(names: Sequence[str]) -> dict[str, str]:
    """The query parameter of each of a page's forms, by the form's name."""
    return {name: name if index else LINK_PARAMETER for index, name in enumerate(names)}


def address(settings: Mapping[str, Settings]) -> str:
    """The query that holds the settings of those forms."""
    names = parameters(list(settings))
    return urlencode({names[name]: to_link(values) for name, values in settings.items()})


def from_address(page: Page, query: str) -> dict[str, Settings]:
    """The settings in a page's address, by form. It gives all that it holds or raises."""
    given = parse_qs(query.removeprefix("?"), keep_blank_values=True)
    names = parameters([form.name for form in page.forms])
    _, joined, last = query.rpartition("&")
    if joined and any(name.startswith(last) for name in names.values()):
        raise InputError("The link is cut off.")
    return {
        form.name: from_link(given[names[form.name]][-1], type(form.default))
        for form in page.forms
        if names[form.name] in given
    }
