"""A file's cells as trimmed text, before anything is known of its header."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from delivery_model.files.reading import Reading

MAX_ROWS = 5_000_000
MAX_CELLS = 40_000_000
MAX_COLUMNS = 16_384

_ROOM_FOR_TITLES = 100  # a header, titles and notes do not count against the limit on rows
_BLOCK_CELLS = 50_000


class Block(NamedTuple):
    """Some rows, with their cells end to end."""

    cells: list[str]
    lengths: list[int]


@dataclass(frozen=True, eq=False)
class Grid:
    """Row `i` of `cells` is row `i + 1` of the file, as a spreadsheet would number it."""

    cells: np.ndarray
    lengths: np.ndarray  # how many cells each row had before it was padded


def visible(text: str) -> str:
    """Without the marks of no width that come along with text copied from a web page."""
    for mark in "\ufeff\u200b\u200e\u200f\u2060":
        text = text.replace(mark, "")
    return text


def check_shape(rows: int, columns: int, reading: Reading) -> None:
    """Refuse a table that is too long or too wide."""
    for size, limit, unit in (
        (rows - _ROOM_FOR_TITLES, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if size > limit:
            raise reading.error(
                f"it has more than the limit of {limit:,} {unit}. "
                "Keep only the rows and columns that you need."
            )


def make_grid(blocks: Iterable[Block], reading: Reading) -> Grid:
    """Gather rows of any lengths."""
    lengths: list[int] = []
    parts = [np.empty(0, dtype=object)]
    width = 0
    for block in blocks:
        lengths += block.lengths
        width = max(width, max(block.lengths))
        check_shape(len(lengths), width, reading)
        parts.append(_trimmed(block.cells))
    counts, flat = np.array(lengths, dtype=np.int64), np.concatenate(parts)
    if len(flat) == len(counts) * width:
        return Grid(flat.reshape(len(counts), width), counts)
    cells = np.full((len(counts), width), "", dtype=object)
    cells[np.arange(width) < counts[:, None]] = flat
    return Grid(cells, counts)


def in_blocks(rows: Iterable[Sequence[str]]) -> Iterator[Block]:
    """Rows, gathered for `make_grid`."""
    block = Block([], [])
    for row in rows:
        block.cells.extend(row)
        block.lengths.append(len(row))
        if len(block.cells) >= _BLOCK_CELLS:
            yield block
            block = Block([], [])
    if block.lengths:
        yield block


def _trimmed(cells: list[str]) -> np.ndarray:
    """Equal cells come to share one string, which saves most of a long log's memory."""
    trimmed = list(map(str.strip, cells))
    shared: dict[str, str] = {}
    return np.fromiter(map(shared.setdefault, trimmed, trimmed), object, len(cells))
