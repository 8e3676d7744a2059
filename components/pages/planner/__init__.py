"""The main page: what a plan does to infections, absence and cost."""

from dash import html
from dash.development.base_component import Component

from components import parts
from components.forms import SCENARIO
from components.pages.planner import details, first_screen
from components.pages.planner.sidebar import sidebar
from components.pages.planner.view import VIEW
from components.questions import Question
from components.routing import Page

MAIN = Question("main", [SCENARIO, VIEW], first_screen.report, first_screen.stages)
DETAILS = Question("details", [SCENARIO], details.report, details.stages, after=MAIN)


def _layout() -> Component:
    options = [VIEW.control(key, compact=True) for key in VIEW.settings]
    results = [
        parts.page_bar(first_screen.TITLE, MAIN.status()),
        MAIN.view(html.Div([*options, MAIN.lock_switch()], className="step-options")),
        html.Div([html.H2(details.TITLE), DETAILS.status()], className="page-bar"),
        DETAILS.view(),
    ]
    return parts.workspace(sidebar(), results)


PAGE = Page("/", "Planner", 10, _layout, [SCENARIO, VIEW])
