"""The main page: what a plan does to infections, absence and cost."""

import json

from dash import dcc, html
from dash.development.base_component import Component

from components import exports
from components.exports.sources import RunValues, sheet_behind
from components.forms.callbacks import chosen_in, on_value
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.pages.action_plan import report as action_plan
from components.pages.planner import report
from components.pages.planner.form import sidebar
from components.pages.planner.form.view import VIEW, View
from components.pages.planner.report import details, replay, spread, weeks
from components.reports import next_steps
from components.reports.questions import Question
from components.reports.report import Report
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.ladder import ladder
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

MAIN = Question("main", given(SCENARIO, VIEW), report.report, report.stages)
WEEKS = Question("absence", given(SCENARIO), weeks.report, after=MAIN)
SPREAD = Question("spread", given(SCENARIO), spread.report, next_steps.stages, after=MAIN)
REPLAY = Question("replay", given(SCENARIO), replay.report, after=MAIN)
DETAILS = Question("details", given(SCENARIO), details.report, details.stages, after=MAIN)

_CHOSEN = chosen_in(SPREAD.name)


@exports.runs_behind(MAIN)
def _runs(scenario: Scenario, view: View, *, compute: Compute) -> RunValues:
    """What is plotted for each step, and the other main outcomes of today and the plan."""
    steps = ladder(scenario, view.ladder_order, compute)
    labels = report.step_labels([step.title for step in steps])
    plots = {
        title: {
            label: report.plotted(step.runs, name, view)
            for label, step in zip(labels, steps, strict=True)
        }
        for name, title in report.panel_titles(view).items()
    }
    ends = exports.main_runs(
        scenario, [("Today", scenario.baseline), ("Plan", scenario.plan)], compute
    )
    return plots | {outcome: runs for outcome, runs in ends.items() if outcome not in plots}


sheet_behind(REPLAY)(replay.listing)


@sheet_behind(MAIN)
def _action_plan(scenario: Scenario, view: View, *, compute: Compute) -> Report:
    return action_plan.report(scenario, compute=compute, runs=scenario.simulation.runs)


@on_value(SCENARIO, _CHOSEN)
def _add_to_plan(scenario: Scenario, changes: str) -> Scenario | None:
    try:
        return scenario.with_values({"plan": json.loads(changes)})
    except json.JSONDecodeError:
        return None


def _layout() -> Component:
    options = [VIEW.control(key, compact=True) for key in VIEW.settings]
    toolbar = exports.toolbar(MAIN, WEEKS, SPREAD, REPLAY, DETAILS, pin=True)
    results = [
        parts.page_bar(report.TITLE, MAIN.status(), toolbar),
        MAIN.view(html.Div([*options, MAIN.lock_switch()], className="step-options")),
        parts.section_bar(weeks.TITLE, WEEKS.status()),
        WEEKS.view(),
        parts.section_bar(spread.TITLE, SPREAD.status()),
        SPREAD.view(dcc.Store(_CHOSEN.store)),
        parts.section_bar(replay.TITLE, REPLAY.status()),
        REPLAY.view(),
        parts.section_bar(details.TITLE, DETAILS.status()),
        DETAILS.view(),
    ]
    return parts.workspace(sidebar(), results)


PAGE = Page("/", "Planner", 10, _layout, [SCENARIO, VIEW], group="Plan")
