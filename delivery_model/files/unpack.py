"""The limits on a file's size, and opening zipped and gzipped files within them."""

import gzip
import io
import lzma
import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from delivery_model.core.errors import Cancelled, InputError
from delivery_model.core.memory import MEGABYTE, claim
from delivery_model.files.grid import check_line, check_shape
from delivery_model.files.reading import Reading

MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED = 250 * MEGABYTE

ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_GZIP = b"\x1f\x8b"
_EMPTY_ZIP = b"PK\x05\x06"
_MAX_LAYERS = 3
_TABLES = {".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods", ".gz", ".zip"}
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError, ValueError)

_Opener = Callable[[], IO[bytes] | gzip.GzipFile]


def read_bytes(path: str | Path) -> bytes:
    """A file's content. Of a file past the limit, no more is read than proves it."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    _check_size(data, Reading(str(path)))
    return data


def is_workbook(data: bytes) -> bool:
    """By its first bytes, whatever its name says. Other zip files are unpacked before this."""
    return data.startswith((ZIP, OLD_EXCEL))


def unpack(data: bytes, reading: Reading) -> bytes:
    """The text or workbook inside any layers of packing."""
    _check_size(data, reading)
    given = len(data)
    for _ in range(_MAX_LAYERS + 1):
        with opening_archive(reading):
            if data.startswith(_GZIP):
                opener: _Opener = partial(_gunzip, data)
            elif data.startswith((ZIP, _EMPTY_ZIP)) and not _is_document(data):
                opener = _member(data, reading)
            else:
                if not data.startswith((ZIP, OLD_EXCEL)):
                    claim("text", len(data) * _copies_to_decode(data))
                return data
            size = _size_within_limits(opener, reading)
            claim("unpacked", size + len(data) - given)
            data = _contents(opener, size)
    raise reading.error("it is packed too many times over. Unpack it first.")


def check_unpacked(size: int, reading: Reading) -> None:
    """Refuse what unpacks to more than the limit."""
    if size > MAX_UNPACKED:
        raise reading.error(
            f"it unpacks to more than the limit of {MAX_UNPACKED // MEGABYTE} MB. "
            "Keep only the rows and columns that you need."
        )


@contextmanager
def opening_archive(reading: Reading) -> Iterator[None]:
    """Turn the many ways in which an archive can fail into one clear error."""
    try:
        yield
    except (InputError, Cancelled):
        raise
    except NotImplementedError:
        raise reading.error("it is packed by an unusual method. Unpack it first.") from None
    except RuntimeError:
        raise reading.error("it is protected by a password. Save a copy without one.") from None
    except _DAMAGE:
        raise reading.error("it is damaged or cut short. Save or download it again.") from None


def _check_size(data: bytes, reading: Reading) -> None:
    if len(data) > MAX_BYTES:
        raise reading.error(
            f"it is larger than the limit of {MAX_BYTES // MEGABYTE} MB. "
            "Zip it, or keep only the rows and columns that you need."
        )


def _is_document(data: bytes) -> bool:
    """Workbooks are zip files too."""
    names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    return "[Content_Types].xml" in names or "mimetype" in names


def _gunzip(data: bytes) -> gzip.GzipFile:
    return gzip.GzipFile(fileobj=io.BytesIO(data))


def _size_within_limits(opener: _Opener, reading: Reading) -> int:
    """Look through what is packed without keeping it, so that a refusal costs no memory."""
    size = lines = unbroken = cells = 0
    with opener() as file:
        while piece := file.read(MEGABYTE):
            if not size:
                is_text = not piece.startswith((ZIP, OLD_EXCEL, _GZIP))
            size += len(piece)
            check_unpacked(size, reading)
            if is_text:
                breaks = piece.count(b"\n") or piece.count(b"\r")
                lines, unbroken = lines + breaks, 0 if breaks else unbroken + len(piece)
                cells += max(map(piece.count, b",;|\t")) or len(piece.split())
                check_line(unbroken // 4, reading)  # a character can take four bytes
                check_shape(lines, 1, reading, cells)
    return size


def _contents(opener: _Opener, size: int) -> bytes:
    """In pieces, since reading it at one go would hold it twice."""
    contents = io.BytesIO(bytes(size))
    with opener() as file:
        shutil.copyfileobj(file, contents, MEGABYTE)
    return contents.getvalue()


def _copies_to_decode(data: bytes) -> int:
    """Two strings may be held at once, and one wide character widens all the others."""
    if data.isascii():
        return 1 + (b"\r" in data or b"\x00" in data)
    return 8 if b"\xf0" in data else 4


def _member(data: bytes, reading: Reading) -> _Opener:
    archive = zipfile.ZipFile(io.BytesIO(data))
    names = [name for name in archive.namelist() if not _is_clutter(name)]
    if not names:
        raise reading.error("the zip file is empty.")
    tables = [name for name in names if _could_be_table(name)] or names
    if len(tables) == 1:
        name = reading.choose("member", "File in the zip", names, tables[0])
    else:
        name = reading.choose("member", "File in the zip", names, why="it holds several files")
    check_unpacked(archive.getinfo(name).file_size, reading)
    return partial(archive.open, name)


def _is_clutter(name: str) -> bool:
    return name.endswith("/") or "__MACOSX" in name or PurePosixPath(name).name.startswith(".")


def _could_be_table(name: str) -> bool:
    path = PurePosixPath(name.lower())
    return path.suffix in _TABLES and path.stem not in ("readme", "license", "licence")
