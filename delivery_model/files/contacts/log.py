"""Reading a contact log. Its cells name people, so no message ever quotes one."""

import re
import unicodedata
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.core.wording import counted
from delivery_model.files.contacts.columns import HEADER_WORDS, choose_columns
from delivery_model.files.contacts.times import in_period, read_times
from delivery_model.files.contacts.units import DAY
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import Reading
from delivery_model.files.table import Table, read_table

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
        return bool((self.start % DAY).any())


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


def read_contact_log(data: bytes, reading: Reading) -> Records:
    """The records in a file. `reading` gives the user's corrections, and is told what was done."""
    reading.private = True
    table = read_table(data, reading, HEADER_WORDS)
    columns = choose_columns(table)
    times = read_times(table, columns)
    both = np.concatenate([table[name].to_numpy() for name in (columns.person_a, columns.person_b)])
    codes, ids = person_ids(both)
    one, other = _without_lost_zeros(codes.reshape(2, -1), ids, reading)
    rows, keep = table.cells.index.to_numpy(), np.ones(len(table), bool)
    for reason, unusable in (
        ("no time", np.isnan(times.start)),
        ("a person is missing", (one < 0) | (other < 0)),
        ("the same person on both sides", one == other),
    ):
        reading.set_aside(rows[keep & unusable], reason)
        keep &= ~unusable
    if not keep.any():
        raise reading.error("no row has a time and two different people; check the columns.")
    if times.dated:
        days = (times.start[keep].clip(-1e10) // DAY).astype(np.int64)
        keep[keep] = in_period(days, rows[keep], reading)
    elif reading.given.keys() & {"from", "to"}:
        raise reading.error("it has no dates, so a period cannot be chosen.")
    reading.note(f"Used {counted(int(keep.sum()), 'row')}.")
    for name in table.named(*_TALLIES):
        if name not in astuple(columns):
            reading.note(f"Column {quoted(name)} is not used: a row is one contact, not several.")
    places, present = pd.factorize(np.concatenate([one[keep], other[keep]]), sort=True)
    distance, signal = (
        None if name is None else _measurements(table, name)[keep]
        for name in (columns.distance, columns.signal)
    )
    one, other = places.reshape(2, -1)
    end = None if times.end is None else times.end[keep]
    return Records(one, other, ids[present], times.start[keep], times.dated, end, distance, signal)
