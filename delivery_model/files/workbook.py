"""Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from itertools import chain, islice, repeat

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from delivery_model.core.errors import InputError
from delivery_model.files.grid import MAX_CELLS, Grid, in_blocks, make_grid, visible
from delivery_model.files.reading import Reading, words
from delivery_model.files.unpack import MAX_UNPACKED, ZIP, check_unpacked, opening_archive

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = rb'<(?:\w+:)?c [^>]*?\br="%s"[^>]*(?<!/)>'
_COLUMN, _ROW = (re.compile(_FILLED_CELL % part) for part in (rb"([A-Z]+)\d+", rb"[A-Z]+(\d{1,9})"))
_NOT_DATA = {"cover", "notes", "readme", "contents", "about", "instructions", "metadata", "info"}
_SAMPLE_ROWS = 100
_FEW_ROWS = 5


def is_workbook(data: bytes) -> bool:
    """By its first bytes, whatever its name says. Other zip files are unpacked before this."""
    return data.startswith((ZIP, _OLD_EXCEL))


def read_workbook(data: bytes, reading: Reading) -> Grid:
    """The cells of the sheet that holds the table."""
    if data.startswith(ZIP):
        _check_parts(data, reading)
    with _opening_workbook(reading):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet = _choose_sheet(book, reading)
        return make_grid(in_blocks(_rows(sheet)), reading)


@contextmanager
def _opening_workbook(reading: Reading) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise reading.error("it is protected by a password. Save a copy without one.") from None
    except BaseException:  # a panic in calamine's Rust code is not an Exception
        raise reading.error(
            "it is damaged, protected or not a workbook. Save it again as CSV or Excel."
        ) from None


def _check_parts(data: bytes, reading: Reading) -> None:
    """Calamine fills a sheet's whole rectangle, so one far-off cell could exhaust the memory."""
    with opening_archive(reading):
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_unpacked(sum(part.file_size for part in archive.infolist()), reading)
        if "xl/workbook.bin" in archive.namelist():
            raise reading.error("it is a binary workbook. Save it as .xlsx or CSV.")
        for part in archive.infolist():
            with archive.open(part) as file:
                content = file.read(MAX_UNPACKED)
            column = max(set(_COLUMN.findall(content)), key=_column_number, default=b"")
            row = max(map(int, _ROW.findall(content)), default=0)
            if _column_number(column) * row > MAX_CELLS:
                raise reading.error(
                    f"a sheet reaches column {column[:4].decode()} and row {row:,}, past the "
                    f"limit of {MAX_CELLS:,} cells. Delete any stray cells far from the table."
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters[:8])))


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
    if sheet.start is None:
        return iter(())
    top, left = sheet.start
    rows = sheet.to_python()
    # A region or date that is merged down several rows belongs to each of them.
    for (first, column), (last, last_column) in sheet.merged_cell_ranges or []:
        if column == last_column and first >= top and 0 <= column - left < sheet.width:
            merged = rows[first - top : last - top + 1]
            for row in merged[1:]:
                if isinstance(merged[0][column - left], str | date):
                    row[column - left] = merged[0][column - left]
    return chain(repeat([], top), ([_text(cell) for cell in row] for row in rows))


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
