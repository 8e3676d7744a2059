"""Mistakes that mypy must find. It is never run: `make lint` fails on an ignore that is unused."""

from dash import Output

from components.exports.sources import RunValues, runs_behind
from components.forms.callbacks import chosen_in, on_press, on_value, showing
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.pages.contacts.form import CONTACTS
from components.pages.contacts.form.logs import LOG, ROSTER
from components.pages.contacts.report import report as contacts_report
from components.pages.planner import MAIN, report
from components.pages.planner.form.view import VIEW, View
from components.pages.planner.report import details
from components.reports.questions import Question
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario


def _runs(scenario: Scenario, *, compute: Compute) -> RunValues:
    return {}


def _view(view: View, name: str) -> View:
    return view


def _count(scenario: Scenario, count: int) -> Scenario:
    return scenario


Question("swapped", given(VIEW, SCENARIO), report.report)  # type: ignore[arg-type]
Question("too few", given(SCENARIO), report.report)  # type: ignore[arg-type]
Question("stages", given(SCENARIO, VIEW), report.report, details.stages)  # type: ignore[arg-type]
Question("uploads", given(CONTACTS, ROSTER.accepted, LOG.accepted), contacts_report)  # type: ignore[arg-type]
runs_behind(MAIN)(_runs)  # type: ignore[arg-type]
on_press(SCENARIO, "button")(_view)  # type: ignore[arg-type]
on_value(SCENARIO, chosen_in("main"))(_count)  # type: ignore[arg-type]
showing(given(VIEW), Output("a", "b"), beside="a")(details.stages)  # type: ignore[arg-type]
