"""Files with a row for each absence, each day off or each case, counted day by day."""

from dataclasses import replace

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.absence import headings, reasons
from delivery_model.files.absence.tally import Tally, check_no_stray
from delivery_model.files.cells import is_missing, sample, share_of
from delivery_model.files.dates import parse_dates
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import NONE, Reading, any_of, says
from delivery_model.files.staff import people
from delivery_model.files.table import Table
from delivery_model.files.timeline import are_serials, date_sources
from delivery_model.scenario.site import Site

ENDS = {"last_day": "the last day off", "return": "the first day back"}
UNITS = {"days": "calendar days", "working_days": "working days", "hours": "working hours"}
OPEN = {"still_off": "still going on", "one_day": "one day long", "leave_out": "left out"}

_GOING_ON = any_of(r"on ?going|open|still|current|present|continu\w+|tb[acd]|9999|2999")
_WORKING = any_of(r"work\w*|lost|shifts|business|arbeit\w*|ouvres")
SHORT = 14  # days; a longer absence may have begun before the records did
_RECENT = 28  # days within which an absence with no end is likely still going on
_SHIFT_HOURS = 8
_ENOUGH = 15  # absences, of which some would begin at a weekend if weekends were recorded
_DAY = pd.Timedelta(days=1)


def date_columns(table: Table) -> list[str]:
    """Those that could date an absence."""
    found, edges = date_sources(table), (headings.START, headings.END, headings.RETURN)
    named = [name for name in table.columns if any(says(edge, name) for edge in edges)]
    found += [name for name in named if are_serials(sample(table[name])[:5])]
    dated = [name for name in table.columns if name in found]
    return [name for name in dated if not says(headings.NOT_OF_ABSENCE, name)]


def end_columns(table: Table) -> list[str]:
    """Those that are named as an absence's last day, or else as the return to work."""
    dated = date_columns(table)
    dated += [n for n in table.columns if n not in dated and share_of(table[n], "date") > 0.2]
    dated = [name for name in dated if not says(headings.NOT_OF_ABSENCE, name)]
    ends = [n for n in dated if says(headings.END, n) and not says(headings.RETURN, n)]
    return ends or [name for name in dated if says(headings.RETURN, name)]


def duration_columns(table: Table) -> list[str]:
    """Those that are named as an absence's length. Days come before hours."""
    named = [n for n in table.columns if says(headings.DURATION, n) and number_share(table[n]) > 0]
    return [name for name in named if not says(headings.HOURS, name)] or named


def from_rows(table: Table, layout: str, site: Site) -> Tally:
    """`layout` says whether a row is an absence, a day off or a new case."""
    reading = table.reading
    start, end, duration = _choose_columns(table, layout == "absences")
    headings.show_figures(table, start, end, duration)
    spare = [name for name in table.columns if name not in reading.roles]
    reason = reasons.choose_reasons(table, spare, layout != "cases" or says(headings.START, start))
    who = people.choose_people(table, [name for name in spare if name != reason], False)
    table = people.at_one_location(table, who)
    # Every row helps to show whether the day or the month comes first.
    times = _times(table, [name for name in (start, end) if name])
    table, of_infection = reasons.only_sickness(table, reason)
    spells = pd.DataFrame({"first": _checked(table, times, start).dt.normalize()})
    for row in spells.index[spells["first"].isna()][:1]:
        raise reading.error("the date is missing. Give it, or delete the row.", row, start)
    person = people.numbered(table, who)
    spells["person"] = person.mask(person < 0, -1 - np.arange(len(person)))
    spells["last"] = spells["first"]
    on_weekdays = len(spells) >= _ENOUGH and bool((spells["first"].dt.day_of_week < 5).all())
    if layout == "absences":
        spells["last"] = _last_days(table, times, (start, end, duration), on_weekdays, site)
        spells = _closed(spells, reading)
    if who and (named := spells["person"].nunique()) > site.staff:
        reading.note(
            f"The file names {named:,} people, but the site has only {site.staff:,} staff."
        )
    elif not who and layout == "absences":
        reading.note("No column tells people apart, so overlapping absences cannot be found.")
    tally = _count(spells, layout == "cases", on_weekdays, reading)
    return replace(tally, of_infection=of_infection, about=start)


def _choose_columns(table: Table, has_length: bool) -> tuple[str, str | None, str | None]:
    dated, ends = date_columns(table), end_columns(table)
    starts = [name for name in dated if name not in ends and not says(headings.RETURN, name)]
    likely = [name for name in starts if says(headings.START, name)] or starts
    unnamed = has_length and len(likely) == 2 and not ends and not duration_columns(table)
    why = "it is unclear which column holds the first day off"
    if unnamed:
        likely, ends, why = likely[:1], likely[1:], "there are two columns of dates"
    role = "Start" if has_length else "Date"
    start = table.choose("date_column", role, likely, dated, why, assumed=unnamed)
    if not has_length:
        return start, None, None
    others = [name for name in dict.fromkeys(ends + dated) if name != start]
    why = why if unnamed else "several columns could hold the last day off"
    ends = [name for name in ends if name != start] or [NONE]
    end = table.choose("end_column", "End", ends, [*others, NONE], why, assumed=unnamed)
    if end != NONE:
        return start, end, None
    figures = [n for n in table.columns if n != start and number_share(table[n]) > 0]
    if not figures:
        raise table.reading.error("no column says when an absence ended, or how long it lasted.")
    why = "it is unclear which column says how long an absence lasted"
    return (
        start,
        None,
        table.choose("duration_column", "Length", duration_columns(table), figures, why),
    )


def _times(table: Table, columns: list[str]) -> pd.DataFrame:
    cells = pd.concat([table[name] for name in columns], keys=columns)
    return parse_dates(cells, table.reading).unstack(0)


def _checked(
    table: Table, times: pd.DataFrame, column: str, may_be_open: bool = False
) -> pd.Series:
    found = times[column].reindex(table.cells.index)
    for row, cell in table[column][found.isna()].drop_duplicates().items():
        if not (is_missing(cell) or (may_be_open and says(_GOING_ON, cell))):
            problem = "is not a date. Write it with its year, as in 2024-03-31."
            raise table.reading.error(problem, int(str(row)), column, cell)
    return found


def _last_days(
    table: Table,
    times: pd.DataFrame,
    columns: tuple[str, str | None, str | None],
    on_weekdays: bool,
    site: Site,
) -> pd.Series:
    """NaT for an absence with no end, and the day before its first for one of no length."""
    (start, end, duration), reading = columns, table.reading
    began = times[start].reindex(table.cells.index)
    first = began.dt.normalize()
    if duration:
        return first + (_lengths(table, duration, first, on_weekdays, site) - 1) * _DAY
    ended = _checked(table, times, str(end), may_be_open=True)
    last = ended.dt.normalize()
    for row in last.index[last < first][:1]:
        raise reading.error("the absence ends before it starts. Correct its dates.", row, end)
    guess = "return" if says(headings.RETURN, str(end)) else "last_day"
    if reading.choose("ends", "The end is", ENDS, guess) == "return":
        last = last.where(last == first, last - _DAY)
    return last.mask(ended - began < _DAY, first)  # one night shift is one day


def _lengths(
    table: Table, column: str, first: pd.Series, on_weekdays: bool, site: Site
) -> pd.Series:
    """In calendar days. A part of a day counts as a day."""
    reading, lengths = table.reading, read_numbers(table, column)
    for row in lengths.index[(lengths < 0) | (lengths > 100_000)][:1]:
        raise reading.error("is not a length of absence.", row, column, lengths[row])
    guess, why = None, "the lengths of absence could be in days or in hours"
    if says(headings.HOURS, column):
        guess, why = "hours", ""
    elif says(any_of(r"calendar|kalender\w*"), column):
        guess, why = "days", ""
    elif says(_WORKING, column):
        guess, why = "working_days", ""
    elif says(any_of(r"days|\w*tage|jours|dias|dagen"), column):
        guess = "working_days" if on_weekdays else "days"
        why = f"{'no' if on_weekdays else 'an'} absence can begin at a weekend"
    unit = reading.choose("duration_unit", "Lengths are in", UNITS, guess, why, assumed=bool(why))
    days = np.ceil(lengths / (_SHIFT_HOURS if unit == "hours" else 1))
    if unit == "days":
        return days
    if not on_weekdays:  # nobody's rota is known, so the days of rest are shared out
        return days.mask(days > 1, (1 + (days - 1) * 7 / days_a_week(site)).round())
    starts = first.to_numpy().astype("datetime64[D]")
    ends = np.busday_offset(starts, days.fillna(1).clip(lower=1).to_numpy(int) - 1)
    return days.mask(days > 1, (ends - starts).astype(int) + 1)


def days_a_week(site: Site) -> float:
    """How many the average person works."""
    return sum(role.staff * role.days_a_week for role in site.roles.values()) / site.staff


def _closed(spells: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    """With an end for each absence, and without those of no length."""
    is_open, latest = spells["last"].isna(), spells["first"].max()
    if is_open.any():
        begun = spells["first"][is_open]
        oldest, days = begun.idxmin(), (latest - begun.min()).days
        guess = "still_off" if days <= _RECENT else None
        why = (
            f"the absence in row {oldest} has no end, {counted(days, 'day')} before the last begins"
        )
        why = f"{counted(int(is_open.sum()), 'row')}, near the end" if guess else why
        rule = reading.choose("open_ended", "Absences with no end", OPEN, guess, why, assumed=True)
        if rule == "leave_out":
            reading.set_aside(spells.index[is_open], "no end")
            spells = spells[~is_open]
        spells = spells.fillna({"last": latest if rule == "still_off" else spells["first"]})
    has_length = spells["last"] >= spells["first"]
    reading.set_aside(spells.index[~has_length], "no time off")
    if not has_length.any():
        raise reading.error("no absence in it has a length.")
    return spells[has_length]


def _count(spells: pd.DataFrame, are_new: bool, on_weekdays: bool, reading: Reading) -> Tally:
    """From each spell's `person`, `first` and `last` day. A person counts once on a day."""
    short = spells["first"][spells["last"] - spells["first"] < SHORT * _DAY]
    days = pd.date_range((short if len(short) else spells["first"]).min(), spells["first"].max())
    starts = spells["first"][spells["first"] >= days[0]]
    check_no_stray(starts, reading)
    spells = spells.sort_values(["person", "first"], kind="stable")
    until = spells.groupby("person")["last"].cummax().groupby(spells["person"]).shift()
    if (overlaps := spells["first"] <= until).any():
        reading.note(
            f"A person counts once on a day: {counted(int(overlaps.sum()), 'row')} overlapped "
            f"another of the same person, such as row {spells.index[overlaps].min()}."
        )
    first = spells["first"].mask(overlaps, until + _DAY)
    adds = first <= spells["last"]
    changes = np.zeros(len(days) + 1)
    for edge, change in ((first, 1), (spells["last"] + _DAY, -1)):
        np.add.at(changes, (edge[adds] - days[0]).dt.days.clip(0, len(days)), change)
    values = pd.Series(changes.cumsum()[:-1], days)
    if on_weekdays and not are_new:
        reading.note("No absence begins at a weekend, so weekends are taken as not recorded.")
        values = values.mask(days.day_of_week > 4)
    reading.note(f"Counted {counted(spells.index.nunique(), 'row')}.")
    rows = pd.Series(starts.index, starts.to_numpy()).groupby(level=0).max()
    return Tally(values, 1, "new" if are_new else "people_off", rows, starts=starts)
