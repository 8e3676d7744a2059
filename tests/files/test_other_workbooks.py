"""The fixtures are one made-up workbook, saved by LibreOffice in each format."""

from pathlib import Path

import pytest

from delivery_model.core.errors import InputError
from delivery_model.files.reading import Reading
from delivery_model.files.table import read_table

pytestmark = pytest.mark.parametrize("kind", ["xls", "ods"])


def saved_as(kind):
    return (Path(__file__).parent / "fixtures" / f"cover-and-notes.{kind}").read_bytes()


def test_the_table_is_found_behind_its_cover_title_and_notes(kind):
    table = read_table(saved_as(kind), Reading("book"))
    assert table.columns == ["Date", "Seen", "Id", "Cases"]
    assert table.cells.T.to_dict("list") == {
        4: ["2024-03-25", "2024-03-25 08:30:20", "007", "1200"],
        6: ["2024-03-26", "2024-03-26 23:59:40", "Köln", "12.5"],
    }


def test_half_a_workbook_is_refused(kind):
    data = saved_as(kind)
    with pytest.raises(InputError, match="damaged"):
        read_table(data[: len(data) // 2], Reading("book"))
