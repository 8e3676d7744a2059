"""Declaring a setting once, for controls, validation, files, links, `--set` and the docs."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, Field

from delivery_model.core.errors import InputError

ASSUMPTION = "assumption"
SHARE = "share"  # the unit of a value from 0 to 1, which pages show as a percentage

T = TypeVar("T")
Uncertainty = Literal["low", "moderate", "high", "very high"]

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([, \u00a0\u202f]\d{3})+(\.\d*)?", re.ASCII)
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.ASCII)


class Named(dict[str, T]):
    """Values under names that the user chose. Their order counts, and they are never changed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self.items()))

    def __eq__(self, other: object) -> bool:
        return dict.__eq__(self, other) is True and (
            not isinstance(other, Named) or list(self) == list(other)
        )

    def __ne__(self, other: object) -> bool:
        return not self == other


ByName = Annotated[dict[str, T], AfterValidator(Named)]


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
    each: str = ""  # for a value by name, what the names are of: such as "roles"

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
        if (
            self.optional
            and word in (None, "", "none", "null", "auto")
            and word not in (self.choices or ())
        ):
            return None
        found: Any = None
        if self.choices:
            spelt = re.sub(r"[- ]", "_", word) if isinstance(word, str) else None
            fitting = (choice for choice in self.choices if choice.lower() in (word, spelt))
            found = next(fitting, None)
        elif self.kind is bool:
            found = _TRUTH.get(str(word).lower()) if isinstance(word, str | int) else None
        elif self.kind is str:
            value = value.replace("\xa0", " ") if isinstance(value, str) else value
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
    field: Any = Field(Named() if more.get("each") else default, title=label, description=help)
    field.metadata.append(Setting(default, label, help, source, **more))
    return field
