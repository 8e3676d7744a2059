"""Your records: the model, fitted to the site's own sickness, and the fit put to use."""

import json
from typing import Any

import dash
from dash import Input, State, dcc
from dash.development.base_component import Component

from components import exports
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.pages.your_records import form
from components.pages.your_records.report import TITLE, report
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.fit import with_fit
from delivery_model.core.errors import InputError
from delivery_model.scenario.fitted import read_fitted

ANSWER = Question("fit", given(SCENARIO, form.CHOSEN), report, heavy=True)

_CHOSEN = "fit-chosen"  # assets/reports.js writes to it


@dash.callback(Input(_CHOSEN, "data"), State(SCENARIO.store, "data"), prevent_initial_call=True)
def _act(chosen: Any, data: object) -> None:
    """The button beside the headline holds the example's name, or else a fit as JSON."""
    if chosen is None:
        return
    dash.set_props(_CHOSEN, {"data": None})  # so that the same button works again
    if chosen == form.EXAMPLE:
        dash.set_props(form.CHOSEN.store, {"data": form.EXAMPLE})
        return
    try:
        if fitted := read_fitted(json.loads(chosen)):
            using = with_fit(SCENARIO.read(data), fitted)
            SCENARIO.put(using)
    except (TypeError, InputError, json.JSONDecodeError):
        problem = parts.notice("The fit could not be used. Reload the page.", "error")
        dash.set_props("notices", {"children": problem})


def _layout() -> Component:
    bar = parts.page_bar(TITLE, ANSWER.status(), exports.toolbar(ANSWER, uploads=True))
    return parts.workspace(form.controls(), [bar, ANSWER.view(dcc.Store(_CHOSEN))])


PAGE = Page("/records", TITLE, 16, _layout, [SCENARIO], group="Sites")
