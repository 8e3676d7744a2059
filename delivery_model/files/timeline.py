"""Which day or week each row of a table is about."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.files.cells import sample
from delivery_model.files.dates import WEEK_KINDS, are_weeks, date_share, parse_dates, read_dates
from delivery_model.files.reading import AND, Reading, any_of, folded, says, words
from delivery_model.files.table import Table
from delivery_model.files.weeks import (
    WEEKS,
    are_seasons,
    dates_in_parts,
    lone_weeks,
    spelt_as_dates,
    week_numbers,
)

DATE = any_of(r"date\w*|\w*datum|day|jour|fecha|data|tag|week|\w*woche|semaine|time|period")
INTERVALS = {
    "daily": "one day",
    "week_starting": "a week, from its date",
    "week_ending": "a week, up to its date",
}
MIDNIGHTS = {"same_day": "the day as written", "next_day": "the next day"}

_END = any_of(r"end|ending|ended|w e|fin|bis")
_START = any_of(r"start|starting|beginning|commencing|w c|week of|debut")
_PUBLISHED = any_of(
    r"o?pubb?li[cksz]\w*|released?|issued?|updated?|veroffentlich\w*|datenstand|julkais\w+"
)
# Beside these, an afternoon in UTC is a time of day, and no midnight in Asia.
_IN_THE_WEST = any_of(rf"{_PUBLISHED}|as of|gmt|\w*datum|stand|jour|fecha|data|dato")
_PLAUSIBLE = (pd.Timestamp("1990-01-01"), pd.Timestamp("2100-01-01"))
_IN_UTC = re.compile(r"(Z|UTC|GMT|\+00(:?00)?|^\d{10,13})$", re.IGNORECASE)
_LONGEST_STEP = 10  # days
_LATEST = 8  # weeks: numbers further from their dates are of another calendar, such as a tax year


@dataclass(frozen=True, eq=False)
class Timeline:
    """A table whose dates are in one column, whatever they were made from."""

    table: Table
    column: str
    days: np.ndarray  # NaT where the cell is empty, or is no date
    interval: str | None  # if the file says what a date that stands for a week means


def are_serials(cells: list[str]) -> bool:
    """Whether bare numbers could all be dates: Excel's 45382, or 20240331."""
    if not cells or not all(cell[:5].isdecimal() for cell in cells):
        return False
    dates = parse_dates(pd.Series(cells, dtype=object), Reading("", {"date_order": "dmy"}))
    return bool(dates.between(*_PLAUSIBLE).all())


def date_sources(table: Table) -> list[str]:
    """Each column that holds dates, then each set of columns that does."""
    plain = [
        name
        for name in table.columns
        if date_share(table[name]) >= 0.6
        or (says(DATE, name) and are_serials(sample(table[name])[:5]))
    ]
    plain = [name for name in plain if not are_seasons(table[name])]
    return list(dict.fromkeys(plain + dates_in_parts(table)))


def find_timeline(table: Table) -> Timeline:
    """The user's dates, or the only ones, or the first of several that all say the same."""
    sources = (
        date_sources(table)
        or [name for name in table.columns[:1] if are_serials(sample(table[name]))]
        or lone_weeks(table)
        or [n for n in table.columns if 0 < date_share(table[n]) < 0.6 or folded(n) == "date"]
    )
    sizes = {source: len(table.cells[source.split(AND)].drop_duplicates()) for source in sources}
    # A date that never changes is that of the download.
    likely = sorted((s for s in sources if sizes[s] > 1), key=lambda s: -sizes[s]) or sources[:1]
    days = {source: _look(table, source) for source in likely[:8]} if len(likely) > 1 else {}
    likely = [source for source in days if _speaks_for_all(source, days)][:1] or likely
    if len(likely) == 1:
        likely = likely + [week for week in lone_weeks(table) if _follows(table, likely[0], week)]
    why = "several columns hold dates, and they differ" if likely else "no column looks like dates"
    if len(likely) == 1 and _is_late(table, likely[0]):
        why = (
            f"{quoted(likely.pop())} says when each week was published, which may be a fortnight "
            "late. Add the weeks' own dates to the file, or choose it all the same"
        )
    chosen = table.choose("date_column", "Date", likely, table.columns, why, several=True)
    parts, name = chosen.split(AND), chosen.replace(AND, " + ")
    cells = spelt_as_dates(table, parts)
    table = replace(table, cells=table.cells.drop(columns=parts)).with_column(name, cells)
    table = filled_down(table, name)
    check_not_months(table[name], table.reading)
    interval = stated_interval(table[name], name) or _interval_by_others(chosen, days)
    return Timeline(table, name, _local_days(table, name), interval)


def _look(table: Table, source: str) -> list[pd.Series]:
    """A source's days without a question asked: for numbered weeks, in each kind of week."""
    found = []
    for kind in WEEK_KINDS:
        aside = replace(table, reading=table.reading.aside(weeks=kind))
        try:
            cells = spelt_as_dates(aside, source.split(AND))
            found.append(parse_dates(cells, aside.reading).dt.normalize())
        except InputError:
            return [pd.Series(pd.NaT, table.cells.index)]
        if not are_weeks(cells):
            break
    return found


def _is_late(table: Table, source: str) -> bool:
    """A day's figure is published within days, but a week's may be a fortnight old."""
    if not says(_PUBLISHED, source) or says(WEEKS, source):
        return False
    days = _look(table, source)[0].drop_duplicates().sort_values()
    return bool(days.diff().dt.days.median() >= 6)


def _follows(table: Table, source: str, column: str) -> bool:
    """Whether dates come a little after the numbered weeks beside them, as publication does."""
    if column in source.split(AND) or says(_START, source) or says(_END, source):
        return False
    days = _look(table, source)[0].dropna()
    weeks = week_numbers(table[column])[days.index]
    # Daily dates are the figures' own, and weeks from 1 beside a plain date may count the rows.
    is_daily = days.groupby(weeks).nunique().median() > 2
    if days.empty or is_daily or (_is_plain(source) and weeks.min() == 1 and weeks.max() < 52):
        return False
    # A week has the number of its middle day: Thursday in ISO weeks, Wednesday in American ones.
    middles = (days + pd.to_timedelta(3 - (days.dt.day_of_week + n) % 7, "D") for n in (0, 1))
    lags = (((middle.dt.day_of_year + 6) // 7 - weeks) % 52 for middle in middles)
    return all(lag.between(1, _LATEST).mean() > 0.5 for lag in lags)


def _lag(days: pd.Series, other: pd.Series) -> int | None:
    """By how many days the others are later, if it is always the same."""
    lags = (other - days).dt.days.dropna().unique()
    return int(lags[0]) if len(lags) == 1 else None


def _speaks_for_all(source: str, days: dict[str, list[pd.Series]]) -> bool:
    """Whether each other source is the same day, its week, or a later day with a lesser name."""
    own = days[source][0]

    def agrees(name: str, other: pd.Series) -> bool:
        lag, apart = _lag(own, other), (other - own).dt.days.dropna()
        if lag == 0 or (lag in (6, -6) and not says(_END, source if lag == 6 else name)):
            return True
        if lag in (1, -1) and says(WEEKS, source) and says(WEEKS, name):
            return True
        if other.nunique() < own.nunique() / 2 and len(apart) and apart.abs().max() <= 6:
            return True
        if len(days[name]) > 1 and other is days[name][0] and apart.between(-6, 0).all():
            return bool(len(apart))
        # Figures are published after their date, never before it.
        leads = _is_plain(source) or source == next(iter(days))
        return lag is not None and lag > 0 and leads and not _is_plain(name)

    return all(any(agrees(name, other) for other in days[name]) for name in days if name != source)


def _interval_by_others(source: str, days: dict[str, list[pd.Series]]) -> str | None:
    """A date starts its week if another is six days later, or if its numbered week starts then."""
    found = set()
    for others in days.values() if source in days else ():
        for lag in (_lag(days[source][0], other) for other in others):
            found |= {"week_starting"} if lag == (0 if len(others) > 1 else 6) else set()
            found |= {"week_ending"} if lag == -6 else set()
    return found.pop() if len(found) == 1 else None


def _is_plain(name: str) -> bool:
    return all(any(says(kind, word) for kind in (DATE, _END, _START)) for word in words(name))


def filled_down(table: Table, name: str) -> Table:
    """Pivot tables give a date or a region only on the first of its rows."""
    cells = table[name]
    written = cells[cells != ""]
    if cells.head(1).any() and written.is_unique and 1 < len(written) <= len(cells) / 2:
        table.reading.note(f"Empty cells in column {quoted(name)} take the value above them.")
        return table.with_column(name, written.reindex(cells.index, method="ffill"))
    return table


def check_not_months(cells: pd.Series, reading: Reading) -> None:
    """2024-03 is a week in some European files, but only a number past 12 shows it."""
    dated = [cell for cell in cells.unique() if cell[:1].isdigit()]
    if dated and all(re.fullmatch(r"\d{4}-(0\d|1[012])", cell) for cell in dated):
        raise reading.error(
            "its dates look like months, and daily or weekly counts are needed. "
            "If they are weeks, write them as in 2024-W03."
        )


def _local_days(table: Table, name: str) -> np.ndarray:
    """East of Greenwich, a midnight that is written in UTC falls on the day before."""
    times = read_dates(table, name, strict=False)
    days = times.dt.normalize()
    hours = ((times - days) / pd.Timedelta(hours=1)).dropna()
    stamp = " ".join(sample(table[name])[-1:])
    in_utc = bool(_IN_UTC.search(stamp))
    late = hours[hours > 0]  # in Britain, only summer's midnights move
    is_regular = len(late) and late.max() - late.min() <= 1 and not (late % 0.25).any()
    earliest = 11 if in_utc and not says(_IN_THE_WEST, f"{name} {stamp}") else 21
    is_local = not in_utc and re.search(r":\d\d(\.\d+)? ?[-+]\d", stamp)
    if is_regular and late.min() >= earliest and set(late) != {12} and not is_local:
        at = f"{times[late.index[0]]:%H:%M}"
        why = f"its dates are at {at}, which could be the next midnight in another time zone"
        if table.reading.choose("midnight", f"{at} belongs to", MIDNIGHTS, why=why) == "next_day":
            days = times.dt.ceil("D")
    return days.to_numpy().astype("datetime64[D]")


def stated_interval(cells: pd.Series, heading: str) -> str | None:
    """Whether a week starts or ends on its date, if the dates or their heading say."""
    text = f"{heading} {cells.iloc[0]}"
    if are_weeks(cells) or (says(_START, text) and not says(_END, text)):
        return "week_starting"
    return "week_ending" if says(_END, text) else None


def choose_interval(days: np.ndarray, stated: str | None, reading: Reading) -> str:
    """Days or weeks, from the spacing of the distinct days."""
    steps = np.diff(days).astype(int)
    guess, why, assumed = stated, "", False
    if len(steps) > 1 and steps.min() > _LONGEST_STEP:
        guess = None
        why = f"its dates are at least {steps.min()} days apart, so it is neither daily nor weekly"
    elif np.mean(steps >= 6) < 0.9 if len(steps) else not stated:
        guess = "daily"
    elif not stated:
        first = days[0].item()
        guess, assumed = "week_starting" if first.weekday() == 0 else "week_ending", True
        why = f"the dates are {first:%A}s, and the file does not say which end of the week they are"
    return reading.choose("interval", "Each figure covers", INTERVALS, guess, why, assumed=assumed)
