"""Your site: its spaces and roles, what their air is like, and what to try first."""

from dash import html
from dash.development.base_component import Component

from components import exports, parts
from components.forms import SCENARIO
from components.pages.your_site import form, report
from components.questions import Question
from components.routing import Page

ROOMS = Question("rooms", [SCENARIO], report.report)


def _layout() -> Component:
    results = [parts.page_bar(report.TITLE, ROOMS.status(), exports.toolbar(ROOMS)), ROOMS.view()]
    return html.Div(parts.workspace(form.controls(), results), className="your-site")


PAGE = Page("/site", report.TITLE, 15, _layout, [SCENARIO])
