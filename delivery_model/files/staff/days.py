"""Which day each shift is on, counted from a Monday."""

from dataclasses import replace

import numpy as np
import pandas as pd

from delivery_model.files.cells import kind_of
from delivery_model.files.dates import ORDERS, parse_dates, read_dates
from delivery_model.files.reading import Ambiguous
from delivery_model.files.staff.headings import weekdays
from delivery_model.files.table import Table

_MONDAY = pd.Timestamp("1970-01-05")
_LONGEST_GAP = 31  # days


def settled_order(table: Table, cells: pd.Series) -> Table:
    """A week of 02/03 to 08/03 fits either order, but only one makes a run of days."""
    reading = table.reading
    try:
        parse_dates(cells, reading.aside())
    except Ambiguous as question:
        if question.key != "date_order" or "date_order" in reading.given:
            return table
        dates = {it: parse_dates(cells, reading.aside(date_order=it)).dropna() for it in ORDERS}
        steps = {it: found.dt.normalize().sort_values().diff().max() for it, found in dates.items()}
        runs = [it for it in ("dmy", "mdy") if steps[it] <= pd.Timedelta(days=7)]
        if len(runs) == 1 or dates["dmy"].dt.normalize().nunique() == 1:
            order, why = [*runs, "dmy"][0], "no other order makes a run of days"
            reading.choose("date_order", "Date order", ORDERS, order, why)
            return replace(table, reading=reading.aside(date_order=order))
    return table


def of_rows(table: Table, column: str) -> pd.Series:
    """From a column of dates or of days of the week."""
    cells, reading = table[column], table.reading
    named = weekdays([cell for cell in cells.unique() if kind_of(cell) == "text"][:50])
    if cells.isin(list(named)).mean() > 0.5 and not cells.str.contains(r"\d").any():
        days = cells.map(named)
    else:
        days = (read_dates(settled_order(table, cells), column) - _MONDAY).dt.days
    for row in days.index[days.isna()][:1]:
        raise reading.error("the shift has no day. Give its date, or delete it.", row, column)
    present = np.unique(days)
    for at in np.flatnonzero(np.diff(present) > _LONGEST_GAP)[:1]:
        stray = present[at + int((days <= present[at]).mean() > 0.5)]
        problem = "the date is over a month from the rest. Correct it, or keep one period."
        raise reading.error(problem, days.index[days == stray][0], column)
    return days.astype(int)


def of_columns(table: Table, columns: list[str]) -> list[int]:
    """From a grid's headings. A day that comes round again is in the next week."""
    inside = table.columns[table.columns.index(columns[0]) : table.columns.index(columns[-1])]
    odd = [name for name in inside if name not in columns and "total" not in name.lower()]
    if kind_of(columns[0]) == "date":
        headings = pd.Series(columns, dtype=object)
        dates = parse_dates(headings, settled_order(table, headings).reading)
        odd += headings[dates.isna()].tolist()
        days = (dates.fillna(_MONDAY) - _MONDAY).dt.days.tolist()
    else:
        numbers = pd.Series(list(weekdays(columns).values()))
        weeks = (numbers != numbers.shift()).groupby(numbers).cumsum() - 1
        days = (numbers + 7 * weeks).tolist()
    for name in odd:
        raise table.reading.error("it is among the days, but its heading is no day.", column=name)
    return days
