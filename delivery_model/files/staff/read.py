"""Reading a roster in any of its layouts: a row a person, a row a shift, or a column a day."""

import numpy as np
import pandas as pd

from delivery_model.files.cells import sample, share_of
from delivery_model.files.dates import date_share
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import NONE, Reading
from delivery_model.files.staff import clock, days, people
from delivery_model.files.staff.grid import find_days, read_grid
from delivery_model.files.staff.headings import (
    PEOPLE,
    HeaderWords,
    headed,
    is_personal,
    weekdays,
    with_safe_headings,
)
from delivery_model.files.staff.patterns import Staffing, staffing
from delivery_model.files.staff.repeats import told_apart
from delivery_model.files.table import Table, read_table
from delivery_model.files.timeline import are_serials
from delivery_model.scenario.role import MAX_STAFF

LAYOUTS = {"list": "a row a person", "shifts": "a row a shift", "grid": "a column a day"}
TEMPLATE = """id,role,Mon,Tue,Wed,Thu,Fri,Sat,Sun
P1,Assistants,6:00-14:00,6:00-14:00,6:00-14:00,6:00-14:00,6:00-14:00,OFF,OFF
P2,Assistants,14:00-22:00,14:00-22:00,14:00-22:00,14:00-22:00,14:00-22:00,OFF,OFF
P3,Assistants,OFF,OFF,6:00-14:00,6:00-14:00,6:00-14:00,6:00-14:00,6:00-14:00
P4,Assistants,OFF,OFF,14:00-22:00,14:00-22:00,14:00-22:00,14:00-22:00,14:00-22:00
P5,Managers,9:00-17:00,9:00-17:00,9:00-17:00,9:00-17:00,OFF,OFF,OFF
"""


def read_staff(data: bytes, reading: Reading) -> Staffing:
    """The roles in a file, or an InputError. Only harmless cells stay in `reading`."""
    reading.private = True
    try:
        table = with_safe_headings(read_table(data, reading, HeaderWords(), widest_note=1))
        reading.first_rows = table.cells.loc[reading.first_rows.index]
        return staffing(_duties(table), reading)
    finally:
        reading.hide_all_but_harmless()


def _duties(table: Table) -> pd.DataFrame:
    reading = table.reading
    if not table.has_header and "header_row" not in reading.given:
        why = "no row has headings that it knows, such as Name and Role"
        reading.choose("header_row", "Header", reading.choices["header_row"].choices, why=why)
    table = people.in_force(table)
    grid = find_days(table)
    layout = _choose_layout(table, grid)
    spare = [name for name in table.columns if layout != "grid" or name not in grid]
    counts = _counts_column(table) if layout == "list" else None
    unnamed = [name for name in spare if name not in headed(table, "role", "department", "shift")]
    who = [] if counts else people.choose_people(table, unnamed, layout != "list")
    nobody = "it names nobody" if layout == "list" else "an open shift"
    table = people.at_one_location(table.keep(people.numbered(table, who) >= 0, nobody), who)
    if not len(table):
        raise reading.error("it has no staff.")
    rows = pd.DataFrame({"person": people.numbered(table, who), "people": 1})
    rows["role"] = people.read_roles(table, spare, who)
    if layout == "list":
        rows = rows.assign(days=_whole(table, _optional(table, "days", "Days a week"), 7))
        rows["people"] = _whole(table, counts, MAX_STAFF).astype(int) if counts else 1
        reading.set_aside(rows.index[rows["person"].duplicated()], "the same person again")
    elif layout == "shifts":
        rows = rows.drop(columns="person").join(people.each_named(table, who))
    when = read_grid(table, grid) if layout == "grid" else _from_rows(table, layout == "shifts")
    duties = when.join(rows)
    if layout != "list":
        duties = told_apart(duties, reading, layout == "grid")
        duties = duties.assign(first_day=duties["day"].min(), last_day=duties["day"].max())
    duties = duties[(duties["worked"] | (layout == "list")) & (duties["people"] > 0)]
    reading.set_aside(rows.index.difference(duties.index), "no work")
    if duties.empty:
        raise reading.error("nobody in it has any work.")
    return duties.reset_index(drop=True)


def _choose_layout(table: Table, grid: list[str]) -> str:
    """A staff list has dates too, such as when each person started, but no times beside them."""
    dated = [name for name in table.columns if date_share(table[name]) > 0.5]
    dated += [name for name in headed(table, "date") if weekdays(table[name].head(9).tolist())]
    dated += [name for name in headed(table, "date") if are_serials(sample(table[name])[:5])]
    timed = [name for name in table.columns if _could_be_times(table, name)]
    named = headed(table, *PEOPLE)
    keys = named or dated[:1]  # with no word for people, days that come again are the only sign
    repeats = bool(keys) and table.cells[keys].duplicated().mean() > 0.3
    guess: str | None = "list"
    why = "no column has the days of shifts"
    if grid:
        guess, why = "grid", ""
    elif dated and (repeats or set(timed) & set(headed(table, "start"))):
        guess, why = "shifts", ""
    elif repeats or (dated and timed):
        guess, why = None, "its rows could be people or shifts"
    offered = {name: label for name, label in LAYOUTS.items() if grid or name != "grid"}
    return table.reading.choose("layout", "Layout", offered, guess, why)


def _could_be_times(table: Table, name: str) -> bool:
    is_named = name in headed(table, "start", "end")
    return (is_named or number_share(table[name]) < 0.5) and clock.has_times(table[name])


def _counts_column(table: Table) -> str | None:
    """A summary has a row a role, and a column that says how many people each stands for."""
    figures = [name for name in table.columns if number_share(table[name]) > 0.5]
    likely = [name for name in headed(table, "headcount") if name in figures]
    if any(name not in likely for name in headed(table, *PEOPLE)):
        return None
    spare = [name for name in figures if name in likely or not is_personal(table, name)]
    spare = [name for name in spare if name not in headed(table, "days")]
    if not spare:
        return None
    why = "no heading names people, so a column of numbers may say how many each row stands for"
    chosen = table.choose("count_column", "Headcount", likely, [*spare, NONE], why)
    return None if chosen == NONE else chosen


def _optional(
    table: Table, kind: str, role: str, among: list[str] | None = None, ask: bool = False
) -> str | None:
    """The column with such a heading, or else none or a question. The user may name any other."""
    option, taken = f"{kind}_column", table.reading.roles
    if among is None:
        among = [name for name in table.columns if name not in taken and table[name].any()]
    among = [name for name in among if not is_personal(table, name)]
    if not among and option not in table.reading.given:
        return None
    likely = [name for name in headed(table, kind) if name in among] or [NONE] * (not ask)
    why = f"it is unclear which column gives the {role.lower()}"
    chosen = table.choose(option, role, likely, [*among, NONE], why)
    return None if chosen == NONE else chosen


def _whole(table: Table, column: str | None, most: int) -> pd.Series:
    """Days a week, which may be empty or have halves, or headcounts, which may not."""
    if column is None:
        return pd.Series(np.nan, table.cells.index)
    numbers, are_days = read_numbers(table, column, whole=most > 7), most == 7
    wrong = (numbers < 0) | (numbers > most) | ((numbers % 1 != 0) & (not are_days))
    for row in numbers.index[wrong][:1]:
        kind = "days a week" if are_days else "people"
        raise table.reading.error(f"it must be a number of {kind}, up to {most:,}.", row, column)
    table.reading.harmless.add(column)
    return numbers


def _from_rows(table: Table, are_shifts: bool) -> pd.DataFrame:
    reading, rows = table.reading, table.cells.index
    timed = [name for name in table.columns if _could_be_times(table, name)]
    # Times under unknown headings would otherwise go unused, and all shifts be taken as one.
    ask = are_shifts and len(timed) > 1 and not headed(table, "shift")
    start = _optional(table, "start", "Start", timed, ask)
    end = start and _optional(table, "end", "End", [name for name in timed if name != start], ask)
    shift = None if start else _optional(table, "shift", "Shift")
    if start:
        dated = days.settled_order(table, table[start])
        when = pd.DataFrame({"start": clock.read_hours(dated, start), "shift": ""})
        when["end"] = clock.read_hours(dated, end) if end else np.nan
        when["worked"] = when["start"].notna()
        if not end:
            reading.note("It has no end times, so shifts are taken to last 8 hours.")
    else:
        cells = table[shift] if shift else pd.Series("", rows)
        when = clock.read_cells(table, cells, [shift] * len(rows), in_grid=False)
    when["hours"] = clock.lengths(table, when, [end or shift] * len(rows))
    if are_shifts:
        likely = [name for name in headed(table, "date") if share_of(table[name], "date") > 0.5]
        likely = [start] if start and date_share(table[start]) > 0.5 else likely
        among = [name for name in table.columns if not is_personal(table, name)]
        why = "it is unclear which column holds each shift's day"
        column = table.choose("date_column", "Day", likely or headed(table, "date"), among, why)
        when = when[when["worked"]].assign(day=days.of_rows(table.keep(when["worked"]), column))
        reading.harmless.add(column)
    reading.harmless |= {name for name in (start, end) if name}
    return when
