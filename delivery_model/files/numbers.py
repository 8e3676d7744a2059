"""Columns of numbers, with decimal points or commas, and thousands marks."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.files.cells import is_missing, sample, share_of

if TYPE_CHECKING:
    from delivery_model.files.table import Table

DECIMALS = {"point": "point, as in 1,234.5", "comma": "comma, as in 1.234,5"}

_GRAMMAR = (
    r"[-+]?(([1-9]\d{0,2}(G\d{3})+|[1-9]\d?(G\d\d)+G\d{3}|\d+)(D\d*)?|D\d+)([eE][-+]?\d{1,3})?"
)
_VALID = {
    "point": re.compile(_GRAMMAR.replace("G", "[, ]").replace("D", r"\."), re.ASCII),
    "comma": re.compile(_GRAMMAR.replace("G", "[. ]").replace("D", ","), re.ASCII),
}
_TO_PYTHON = {"point": str.maketrans("", "", ", "), "comma": str.maketrans(",", ".", ". ")}
_PLAIN_MARKS = str.maketrans("−–'’\xa0\u202f\u2009", "--     ")
_EVIDENCE = 2000  # marked values looked at
_OTHER_COLUMNS = 50


def number_share(cells: pd.Series) -> float:
    """The share of a sample of filled cells that are spelt like numbers."""
    return share_of(cells, "number")


def read_numbers(
    table: "Table", column: str, strict: bool = True, whole: bool = False
) -> pd.Series:
    """A column as numbers, with NaN where it is empty or marked as missing.

    If not `strict`, other text also gives NaN. `whole` says that counts are expected, which helps
    to tell what 1,234 means.
    """
    cells = table[column]
    codes, distinct = pd.factorize(cells.to_numpy())
    texts = distinct.tolist()
    if re.fullmatch(r"[0-9]*", "".join(texts)):
        values = np.array([text or "nan" for text in texts], dtype=float)
    else:
        texts = _plain(texts)
        decimal = _choose_decimal(texts, table, column, whole)
        valid, marks = _VALID[decimal].fullmatch, _TO_PYTHON[decimal]
        values = np.array([t.translate(marks) if valid(t) else "nan" for t in texts], dtype=float)
    values[np.isinf(values)] = np.nan
    for code in np.flatnonzero(np.isnan(values)).tolist() if strict else []:
        if not is_missing(distinct[code]):
            row = cells.index[int(np.argmax(codes == code))]
            raise table.reading.error(_problem(texts[code]), row, column, distinct[code])
    return pd.Series(values[codes], index=cells.index)


def _plain(texts: list[str]) -> list[str]:
    """Undo what spreadsheets and accountants do: '12, ="12", (12) and 12-."""
    joined = "\0".join(texts)
    if not re.search(r"[^\d.,\0]", joined):
        return texts
    joined = re.sub(r"(?<![^\0])(?:'|=\"([^\0\"]*)\")", r"\1", joined).translate(_PLAIN_MARKS)
    negative = r"(?<![^\0])(?:\(([\d., ]+)\)|(\d[\d., ]*)-)(?![^\0])"
    return re.sub(negative, r"-\1\2", joined).split("\0")


def _problem(text: str) -> str:
    if any(valid.fullmatch(text) for valid in _VALID.values()):
        return "does not fit the decimal mark that the column is read with."
    return "is not a number. Correct it, or leave the cell empty."


def _evident(texts: Iterable[str]) -> str | None:
    """The decimal mark, if some values can be read with only one of the two."""
    votes = sum(
        bool(_VALID["point"].fullmatch(text)) - bool(_VALID["comma"].fullmatch(text))
        for text in texts
    )
    return "point" if votes > 0 else "comma" if votes < 0 else None


def _choose_decimal(texts: list[str], table: "Table", column: str, whole: bool) -> str:
    marked = [text for text in texts if "," in text or "." in text][:_EVIDENCE]
    marked = [text for text in marked if any(valid.fullmatch(text) for valid in _VALID.values())]
    if not marked:
        return "point"
    guess, why = _evident(marked), ""
    if guess is None:
        others = [name for name in table.columns[:_OTHER_COLUMNS] if name != column]
        guess = _evident(text for name in others for text in _plain(sample(table[name])))
        why = "as in the other columns"
    if guess is None:
        guess, why = _likely_decimal(texts, marked, table, whole)
    if guess is None:
        value = "a value" if table.reading.private else quoted(marked[0])
        why = f"{value} in column {quoted(column)} could have a decimal mark or a thousands mark"
    return table.reading.choose("decimal", "Decimal mark", DECIMALS, guess, why)


def _likely_decimal(
    texts: list[str], marked: list[str], table: "Table", whole: bool
) -> tuple[str | None, str]:
    """For a column in which every mark has exactly three digits after it."""
    as_thousands = "point" if "," in marked[0] else "comma"
    has_hundreds = any(len(text) == 3 and text.isdecimal() for text in texts)
    has_first_thousands = any(len(text) == 5 for text in marked)
    if whole and has_hundreds and has_first_thousands:
        return as_thousands, "the counts run from hundreds into thousands"
    separator = table.reading.choices.get("separator")
    between_cells = separator.value if separator else None
    if whole and (between_cells == "semicolon") == (as_thousands == "comma"):
        return as_thousands, "counts are whole numbers"
    if not whole and between_cells == "comma" and as_thousands == "comma":
        return "point", "as is usual where commas separate the cells"
    return None, ""
