"""Hybrid working: days on site, teams and home working in any sector."""

from dash import Input, Output, callback, html
from dash.development.base_component import Component

from components import exports, parts
from components.pages.hybrid import answer, sweeps
from components.pages.hybrid.form import FORM, sidebar
from components.questions import Question
from components.routing import Page

ANSWER = Question("hybrid", [FORM], answer.report, answer.stages, heavy=True)
SWEEPS = Question("sweeps", [FORM], sweeps.report, sweeps.stages, heavy=True, after=ANSWER)

exports.runs_behind(ANSWER)(answer.runs_behind)


@callback(Output("hybrid-warning", "children"), Input(ANSWER.shown, "data"))
def _warn(shown: dict | None) -> Component | None:
    """The warning goes with the answer on screen, not with the controls."""
    warning = (shown or {}).get("data", {}).get("warning")
    return parts.notice(str(warning), "warning") if warning else None


def _layout() -> Component:
    results = [
        parts.page_bar(
            answer.TITLE, ANSWER.status(), ANSWER.lock_switch(), exports.toolbar(ANSWER, SWEEPS)
        ),
        html.Div(id="hybrid-warning", style={"display": "contents"}),
        ANSWER.view(),
        html.Div([html.H2(sweeps.TITLE), SWEEPS.status()], className="page-bar"),
        SWEEPS.view(placeholder="These follow the answer above."),
    ]
    return parts.workspace(sidebar(), results)


PAGE = Page("/hybrid", answer.TITLE, 70, _layout, [FORM], group="Other models")
