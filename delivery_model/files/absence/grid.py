"""Files with a column for each day: rows of counts, or a row a person with marks for days off."""

import numpy as np
import pandas as pd

from delivery_model.files.absence import headings, reasons
from delivery_model.files.absence.counts import count_figures
from delivery_model.files.absence.tally import Tally
from delivery_model.files.cells import is_missing, is_total, kind_of
from delivery_model.files.dates import parse_dates
from delivery_model.files.numbers import read_numbers
from delivery_model.files.table import Table
from delivery_model.files.timeline import stated_interval
from delivery_model.files.totals import total_rows
from delivery_model.scenario.site import Site

ADD_UP = "add"


def from_grid(table: Table, site: Site) -> Tally:
    """By what most of the filled cells are."""
    reading, columns = table.reading, headings.day_columns(table)
    dates = parse_dates(pd.Series(columns, columns, object), reading).dt.normalize()
    for name in dates.index[dates.isna() | dates.duplicated()][:1]:
        raise reading.error("its heading is not a date, or repeats one.", column=name)
    reading.roles |= dict.fromkeys(columns, "Count")
    labels = table.cells.drop(columns=columns).iloc[:, :1]
    is_sum = labels.map(is_total).any(axis=1)
    melted = table.cells[columns][~is_sum | bool(is_sum.all())].melt(ignore_index=False)
    cells = melted.set_index("variable", append=True)["value"].sort_index(
        level=0, sort_remaining=False
    )
    cells = cells[~cells.isin([cell for cell in cells.unique() if is_missing(cell)])]
    if cells.head(1000).map(kind_of).eq("number").mean() > 0.9:
        headings.show_figures(table, *columns)
        return _from_figures(table, dates, is_sum, site)
    reading.set_aside(is_sum.index[is_sum], "a total")
    return _from_marks(table, cells, dates)


def _from_figures(table: Table, dates: pd.Series, is_sum: pd.Series, site: Site) -> Tally:
    reading = table.reading
    grid = pd.DataFrame({name: read_numbers(table, name, whole=True) for name in dates.index})
    is_sum = is_sum | np.isin(range(len(grid)), list(total_rows(grid.to_numpy())))
    offered = {str(row): f"row {row}" for row in grid.index} | {ADD_UP: "all but totals, added up"}
    guess = str(grid.index[0]) if len(grid) == 1 else None
    why = "" if guess else "each row has its own figures, and a scenario is for one site"
    chosen = reading.choose("row", "Row of figures", offered, guess, why)
    used = grid[~is_sum] if chosen == ADD_UP else grid.loc[[int(chosen)]]
    found = pd.DataFrame({"date": dates, "figure": used.sum(min_count=1), "staff": np.nan})
    found = found.set_axis([*used.index[:1], 0][:1] * len(found)).dropna(subset="figure")
    stated = stated_interval(pd.Series(dates.index), "")
    return count_figures(found, table, [], "", stated, site)


def _from_marks(table: Table, cells: pd.Series, dates: pd.Series) -> Tally:
    """Each mark is a reason, and each row a person."""
    rows, columns = (cells.index.get_level_values(level) for level in (0, 1))
    days = pd.DatetimeIndex(dates[columns])
    places = rows.astype(str) + days.strftime(" on %Y-%m-%d")
    is_sick, of_infection = reasons.find_sickness(cells.set_axis(places), table.reading)
    table.reading.roles |= dict.fromkeys(dates.index, reasons.ROLE)
    values = days[is_sick.to_numpy()].value_counts().reindex(dates, fill_value=0).sort_index()
    return Tally(values.asfreq("D"), 1, "people_off", pd.Series(), of_infection=of_infection)
