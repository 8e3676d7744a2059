"""The parts that every page is made of."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import dash
from dash import dcc, html
from dash.development.base_component import Component


def attributes(**named: str) -> dict[str, Any]:
    """HTML attributes whose names have hyphens, such as `aria_label`."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def workspace(controls: Sequence[Any], results: Sequence[Any]) -> Component:
    """A page with its controls beside its results."""
    side = html.Section(list(controls), className="sidebar", **attributes(aria_label="Settings"))
    return html.Div([side, html.Div(list(results), className="results")], className="workspace")


def document(*children: Any, broad: bool = False) -> Component:
    """A page with no controls beside it."""
    return html.Div(list(children), className="results document" + " broad" * broad)


def page_bar(title: str, *children: Any) -> Component:
    """The page's title, then its status and its actions."""
    return html.Div([html.H1(title), *children], className="page-bar")


def section_bar(title: str, *children: Any) -> Component:
    """The title and status of a further answer on the page."""
    return html.Div([html.H2(title), *children], className="page-bar section-bar")


def group(title: str, *children: Any, help: str = "") -> Component:
    """Controls under a heading."""
    lead = [html.P(help, className="help")] if help else []
    return html.Div([html.H2(title), *lead, *children], className="group")


class Scripted(Component):
    """A component that a script draws, as `window[library][kind]`. Ours are in `assets/`."""

    def __init__(self, kind: str, library: str = "planner", /, **props: Any) -> None:
        self._type, self._namespace = kind, library
        self._prop_names = self.available_properties = list(props)
        self._valid_wildcard_attributes = self.available_wildcard_properties = list[str]()
        super().__init__()  # given the props, it would try to import the library for each
        vars(self).update(props)


def mantine(kind: str, children: Any = None, **props: Any) -> Component:
    """One of Dash Mantine Components. Importing their 200 classes would add 0.4 s to a start."""
    within = {} if children is None else {"children": children}
    return Scripted(kind, "dash_mantine_components", **within, **props)


def fold(title: str, *children: Any) -> Component:
    """Controls or text that open on request."""
    return Scripted("Fold", title=title, children=list(children))


def tabs(panels: Mapping[str, Sequence[Any]]) -> Component:
    """One panel at a time, by label. The first is open."""
    keys = {label: f"tab-{index}" for index, label in enumerate(panels)}
    heads = mantine(
        "TabsList", [mantine("TabsTab", label, value=key) for label, key in keys.items()], grow=True
    )
    bodies = [mantine("TabsPanel", list(panels[label]), value=key) for label, key in keys.items()]
    return mantine("Tabs", [heads, *bodies], value="tab-0", keepMounted=False, className="tabs")


def button(label: str, id: Any, primary: bool = False, **more: Any) -> Component:
    """A button. A page has at most one that is primary."""
    return mantine(
        "Button", label, id=id, size="xs", variant="filled" if primary else "default", **more
    )


def link(text: str, path: str, **more: Any) -> Component:
    """A link to another page, which also works under a sub-path."""
    return dcc.Link(text, href=dash.get_relative_path(path), **more)


def notice(text: Any, tone: Literal["info", "warning", "error"] = "info") -> Component:
    """A message that stands out from the page."""
    return html.Div(text, className=f"notice {tone}", role="status" if tone == "info" else "alert")


def card(title: str, *children: Any, className: str = "wide", **more: Any) -> Component:
    """A titled panel."""
    return html.Div([html.H2(title), *children], className=f"card {className}", **more)
