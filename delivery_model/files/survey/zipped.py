"""The two formats that are XML in a zip file: Excel's .xlsx and OpenDocument."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from pathlib import PurePosixPath
from xml.etree import ElementTree

from delivery_model.core.memory import claim
from delivery_model.files.grid import MAX_CELLS, check_shape
from delivery_model.files.reading import Reading
from delivery_model.files.survey.sheet import Sheet, Spot, measure
from delivery_model.files.unpack import check_unpacked, opening_archive

_XLSX_TAG = re.compile(
    rb"""<(?:\w+:)?(?:(row)|c)(?=[\s/>])(?:[^<>]*?\sr\s*=\s*["']([A-Za-z]{0,6})(\d{1,9}))?([^<>]*)>"""
    rb"(?:\s*<(?:\w+:)?v>(\d{1,9})<)?"
)
_LETTERS, _NUMBER = re.compile(rb'<c r="([A-Z]+)'), re.compile(rb'<c r="[A-Z]+(\d+)')
_UNUSUAL_CELL = re.compile(rb'c(?<=[<:]c)[\s/>](?<!<c (?=r="[A-Z]{1,3}\d{1,7}"))')
_SHARED_TEXT = re.compile(rb"<(?:\w+:)?si[\s/>]|\Z")
_ODS_SHEET = re.compile(rb"<table:table[\s>]|\Z")
_ODS_TAG = re.compile(rb"<table:(?:(table-row)|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated\s*=\s*["'](\d{1,18})""")
_ELEMENT = re.compile(rb"<[^<>]*/>|<([\w:-]+).*?</\1\s*>", re.DOTALL)
_PIECE = 2**20
_INDEX_BYTES = 2**20  # far more than a list of sheets takes


def survey(data: bytes, reading: Reading) -> tuple[bytes, dict[int, Sheet]]:
    """The workbook without its stray cells, and its sheets by their places in it."""
    with opening_archive(reading):
        archive = zipfile.ZipFile(io.BytesIO(data))
        size = sum(part.file_size for part in archive.infolist())
        check_unpacked(size, reading)
        claim("workbook", 2 * len(data) + 2 * size)
        parts = {
            part.filename: archive.open(part).read(part.file_size) for part in archive.filelist
        }
    if "xl/workbook.bin" in parts:
        raise reading.error("it is a binary workbook. Save it as .xlsx or CSV.")
    is_xlsx = any(b"sheetData" in xml for name, xml in parts.items() if name != "content.xml")
    found, text = (_xlsx if is_xlsx else _ods)(parts, reading)
    check_unpacked(text, reading)
    for name, sheet in reversed(found.values()):
        parts[name] = _without(parts[name], sheet.strays[:, -1].tolist())
    sheets = {place: sheet for place, (_, sheet) in found.items()}
    if any(len(sheet.strays) for sheet in sheets.values()):
        data = _zipped(parts)
    loads = sorted(sheet.memory for sheet in sheets.values())
    # Of an .xlsx, only the best sheet so far and the next are loaded at once.
    claim("workbook", 2 * len(data) + 2 * text + sum(loads[-2:] if is_xlsx else loads))
    return data, sheets


_Found = tuple[dict[int, tuple[str, Sheet]], int]  # each sheet and its part; the bytes of text


def _xlsx(parts: dict[str, bytes], reading: Reading) -> _Found:
    shared = b"".join(xml for name, xml in parts.items() if "sharedstrings" in name.lower())
    claim("shared text", 40 * shared.count(b"si"))
    lengths = [b - a for a, b in pairwise(tag.start() for tag in _SHARED_TEXT.finditer(shared))]
    repeated = 0  # calamine copies a shared text into every cell that uses it

    def spots(xml: bytes) -> Iterator[Spot]:
        nonlocal repeated
        row = column = -1
        for tag in _XLSX_TAG.finditer(xml):
            is_row, letters, number, rest, value = tag.groups()
            if is_row:
                row, column = max(int(number) - 1, 0) if number else row + 1, -1
                continue
            column = _column(letters) if letters else column + 1
            if not rest.endswith(b"/"):
                if value and b't="s"' in tag[0] and int(value) < len(lengths):
                    repeated += lengths[int(value)]
                yield max(int(number) - 1 if number else row, 0), column, 1, 1, tag.start()

    def sheet(xml: bytes) -> Sheet:
        nonlocal repeated
        most = max(lengths, default=0) * xml.count(b't="s"')
        if most < len(xml) / 2 and (full := _full_sheet(xml)):
            repeated += most
            return full
        return measure(spots(xml), reading)

    places = _sheet_places(parts)
    found = {
        places.get(name, ~index): (name, sheet(xml))
        for index, (name, xml) in enumerate(parts.items())
        if b"sheetData" in xml
    }
    return found, max(repeated, len(shared))


def _full_sheet(xml: bytes) -> Sheet | None:
    """Nearly every large sheet fills its rectangle, which is four times as quick to prove."""
    if _UNUSUAL_CELL.search(xml):
        return None
    cells = rows = columns = start = 0
    while start < len(xml):
        end = xml.find(b"</row>", start + _PIECE) + 1 or len(xml)
        letters = _LETTERS.findall(xml, start, end)
        cells += len(letters)
        columns = max([columns, *(_column(name) + 1 for name in set(letters))])
        rows = max([rows, *map(int, set(_NUMBER.findall(xml, start, end)))])
        start = end
    is_full = rows * columns <= min(2 * cells, MAX_CELLS)
    return Sheet(rows * columns, cells) if is_full else None


@lru_cache(maxsize=1024)
def _column(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(reversed(letters.upper()))) - 1


def _sheet_places(parts: dict[str, bytes]) -> dict[str, int]:
    """Each sheet's place among the tabs, by the name of its part."""
    try:
        book, links = (
            ElementTree.fromstring(parts.get(name, b"")[:_INDEX_BYTES])
            for name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
        )
    except ElementTree.ParseError:  # calamine may yet make sense of it
        return {}
    targets = {link.get("Id"): str(PurePosixPath("/xl", link.get("Target", ""))) for link in links}
    return {
        targets.get(value, "")[1:]: place
        for place, sheet in enumerate(book.iterfind(".//{*}sheet"))
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _ods(parts: dict[str, bytes], reading: Reading) -> _Found:
    xml = parts["content.xml"]
    repeated = 0  # calamine copies a cell's text as often as the cell repeats

    def spots(start: int, end: int) -> Iterator[Spot]:
        nonlocal repeated
        row = column = height = 0
        for tag in _ODS_TAG.finditer(xml, start, end):
            repeats = _ODS_REPEATS.search(tag[2])
            times = max(int(repeats[1]), 1) if repeats else 1
            if tag[1]:
                row, column, height = row + height, 0, times
                continue
            if b"value" in tag[2] or b"formula" in tag[2]:
                if not tag[2].endswith(b"/"):
                    repeated += (xml.find(b"table-cell", tag.end()) - tag.end()) * height * times
                yield row, column, height, times, tag.start()
            column += times

    bounds = pairwise(tag.start() for tag in _ODS_SHEET.finditer(xml))
    found = {n: ("content.xml", measure(spots(*bound), reading)) for n, bound in enumerate(bounds)}
    check_shape(0, 0, reading, cells=sum(sheet.cells for _, sheet in found.values()))
    return found, repeated


def _without(xml: bytes, offsets: list[int]) -> bytes:
    """Less the elements that start at these offsets."""
    pieces, start, view = [], 0, memoryview(xml)
    for offset in offsets:
        if element := _ELEMENT.match(xml, offset):
            pieces.append(view[start:offset])
            start = element.end()
    return b"".join([*pieces, view[start:]]) if pieces else xml


def _zipped(parts: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()
