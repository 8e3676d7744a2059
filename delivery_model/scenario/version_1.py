"""The names that format version 1 gave to a depot's settings. They keep working everywhere.

A dump of a depot holds each value under both names. Its checksum tells which a program has edited:
if the old names still match it, they are passed over.
"""

import json
import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from pydantic import BaseModel, model_serializer

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Setting, Tree, read_setting

CHECKSUM = "version_1_checksum"
KINDS = ("parcel", "large_item")
HEADCOUNTS = {"drivers": "driver", "pickers": "picker", "office_staff": "office"}
COHORT_SIZES = {f"{role}_cohort_size": role for role in HEADCOUNTS.values()}
LIMITS = {f"{role}_absence_limit": role for role in HEADCOUNTS.values()}
FROM_HOME = "office_from_home"

_ALL_WEEK = 5
_SIDES = ("baseline", "plan")

KEYS = {f"site.{name}": f"site.roles.{role}.staff" for name, role in HEADCOUNTS.items()}
KEYS |= {f"costs.{name}": f"site.roles.{role}.absence_limit" for name, role in LIMITS.items()}
for _side in _SIDES:
    KEYS |= {f"{_side}.{n}": f"{_side}.cohort_size.{role}" for n, role in COHORT_SIZES.items()}
    KEYS[f"{_side}.{FROM_HOME}"] = f"{_side}.days_at_home.office"

_SWITCH = Setting(False, "Office works from home", "", "", kind=bool)
_LABELS = {"drivers": "Drivers", "pickers": "Pickers", "office_staff": "Office staff"}


def staff_key(kind: str, role: str) -> str:
    """The key by which a user most likely knows a role's headcount."""
    key = f"site.roles.{role}.staff"
    return next((old for old, new in KEYS.items() if new == key and kind in KINDS), key)


def old_setting(key: str, new: Setting) -> Setting:
    """The setting under one of `KEYS`, from the one that took its place."""
    name = key.partition(".")[2]
    label = _LABELS.get(name, name.replace("_", " ").capitalize())
    return replace(_SWITCH, key=key) if name == FROM_HOME else replace(new, key=key, label=label)


def _has_depot_roles(by_role: Mapping[str, Any]) -> bool:
    return all(role in by_role for role in HEADCOUNTS.values())


class _OldNames(BaseModel):
    def _old_values(self) -> dict[str, Any]:
        raise NotImplementedError

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and name in (old := self._old_values()):
            return old[name]
        return super().__getattr__(name)  # type: ignore[misc]

    @model_serializer(mode="wrap")
    def _with_old_names(self, dump: Callable, info: Any) -> Any:
        return dump(self) | (self._old_values() if info.include is None else {})


class SiteNames(_OldNames):
    """A site's headcounts under their old names."""

    def _old_values(self) -> dict[str, Any]:
        roles = self.__dict__["roles"]
        found = HEADCOUNTS.items() if _has_depot_roles(roles) else ()
        return {name: roles[role].staff for name, role in found}


class MeasureNames(_OldNames):
    """Cohort sizes and home working under their old names."""

    def _old_values(self) -> dict[str, Any]:
        sizes, at_home = self.__dict__["cohort_size"], self.__dict__["days_at_home"]
        if not _has_depot_roles(sizes):
            return {}
        found = {name: sizes[role] for name, role in COHORT_SIZES.items()}
        return found | {FROM_HOME: at_home.get("office", 0) >= _ALL_WEEK}


class CostNames(_OldNames):
    """The absence limits, which were prices' neighbours. The scenario keeps this copy in step."""

    _limits: tuple[tuple[str, float], ...] = ()

    def _old_values(self) -> dict[str, Any]:
        return dict(self._limits)

    def mirroring(self, roles: Mapping[str, Any]) -> Any:
        """A copy with those roles' limits."""
        found, copy = LIMITS.items() if _has_depot_roles(roles) else (), self.model_copy()
        copy._limits = tuple((name, roles[role].absence_limit) for name, role in found)
        return copy


def _given(tree: Mapping[str, Any]) -> dict[str, Any]:
    """The values that the data holds under old names, by key."""
    split = ((key, *key.split(".")) for key in KEYS)
    return {
        key: values[name]
        for key, group, name in split
        if isinstance(values := tree.get(group), Mapping) and name in values
    }


def _checksum(given: Mapping[str, Any]) -> str:
    # A browser writes 1.0 as 1.
    numbers = {k: float(v) if isinstance(v, int) and v < 1e9 else str(v) for k, v in given.items()}
    texts = {key: str(value) for key, value in numbers.items()}
    return f"{zlib.crc32(json.dumps(texts).encode()):08x}"


def with_checksum(dump: Tree) -> Tree:
    """A scenario's dump, ready to be read back."""
    given = _given(dump)
    return dump | {CHECKSUM: _checksum(given)} if given else dump


def without_old_names(tree: Tree) -> Tree:
    """The data without any of `KEYS`, or their checksum."""
    return {
        group: {name: it for name, it in values.items() if f"{group}.{name}" not in KEYS}
        if isinstance(values, Mapping)
        else values
        for group, values in tree.items()
        if group != CHECKSUM
    }


def renamed(tree: Tree, setting_of: Callable[[str], Setting]) -> dict[str, tuple[str, Any]]:
    """What nested changes say under old names: by new key, the old key and the value."""
    given, found = _given(tree), {}
    if not given or tree.get(CHECKSUM) == _checksum(given):
        return {}
    for key, typed in given.items():
        value = read_setting(old_setting(key, setting_of(KEYS[key])), key, typed)
        if key.endswith(FROM_HOME):
            beside = tree[key.partition(".")[0]].get("days_at_home")
            days = beside.get("office") if isinstance(beside, Mapping) else None
            agrees = isinstance(days, int) and (days >= _ALL_WEEK) == value
            value = days if agrees else _ALL_WEEK * value
        found[KEYS[key]] = key, value
    return found


def check_roles(changes: Mapping[str, tuple[str, Any]], roles: Mapping[str, Any]) -> None:
    """Refuse an old name for a role that the site does not have."""
    for new, (old, _) in changes.items():
        if (role := new.split(".")[2]) not in roles:
            instead = new.replace(f".{role}", ".NAME")
            raise InputError(f"{old} is for a depot; use {instead} with {', '.join(roles)}", old)
