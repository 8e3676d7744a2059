"""Action plan: the planner's plan on one sheet."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components import exports
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import fit_chip
from components.pages.action_plan import report
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page

ANSWER = Question("action", given(SCENARIO), report.report, report.stages)


def _layout() -> Component:
    change: list[Any] = [
        "Change it in the ",
        parts.link("Planner", "/"),
        ", or let ",
        parts.link("Best plan", "/best-plan"),
        " choose.",
    ]
    toolbar = exports.toolbar(ANSWER, sheet=True)
    lead = html.P(change, className="help")
    bar = parts.page_bar(report.TITLE, lead, fit_chip(), ANSWER.status(), toolbar)
    return parts.document(bar, ANSWER.view())


PAGE = Page("/action-plan", report.TITLE, 45, _layout, [SCENARIO], group="Plan")
