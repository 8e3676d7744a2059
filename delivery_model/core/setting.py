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
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?", re.ASCII)
_CONTINENTAL = re.compile(r"[+-]?[1-9]\d{0,2}(([. ]\d{3})+,\d+|(\.\d{3}){2,})", re.ASCII)
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.ASCII)
_POINTED = re.compile(r"[1-9]\d{0,2}\.\d{3}", re.ASCII)
_CURRENCY = "[£$€¥₹]|gbp|eur|usd|pounds?|euros?|dollars?"
_PRICE = re.compile(rf"(?:{_CURRENCY}) ?(.*)|(.*?) ?(?:{_CURRENCY})")
_MULTIPLES = {"k": 1e3, "thousand": 1e3, "million": 1e6}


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
    if _CONTINENTAL.fullmatch(text):
        found.add(float(re.sub(r"[. ]", "", text).replace(",", ".")))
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
    money: bool = False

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

    def read(self, value: object, by_hand: bool = False) -> Any:
        """The value as it was meant, whether typed as text or not, or an error that names it.

        A program may pad a number to three decimals. Text typed `by_hand` is not so padded.
        """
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
            found = self._number(word, by_hand)
        if found is None:
            raise self._refusal(f"must be {self.allowed}; got {quoted(value)}")
        return found

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"{self.key} ({self.label}) {reason}", self.key)

    def _bare(self, text: str) -> tuple[str, float]:
        """The digits without a currency or unit, and what to multiply them by."""
        text = " ".join(text.split())
        if self.money and (price := _PRICE.fullmatch(text)):
            text = price[1] or price[2] or ""
        units = (self.unit, self.unit.removesuffix("s"))
        endings = _MULTIPLES | ({"m": 1e6} if self.money else dict.fromkeys(units, 1))
        endings = {"%": 0.01} if self.unit == SHARE else endings
        ending = next((it for it in endings if it and text.endswith(it)), "")
        return text.removesuffix(ending).strip(), endings[ending] if ending else 1

    def _meanings(self, text: str, by_hand: bool) -> list[float]:
        """Each number in range that the text may well mean. Two make it unclear."""
        digits, scale = self._bare(text)

        def scaled(number: float) -> float:
            return number if scale == 1 else float(f"{number * scale:.14g}")

        numbers = sorted(map(scaled, _readings(digits)), key=abs)
        if len(numbers) > 1:  # such as "1,500"
            if self.kind is int or self.money or (by_hand and numbers[1] <= self.high):
                numbers = numbers[1:]
            elif by_hand:
                return numbers
        elif _POINTED.fullmatch(digits):
            padded = by_hand and (self.money or digits.endswith("0"))
            if padded or (self.kind is int and digits.endswith("000")):
                numbers.append(scaled(float(digits.replace(".", ""))))
        return [number for number in numbers if self.low <= number <= self.high]

    def _number(self, value: object, by_hand: bool) -> float | None:
        fitting: list[Any] = []
        if isinstance(value, str):
            fitting = self._meanings(value, by_hand)
        elif isinstance(value, Real) and not isinstance(value, bool):
            fitting = [value] if self.low <= value <= self.high else []  # type: ignore[operator]
        if len(fitting) > 1:
            scale = 100 if self.unit == SHARE else 1
            either = " or ".join(f"{scale * number:.12g}" for number in fitting)
            raise self._refusal(f"is unclear: {quoted(value)} could mean {either}")
        if not fitting or (self.kind is int and fitting[0] != math.floor(fitting[0])):
            return None
        return self.kind(fitting[0]) + 0  # adding zero turns -0.0 into 0.0


def setting(default: Any, label: str, help: str, source: str = ASSUMPTION, **more: Any) -> Any:
    """Declare a field of a `Settings` class. `more` takes the other fields of `Setting`."""
    field: Any = Field(Named() if more.get("each") else default, title=label, description=help)
    field.metadata.append(Setting(default, label, help, source, **more))
    return field
