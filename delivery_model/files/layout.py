"""Finding the table among titles, blank rows and footnotes."""

import re
from collections import Counter
from collections.abc import Collection, Container
from dataclasses import dataclass

import numpy as np

from delivery_model.files.cells import Kind, is_total, kind_of
from delivery_model.files.reading import Reading, folded

_SAMPLE_ROWS = 200
_SAMPLE_COLUMNS = 40
_OFFERED_ROWS = 30
_FOOT_ROWS = 100
_NOTE = re.compile(r"[#*†(\[]|//|[^\W\d]+:|\D*[^\W\d]{2}\W+[^\W\d]{2}")
_UNIT = re.compile(r"[#(\[].*|:?-{2,}:?|[-=+]{3,}|")


@dataclass(frozen=True)
class Pattern:
    """What a row of the table looks like."""

    kinds: dict[int, Kind]  # of the columns that hold numbers or dates
    filled: int  # how many cells a row usually fills

    def fit(self, row: np.ndarray) -> tuple[int, int]:
        """How many of a row's cells are of their column's kind, and how many are of another."""
        found = [(kind_of(row[column]), kind) for column, kind in self.kinds.items()]
        right = sum(actual == kind for actual, kind in found)
        return right, sum(actual != "empty" for actual, _ in found) - right

    @property
    def key(self) -> int | None:
        """The column that best tells data from notes: the dates, or else the first numbers."""
        return min(self.kinds, key=lambda column: self.kinds[column] != "date", default=None)


def find_pattern(cells: np.ndarray, filled: np.ndarray) -> Pattern:
    """From the first rows that have anything in them."""
    rows = np.flatnonzero(filled > min(1, filled.max() - 1))[:_SAMPLE_ROWS]
    table = [[kind_of(cell) for cell in row] for row in cells[rows, :_SAMPLE_COLUMNS]]
    figures = [i for i, row in enumerate(table) if "number" in row or "date" in row]
    if len(figures) < len(rows) / 4:
        figures = []
    kinds: dict[int, Kind] = {}
    for column in range(len(table[0])):
        # Counted from the foot, so that a tie between a header and one row goes to the row.
        counts = Counter(table[i][column] for i in reversed(figures))
        del counts["empty"]
        if counts and counts.total() > len(figures) / 10:
            kinds[column] = counts.most_common(1)[0][0]
    usual = Counter(filled[rows[figures] if figures else rows][::-1].tolist()).most_common(1)[0][0]
    return Pattern({column: kind for column, kind in kinds.items() if kind != "text"}, usual)


def find_header(
    cells: np.ndarray,
    filled: np.ndarray,
    pattern: Pattern,
    header_words: Container[str],
    reading: Reading,
) -> int | None:
    """The header's place in the grid, or None if the file has none."""
    rows = np.flatnonzero(filled)[:_SAMPLE_ROWS].tolist()
    if isinstance(header_words, Collection):
        header_words = {folded(word) for word in header_words}
    guess = _guess_header(cells, filled, rows, pattern, header_words)
    answer = reading.given.get("header_row")
    offered = [row for row in rows if row in rows[:_OFFERED_ROWS] or row == guess]
    offered += [row for row in rows if str(row + 1) == answer]
    choices = {str(row + 1): f"row {row + 1}" for row in offered} | {"none": "none"}
    chosen = reading.choose(
        "header_row", "Header", choices, "none" if guess is None else str(guess + 1)
    )
    return None if chosen == "none" else int(chosen) - 1


def _guess_header(
    cells: np.ndarray, filled: np.ndarray, rows: list[int], pattern: Pattern, known: Container[str]
) -> int | None:
    ranks: dict[int, tuple] = {}
    for row in rows:
        right, wrong = pattern.fit(cells[row])
        names = cells[row, :_SAMPLE_COLUMNS]
        named = any(folded(name) in known for name in names if name)
        full = filled[row] >= pattern.filled
        if not pattern.kinds:
            if full:
                return row if not known or _names_columns(cells, row, rows, known) else None
        elif full and right and not wrong:  # the data have begun
            if not ranks and named and right > 2:  # or these are dates as Excel's serials
                return row
            break
        elif wrong and (wrong >= right or named) and 2 * filled[row] > pattern.filled:
            has_names = not all(_UNIT.fullmatch(name) for name in names)
            is_remark = row > 0 and row - 1 in ranks and _is_sentence(names)
            ranks[row] = (has_names, full, named, not is_remark, wrong, row)
    return max(ranks, key=ranks.__getitem__, default=None)


def _names_columns(cells: np.ndarray, row: int, rows: list[int], known: Container[str]) -> bool:
    """In a table of text, "Service" is no heading if other rows have it as their value."""
    names, below = cells[row, :_SAMPLE_COLUMNS], cells[rows, :_SAMPLE_COLUMNS]
    is_value = (below[(below != names).any(axis=1)] == names).any(axis=0)
    return any(folded(name) in known for name in names[~is_value] if name)


def _is_sentence(row: np.ndarray) -> bool:
    return any(cell.endswith(".") and cell.count(" ") > 1 for cell in row)


def find_extras(
    cells: np.ndarray, filled: np.ndarray, pattern: Pattern, header: int | None
) -> dict[str, np.ndarray]:
    """The rows that are not data, by reason. No row has two reasons."""
    start = 0 if header is None else header + 1
    body = start + np.flatnonzero(filled[start:])
    extras = {"above the header": np.flatnonzero(filled[: header or 0])}
    if header is not None:
        first = int(np.argmax(cells[header] != ""))
        again = body[(cells[:, first] == cells[header, first])[body]]
        extras["the header again"] = again[(cells[again] == cells[header]).all(axis=1)]
        body = np.setdiff1d(body, extras["the header again"], assume_unique=True)
    edges = np.union1d(body[:_FOOT_ROWS], body[-_FOOT_ROWS:])
    sparse = body[2 * filled[body] <= pattern.filled]
    if pattern.key is not None:  # most sparse rows are data, and this spares looking at each
        sparse = sparse[[not cell[:1].isdigit() for cell in cells[sparse, pattern.key]]]
    reasons = {row: _reason(cells[row], pattern) for row in np.union1d(edges, sparse).tolist()}
    for reason in ("a note", "a total"):
        extras[reason] = np.array([row for row in reasons if reasons[row] == reason], dtype=int)
    last = body[-1] if len(body) else start
    extras["blank"] = start + np.flatnonzero(filled[start:last] == 0)
    return extras


def _reason(row: np.ndarray, pattern: Pattern) -> str | None:
    written = [cell for cell in row if cell]
    first = written[0]
    if pattern.key is None:
        is_remark = first.startswith(("#", "*")) or first.count(" ") > 3 or ": " in first
        return "a note" if len(written) < pattern.filled and is_remark else None
    if row[0].startswith("#") and not _is_numbered_name(row, pattern):
        return "a note"
    if kind_of(row[pattern.key]) == pattern.kinds[pattern.key]:
        return None
    right, _ = pattern.fit(row)
    if is_total(first) and right:
        return "a total"
    if all(_UNIT.fullmatch(cell) for cell in row):
        return "a note"
    if row[pattern.key] == first and _NOTE.match(first) and (pattern.key == 0 or not right):
        return "a note"
    is_alone = len(written) == 1 and (
        pattern.filled > 2 or " " in first or not re.search(r"\d", first)
    )
    is_remark = len(written) < pattern.filled and _NOTE.match(first)
    return "a note" if not right and pattern.filled > 1 and (is_alone or is_remark) else None


def _is_numbered_name(row: np.ndarray, pattern: Pattern) -> bool:
    """Whether a leading # belongs to a name, as in #12, #B07 or #2 Leeds, and is no comment."""
    name = row[0][1:]
    if kind_of(name.strip()) == "number":
        return True
    has_figures = pattern.fit(row) == (len(pattern.kinds), 0)
    return has_figures and bool(re.match(r"[^\s\d]*\d", name))
