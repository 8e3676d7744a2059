"""Hybrid working: days on site, teams and home working in any sector."""

from dash import html
from dash.development.base_component import Component

from components import exports
from components.forms.company import notice
from components.forms.inputs import given
from components.pages.hybrid import report
from components.pages.hybrid.form import HYBRID, sidebar
from components.pages.hybrid.report import sweeps
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page

ANSWER = Question("hybrid", given(HYBRID), report.report, report.stages, heavy=True)
SWEEPS = Question("sweeps", given(HYBRID), sweeps.report, sweeps.stages, heavy=True, after=ANSWER)

exports.runs_behind(ANSWER)(report.runs_behind)


def _layout() -> Component:
    results = [
        parts.page_bar(
            report.TITLE, ANSWER.status(), ANSWER.lock_switch(), exports.toolbar(ANSWER, SWEEPS)
        ),
        *notice(HYBRID.carried),
        ANSWER.view(),
        html.Div([html.H2(sweeps.TITLE), SWEEPS.status()], className="page-bar"),
        SWEEPS.view(placeholder="These follow the answer above."),
    ]
    return parts.workspace(sidebar(), results)


PAGE = Page("/hybrid", report.TITLE, 70, _layout, [HYBRID], group="Other models")
