"""Declaring a setting once, for controls, validation, files, links, `--set` and the docs."""

import difflib
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from numbers import Real
from typing import Any, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError, model_validator

from delivery_model.core.errors import InputError

ASSUMPTION = "assumption"
SHARE = "share"  # the unit of a value from 0 to 1, which pages show as a percentage

Uncertainty = Literal["low", "moderate", "high", "very high"]

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([, \u00a0\u202f]\d{3})+(\.\d*)?", re.ASCII)
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.ASCII)


def quoted(value: object) -> str:
    """A user's value, short and on one line, for a message."""
    if isinstance(value, list | tuple | dict):
        return "a group of values"
    text = "nothing" if value is None or value == "" else repr(value)
    return text if len(text) <= 40 else f"{text[:39]}…"


def _readings(text: str) -> set[float]:
    """Every number that the text could mean: "1,500" is 1500 in London and 1.5 in Paris."""
    found = set()
    if _GROUPED.fullmatch(text):
        found.add(float(re.sub(r"[^\d.+-]", "", text)))
    if _PLAIN.fullmatch(text):
        found.add(float(text.replace(",", ".")))
    return found


@dataclass(frozen=True)
class Setting:
    """All that is known about one setting."""

    default: Any
    label: str
    help: str
    source: str
    unit: str = ""
    low: float = 0
    high: float = 0  # for text, the greatest length
    step: float | None = None
    choices: Mapping[str, str] | None = None  # value: label
    uncertainty: Uncertainty | None = None
    key: str = ""
    kind: type = float
    optional: bool = False

    @property
    def allowed(self) -> str:
        """The range, in words."""
        if self.choices:
            return f"one of {', '.join(self.choices)}"
        if self.kind is bool:
            return "true or false"
        if self.kind is str:
            return f"text of at most {self.high:,} characters"
        number = "a whole number" if self.kind is int else "a number"
        words = f"{number} from {self.low:,.10g} to {self.high:,.10g}"
        if self.unit == SHARE:
            words += f" ({100 * self.low:g}% to {100 * self.high:g}%)"
        return words + (", or none" if self.optional else "")

    def read(self, value: object) -> Any:
        """The value as it was meant, whether typed as text or not, or an error that names it."""
        word = value.strip().lower() if isinstance(value, str) else value
        if self.optional and word in (None, "", "none", "null", "auto"):
            return None
        found: Any = None
        if self.choices:
            spelt = re.sub(r"[- ]", "_", word) if isinstance(word, str) else None
            found = next((choice for choice in self.choices if choice.lower() == spelt), None)
        elif self.kind is bool:
            found = _TRUTH.get(str(word).lower()) if isinstance(word, str | int) else None
        elif self.kind is str:
            fits = isinstance(value, str) and len(value) <= self.high and value.isprintable()
            found = value if fits else None
        else:
            found = self._number(word)
        if found is None:
            raise self._refusal(f"must be {self.allowed}; got {quoted(value)}")
        return found

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"{self.key} ({self.label}) {reason}", self.key)

    def _number(self, value: object) -> float | None:
        numbers: set[float] = set()
        if isinstance(value, str) and value.endswith("%") and self.unit == SHARE:
            numbers = {round(number / 100, 14) for number in _readings(value[:-1].strip())}
        elif isinstance(value, str):
            numbers = _readings(value)
            if self.kind is int and len(numbers) > 1:  # nobody writes a count as "1,000" to mean 1
                numbers = {max(numbers, key=abs)}
            if self.kind is int and re.fullmatch(r"[1-9]\d{0,2}\.000", value):
                numbers.add(1000 * float(value))
        elif isinstance(value, Real) and not isinstance(value, bool):
            numbers = {value}  # type: ignore[arg-type]
        fitting = sorted(number for number in numbers if self.low <= number <= self.high)
        if len(fitting) > 1:
            raise self._refusal(
                f"is unclear: {quoted(value)} could mean {fitting[0]:g} or {fitting[1]:g}"
            )
        if not fitting or (self.kind is int and fitting[0] != math.floor(fitting[0])):
            return None
        return self.kind(fitting[0]) + 0  # adding zero turns -0.0 into 0.0


def setting(default: Any, label: str, help: str, source: str = ASSUMPTION, **more: Any) -> Any:
    """Declare a field of a `Settings` class. `more` takes the other fields of `Setting`."""
    field: Any = Field(default, title=label, description=help)
    field.metadata.append(Setting(default, label, help, source, **more))
    return field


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
        return _read_group(cls, values, cls, "") if isinstance(values, Mapping) else values

    def value(self, key: str) -> Any:
        """The value under a dotted key, such as "plan.test"."""
        found: Any = self
        for name in key.split("."):
            found = getattr(found, name)
        return found

    def with_values(self, changes: Mapping[str, Any]) -> Self:
        """A checked copy with some values changed. Keys are dotted; groups may also be nested."""
        values = self.model_dump()
        for key, value in _flatten(type(self), changes, "").items():
            *groups, name = key.split(".")
            group = values
            for part in groups:
                group = group[part]
            group[name] = value
        return type(self)(**values)


def _explain(error: ValidationError, *path: str) -> str:
    first = error.errors()[0]
    return f"{'.'.join(map(str, (*path, *first['loc'])))[:80]}: {first['msg']}"


def _subgroup(model: type[Settings], name: str) -> type[Settings] | None:
    kind = model.model_fields[name].annotation
    return kind if isinstance(kind, type) and issubclass(kind, Settings) else None


@cache
def declared(model: type[Settings]) -> dict[str, Setting]:
    """Every setting of a class by its dotted key, in the order declared."""
    found = {}
    for name, field in model.model_fields.items():
        if group := _subgroup(model, name):
            for inner, item in declared(group).items():
                key = f"{name}.{inner}"
                default = field.default.value(inner)
                found[key] = replace(item, key=key, default=default)
        for item in field.metadata:
            if isinstance(item, Setting):
                kinds = get_args(field.annotation) or (field.annotation,)
                kind = next((k for k in (bool, int, float) if k in kinds), str)
                found[name] = replace(item, key=name, kind=kind, optional=type(None) in kinds)
    return found


def _unknown(model: type[Settings], key: str) -> InputError:
    keys = list(declared(model))
    near = [known for known in keys if known.endswith(f".{key}")]
    near = near or difflib.get_close_matches(key[:100], keys, n=2)
    hint = f"did you mean {' or '.join(near)}?" if near else ""
    hint = hint or f"settings begin with {', '.join(model.model_fields)}"
    return InputError(f"{quoted(key)} is not a setting; {hint}")


def _not_a_group(key: str, value: object) -> InputError:
    return InputError(f"{key} must be a group of settings; got {quoted(value)}", key)


@cache
def _adapter(model: type[Settings], name: str) -> TypeAdapter:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def _read_group(model: type[Settings], values: Mapping, root: type[Settings], path: str) -> dict:
    """Read from the root, so that an error can give the whole dotted key."""
    read = {}
    for name, value in values.items():
        key = f"{path}{name}"
        if name not in model.model_fields:
            raise _unknown(root, key)
        if key in declared(root):
            value = declared(root)[key].read(value)
        elif (group := _subgroup(model, name)) and not isinstance(value, group):
            if not isinstance(value, Mapping):
                raise _not_a_group(key, value)
            whole = model.model_fields[name].default.model_dump()
            value = group(**whole | _read_group(group, value, root, f"{key}."))
        elif not group and path:  # data that is no setting, such as a user's own series
            try:
                value = _adapter(model, name).validate_python(value)
            except ValidationError as error:
                raise InputError(_explain(error, key), key) from None
        read[name] = value
    return read


def _flatten(root: type[Settings], changes: Mapping[str, Any], path: str) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in changes.items():
        key = f"{path}{name}"
        model: type[Settings] | None = root
        for part in key.split("."):
            if model is None or part not in model.model_fields:
                raise _unknown(root, key)
            model = _subgroup(model, part)
        if model and isinstance(value, Mapping):
            flat |= _flatten(root, value, f"{key}.")
        elif model and not isinstance(value, model):
            raise _not_a_group(key, value)
        else:
            flat[key] = value.model_dump() if model else value
    return flat
