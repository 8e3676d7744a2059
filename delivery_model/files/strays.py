"""Cells that lie far from a table, and would make it take the memory of a vast one."""

import numpy as np

from delivery_model.core.wording import counted
from delivery_model.files.reading import Reading

_ROW_GAP, _COLUMN_GAP = 1000, 20
_FEW, _MANY = 100, 1000  # in between, stray cells may be up to half of all the cells
_HARMLESS_CELLS = 1_000_000


def table_size(by_row: np.ndarray, by_column: np.ndarray) -> tuple[int, int]:
    """The rows and columns to keep, from the number of filled cells in each.

    Only a few cells beyond a wide gap are left out, and only when keeping them would be costly.
    """
    if not by_row.any():
        return 0, 0
    few = np.clip(by_row.sum() // 2, _FEW, _MANY)
    rows, all_rows = _ends(by_row, _ROW_GAP, few)
    columns, all_columns = _ends(by_column, _COLUMN_GAP, few)
    choices = [(all_rows, all_columns), (all_rows, columns), (rows, all_columns), (rows, columns)]
    return next(size for size in choices if size[0] * size[1] <= rows * columns + _HARMLESS_CELLS)


def _ends(counts: np.ndarray, gap: int, few: int) -> tuple[int, int]:
    """Where the cells end without the stray ones, and with them."""
    places = np.flatnonzero(counts)
    beyond = counts.sum() - counts[places].cumsum()
    is_end = np.append(np.diff(places) > gap, True) & (beyond <= few)
    return int(places[is_end.argmax()]) + 1, int(places[-1]) + 1


def note_strays(count: int, row: int, column: int, reading: Reading) -> None:
    """Say what was left out. The first cell's row and column count from 0."""
    letters, column = "", column + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    where = f"{'at' if count == 1 else 'starting at'} {letters}{row + 1}"
    reading.note(f"Left out {counted(count, 'cell')} far from the table, {where}.")
