"""The table reader: a log of a million rows, and how soon a file past a limit is refused."""

import gzip
import time
from collections.abc import Callable

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.files.dates import read_dates
from delivery_model.files.grid import MAX_ROWS
from delivery_model.files.reading import Reading
from delivery_model.files.table import read_table
from delivery_model.files.unpack import MAX_UNPACKED

ROWS = 1_000_000


def log(line: str) -> bytes:
    """Every row has a time of its own, which is the slowest case."""
    times = (np.datetime64("2025-03-03T06:00:00") + np.arange(ROWS)).astype(str).tolist()
    people = np.random.default_rng(1).integers(0, 2000, (2, ROWS)).tolist()
    rows = map(line.format, times, *people)
    return "\n".join([line.format("time", "a", "b"), *rows]).encode()


def read(data: bytes) -> None:
    read_dates(read_table(data, Reading("log")), "time")


def refuse(data: bytes) -> None:
    try:
        read_table(data, Reading("log"))
    except InputError:
        return
    raise RuntimeError("A file past the limits was read")


def show(what: str, work: Callable[[bytes], None], data: bytes, target: str) -> None:
    wall, cpu = time.perf_counter(), time.process_time()
    work(data)
    took = f"{time.perf_counter() - wall:.1f} s ({time.process_time() - cpu:.1f} s of CPU)"
    print(f"{what:<44}{took:<28}target: {target}", flush=True)


def main() -> None:
    show("a million rows, with their times", read, log("{},P{},P{}"), "about 2 s")
    show("the same, in quotation marks", read, log('"{}","P{}","P{}"'), "about 2 s")
    show("refusing too many rows", refuse, b"1,2\n" * (2 * MAX_ROWS), "under 1 s")
    packed = gzip.compress(bytes(MAX_UNPACKED + 1), compresslevel=1)
    show("refusing what unpacks too large", refuse, packed, "under 1 s")


if __name__ == "__main__":
    main()
