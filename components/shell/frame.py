"""What surrounds every page: the header, the navigation and the stores of settings."""

import uuid
from contextlib import ExitStack
from typing import Any

import dash
from dash import ClientsideFunction, Dash, Input, Output, State, dcc, html
from dash.development.base_component import Component

from components import exports
from components.charts import theme
from components.exports.content import PRODUCT
from components.forms import routes as form_routes
from components.forms.form import FORMS, Stored
from components.reports import questions
from components.server.jobs import compute_now
from components.shell import index, parts
from components.shell.routing import (
    GROUPS,
    LONGEST_QUERY,
    Group,
    Page,
    from_address,
    pages,
    parameters,
)
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario import Scenario


def _group(name: Group, current: Page | None) -> Component:
    links = [
        parts.link(page.title, page.path, className="current" if page is current else "")
        for page in pages()
        if page.group == name
    ]
    heading = html.Span(name, **parts.attributes(aria_hidden="true"))
    return html.Div([heading, html.Div(links)], role="group", **parts.attributes(aria_label=name))


def _navigation(current: Page | None) -> list[Component]:
    return [_group(name, current) for name in GROUPS]


def _layout() -> Component:
    logo = html.Img(src=dash.get_asset_url("logo.svg"), alt="", width=24, height=24)
    header = html.Header(
        [
            html.Button("Skip to the results", className="skip"),
            html.Div([logo, PRODUCT], className="brand"),
            html.Button("Settings", className="narrow to-settings"),
            html.Button(
                "Pages", className="narrow menu", **parts.attributes(aria_expanded="false")
            ),
            html.Nav(id="navigation", **parts.attributes(aria_label="Pages")),
        ],
        className="masthead",
    )
    return parts.mantine(
        "MantineProvider",
        [
            dcc.Location(id="location", refresh=False),
            dcc.Store("opened"),
            *(dcc.Store(name) for form in FORMS.values() for name in (form.store, form.shape)),
            header,
            html.Main([html.Div(id="notices"), html.Div(id="page")]),
        ],
        theme=theme.MANTINE,
        forceColorScheme="light",
    )


def _not_found() -> Component:
    advice: list[Any] = [
        "There is no page at this address. ",
        parts.link("Go to the planner", "/"),
        ".",
    ]
    return parts.document(parts.page_bar("Page not found"), html.P(advice))


def _opening_settings(
    page: Page, query: str, stored: dict[str, Stored | None]
) -> tuple[dict[str, Settings], Component | None]:
    """The settings that this tab holds, or else the address's, and a notice if those are broken."""
    settings = {form.name: form.read(stored[form.name]) for form in page.forms}
    try:
        # Only a newly opened tab reads its address, which from then on follows the stores.
        return settings | ({} if any(stored.values()) else from_address(page, query)), None
    except InputError as error:
        reason = page.forms[0].in_labels(str(error))
        text = f"{reason} These are not the shared settings: ask the sender for the link again."
        return settings, parts.notice(text, "error")


def _open(pathname: str | None, query: str | None, *stores: Stored | None) -> tuple[Any, ...]:
    path = f"/{dash.strip_relative_path(pathname) or ''}"
    page = next((page for page in pages() if page.path == path), None)
    if page is None:
        return _not_found(), _navigation(None), None, {"title": PRODUCT, "parameters": []}
    stored = dict(zip(FORMS, stores, strict=True))
    settings, notice = _opening_settings(page, query or "", stored)
    with ExitStack() as shown:
        for form in page.forms:
            shown.enter_context(form.showing(settings[form.name]))
            if stored[form.name] is None:
                form.put(settings[form.name])
        layout = page.layout()
    opened = {
        "title": f"{page.title} · {PRODUCT}",
        "parameters": list(parameters([form.name for form in page.forms]).items()),
        "visit": uuid.uuid4().hex,
        "broken": notice is not None,
        "longest": LONGEST_QUERY,
    }
    return dash.remount(html.Div(layout)), _navigation(page), notice, opened


def install(app: Dash, company: Scenario | None) -> None:
    """Give the app its pages. They open on that scenario, unless their address holds one."""
    pages()  # importing them declares their forms and questions
    if company:
        for form in FORMS.values():
            form.open_on(company)
    index.install(app)
    app.layout = _layout()
    app.callback(
        Output("page", "children"),
        Output("navigation", "children"),
        Output("notices", "children"),
        Output("opened", "data"),
        Input("location", "pathname"),
        State("location", "search"),
        *(State(form.store, "data") for form in FORMS.values()),
    )(_open)
    app.clientside_callback(ClientsideFunction("shell", "opened"), Input("opened", "data"))
    form_routes.install(app)
    questions.install(app)
    exports.install(app)


def warm_up() -> None:
    """Compile the models and give the opening page its first answer, ahead of any visitor."""
    main = questions.QUESTIONS["main"]
    defaults = [form.default for form in main.forms]
    main.report(*defaults, compute=compute_now(), runs=main.stages(*defaults)[0])
