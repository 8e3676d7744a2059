"""The plans that a browser asks to compare, and how their circumstances differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from components import theme
from components.idle import idle_settings
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.sites.plan import moved
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, declared, setting
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import from_link

MOST_PINS = 4
LONGEST_NAME = 40
UNPINNED = "Plan"
FITTED = "fitted"  # among the keys that differ, though it is no setting

_COLOURS = (theme.PLAN, *theme.SERIES)


class Comparing(Settings):
    """How pinned plans are compared."""

    same_site: bool = setting(
        False,
        "Use the planner’s site for all",
        "Runs each plan’s measures on the site, assumptions and prices now in the planner, and "
        "not on those that it was pinned with.",
    )


@dataclass(frozen=True)
class Pin:
    """A pinned plan as the browser keeps it, with its scenario or else the reason for none."""

    name: str
    link: str
    colour: str
    scenario: Scenario | None
    problem: str = ""


@dataclass(frozen=True)
class Plan:
    """A named scenario to run."""

    name: str
    colour: str
    scenario: Scenario


def _name(given: object, taken: Sequence[str]) -> str:
    """A printable name of its own, since it heads a column."""
    letters = "".join(letter for letter in str(given or "")[:200] if letter.isprintable())
    name = found = " ".join(letters.split())[:LONGEST_NAME] or "Unnamed plan"
    number = 1
    while found in taken or found == "Today":
        number += 1
        found = f"{name} ({number})"
    return found


def read_pins(stored: object) -> list[Pin]:
    """The pins that a browser sent. One that cannot be opened spoils no other."""
    plans = stored.get("plans") if isinstance(stored, dict) else None
    given = [plan for plan in plans if isinstance(plan, dict)] if isinstance(plans, list) else []
    pins: list[Pin] = []
    for plan, colour in zip(given[:MOST_PINS], _COLOURS, strict=False):
        name, link = _name(plan.get("name"), [pin.name for pin in pins]), str(plan.get("link"))
        try:
            pins.append(Pin(name, link, colour, from_link(link, Scenario)))
        except InputError as error:
            pins.append(Pin(name, link, colour, None, f"{error}."))
    return pins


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


def differences(one: Scenario, other: Scenario) -> list[str]:
    """The keys of all that differs between two scenarios but their plans, and has an effect."""
    idle = idle_settings(one).keys() & idle_settings(other).keys()
    ours, theirs = one.listed(), other.listed()
    if list(ours) != list(theirs) or one.site.kind != other.site.kind:
        keys = [
            "site.kind",
            "site.staff",
            *(key for key in declared(Scenario) if key[:5] != "site."),
        ]
        unlike = ["site.kind"] * (list(ours) != list(theirs))
    else:
        keys, unlike = [key for key in ours if key != "site.staff"], []
    keys = [key for key in keys if not key.startswith("plan.") and key not in idle]
    found = unlike + [
        key for key in keys if one.value(key) != other.value(key) and key not in unlike
    ]
    both_own = one.outbreak.curve == other.outbreak.curve == "own" and "outbreak.curve" not in idle
    if both_own and one.outbreak.series != other.outbreak.series:
        found.append("outbreak.curve")
    return [FITTED] * (in_use(one) != in_use(other)) + found


def unlike_settings(plans: Sequence[Plan]) -> list[str]:
    """The keys of the circumstances that the plans do not all share."""
    pairs = combinations([plan.scenario for plan in plans], 2)
    return list(dict.fromkeys(key for pair in pairs for key in differences(*pair)))
