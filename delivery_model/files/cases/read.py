"""Reading a file of local cases."""

from dataclasses import dataclass, replace
from datetime import date
from pathlib import PurePath

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.cases import names
from delivery_model.files.cases.daily import (
    GAPS,
    from_new_cases,
    from_running_totals,
    without_corrections,
)
from delivery_model.files.cases.groups import check_apart, groups_of, narrow
from delivery_model.files.cases.meaning import (
    PEOPLE,
    SHAPE,
    WINDOWS,
    choose_counts,
    choose_unit,
    name_of_figures,
)
from delivery_model.files.cases.records import Records, find_records
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import NONE, Ambiguous, Reading, listed, says
from delivery_model.files.table import read_table
from delivery_model.files.timeline import choose_interval

REPEATS = {"add": "are added up", "last": "count once, as the last of them"}

_MOST_CASES = 1e10  # more than there are people
_STRAY = np.timedelta64(270, "D")


@dataclass(frozen=True, eq=False)
class LocalCases:
    """One region's reported cases."""

    name: str
    first_date: date  # as the file gives them: for a numbered week, its first day
    last_date: date
    total: float  # net of corrections
    daily: pd.Series  # by date, with no gaps and nothing negative
    per: int | None  # `total` and `daily` are rates for this many people; None for counts
    population: int | None  # if the file gives it
    is_shape: bool = False  # the figures rise and fall with infections, but do not count them

    def total_cases(self, population: int | None = None) -> int | None:
        """The file's net total. Rates give one only with a population, and a shape never."""
        if self.is_shape:
            return None
        if self.per is None:
            return round(self.total)
        people = population or self.population
        return round(self.total * people / self.per) if people else None


def read_cases(data: bytes, reading: Reading) -> LocalCases:
    """The cases in a file, or an InputError. `reading` learns every choice that was made."""
    records = find_records(read_table(data, reading, names.HEADER_WORDS))
    records, region, added = narrow(records)
    records = records.keep(~np.isnan(records.figures()), "no figure")
    if not len(records.dates):
        raise reading.error(f"it has no figures{region and f' for {region}'}.")
    if len(records.columns) > 1:
        check_apart(records.by_column(), reading)
    _check_stray_dates(records)
    parts = _parts(records, added)
    name = name_of_figures(records)
    unit = choose_unit(name, records.figures(), records) if records.columns else "cases"
    if unit != "cases":
        reading.roles |= dict.fromkeys(records.columns, "Shape" if unit == SHAPE else "Case rate")
    by_part = _by_date_and_part(records, parts)
    if unit in PEOPLE and by_part.shape[1] > 1:
        raise reading.error("rates cannot be added up. Choose one region or group.")
    if unit != "cases" and len(records.columns) * by_part.shape[1] > 1:
        reading.note("Rates and shares add up only if they are of the same people, as flu A and B.")
    total, daily = _count(records, by_part, name, unit == SHAPE)
    first, last = by_part.index[0].date(), by_part.index[-1].date()
    reading.note(f"Used {counted(records.table.cells.index.nunique(), 'row')}, {first} to {last}.")
    title = "".join(filter(str.isprintable, region or PurePath(reading.name).stem))
    title, people = title.replace("_", " ")[:60], _population(records, parts)
    return LocalCases(title, first, last, total, daily, PEOPLE.get(unit), people, unit == SHAPE)


def _check_stray_dates(records: Records) -> None:
    """One mistyped year would stretch the curve over months that seem to have no cases."""
    dates = np.unique(records.dates)
    gaps = np.diff(dates)
    if not len(gaps) or np.median(gaps) > np.timedelta64(7, "D"):
        return
    for end in (0, -1):
        if gaps[end] > _STRAY:
            row = records.table.cells.index[records.dates == dates[end]][0]
            why = (
                f"{dates[end]} in row {row} is {gaps[end].astype(int):,} days from any other "
                "date. Correct its year, or say how to fill the days between"
            )
            records.table.reading.choose("gaps", "Days with no figure", GAPS, why=why)


def _parts(records: Records, added: list[str]) -> np.ndarray:
    """A number for each of the groups that are to be added up."""
    if not added:
        return np.zeros(len(records.dates), dtype=int)
    groups = pd.DataFrame({column: groups_of(records, column) for column in added})
    return groups.groupby(added).ngroup().to_numpy()


def _by_date_and_part(records: Records, parts: np.ndarray) -> pd.DataFrame:
    reading, rows = records.table.reading, records.table.cells.index
    frame = pd.DataFrame({"date": records.dates, "part": parts, "figure": records.figures()})
    for place in np.flatnonzero(frame["figure"].abs() > _MOST_CASES)[:1]:
        raise reading.error("the figure is too large to be cases.", rows[place], records.columns[0])
    earlier = frame.duplicated(["date", "part"], keep="last").to_numpy()
    if earlier.any() and records.columns:
        same = frame[frame["date"] == frame["date"][earlier].iloc[0]]
        why = f"{same['date'].iloc[0]:%Y-%m-%d} is in rows {listed(map(str, rows[same.index]))}"
        are_copies = records.table.cells.duplicated(keep="last").to_numpy()[earlier].all()
        guess = "last" if are_copies and earlier.mean() <= 0.5 else None
        why += ", which are alike" if guess else ", and each row could be a part or a revision"
        if reading.choose("repeats", "Rows of the same date", REPEATS, guess, why) == "last":
            reading.set_aside(rows[earlier].unique(), "its date comes again")
            frame = frame[~earlier]
    return frame.pivot_table("figure", "date", "part", aggfunc="sum")


def _count(
    records: Records, by_part: pd.DataFrame, name: str, is_shape: bool
) -> tuple[float, pd.Series]:
    """The net total, and the cases on each day."""
    reading = records.table.reading
    days = by_part.index.to_numpy().astype("datetime64[D]")
    interval = choose_interval(days, records.interval, reading)
    step = 1 if interval == "daily" else 7
    if interval == "week_starting":
        by_part = by_part.set_axis(by_part.index + pd.Timedelta(days=6))
    if step > 1:
        reading.note("For the curve, each week's cases are shared evenly among its seven days.")
    counts, gaps = "new", "zero"  # in a list of single cases, a day with no row had none
    if records.columns:
        course = by_part.ffill().sum(axis=1).to_numpy()
        counts, gaps = choose_counts(name, course, step, records.table, is_shape), "spread"
    if counts == "cumulative":
        unreported = (by_part == 0) & (by_part.cummax() > 0)
        if zeros := int(unreported.sum().sum()):
            reading.note(
                f"Among running totals, 0 is taken for no report ({counted(zeros, 'time')})."
            )
        running = by_part.mask(unreported).dropna(how="all").ffill().sum(axis=1)
        total, daily = running.iloc[-1], from_running_totals(running, step, reading)
    else:
        window = WINDOWS.get(counts, step)
        figures = by_part.sum(axis=1) * (step / window)
        if window > step:
            reading.note(f"Each sum is divided by {window} to give a day's cases, so it lags.")
        # A sum of recent days, an average or a share makes up for no missing one.
        if window > step or is_shape or says(names.SMOOTHED, name):
            gaps = "estimate"
        total, daily = figures.sum(), from_new_cases(figures, step, reading, gaps)
    return float(total), without_corrections(daily, step, reading)


def _population(records: Records, parts: np.ndarray) -> int | None:
    table = records.table
    spare = [n for n in table.columns if n not in (*table.reading.roles, *records.columns)]
    spare = [name for name in spare if number_share(table[name]) > 0.5]
    if not spare and "population_column" not in table.reading.given:
        return None
    named = [name for name in spare if names.is_population(name)]
    likely = named if len(named) == 1 else [NONE]
    column = table.choose("population_column", "Residents", likely, [*spare, NONE])
    if column == NONE:
        return None
    try:  # doubt about this column must not stop the cases from being read
        people = read_numbers(replace(table, reading=table.reading.aside()), column, False, True)
    except Ambiguous:
        return None
    order = np.argsort(records.dates, kind="stable")
    latest = people.iloc[order].groupby(parts[order]).last().sum(skipna=False)
    return round(latest) if 1 <= latest <= _MOST_CASES else None
