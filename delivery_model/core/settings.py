"""Groups of settings: reading them, changing them by dotted key, and listing them.

A field is a setting, a group, a setting for each of some names, a group for each of some names, or
plain data such as a user's own series.
"""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, Self, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError, model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.setting import ASSUMPTION, SHARE, ByName, Named, Setting, quoted, setting

__all__ = ["ASSUMPTION", "SHARE", "ByName", "Named", "Setting", "Settings", "quoted", "setting"]

ANY_NAME = "*"

Tree = dict[str, Any]  # values, nested by group and by name


class Settings(BaseModel):
    """A frozen group of settings, or of further groups."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**values)
        except ValidationError as error:
            first = error.errors()[0]
            cause = first.get("ctx", {}).get("error")
            if isinstance(cause, InputError):
                raise cause from None
            raise InputError(_explain(error)) from None

    @model_validator(mode="before")
    @classmethod
    def _read_values(cls, values: Any) -> Any:
        return read_group(cls, values, cls, "") if isinstance(values, Mapping) else values

    def value(self, key: str) -> Any:
        """The value under a dotted key, such as "plan.test"."""
        found: Any = self
        for name in key.split("."):
            found = found[name] if isinstance(found, Named) else getattr(found, name)
        return found

    def with_values(self, changes: Mapping[str, Any]) -> Self:
        """A checked copy with some values changed. Keys are dotted; groups may also be nested."""
        return type(self)(**merged(self, nested(type(self), changes)))

    def listed(self) -> dict[str, Setting]:
        """Every setting that these values have, by dotted key: those by name are spelt out."""
        return {
            key: item if key == pattern else replace(item, key=key)
            for pattern, item in patterns(type(self)).items()
            for key in _keys(self, pattern.split("."))
        }


Group = TypeVar("Group", bound=Settings)


def changed(settings: Group, changes: Mapping[str, Any]) -> Group:
    """A quick copy with some values changed, by key. Nothing is checked."""
    update: Tree = {}
    for key, value in changes.items():
        name, _, inner = key.partition(".")
        if inner:
            old = update.get(name, getattr(settings, name))
            value = (
                changed(old, {inner: value})
                if isinstance(old, Settings)
                else Named(old | {inner: value})
            )
        update[name] = value
    return settings.model_copy(update=update)


def flat(settings: Settings) -> dict[str, Any]:
    """Every value by dotted key. Groups by name are not opened."""
    found: dict[str, Any] = {}
    for name, value in vars(settings).items():
        if isinstance(value, Named) or hasattr(value, "listed"):  # quicker than asking pydantic
            inner = value if isinstance(value, Named) else flat(value)
            found |= {f"{name}.{key}": each for key, each in inner.items()}
        else:
            found[name] = value
    return found


def _keys(values: Any, parts: list[str]) -> Iterator[str]:
    if ANY_NAME not in parts:
        yield ".".join(parts)
        return
    first, *rest = parts
    inner = values.items() if first == ANY_NAME else [(first, getattr(values, first))]
    for name, value in inner:
        yield from (f"{name}.{key}" for key in _keys(value, rest)) if rest else [name]


@dataclass(frozen=True)
class Member:
    """What one field of a group holds. With neither a group nor a setting, it is plain data."""

    group: type[Settings] | None
    setting: Setting | None
    by_name: bool


@cache
def members(model: type[Settings]) -> dict[str, Member]:
    """The fields of a class."""
    found = {}
    for name, field in model.model_fields.items():
        by_name = get_origin(field.annotation) is dict
        kind: Any = get_args(field.annotation)[1] if by_name else field.annotation
        item = next((each for each in field.metadata if isinstance(each, Setting)), None)
        if item:
            kinds = get_args(kind) or (kind,)
            plain = next((k for k in (bool, int, float) if k in kinds), str)
            item = replace(item, key=name, kind=plain, optional=type(None) in kinds)
        is_group = isinstance(kind, type) and issubclass(kind, Settings)
        found[name] = Member(kind if is_group else None, item, by_name)
    return found


@cache
def patterns(model: type[Settings]) -> dict[str, Setting]:
    """Every setting of a class by its dotted key, in order, with * where a user's name goes."""
    found = {}
    for name, member in members(model).items():
        path = f"{name}.{ANY_NAME}" if member.by_name else name
        if member.setting:
            found[path] = replace(member.setting, key=path)
        for inner, item in (patterns(member.group) if member.group else {}).items():
            key = f"{path}.{inner}"
            usual = (
                item.default if ANY_NAME in key else model.model_fields[name].default.value(inner)
            )
            found[key] = replace(item, key=key, default=usual)
    return found


@cache
def declared(model: type[Settings]) -> dict[str, Setting]:
    """Those of `patterns` that have no name in their key."""
    return {key: item for key, item in patterns(model).items() if ANY_NAME not in key}


@lru_cache(maxsize=4096)
def pattern_of(model: type[Settings], key: str) -> str | None:
    """The one of `patterns` that a key fits."""
    parts = key.split(".")
    for pattern in patterns(model):
        wanted = pattern.split(".")
        if len(wanted) == len(parts) and all(map(lambda a, b: a in (ANY_NAME, b), wanted, parts)):
            return pattern
    return None


def _explain(error: ValidationError, *path: str) -> str:
    first = error.errors()[0]
    return f"{'.'.join(map(str, (*path, *first['loc'])))[:80]}: {first['msg']}"


def _unknown(model: type[Settings], key: str) -> InputError:
    keys = [each.replace(ANY_NAME, "NAME") for each in patterns(model)]
    near = [known for known in keys if known.endswith(f".{key}")]
    near = near or difflib.get_close_matches(key[:100], keys, n=2)
    hint = f"did you mean {' or '.join(near)}?" if near else ""
    hint = hint or f"settings begin with {', '.join(model.model_fields)}"
    return InputError(f"{quoted(key)} is not a setting; {hint}")


def as_group(key: str, value: object) -> Mapping[str, Any]:
    """The value, which must hold further values."""
    if not isinstance(value, Mapping):
        raise InputError(f"{key} must be a group of settings; got {quoted(value)}", key)
    return value


@cache
def _adapter(model: type[Settings], name: str) -> TypeAdapter:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def read_setting(item: Setting, key: str, value: object) -> Any:
    """The value as it was meant, or an error that gives that key."""
    try:
        return item.read(value)
    except InputError:
        return replace(item, key=key).read(value)


def _read_one(member: Member, usual: Any, value: Any, root: type[Settings], key: str) -> Any:
    if member.setting:
        return read_setting(member.setting, key, value)
    assert member.group
    if isinstance(value, member.group):
        return value
    return member.group(
        **dict(usual) | read_group(member.group, as_group(key, value), root, f"{key}.")
    )


def read_group(model: type[Settings], values: Mapping, root: type[Settings], path: str) -> Tree:
    """Read from the root, so that an error can give the whole dotted key."""
    read = {}
    for name, value in values.items():
        key, member = f"{path}{name}", members(model).get(name)
        if member is None:
            raise _unknown(root, key)
        if member.by_name:
            items = as_group(key, value).items()
            value = {each: _read_one(member, (), it, root, f"{key}.{each}") for each, it in items}
        elif member.setting or member.group:
            value = _read_one(member, model.model_fields[name].default, value, root, key)
        elif path:
            try:
                value = _adapter(model, name).validate_python(value)
            except ValidationError as error:
                raise InputError(_explain(error, key), key) from None
        read[name] = value
    return read


def _both(old: Any, new: Any) -> Any:
    """Two changes to one key. The later wins, and groups are joined."""
    if not (isinstance(old, dict | Settings) and isinstance(new, dict)):
        return new
    old = dict(old)
    return old | {name: _both(old.get(name), value) for name, value in new.items()}


def _nested_by_name(member: Member, changes: Mapping[str, Any], path: str) -> Tree:
    tree: Tree = {}
    for key, value in changes.items():
        name, dot, rest = str(key).partition(".")
        a_field = member.group and rest.partition(".")[0] in members(member.group)
        if dot and not a_field and (isinstance(value, Mapping) or not member.group):
            raise InputError(f"{path}: the name {quoted(key)} cannot hold a full stop", path)
        value = {rest: value} if dot else value
        if member.group and isinstance(value, Mapping):
            value = nested(member.group, value, f"{path}.{name}.")
        tree[name] = _both(tree.get(name), value)
    return tree


def nested(model: type[Settings], changes: Mapping[str, Any], path: str = "") -> Tree:
    """The changes with no dotted keys left. One that names no setting stays, to be refused."""
    tree: Tree = {}
    for key, value in changes.items():
        name, dot, rest = str(key).partition(".")
        member = members(model).get(name)
        if member is None or not (member.group or member.by_name):
            tree[key] = value
            continue
        value = {rest: value} if dot else value
        if isinstance(value, Mapping) and member.by_name:
            value = _nested_by_name(member, value, f"{path}{name}")
        elif isinstance(value, Mapping) and member.group:
            value = nested(member.group, value, f"{path}{name}.")
        tree[name] = _both(tree.get(name), value)
    return tree


def merged(settings: Settings, changes: Tree) -> Tree:
    """The values with nested changes laid over them, unchecked.

    Among groups by name, None removes one. Among values by name, none at all puts each back to
    its default.
    """
    values = dict(settings)
    for name, change in changes.items():
        member, old = members(type(settings)).get(name), values.get(name)
        if member is None or not isinstance(change, Mapping) or old is None:
            values[name] = change
        elif member.by_name and member.setting:
            values[name] = (
                {**old, **change} if change else dict.fromkeys(old, member.setting.default)
            )
        elif member.by_name:
            laid = {
                each: merged(old[each], dict(new))
                if each in old and isinstance(new, Mapping)
                else new
                for each, new in change.items()
            }
            values[name] = {each: it for each, it in {**old, **laid}.items() if it is not None}
        else:
            values[name] = merged(old, dict(change)) if member.group else change
    return values
