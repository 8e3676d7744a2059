"""A setting's value in words."""

from typing import Any

from delivery_model.core.settings import SHARE, Setting

_OF_ONE = {"people": "person", "people a day": "person a day", "days": "day"}


def unit_after(value: object, unit: str) -> str:
    """The unit, in the singular after 1."""
    return _OF_ONE.get(unit, unit) if value == 1 else unit


def in_words(item: Setting, value: Any) -> str:
    """A setting's value, with its unit."""
    if value is None:
        return "not set"
    if item.choices:
        return item.choices[value]
    if item.kind is bool:
        return "yes" if value else "no"
    if item.unit == SHARE:
        return f"{100 * value:.10g}%"
    if item.unit == "times":
        return f"{value:,.10g}×"
    return f"{value:,.10g} {unit_after(value, item.unit)}".strip()
