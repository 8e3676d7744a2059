"""How sure? How far the recommended plan, and the user's own, rest on what is uncertain."""

import numpy as np
from dash.development.base_component import Component

from components.exports.sources import runs_behind
from components.exports.toolbar import toolbar
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import fit_chip
from components.pages.best_plan.form import SEARCH
from components.pages.how_sure.report import TITLE, report, stages
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.sensitivity import sensitivity
from delivery_model.analysis.sensitivity.assumptions import assumptions
from delivery_model.analysis.sensitivity.together import MODELS
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core.compute import Compute
from delivery_model.core.settings import declared
from delivery_model.scenario import Scenario

ANSWER = Question("how-sure", given(SCENARIO, SEARCH), report, stages=stages, heavy=True)


def _layout() -> Component:
    bar = parts.page_bar(TITLE, fit_chip(), ANSWER.status(), ANSWER.lock_switch(), toolbar(ANSWER))
    return parts.document(bar, ANSWER.view(), broad=True)


@runs_behind(ANSWER)
def _cases(
    scenario: Scenario, search: Search, *, compute: Compute
) -> dict[str, dict[str, np.ndarray]]:
    """A row for each plausible case: the cut in each model, and what was assumed, as set."""
    found = sensitivity(scenario, compute).together
    columns = {
        f"Share avoided: {label}": [result.cut for result in found.results[model]]
        for model, label in MODELS.items()
    }
    for each in assumptions(scenario):
        values = [case[each.key] for case in found.cases]
        if isinstance(each.value, str):
            name = (declared(Scenario)[each.key].choices or {})[each.high]
            columns[f"{name} (1 or 0)"] = [value == each.high for value in values]
        else:
            columns[plainly(each.label)] = values
    return {"Plausible cases": {name: np.array(cells, float) for name, cells in columns.items()}}


PAGE = Page("/how-sure", TITLE, order=30, layout=_layout, forms=[SCENARIO, SEARCH], group="Plan")
