"""Reading a file of local cases."""

from dataclasses import dataclass, replace
from datetime import date
from pathlib import PurePath

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.cases import names
from delivery_model.files.cases.columns import Records, find_records
from delivery_model.files.cases.daily import (
    GAPS,
    from_new_cases,
    from_running_totals,
    without_corrections,
)
from delivery_model.files.cases.groups import groups_of, narrow
from delivery_model.files.cases.meaning import (
    PEOPLE,
    WINDOWS,
    choose_counts,
    choose_interval,
    choose_unit,
)
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import Ambiguous, Reading, listed
from delivery_model.files.table import read_table

REPEATS = {"add": "are added up", "last": "count once, as the last of them"}

_MOST_CASES = 1e10  # more than there are people
_STRAY = np.timedelta64(270, "D")


@dataclass(frozen=True, eq=False)
class LocalCases:
    """One region's reported cases."""

    name: str
    first_date: date  # as the file gives them: for an ISO week, its Monday
    last_date: date
    total: float  # net of corrections
    daily: pd.Series  # by date, with no gaps and nothing negative
    per: int | None  # `total` and `daily` are rates for this many people; None for counts
    population: int | None  # if the file gives it

    def total_cases(self, population: int | None = None) -> int | None:
        """The file's net total. Rates give one only with a population."""
        if self.per is None:
            return round(self.total)
        people = population or self.population
        return round(self.total * people / self.per) if people else None


def read_cases(data: bytes, reading: Reading) -> LocalCases:
    """The cases in a file, or an InputError. `reading` learns every choice that was made."""
    records = find_records(read_table(data, reading, names.HEADER_WORDS))
    if not len(records.dates):
        raise reading.error("no row has a date.", column=records.date_name)
    records, region, added = narrow(records)
    records = records.keep(~np.isnan(records.figures()), "no figure")
    if not len(records.dates):
        raise reading.error(f"it has no figures{region and f' for {region}'}.")
    _check_stray_dates(records)
    parts = _parts(records, added)
    by_part = _by_date_and_part(records, parts)
    name = _name_of_figures(records)
    per = PEOPLE.get(choose_unit(name, by_part.fillna(0).to_numpy(), records.table))
    if per and by_part.shape[1] > 1:
        raise reading.error("rates cannot be added up. Choose one region or group.")
    total, daily = _count(records, by_part, name)
    first, last = by_part.index[0].date(), by_part.index[-1].date()
    reading.note(f"Used {counted(records.table.cells.index.nunique(), 'row')}, {first} to {last}.")
    title = "".join(filter(str.isprintable, region or PurePath(reading.name).stem))
    return LocalCases(
        title.replace("_", " ")[:60], first, last, total, daily, per, _population(records, parts)
    )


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


def _name_of_figures(records: Records) -> str:
    """A label such as "New cases per 100,000" may stand in a cell, not over the column."""
    firsts = [records.table[label].iloc[0] for label in records.labels]
    measures = [text for text in firsts if names.says(names.CASES, text)]
    is_named = names.says(names.CASES, records.column) or names.says(names.RATE, records.column)
    return measures[0] if measures and not is_named else records.column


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
        raise reading.error("the figure is too large to be cases.", rows[place], records.column)
    earlier = frame.duplicated(["date", "part"], keep="last").to_numpy()
    if earlier.any():
        same = frame[frame["date"] == frame["date"][earlier].iloc[0]]
        why = f"{same['date'].iloc[0]:%Y-%m-%d} is in rows {listed(map(str, rows[same.index]))}"
        are_copies = records.table.cells.duplicated(keep="last").to_numpy()[earlier].all()
        guess = "last" if are_copies and earlier.mean() <= 0.5 else None
        why += ", which are alike" if guess else ", and these could be parts or revisions"
        if reading.choose("repeats", "Rows of the same date", REPEATS, guess, why) == "last":
            reading.set_aside(rows[earlier].unique(), "its date comes again")
            frame = frame[~earlier]
    return frame.pivot_table("figure", "date", "part", aggfunc="sum")


def _count(records: Records, by_part: pd.DataFrame, name: str) -> tuple[float, pd.Series]:
    """The net total, and the cases on each day."""
    reading = records.table.reading
    interval = choose_interval(records, by_part.index.to_numpy().astype("datetime64[D]"))
    step = 1 if interval == "daily" else 7
    if interval == "week_starting":
        by_part = by_part.set_axis(by_part.index + pd.Timedelta(days=6))
    if step > 1:
        reading.note("For the curve, each week's cases are shared evenly among its seven days.")
    running = by_part.ffill().sum(axis=1)
    counts = choose_counts(name, running.to_numpy(), step, records.table)
    if counts == "cumulative":
        total, daily = running.iloc[-1], from_running_totals(running, step, reading)
    else:
        window = WINDOWS.get(counts, step)
        figures = by_part.sum(axis=1) * (step / window)
        if window > step:
            reading.note(f"Each sum is divided by {window} to give a day's cases, so it lags.")
        # A sum of recent days, or an average, makes up for no missing one.
        overlaps = window > step or names.says(names.SMOOTHED, name)
        total, daily = figures.sum(), from_new_cases(figures, step, reading, overlaps)
    return float(total), without_corrections(daily, step, reading)


def _population(records: Records, parts: np.ndarray) -> int | None:
    columns = [
        column
        for column in records.table.columns
        if names.says(names.POPULATION, column)
        and not names.says(names.CASES, column)
        and not names.named_unit(column)
        and not names.says(names.SCALED, column)
    ]
    if len(columns) != 1:
        return None
    table = records.table
    # Its own Reading: doubt about this column must not stop the cases from being read.
    aside = Reading("", table.reading.given)
    aside.choices = dict(table.reading.choices)
    try:
        people = read_numbers(replace(table, reading=aside), columns[0], False, True).to_numpy()
    except Ambiguous:
        return None
    order = np.argsort(records.dates, kind="stable")
    latest = pd.Series(people[order]).groupby(parts[order]).last().sum(skipna=False)
    return round(latest) if 1 <= latest <= _MOST_CASES else None
