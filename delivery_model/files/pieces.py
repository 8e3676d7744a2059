"""Reading a long text file a piece at a time, since its cells take ten times its size."""

from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from itertools import islice

import pandas as pd

from delivery_model.core.memory import claim
from delivery_model.files.delimited import split_rows
from delivery_model.files.encoding import decode
from delivery_model.files.grid import Block, make_grid
from delivery_model.files.reading import Reading
from delivery_model.files.table import Table, find_table, read_grid
from delivery_model.files.unpack import MAX_BYTES, is_workbook, unpack

_WHOLE_BYTES = MAX_BYTES  # up to this, one piece is quicker and fits
_BLOCKS = 16  # in a piece
_ONE_IN = 25  # rows, in the sample


def read_in_pieces(
    data: bytes, reading: Reading, header_words: Container[str]
) -> tuple[Table, Iterator[Table] | None]:
    """Rows from all along the table, from which to settle how it is read; then all of it.

    A short file comes whole, with no pieces.
    """
    data = unpack(data, reading)
    if len(data) <= _WHOLE_BYTES or is_workbook(data):
        return find_table(read_grid(data, reading), reading, header_words), None
    text = decode(data, reading)
    del data
    claim("unpacked", 0)
    blocks = split_rows(text, reading)
    pieces = _pieces(blocks, reading, header_words)
    some = [replace(piece, cells=piece.cells[::_ONE_IN].copy()) for piece in pieces]
    sample = replace(some[0], cells=pd.concat([piece.cells for piece in some], join="inner"))
    return sample, _pieces(blocks, reading, header_words)


def _pieces(
    blocks: Callable[[], Iterator[Block]], reading: Reading, header_words: Container[str]
) -> Iterator[Table]:
    """Each is read under the file's first block, so that all find the same header and columns."""
    rest = blocks()
    top, skipped = next(rest), 0
    first = find_table(make_grid([top], reading), reading, header_words)
    yield first
    while batch := list(islice(rest, _BLOCKS)):
        piece = find_table(make_grid([top, *batch], reading, skipped), reading, header_words)
        if not piece.has_header and piece.columns != first.columns:
            problem = "from here on it has more columns. Give it a row of headings."
            raise reading.error(problem, len(top.lengths) + skipped + 1)
        skipped += sum(len(block.lengths) for block in batch)
        yield piece.keep(piece.cells.index > len(top.lengths))
