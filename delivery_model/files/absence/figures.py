"""Which column of a file of counts to use, and what its figures are."""

from dataclasses import replace

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.files.absence import headings
from delivery_model.files.absence.reasons import INFECTION, LEAVE, SICKNESS
from delivery_model.files.cases.names import CASES, CUMULATIVE, ROLLING
from delivery_model.files.cells import sample
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import AND, NONE, any_of, says, words
from delivery_model.files.table import Table
from delivery_model.files.totals import total_column

COUNTS = {
    "people_off": "people off",
    "percent_off": "per cent of staff off",
    "share_off": "share of staff off, as in 0.03",
    "days_lost": "working days lost",
    "new": "new absences or cases",
    "cumulative": "a running total of them",
}
OUT_OF = {"percent_off": 100, "share_off": 1}
ABSENCE = any_of(r"absen\w+|off|lost|abwesen\w*|fehl\w+|ausen\w+|afwezig\w*")

_OFF = any_of(r"absent(s|ees)?|off|sick|ill|isolating|active|current\w*|krank|abwesend|ausentes")
_NEW = any_of(r"new|newly|started|starting|onsets?|neue?|nouve\w+|nuev[oa]s|nieuwe")
_CASES = any_of(rf"{CASES}|positives?")
_RATE = any_of(r"rate|percent\w*|pct|share|\w*quote|taux")
_PER_MANY = any_of(r"10*000|1 000|thousand")
_HEADCOUNT = any_of(r"head ?count|workforce|staff|employees|employed|strength|establishment")
_FEW = 5  # fewer figures than this often rise by chance


def figure_columns(table: Table) -> list[str]:
    """The columns of numbers that have no other use."""
    taken = (*table.reading.roles, *headings.people_columns(table))
    return [n for n in table.columns if n not in taken and number_share(table[n]) >= 0.5]


def speaks_of_absence(name: str) -> bool:
    """Whether a heading speaks of sickness, absence or cases, and not of other leave."""
    kinds = (ABSENCE, SICKNESS, INFECTION, _CASES, _OFF, CUMULATIVE)
    return any(says(kind, name) for kind in kinds) and not says(LEAVE, name)


def numbers(table: Table, column: str) -> pd.Series:
    """A column's figures, with or without a per cent sign."""
    cells = table[column].str.rstrip("% \xa0\u202f")
    return read_numbers(table.with_column(column, cells), column, whole=not _is_rate(table, column))


def choose_figures(table: Table) -> list[str]:
    """The user's columns, or the one that plainly counts the sick."""
    figures = figure_columns(table)
    if not figures:
        raise table.reading.error("no column holds counts. If each row is an absence, say so.")
    named = [name for name in figures if speaks_of_absence(name)]
    if any(says(LEAVE, name) for name in figures):  # all absence would then include the leave
        named = [name for name in named if says(SICKNESS, name) or says(INFECTION, name)]
    ranks = {name: (_is_rate(table, name), says(CUMULATIVE, name)) for name in named}
    likely = [name for name in named if ranks[name] == min(ranks.values())]
    unknown = [n for n in figures if not (says(LEAVE, n) or _is_headcount(n))]
    likely = likely or (unknown if len(unknown) == len(figures) or len(unknown) == 1 else [])
    why, total = "it is unclear which column counts the sick", None
    if len(likely) > 2:
        aside = replace(table, reading=table.reading.aside(decimal="point"))
        total = total_column(pd.DataFrame({n: read_numbers(aside, n, False) for n in likely}))
    if total:
        likely, why = [total], "the other columns add up to it"
    chosen = table.choose(
        "column", "Count", likely, figures, why, assumed=bool(total), several=True
    )
    return chosen.split(AND)


def choose_headcount(table: Table) -> str | None:
    """The column that says how many staff each figure is out of, if there is one."""
    spare = figure_columns(table)
    likely = [name for name in spare if _is_headcount(name) and not _is_rate(table, name)]
    if not likely and "staff_column" not in table.reading.given:
        return None
    plain = [name for name in likely if says(any_of(r"head ?count|total|number"), name)]
    likely = plain or [n for n in likely if len(words(n)) == 1 and words(n)[0] != "strength"]
    why = "several columns could give the number of staff"
    chosen = table.choose("staff_column", "Headcount", likely or [NONE], [*spare, NONE], why)
    return None if chosen == NONE else chosen


def choose_counts(table: Table, columns: list[str], name: str, values: np.ndarray) -> str:
    """One of COUNTS, by the heading `name` and by whether the figures ever fall."""
    changes = np.diff(values)
    climbs = (changes > 0).sum() >= _FEW and (changes < 0).sum() <= (changes > 0).sum() / 12
    # "Off" beside "on" is a place, as in off site.
    has_twin = [it.replace("off", "on") for it in words(name)] in [
        words(other) for other in table.columns if other not in columns
    ]
    guess, why, assumed = None, "no heading says what its figures count", False
    if says(headings.HOURS, name) or says(ROLLING, name):
        why = f"{quoted(name)} seems to hold hours or sums of several days, which cannot be used"
    elif any(_is_rate(table, column) for column in columns):
        in_cells = any("%" in cell for it in columns for cell in sample(table[it]))
        why = "its rates could be in per cent, or shares such as 0.03, or of something else"
        # A spreadsheet shows 0.03 as 3%, whatever the heading says.
        if (in_cells or values.max() > 1) and not (says(_CASES, name) or says(_PER_MANY, name)):
            guess, why = "percent_off", "it is named as a rate"
            assumed = not (in_cells or "%" in name)
    elif says(CUMULATIVE, name) and not says(headings.DURATION, name):
        guess, why = "cumulative", "by the column's name"
    elif says(_NEW, name):
        guess, why = "new", "by the column's name"
    elif climbs and says(_CASES, name) and "total" in words(name):
        guess, why = "cumulative", "it is called a total, and keeps rising"
    elif climbs:
        why = "its figures keep rising, so they could be a running total"
    elif says(headings.DURATION, name):
        guess, why, assumed = "days_lost", "by the column's name", "lost" not in words(name)
    elif says(_OFF, name) and not has_twin:
        guess, why = "people_off", "by the column's name"
    elif says(_CASES, name):
        guess, why, assumed = "new", "cases are usually counted when they are new", True
    return table.reading.choose("counts", "Each figure is", COUNTS, guess, why, assumed=assumed)


def _is_rate(table: Table, name: str) -> bool:
    return "%" in name or says(_RATE, name) or any("%" in cell for cell in sample(table[name]))


def _is_headcount(name: str) -> bool:
    return says(_HEADCOUNT, name) and not speaks_of_absence(name) and not says(LEAVE, name)
