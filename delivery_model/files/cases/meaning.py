"""What the figures are: new or running totals, daily or weekly, counts or rates."""

import numpy as np

from delivery_model.core.settings import quoted
from delivery_model.files.cases import names
from delivery_model.files.cases.columns import Records
from delivery_model.files.cases.names import says
from delivery_model.files.reading import words
from delivery_model.files.table import Table

PEOPLE = {"per_1000": 1000, "per_10000": 10_000, "per_100000": 100_000, "per_million": 1_000_000}
UNITS = {"cases": "cases"} | {unit: f"cases per {n:,} people" for unit, n in PEOPLE.items()}
WINDOWS = {"daily_average": 1, "last_7_days": 7, "last_14_days": 14}  # days in each figure
COUNTS = {
    "new": "new cases",
    "cumulative": "running totals",
    "daily_average": "averages a day",
    "last_7_days": "sums of 7 days",
    "last_14_days": "sums of 14 days",
}
INTERVALS = {
    "daily": "one day",
    "week_starting": "a week, from its date",
    "week_ending": "a week, up to its date",
}

_FEW = 5  # fewer figures than this often rise by chance
_LONG_RISE = {1: 14, 7: 26}  # days or weeks; new cases hardly ever rise this long without a dip
_LONGEST_STEP = 10  # days


def choose_unit(name: str, values: np.ndarray, table: Table) -> str:
    """Counts, or a rate for so many people."""
    in_title = names.named_unit(table.title)
    in_notes = names.named_unit(" ".join(" ".join(cells) for cells in table.notes.values()))
    has_rates = any(says(names.RATE, column) for column in table.columns)
    has_fractions = (values % 1 != 0).any() and not says(names.SMOOTHED, name)
    guess, why = names.named_unit(name), ""
    if guess is None and (says(names.RATE, name) or has_fractions):
        unsaid = f"{quoted(name)} looks like a rate, but does not say for how many people"
        guess, why = in_title, "by the title" if in_title else unsaid
    elif guess is None and (in_title or in_notes) and not (has_rates and says(names.CASES, name)):
        place = "the title" if in_title else "a note"
        why = f"{place} speaks of a rate, but the figures could be counts"
    return table.reading.choose("unit", "Unit", UNITS, guess or (None if why else "cases"), why)


def choose_interval(records: Records, dates: np.ndarray) -> str:
    """Days or weeks, from the spacing of the dates."""
    reading = records.table.reading
    steps = np.diff(dates).astype(int)
    if len(steps) > 1 and steps.min() > _LONGEST_STEP and "interval" not in reading.given:
        why = f"its dates are at least {steps.min()} days apart, so it is neither daily nor weekly"
        return reading.choose("interval", "Each figure covers", INTERVALS, why=why)
    name, spelt = records.date_name, " ".join(records.table.cells.get(records.date_name, [])[:1])
    if records.in_weeks:
        guess, why = "week_starting", "ISO weeks, which start on Monday"
    elif not len(steps) or np.mean(steps >= 6) < 0.9:
        guess, why = "daily", ""
    elif says(names.WEEK_END, f"{name} {spelt}"):
        guess, why = "week_ending", ""
    elif says(names.WEEK_START, f"{name} {spelt}"):
        guess, why = "week_starting", ""
    else:
        guess = "week_starting" if dates[0].item().weekday() == 0 else "week_ending"
        why = f"the dates are a week apart, from a {dates[0].item():%A}"
    return reading.choose("interval", "Each figure covers", INTERVALS, guess, why)


def choose_counts(name: str, values: np.ndarray, step: int, table: Table) -> str:
    """New cases or running totals, by the column's name and by whether the figures ever fall."""
    guess, why = _guess_counts(name, values, step)
    kinds = (names.CUMULATIVE, names.ROLLING, names.SMOOTHED)
    # A title may be about some other column, so it raises a question and settles nothing.
    is_plain = not any(says(kind, text) for kind in kinds for text in (name, *table.columns))
    if guess == "new" and is_plain and not says(names.NEW, name):
        if says(names.CUMULATIVE, table.title) and (np.diff(values) >= 0).all():
            guess, why = None, "the title speaks of running totals, but these could be new cases"
        elif step == 1 and _speaks_of_sums(table.title):
            guess, why = None, "the title speaks of several days, but each day has a figure"
    return table.reading.choose("counts", "The figures are", COUNTS, guess, why)


def _speaks_of_sums(title: str) -> bool:
    return says(names.ROLLING, title) and not says(names.SMOOTHED, title)


def _guess_counts(name: str, values: np.ndarray, step: int) -> tuple[str | None, str]:
    changes = np.diff(values)
    rises, falls = changes[changes > 0], -changes[changes < 0]
    small_falls = falls.sum() <= rises.sum() / 10
    climbs = len(rises) > 0 and len(falls) <= len(rises) / (4 if small_falls else 20)
    if says(names.ROLLING, name) and not says(names.SMOOTHED, name):
        days = next((word for word in words(name) if word in ("7", "14")), "")
        if not days:
            return None, f"{quoted(name)} does not say how many days each figure sums"
        return f"last_{days}_days", "by the column's name"
    if step > 1 and says(names.SMOOTHED, name):
        return None, f"{quoted(name)} could be an average for a day or for a week"
    if step == 1 and len(values) > 1 and says(names.WEEKLY, name):
        return None, f"{quoted(name)} speaks of weeks, but there is a figure for each day"
    if says(names.CUMULATIVE, name):
        if climbs or falls.sum() <= rises.sum() / 2:
            return "cumulative", "by the column's name"
        return None, f"{quoted(name)} is named as a running total, but it often falls"
    if says(names.NEW, name) or says(names.SMOOTHED, name) or not climbs:
        return "new", ""
    if says(names.TOTAL, name) and says(names.CASES, name) and small_falls:
        return "cumulative", "by the column's name, and they keep rising"
    if len(values) < _FEW:
        return "new", "they keep rising, but are too few to be taken for running totals"
    steady = small_falls and len(falls) <= max(1, len(rises) / 20)
    # A rise that never slows, such as 10, 12, 14, could as well be a growing epidemic.
    slows = bool((np.diff(changes) < -1).any())
    if steady and slows and len(values) >= _LONG_RISE[step]:
        return "cumulative", f"they {'hardly ever' if len(falls) else 'never'} fall"
    return None, f"{quoted(name)} keeps rising, so it could be new cases or running totals"
