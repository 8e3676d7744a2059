"""Reading a site's records, in any of their layouts, into counts for its staff."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.core.wording import counted
from delivery_model.files.absence import figures, headings, reasons, spells
from delivery_model.files.absence.counts import GAPS, from_counts
from delivery_model.files.absence.grid import from_grid
from delivery_model.files.absence.records import Covers, Records
from delivery_model.files.absence.tally import ONE_SITE, Tally
from delivery_model.files.cases.names import CASES
from delivery_model.files.dates import are_weeks, parse_dates
from delivery_model.files.reading import Reading, any_of, says
from delivery_model.files.table import Table, read_table
from delivery_model.files.timeline import date_sources
from delivery_model.files.weeks import lone_weeks
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.site import Site

LAYOUTS = {
    "absences": "a row an absence",
    "days": "a row a person’s day off",
    "cases": "a row a new case or absence",
    "counts": "a count a day or week",
    "grid": "a column a day",
}
COVERS = {"all_sickness": "all sickness", "infection": "only this infection"}
MOST_DAYS = 728
TEMPLATE = """Employee id,First day off,Last day off,Reason
P1,2026-01-05,2026-01-07,Sickness
P2,2026-01-06,2026-01-06,Sickness
P3,2026-01-12,2026-01-16,Holiday
P4,2026-01-13,2026-01-19,Sickness
P1,2026-01-20,,Sickness
"""

_OF_A_CASE = any_of(rf"{CASES}|positive|test\w*|onset|symptom\w*|diagnos\w+")
_FEWEST_DAYS = 56  # that a fit takes
_UNLIKELY_SILENCE = 12  # absences that would usually have begun in a stretch that has none


def read_records(data: bytes, reading: Reading, site: Site) -> Records:
    """The counts in a file, or an InputError. Only dates and figures stay in `reading`."""
    reading.private = True
    try:
        table = read_table(data, reading, headings.HEADER_WORDS, widest_note=1)
        table = headings.with_safe_headings(table)
        reading.first_rows = table.cells.loc[reading.first_rows.index]
        table = reasons.in_force(table)
        if not len(table):
            raise reading.error("every row is cancelled, refused or replaced.")
        layout = _choose_layout(table)
        if layout == "grid":
            tally = from_grid(table, site)
        elif layout == "counts":
            tally = from_counts(table, site)
        else:
            tally = spells.from_rows(table, layout, site)
        return _records(tally, layout, _choose_covers(tally, table, layout), site, reading)
    finally:
        reading.hide_all_but_harmless()


def _choose_layout(table: Table) -> str:
    grid, dated = headings.day_columns(table), spells.date_columns(table)
    if not (
        grid
        or dated
        or date_sources(table)
        or lone_weeks(table)
        or "date_column" in table.reading.given
    ):
        raise table.reading.error(
            "no column holds dates. Each absence or count needs its date with the year, as in "
            "2026-01-31: a month or a day of the week is not enough."
        )
    lengths, ends = spells.duration_columns(table), spells.end_columns(table)
    numeric, people = figures.figure_columns(table), headings.people_columns(table)
    counts = [name for name in numeric if figures.speaks_of_absence(name) and name not in lengths]
    by_week = not dated or are_weeks(table[dated[0]]) or says(headings.WEEK, dated[0])
    has_span = bool(ends or lengths) and any(says(headings.START, name) for name in dated)
    guess, why = None, "a row could be a person’s day off, or the start of an absence or a case"
    if grid:
        guess = "grid"
    elif numeric and not people and (by_week or counts):
        guess = "counts"
    elif not dated:
        why = "its rows name people, but give only weeks or parts of dates"
    elif numeric and not people and not has_span and _is_regular(table, dated[0]):
        guess = "counts"
    elif (ends and len(dated + ends) > 1) or lengths:
        guess = "absences"
    elif any(says(_OF_A_CASE, name) for name in dated) or says(headings.START, dated[0]):
        guess = "cases"
    elif len(dated) == 2:
        guess = "absences"
    elif numeric and not people:
        why = "its rows could be counts, or single absences"
    offered = {key: text for key, text in LAYOUTS.items() if grid or key != "grid"}
    return table.reading.choose("layout", "Layout", offered, guess, "" if guess else why)


def _is_regular(table: Table, column: str) -> bool:
    """Whether nearly every day or week is there, and each about as often."""
    spacings = []
    for order in ("dmy", "mdy"):
        days = parse_dates(table[column], table.reading.aside(date_order=order)).dt.normalize()
        sizes = days.value_counts().sort_index()
        steps = sizes.index.to_series().diff().dt.days.dropna()
        spacings.append(steps.isin([1, 7]).mean() > 0.7 and (sizes == sizes.median()).mean() > 0.8)
    return any(spacings)


def _choose_covers(tally: Tally, table: Table, layout: str) -> Covers:
    """Ordinary sickness that is taken for the infection, or the reverse, would mislead the fit."""
    texts = [tally.about, table.context, *(table.columns if layout == "cases" else ())]
    names_it = [says(reasons.INFECTION, text) for text in texts]
    guess, why = None, "its figures could be of all sickness, or only of the infection"
    assumed = True
    if tally.of_infection:
        guess, why = "infection", "every reason that is counted names an infection"
    elif reasons.ROLE in table.reading.roles.values():
        guess, why, assumed = "all_sickness", "not every reason names an infection", any(names_it)
    elif any(names_it) and not says(any_of(r"non|not|other|excl\w*"), " ".join(texts[:2])):
        guess, why = "infection", "a heading or title names an infection"
    elif says(_OF_A_CASE, tally.about):
        guess, why = "infection", "the heading speaks of cases"
    elif layout in ("absences", "days") or figures.speaks_of_absence(tally.about):
        guess, why = "all_sickness", "no heading names an infection"
    chosen = table.reading.choose(
        "covers", "The records cover", COVERS, guess, why, assumed=assumed
    )
    return "infection" if chosen == "infection" else "all_sickness"


def _records(tally: Tally, layout: str, covers: Covers, site: Site, reading: Reading) -> Records:
    values = tally.values
    if tally.starts is not None and covers == "all_sickness":
        values = _without_silences(values, tally.starts, reading)
        if layout == "absences" and not reading.given.get("from"):
            values = _without_run_up(values, reading)
    values = _in_period(values, tally.step, reading)
    for day in values.index[values > site.staff][:1]:
        what = "new absences or cases" if tally.counted == "new" else "people off"
        rows = [row for at, row in tally.rows.items() if at <= day + timedelta(tally.step // 2)]
        is_vast = values.median() > MAX_STAFF
        advice = ONE_SITE if is_vast else "Correct the figure, or set the site's staff."
        raise reading.error(
            f"{values[day]:,.0f} {what} on {day:%Y-%m-%d} is more than the site's "
            f"{site.staff:,} staff. {advice}",
            rows[-1] if rows else None,
        )
    first, found = values.index[0].date(), values.to_numpy(float)
    records = Records(first, tally.step, tally.counted, covers, found, tally.count_day)
    reading.note(
        f"Used {first} to {records.last_date}, as the records of all {site.staff:,} staff."
    )
    return records


def _without_run_up(values: pd.Series, reading: Reading) -> pd.Series:
    """A list's count climbs from nothing at first, and a fit would take that for a wave."""
    days = min(spells.SHORT, len(values) - _FEWEST_DAYS)
    if days <= 0:
        return values
    reading.note(
        f"Left out the first {counted(days, 'day')}, which may lack absences that began earlier."
    )
    return values.iloc[days:]


def _without_silences(values: pd.Series, starts: pd.Series, reading: Reading) -> pd.Series:
    """In a list, a shutdown or a missing month looks like a time when nobody was ill."""
    begun = starts.value_counts().reindex(values.index, fill_value=0)
    usual = begun.resample("7D").sum().median() / 7
    lengths = (begun == 0).groupby((begun > 0).cumsum()).transform("sum")
    silent = (begun == 0) & (lengths >= 10) & (lengths * usual >= _UNLIKELY_SILENCE)
    if not silent.any():
        return values
    why = f"no absence begins in the {lengths[silent].iloc[0]} days from {silent.idxmax():%Y-%m-%d}"
    rule = reading.choose("gaps", "Weeks with no new row", GAPS, "unknown", why, assumed=True)
    return values.mask(silent) if rule == "unknown" else values


def _in_period(values: pd.Series, step: int, reading: Reading) -> pd.Series:
    """From the first known figure of the chosen period to its last."""
    first, last = (_day(reading.given.get(key), key) for key in ("from", "to"))
    known = values.dropna()
    if known.empty:
        raise reading.error("it has too few figures to count anything from.")
    span = f"{known.index[0]:%Y-%m-%d} to {known.index[-1] + timedelta(step - 1):%Y-%m-%d}"
    known = known[first:last]
    if known.empty:
        raise InputError(f"The period holds none of the records, which run from {span}.", "from")
    if known.index[0] < (earliest := known.index[-1] - timedelta(MOST_DAYS - step)):
        known = known[earliest:]
        reading.note(f"The records run from {span}. At most two years are used.")
    return values[known.index[0] : known.index[-1]].astype(np.float64)


def _day(text: str | None, key: str) -> pd.Timestamp | None:
    try:
        return pd.Timestamp(date.fromisoformat(text)) if text else None
    except ValueError:
        problem = f"“{key.title()}” must be a date such as 2026-01-31; got {quoted(text)}"
        raise InputError(problem, key) from None
