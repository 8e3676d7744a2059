"""The record of how a file was read: what was chosen, what was set aside, and why.

A reader settles a column or a meaning alone only if the file shows it. Anything else is a question
for the user. Where no file could say, as with a code page, a stated default is marked as assumed.
"""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.core.wording import counted

NONE = "none"  # the choice of no column, or no header
AND = "\n"  # between the parts of an answer that has several
HIDDEN = "•••"  # in place of a cell that could name a person

_LISTED = 16  # choices or rows named in one message


def words(name: str) -> list[str]:
    """A name's words, without case or accents: "newCases_7d" gives new, cases, 7, d."""
    letters = unicodedata.normalize("NFKD", name)
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).casefold())


def folded(name: str) -> str:
    """A name without case, accents, spaces or punctuation, for comparing."""
    return "".join(words(name))


def plain(value: str) -> str:
    """A cell without the differences that typing makes: case, spacing, accents' form, a stop."""
    return " ".join(unicodedata.normalize("NFKC", value).casefold().split()).rstrip(".")


def any_of(pattern: str) -> str:
    """A pattern of whole words, for `says`. Most are never needed, so none is compiled yet."""
    return rf"\b({unicodedata.normalize('NFKD', pattern)})\b"


def says(pattern: str, name: str) -> bool:
    """Whether any of a name's words match."""
    return bool(re.search(pattern, " ".join(words(name))))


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
    assumed: bool = False  # a default that the file does not bear out, so the user should look
    several: bool = False  # more than one can be chosen

    @property
    def chosen(self) -> str:
        """The value in words."""
        return " + ".join(self.choices[value] for value in (self.value or "").split(AND))

    @property
    def note(self) -> str:
        """The decision as a sentence."""
        why = f"{'assumed: ' * self.assumed}{self.why}" if self.guessed else "as you chose"
        return f"{self.label}: {self.chosen}{f' ({why})' if why else ''}."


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
        self.first_rows = pd.DataFrame()  # by row number, and by heading once those are known
        self.roles: dict[str, str] = {}  # what each column in use was taken for
        self.personal: set[str] = set()  # the columns that were found to hold people
        self.harmless: set[str] = set()  # those that were found to hold nothing about anyone
        self.is_settled = False  # choices stand, while the rest of a long file is read
        self._aside: dict[str, np.ndarray] = {}

    def choose(
        self,
        option: str,
        label: str,
        choices: Mapping[str, str] | Iterable[str],
        guess: str | None = None,
        why: str = "",
        *,
        assumed: bool = False,
        several: bool = False,
    ) -> str:
        """The user's answer, or else the guess, or else a question. `why` explains the last two."""
        if self.is_settled and option in self.choices and (made := self.choices[option].value):
            return made
        labels = dict(choices) if isinstance(choices, Mapping) else {item: item for item in choices}
        answer = self.given.get(option)
        value = guess if answer is None else _match(answer, labels)
        if several and answer and value is None:
            parts = [_match(part, labels) for part in answer.split(AND if AND in answer else "+")]
            value = AND.join(dict.fromkeys(filter(None, parts))) if all(parts) else None
        guessed = answer is None
        choice = Choice(option, label, labels, value, guessed, why, assumed and guessed, several)
        self.choices[option] = choice
        if value is not None:
            return value
        hint = (
            f"It can be {listed(labels)}{', or several together' * (several and len(labels) > 1)}."
        )
        if answer is None:
            problem = why or f"the {label.lower()} is unclear"
            raise Ambiguous(f"{self.name}: {problem}. {hint}", choice)
        answer = next((part for part in answer.split(AND) if not _match(part, labels)), answer)
        near = difflib.get_close_matches(answer[:100], list(labels)[:5000], n=3)
        hint = f"Did you mean {listed(near)}?" if near else hint
        raise Ambiguous(
            f"{self.name}: {quoted(answer)} is not a choice for “{label}”. {hint}", choice
        )

    def note(self, sentence: str) -> None:
        """Say something about the file, once."""
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def hide_all_but_harmless(self) -> None:
        """Forget every other cell of the first rows."""
        top = self.first_rows
        hidden = {name: top[name].where(top[name] == "", HIDDEN) for name in top.columns}
        self.first_rows = pd.DataFrame(hidden | {name: top[name] for name in self.harmless})

    def set_aside(self, rows: ArrayLike, reason: str) -> None:
        """Record rows that were not used, by their numbers in the file."""
        numbers = np.asarray(rows, dtype=np.int64)
        if numbers.size:
            self._aside[reason] = np.union1d(self._aside.get(reason, numbers[:0]), numbers)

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

    def aside(self, **given: str) -> "Reading":
        """For a look at the file that must leave no mark. `given` fills in for the user."""
        other = Reading(self.name, given | self.given, self.private)
        other.choices = dict(self.choices)
        return other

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
    if answer in labels or AND in answer:
        return answer if answer in labels else None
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
