"""Which columns hold the dates and the cases."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.core.wording import counted
from delivery_model.files.cases import names
from delivery_model.files.cases.names import says
from delivery_model.files.cells import is_missing, is_total, kind_of, sample
from delivery_model.files.dates import are_weeks, date_share, parse_dates, read_dates
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import Reading, folded
from delivery_model.files.table import Table

_MOSTLY = 0.6
_PLAUSIBLE = (pd.Timestamp("1990-01-01"), pd.Timestamp("2100-01-01"))


@dataclass(frozen=True, eq=False)
class Records:
    """One row for each figure, whichever way the file was laid out."""

    table: Table  # with a column a date, each row of the file is here once for each date
    dates: np.ndarray
    column: str  # the one that holds the figures
    labels: list[str]  # the columns that could tell regions and groups apart
    date_name: str
    in_weeks: bool  # the file names ISO weeks, and `dates` are their Mondays
    headings: np.ndarray | None = None  # with a column a date, the column of each figure

    def keep(self, mask: np.ndarray, reason: str) -> "Records":
        """Only the marked figures. A row of the file that has none left is set aside."""
        rows = self.table.cells.index
        self.table.reading.set_aside(rows[~mask].difference(rows[mask]), reason)
        headings = None if self.headings is None else self.headings[mask]
        return replace(self, table=self.table.keep(mask), dates=self.dates[mask], headings=headings)

    def figures(self, strict: bool = True) -> np.ndarray:
        """The figures as numbers, with NaN where there is none."""
        whole = not (says(names.RATE, self.column) or says(names.SMOOTHED, self.column))
        if self.headings is None:
            return read_numbers(self.table, self.column, strict, whole).to_numpy()
        values = read_numbers(self.table, self.column, False, whole).to_numpy()
        cells = self.table[self.column]
        for place in np.flatnonzero(np.isnan(values)).tolist() if strict else []:
            if not is_missing(cell := cells.iloc[place]):
                row, column = cells.index[place], self.headings[place]
                raise self.table.reading.error("is not a number.", row, column, cell)
        return values


def find_records(table: Table) -> Records:
    """From a file with a row a date, or with a column a date."""
    dated = [name for name in table.columns if kind_of(name) == "date" or _are_serials([name])]
    is_wide = len(dated) > 1 and (len(dated) > len(table.columns) / 2 or not _date_columns(table))
    if is_wide and "date_column" not in table.reading.given:
        return _from_wide(table, dated)
    table = _with_weeks_spelt(table)
    name, parts = _choose_dates(table)
    if len(parts) > 1:
        joined = table[parts[0]].str.cat(table.cells[parts[1:]], "-" if len(parts) > 2 else "-W")
        table = replace(table, cells=table.cells.drop(columns=parts).assign(**{name: joined}))
    totals = [cell for cell in table[name].unique() if not cell[:1].isdigit() and is_total(cell)]
    table = table.keep(~table[name].isin(totals), "a total")
    table = _filled_down(table, name)
    dates = read_dates(table, name).to_numpy().astype("datetime64[D]")
    others = [column for column in table.columns if column != name]
    column = _choose_figures(table, others)
    labels = [other for other in others if other != column and _is_label(table, other)]
    records = Records(table, dates, column, labels, name, are_weeks(table[name]))
    _check_not_months(table[name], table.reading)
    return records.keep(~np.isnat(dates), "no date")


def _with_weeks_spelt(table: Table) -> Table:
    """Under a heading that speaks of weeks, 202403 is 2024-W03."""
    for name in table.columns:
        cells = table[name]
        if says(names.WEEKS, name) and cells.str.fullmatch(r"(19|20)\d\d[0-5]\d").mean() > _MOSTLY:
            table = replace(table, cells=table.cells.copy())
            spelt = cells.str.replace(r"^(\d{4})(\d\d)$", r"\1-W\2", regex=True)
            table.cells[name] = spelt.astype(object)
    return table


def _filled_down(table: Table, dates: str) -> Table:
    """Pivot tables give a date or a region only on the first of its rows."""
    for name in [dates, *(name for name in table.columns if says(names.REGION, name))]:
        cells = table[name]
        written = cells[cells != ""]
        if cells.head(1).any() and written.is_unique and 1 < len(written) <= len(cells) / 2:
            table.reading.note(f"Empty cells in column {quoted(name)} take the value above them.")
            table = replace(table, cells=table.cells.copy())
            table.cells[name] = written.reindex(cells.index, method="ffill")
    return table


def _from_wide(table: Table, dated: list[str]) -> Records:
    headings = pd.Series(dated, dtype=object)
    dates = parse_dates(headings, table.reading).to_numpy().astype("datetime64[D]")
    between = table.columns[table.columns.index(dated[0]) : table.columns.index(dated[-1])]
    # A misspelt or repeated date would otherwise drop its cases unnoticed.
    odd = [name for name in between if name[0].isdigit() and name not in dated]
    for name in [*headings[np.isnat(dates)], *odd]:
        raise table.reading.error("its heading is not a date, or repeats one.", column=name)
    _check_not_months(headings, table.reading)
    table.reading.note(f"Dates: one column each, {counted(len(dated), 'column')} in all.")
    rest = table.cells.drop(columns=dated)
    column = "Figures" if "Figures" not in rest else "Figures by date"
    cells = rest.iloc[np.repeat(np.arange(len(rest)), len(dated))].copy()
    cells[column] = pd.Series(table.cells[dated].to_numpy().ravel(), cells.index, dtype=object)
    return Records(
        replace(table, cells=cells),
        np.tile(dates, len(rest)),
        column,
        [name for name in rest.columns if _is_label(table, name)],
        dated[0],
        are_weeks(headings),
        np.tile(headings.to_numpy(), len(rest)),
    )


def _check_not_months(cells: pd.Series, reading: Reading) -> None:
    """2024-03 is a week in some European files, but only a number past 12 shows it."""
    if cells.iloc[:1].str.fullmatch(r"\d{4}-\d\d").all() and cells.str[5:].max() <= "12":
        raise reading.error(
            "its dates look like months, and daily or weekly counts are needed. "
            "If they are weeks, write them as in 2024-W03."
        )


def _are_serials(cells: list[str]) -> bool:
    """Whether bare numbers could all be dates: Excel's 45382, or 20240331."""
    if not cells or not all(cell[:5].isdecimal() for cell in cells):
        return False
    dates = parse_dates(pd.Series(cells, dtype=object), Reading("", {"date_order": "dmy"}))
    return bool(dates.between(*_PLAUSIBLE).all())


def _date_columns(table: Table) -> list[str]:
    return [
        name
        for name in table.columns
        if date_share(table[name]) >= _MOSTLY
        or (says(names.DATE, name) and _are_serials(sample(table[name])[:5]))
    ]


def _choose_dates(table: Table) -> tuple[str, list[str]]:
    """The name of the dates, and the column or columns that they come from."""
    sources = {name: [name] for name in table.columns}
    likely = _date_columns(table)
    for kinds in ((names.YEAR, names.MONTH, names.DAY), (names.YEAR, names.WEEK)):
        parts = [found[0] for kind in kinds if (found := table.named(*kind))]
        if len(parts) == len(kinds):
            sources[" + ".join(parts)] = parts
            likely = likely or [" + ".join(parts)]
    likely = likely or [name for name in table.columns[:1] if _are_serials(sample(table[name]))]
    likely = likely or [
        name
        for name in table.columns
        if date_share(table[name]) > 0 or folded(name) in ("date", "week")
    ]
    if len(likely) > 1:
        likely = [name for name in likely if table[name].nunique() > 1] or likely[:1]
    if len(likely) > 1 and _move_together(table, likely):
        likely = [max(likely, key=lambda name: table[name].nunique())]
    why = "several columns hold dates" if likely else "no column looks like dates"
    guess = likely[0] if len(likely) == 1 else None
    choices = dict.fromkeys([*likely, *sources])
    name = table.reading.choose(
        "date_column", "Date column", list(choices), guess, "" if guess else why
    )
    return name, sources[name]


def _move_together(table: Table, columns: list[str]) -> bool:
    """As a week's first and last days do, or a day and its week."""
    finest = max(table[name].nunique() for name in columns)
    return len(table.cells[columns].drop_duplicates()) == finest


def _is_label(table: Table, name: str) -> bool:
    cells = table[name]
    if number_share(cells) < _MOSTLY:
        return date_share(cells) < _MOSTLY and bool(cells.any())
    return _is_named_as_label(name)


def _is_named_as_label(name: str) -> bool:
    is_measure = any(says(kind, name) for kind in (names.CASES, names.RATE, names.POPULATION))
    return not is_measure and any(
        says(kind, name) for kind in (names.REGION, names.CODE, names.GROUP)
    )


def _choose_figures(table: Table, columns: list[str]) -> str:
    reading = table.reading
    shares = {name: number_share(table[name]) for name in columns}
    numeric = [
        name for name in columns if shares[name] >= (0.1 if says(names.CASES, name) else _MOSTLY)
    ]
    if not numeric:
        raise reading.error("no column holds numbers of cases beside the dates.")
    ranks = {name: _rank(table, name) for name in numeric}
    best = max(ranks.values())
    likely = [name for name in numeric if ranks[name] == best]
    guess = likely[0] if len(likely) == 1 and best[0] else None
    why = "" if guess else "it is unclear which column holds the cases"
    region = folded(reading.given.get("region", ""))
    if region and (own := [name for name in numeric if folded(name) == region]):
        guess, why = own[0], "the region that you chose"
    choices = sorted(numeric, key=ranks.__getitem__, reverse=True)
    return reading.choose("column", "Cases column", choices, guess, why)


def _rank(table: Table, name: str) -> tuple[bool, ...]:
    """Plain counts of new cases come before rates, averages and running totals."""
    # Santé publique France calls its positives P and its tests T.
    is_cases = says(names.CASES, name) or (folded(name) == "p" and bool(table.named("T")))
    is_rate = says(names.RATE, name) or names.named_unit(name) is not None
    is_other = says(names.NOT_CASES, name) or "%" in name
    if not (is_cases or is_rate or says(names.NEW, name)):
        kinds = (names.POPULATION, names.POSITION, names.DATE, names.CODE, names.GROUP)
        is_other |= any(says(kind, name) for kind in kinds) or _counts_rows(table[name])
    return (
        not is_other,
        is_cases,
        is_cases or says(names.FIGURES, name),
        not is_rate,
        not (says(names.SMOOTHED, name) or says(names.ROLLING, name)),
        not says(names.CUMULATIVE, name),
        says(names.NEW, name),
        is_cases and not says(names.TOTAL, name),
        names.means_everyone(name),
    )


def _counts_rows(cells: pd.Series) -> bool:
    """An unnamed first column of 0, 1, 2 or 1, 2, 3, as pandas and R write."""
    first = cells.head(3).tolist()
    return cells.name == "Column 1" and first in (["0", "1", "2"], ["1", "2", "3"])
