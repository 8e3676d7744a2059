"""Hybrid working: days on site, teams and home working in any sector."""

from dash import html
from dash.development.base_component import Component

from components import exports, parts
from components.pages.hybrid import answer, sweeps
from components.pages.hybrid.form import FORM, sidebar
from components.questions import Question
from components.routing import Page

ANSWER = Question("hybrid", [FORM], answer.report, answer.stages, heavy=True)
SWEEPS = Question("sweeps", [FORM], sweeps.report, sweeps.stages, heavy=True, after=ANSWER)

exports.runs_behind(ANSWER)(answer.runs_behind)


def _layout() -> Component:
    results = [
        parts.page_bar(
            answer.TITLE, ANSWER.status(), ANSWER.lock_switch(), exports.toolbar(ANSWER, SWEEPS)
        ),
        ANSWER.view(),
        html.Div([html.H2(sweeps.TITLE), SWEEPS.status()], className="page-bar"),
        SWEEPS.view(placeholder="These follow the answer above."),
    ]
    return parts.workspace(sidebar(), results)


PAGE = Page("/hybrid", answer.TITLE, 70, _layout, [FORM], group="Other models")
