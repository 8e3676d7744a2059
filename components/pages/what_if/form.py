"""What to vary, and what to show."""

from collections.abc import Mapping
from typing import Any

from components.forms import controls
from components.forms.form import Form
from delivery_model.analysis.costs import outcomes_at
from delivery_model.analysis.sweep import wording
from delivery_model.analysis.sweep.axes import (
    Axis,
    axis_of,
    can_vary,
    setting_to_vary,
    split_values,
    usual_axis,
)
from delivery_model.analysis.sweep.study import FIGURES
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, setting
from delivery_model.scenario import Scenario
from delivery_model.scenario.sources import YOURS

OWN, PASSING, NOTHING = "own", "passing", "nothing"
MOST_VALUES, MOST_LINES = 12, 6

VIEWS = {OWN: "Vary a setting at your site", PASSING: "Who infects whom at your site"} | {
    f"figure_{number}": f"Fig. {number}: {it.label.lower()}" for number, it in FIGURES.items()
}

_VALUES = "Such as 10, 20, 50. Empty gives a usual range."
# These choose what is counted, so their results would not compare.
_PERIOD = {f"outbreak.{it}" for it in ("source", "curve", "winter", "from_month", "to_month")}
_ORDER = ("plan", "site", "disease", "outbreak", "costs", "baseline")


class WhatIf(Settings):
    """The question. Its keys are checked against the scenario when it is asked."""

    view: str = setting(
        OWN,
        "Question",
        "Your own, or a figure of the study behind the model.",
        YOURS,
        choices=VIEWS,
    )
    key: str = setting("plan.adherence", "Setting to vary", "Type to search.", YOURS, high=120)
    values: str = setting("", "Values to try", _VALUES, YOURS, high=200)
    by: str = setting(NOTHING, "Second setting", "A line for each of its values.", YOURS, high=120)
    by_values: str = setting("", "Its values", _VALUES, YOURS, high=200)
    outcome: str = setting("secondary_cases", "Outcome", "What the chart shows.", YOURS, high=120)


def _with_fresh_values(old: WhatIf, changes: Mapping[str, Any]) -> WhatIf:
    """One setting's values would mean nothing for the next."""
    stale = {
        values: "" for key, values in (("key", "values"), ("by", "by_values")) if key in changes
    }
    return old.with_values(stale | dict(changes))


def _idle(asked: WhatIf) -> dict[str, str]:
    return (
        {"by_values": "No effect until you choose a second setting."} if asked.by == NOTHING else {}
    )


WHAT_IF = Form("what-if", WhatIf(), _idle, apply=_with_fresh_values)


def _settings(scenario: Scenario) -> dict[str, str]:
    found = [it for it in scenario.listed().values() if can_vary(it) and it.key not in _PERIOD]
    return {
        it.key: wording.listed_as(it)
        for group in _ORDER
        for it in found
        if it.key.startswith(group)
    }


def choices(scenario: Scenario, asked: WhatIf) -> dict[str, dict[str, str]]:
    """What each list offers at this site. It keeps what was chosen, or it would clear itself."""
    settings = _settings(scenario)
    outcomes = {name: it.label for name, it in outcomes_at(scenario.site).items()}
    offered = {"key": settings, "by": {NOTHING: "None"} | settings, "outcome": outcomes}
    return {
        key: listed
        if asked.value(key) in listed
        else {asked.value(key): "Not at this site"} | listed
        for key, listed in offered.items()
    }


def _axis(scenario: Scenario, key: str, text: str, most: int) -> Axis:
    if key not in _settings(scenario):
        raise InputError("This site does not have the setting that was chosen. Choose another")
    if not (pieces := split_values(key, text)):
        usual = usual_axis(scenario, key)
        return Axis(usual.setting, usual.values[:most])
    item = setting_to_vary(scenario, key)
    labels = {label.casefold(): choice for choice, label in (item.choices or {}).items()}
    typed = (controls.typed(item, labels.get(piece.casefold(), piece)) for piece in pieces)
    axis = axis_of(scenario, key, typed)
    if len(axis.values) > most:
        raise InputError(f"{item.label} has {len(axis.values)} values. Give at most {most}")
    return Axis(item, tuple(sorted(axis.values))) if axis.is_numeric else axis


def axes(scenario: Scenario, asked: WhatIf) -> tuple[Axis, Axis | None]:
    """What lies along the axis, and what makes the lines. Shares are typed as percentages."""
    if asked.outcome not in outcomes_at(scenario.site):
        raise InputError("This site does not have the outcome that was chosen. Choose another")
    along = _axis(scenario, asked.key, asked.values, MOST_VALUES)
    if asked.by == NOTHING:
        return along, None
    return along, _axis(scenario, asked.by, asked.by_values, MOST_LINES)
