"""The site's controls: for each space and role, the few that matter, and the rest folded."""

from collections.abc import Collection

from dash import html
from dash.development.base_component import Component

from components.forms.controls import field, part
from components.forms.scenario import SCENARIO
from components.forms.site_controls import opening
from components.pages.your_site.form import roster
from components.shell import parts
from delivery_model.core.settings import members
from delivery_model.scenario import Role, Space
from delivery_model.scenario.edits import titles
from delivery_model.scenario.space import AIR_FIGURES

_AIR_LABELS = {
    "co2_ppm": "CO₂ reading",
    "air_changes_per_hour": "Air changes an hour",
    "litres_per_second_each": "Litres a second each",
}
_ROLES_HELP = "Time outdoors or alone needs no space. Every role’s first shift is on site together."
_SIZE = ("floor_m2", "height_m", "rooms")
_PATTERN = {"staff": "Staff", "shifts": "Shifts", "days_a_week": "Days worked"}


def _label(group: type[Role | Space], name: str) -> str:
    setting = members(group)[name].setting
    assert setting
    return setting.label


def _name_field(key: str, name: str, label: str, button: Component, hint: str = "") -> Component:
    """A box for a name. `components/forms/site_entries.py` reads what is typed in it."""
    box = part(SCENARIO.name, key, "Box", name, name=label, placeholder=hint)
    return field(SCENARIO.name, key, [box, button], "name-field")


def _heading(key: str, title: str) -> Component:
    named = parts.attributes(aria_label=f"Remove {title}")
    remove = html.Button("Remove", className="quiet-button remove", **named)
    return _name_field(key, title, f"{title}: name", remove)


def _adder(kind: str, one: str) -> Component:
    # Pressing it leaves the box, which is what sends the name.
    add = html.Button(f"Add {one}", className="quiet-button")
    return _name_field(f"site.{kind}", "", f"Name of a new {one}", add, f"Name of a new {one}")


def _abreast(key: str, labels: dict[str, str]) -> Component:
    boxes = [SCENARIO.control(f"{key}.{it}", label, False, True) for it, label in labels.items()]
    return html.Div(boxes, className="abreast")


def _rest(key: str, group: type[Role | Space], shown: Collection[str]) -> list[Component]:
    names = [name for name in members(group) if name not in ("label", *shown)]
    return [SCENARIO.control(f"{key}.{name}", _label(group, name), False) for name in names]


def _space(name: str, title: str) -> Component:
    key = f"site.spaces.{name}"
    children = [
        _heading(key, title),
        _abreast(key, {it: _label(Space, it) for it in _SIZE}),
        html.H3("Fresh air: fill in whichever one you know"),
        _abreast(key, _AIR_LABELS),
        parts.fold("More settings", *_rest(key, Space, (*_SIZE, *AIR_FIGURES))),
    ]
    return html.Div(children, className="site-item")


def _role(name: str, title: str) -> Component:
    site, key = SCENARIO.current().site, f"site.roles.{name}"
    spaces = titles(site, "spaces")
    others = {"": "Nobody"} | {it: to for it, to in titles(site, "roles").items() if it != name}
    supervisor = SCENARIO.control(
        f"{key}.supervised_by",
        _label(Role, "supervised_by"),
        help="One of that role joins each team’s talk.",
        choices=others,
    )
    rest = _rest(key, Role, (*_PATTERN, "hours", "supervised_by"))
    children = [
        _heading(key, title),
        _abreast(key, _PATTERN),
        html.H3("Hours a day in each space", hidden=not spaces),
        _abreast(f"{key}.hours", spaces),
        parts.fold("More settings", *rest, supervisor),
    ]
    return html.Div(children, className="site-item")


def _how_to_find() -> Component:
    lines = []
    for name in (*_SIZE, *_AIR_LABELS):
        setting = members(Space)[name].setting
        assert setting
        lines.append(html.P([html.Strong(f"{setting.label}. "), setting.help], className="help"))
    return parts.fold("How to find these figures", *lines)


@SCENARIO.following("spaces")
def _spaces() -> list[Component]:
    return [_space(*each) for each in titles(SCENARIO.current().site, "spaces").items()] + [
        _adder("spaces", "space")
    ]


@SCENARIO.following("roles")
def _roles() -> list[Component]:
    return [_role(*each) for each in titles(SCENARIO.current().site, "roles").items()] + [
        _adder("roles", "role")
    ]


def controls() -> list[Component]:
    """Everything that describes the site."""
    first = "Set these first: floor areas follow the number of staff."
    return [
        parts.group(
            "Start from a template",
            opening(),
            html.P(first, className="help"),
            SCENARIO.control("site.name", compact=True),
        ),
        roster.upload(),
        parts.group("Spaces", _how_to_find(), _spaces()),
        parts.group("Roles", _roles(), help=_ROLES_HELP),
        parts.fold("More about the site", *SCENARIO.controls("site.days_open", "site.depot")),
    ]
