"""The plans that a browser asks to compare, and how their circumstances differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from components.charts import theme
from components.exports.pins import Pin, differences
from components.forms.form import Form
from delivery_model.analysis.sites.plan import moved
from delivery_model.core.settings import Settings, setting
from delivery_model.scenario import Scenario

UNPINNED = "Plan"


class Comparing(Settings):
    """How pinned plans are compared."""

    same_site: bool = setting(
        False,
        "Use the planner’s site for all",
        "With its assumptions and prices. Otherwise each plan keeps those it was pinned with.",
    )


COMPARING = Form("comparing", Comparing())


@dataclass(frozen=True)
class Plan:
    """A named scenario to run."""

    name: str
    colour: str
    scenario: Scenario


def plans_to_run(current: Scenario, comparing: Comparing, pins: Sequence[Pin]) -> list[Plan]:
    """The pins, on the same runs and seed so that they share their luck, or else the planner's."""
    usable = [(pin, pin.scenario) for pin in pins if pin.scenario]
    if not usable:
        return [Plan(UNPINNED, theme.PLAN, current)]
    if comparing.same_site:
        return [
            Plan(p.name, p.colour, current.with_values({"plan": moved(s.plan, s, current)}))
            for p, s in usable
        ]
    luck = {
        "simulation.runs": max(scenario.simulation.runs for _, scenario in usable),
        "simulation.seed": usable[0][1].simulation.seed,
    }
    return [Plan(pin.name, pin.colour, scenario.with_values(luck)) for pin, scenario in usable]


def unlike_settings(plans: Sequence[Plan]) -> list[str]:
    """The keys of the circumstances that the plans do not all share."""
    pairs = combinations([plan.scenario for plan in plans], 2)
    return list(dict.fromkeys(key for pair in pairs for key in differences(*pair)))
