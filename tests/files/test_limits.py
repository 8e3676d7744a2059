"""Small files that would take gigabytes. `benchmarks.memory` measures what these only count."""

import gzip
import io
import re
import zipfile
from pathlib import Path

import pytest

from delivery_model.core.errors import Cancelled, InputError
from delivery_model.core.memory import MEGABYTE, granted_by
from delivery_model.files import grid, unpack
from delivery_model.files.reading import Reading
from delivery_model.files.table import read_table

FIXTURES = Path(__file__).parent / "fixtures"
ROWS = [["town", "n"], ["Leeds", 1], ["York", 2]]
ODS_END = (
    b'<table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>'
)
ODS_CELL = b'<table:table-cell office:value-type="string"><text:p>x</text:p></table:table-cell>'


def read(data, megabytes=16):
    def grant(size):
        assert size < megabytes * MEGABYTE

    with granted_by(grant):
        return read_table(data, Reading("f"))


def edited(book, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return packed.getvalue()


def with_cells(workbook, *places, sheet="Data"):
    def edit(book):
        for place in places:
            book[sheet][place] = "x"

    return workbook(edit, Cover=[["Report"]], Data=ROWS)


@pytest.mark.parametrize(
    ("places", "words"),
    [
        (["XFD1048576"], "1 cell far from the table, at XFD1048576"),
        (["B1000000"], "1 cell far from the table, at B1000000"),
        (["XFD2", "A900000", "C900000"], "2 cells far from the table, starting at A900000"),
    ],
)
def test_stray_cells_are_left_out_and_named(workbook, places, words):
    table = read(with_cells(workbook, *places))
    assert table["town"].tolist() == ["Leeds", "York"]
    assert table.reading.remarks == [f"Left out {words}."]


def test_a_stray_cell_on_another_sheet_costs_nothing_and_is_not_mentioned(workbook):
    table = read(with_cells(workbook, "XFD1048576", sheet="Cover"))
    assert (len(table), table.reading.remarks) == (2, [])


def test_a_far_row_that_costs_little_is_kept(workbook):
    data = workbook(Data=[*ROWS, *[[]] * 5000, ["Hull", 3]])
    assert read(data)["town"].tolist() == ["Leeds", "York", "Hull"]


def test_a_second_table_is_never_taken_for_stray_cells(workbook):
    far = [f"XFD{row}" for row in range(1_000_000, 1_000_200)]
    with pytest.raises(InputError, match="limit of 40,000,000 cells"):
        read(with_cells(workbook, *far))


def test_cells_that_do_not_state_their_places_are_followed(workbook):
    data = edited(
        with_cells(workbook, "A1000000", "B1000000"), lambda xml: re.sub(rb'<c r="\w+"', b"<c", xml)
    )
    assert read(data).reading.remarks == [
        "Left out 2 cells far from the table, starting at A1000000."
    ]


def test_a_stray_cell_in_the_other_formats():
    far = (
        b'<table:table-cell table:number-columns-repeated="27"/>%b</table:table-row></table:table>'
    )
    ods = (FIXTURES / "cover-and-notes.ods").read_bytes()
    for place, data in {
        "AB1048576": edited(ods, lambda xml: xml.replace(ODS_END, far % ODS_CELL)),
        "IV65536": (FIXTURES / "stray-cell.xls").read_bytes(),
        "AB100004": b"town,n\nLeeds,1\nYork,2\n" + b"\n" * 100_000 + b"," * 27 + b"x\n",
    }.items():
        table = read(data)
        assert len(table) == 2
        assert table.reading.remarks == [f"Left out 1 cell far from the table, at {place}."]


def test_empty_columns_and_rows_take_no_room():
    data = b"".join(line + b"," * 5000 + b"\n" for line in [b"n,m", b"1,2", *[b""] * 400])
    assert read(data).cells.to_numpy().tolist() == [["1", "2"]]


def test_one_text_in_many_cells_counts_each_time(workbook, monkeypatch):
    monkeypatch.setattr(unpack, "MAX_UNPACKED", MEGABYTE)
    ods = (FIXTURES / "cover-and-notes.ods").read_bytes()
    repeated = ODS_CELL.replace(b" ", b' table:number-columns-repeated="900" ').replace(
        b">x<", b">%b<" % (b"x" * 2000)
    )
    for data in (
        workbook(Data=[["x" * 30_000]] * 40),
        edited(
            ods,
            lambda xml: xml.replace(
                b"<text:p>007</text:p></table:table-cell>", b"</table:table-cell>" + repeated
            ),
        ),
    ):
        with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
            read(data)


def test_an_old_workbooks_texts_are_counted_across_its_records(monkeypatch):
    monkeypatch.setattr(unpack, "MAX_UNPACKED", 5000)
    with pytest.raises(InputError, match="unpacks to more"):
        read((FIXTURES / "stray-cell.xls").read_bytes())


@pytest.mark.parametrize(
    ("unit", "cause"),
    [(b",", "columns"), (b" ", "columns"), (b",,,,,,,,,\n", "cells"), (b"1 1 1 1 1\n", "cells")],
)
def test_a_packed_file_past_the_limits_is_refused_before_it_is_held(unit, cause, monkeypatch):
    monkeypatch.setattr(grid, "MAX_CELLS", MEGABYTE if cause == "cells" else grid.MAX_CELLS)
    with pytest.raises(InputError, match=cause):
        read(gzip.compress(unit * (12 * MEGABYTE // len(unit)), 1), megabytes=1)


def test_an_endless_line_is_refused_before_it_is_split():
    with pytest.raises(InputError, match="a line is longer"):
        read(b"a," * 2 * MEGABYTE)


def test_a_reading_can_be_cancelled_at_a_claim(workbook):
    def cancel(size):
        raise Cancelled

    for data in (b"a,b\n1,2\n", gzip.compress(b"a,b\n1,2\n"), workbook(Data=ROWS)):
        with granted_by(cancel), pytest.raises(Cancelled):
            read_table(data, Reading("f"))
