"""Settings as versioned plain data, and what keeps the meaning of data from an older release.

Links, scenario files and pinned plans outlive releases. To add a setting to any `Settings` class
that a page shares, give it a line in `ADDED`, under a `FORMAT_VERSION` that is not yet released.
Never rename or remove a setting, narrow its range or drop one of its choices.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, quoted

FORMAT_VERSION = 2


@dataclass(frozen=True)
class Added:
    """A setting that older data cannot hold."""

    version: int  # the first format that has it
    group: str  # the name of the class that declares it, such as "Measures"
    name: str
    value: Any  # gives the results from before the setting existed, whatever its default is


ADDED = (
    Added(2, "Site", "cohort_changes", 1.0),
    Added(2, "Disease", "too_ill_share", 0.0),
    Added(2, "Disease", "days_ill", 5),
    Added(2, "Disease", "mask_effect", 1.0),
    Added(2, "Disease", "missed_tests", 0.4),
    Added(2, "Search", "max_spending", None),
    Added(2, "Search", "allow_relaxing", False),
    Added(2, "Outbreak", "lead_in_days", 0),
    # Free illness was a fault and not a meaning to keep, so these two get placeholders.
    Added(2, "Costs", "shift_worked_ill", 37.5),
    Added(2, "Costs", "illness", 500.0),
)


def fields(model: type[Settings], path: str = "") -> Iterator[tuple[str, type[Settings], str]]:
    """Each value that a class holds: its dotted key, the class that declares it, and its name."""
    for name, field in model.model_fields.items():
        kind = field.annotation
        if isinstance(kind, type) and issubclass(kind, Settings):
            yield from fields(kind, f"{path}{name}.")
        elif name != "version":
            yield f"{path}{name}", model, name


def whole(settings: Settings) -> dict[str, Any]:
    """Every value, nested by group. The version is the caller's to record, once."""
    values = settings.model_dump(mode="json", exclude={"version"})
    return {
        name: whole(group) if isinstance(group := getattr(settings, name), Settings) else value
        for name, value in values.items()
    }


def holds(values: Mapping[str, Any], key: str) -> bool:
    """Whether the data gives that setting, under a dotted key, in nested groups, or both."""
    return any(
        name == key
        or (
            key.startswith(f"{name}.")
            and isinstance(group, Mapping)
            and holds(group, key.removeprefix(f"{name}."))
        )
        for name, group in values.items()
    )


def check_version(version: object) -> int:
    """The version, if this release can read it."""
    if isinstance(version, str | float) and re.fullmatch(r"[0-9]{1,9}(\.0)?", str(version)):
        version = int(float(version))
    if type(version) is not int or version < 1:
        raise InputError(
            f"version must be a whole number, such as {FORMAT_VERSION}; got {quoted(version)}",
            "version",
        )
    if version > FORMAT_VERSION:
        raise InputError(
            f"it comes from a newer release of the planner (format version {quoted(version)}; "
            f"this release reads up to {FORMAT_VERSION})",
            "version",
        )
    return version


def _with(values: Mapping[str, Any], key: str, value: Any) -> dict[str, Any]:
    """A copy with one more value, nested by group. A group that is no mapping is left alone."""
    name, _, rest = key.partition(".")
    if rest:
        group = values.get(name, {})
        value = _with(group, rest, value) if isinstance(group, Mapping) else group
    return {**values, name: value}


def upgraded(values: Mapping[str, Any], version: int, model: type[Settings]) -> dict[str, Any]:
    """Data of that version, with each setting added since at the value that changes nothing."""
    since = {(new.group, new.name): new.value for new in ADDED if new.version > version}
    filled = dict(values)
    for key, group, name in fields(model):
        if (group.__name__, name) in since and not holds(values, key):
            filled = _with(filled, key, since[group.__name__, name])
    return filled
