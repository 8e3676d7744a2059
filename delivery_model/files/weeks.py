"""Dates that are spread over several columns, and week numbers that lack their year."""

import re
from datetime import date

import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.files.cells import is_missing, sample
from delivery_model.files.reading import AND, any_of, says
from delivery_model.files.table import Table

WEEKS = any_of(
    r"(year|iso|epi|mmwr)?(week|wk)(no|nr|num|number|nummer)?|kw|\w*woche|semaine|semana"
    r"|settimana|vecka|uge|uke|viikko|tydzien|tyden|週"
)
_OF_A_WEEK = any_of(r"day|cases|count|total|per")  # as in "day of the week"
_MONTHS = ("month", "monat", "mois", "mes", "mese")
_DAYS = ("day", "tag", "jour", "dia", "giorno")
_YEAR = r"^((?:19|20)\d\d)(?:\.0)?$"
_SEASON = r"^\D*((?:19|20)\d\d) ?[-/–_] ?(?:19|20)?(\d\d)$"
_WEEK = r"^\D{0,8}([0-5]?\d)(?:\.0)?$"
_YEAR_AND_WEEK = r"^((?:19|20)\d\d)[-/_. ]?([0-5]\d)(?:[.,]0)?$"
_SUMMER = range(27, 41)  # the weeks in which publishers start a season


def dates_in_parts(table: Table) -> list[str]:
    """Each way of making dates from numbers, as its columns with AND between them."""
    weeks = lone_weeks(table)
    whole = [n for n in table.columns if says(WEEKS, n) and _mostly(table[n], _YEAR_AND_WEEK)]
    days = [found[0] for kind in (_MONTHS, _DAYS) if (found := table.named(*kind))]
    years = [name for name in table.columns if _are_years(table[name])]
    found = [AND.join([year, *days]) for year in years if len(days) == 2]
    years = years or [name for name in table.columns if are_seasons(table[name])]
    found += [f"{year}{AND}{week}" for year in years for week in weeks]
    return found + ([name for name in whole if name not in years] if weeks else whole)


def lone_weeks(table: Table) -> list[str]:
    """Columns of week numbers."""
    named = [name for name in table.columns if says(WEEKS, name) and not says(_OF_A_WEEK, name)]
    return [name for name in named if _mostly(table[name], _WEEK)]


def week_numbers(cells: pd.Series) -> pd.Series:
    """The number in each cell such as 3 or W03, in ordinary or full-width digits."""
    return pd.to_numeric(cells.str.normalize("NFKC").str.extract(_WEEK)[0], errors="coerce")


def are_seasons(cells: pd.Series) -> bool:
    """Whether the cells are like 2023-24 or 2023/2024."""
    found = [match for cell in sample(cells) if (match := re.match(_SEASON, cell))]
    return _mostly(cells, _SEASON) and all(int(m[2]) == (int(m[1]) + 1) % 100 for m in found)


def spelt_as_dates(table: Table, columns: list[str]) -> pd.Series:
    """The columns as one that `read_dates` can read. A cell that is no part of a date is kept."""
    cells = table[columns[0]]
    if len(columns) == 1 and not _mostly(cells, _WEEK):
        is_weeks = says(WEEKS, columns[0]) or _mostly(cells, r"^\d{6}$")
        return cells.str.replace(_YEAR_AND_WEEK, r"\1 week \2", regex=True) if is_weeks else cells
    dated = [name for name in columns if _mostly(table[name], _YEAR) or are_seasons(table[name])]
    rest = [name for name in columns if name not in dated]
    if len(columns) > 1 and (len(dated) != 1 or len(rest) > 2):
        problem = "dates in several columns must be a year and a week, or a year, month and day."
        raise table.reading.error(problem)
    if len(rest) == 2:
        month, day = rest[:: -1 if rest[1] in table.named(*_MONTHS) else 1]
        spelt = table[dated[0]].str.cat(table.cells[[month, day]], "-")
        return spelt.where(table[day] != "", table[dated[0]])
    weeks = week_numbers(table[rest[0]])
    years = _years(table, dated[0], weeks) if dated else _years_from_first(table, rest[0], weeks)
    spelt = years.map("{:.0f} week ".format) + weeks.map("{:.0f}".format)
    # Alone, the season 2023-24 would pass for week 24.
    odd = table.cells.loc[(years + weeks).isna(), columns]
    written = [
        "" if all(map(is_missing, row)) else " + ".join(cell or "?" for cell in row)
        for row in odd.to_numpy()
    ]
    return spelt.mask((years + weeks).isna(), pd.Series(written, odd.index, object))


def _mostly(cells: pd.Series, pattern: str) -> bool:
    some = sample(cells)
    return sum(bool(re.match(pattern, cell)) for cell in some) > 0.6 * len(some)


def _are_years(cells: pd.Series) -> bool:
    """Counts can be near 2,000 too, but they do not stay the same for weeks on end."""
    return _mostly(cells, _YEAR) and (cells != cells.shift()).sum() <= 3 + len(cells) / 4


def _in_order(weeks: pd.Series) -> list[int]:
    """The different weeks, earliest first, even if the file has the newest first."""
    distinct = weeks.dropna().drop_duplicates().astype(int)
    steps = distinct.diff()
    return distinct.tolist()[:: -1 if steps.between(-9, 0).sum() > steps.between(0, 9).sum() else 1]


def _years(table: Table, column: str, weeks: pd.Series) -> pd.Series:
    """Each week's year. A pivot table gives a year or season only on the first of its rows."""
    cells = table[column].mask((table[column] == "") & weeks.notna()).ffill().fillna("")
    is_season = are_seasons(cells)
    years = pd.to_numeric(cells.str.extract(_SEASON if is_season else _YEAR)[0])
    orders = [_in_order(group) for _, group in weeks.groupby(years)]
    starts = {order[0] for order in orders if order and order[0] > order[-1]}
    if is_season:
        is_winter = not weeks.isin(_SUMMER[:-1]).any()
        start = _SUMMER[-1] if is_winter else min(starts, default=0)
        guess = str(start) if start in _SUMMER else None
        why = "" if guess else "it is unclear which year of the season its summer weeks are in"
        offered = {str(week): f"week {week}" for week in _SUMMER}
        first = table.reading.choose("season_start", "A season starts in", offered, guess, why)
        return years + (weeks < int(first))
    # A second region may well start before the first, but then the same weeks come again.
    are_once = not (100 * years + weeks).dropna().duplicated().any()
    if any(1 in order[1:] and (are_once or len(order) < max(order)) for order in orders):
        problem = "its weeks run into a new year, but the year stays the same. Write it as 2023-24."
        raise table.reading.error(problem, column=column)
    return years


def _years_from_first(table: Table, column: str, weeks: pd.Series) -> pd.Series:
    offered = [str(year) for year in range(date.today().year + 1, 1989, -1)]
    why = f"column {quoted(column)} numbers the weeks, but the year is missing"
    first = table.reading.choose("year", "Year of the earliest week", offered, why=why)
    return int(first) + (weeks < _in_order(weeks)[0]) + 0 * weeks
