"""Reading a contact log. Its cells name people, so no message ever quotes one."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from delivery_model.core.memory import claim, make_room
from delivery_model.core.settings import quoted
from delivery_model.core.wording import counted
from delivery_model.files.contacts.columns import HEADER_WORDS, Columns, choose_columns
from delivery_model.files.contacts.times import are_dated, in_period, read_times
from delivery_model.files.contacts.units import DAY, choose_unit, whole
from delivery_model.files.numbers import read_numbers
from delivery_model.files.pieces import read_in_pieces
from delivery_model.files.reading import Reading
from delivery_model.files.table import Table

TEMPLATE = """time,person_a,person_b,distance_m
2024-01-08 08:02:00,B001,B002,1.2
2024-01-08 08:02:20,B001,B002,0.9
2024-01-08 12:31:40,B002,B003,1.4
2024-01-09 09:15:00,B001,B003,0.8
2024-01-09 13:05:20,B003,B004,1.1
2024-01-10 10:47:00,B002,B004,1.5
"""

# What devices write when they saw nobody, or a stranger. "NA" could be someone's initials.
_NOBODY = {"", "-", "-1", "-2", "?", "n/a", "#n/a", "null", "none", "nan", "unknown"}
_TALLIES = ("count", "contacts", "contact count", "number of contacts", "encounters", "weight")
_ID_BYTES, _COUNTING_BYTES = 400, 142  # for each id and each row. `benchmarks.memory` checks these


@dataclass(frozen=True, eq=False, repr=False)
class Records:
    """A log's usable rows. People are numbered by their place in `ids`."""

    one: np.ndarray
    other: np.ndarray
    ids: np.ndarray
    start: np.ndarray  # seconds
    dated: bool
    end: np.ndarray | None = None
    distance: np.ndarray | None = None
    signal: np.ndarray | None = None

    @cached_property
    def timed(self) -> bool:
        """Whether the log gives times of day, and not just days."""
        return bool(self.start[0] % DAY or (self.start % DAY).any())


def person_ids(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's place among the sorted ids, or -1 for nobody; and those ids.

    Case and spacing make no second person, nor does a spreadsheet's turning 12 into 12.0.
    """
    codes, typed = pd.factorize(cells)
    plain = (" ".join(unicodedata.normalize("NFKC", cell).casefold().split()) for cell in typed)
    plain = (re.sub(r"^'|(?<=\d)[.,]0$", "", name) for name in plain)
    known = np.array([None if name in _NOBODY else name for name in plain], object)
    places, ids = pd.factorize(known, sort=True)
    return places[codes], ids


def _without_lost_zeros(pairs: np.ndarray, ids: np.ndarray, reading: Reading) -> np.ndarray:
    """A spreadsheet turns 007 into 7 in some cells only. They are two people only if they meet."""
    bare = np.array([name.lstrip("0") if name.isdecimal() else name for name in ids], object)
    _, firsts, same = np.unique(bare, return_index=True, return_inverse=True)
    if len(firsts) == len(ids):
        return pairs
    joined = np.append(firsts[same], -1)[pairs]
    if ((joined[0] == joined[1]) & (pairs[0] != pairs[1])).any():
        return pairs
    reading.note("Ids that differ only in their leading zeros are taken to be one person.")
    return joined


def _measurements(table: Table, column: str) -> np.ndarray:
    """Numbers, even if each is followed by one same unit, as in "1.2 m". NaN where unknown."""
    cells = table[column]
    unit = re.search(r"(?<=\d) ?[A-Za-z]+$", next(filter(None, cells), ""))
    if unit:
        bare = cells.map({cell: cell.removesuffix(unit[0]) for cell in cells.unique()})
        table = table.with_column(column, bare)
    return read_numbers(table, column, strict=False).to_numpy()


def _values(table: Table, columns: Columns, unit: float | None) -> dict[str, np.ndarray]:
    """Each row's number, times and measurements, under their names in `Records`."""
    measured = {"distance": columns.distance, "signal": columns.signal}
    found = {key: _measurements(table, name) for key, name in measured.items() if name}
    return found | read_times(table, columns, unit) | {"row": table.cells.index.to_numpy()}


def _numbered(cells: pd.Series, known: dict[str, int]) -> np.ndarray:
    """Each cell's number in `known`, which gains those that are new."""
    codes, distinct = pd.factorize(cells.to_numpy(), size_hint=1024)  # few people, many rows
    return np.array([known.setdefault(cell, len(known)) for cell in distinct], np.int32)[codes]


def _gathered(
    pieces: Iterable[Table], columns: Columns, unit: float | None
) -> tuple[dict[str, np.ndarray], np.ndarray, np.ndarray]:
    """The values of all the pieces, their two rows of people as numbers, and those people's ids."""
    parts: list[dict[str, np.ndarray]] = []
    pairs, typed, rows = [], dict[str, int](), 0
    for piece in filter(len, pieces):
        if parts:  # a piece's own claim covers it only until the next is read
            claim("records", rows * 16 * (len(parts[0]) + 1) + len(typed) * _ID_BYTES)
        parts.append(_values(piece, columns, unit))
        pairs.append([_numbered(piece[it], typed) for it in (columns.person_a, columns.person_b)])
        rows += len(piece)
    values = {key: np.concatenate([part.pop(key) for part in parts]) for key in list(parts[0])}
    places, ids = person_ids(np.array(list(typed), object))
    return values, places[np.hstack(pairs)], ids


def read_contact_log(data: bytes, reading: Reading) -> Records:
    """The records in a file. `reading` gives the user's corrections, and is told what was done."""
    reading.private = True
    table, pieces = read_in_pieces(data, reading, HEADER_WORDS)
    columns = choose_columns(table)
    unit = choose_unit(table, columns.time, [columns.person_a, columns.person_b])
    if pieces:
        _values(table, columns, unit)  # so that date order and decimal marks suit the whole log
        reading.is_settled = True
    values, pairs, ids = _gathered(pieces or [table], columns, unit)
    reading.is_settled = False
    unused = [name for name in table.named(*_TALLIES) if name not in astuple(columns)]
    del table, pieces
    rows, start = values.pop("row"), values["start"]
    claim("text", 0)
    claim("records", len(ids) * _ID_BYTES)
    claim("table", len(rows) * (_COUNTING_BYTES + 8 * len(values)))
    make_room()
    dated = are_dated(start, rows, columns.time, unit, reading)
    one, other = _without_lost_zeros(pairs, ids, reading)
    keep = np.ones(len(rows), bool)
    for reason, unusable in (
        ("no time", np.isnan(start)),
        ("a person is missing", (one < 0) | (other < 0)),
        ("the same person on both sides", one == other),
    ):
        reading.set_aside(rows[keep & unusable], reason)
        keep &= ~unusable
    if not keep.any():
        raise reading.error("no row has a time and two different people; check the columns.")
    if dated:
        days = whole(start[keep].clip(-1e10), DAY).astype(np.int64)
        keep[keep] = in_period(days, rows[keep], reading)
    elif reading.given.keys() & {"from", "to"}:
        raise reading.error("it has no dates, so a period cannot be chosen.")
    reading.note(f"Used {counted(int(keep.sum()), 'row')}.")
    for name in unused:
        reading.note(f"Column {quoted(name)} is not used: a row is one contact, not several.")
    one, other = one[keep], other[keep]
    present = np.zeros(len(ids), bool)
    present[one] = present[other] = True
    places = present.cumsum(dtype=np.int32) - 1
    kept = {key: values.pop(key)[keep] for key in list(values)}
    return Records(places[one], places[other], ids[present], dated=dated, **kept)
