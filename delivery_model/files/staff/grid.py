"""A rota with a row a person and a column a day."""

import numpy as np
import pandas as pd

from delivery_model.files.dates import date_share
from delivery_model.files.staff import clock, days
from delivery_model.files.staff.headings import PEOPLE, day_columns, headed, weekdays
from delivery_model.files.table import Table

_RUNS_OF_DAYS = (5, 6, 7, 14, 21, 28, 29, 30, 31)  # 10 or 20 could as well be working weeks


def find_days(table: Table) -> list[str]:
    """The days' columns: by their headings, or else a week or month of columns of shifts."""
    if named := day_columns(table):
        return named
    held = [at for at, name in enumerate(table.columns) if clock.has_shifts(table[name])]
    if len(held) < 3:
        return []
    first = table[table.columns[0]]
    by_day = date_share(first) > 0.5 or first.isin(list(weekdays(first.head(50).tolist()))).all()
    if by_day and not headed(table, *PEOPLE):
        raise table.reading.error("it has a row a day. Turn it round, so that a row is a person.")
    run = table.columns[held[0] : held[-1] + 1]
    if len(run) in _RUNS_OF_DAYS:
        return run
    table.reading.note("Some columns hold shifts but are not used. Head each with its date.")
    return []


def read_grid(table: Table, columns: list[str]) -> pd.DataFrame:
    """A duty for each row and day. Two columns for one day are its start and its end."""
    numbers = days.of_columns(table, columns) if day_columns(table) else None
    if numbers is None:
        numbers = list(range(len(columns)))
        table.reading.note(f"Its {len(columns)} columns of shifts are taken to be days in a row.")
    by_day: dict[int, list[str]] = {}
    for name, day in zip(columns, numbers, strict=True):
        by_day.setdefault(day, []).append(name)
    table.reading.roles |= dict.fromkeys(columns, "Shifts")
    joined = [
        "-".join(dict.fromkeys(filter(None, row)))
        for names in by_day.values()
        for row in table.cells[names].to_numpy()
    ]
    cells = pd.Series(joined, np.tile(table.cells.index, len(by_day)), object)
    headings = [names[0] for names in by_day.values() for _ in range(len(table))]
    when = clock.read_cells(table, cells, headings, in_grid=True)
    when["hours"] = clock.lengths(table, when, headings).to_numpy()
    top = table.reading.first_rows
    table.reading.harmless |= {name for name in columns if top[name].map(clock.is_bare).all()}
    table.reading.note("Leave and sickness count as days off, and a day at home as a day worked.")
    return when.assign(day=np.repeat(list(by_day), len(table)))
