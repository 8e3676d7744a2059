"""Pinned plans: reading those that a browser keeps, how two differ, and a name for a new one."""

from collections.abc import Sequence
from dataclasses import dataclass

from components.charts import theme
from components.exports.inputs import value_text
from components.forms.idle import idle_settings
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.ladder import plan_measures
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core.errors import InputError
from delivery_model.core.settings import declared, flat
from delivery_model.core.wording import lowered, raised
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import from_link

MOST_PINS = 4
LONGEST_NAME = 40
FITTED = "fitted"  # among the keys that differ, though it is no setting

_COLOURS = (theme.PLAN, *theme.SERIES)


@dataclass(frozen=True)
class Pin:
    """A pinned plan as the browser keeps it, with its scenario or else the reason for none."""

    name: str
    link: str
    colour: str
    scenario: Scenario | None
    problem: str = ""
    shared: bool = False  # it came in a link, and is not the user's own


def _name(given: object, taken: Sequence[str]) -> str:
    """A printable name of its own, since it heads a column."""
    letters = "".join(letter for letter in str(given or "")[:200] if letter.isprintable())
    name = found = " ".join(letters.split())[:LONGEST_NAME] or "Unnamed plan"
    number = 1
    while found in taken or found == "Today":
        number += 1
        found = f"{name[: LONGEST_NAME - 4]} ({number})"
    return found


def read_pins(stored: object) -> list[Pin]:
    """The pins that a browser sent. One that cannot be opened spoils no other."""
    record = stored if isinstance(stored, dict) else {}
    plans, shared = record.get("plans"), bool(record.get("shared"))
    given = [plan for plan in plans if isinstance(plan, dict)] if isinstance(plans, list) else []
    pins: list[Pin] = []
    for plan, colour in zip(given[:MOST_PINS], _COLOURS, strict=False):
        name, link = _name(plan.get("name"), [pin.name for pin in pins]), str(plan.get("link"))
        try:
            pins.append(Pin(name, link, colour, from_link(link, Scenario), shared=shared))
        except InputError as error:
            pins.append(Pin(name, link, colour, None, f"{error}.", shared))
    return pins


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


def _value_words(scenario: Scenario, key: str) -> str:
    if key == FITTED:
        return "Fitted" if in_use(scenario) else "Not fitted"
    if key == "site.kind":
        return scenario.site.title
    if key == "site.staff":
        return f"{scenario.site.staff:,} staff"
    value = value_text(scenario, key)
    if key == "disease.virus":
        return value
    label = lowered(plainly(scenario.listed()[key].label))
    if ".response." in key and "response" not in label:
        label = f"response {label.removeprefix('or ')}"
    return f"{'Today’s ' * key.startswith('baseline.')}{label} {lowered(value)}"


def _unlike(scenario: Scenario, other: Scenario) -> list[str]:
    """Another site, size or virus brings many changes with it, and stands for them all."""
    keys = differences(scenario, other)
    keys += ["site.staff"] * (scenario.site.staff != other.site.staff)
    keys = [key for key in ("site.kind", "disease.virus", "site.staff") if key in keys] or keys
    ours, theirs = plan_measures(scenario), plan_measures(other)
    words = [_value_words(scenario, key) for key in keys]
    words += [label for name, label in ours.items() if label != theirs.get(name)]
    words += [f"without {lowered(label)}" for name, label in theirs.items() if name not in ours]
    if words:
        return words
    finer = [key for key, it in flat(scenario.plan).items() if it != flat(other.plan).get(key)]
    return [_value_words(scenario, f"plan.{key}") for key in finer]


def _shortened(words: Sequence[str]) -> str:
    for count in range(len(words), 0, -1):
        more = f" +{len(words) - count} more" * (count < len(words))
        if len(text := ", ".join(map(lowered, words[:count])) + more) <= LONGEST_NAME:
            return raised(text)
    return f"{raised(words[0])[: LONGEST_NAME - 1]}…"


def pin_name(scenario: Scenario, pins: Sequence[Pin]) -> str:
    """By how it differs from today, or from the nearest pin if that takes fewer words."""
    own = list(plan_measures(scenario).values()) or ["Same as today"]
    others = [_unlike(scenario, pin.scenario) for pin in pins if pin.scenario]
    taken = [pin.name for pin in pins]
    alike = any(pin.scenario and not differences(scenario, pin.scenario) for pin in pins)
    options = [own] if alike and _shortened(own) not in taken else []
    words = min([*options, *filter(None, others)] or [own], key=len)
    if set(words) < set(own):  # which would read as if those measures were the whole plan
        words = [f"Variant: {lowered(words[0])}", *words[1:]]
    return _name(_shortened(words), taken)
