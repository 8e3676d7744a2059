"""A contact log's times, as seconds, and the period that they cover."""

import contextlib
from datetime import date

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.cells import is_missing
from delivery_model.files.contacts.columns import CLOCK, Columns, are_clock_times
from delivery_model.files.contacts.units import DAY, HOUR, UNIX_TIMES, length_unit
from delivery_model.files.dates import read_dates
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import Reading
from delivery_model.files.table import Table

_LONG_GAP = 90  # days
_STRAY_GAP, _STRAY_SHARE = 14, 0.01  # so few records, so many days from the rest, may be a trial
# Where a device's clock starts when nobody has set it.
_FACTORY_DATES = np.array([f"{year}-01-01" for year in (1980, 2000, 2001, 2010)], "datetime64[D]")


def read_times(table: Table, columns: Columns, unit: float | None) -> dict[str, np.ndarray]:
    """When each record starts, and ends if the log says. `unit` is from `choose_unit`."""
    start = day = _seconds(table, columns.time, unit)
    if columns.clock:
        start = day // DAY * DAY + _clock_seconds(table, columns.clock)
    if columns.end and are_clock_times(table[columns.end]):
        end = start + (_clock_seconds(table, columns.end) - start) % DAY
    elif columns.end:
        end = _seconds(table, columns.end, unit)
    elif columns.duration and are_clock_times(table[columns.duration]):
        end = start + _clock_seconds(table, columns.duration)
    elif columns.duration:
        length = read_numbers(table, columns.duration, strict=False).to_numpy()
        end = start + length * length_unit(length, columns.duration, table.reading)
    else:
        return {"start": start}
    return {"start": start, "end": np.fmax(start, end)}


def are_dated(
    start: np.ndarray, rows: np.ndarray, column: str, unit: float | None, reading: Reading
) -> bool:
    """Whether the seconds count from 1970, rather than from the log's own zero."""
    known = start[~np.isnan(start)]
    if not len(known):
        raise reading.error("it holds no times.", column=column)
    dated = bool(np.quantile(known, 0.99) >= UNIX_TIMES[0])
    if dated and known.max() >= 2 * UNIX_TIMES[1]:
        row = rows[np.nanargmax(start)]
        raise reading.error("the time is centuries away; check its unit.", row, column)
    if dated and unit:
        reading.note("The times count from 1970 (Unix time), so days and hours are in UTC.")
    if not dated and not unit:
        reading.note("The clocks were never set, so only the time that passed is used.")
    return dated


def _seconds(table: Table, column: str, unit: float | None) -> np.ndarray:
    if unit is None:
        since_1970 = read_dates(table, column).to_numpy() - np.datetime64("1970-01-01")
        return since_1970 / np.timedelta64(1, "s")
    numbers = read_numbers(table, column, whole=True).to_numpy()
    return (numbers.clip(-1e30, 1e30) * unit).round(3)


def _clock_seconds(table: Table, column: str) -> np.ndarray:
    codes, cells = pd.factorize(table[column].to_numpy())
    seconds = np.full(len(cells), np.nan)
    for code, cell in enumerate(cells):
        if (match := CLOCK.fullmatch(cell)) and int(match[1]) <= 24 and int(match[2]) < 60:
            hour, half = int(match[1]), (match[4] or "").lower()
            hour = hour % 12 + 12 * (half == "p") if half else hour
            seconds[code] = HOUR * hour + 60 * int(match[2]) + float(match[3] or 0)
        elif not is_missing(cell):
            row = table.cells.index[int(np.argmax(codes == code))]
            raise table.reading.error("is not a time of day, such as 14:30.", row, column, cell)
    return seconds[codes]


def in_period(days: np.ndarray, rows: np.ndarray, reading: Reading) -> np.ndarray:
    """Which records, by their days from 1970, have a set clock and lie in the chosen period."""
    present, records = np.unique(days, return_counts=True)
    spells = np.split(present, np.flatnonzero(np.diff(present) > _LONG_GAP) + 1)
    unset = [spell for spell in spells[:-1] if _never_set(spell[0])]
    unset_days = np.concatenate([present[:0], *unset])
    keep, is_set = ~np.isin(days, unset_days), ~np.isin(present, unset_days)
    for spell in unset:
        year = str(spell[0].astype("datetime64[D]"))[:4]
        reading.set_aside(rows[np.isin(days, spell)], f"dated {year}, by a clock that was not set")
    first, last = _choose_period(_spells(present[is_set], records[is_set]), reading)
    chosen = (days >= first) & (days <= last)
    reading.set_aside(rows[keep & ~chosen], "outside the chosen period")
    if not (keep & chosen).any():
        raise reading.error("it has no records in the chosen period.")
    return keep & chosen


def _spells(present: np.ndarray, records: np.ndarray) -> list[np.ndarray]:
    """The days with records, split at each long gap, and at a shorter one beside a stray few."""
    gaps, before = np.diff(present), records.cumsum()[:-1] / records.sum()
    is_stray = (gaps > _STRAY_GAP) & (np.minimum(before, 1 - before) < _STRAY_SHARE)
    return np.split(present, np.flatnonzero((gaps > _LONG_GAP) | is_stray) + 1)


def _never_set(day: np.int64) -> bool:
    since_factory = day - _FACTORY_DATES.astype(np.int64)
    return bool(day * DAY < UNIX_TIMES[0] or ((since_factory >= -1) & (since_factory < 60)).any())


def _choose_period(spells: list[np.ndarray], reading: Reading) -> tuple[int, int]:
    """Dates far from the rest would dilute every figure, so they are never kept unasked."""
    dates = np.concatenate(spells).astype("datetime64[D]").astype(str).tolist()
    guesses, why = [dates[0], dates[-1]], ""
    if len(spells) > 1 and not reading.given.keys() & {"from", "to"}:
        gap = counted(int(spells[1][0] - spells[0][-1]) - 1, "day")
        why = f"it has no records for {gap} after {dates[len(spells[0]) - 1]}, so say where to "
        at = 0 if len(spells[0]) <= len(spells[-1]) else 1
        guesses[at], why = None, why + ("start", "stop")[at]
    found = []
    for option, label, guess in zip(("from", "to"), ("From", "To"), guesses, strict=True):
        choices = set(dates)
        with contextlib.suppress(ValueError):  # a day without records will do as well
            choices.add(date.fromisoformat(reading.given.get(option, "")).isoformat())
        day = reading.choose(option, label, sorted(choices), guess, "" if guess else why)
        found.append(int(np.datetime64(day, "D").astype(np.int64)))
    return found[0], found[1]
