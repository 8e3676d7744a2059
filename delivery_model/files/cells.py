"""Telling at a glance what a cell holds."""

import re
from typing import Literal

import pandas as pd

from delivery_model.files.reading import words
from delivery_model.files.spellings import TO_SHAPE, spelling_of

Kind = Literal["empty", "number", "date", "text"]

_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "nan", "nat", "null", "none", "\\n", "missing"}
_MISSING |= {"-", "–", "—", "--", ".", "..", "...", "…", ":", "?", "[x]", "[z]", "no data"}
_TOTALS = {"total", "totals", "subtotal", "sum", "summe", "gesamt", "insgesamt", "totale", "totaal"}
_TOTALS |= {"average", "mean"}
_NUMBER = re.compile(r"(=\"|['(])?[-+−–]?[£$€]?[.,]?\d[\d.,'’\s]*(e[-+]?\d+)?\s?[-%£$€)\"]?", re.I)
_SAMPLE = 200


def is_missing(cell: str) -> bool:
    """Whether a cell stands for no value, in a column of numbers or dates. Elsewhere NA is text."""
    return cell.lower() in _MISSING


def is_total(cell: str) -> bool:
    """Whether a cell labels a sum or mean of other rows or columns."""
    return not _TOTALS.isdisjoint(words(cell[:80]))


def kind_of(cell: str) -> Kind:
    """By its spelling alone: 31/02/2024 is spelt as a date."""
    if cell.isdecimal():
        return "number"
    if is_missing(cell):
        return "empty"
    spelling = spelling_of(cell.translate(TO_SHAPE))
    if spelling and not spelling.bare:
        return "date"
    return "number" if len(cell) < 60 and _NUMBER.fullmatch(cell) else "text"


def sample(cells: pd.Series) -> list[str]:
    """Filled cells from all along a column."""
    spread = cells.iloc[:: max(1, len(cells) // _SAMPLE)].tolist()
    if not any(spread):
        spread = cells[cells != ""].head(_SAMPLE).tolist()
    return [cell for cell in spread if not is_missing(cell)]


def share_of(cells: pd.Series, kind: Kind) -> float:
    """The share of a sample of filled cells that are of this kind."""
    kinds = [kind_of(cell) for cell in sample(cells)]
    return kinds.count(kind) / len(kinds) if kinds else 0.0
