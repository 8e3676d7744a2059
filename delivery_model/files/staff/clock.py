"""When a shift is, from times of day, a span such as 9:00a-5:00p, or a name such as Late."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from delivery_model.files.cells import is_missing
from delivery_model.files.dates import date_share, read_dates
from delivery_model.files.reading import any_of, folded, plain, says
from delivery_model.files.table import Table

CODE = "code:"  # with a number, the option that says what an unknown kind of cell means
MEANINGS = {"shift": "a shift of its own", "work": "work, at no set time", "off": "no work"}

_MOST_CODES = 12
_LONGEST_SHIFT = 16  # hours
_TIME = r"(\d{1,2})(?:[:.h]?(\d\d)(?::\d\d)?|h)? ?(?:([ap])\.?m?\b\.?|uhr)?"
_SPAN = re.compile(rf"(?<![\d:.]){_TIME} ?(?:[-–—]|to|bis|à) ?{_TIME}(?![\d:])")
_OFF = re.compile(
    r"(day)?off(day)?|rest(day)?|rd|r?do|al|(annual|sick|on)?leave|hol(iday)?|pto|vacation|sick"
    r"|frei|urlaub|krank|repos|conges?|libre|descanso|folga|vrij|riposo"
    r"|no?t?available|no|false|0+|"
)
_AT_NO_TIME = any_of(r"wfh|home|remote|rotating|flexible|yes|true")
_NAMED = {
    "early": any_of(r"^e$|earl(y|ies)|mornings?|am|fruh\w*|matin|manana|^d$|days?|tag\w*|jour"),
    "late": any_of(r"^l$|lates?|afternoons?|evenings?|pm|spat\w*|soir|apres midi|tarde"),
    "night": any_of(r"^n$|nights?|nacht\w*|nuit|noche|notte"),
}

Headings = Sequence[str | None]  # the column that each cell came from


class Duty(NamedTuple):
    """A day's work: its hours from midnight, or the name of its shift, or neither."""

    start: float = np.nan
    end: float = np.nan
    shift: str = ""
    worked: bool = True


def _hour(hour: str, minute: str | None, half: str | None) -> float:
    if int(hour) > (12 if half else 24) or int(minute or 0) > 59:
        return np.nan
    return (int(hour) % 12 + 12 * (half == "p") if half else int(hour)) + int(minute or 0) / 60


def _span(text: str) -> Duty | None:
    """A split shift runs from its first start to its last end."""
    spans = _SPAN.findall(text)
    if not spans or re.search(r"\d[-/.]\d+[-/]\d", _SPAN.sub("0-0", text)):  # a date
        return None
    first, last = spans[0][:3], spans[-1][3:]
    start, end = _hour(*first), _hour(*last)
    if not last[2] and not last[0].startswith("0") and end < start < 13 + 11 * bool(first[2]):
        end += 12 * (first[2] != "p" or end + 12 > start)  # 9-5 ends in the afternoon
    elif last[2] == "p" and not first[2] and start + 12 < end:
        start += 12  # as does 2-10pm begin
    return None if np.isnan(start + end) or start == end else Duty(start, end)


def _duty(cell: str, in_grid: bool) -> Duty | None:
    text = plain(cell)
    if is_missing(cell) or (any(map(str.isalnum, text)) and _OFF.fullmatch(folded(text))):
        return Duty(worked=not in_grid and not cell)
    if span := _span(text):
        return span
    if in_grid and re.fullmatch(r"(1\d|\d)([.,:]\d+)? ?(h|hrs?|hours)?", text):
        return Duty()  # the hours worked
    if not in_grid and (crew := re.fullmatch(r"(?:shift )?([a-d1-4])(?: shift)?", text)):
        return Duty(shift=crew[1])
    named = [name for name, pattern in _NAMED.items() if says(pattern, text)]
    if len(named) == 1 and not re.search(r"\b(off|leave|sick)\b", text):
        return Duty(shift=named[0])
    return Duty() if says(_AT_NO_TIME, text) else None


def read_cells(table: Table, cells: pd.Series, columns: Headings, in_grid: bool) -> pd.DataFrame:
    """A `Duty` for each cell. An unknown one could be a name, so it is asked about by its place."""
    codes, distinct = pd.factorize(cells.str.casefold().to_numpy())
    duties, unknown = [_duty(cell, in_grid) for cell in distinct], 0
    too_many = duties.count(None) > _MOST_CODES
    for code in [code for code, duty in enumerate(duties) if duty is None]:
        at, unknown = int(np.argmax(codes == code)), unknown + 1
        row, column = cells.index[at], columns[at]
        if too_many:
            problem = "the cell is no shift. Write times such as 9:00-17:00, or OFF."
            raise table.reading.error(problem, row, column)
        place = f"row {row}, column “{column}”"
        why = f"the cell in {place} holds no times, and is no known word for a shift or a day off"
        meaning = table.reading.choose(
            f"{CODE}{unknown}", f"Cells like that in {place}", MEANINGS, why=why
        )
        duties[code] = Duty(shift=str(unknown) * (meaning == "shift"), worked=meaning != "off")
    return pd.DataFrame(duties).iloc[codes].set_axis(cells.index)


def has_times(cells: pd.Series) -> bool:
    """Whether a column holds times of day, alone or after dates that are not all at midnight."""
    some = cells[cells != ""].head(200).map(plain)
    timed = some.str.contains(r"\d[:h]\d\d|\d ?[ap]\.?m?$|^\d{1,2}(?:\.?\d\d)?$")
    return bool(timed.mean() > 0.5 and not some.str.contains(r"[ t]00:00(?::00)?\S*$").all())


def has_shifts(cells: pd.Series) -> bool:
    """Whether most of a column, days off aside, is spans of time or shifts' names."""
    some = cells.head(200)
    duties = some.map({cell: _duty(cell, in_grid=True) for cell in some.unique()})
    worked = [it for it in duties if it is None or it.worked]
    return 2 * sum(bool(it and (it.shift or it.start >= 0)) for it in worked) > len(worked)


def read_hours(table: Table, column: str) -> pd.Series:
    """A column's times of day, in hours from midnight, with NaN where it is empty."""
    cells = table[column]
    if date_share(cells) > 0.5:
        times = read_dates(table, column)
        return (times - times.dt.normalize()) / pd.Timedelta(hours=1)
    hours = {}
    for row, cell in cells.drop_duplicates().items():
        match = re.fullmatch(_TIME, plain(cell))
        hours[cell] = _hour(*match.groups()) if match else np.nan
        if np.isnan(hours[cell]) and not is_missing(cell) and not _OFF.fullmatch(folded(cell)):
            problem = "is not a time of day, such as 14:30."
            raise table.reading.error(problem, int(str(row)), column, cell)
    return cells.map(hours).astype(float)


def lengths(table: Table, duties: pd.DataFrame, columns: Headings) -> pd.Series:
    """Each shift's hours. One that ends before it starts runs through the night."""
    hours = (duties["end"] - duties["start"]) % 24
    for at in np.flatnonzero(hours > _LONGEST_SHIFT)[:1]:
        problem = f"the shift would last over {_LONGEST_SHIFT} hours. Use the 24-hour clock."
        raise table.reading.error(problem, duties.index[at], columns[at])
    return hours.where(hours > 0)


def is_bare(cell: str) -> bool:
    """Whether a grid's cell holds only times or a plain word, and so can be shown."""
    rest = folded(_SPAN.sub("", plain(cell)))
    return rest in ("", "off", "early", "late", "day", "night", "e", "l", "d", "n")
