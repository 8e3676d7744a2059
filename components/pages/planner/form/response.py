"""The controls of a response, which start from a ready-made one."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.forms.callbacks import on_press
from components.forms.scenario import SCENARIO
from components.forms.site_controls import role_rows, space_rows
from components.shell import parts
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.overlay import SIDES
from delivery_model.scenario.response import SWITCHED, Response, Trigger

_TRIGGER = {"cases": 3, "within_days": 7, "quiet_days": 7}
_MASKS = {"mask_share": 0.8}
_TESTS = {"test": "lfd", "test_every_days": 3}
READY_MADE: dict[str, tuple[str, dict[str, Any]]] = {
    "masks": ("Masks", _TRIGGER | _MASKS),
    "tests": ("Rapid tests", _TRIGGER | _TESTS),
    "both": ("Masks and rapid tests", _TRIGGER | _MASKS | _TESTS),
    "none": ("No response", {}),
}

_AS_DATES = {"from_day": "A date, such as 4 Jan, or the number of a day in the period."}


def _at_least_as_strict(standing: Measures, values: dict[str, Any]) -> dict[str, Any]:
    found = dict(values)
    if "mask_share" in found:
        found["mask_share"] = max(found["mask_share"], standing.mask_share)
    if "test" in found and standing.test != "none":
        every = min(found["test_every_days"], standing.test_every_days)
        found |= {"test": standing.test, "test_every_days": every}
    return found


def with_response(scenario: Scenario, side: str, name: str) -> Scenario:
    """With a ready-made response on that side. A plan that had today's follows it."""
    follows = side == "baseline" and scenario.plan.response == scenario.baseline.response
    changes = {}
    for each in [side, *["plan"] * follows]:
        standing = scenario.value(each)
        response = Response(**_at_least_as_strict(standing, READY_MADE[name][1]))
        changes[each] = standing.model_copy(update={"response": response})
    return scenario.with_values(changes)


@on_press(SCENARIO, "response")
def _choose(scenario: Scenario, button: str) -> Scenario | None:
    side, _, name = button.partition(":")
    return with_response(scenario, side, name) if side in SIDES and name in READY_MADE else None


def controls(side: str) -> Component:
    """For today's measures or the plan's."""
    key, scenario = f"{side}.response", SCENARIO.current()
    known = scenario.listed()
    at_home = [name for name, role in scenario.site.roles.items() if role.can_work_from_home]
    by_name = {
        "days_at_home": role_rows("Days at home", f"{key}.days_at_home.*", "", False, at_home),
        "air_cleaners": space_rows("Air cleaners", f"{key}.air_cleaners.*", "m³ an hour."),
    }
    while_on = [
        by_name[name]
        if name in by_name
        else SCENARIO.control(
            f"{key}.{name}", known[f"{side}.{name}"].label, slider=False, compact=True
        )
        for name in SWITCHED
    ]
    buttons = [
        html.Button(label, id={"response": f"{side}:{name}"}, className="quiet-button")
        for name, (label, _) in READY_MADE.items()
    ]
    lead = "Measures that you pay for only while there are cases. Start from one of these:"
    return parts.fold(
        "A response when cases appear",
        html.Div([html.P(lead, className="help"), *buttons], className="ready-made"),
        *(
            SCENARIO.control(f"{key}.{name}", slider=False, help=_AS_DATES.get(name))
            for name in Trigger.model_fields
        ),
        parts.group("While it is on", *while_on, help="What you leave empty stays as it is."),
    )
