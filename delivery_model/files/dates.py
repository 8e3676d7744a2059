"""Columns of dates and times."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from delivery_model.core.settings import quoted
from delivery_model.files.cells import is_missing, sample, share_of
from delivery_model.files.reading import Reading, any_of, says
from delivery_model.files.spellings import CLOCK_FIELDS, TO_SHAPE, Spelling, spelling_of

if TYPE_CHECKING:
    from delivery_model.files.table import Table

ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}
WEEK_KINDS = {"iso": "ISO weeks, from Monday", "mmwr": "American (MMWR) weeks, from Sunday"}

# Where these words for a week are used, weeks are ISO weeks.
_NAMES_WEEKS = {
    "iso": any_of(
        r"iso(week|wk|year)?|kw|\w*woche|jahr|jaar|semaine|settimana|vecka|uge|uke|viikko|ty(de|dzie)n"
    ),
    "mmwr": any_of(r"mmwr\w*|cdc"),
}
_FLUVIEW = any_of(r"ili(net|total)|fluview|hhs")
# An "epi week" is an ISO week in Europe, and an MMWR week in the Americas.
_MAY_BE_AMERICAN = any_of(r"epi|epi(week|wk|year|demiolog)\w*|fips")
_NOT_A_TIME = np.datetime64("NaT", "us")
_SECOND = 1_000_000
_DAY = 86_400 * _SECOND
_EXCEL_1970 = 25_569
_COUNT_UNITS = {5: _DAY, 10: _SECOND, 13: 1000}  # by the number of digits
_CENTURY_TURNS = 69  # as in POSIX: 68 is 2068, and 69 is 1969
_SLICE = 50_000  # cells at a time, so that a long log is never held twice
_MONTH_STARTS = np.arange("1900-01", "2200-02", dtype="datetime64[M]").astype("datetime64[D]")
_MAX_SHAPES = 20_000  # a column with more is free text


@dataclass(frozen=True, eq=False)
class _Group:
    """The cells of one shape."""

    spelling: Spelling
    places: np.ndarray
    fields: dict[str, np.ndarray]


def date_share(cells: pd.Series) -> float:
    """The share of a sample of filled cells that are spelt like dates. Bare numbers are not."""
    return share_of(cells, "date")


def are_weeks(cells: pd.Series) -> bool:
    """Whether the cells name whole weeks by their numbers."""
    spellings = [spelling_of(cell.translate(TO_SHAPE)) for cell in sample(cells)]
    weeks = sum("week" in s.spans and "weekday" not in s.spans for s in spellings if s)
    return weeks > len(spellings) / 2


def read_dates(table: "Table", column: str, strict: bool = True) -> pd.Series:
    """A column as dates and times, with NaT where it is empty. A week gives its first day.

    Times with a zone stay as the clock showed them. If not `strict`, any other text gives NaT.
    """
    cells = table[column]
    dates = parse_dates(cells, table.reading, f"{column} {table.context}", table.columns)
    if strict:
        for row, cell in cells[dates.isna()].drop_duplicates().items():
            if not is_missing(cell):
                problem = "is not a date. Write it with its year, as in 2024-03-31."
                if are_weeks(pd.Series([cell])):
                    problem = "is not a date: that year has no such week. Check the kind of week."
                raise table.reading.error(problem, int(str(row)), column, cell)
    return dates


def parse_dates(
    cells: pd.Series,
    reading: Reading,
    about: str = "",
    beside: Sequence[str] = (),
) -> pd.Series:
    """Text as dates and times, with NaT for whatever is not one.

    `about` is what heads them, and `beside` the other headings.
    """
    groups = list(_groups(cells.to_numpy(object)))
    unordered = [group for group in groups if "first" in group.fields]
    order = _choose_order(unordered, cells, reading) if unordered else "ymd"
    weeks = [group for group in groups if "week" in group.fields]
    kind = _choose_weeks(weeks, about, beside, reading) if weeks else "iso"
    times = np.full(len(cells), _NOT_A_TIME)
    for group in groups:
        times[group.places] = _times(group, kind if "week" in group.fields else order)
    return pd.Series(times, index=cells.index)


def _groups(cells: np.ndarray) -> Iterator[_Group]:
    spellings: dict[str, Spelling | None] = {}
    for top in range(0, len(cells), _SLICE):
        text = "\0".join(cells[top : top + _SLICE].tolist()) + "\0"
        characters = np.frombuffer(text.encode("ascii", "replace"), np.uint8)
        starts = np.append(0, np.flatnonzero(characters[:-1] == 0) + 1)
        for shape, places in _by_shape(text, len(starts)):
            if shape not in spellings and len(spellings) < _MAX_SHAPES:
                spellings[shape] = spelling_of(shape)
            if spelling := spellings.get(shape):
                rows = sliding_window_view(characters, len(shape))[starts[places]]
                fields = {name: _digits(rows, *span) for name, span in spelling.spans.items()}
                yield _Group(spelling, top + places, fields)


def _by_shape(text: str, count: int) -> Iterable[tuple[str, np.ndarray]]:
    """Each shape with the places of its cells, in a text where a NUL ends every cell."""
    text = text.translate(TO_SHAPE)
    first = text[: text.index("\0")]
    if len(text) == (len(first) + 1) * count and text == f"{first}\0" * count:
        return [(first, np.arange(count))]
    codes, shapes = pd.factorize(np.array(text.split("\0")[:-1], object))
    places = np.split(np.argsort(codes, kind="stable"), np.bincount(codes).cumsum())
    return zip(shapes, places, strict=False)


def _digits(characters: np.ndarray, start: int, end: int) -> np.ndarray:
    value = np.zeros(len(characters), np.int64)
    for place in range(start, end):
        value *= 10
        value += characters[:, place] - ord("0")
    return value


def _choose_order(groups: list[_Group], cells: pd.Series, reading: Reading) -> str:
    days = {order: np.concatenate([_days(group, order) for group in groups]) for order in ORDERS}
    valid = {order: int((~np.isnat(found)).sum()) for order, found in days.items()}
    if not any(valid.values()):
        return "dmy"  # no order makes dates of them, so there is nothing to ask
    likely = [order for order in ORDERS if valid[order] == max(valid.values())]
    why = "no other order fits"
    if "ymd" in likely and len(likely) > 1:
        # 25/03/21 could be in 2025, but then a month of days would be strewn over thirty years.
        spans = {order: np.nanmax(days[order]) - np.nanmin(days[order]) for order in likely}
        if spans["ymd"] >= min(spans[order] for order in likely[:-1]):
            likely.remove("ymd")
    example = cells.iloc[groups[0].places[0]]
    if likely == ["dmy", "mdy"] and np.array_equal(days["dmy"], days["mdy"], equal_nan=True):
        likely, why = ["dmy"], "either order gives the same dates"
    if len(likely) == 1:
        return reading.choose("date_order", "Date order", ORDERS, likely[0], why)
    such_as = "" if reading.private else f", such as {quoted(example)},"
    why = f"its dates{such_as} could be {' or '.join(ORDERS[order] for order in likely)}"
    return reading.choose("date_order", "Date order", ORDERS, why=why)


def _choose_weeks(groups: list[_Group], about: str, beside: Sequence[str], reading: Reading) -> str:
    """The two kinds start a day apart in most years, and six days apart in some, such as 2026."""
    iso, mmwr = (np.concatenate([_days(group, kind) for group in groups]) for kind in WEEK_KINDS)
    named = [kind for kind, pattern in _NAMES_WEEKS.items() if says(pattern, about)]
    guess, why, assumed = None, "its weeks could be ISO weeks or American (MMWR) weeks", False
    if len(named) == 1:
        guess, why = named[0], "as the file says"
    elif np.isnat(iso).sum() != np.isnat(mmwr).sum():
        guess = "iso" if np.isnat(iso).sum() < np.isnat(mmwr).sum() else "mmwr"
        why = "only they have a week 53 in that year"
    elif not named and all(group.spelling.iso for group in groups):
        guess, why = "iso", "by their spelling"
    elif any(says(_FLUVIEW, text) for text in (about, *beside)):
        guess, why = "mmwr", "as in all of FluView's tables"
    elif (mmwr > iso).any():
        why += ", which start six days later"
    elif not any(says(_MAY_BE_AMERICAN, text) for text in (about, *beside)):
        guess, why, assumed = "iso", "American weeks would start one day earlier", True
    return reading.choose("weeks", "Kind of week", WEEK_KINDS, guess, why, assumed=assumed)


def _days(group: _Group, order: str) -> np.ndarray:
    """`order` is one of ORDERS, or for numbered weeks one of WEEK_KINDS."""
    fields, spelling = group.fields, group.spelling
    year_digits = spelling.width("year")
    if "first" in fields:
        names = [{"d": "day", "m": "month", "y": "year"}[letter] for letter in order]
        fields = dict(zip(names, (fields["first"], fields["middle"], fields["last"]), strict=True))
        year_digits = spelling.width("first" if order == "ymd" else "last")
    year = fields["year"]
    if year_digits == 2:
        year = year + np.where(year < _CENTURY_TURNS, 2000, 1900)
    if "week" in fields:
        days, valid = _week_days(year, fields["week"], fields.get("weekday", np.array(1)), order)
    else:
        month = fields.get("month", np.array(spelling.month))
        months, day = 12 * (year - 1900) + month - 1, fields["day"]
        days = _MONTH_STARTS.take(months, mode="clip") + (day - 1).astype("timedelta64[D]")
        next_month = _MONTH_STARTS.take(months + 1, mode="clip")
        valid = (month >= 1) & (month <= 12) & (day >= 1) & (days < next_month)
    return np.where(valid & (year >= 1900) & (year < 2200), days, np.datetime64("NaT", "D"))


def _week_days(
    year: np.ndarray, week: np.ndarray, weekday: np.ndarray, kind: str
) -> tuple[np.ndarray, ...]:
    """A week belongs to the year of its fourth day: Thursday, as day 0 was, or else Wednesday."""
    years = (year - 1970).astype("datetime64[Y]")
    new_year = years.astype("datetime64[D]").astype(np.int64)
    fourth = new_year + (-new_year - (kind == "mmwr")) % 7 + 7 * (week - 1)
    valid = fourth.astype("datetime64[D]").astype("datetime64[Y]") == years
    return (fourth + weekday - 4).astype("datetime64[D]"), valid & (weekday >= 1) & (weekday <= 7)


def _times(group: _Group, order: str) -> np.ndarray:
    if "count" in group.fields:
        return _counted_times(group)
    spelling = group.spelling
    hour, minute, second, fraction = (group.fields.get(name, np.array(0)) for name in CLOCK_FIELDS)
    valid = (hour <= (12 if spelling.half else 24)) & (minute < 60) & (second <= 60)
    if spelling.half:
        hour = hour % 12 + 12 * (spelling.half == "p")
    minutes = 60 * hour + minute
    clock = (60 * minutes + second) * _SECOND + fraction * 10 ** (6 - spelling.width("fraction"))
    times = _days(group, order) + np.asarray(clock).astype("timedelta64[us]")
    return np.where(valid, times, _NOT_A_TIME)


def _counted_times(group: _Group) -> np.ndarray:
    unit = _COUNT_UNITS[group.spelling.width("count")]
    whole = (group.fields["count"] - (_EXCEL_1970 if unit == _DAY else 0)) * unit
    part = group.fields.get("count_fraction", 0) / 10 ** group.spelling.width("count_fraction")
    # A serial's few decimals cannot place a time more finely than the second.
    step = _SECOND if unit == _DAY else 1
    return (whole + np.round(part * unit / step).astype(np.int64) * step).astype("datetime64[us]")
