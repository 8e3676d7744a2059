"""Controls with a row for each of the site's roles or spaces."""

from collections.abc import Iterable, Mapping

from dash import html
from dash.development.base_component import Component

from components.controls import Span
from components.forms import SCENARIO


def _rows(
    title: str, pattern: str, help: str, span: Span | bool, names: Mapping[str, str]
) -> Component:
    rows = [
        SCENARIO.control(pattern.replace("*", name), label, span, compact=True)
        for name, label in names.items()
    ]
    heading = html.Div([html.H3(title), html.P(help, className="help")], className="rows-heading")
    return html.Div([heading, *rows], className="rows", hidden=not rows)


def role_rows(
    title: str, pattern: str, help: str, span: Span | bool, only: Iterable[str] | None = None
) -> Component:
    """The settings whose key is `pattern`, with a role's name for its *."""
    site = SCENARIO.current().site
    names = site.roles if only is None else only
    return _rows(title, pattern, help, span, {name: site.role_title(name) for name in names})


def space_rows(title: str, pattern: str, help: str) -> Component:
    """The same for spaces, with no sliders: rooms differ too much in size."""
    site = SCENARIO.current().site
    return _rows(title, pattern, help, False, {it: site.space_title(it) for it in site.spaces})


def kind_and_staff() -> Component:
    """The two settings that are enough for a first answer."""
    total = SCENARIO.control("site.staff", slider=False, compact=True)
    return html.Div([SCENARIO.control("site.kind", compact=True), total], className="site-row")


@SCENARIO.following("limits")
def absence_limits() -> list[Component]:
    """How much absence each role can bear."""
    return [role_rows("Most off at once", "site.roles.*.absence_limit", "Of each role.", (0, 1))]
