"""What if? Any setting along an axis, and the depot study's figures ready made."""

from typing import Any

from dash import Output, html
from dash.development.base_component import Component

from components import exports
from components.exports.sources import Columns
from components.forms import controls
from components.forms.callbacks import showing
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import opening
from components.pages.what_if.form import OWN, PASSING, WHAT_IF, WhatIf, choices
from components.pages.what_if.report import TITLE, affordable, own_report, study
from components.pages.what_if.report.passing import passing_report
from components.reports.questions import Question
from components.reports.report import Report
from components.server.jobs import growing
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.sweep.study import FIGURES
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.scenario import Scenario

_FIRST_LOOK = 40  # times fewer runs than the whole answer
_SWEEP, _SITE = "what-if-sweep-controls", "what-if-site-controls"
_LISTS = ("key", "by", "outcome")


def _number(asked: WhatIf) -> str:
    return asked.view.removeprefix("figure_")


def stages(scenario: Scenario, asked: WhatIf) -> tuple[int, ...]:
    """The runs at each point, from a first answer to the last."""
    if asked.view == OWN:
        try:
            last = affordable(scenario, asked)
        except InputError as error:  # only this scenario knows the labels of its own roles
            raise InputError(SCENARIO.in_labels(str(error), scenario)) from None
    else:
        last = scenario.simulation.runs if asked.view == PASSING else study.RUNS
    return growing(max(10, last // _FIRST_LOOK), last)


def report(scenario: Scenario, asked: WhatIf, *, compute: Compute, runs: int) -> Report:
    """The chosen view."""
    if asked.view == OWN:
        return own_report(scenario, asked, compute, runs)
    if asked.view == PASSING:
        return passing_report(scenario, compute, runs)
    return study.study_report(_number(asked), compute, runs)


ANSWER = Question("what-if", given(SCENARIO, WHAT_IF), report, stages=stages, heavy=True)


@exports.inputs_behind(ANSWER)
def _inputs(scenario: Scenario, asked: WhatIf) -> Columns:
    """A figure of the study rests on its own depot, and on nothing of the user's."""
    if asked.view in (OWN, PASSING):
        return [("scenario", scenario), *[("What was varied", asked)] * (asked.view == OWN)]
    panels = FIGURES[_number(asked)].panels
    groups = ("site", "baseline", "disease", "outbreak")
    return [(it.title, it.scenario.value(group)) for group in groups for it in panels]


def _hidden(asked: WhatIf) -> list[bool]:
    return [asked.view != OWN, asked.view not in (OWN, PASSING)]


def _layout() -> Component:
    asked = WHAT_IF.current()
    offered, (no_sweep, no_site) = choices(SCENARIO.current(), asked), _hidden(asked)

    def group(title: str, *keys: str) -> Component:
        return parts.group(title, *(WHAT_IF.control(it, choices=offered.get(it)) for it in keys))

    elsewhere: list[Any] = ["Your measures are in the ", parts.link("Planner", "/"), "."]
    site = parts.group("Your site", opening(), html.P(elsewhere, className="help"))
    sweep = [
        group("What to vary", "key", "values", "by", "by_values"),
        group("What to show", "outcome"),
    ]
    side = [
        group("What to ask", "view"),
        html.Div(sweep, id=_SWEEP, hidden=no_sweep),
        html.Div(site, id=_SITE, hidden=no_site),
    ]
    bar = parts.page_bar(TITLE, ANSWER.status(), ANSWER.lock_switch(), exports.toolbar(ANSWER))
    return parts.workspace(side, [bar, ANSWER.view()])


showing(given(WHAT_IF), Output(_SWEEP, "hidden"), Output(_SITE, "hidden"), beside=_SWEEP)(_hidden)


@showing(
    given(SCENARIO, WHAT_IF),
    *(Output(controls.part_id(WHAT_IF.name, key, "Choice"), "data") for key in _LISTS),
    beside=_SWEEP,
)
def _follow_the_site(scenario: Scenario, asked: WhatIf) -> list[list[dict[str, str]]]:
    offered = choices(scenario, asked)
    return [[{"value": v, "label": label} for v, label in offered[key].items()] for key in _LISTS]


PAGE = Page("/what-if", TITLE, order=35, layout=_layout, forms=[SCENARIO, WHAT_IF], group="Plan")
