"""The main page: what a plan does to infections, absence and cost."""

from dash import html
from dash.development.base_component import Component

from components import exports, parts
from components.exports.sources import RunValues
from components.forms import SCENARIO
from components.pages.planner import details, first_screen
from components.pages.planner.sidebar import sidebar
from components.pages.planner.view import VIEW, View
from components.questions import Question
from components.routing import Page
from delivery_model.analysis.ladder import ladder
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

MAIN = Question("main", [SCENARIO, VIEW], first_screen.report, first_screen.stages)
DETAILS = Question("details", [SCENARIO], details.report, details.stages, after=MAIN)


@exports.runs_behind(MAIN)
def _runs(scenario: Scenario, view: View, *, compute: Compute) -> RunValues:
    """What is plotted for each step, and the other main outcomes of today and the plan."""
    steps = ladder(scenario, view.ladder_order, compute)
    labels = first_screen.step_labels([step.label for step in steps])
    plots = {
        title: {
            label: first_screen.plotted(step.runs, name, view)
            for label, step in zip(labels, steps, strict=True)
        }
        for name, title in first_screen.panel_titles(view).items()
    }
    ends = exports.depot_runs(
        scenario, [("Today", scenario.baseline), ("Plan", scenario.plan)], compute
    )
    return plots | {outcome: runs for outcome, runs in ends.items() if outcome not in plots}


def _layout() -> Component:
    options = [VIEW.control(key, compact=True) for key in VIEW.settings]
    results = [
        parts.page_bar(first_screen.TITLE, MAIN.status(), exports.toolbar(MAIN, DETAILS, pin=True)),
        MAIN.view(html.Div([*options, MAIN.lock_switch()], className="step-options")),
        html.Div([html.H2(details.TITLE), DETAILS.status()], className="page-bar"),
        DETAILS.view(),
    ]
    return parts.workspace(sidebar(), results)


PAGE = Page("/", "Planner", 10, _layout, [SCENARIO, VIEW])
