"""What the figures are: counts, rates or only a shape; new cases or running totals."""

import re

import numpy as np

from delivery_model.core.settings import quoted
from delivery_model.files.cases import names
from delivery_model.files.cases.records import WHERE, Records
from delivery_model.files.cells import sample
from delivery_model.files.reading import says, words
from delivery_model.files.table import Table

SHAPE = "shape"
PEOPLE = {"per_1000": 1000, "per_10000": 10_000, "per_100000": 100_000, "per_million": 1_000_000}
UNITS = {"cases": "cases"} | {unit: f"cases per {n:,} people" for unit, n in PEOPLE.items()}
UNITS[SHAPE] = "only a shape, such as a share"
WINDOWS = {"daily_average": 1, "last_7_days": 7, "last_14_days": 14}  # days in each figure
COUNTS = {
    "new": "its own day or week",
    "cumulative": "a running total",
    "daily_average": "an average a day",
    "last_7_days": "a sum of 7 days",
    "last_14_days": "a sum of 14 days",
}

_FEW = 5  # fewer figures than this often rise by chance
_LONG_RISE = {1: 14, 7: 26}  # days or weeks; new cases hardly ever rise this long without a dip


def name_of_figures(records: Records) -> str:
    """Their heading, with any cell that adds to it, as "New cases per 100,000" may."""
    forms = (names.CASES, names.RATE, names.CUMULATIVE, names.ROLLING, names.SMOOTHED)
    cells = [
        text
        for text in _labels(records).values()
        if names.is_cases(text) or any(says(form, text) for form in forms)
    ]
    return " ".join([*records.columns, *cells])


def _labels(records: Records) -> dict[str, str]:
    """By column, the text beside the figures that could say what they are."""
    table, found = records.table, dict[str, str]()
    is_named = all(map(names.is_cases, _headings(records)))
    for name in records.labels:
        values = table[name].unique()
        text = " + ".join(values) if len(values) == 1 or name in table.reading.roles else ""
        if not text or text.isdecimal() or "code" in words(name) or names.is_other(name):
            continue
        # Beside a heading that says cases, "City Hospital" is more likely their source.
        is_telling = says(names.MEASURE, name) or any(
            says(kind, text) for kind in (names.RATE, names.ROUND, names.GRAVE, names.SUBTYPE)
        )
        could_name = not says(names.REGION, name) and (not is_named or is_telling)
        if could_name or names.is_understood(text):
            found[name] = text
    return found


def _headings(records: Records) -> list[str]:
    return ["Positive" if n == "P" and records.table.named("T") else n for n in records.columns]


def _doubt(records: Records) -> str:
    """Why the figures may not be the cases, if they may not."""
    table, reading = records.table, records.table.reading
    headings, labels = _headings(records), _labels(records)
    saying = [text for text in labels.values() if names.is_cases(text)]
    saying = headings if all(map(names.is_cases, headings)) else saying
    around = [cell for name in records.columns for cell in sample(table[name]) if "%" in cell]
    sheet = reading.choices["sheet"].chosen if "sheet" in reading.choices else ""
    notes = [" ".join(row) for row in table.notes.values() if words(row[0])[:1] != ["source"]]
    around += _grave_title(table) if saying else [sheet, table.title, *notes, *records.labels]
    if not any(map(names.is_other, table.columns)):  # a row of units
        around += [cell for row in table.notes.values() for cell in row if cell in ("(%)", "[%]")]
    if records.headings is not None and "death" in reading.name.lower():
        around.append("deaths")  # with a column a date, only the file's name may tell
    for text in filter(names.is_other, [*headings, *labels.values(), *around]):
        return f"{quoted(text)} speaks of something other than cases"
    given, unread = reading.given, [name for name in headings if not names.is_understood(name)]
    if unread and ("column" in given or table.named(given.get("region", "?"))):
        return ""  # the user has called this column the cases
    picked = {n for n in labels if WHERE + n in given}
    picked |= {n for n in labels if "region" in given and reading.roles.get(n) == "Region"}
    if "region_column" not in given:
        picked -= {name for name in picked if says(names.MEASURE, name)}
    cells = {n: text for n, text in labels.items() if n not in picked}
    for text in (text for text in cells.values() if says(names.SUBTYPE, text)):
        return f"{quoted(text)} is one subtype, so it may be only some of the cases"
    unread += [t for n, t in cells.items() if not (names.is_understood(t) or says(names.ASIDE, n))]
    if saying or names.is_cases(table.title) or names.is_cases(sheet):
        unread = [text for text in unread if says(names.ROUND, text) and not names.is_cases(text)]
    unknown = " or ".join(map(quoted, list(dict.fromkeys(unread))[:3]))
    return unknown and f"it is unclear whether {unknown} means cases"


def _grave_title(table: Table) -> list[str]:
    """A title about deaths or admissions, unless they are listed beside the cases."""
    topics = re.split(r"&| (?:and|und|et|y|e|en) ", table.title, flags=re.IGNORECASE)
    is_beside = any(says(names.GRAVE, name) for name in table.columns) or any(
        says(names.CASES, topic) and not says(names.GRAVE, topic) for topic in topics
    )
    return [table.title] if says(names.GRAVE, table.title) and not is_beside else []


def choose_unit(name: str, values: np.ndarray, records: Records) -> str:
    """Counts or a rate of cases, if the file leaves no doubt of it."""
    table = records.table
    why = _doubt(records)
    units = {names.named_unit(column) for column in records.columns}
    guess, in_title = names.named_unit(name), names.named_unit(table.title)
    has_rates = any(says(names.RATE, column) for column in table.columns)
    has_fractions = (values % 1 != 0).any() and not says(names.SMOOTHED, name)
    if len(units) > 1:
        raise table.reading.error("the chosen columns are in different units, and cannot be added.")
    if why:
        guess = None
    elif names.has_other_scale(name):
        guess, why = None, f"{quoted(name)} seems to be neither single cases nor a rate for people"
    elif guess is None and (says(names.RATE, name) or has_fractions):
        unsaid = f"{quoted(name)} looks like a rate, but does not say for how many people"
        guess, why = in_title, "by the title" if in_title else unsaid
    elif (
        guess is None
        and names.named_unit(table.context)
        and not (has_rates and says(names.CASES, name))
    ):
        why = "a title or note speaks of a rate, but the figures could be counts"
    else:
        guess = guess or "cases"
    if "height" in table.reading.given:
        guess, why = SHAPE, "you gave its height"
    elif guess is None:
        why += ". A share, or any measure that rises and falls with infections, can give a shape"
    return table.reading.choose("unit", "The figures are", UNITS, guess, why)


def choose_counts(name: str, values: np.ndarray, step: int, table: Table, is_shape: bool) -> str:
    """New cases or running totals, by the column's name and by whether the figures ever fall."""
    guess, why = _by_name(name, len(values), step, is_shape)
    if not (guess or why):
        guess, why = _by_course(name, values, step)
    kinds = (names.CUMULATIVE, names.ROLLING, names.SMOOTHED)
    # A title may be about some other column, so it raises a question and settles nothing.
    is_plain = not any(says(kind, text) for kind in kinds for text in (name, *table.columns))
    if guess == "new" and is_plain and not says(names.NEW, name):
        if says(names.CUMULATIVE, table.title) and (np.diff(values) >= 0).all():
            guess, why = None, "the title speaks of running totals, but these could be new cases"
        elif step == 1 and _speaks_of_sums(table.title):
            guess, why = None, "the title speaks of several days, but each day has a figure"
    return table.reading.choose("counts", "Each figure is", COUNTS, guess, why)


def _speaks_of_sums(text: str) -> bool:
    return says(names.ROLLING, text) and not says(names.SMOOTHED, text)


def _by_name(name: str, size: int, step: int, is_shape: bool) -> tuple[str | None, str]:
    if _speaks_of_sums(name) and not is_shape:
        days = next((word for word in words(name) if word in ("7", "14")), "")
        if not days:
            return None, f"{quoted(name)} does not say how many days each figure sums"
        return f"last_{days}_days", "by the column's name"
    if step > 1 and says(names.SMOOTHED, name) and not is_shape:
        return None, f"{quoted(name)} could be an average for a day or for a week"
    if step == 1 and size > 1 and says(names.WEEKLY, name) and not is_shape:
        return None, f"{quoted(name)} speaks of weeks, but there is a figure for each day"
    is_new = says(names.NEW, name) or says(names.SMOOTHED, name)
    return "new" if is_new and not says(names.CUMULATIVE, name) else None, ""


def _by_course(name: str, values: np.ndarray, step: int) -> tuple[str | None, str]:
    """A zero after the first case may be a day with no report, so it is left out of the course."""
    is_gap = (values == 0) & (np.maximum.accumulate(values) > 0)
    changes = np.diff(values[~is_gap])
    rises, falls = changes[changes > 0], -changes[changes < 0]
    small_falls = falls.sum() <= rises.sum() / 10
    climbs = len(rises) > 0 and len(falls) <= len(rises) / (4 if small_falls else 12)
    if says(names.CUMULATIVE, name):
        if climbs or falls.sum() <= rises.sum() / 2:
            return "cumulative", "by the column's name"
        return None, f"{quoted(name)} is named as a running total, but it often falls"
    if not climbs or (is_gap.any() and len(rises) < _FEW):
        return "new", ""
    if is_gap.any():
        return None, f"but for its zeros {quoted(name)} keeps rising, so it could be running totals"
    if says(names.TOTAL, name) and says(names.CASES, name) and small_falls:
        return "cumulative", "it is called a total, and keeps rising"
    if len(values) < _FEW:
        return "new", "the figures keep rising, but are too few to be taken for running totals"
    steady = small_falls and len(falls) <= max(1, len(rises) / 20)
    # A rise that never slows, such as 10, 12, 14, could as well be a growing epidemic.
    if steady and (np.diff(changes) < -1).any() and len(values) >= _LONG_RISE[step]:
        return "cumulative", f"the figures {'hardly ever' if len(falls) else 'never'} fall"
    return None, f"{quoted(name)} keeps rising, so it could be new cases or running totals"
