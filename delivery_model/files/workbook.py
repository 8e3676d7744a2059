"""Excel and OpenDocument workbooks."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from itertools import islice

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from delivery_model.core.errors import Cancelled, InputError
from delivery_model.core.memory import claim
from delivery_model.files.grid import Grid, in_blocks, make_grid, visible
from delivery_model.files.reading import Reading, words
from delivery_model.files.strays import note_strays
from delivery_model.files.survey import binary, zipped
from delivery_model.files.unpack import ZIP

_NOT_DATA = {"cover", "notes", "readme", "contents", "about", "instructions", "metadata", "info"}
_SAMPLE_ROWS = 100
_FEW_ROWS = 5


def read_workbook(data: bytes, reading: Reading) -> Grid:
    """The cells of the sheet that holds the table."""
    with _opening_workbook(reading):
        data, surveyed = (zipped if data.startswith(ZIP) else binary).survey(data, reading)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet = _choose_sheet(book, reading)
        found = surveyed.get(book.sheet_names.index(sheet.name))
        if found and len(found.strays):
            row, column, height, width, _ = found.strays.T
            note_strays(int(height @ width), int(row[0]), int(column[0]), reading)
        return make_grid(in_blocks(_rows(sheet)), reading)


@contextmanager
def _opening_workbook(reading: Reading) -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise reading.error("it is protected by a password. Save a copy without one.") from None
    except BaseException:  # a panic in calamine's Rust code is not an Exception
        raise reading.error(
            "it is damaged, protected or not a workbook. Save it again as CSV or Excel."
        ) from None


def _choose_sheet(book: CalamineWorkbook, reading: Reading) -> CalamineSheet:
    names = book.sheet_names
    if len(names) == 1 or "sheet" in reading.given:
        return book.get_sheet_by_name(reading.choose("sheet", "Sheet", names, names[0]))
    best: tuple = ()
    likely: list[str] = []
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        rank = _rank(sheet, about.visible == SheetVisibleEnum.Visible)
        if rank > best:
            best, likely, chosen = rank, [], sheet
        if rank == best:
            likely.append(about.name)
    if len(likely) > 1 and best[0]:
        reading.choose("sheet", "Sheet", names, why="several sheets hold a table")
    reading.choose("sheet", "Sheet", names, likely[0], "it looks most like data")
    return chosen


def _rank(sheet: CalamineSheet, visible: bool) -> tuple[bool, ...]:
    """Covers and notes have few rows that are two cells wide, and few figures."""
    rows = [] if sheet.start is None else islice(sheet.iter_rows(), _SAMPLE_ROWS)
    wide = [row for row in rows if sum(cell != "" for cell in row) > 1]
    figures = sum(any(_text(cell)[:1].isdigit() for cell in row) for row in wide)
    named_as_data = _NOT_DATA.isdisjoint(words(sheet.name))
    return (
        bool(wide),
        len(wide) > 1,
        visible,
        named_as_data,
        figures > len(wide) / 2,
        figures >= _FEW_ROWS,
    )


def _rows(sheet: CalamineSheet) -> Iterator[list[str]]:
    """From the sheet's first row and its first column that has anything in it."""
    if sheet.start is None:
        return
    top, left = sheet.start
    # A region or date that is merged down several rows belongs to each of them.
    merges: dict[int, list[tuple[int, int]]] = {}
    for (first, column), (last, last_column) in sheet.merged_cell_ranges or []:
        if column == last_column and 0 <= column - left < sheet.width:
            merges.setdefault(first, []).append((column - left, last))
    labels: list[tuple[int, int, str | date]] = []
    for number, row in enumerate(sheet.iter_rows()):
        if labels := [label for label in labels if label[1] >= number]:
            for column, _, value in labels:
                row[column] = value
        for column, last in merges.get(number, ()):
            if isinstance(cell := row[column], str | date):
                labels.append((column, last, cell))
        yield [_text(cell) if cell != "" else "" for cell in row] if number >= top else []
    claim("workbook", 0)


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return visible(cell).replace("\x00", "")
    if isinstance(cell, float):
        text = str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
        # A true number must not read as if its point could be a thousands mark.
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)
