"""The record of how a file was read: what was chosen, what was set aside, and why."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.core.wording import counted

NONE = "none"  # the choice of no column, or no header

_LISTED = 8  # choices or rows named in one message


def words(name: str) -> list[str]:
    """A name's words, without case or accents: "newCases_7d" gives new, cases, 7, d."""
    letters = unicodedata.normalize("NFKD", name)
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).casefold())


def folded(name: str) -> str:
    """A name without case, accents, spaces or punctuation, for comparing."""
    return "".join(words(name))


def listed(items: Iterable[str]) -> str:
    """The first few items, and how many more there are."""
    every = [item if len(item) <= 60 else f"{item[:59]}…" for item in items]
    more = len(every) - _LISTED
    return ", ".join(every[:_LISTED]) + (f" and {more:,} more" if more > 0 else "")


@dataclass(frozen=True)
class Choice:
    """One thing about a file that the user can decide."""

    option: str
    label: str
    choices: Mapping[str, str]  # value: label
    value: str | None  # None while it waits for an answer
    guessed: bool = False
    why: str = ""

    @property
    def note(self) -> str:
        """The decision as a sentence."""
        why = self.why if self.guessed else "as you chose"
        return f"{self.label}: {self.choices[self.value or '']}{f' ({why})' if why else ''}."


class Ambiguous(InputError):
    """The user must choose: the command line names the flag, and a page shows a control."""

    def __init__(self, message: str, choice: Choice) -> None:
        super().__init__(message, choice.option)
        self.choice = choice

    def __reduce__(self) -> tuple:
        return type(self), (str(self), self.choice)


class Reading:
    """Made by the caller, so that what was learnt about a file outlives an error in it."""

    def __init__(
        self, name: str, given: Mapping[str, object] | None = None, private: bool = False
    ) -> None:
        self.name = "".join(letter for letter in name if letter.isprintable())[-120:] or "The file"
        self.given = {
            option: str(value) for option, value in (given or {}).items() if value not in (None, "")
        }
        self.private = private  # its cells name people, so no message may quote one
        self.choices: dict[str, Choice] = {}
        self.remarks: list[str] = []
        self.first_rows: list[list[str]] = []  # as they stand in the file, unless it is private
        self._aside: dict[str, np.ndarray] = {}

    def choose(
        self,
        option: str,
        label: str,
        choices: Mapping[str, str] | Iterable[str],
        guess: str | None = None,
        why: str = "",
    ) -> str:
        """The user's answer, or else the guess, or else a question. `why` explains the last two."""
        labels = dict(choices) if isinstance(choices, Mapping) else {item: item for item in choices}
        answer = self.given.get(option)
        value = guess if answer is None else _match(answer, labels)
        choice = self.choices[option] = Choice(option, label, labels, value, answer is None, why)
        if value is not None:
            return value
        if answer is None:
            problem = why or f"the {label.lower()} is unclear"
            raise Ambiguous(f"{self.name}: {problem}. It can be {listed(labels)}.", choice)
        near = difflib.get_close_matches(answer[:100], list(labels)[:5000], n=3)
        hint = f"Did you mean {listed(near)}?" if near else f"It can be {listed(labels)}."
        raise Ambiguous(
            f"{self.name}: {quoted(answer)} is not a choice for “{label}”. {hint}", choice
        )

    def note(self, sentence: str) -> None:
        """Say something about the file, once."""
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def set_aside(self, rows: ArrayLike, reason: str) -> None:
        """Record rows that were not used, by their numbers in the file."""
        numbers = np.asarray(rows, dtype=np.int64)
        if numbers.size:
            self._aside[reason] = np.sort(np.append(self._aside.get(reason, numbers[:0]), numbers))

    @property
    def rows_set_aside(self) -> list[str]:
        """A sentence for each reason."""
        return [
            f"Set aside {counted(len(rows), 'row')}: {reason} ({_spans(rows)})."
            for reason, rows in self._aside.items()
        ]

    @property
    def notes(self) -> list[str]:
        """How the file was read, in sentences."""
        decided = [choice.note for choice in self.choices.values() if choice.value is not None]
        return decided + self.rows_set_aside + self.remarks

    def error(
        self,
        problem: str,
        row: int | None = None,
        column: str | None = None,
        value: object = None,
    ) -> InputError:
        """An error that names the file, and the row, column and value if there are any."""
        place = [self.name]
        place += [] if row is None else [f"row {row}"]
        place += [] if column is None else [f"column {quoted(column)}"]
        subject = "" if value is None else "the value " if self.private else f"{quoted(value)} "
        return InputError(f"{', '.join(place)}: {subject}{problem}")


def _match(answer: str, labels: Mapping[str, str]) -> str | None:
    if answer in labels:
        return answer
    wanted = folded(answer)
    found = [value for value in labels if folded(value) == wanted]
    found = found or [value for value, label in labels.items() if folded(label) == wanted]
    return found[0] if wanted and len(found) == 1 else None


def _spans(rows: np.ndarray) -> str:
    breaks = np.flatnonzero(np.diff(rows) > 1)
    firsts, lasts = rows[np.append(0, breaks + 1)], rows[np.append(breaks, -1)]
    spans = [f"{a}" if a == b else f"{a}–{b}" for a, b in zip(firsts[:3], lasts[:3], strict=True)]
    more = " and others" if len(firsts) > 3 else ""
    return f"row{'s' if len(rows) > 1 else ''} {', '.join(spans)}{more}"
