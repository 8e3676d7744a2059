"""Files with a count for each day or week."""

from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from delivery_model.core import wording
from delivery_model.core.wording import counted
from delivery_model.files.absence import figures, headings, reasons
from delivery_model.files.absence.spells import days_a_week
from delivery_model.files.absence.tally import ONE_SITE, Tally, check_no_stray
from delivery_model.files.cells import is_total
from delivery_model.files.dates import read_dates
from delivery_model.files.reading import Reading, any_of, listed, says
from delivery_model.files.staff import people
from delivery_model.files.table import Table
from delivery_model.files.timeline import choose_interval, find_timeline
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.site import Site

WEEKLY = {"day": "a count on its date", "mean": "the average on a day of the week"}
GAPS = {"unknown": "are not known", "zero": "had nobody"}
REPEATS = {"add": "are added up", "last": "count once, as the last of them"}

_OTHER_SIZE = 1.25  # a headcount so many times the site's, or so far under it, is another site's
_LONGEST_SHARED = 7  # days; to share a figure among more would hide how it rose and fell


def from_counts(table: Table, site: Site) -> Tally:
    """From a row for each date, or several that add up."""
    reading, timeline = table.reading, find_timeline(table)
    table = timeline.table
    headings.show_figures(table, timeline.column, *figures.figure_columns(table))
    dates = pd.Series(timeline.days, table.cells.index)
    table = table.keep(~(dates.isna() & table[timeline.column].map(is_total)), "a total")
    read_dates(table.keep(dates[table.cells.index].isna()), timeline.column)  # names a bad one
    table = table.keep(dates[table.cells.index].notna(), "no date")
    columns, headcount = figures.choose_figures(table), figures.choose_headcount(table)
    table, of_infection = people.at_one_location(table, headings.people_columns(table)), False
    if dates[table.cells.index].duplicated().any():
        table = _only_totals(table, dates)
        reason = reasons.choose_reasons(table, table.columns, needed=False)
        table, of_infection = reasons.only_sickness(table, reason)
    parts = pd.DataFrame({name: figures.numbers(table, name) for name in columns})
    found = pd.DataFrame({"date": dates[parts.index], "figure": parts.sum(axis=1, skipna=False)})
    found["staff"] = figures.numbers(table, headcount) if headcount else np.nan
    reading.set_aside(found.index[found["figure"].isna()], "no figure")
    found = found.dropna(subset="figure")
    tally = count_figures(found, table, columns, " + ".join(columns), timeline.interval, site)
    return replace(tally, of_infection=of_infection)


def _only_totals(table: Table, dates: pd.Series) -> Table:
    """Where each date has a row that is named as its total, the other rows are its parts."""
    dates = dates[table.cells.index]
    for name in table.columns:
        named = [it for it in table[name].unique() if is_total(it) or says(any_of("all"), it)]
        totals = table[name].isin(named)
        others = table[name][~totals].drop_duplicates().head(50)
        has_leave = any(reasons.kind_of_reason(cell) == "other" for cell in others)
        if totals.any() and dates[totals].is_unique and dates.isin(dates[totals]).all():
            if has_leave:
                return table.keep(~totals, "a total that includes other leave")
            return table.keep(totals, "a part of a total")
    return table


def count_figures(
    found: pd.DataFrame, table: Table, columns: list[str], name: str, stated: str | None, site: Site
) -> Tally:
    """`found` has a `date`, a `figure` and the `staff` that it is out of, by row of the file."""
    reading = table.reading
    if found.empty:
        raise reading.error("it has no figures.")
    for row in found.index[found["figure"] < 0][:1]:
        raise reading.error("the count is below zero. Take it from the earlier figures.", row)
    check_no_stray(found["date"], reading)
    found = _by_date(found, table)
    counts = figures.choose_counts(table, columns, name, found["figure"].to_numpy())
    reading.note(_what_was_read(found, counts))
    values = _for_the_site(found, counts, site, reading)
    days, count_day = found.index.to_numpy().astype("datetime64[D]"), None
    is_new = counts in ("new", "cumulative")
    is_weekly = choose_interval(days, stated, reading.aside()) != "daily"
    if is_weekly and counts in ("people_off", *figures.OUT_OF):
        count_day = _count_day(name, found["figure"], stated, counts, reading)
    interval = "week_starting" if count_day == 0 else choose_interval(days, stated, reading)
    shift = pd.Timedelta(days=6 if interval == "week_ending" else 0)
    rows = found["row"].set_axis(pd.DatetimeIndex(found.index) - shift)
    values = values.set_axis(rows.index)
    if is_weekly:
        values = _on_weeks(values, rows, reading)
        values /= days_a_week(site) if counts == "days_lost" else 1
    values = values.asfreq("7D" if is_weekly else "D")
    if counts == "cumulative":
        values = _rises(values, rows, 7 if is_weekly else 1, reading)
    else:
        values = _with_gaps(values, is_new, reading)
    step: Literal[1, 7] = 7 if is_weekly else 1
    return Tally(values, step, "new" if is_new else "people_off", rows, count_day, name)


def _by_date(found: pd.DataFrame, table: Table) -> pd.DataFrame:
    reading, earlier = table.reading, found["date"].duplicated(keep="last")
    if earlier.any():
        day = found["date"][earlier].iloc[0]
        why = f"{day:%Y-%m-%d} is in rows {listed(map(str, found.index[found['date'] == day]))}"
        copies = table.cells.duplicated(keep="last")[found.index[earlier]].all()
        guess = "last" if copies and earlier.mean() <= 0.5 else None
        why += ", which are alike" if guess else ", and each row could be a part or a revision"
        if reading.choose("repeats", "Rows of the same date", REPEATS, guess, why) == "last":
            reading.set_aside(found.index[earlier], "its date comes again")
            found = found[~earlier]
    by_date = found.assign(row=found.index).groupby("date")
    sums = by_date[["figure", "staff"]].sum(min_count=1)
    return sums.assign(row=by_date["row"].first(), parts=by_date.size())


def _what_was_read(found: pd.DataFrame, counts: str) -> str:
    values = found["figure"]
    amount = {
        "new": f"they add up to {wording.count(values.sum())}",
        "cumulative": f"the last is {wording.count(values.iloc[-1])}",
    }.get(counts, f"the highest is {values.max():,.6g}, on {values.idxmax():%Y-%m-%d}")
    span = f"{found.index[0]:%Y-%m-%d} to {found.index[-1]:%Y-%m-%d}"
    return f"Read {counted(len(found), 'figure')}, {span}: {amount}."


def _for_the_site(found: pd.DataFrame, counts: str, site: Site, reading: Reading) -> pd.Series:
    """As people at a site of the scenario's size."""
    values, staff = found["figure"], found["staff"].where(found["staff"] > 0).ffill().bfill()
    usual = staff.median() if staff.notna().any() else site.staff
    if not 1 / _OTHER_SIZE <= usual / site.staff <= _OTHER_SIZE:
        advice = "Set the site's staff to match, or use the records of one site."
        raise reading.error(
            f"it is about {usual:,.0f} staff, but the site has {site.staff:,}. "
            + (ONE_SITE if usual > MAX_STAFF else advice)
        )
    if counts in figures.OUT_OF:
        for row in found["row"][found["parts"] > 1][:1]:
            raise reading.error("rates cannot be added up. Keep one row for each date.", row)
        return values * site.staff / figures.OUT_OF[counts]
    if counts != "people_off" or staff.isna().all() or (staff == site.staff).all():
        return values
    for row in found["row"][values > staff][:1]:
        raise reading.error("more people are off than there are staff in that row.", row)
    reading.note(f"Each count is scaled from its own headcount to the site's {site.staff:,}.")
    return values * site.staff / staff


def _count_day(
    name: str, values: pd.Series, stated: str | None, counts: str, reading: Reading
) -> int | None:
    is_mean = says(any_of(r"average|avg|mean"), name)
    is_likely = bool(stated) or says(headings.WEEK, name)
    is_likely |= counts == "people_off" and bool((values % 1 > 0).any())
    guess = "mean" if is_mean or is_likely else "day"
    why = "" if is_mean else "a count of all who were off at any time in a week cannot be used"
    chosen = reading.choose("weekly", "A week's figure is", WEEKLY, guess, why, assumed=not is_mean)
    return 0 if chosen == "day" else None


def _on_weeks(values: pd.Series, rows: pd.Series, reading: Reading) -> pd.Series:
    """A report that a holiday moved by a few days goes back to its usual day."""
    days = pd.DatetimeIndex(values.index)
    usual = np.bincount(days.day_of_week).argmax()
    moved = days + pd.to_timedelta((usual - days.day_of_week + 3) % 7 - 3, "D")
    for row in rows[moved.duplicated()][:1]:
        raise reading.error("its week already has a figure. Keep one row for each week.", row)
    return values.set_axis(moved)


def _rises(totals: pd.Series, rows: pd.Series, step: int, reading: Reading) -> pd.Series:
    known = totals.mask((totals == 0) & (totals.cummax() > 0)).dropna()
    for day in known.index[known < known.shift() / 2][:1]:
        problem = "the running total starts again. Carry it on, or keep the rows on one side."
        raise reading.error(problem, int(rows[: day + pd.Timedelta(days=step // 2)].iloc[-1]))
    if (known.diff() < 0).any():
        reading.note("Where the running total falls, the earlier totals are lowered to match.")
    rises = known[::-1].cummin()[::-1].diff().reindex(totals.index)[1:]
    reading.note("The first running total is of earlier days, and is left out.")
    if rises.isna().any():
        reading.note("A rise is shared evenly across a gap of up to a week. A longer is not known.")
    until_known = rises.notna()[::-1].cumsum()[::-1]
    lengths = rises.groupby(until_known).transform("size")
    return (rises.bfill() / lengths).mask(lengths * step > _LONGEST_SHARED)


def _with_gaps(values: pd.Series, is_new: bool, reading: Reading) -> pd.Series:
    """Weekends that are not reported, and then any other gap."""
    weekdays = pd.Series(pd.DatetimeIndex(values.index).day_of_week, values.index)
    is_silent = values.isna() | ((values == 0) & (not is_new and values.median() > 0))
    is_usual = is_silent.groupby(weekdays).transform("mean") > 0.9
    closed = is_silent & is_usual & (weekdays > 4) & (weekdays.nunique() > 1)
    if closed.any():
        rule = "to be reported on the Monday" if is_new else "as not recorded"
        reading.note(f"Weekends are taken {rule}.")
    gaps, rule = values.isna() & ~closed, "unknown"
    if gaps.any():
        why = f"{int(gaps.sum()):,} of {int((~closed).sum()):,}, from {gaps.idxmax():%Y-%m-%d}"
        # A file that never says 0 may list only the days on which somebody was off.
        guess = None if values.min() == 1 and gaps.sum() > max(2, len(gaps) / 10) else "unknown"
        if guess is None:
            why = f"no figure is 0, so the dates that it lacks ({why}) may have had nobody"
        rule = reading.choose("gaps", "Dates with no figure", GAPS, guess, why, assumed=True)
    return values.mask(gaps & (rule == "zero"), 0).mask(closed)
