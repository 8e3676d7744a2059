"""Action plan: the planner's plan on one sheet."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components import exports, parts
from components.action_plan import TITLE, report, stages
from components.forms import SCENARIO
from components.questions import Question
from components.routing import Page
from components.site_controls import fit_chip

ANSWER = Question("action", [SCENARIO], report, stages)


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
    bar = parts.page_bar(TITLE, lead, fit_chip(), ANSWER.status(), toolbar)
    return parts.document(bar, ANSWER.view())


PAGE = Page("/action-plan", TITLE, 45, _layout, [SCENARIO], group="Plan")
