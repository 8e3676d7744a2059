"""One record for each figure, whether the file has a row or a column for each date."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.cases import names
from delivery_model.files.cases.columns import ROWS, choose_figures, find_labels
from delivery_model.files.cells import is_missing, is_total, kind_of, sample
from delivery_model.files.dates import parse_dates, read_dates
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import says
from delivery_model.files.table import Table
from delivery_model.files.timeline import (
    Timeline,
    are_serials,
    check_not_months,
    date_sources,
    filled_down,
    find_timeline,
    stated_interval,
)
from delivery_model.files.totals import total_rows

WHERE = "where:"  # begins the option that picks a value of a column


@dataclass(frozen=True, eq=False)
class Records:
    """Dated figures, and the columns that tell them apart."""

    table: Table  # with a column a date, each row of the file is here once for each date
    dates: np.ndarray
    interval: str | None  # as in Timeline
    columns: list[str]  # those that hold the figures; none if each row is one case
    labels: list[str]  # the columns that could tell regions and groups apart
    headings: np.ndarray | None = None  # with a column a date, the column of each figure

    def keep(self, mask: np.ndarray, reason: str) -> "Records":
        """Only the marked figures. A row of the file that has none left is set aside."""
        rows = self.table.cells.index
        self.table.reading.set_aside(rows[~mask].difference(rows[mask]), reason)
        headings = None if self.headings is None else self.headings[mask]
        return replace(self, table=self.table.keep(mask), dates=self.dates[mask], headings=headings)

    def by_column(self, strict: bool = True) -> pd.DataFrame:
        """The numbers in each of the columns, with NaN where there is none."""
        return pd.DataFrame({name: self._numbers(name, strict) for name in self.columns})

    def figures(self, strict: bool = True) -> np.ndarray:
        """Those, added up."""
        if not self.columns:
            return np.ones(len(self.dates))
        return self.by_column(strict).sum(axis=1, min_count=1).to_numpy()

    def _numbers(self, name: str, strict: bool) -> np.ndarray:
        table, cells = self.table, self.table[name]
        if any("%" in cell for cell in sample(cells)):
            table = table.with_column(name, cells.str.rstrip("% \xa0\u202f"))
        whole = not (says(names.RATE, name) or says(names.SMOOTHED, name) or "%" in name)
        values = read_numbers(table, name, strict and self.headings is None, whole).to_numpy()
        if strict and self.headings is not None:
            for place in np.flatnonzero(np.isnan(values)).tolist():
                if not is_missing(cell := cells.iloc[place]):
                    row, column = cells.index[place], self.headings[place]
                    raise table.reading.error("is not a number.", row, column, cell)
        return values


def find_records(table: Table) -> Records:
    """From a file with a row a date, or with a column a date."""
    for name in table.columns:
        if says(names.REGION, name):
            table = filled_down(table, name)
    dated = [name for name in table.columns if kind_of(name) == "date" or are_serials([name])]
    is_wide = len(dated) > 1 and (len(dated) > len(table.columns) / 2 or not date_sources(table))
    if is_wide and "date_column" not in table.reading.given:
        return _from_wide(table, dated)
    return _from_long(find_timeline(table))


def _from_long(timeline: Timeline) -> Records:
    table, dates = timeline.table, timeline.days
    if np.isnat(dates).all():
        read_dates(table, timeline.column)
        raise table.reading.error("no row has a date.", column=timeline.column)
    others = [name for name in table.columns if name != timeline.column]
    labels = find_labels(table.keep(~np.isnat(dates)), others, dates[~np.isnat(dates)])
    columns = choose_figures(table, others, labels, dates)
    labels = [name for name in labels if name not in columns]
    records = Records(table, dates, timeline.interval, [] if ROWS in columns else columns, labels)
    cells = table[timeline.column]
    if (odd := np.isnat(dates) & (cells != "").to_numpy()).any():
        sums = list(total_rows(records.figures(strict=False)[:, None]))
        totals = np.isin(range(len(odd)), sums) & ~cells.str.match(r"\d").to_numpy()
        totals[odd] |= cells[odd].map(is_total).to_numpy(bool)
        records = records.keep(~(odd & totals), "a total")
    if np.isnat(records.dates).any():
        read_dates(records.table, timeline.column)  # names any cell that is not just empty
    return records.keep(~np.isnat(records.dates), "no date")


def _from_wide(table: Table, dated: list[str]) -> Records:
    headings, reading = pd.Series(dated, dtype=object), table.reading
    dates = parse_dates(headings, reading, about=table.context).to_numpy().astype("datetime64[D]")
    between = table.columns[table.columns.index(dated[0]) : table.columns.index(dated[-1])]
    # A misspelt or repeated date would otherwise drop its cases unnoticed.
    odd = [name for name in between if name[0].isdigit() and name not in dated]
    for name in [*headings[np.isnat(dates)], *odd]:
        raise reading.error("its heading is not a date, or repeats one.", column=name)
    check_not_months(headings, reading)
    reading.note(f"Dates: one column each, {counted(len(dated), 'column')} in all.")
    reading.roles |= dict.fromkeys(dated, "Cases")
    rest = table.cells.drop(columns=dated)
    labels = find_labels(table, rest.columns.tolist(), np.zeros(len(rest)))
    column = "Figures" if "Figures" not in rest else "Figures by date"
    cells = rest.iloc[np.repeat(np.arange(len(rest)), len(dated))].copy()
    cells[column] = pd.Series(table.cells[dated].to_numpy().ravel(), cells.index, dtype=object)
    return Records(
        replace(table, cells=cells),
        np.tile(dates, len(rest)),
        stated_interval(headings, ""),
        [column],
        labels,
        np.tile(headings.to_numpy(), len(rest)),
    )
