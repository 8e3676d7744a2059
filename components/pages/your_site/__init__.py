"""Your site: its spaces and roles, what their air is like, and what to try first."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components import exports
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.pages.your_site import form, report
from components.pages.your_site.report import advice
from components.reports import drawing, next_steps
from components.reports.questions import Question
from components.reports.sources import template_sources
from components.shell import parts
from components.shell.routing import Page
from delivery_model.scenario.site import CUSTOM

ROOMS = Question("rooms", given(SCENARIO), report.report)
ADVICE = Question("advice", given(SCENARIO), advice.report, next_steps.stages)


@SCENARIO.following("sources")
def _sources() -> list[Component]:
    if (kind := SCENARIO.current().site.kind) != CUSTOM:
        return [drawing.table(template_sources(kind))]
    words: list[Any] = [
        "This site has roles or spaces of its own. A figure kept from a template is an assumption, "
        "unless ",
        parts.link("Evidence", "/evidence"),
        " gives its source.",
    ]
    return [html.P(words)]


def _layout() -> Component:
    results = [
        parts.page_bar(report.TITLE, ROOMS.status(), exports.toolbar(ADVICE, ROOMS)),
        ROOMS.view(),
        parts.section_bar(advice.TITLE, ADVICE.status()),
        ADVICE.view(),
        parts.fold("Where the figures come from", _sources()),
    ]
    return html.Div(parts.workspace(form.controls(), results), className="your-site")


PAGE = Page("/site", report.TITLE, 15, _layout, [SCENARIO], group="Sites")
