"""Excel's old .xls format: a stream of records inside a compound file."""

import io
import struct
from collections.abc import Iterator
from itertools import dropwhile, islice, takewhile
from typing import NamedTuple

import olefile

from delivery_model.core.memory import claim
from delivery_model.files.grid import check_shape
from delivery_model.files.reading import Reading
from delivery_model.files.survey.sheet import Sheet, Spot, measure
from delivery_model.files.unpack import check_unpacked

_START, _END, _PASSWORD, _SIZE = 0x809, 0x0A, 0x2F, 0x200
_SHARED_TEXTS, _CONTINUE, _SHARED_CELL, _ROW_OF_NUMBERS, _RESULT = 0xFC, 0x3C, 0xFD, 0xBD, 0x207
_CELLS = {0x06, 0xD6, 0x203, 0x204, 0x205, 0x27E, _SHARED_CELL, _ROW_OF_NUMBERS}
_IGNORED = b"\xff\x7f"  # a kind of record that means nothing


class _Record(NamedTuple):
    offset: int
    kind: int
    body: bytes


def survey(data: bytes, reading: Reading) -> tuple[bytes, dict[int, Sheet]]:
    """The workbook without its stray cells, and its sheets by their places in it."""
    claim("workbook", 5 * len(data))
    file = io.BytesIO(data)
    compound = olefile.OleFileIO(file)
    name = next(filter(compound.exists, ("Workbook", "Book")), None)
    if name is None:  # calamine will say whether it is protected or no workbook
        return data, {}
    stream = bytearray(compound.openstream(name).read())
    records = _records(stream)
    opening = list(_section(records))
    if any(record.kind == _PASSWORD for record in opening):
        return data, {}
    lengths, repeated = _text_lengths(opening), 0
    sizes, results = [], {}

    def spots() -> Iterator[Spot]:
        nonlocal repeated
        cell = 0
        for offset, kind, body in _section(records):
            if kind == _SIZE:
                sizes.append(offset)
            elif kind == _RESULT:  # a formula's text is in a record after it
                results[cell] = offset
            elif kind in _CELLS:
                if (
                    kind == _SHARED_CELL
                    and (text := int.from_bytes(body[6:10], "little")) in lengths
                ):
                    repeated += lengths[text]
                row, column = struct.unpack_from("<HH", body)
                cell = offset
                yield row, column, 1, len(body) // 6 - 1 if kind == _ROW_OF_NUMBERS else 1, offset

    sheets = dict(enumerate(measure(spots(), reading) for r in records if r.kind == _START))
    check_shape(0, 0, reading, cells=sum(sheet.cells for sheet in sheets.values()))
    check_unpacked(repeated, reading)
    if strays := [offset for sheet in sheets.values() for offset in sheet.strays[:, -1].tolist()]:
        for offset in (*sizes, *strays, *(results[cell] for cell in strays if cell in results)):
            stream[offset : offset + 2] = _IGNORED
        compound.write_stream(name, bytes(stream))
        data = file.getvalue()
    claim("workbook", 4 * len(data) + 2 * repeated + sum(s.memory for s in sheets.values()))
    return data, sheets


def _records(stream: bytearray) -> Iterator[_Record]:
    offset = 0
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        yield _Record(offset, kind, bytes(stream[offset + 4 : offset + 4 + size]))
        offset += 4 + size


def _section(records: Iterator[_Record]) -> Iterator[_Record]:
    """The records up to the end of a sheet, less those of any chart that is drawn on it."""
    for record in records:
        if record.kind == _END:
            return
        if record.kind == _START and record.offset:
            next((inner for inner in records if inner.kind == _END), None)
        else:
            yield record


def _text_lengths(opening: list[_Record]) -> dict[int, int]:
    """The characters in each shared text. A text may run on from one record into the next."""
    rest = dropwhile(lambda record: record.kind != _SHARED_TEXTS, opening)
    bodies = [record.body[8:] for record in islice(rest, 1)]
    bodies += [record.body for record in takewhile(lambda record: record.kind == _CONTINUE, rest)]
    lengths: dict[int, int] = {}
    letters = extra = 0  # still to pass, of the text in hand
    for body in bodies:
        claim("shared text", 150 * len(lengths))
        width, at = (1 + (body[0] & 1), 1) if letters else (1, 0)
        while True:
            passed = min(letters, (len(body) - at) // width)
            letters, at = letters - passed, at + passed * width
            passed = 0 if letters else min(extra, len(body) - at)
            extra, at = extra - passed, at + passed
            if letters or at + 3 > len(body):
                break
            letters, flags = struct.unpack_from("<HB", body, at)
            lengths[len(lengths)], width, at = letters, 1 + (flags & 1), at + 3
            for flag, size, each in ((8, 2, 4), (4, 4, 1)):  # formatting, and phonetic guides
                if flags & flag:
                    extra += each * int.from_bytes(body[at : at + size], "little")
                    at += size
    return lengths
