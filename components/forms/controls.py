"""A control for any declared setting, and the text that passes through it."""

import re
from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.forms.days import Day
from components.shell.parts import Scripted, attributes
from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Setting, pattern_of, patterns, quoted
from delivery_model.core.wording import lowered, raised
from delivery_model.scenario import Scenario, version_1

_MOST_SLIDER_STEPS = 400
_LONGEST_SEGMENTS = 34  # characters of choices that fit side by side
_COARSE_SHARE = 0.05
_SHORT_UNITS = {SHARE: "%", "m": "m", "days": "days", "times": "×"}

_AS_IT_IS = "unchanged"  # what an optional choice or switch holds when it is empty
_ON_OFF = {"yes": "On", "no": "Off"}

Span = tuple[float, float]
Entry = str | bool | None  # what a control holds; a button that removes something sends None


def _scale(setting: Setting) -> int:
    return 100 if setting.unit == SHARE else 1


def _choices(setting: Setting) -> dict[str, str]:
    choices = _ON_OFF if setting.kind is bool and setting.optional else dict(setting.choices or {})
    return {_AS_IT_IS: "Unchanged"} | choices if choices and setting.optional else choices


def shown(setting: Setting, value: Any) -> str | bool:
    """A value as its control holds it: numbers as text, and shares as percentages."""
    if _choices(setting) and setting.optional:
        return {None: _AS_IT_IS, True: "yes", False: "no"}.get(value, value)
    if isinstance(setting, Day) and value is not None:
        return str(setting.dated(value))
    if setting.kind in (bool, str):
        return "" if value is None else value
    return "" if value is None else f"{value * _scale(setting):.12f}".rstrip("0").rstrip(".")


def _percentage(setting: Setting, text: str) -> str:
    """With its sign. Where people choose in large steps, a bare 0.8 may be meant for 80%."""
    small = re.fullmatch(r"0?[.,](\d*[1-9]\d*)", text, re.ASCII)
    if small and (setting.step or 0) >= _COARSE_SHARE:
        share = float(f"0.{small[1]}")
        either = f"{share:g}% or {100 * share:g}%"
        raise InputError(f"is unclear: {quoted(text)} could mean {either}. Add the % sign")
    return f"{text.removesuffix('%')}%"


def typed(setting: Setting, entry: object) -> Any:
    """The value that a control's entry means, or an error in the control's own terms."""
    text = None if entry == _AS_IT_IS and _choices(setting) else entry
    try:
        if setting.unit == SHARE and isinstance(entry, str) and entry.strip(" %"):
            text = _percentage(setting, entry.strip())
        return setting.read(text, by_hand=True)
    except InputError as error:
        if setting.unit != SHARE or "unclear" in str(error):
            reason = str(error).removeprefix(f"{setting.key} ({setting.label}) ")
            reason = reason.replace(", or none;", ", or empty;")
        else:
            span = f"{100 * setting.low:g}% to {100 * setting.high:g}%"
            reason = f"must be from {span}; got {quoted(entry)}"
        raise InputError(f"{setting.label} {reason}.", setting.key) from None


def _label(key: str, known: Mapping[str, Setting]) -> str | None:
    """A key of a role or space that `known` lacks is named from its declaration."""
    key = version_1.KEYS.get(key, key)
    if key in known:
        return known[key].label
    if key.startswith("site.roles.") and key.endswith(".hours"):
        owner = _label(f"{key.removesuffix('hours')}staff", known)
        return owner and f"{owner.rpartition(':')[0]}: hours"
    if pattern := pattern_of(Scenario, key):
        parts = zip(pattern.split("."), key.split("."), strict=True)
        names = [raised(name.replace("_", " ")) for part, name in parts if part != name]
        label = patterns(Scenario)[pattern].label
        return f"{names[0]}: {lowered(label)}" if names else label
    return None


def in_labels(message: str, known: Mapping[str, Setting]) -> str:
    """A message with the labels that the page shows in place of keys and coded choices."""
    if message.startswith("outbreak.curve can be own"):
        return "Upload your own cases first."
    if re.search(r"\.response\.\w+ starts a response that has no measures", message):
        return "First give the response a measure, or choose a ready-made one."
    if re.search(r"\.response\.to_day is before", message):
        return "The response would end before it starts. Make its end later, or its start earlier."
    message = re.sub(r"^site\..* (?=must add up to between)", "The roles ", message)

    def worded(found: re.Match[str]) -> str:
        key, bracket, value = found["key"], found["bracket"] or "", found["value"]
        if not (label := _label(key, known)):
            return found[0]
        choices = (known[key].choices if key in known else None) or {}
        value = value and f" is {f'“{choices[value]}”' if value in choices else value}"
        return label + bracket * (bracket != f" ({label})") + (value or "")

    # Users' names for roles and spaces may hold spaces, so known keys are looked for whole.
    keys = sorted((key for key in known if "." in key and key in message), key=len, reverse=True)
    any_key = "|".join([*map(re.escape, keys), r"\b[a-z]+(?:[._][^\W_]+)+"])
    pattern = rf"(?<!')(?P<key>{any_key})(?P<bracket> \([^)]*\))?(?: is (?P<value>\w+))?"
    text = re.sub(pattern, worded, re.sub(r"^site\.(roles|spaces): ", "", message))
    return f"{raised(text).rstrip('.')}."


def part_id(form: str, key: str, kind: str) -> dict[str, str]:
    """With an id, a part keeps the focus and half-typed text when rows are drawn in above it."""
    return {"form": form, "key": key, "part": kind}


def part(form: str, key: str, kind: str, value: Entry, **looks: Any) -> Component:
    """A Box, Choice, Switch or Slider, which `assets/controls.js` draws."""
    return Scripted(kind, id=part_id(form, key, kind), form=form, setting=key, value=value, **looks)


def field(form: str, key: str, parts: list[Component], kind: str, **looks: Any) -> Component:
    """A control's parts, and the place for its message."""
    return html.Div(
        [*parts, html.P(className="message", **attributes(aria_live="polite"))],
        id=part_id(form, key, "field"),
        disable_n_clicks=True,
        className=f"field {kind}",
        **attributes(data_form=form, data_key=key),
        **looks,
    )


def _slider_span(setting: Setting, asked: Span | bool | None) -> Span | None:
    if isinstance(asked, tuple):
        return asked
    step = setting.step or (1 if setting.kind is int else None)
    if asked is False or step is None or setting.optional:
        return None
    fits = (setting.high - setting.low) / step <= _MOST_SLIDER_STEPS
    return (setting.low, setting.high) if fits else None


def _slider(form: str, setting: Setting, value: float, name: str, span: Span) -> Component:
    low, high, step = (round(it * _scale(setting), 10) for it in (*span, setting.step or 1))
    held = shown(setting, value)
    return part(form, setting.key, "Slider", held, name=name, min=low, max=high, step=step)


def _box(form: str, setting: Setting, value: Any, name: str) -> Component:
    text, unit = str(shown(setting, value)), _SHORT_UNITS.get(setting.unit)
    hint = "not set" if setting.optional else None
    return part(form, setting.key, "Box", text, name=name, unit=unit, placeholder=hint)


def _choice(form: str, setting: Setting, value: str, name: str) -> Component:
    choices = _choices(setting)
    return part(
        form,
        setting.key,
        "Choice",
        shown(setting, value),
        name=name,
        data=[{"value": key, "label": label} for key, label in choices.items()],
        abreast=len(choices) <= 4 and sum(map(len, choices.values())) <= _LONGEST_SEGMENTS,
        searchable=len(choices) > 12,
    )


def _inputs(
    form: str, setting: Setting, value: Any, label: str, name: str, slider: Span | bool | None
) -> tuple[str, list[Component]]:
    """The kind of control, and its label and inputs."""
    if setting.kind is bool and not setting.optional:
        return "switch", [part(form, setting.key, "Switch", value, label=label)]
    if _choices(setting):
        title = html.Span(label, className="label")
        return "choice", [title, _choice(form, setting, value, name)]
    named = setting.unit.removeprefix("a ") in label.lower()
    plain = named or setting.each or setting.unit in ("people", *_SHORT_UNITS)
    title = html.Span(label if plain else f"{label} ({setting.unit})", className="label")
    box = _box(form, setting, value, name)
    if setting.kind is not str and (span := _slider_span(setting, slider)):
        return "slider", [title, _slider(form, setting, value, name, span), box]
    return "box", [title, box]


def control(
    form: str,
    setting: Setting,
    value: Any,
    label: str | None = None,
    slider: Span | bool | None = None,
    compact: bool = False,
) -> Component:
    """A labelled control with its help. A compact one takes one line and has its help on hover."""
    within = label is None or label.casefold() in setting.label.casefold()
    within |= (label or "").casefold().endswith(f" {setting.label.casefold()}")
    name = max(setting.label, label or "", key=len) if within else f"{label}: {setting.label}"
    kind, inputs = _inputs(form, setting, value, label or setting.label, name, slider)
    if compact:
        return field(form, setting.key, inputs, f"{kind}-field compact", title=setting.help)
    help = html.P(setting.help, className="help")
    return field(form, setting.key, [*inputs, help], f"{kind}-field")
