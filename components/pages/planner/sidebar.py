"""The main page's controls: the five that matter most in sight, and the rest a click away."""

from typing import Any

import dash
import dash_mantine_components as dmc
from dash import ALL, Input, Output, State, html
from dash.development.base_component import Component

from components import local_cases, parts
from components.forms import SCENARIO
from delivery_model.core.errors import InputError
from delivery_model.scenario import PRESETS, ROLES, Scenario

_EXAMPLES = {
    "parcel": "Parcel depot, with a sensible plan",
    "large-item": "Large-item depot, with a sensible plan",
    "parcel-study": "Parcel depot, with all the study’s measures",
    "large-item-study": "Large-item depot, with all the study’s measures",
}
_HEADCOUNTS = ("site.drivers", "site.pickers", "site.office_staff")
_COHORTS = tuple(f"{role}_cohort_size" for role in ROLES)
_MAIN = (*_COHORTS, "fixed_pairs", "test", "test_every_days", "adherence")
_ONE_MODEL = ("test_delay_days", "isolate_housemates", "isolate_car_share", "isolate_cohort")
_LIMITS = tuple(f"costs.{role}_absence_limit" for role in ROLES)
_PRICES = tuple(
    f"costs.{name}"
    for name in ("currency", "lost_shift", "shift_worked_ill", "illness", "lfd_test", "pcr_test")
)


def _by_role(title: str, keys: list[str], span: tuple[int, int], help: str) -> Component:
    rows = [
        SCENARIO.control(key, name, span, compact=True)
        for key, name in zip(keys, ROLES.values(), strict=True)
    ]
    heading = html.Div([html.H3(title), html.P(help, className="help")], className="rows-heading")
    return html.Div([heading, *rows], className="rows")


def _main_measures(group: str) -> list[Component]:
    offer = html.Button(
        "Make it a large-item site", id={"offer": group}, className="quiet-button offer"
    )
    cohorts = [f"{group}.{name}" for name in _COHORTS]
    test_help = "Lab tests also find low viral loads."
    return [
        _by_role("Cohort size", cohorts, (1, 30), "People who work as one team."),
        html.Div([SCENARIO.control(f"{group}.fixed_pairs"), offer], className="pairing"),
        SCENARIO.control(f"{group}.test", help=test_help, compact=True),
        SCENARIO.control(f"{group}.test_every_days", help="Twice a week is about every 3 days."),
        SCENARIO.control(f"{group}.adherence"),
    ]


def _more_measures(group: str) -> list[Component]:
    controls = []
    for key, setting in SCENARIO.settings.items():
        owner, _, name = key.partition(".")
        if owner == group and name not in _MAIN:
            ignored = " The Community-Workplace model ignores this." * (name in _ONE_MODEL)
            controls.append(SCENARIO.control(key, help=setting.help + ignored))
    return controls


def _examples() -> Component:
    items = [dmc.MenuItem(label, id={"example": name}) for name, label in _EXAMPLES.items()]
    # The wrapper gets the menu's ARIA attributes, so it must be the button itself.
    button: Any = {"component": "button", "className": "quiet-button"}
    target = dmc.MenuTarget(html.Span("Examples"), boxWrapperProps=button)
    return dmc.Menu([target, dmc.MenuDropdown(items)], position="bottom-start", shadow="md")


def _plan() -> list[Component]:
    workforce = _by_role("Workforce", list(_HEADCOUNTS), (0, 200), "Type for more: 5,000 at most.")
    return [
        parts.group("Your site", SCENARIO.control("site.kind", compact=True), workforce),
        parts.group("Your plan", *_main_measures("plan")),
        parts.fold("More measures", *_more_measures("plan")),
        parts.fold(
            "More about the site", *SCENARIO.controls("site.", skip=("site.kind", *_HEADCOUNTS))
        ),
    ]


def _today() -> list[Component]:
    help = "What the site does already. The plan is compared with this."
    return [
        parts.group("Today’s measures", *_main_measures("baseline"), help=help),
        parts.fold("More measures", *_more_measures("baseline")),
    ]


def _local_cases() -> list[Component]:
    curve = SCENARIO.control("outbreak.curve")
    outlook = SCENARIO.controls("outbreak.prevalence", "outbreak.r", "outbreak.days")
    outlook.append(SCENARIO.control("outbreak.lead_in_days"))
    arrival = SCENARIO.controls("outbreak.source", "outbreak.index_role", "outbreak.threshold")
    return [
        parts.group("Around the site", curve, local_cases.upload(), *outlook),
        parts.group("At the site", *arrival),
    ]


def _costs() -> list[Component]:
    help = "These start as placeholders. Enter your own."
    return [
        parts.group("Prices", *SCENARIO.controls(*_PRICES), help=help),
        parts.group("When the site stops", *SCENARIO.controls(*_LIMITS), help=help),
        parts.fold("Prices of measures", *SCENARIO.controls("costs.", skip=(*_PRICES, *_LIMITS))),
    ]


def _assumptions() -> list[Component]:
    sources = html.P([parts.link("Evidence", "/evidence"), " gives each source."], className="help")
    return [
        parts.group("The virus and the tests", sources, *SCENARIO.controls("disease.")),
        parts.group("The simulation", *SCENARIO.controls("simulation.")),
    ]


def sidebar() -> list[Component]:
    """Every setting of the scenario."""
    panels = {
        "Plan": [html.Div(_examples(), className="examples"), *_plan()],
        "Today": _today(),
        "Local cases": _local_cases(),
        "Costs": _costs(),
        "Assumptions": _assumptions(),
    }
    return [parts.tabs(panels)]


def with_example(scenario: Scenario, name: str) -> Scenario:
    """The example, at the prices that the user has entered."""
    return PRESETS[name].with_values({"costs": scenario.costs})


@dash.callback(
    Output(SCENARIO.store, "data", allow_duplicate=True),
    Output("notices", "children", allow_duplicate=True),
    Input({"example": ALL}, "n_clicks"),
    Input({"offer": ALL}, "n_clicks"),
    State(SCENARIO.store, "data"),
    prevent_initial_call=True,
)
def _change_site(examples: list, offers: list, data: object) -> tuple[Any, Any]:
    clicked = dash.ctx.triggered_id
    if not clicked or not any([*examples, *offers]):
        raise dash.exceptions.PreventUpdate
    try:
        scenario = SCENARIO.read(data)
        if clicked.get("example") in PRESETS:
            scenario = with_example(scenario, clicked["example"])
        else:
            scenario = scenario.with_values({"site.kind": "large_item"})
    except InputError as error:
        return dash.no_update, parts.notice(SCENARIO.in_labels(str(error)), "error")
    return scenario.model_dump(mode="json"), None
