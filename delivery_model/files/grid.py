"""A file's cells as trimmed text, before anything is known of its header."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from delivery_model.core.memory import claim, make_room
from delivery_model.files.reading import Reading
from delivery_model.files.strays import note_strays, table_size

MAX_ROWS = 5_000_000
MAX_CELLS = 40_000_000
MAX_COLUMNS = 16_384

_ROOM_FOR_TITLES = 100  # a header, titles and notes do not count against the limit on rows
_BLOCK_CELLS = 50_000
_MAX_LINE = 2_000_000
# The most that a reader takes in making sense of a grid. `benchmarks.memory` checks these.
_ROW_BYTES, _CELL_BYTES, _TEXT_COPIES = 72, 24, 2


class Block(NamedTuple):
    """Some rows, with their cells end to end."""

    cells: list[str]
    lengths: np.ndarray


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows of cells, all of one width."""

    cells: np.ndarray
    is_filled: np.ndarray
    lengths: np.ndarray  # how many cells each row had before it was padded
    numbers: np.ndarray  # each row's, as a spreadsheet would number it


def visible(text: str) -> str:
    """Without the marks of no width that come along with text copied from a web page."""
    for mark in "\ufeff\u200b\u200e\u200f\u2060":
        text = text.replace(mark, "")
    return text


def check_shape(rows: int, columns: int, reading: Reading, cells: int | None = None) -> None:
    """Refuse a table that is too long or too wide. Unless `cells` is given, its rows are full."""
    for size, limit, unit in (
        (rows - _ROOM_FOR_TITLES, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns if cells is None else cells, MAX_CELLS, "cells"),
    ):
        if size > limit:
            raise reading.error(
                f"it has more than the limit of {limit:,} {unit}. "
                "Keep only the rows and columns that you need."
            )


def check_line(length: int, reading: Reading) -> None:
    """Refuse a line of text that would take too much memory to split."""
    if length > _MAX_LINE:
        raise reading.error(
            f"a line is longer than the limit of {_MAX_LINE:,} characters, so it has too many "
            "columns or is no table."
        )


class _Part(NamedTuple):
    """The filled cells of a block."""

    top: int
    lengths: np.ndarray
    is_filled: np.ndarray  # of all its cells, end to end
    cells: np.ndarray

    @property
    def is_solid(self) -> bool:
        """Whether its rows are full and of one length, as in most of a long table."""
        return 0 < len(self.cells) == len(self.lengths) * int(self.lengths.max())

    def counts(self) -> tuple[np.ndarray, np.ndarray]:
        """The filled cells in each row, and in each column."""
        if self.is_solid:
            return self.lengths, np.full(self.lengths[0], len(self.lengths))
        rows, columns = self.places()
        return np.bincount(rows, minlength=len(self.lengths)), np.bincount(columns)

    def places(self) -> tuple[np.ndarray, np.ndarray]:
        """Each filled cell's row within the block, and its column."""
        rows = np.repeat(np.arange(len(self.lengths)), self.lengths)[self.is_filled]
        return rows, np.flatnonzero(self.is_filled) - (self.lengths.cumsum() - self.lengths)[rows]


def make_grid(blocks: Iterable[Block], reading: Reading, skipped: int = 0) -> Grid:
    """Gather rows of any lengths. Empty cells cost little until the table's size is known.

    `skipped` rows of the file lie between the first block and the second.
    """
    parts, by_row = [], [np.zeros(0, np.int16)]
    by_column = np.zeros(MAX_COLUMNS, np.int64)
    top = cells = filled = text = 0
    for block in blocks:
        cells += int(block.lengths.sum())
        check_shape(top + len(block.lengths), block.lengths.max(), reading, cells)
        part, size = _filled(block, top)
        parts.append(part)
        in_rows, in_columns = part.counts()
        by_row.append(in_rows.astype(np.int16))
        by_column[: len(in_columns)] += in_columns
        top, filled, text = top + len(block.lengths), filled + len(part.cells), text + size
        claim("table", text + cells + _CELL_BYTES * (top + filled))
    height, width = table_size(np.concatenate(by_row), by_column)
    lengths = np.concatenate([by_row[0], *(part.lengths for part in parts)])[:height]
    width = max(width, min(2, int(lengths.max(initial=0))))  # one column reads as unsplit lines
    check_shape(height, width, reading)
    claim("table", text * _TEXT_COPIES + height * (_ROW_BYTES + width * _CELL_BYTES))
    numbers = np.arange(1, top + 1, dtype=np.int32)
    numbers[len(parts[0].lengths) if parts else 0 :] += skipped
    grid, is_filled = _laid_out(parts, (height, width), numbers, reading)
    if cells > _BLOCK_CELLS:
        make_room()
    return Grid(grid, is_filled, lengths, numbers[:height].copy())


def _filled(block: Block, top: int) -> tuple[_Part, int]:
    """With the bytes of their text. Equal cells come to share one string, which saves the most."""
    codes, distinct = pd.factorize(np.fromiter(block.cells, object, len(block.cells)))
    shared = np.fromiter(map(str.strip, distinct), object, len(distinct))
    is_filled = shared.astype(bool)[codes]
    size = sum(map(str.__sizeof__, shared)) + 8 * len(shared)
    return _Part(top, block.lengths.astype(np.int32), is_filled, shared[codes[is_filled]]), size


def _laid_out(
    parts: list[_Part], shape: tuple[int, int], numbers: np.ndarray, reading: Reading
) -> tuple[np.ndarray, np.ndarray]:
    """The cells, and which are filled. They lie in memory by column, as they will be read."""
    grid, is_filled = np.empty(shape, object, "F"), np.zeros(shape, bool, "F")
    grid.fill("")
    strays: list[tuple[int, int]] = []
    while parts:
        part = parts.pop()
        area = np.s_[part.top : part.top + len(part.lengths), : part.lengths[0]]
        if part.is_solid and grid[area].size == len(part.cells):
            grid[area], is_filled[area] = part.cells.reshape(len(part.lengths), -1), True
            continue
        rows, columns = part.places()
        rows += part.top
        inside = (rows < shape[0]) & (columns < shape[1])
        places = (columns * shape[0] + rows)[inside]
        grid.ravel("F")[places] = part.cells[inside]
        is_filled.ravel("F")[places] = True
        strays += zip((numbers[rows[~inside]] - 1).tolist(), columns[~inside].tolist(), strict=True)
    if strays:
        note_strays(len(strays), *min(strays), reading)
    return grid, is_filled


def in_blocks(rows: Iterable[Sequence[str]]) -> Iterator[Block]:
    """Rows, gathered for `make_grid`."""
    cells: list[str] = []
    lengths: list[int] = []
    for row in rows:
        cells.extend(row)
        lengths.append(len(row))
        if max(len(cells), len(lengths)) >= _BLOCK_CELLS:
            yield Block(cells, np.array(lengths))
            cells, lengths = [], []
    if lengths:
        yield Block(cells, np.array(lengths))
