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
from delivery_model.core.settings import Settings, members, quoted
from delivery_model.scenario import version_1
from delivery_model.scenario.response import Response

FORMAT_VERSION = 2


@dataclass(frozen=True)
class Added:
    """A setting that older data cannot hold."""

    version: int  # the first format that has it
    group: str  # the name of the class that declares it, such as "Measures"
    name: str
    value: Any  # gives the results from before the setting existed, whatever its default is


FROM_TEMPLATE = object()  # version 1 has part of it under other names, and its depot has the rest

ADDED = (
    *(Added(2, "Site", name, FROM_TEMPLATE) for name in ("roles", "spaces", "depot")),
    Added(2, "Scenario", "fitted", None),
    Added(2, "Site", "name", ""),
    Added(2, "Site", "days_open", 5),
    Added(2, "Site", "other_absence", 0.03),
    Added(2, "Site", "cohort_changes", 1.0),
    *(Added(2, "Measures", name, FROM_TEMPLATE) for name in ("cohort_size", "days_at_home")),
    Added(2, "Measures", "air_cleaners", {}),
    Added(2, "Measures", "staggered_breaks", False),
    Added(2, "Measures", "mask", "surgical"),
    Added(2, "Measures", "test_for", "all"),
    Added(2, "Measures", "sick_pay", False),
    Added(2, "Measures", "vaccinated_share", 0.0),
    Added(2, "Measures", "vaccine", "flu"),
    *(
        Added(2, "Response", name, {} if it.by_name else it.setting.default)
        for name, it in members(Response).items()
        if it.setting
    ),
    Added(2, "Disease", "virus", "covid_2020"),
    Added(2, "Disease", "covid_course", "symptoms"),
    Added(2, "Disease", "rapid_test_limit", 1.0),
    Added(2, "Disease", "vaccine_effect", 1.0),
    Added(2, "Disease", "vaccine_waning", 1.0),
    Added(2, "Disease", "sick_pay_effect", 0.42),
    Added(2, "Outbreak", "season", "typical"),
    Added(2, "Outbreak", "winter", None),
    Added(2, "Outbreak", "from_month", "sep"),
    Added(2, "Outbreak", "to_month", "may"),
    Added(2, "Outbreak", "outside_share", 0.84),
    *(Added(2, "Possible", name, False) for name in ("vaccination", "sick_pay", "response")),
    Added(2, "Costs", "extra_virus", 2.0),
    Added(2, "Costs", "flu_vaccine", 17.5),
    Added(2, "Costs", "covid_vaccine", 70.0),
    Added(2, "Costs", "sick_pay", 75.0),
    Added(2, "Disease", "spread_between_cases", 0.0),
    Added(2, "Possible", "air_cleaners", False),
    Added(2, "Possible", "staggered_breaks", False),
    Added(2, "Costs", "ffp2_masks", 1.5),
    Added(2, "Costs", "air_cleaners", 0.25),
    Added(2, "Costs", "staggered_breaks", 0.2),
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
    for name, member in members(model).items():
        if member.group and not member.by_name:
            yield from fields(member.group, f"{path}{name}.")
        elif name != "version":
            yield f"{path}{name}", model, name


def whole(settings: Settings) -> dict[str, Any]:
    """Every value, nested by group. The version is the caller's to record, once."""
    values = version_1.without_old_names(settings.model_dump(mode="json"))
    return {name: value for name, value in values.items() if name != "version"}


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
        value = since.get((group.__name__, name), FROM_TEMPLATE)
        if value is not FROM_TEMPLATE and not holds(values, key):
            filled = _with(filled, key, value)
    return filled


def required(model: type[Settings], version: int) -> list[str]:
    """The keys that whole data of that version holds."""
    later = {(new.group, new.name) for new in ADDED if new.version > version}
    keys = [key for key, group, name in fields(model) if (group.__name__, name) not in later]
    return keys + list(version_1.KEYS) * (version == 1 and "site" in model.model_fields)
