"""The one table reader: bytes in, a table of text out, with a record of how it was read."""

import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from delivery_model.files.delimited import read_delimited
from delivery_model.files.encoding import decode
from delivery_model.files.grid import Grid
from delivery_model.files.layout import find_extras, find_header, find_pattern
from delivery_model.files.reading import AND, NONE, Reading, folded
from delivery_model.files.unpack import is_workbook, unpack

_FIRST_ROWS = 5


@dataclass(frozen=True, eq=False)
class Table:
    """Trimmed text, "" where a cell is empty, indexed by each row's number in the file."""

    cells: pd.DataFrame
    has_header: bool
    reading: Reading
    overfull: tuple[int, ...] = ()  # rows set aside for having more cells than the header
    title: str = ""  # the text above the header
    notes: dict[int, list[str]] = field(default_factory=dict)  # by row, the cells that are filled

    @property
    def columns(self) -> list[str]:
        """Their names, all different. A column without one is "Column 3", by its place."""
        return self.cells.columns.tolist()

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, column: str) -> pd.Series:
        return self.cells[column]

    def named(self, *names: str) -> list[str]:
        """The columns with these names, in this order, whatever their case and punctuation."""
        own = {column: folded(column) for column in self.columns}
        wanted = dict.fromkeys(map(folded, names))
        return [column for name in wanted for column in own if own[column] == name]

    @property
    def context(self) -> str:
        """All the text around the table: its sheet's name, its title and its notes."""
        sheet = self.reading.choices.get("sheet")
        notes = [cell for cells in self.notes.values() for cell in cells]
        return " ".join(filter(None, [sheet.value if sheet else "", self.title, *notes]))

    def choose(
        self,
        option: str,
        role: str,
        likely: Sequence[str],
        among: Iterable[str],
        doubt: str = "",
        *,
        assumed: bool = False,
        several: bool = False,
    ) -> str:
        """The column for a role: the user's, or the only `likely` one. Otherwise `doubt` is asked.

        If `assumed`, `doubt` says what the one likely column rests on. `among` may offer NONE.
        """
        guess = likely[0] if len(likely) == 1 else None
        offered = dict.fromkeys([*(name for item in likely for name in item.split(AND)), *among])
        chosen = self.reading.choose(
            option,
            f"{role} column",
            list(offered),
            guess,
            doubt if assumed or not guess else "",
            assumed=assumed,
            several=several,
        )
        self.reading.roles |= {name: role for name in chosen.split(AND) if name != NONE}
        return chosen

    def with_column(self, name: str, cells: pd.Series) -> "Table":
        """With a column added or replaced."""
        frame = self.cells.copy(deep=False)
        frame[name] = cells.astype(object)
        return replace(self, cells=frame)

    def keep(self, mask: ArrayLike, reason: str | None = None) -> "Table":
        """Only the marked rows. With a reason, the others are recorded as set aside."""
        kept = np.asarray(mask, dtype=bool)
        if reason:
            self.reading.set_aside(self.cells.index[~kept], reason)
        return replace(self, cells=self.cells[kept])


def read_table(
    data: bytes,
    reading: Reading,
    header_words: Container[str] = (),
    strict: bool = True,
    widest_note: int | None = None,
) -> Table:
    """Read CSV and its kin or a workbook, packed or not, or raise an InputError that says why not.

    `header_words` are names that columns are likely to have. They settle which row is the header
    where the cells do not, as in a table that is all text. If not `strict`, a row with too many
    cells is set aside rather than refused. A note fills at most `widest_note` cells.
    """
    grid = read_grid(unpack(data, reading), reading)
    return find_table(grid, reading, header_words, strict, widest_note)


def find_table(
    grid: Grid,
    reading: Reading,
    header_words: Container[str],
    strict: bool = True,
    widest_note: int | None = None,
) -> Table:
    """The table in a grid, as for `read_table`."""
    numbers = grid.numbers
    top = grid.cells[:_FIRST_ROWS].copy()
    reading.first_rows = pd.DataFrame(top, range(1, len(top) + 1), _distinct([""] * top.shape[1]))
    written = grid.is_filled
    filled = written.sum(axis=1)
    if not filled.any():
        raise reading.error("it is empty.")
    pattern = find_pattern(grid.cells, filled)
    header = find_header(grid.cells, filled, pattern, header_words, reading)
    is_data = filled > 0
    is_data[: 0 if header is None else header + 1] = False
    extras = find_extras(grid.cells, filled, pattern, header)
    if widest_note:
        extras["a note"] = extras["a note"][filled[extras["a note"]] <= widest_note]
    for reason, rows in extras.items():
        reading.set_aside(numbers[rows], reason)
        is_data[rows] = False
    rows = np.flatnonzero(is_data)
    if not len(rows):
        raise reading.error("it has no rows of data.")
    names, overfull = [""] * written.shape[1], rows[:0]
    if header is not None:
        names, overfull = _names_and_overfull(grid, header, rows)
        if len(overfull) and (strict or len(overfull) == len(rows)):
            raise reading.error(
                f"it has {grid.lengths[overfull[0]]} cells, but the header in row {header + 1} has "
                f"{grid.lengths[header]}. Put quotation marks round any value that holds the "
                "separator.",
                numbers[overfull[0]],
            )
        reading.set_aside(numbers[overfull], "more cells than the header")
        rows = np.setdiff1d(rows, overfull, assume_unique=True)
    has_data = written.T.take(rows, axis=1).any(axis=1)
    used = np.flatnonzero(has_data | np.array(names, dtype=object).astype(bool))
    columns = _distinct([" ".join(names[place].split()) for place in used])
    body = grid.cells[rows[0] : rows[-1] + 1]
    if body.shape != (len(rows), len(used)):  # or else a tidy table needs no copy
        body = grid.cells.T[np.ix_(used, rows)].T
    cells = pd.DataFrame(body, numbers[rows], columns, dtype=object, copy=False)
    reading.first_rows = cells.head(_FIRST_ROWS).copy()
    title = " ".join(filter(None, grid.cells[extras["above the header"]].ravel()))
    notes = {int(numbers[n]): list(filter(None, grid.cells[n])) for n in extras["a note"]}
    return Table(
        cells, header is not None, reading, tuple(numbers[overfull].tolist()), title, notes
    )


def read_grid(data: bytes, reading: Reading) -> Grid:
    """The cells of a workbook or a text file that has been unpacked."""
    if is_workbook(data):
        from delivery_model.files.workbook import read_workbook  # text need not wait for it

        grid = read_workbook(data, reading)
    else:
        grid = read_delimited(decode(data, reading), reading)
    if grid.cells.shape[1] != 1 or not all(re.search("[,;]", line) for line in grid.cells[:2, 0]):
        return grid
    # A spreadsheet that expected another separator puts each whole line in one cell.
    return read_delimited("\n".join(grid.cells[:, 0]), reading)


def _names_and_overfull(grid: Grid, header: int, rows: np.ndarray) -> tuple[list[str], np.ndarray]:
    """The header's names, and the rows whose cells cannot be trusted to lie under them."""
    names, length = grid.cells[header].tolist(), grid.lengths[header]
    overfull = rows[grid.is_filled[rows, length:].any(axis=1)]
    counts_rows = grid.cells[rows[:3], 0].tolist() == ["1", "2", "3"]
    if len(overfull) and counts_rows and (grid.lengths[rows] == length + 1).all():
        return ["", *names[:-1]], rows[:0]  # R puts no name over its row numbers
    return names, overfull


def _distinct(names: list[str]) -> list[str]:
    found: dict[str, None] = {}
    for place, name in enumerate(names, 1):
        name = name or f"Column {place}"
        while name in found:
            name = f"{name} (column {place})"
        found[name] = None
    return list(found)
