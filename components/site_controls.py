"""Controls with a row for each of the site's roles or spaces."""

from collections.abc import Iterable, Mapping

from dash import html
from dash.development.base_component import Component

from components import parts
from components.controls import Span
from components.forms import SCENARIO

_MOST_IN_SIGHT = 4
_SHORT_NAME = 16  # characters that fit beside a slider


def _rows(
    title: str, pattern: str, help: str, span: Span | bool, names: Mapping[str, str]
) -> Component:
    rows = [
        SCENARIO.control(pattern.replace("*", name), label, span, compact=True)
        for name, label in names.items()
    ]
    kind = "rows long" if max(map(len, names.values()), default=0) > _SHORT_NAME else "rows"
    about = html.P(help, className="help")
    if len(rows) > _MOST_IN_SIGHT:
        return parts.fold(f"{title} ({len(rows)})", html.Div([about, *rows], className=kind))
    heading = html.Div([html.H3(title), about], className="rows-heading")
    return html.Div([heading, *rows], className=kind) if rows else html.Div(hidden=True)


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
