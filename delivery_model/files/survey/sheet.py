"""The places of one sheet's filled cells, whatever the format."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, islice

import numpy as np

from delivery_model.core.memory import claim
from delivery_model.files.grid import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, check_shape
from delivery_model.files.reading import Reading
from delivery_model.files.strays import table_size

# A filled cell's row and column from 0, the rows and columns it repeats over, and its byte offset.
Spot = tuple[int, int, int, int, int]

_BATCH = 100_000
_SURVEY_BYTES = 60  # for each spot, with the arrays that are worked out from it
_CALAMINE_BYTES = 32  # for each cell of the rectangle
_LOADING_BYTES = 60  # for each filled cell, which calamine lists before it fills the rectangle


@dataclass(frozen=True)
class Sheet:
    cells: int  # in the rectangle that is left, filled or not
    filled: int
    strays: np.ndarray = field(default_factory=lambda: np.zeros((0, 5), int))  # a `Spot` a row

    @property
    def memory(self) -> int:
        """The bytes that calamine takes to load it, apart from its text."""
        return self.cells * _CALAMINE_BYTES + self.filled * _LOADING_BYTES


def measure(spots: Iterable[Spot], reading: Reading) -> Sheet:
    """Find a sheet's stray cells, and refuse it if it is too large even without them."""
    numbers, flat = array("i"), chain.from_iterable(spots)
    while batch := list(islice(flat, 5 * _BATCH)):
        claim("survey", (len(numbers) + len(batch)) / 5 * _SURVEY_BYTES)
        numbers.extend(batch if max(batch) < 2**30 else (min(n, 2**30 - 1) for n in batch))
    found = np.frombuffer(numbers, np.intc).reshape(-1, 5)
    row, column, height, width, _ = found.T
    rows, columns = table_size(
        _counts(row, height, width, 2 * MAX_ROWS), _counts(column, width, height, 2 * MAX_COLUMNS)
    )
    is_stray = (row >= rows) | (column >= columns)
    kept = ~is_stray
    rows, columns = (int(end[kept].max(initial=0)) for end in (row + height, column + width))
    columns -= int(column[kept].min(initial=columns))
    check_shape(rows, columns, reading)
    filled = min(int(height[kept].astype(float) @ width[kept]), MAX_CELLS)
    claim("survey", 0)
    return Sheet((rows - int(row[kept].min(initial=rows))) * columns, filled, found[is_stray])


def _counts(first: np.ndarray, length: np.ndarray, across: np.ndarray, most: int) -> np.ndarray:
    """The filled cells in each row, or in each column. Places past `most` count as that one."""
    first = np.minimum(first, most)
    ends = np.bincount(np.minimum(first + length, most + 1), across)
    return (np.bincount(first, across, len(ends)) - ends).cumsum()
