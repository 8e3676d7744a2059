"""Long contact logs, which are read in pieces."""

from datetime import timedelta

import pytest

from delivery_model.core.errors import InputError
from delivery_model.files import delimited, grid, pieces
from tests.files.contact_logs import MANY, counts, read, written


@pytest.fixture
def in_pieces(monkeypatch):
    """Call it, and from then on even a short log is read a few rows at a time."""

    def start():
        monkeypatch.setattr(delimited, "_PIECE", 400)
        monkeypatch.setattr(grid, "_BLOCK_CELLS", 60)
        for name, value in (("_WHOLE_BYTES", 0), ("_BLOCKS", 2), ("_ONE_IN", 3)):
            monkeypatch.setattr(pieces, name, value)

    return start


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Badge log\n\ntime;a;b;distance", "{at:%d/%m/%Y %T};{a};{b};{a},5"),
        ("time,a,b,remark", '"{at}","{a}","{b}","two\nlines"'),
        ("", "{t} {a} {b}"),
    ],
)
def test_a_log_read_in_pieces_gives_the_same_counts_and_notes(header, row, in_pieces):
    def line(t, a, b, at):  # from 10 March, so that only the last rows show the order of dates
        return row.format(t=t, a=a, b=b, at=at - timedelta(3))

    data = written(header, line, [*MANY[:150], (MANY[150][0], 7, 7), *MANY[150:]])
    whole, notes = read(data)
    in_pieces()
    log, said = read(data)
    assert (counts(log), log.first_date, said) == (counts(whole), whole.first_date, notes)
    assert "the same person on both sides (row 15" in said


def test_a_fault_in_a_later_piece_is_named_by_its_row_in_the_file(in_pieces):
    in_pieces()
    data = written("time,a,b", lambda t, a, b, at: f"{at},{a},{b}", MANY)
    with pytest.raises(InputError, match=f"row {len(MANY) + 2}, column 'time'"):
        read(data + b"\n2024-03-32 09:00:00,1,2")
