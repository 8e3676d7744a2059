"""Your records: the model, fitted to the site's own sickness, and the fit put to use."""

import json

import dash
from dash import dcc
from dash.development.base_component import Component

from components import exports
from components.forms.callbacks import chosen_in, on_value
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.pages.your_records import form
from components.pages.your_records.report import TITLE, report
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.fit import with_fit
from delivery_model.core.errors import InputError
from delivery_model.scenario import Scenario
from delivery_model.scenario.fitted import read_fitted

ANSWER = Question("fit", given(SCENARIO, form.IN_USE), report, heavy=True)

_CHOSEN = chosen_in(ANSWER.name)


@on_value(SCENARIO, _CHOSEN)
def _act(scenario: Scenario, chosen: str) -> Scenario | None:
    """The button beside the headline holds the example's name, or else a fit as JSON."""
    if chosen == form.EXAMPLE:
        dash.set_props(form.IN_USE.store, {"data": form.EXAMPLE})
        return None
    try:
        fitted = read_fitted(json.loads(chosen))
        return with_fit(scenario, fitted) if fitted else None
    except (TypeError, InputError, json.JSONDecodeError):
        raise InputError("The fit could not be used. Reload the page.") from None


def _layout() -> Component:
    bar = parts.page_bar(TITLE, ANSWER.status(), exports.toolbar(ANSWER, uploads=True))
    return parts.workspace(form.controls(), [bar, ANSWER.view(dcc.Store(_CHOSEN.store))])


PAGE = Page("/records", TITLE, 16, _layout, [SCENARIO], group="Sites")
