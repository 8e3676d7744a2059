"""Text whose cells are separated by commas, semicolons, tabs, spaces or anything else."""

import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np

from delivery_model.core.memory import claim
from delivery_model.files.grid import Block, Grid, check_line, check_shape, in_blocks, make_grid
from delivery_model.files.reading import Reading

# In order of preference, where two split the lines equally well.
_MARKS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_RARE_MARKS = "~^:"
_SPACED = {"space": (r"[ \t]{2,}|\t", " "), "aligned": (r"[ \t]{2,}", "\t")}
_SEPARATORS = {name: name for name in _MARKS} | {"space": "space", "aligned": "two or more spaces"}
_NAMES = {mark: name for name, mark in _MARKS.items()} | {" ": "space", "\\t": "tab"}
_DECLARED = re.compile(r'"?sep=([^"\n])"?[,;\t]*\n', re.IGNORECASE)
_COMMA_BETWEEN_CELLS = re.compile(r"\D,|,\D|(\d[-/:]|\d [^\W\d]+ |[^\W\d] \d+ )\d+,|,\d+[-/:]")
_SAMPLE_LINES = 200
_SAMPLE = 500_000
_PIECE = 400_000


def read_delimited(text: str, reading: Reading) -> Grid:
    """The cells of a text file."""
    grid = make_grid(split_rows(text, reading)(), reading)
    claim("text", 0)
    return grid


def split_rows(text: str, reading: Reading) -> Callable[[], Iterator[Block]]:
    """A function that goes through the rows of a text file, as often as it is called."""
    check_shape(text.count("\n"), 1, reading)
    claim("text", sys.getsizeof(text))
    check_line(max((end - start for start, end in _spans(text)), default=0) - _PIECE, reading)
    declared = _DECLARED.match(text)
    guess = _NAMES.get(declared[1], declared[1]) if declared else _guess(text)
    if answer := reading.given.get("separator"):
        answer = reading.given["separator"] = _NAMES.get(answer, answer)
    others = {
        mark: mark for mark in (guess, answer) if mark and len(mark) == 1 and mark not in '"\r\n'
    }
    separator = reading.choose("separator", "Separator", _SEPARATORS | others, guess)
    if separator in _SPACED:
        claim("text", 3 * sys.getsizeof(text))
    text, mark = _with_one_mark(text, separator)
    claim("text", (1 + (separator in _SPACED)) * sys.getsizeof(text))
    if '"' in text:
        return lambda: in_blocks(_quoted_rows(text, mark, reading))
    return lambda: _split(text, mark)


def _with_one_mark(text: str, separator: str) -> tuple[str, str]:
    """Runs of spaces become one character, like any other separator."""
    if separator not in _SPACED:
        return text, _MARKS.get(separator, separator)
    run, mark = _SPACED[separator]
    pieces = (re.sub(run, mark, piece).replace(" \n", "\n") for piece in _pieces(text))
    trimmed = (
        piece.replace(f"{mark}\n", "\n").replace(f"\n{mark}", "\n").strip(mark) for piece in pieces
    )
    return "".join(trimmed), mark


def _spans(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE) + 1 or len(text)
        yield start, end
        start = end


def _pieces(text: str) -> Iterator[str]:
    """Whole lines, a few thousand at a time, so that a large file is never held twice."""
    return (text[start:end] for start, end in _spans(text))


def _split(text: str, mark: str) -> Iterator[Block]:
    """Without quotation marks no parser is needed, and this is three times as fast."""
    for piece in _pieces(text):
        lines = piece.removesuffix("\n")
        letters = np.array([f"{lines}\n"]).view(np.uint32)
        ends_row = letters == ord("\n")
        cell_ends = np.flatnonzero(ends_row | (letters == ord(mark)))
        lengths = np.diff(np.flatnonzero(ends_row[cell_ends]), prepend=-1)
        if piece.strip(f"{mark} \n"):
            yield Block(lines.replace("\n", mark).split(mark), lengths)
        else:  # a spreadsheet can save a million rows of nothing but separators
            yield Block([], 0 * lengths)


def _reader(text: str, mark: str) -> Iterator[list[str]]:
    lines = chain.from_iterable(map(io.StringIO, _pieces(text)))
    return csv.reader(lines, delimiter=mark, skipinitialspace=True)


def _quoted_rows(text: str, mark: str, reading: Reading) -> Iterator[list[str]]:
    """A quotation mark left open would swallow the rows after it without a sound."""
    rows = _reader(text, mark)
    problem = "a quotation mark is opened and not closed, or a cell is far too long."
    number = lines = 0
    try:
        for number, row in enumerate(rows, 1):
            before, lines = lines, rows.line_num  # type: ignore[attr-defined]
            if lines > before + 1 and _holds_rows(row, mark, text):
                raise reading.error(problem, number)
            yield row
    except csv.Error:
        raise reading.error(problem, number + 1) from None


def _holds_rows(row: list[str], mark: str, text: str) -> bool:
    """Whether a cell of several lines is really rows of the table, rather than a long note."""
    if row[-1].endswith("\n") and text.endswith(row[-1]) and "\n" in row[-1].strip():
        return True
    inner = [line for cell in row for line in cell.split("\n")[1:]]
    figures = re.compile(rf"(^|{re.escape(mark)})\d[\d./: -]*({re.escape(mark)}|$)")
    return any(line.count(mark) >= max(1, len(row) - 1) and figures.search(line) for line in inner)


def _guess(text: str) -> str:
    lines = [line for line in text[:_SAMPLE].split("\n") if line.strip() and line[0] != "#"]
    sample = "\n".join(lines[:_SAMPLE_LINES]) + "\n"
    scores = {name: _regularity(sample, name) for name in _MARKS}
    best = max(scores, key=scores.__getitem__)
    spaced = {name: _regularity(sample, name) for name in _SPACED}
    spacing = max(spaced, key=spaced.__getitem__)
    commas_in_numbers = best == "comma" and not _COMMA_BETWEEN_CELLS.search(sample)
    if scores[best] and (scores[best] >= spaced[spacing] or _is_on_most_lines(sample, best)):
        return spacing if commas_in_numbers and spaced[spacing] >= scores[best] else best
    rare = {mark: _regularity(sample, mark) for mark in _RARE_MARKS}
    mark = max(rare, key=rare.__getitem__)
    if rare[mark] > max(spaced[spacing], 0.5):
        return mark
    return spacing if spaced[spacing] > 0.5 else best if scores[best] else "comma"


def _is_on_most_lines(sample: str, separator: str) -> bool:
    """Of the lines with figures in them, since titles and notes may outnumber a short table."""
    lines = [line for line in sample.split("\n") if re.search(r"\d", line)]
    return sum(_MARKS[separator] in line for line in lines) > len(lines) / 2


def _regularity(sample: str, separator: str) -> float:
    """The share of lines that split into the commonest number of cells, two or more."""
    try:
        lengths = [len(row) for row in _reader(*_with_one_mark(sample, separator))]
    except csv.Error:
        return 0
    counts = Counter(length for length in lengths if length > 1)
    return max(counts.values()) / len(lengths) if counts else 0
