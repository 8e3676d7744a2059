"""Find the best plan: a goal and the possible measures in, the efficient front out."""

import json
from typing import Any

import dash
from dash import ALL, Output, dcc, html
from dash.development.base_component import Component

from components.exports.sources import RunValues, main_runs, runs_behind, sheet_behind
from components.exports.toolbar import toolbar
from components.forms.callbacks import chosen_in, on_value, showing
from components.forms.form import Form
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import absence_limits, opening
from components.pages.action_plan import report as action_plan
from components.pages.best_plan.form import SEARCH
from components.pages.best_plan.report import ACT, report, stages
from components.reports.questions import Question
from components.reports.report import Report
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.recommend import Possible, Search, recommend
from delivery_model.analysis.recommend.levels import idle_ticks
from delivery_model.analysis.recommend.settings import GOALS
from delivery_model.analysis.recommend.wording import role
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

ANSWER = Question("best-plan", given(SCENARIO, SEARCH), report, stages=stages, heavy=True)

_CHOSEN = chosen_in(ANSWER.name)
_LIMITS = [goal.limit_setting for goal in GOALS.values() if goal.limit_setting]
_ILLNESS = "costs.illness"
_TICKS = [f"possible.{name}" for name in Possible.model_fields]


def _hidden(scenario: Scenario, search: Search) -> set[str]:
    """The other goals' limits, and the measures that can do nothing at this site."""
    idle = {f"possible.{name}" for name in idle_ticks(scenario)}
    idle |= set() if search.goal == "value" else {_ILLNESS}
    return idle | set(_LIMITS) - {search.aim.limit_setting or ""}


def _controls() -> list[Component]:
    scenario, search = SCENARIO.current(), SEARCH.current()
    hidden = _hidden(scenario, search)

    def optional(key: str, form: Form = SEARCH) -> Component:
        return html.Div(form.control(key), id={"best-plan-control": key}, hidden=key in hidden)

    rest = html.P("The rest stays as it is today.", id="best-plan-rest", className="help")
    relaxing = SEARCH.control("allow_relaxing")
    elsewhere: list[Any] = ["Today’s measures are in the ", parts.link("Planner", "/"), "."]
    limits = [optional(_ILLNESS, SCENARIO), *map(optional, _LIMITS)]
    site = html.P(elsewhere, className="help")
    return [
        parts.group("Your site", opening(), site),
        parts.group("Your goal", SEARCH.control("goal"), *limits),
        parts.fold("Your prices", *SCENARIO.controls("costs.", skip=[_ILLNESS])),
        parts.fold("When the site stops", absence_limits()),
        parts.group("Measures that are possible", rest, *map(optional, _TICKS), relaxing),
    ]


def _layout() -> Component:
    bar = parts.page_bar(
        "Find the best plan", ANSWER.status(), ANSWER.lock_switch(), toolbar(ANSWER)
    )
    return parts.workspace(_controls(), [bar, ANSWER.view(dcc.Store(_CHOSEN.store))])


@showing(
    given(SCENARIO, SEARCH), Output({"best-plan-control": ALL}, "hidden"), beside="best-plan-rest"
)
def _show_what_applies(scenario: Scenario, search: Search) -> list[bool]:
    hidden = _hidden(scenario, search)
    return [key in hidden for key in (_ILLNESS, *_LIMITS, *_TICKS)]


@on_value(SCENARIO, _CHOSEN)
def _open_in_planner(scenario: Scenario, changes: str) -> Scenario | None:
    """A point and a row's button both hold the plan as JSON of its changes from today."""
    try:
        plan = scenario.baseline.with_values(json.loads(changes.removeprefix(ACT)))
    except (TypeError, AttributeError, json.JSONDecodeError):
        return None
    loaded = scenario.with_values({"plan": plan})
    path = "/action-plan" if changes.startswith(ACT) else "/"
    dash.set_props("location", {"pathname": dash.get_relative_path(path)})
    return loaded


@runs_behind(ANSWER)
def _runs(scenario: Scenario, search: Search, *, compute: Compute) -> RunValues:
    found = recommend(scenario, search, compute.part(0, 0.5))
    plans = {"Today": found.today, "Your plan": found.own_plan, role(found): found.choice}
    named = [(name, each.plan) for name, each in plans.items()]
    return main_runs(with_runs(scenario, found.confirming_runs), named, compute.part(0.5, 1))


@sheet_behind(ANSWER)
def _action_plan(scenario: Scenario, search: Search, *, compute: Compute) -> Report:
    found = recommend(scenario, search, compute.part(0, 0.5))
    chosen = with_runs(scenario, found.confirming_runs).with_values({"plan": found.choice.plan})
    return action_plan.report(chosen, compute=compute.part(0.5, 1), runs=found.confirming_runs)


PAGE = Page(
    "/best-plan", "Best plan", order=20, layout=_layout, forms=[SCENARIO, SEARCH], group="Plan"
)
