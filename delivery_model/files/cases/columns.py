"""Which columns hold the cases, and which tell regions and groups apart."""

from dataclasses import replace

import numpy as np
import pandas as pd

from delivery_model.files.cases import names
from delivery_model.files.dates import date_share
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import AND, folded, says, words
from delivery_model.files.table import Table
from delivery_model.files.totals import total_column

ROWS = "one case a row"  # in place of a column, for a list of single cases

_MOSTLY = 0.6
_FEW = 8  # fewer counts may all differ by chance


def find_labels(table: Table, columns: list[str], dates: np.ndarray) -> list[str]:
    """Columns of text, and of codes. Unlike counts, the same codes come back on every date."""
    most = np.unique(dates, return_counts=True)[1].max()

    def is_label(name: str) -> bool:
        cells = table[name]
        if number_share(cells) < (0.1 if names.is_cases(name) else _MOSTLY):
            return date_share(cells) < _MOSTLY and bool(cells.any())
        is_named = any(says(kind, name) for kind in (names.REGION, names.CODE, names.GROUP))
        return is_named and not names.is_cases(name) and cells.nunique() < 2 * most

    return [name for name in columns if is_label(name)]


def choose_figures(
    table: Table, columns: list[str], labels: list[str], dates: np.ndarray
) -> list[str]:
    """The user's columns, or the one that is plainly the cases."""
    numeric = [name for name in columns if number_share(table[name]) >= 0.1]
    figures = [name for name in numeric if name not in labels and not _is_bookkeeping(table, name)]
    repeats = pd.Series(dates).duplicated().mean() > 0.2
    if repeats and "repeats" not in table.reading.given:
        figures = _unless_of_single_cases(table, figures, labels, dates)
    region = folded(table.reading.given.get("region", ""))
    likely = [name for name in numeric if region and folded(name) == region]
    likely = likely or _plainly_cases(table, figures)
    likeliest = [] if likely or len(figures) < 2 else _likeliest_cases(table, figures)
    likely = likely or likeliest or figures
    why = "it is unclear which column holds the cases" if likely else "no column holds cases"
    total = None if len(likely) < 3 or region else _total_of(table, likely)
    if total:
        likely, why = [total], "the other columns add up to it"
    elif likeliest:
        why = "no other heading speaks of cases or counts"
    elif (repeats or not likely) and not any(map(names.is_cases, likely)):
        why += f"; if each row is one case, choose “{ROWS}”"
    offered = [*numeric, ROWS]
    chosen = table.choose(
        "column", "Cases", likely, offered, why, assumed=bool(total or likeliest), several=True
    )
    return chosen.split(AND)


def _is_bookkeeping(table: Table, name: str) -> bool:
    """Whether numbers are no figures at all, but a population, a part of a date or row numbers."""
    first = table[name].head(3).tolist()
    if name == "Column 1" and first in (["0", "1", "2"], ["1", "2", "3"]):
        return True
    return (
        "id" in words(name)
        or names.is_population(name)
        or bool(names.POSITION.fullmatch(folded(name)))
    )


def _unless_of_single_cases(
    table: Table, figures: list[str], labels: list[str], dates: np.ndarray
) -> list[str]:
    """In a list of single cases, numbers are their serial numbers, their ages and the like."""
    groups = [name for name in labels if not table[name].is_unique]
    rows = pd.MultiIndex.from_arrays([dates, *(table[name] for name in groups)])
    is_listing = rows.duplicated().mean() > 0.2

    def counts(name: str) -> bool:
        if table[name].is_unique:
            numbers = pd.to_numeric(table[name], errors="coerce")
            in_order = numbers.is_monotonic_increasing or numbers.is_monotonic_decreasing
            return not (is_listing or in_order or numbers.max() - numbers.min() < 2 * len(table))
        return not is_listing or names.is_cases(name) or names.is_understood(name)

    return [name for name in figures if len(table) < _FEW or counts(name)]


def _plainly_cases(table: Table, figures: list[str]) -> list[str]:
    """The plainest form of the cases, provided that it cannot be a part of another column."""
    if table.named("P") and table.named("T"):  # Santé publique France's positives and tests
        return table.named("P")
    rest = [name for name in figures if not names.is_other(name)]
    cases = [name for name in rest if names.is_cases(name)]
    # A bare "n" may count sites or tests, unless it is alone with its own forms or follows a rate.
    bare = [name for name in rest if name not in cases and names.is_understood(name)]
    if not cases and bare == rest:
        cases = [name for name in bare if bare == figures or says(names.DISEASE, name)]
    elif bare and cases and all(_form(name)[0] for name in cases):
        alike = _numbers(table, [*bare, cases[0]]).corr()[cases[0]]
        cases = [*cases, *bare] if (alike > 0.9).all() else []
    best = [name for name in cases if _form(name) == min(map(_form, cases))]
    others = [name for name in rest if names.subject(name) or not any(_form(name)[:2])]
    is_whole = all(names.subject(one) <= names.subject(other) for one in best for other in others)
    return best if len(best) != 1 or (is_whole and not _has_rival(table, best[0], rest)) else []


def _likeliest_cases(table: Table, figures: list[str]) -> list[str]:
    """The one column that says cases, or else count, if nothing beside it is a rival."""
    rest = [name for name in figures if not names.is_other(name)]
    named = [name for name in rest if names.is_cases(name) or names.is_understood(name)]
    if len(named) != 1 or names.is_suspect(named[0]) or _has_rival(table, named[0], rest):
        return []
    unknown = [name for name in rest if name not in named]
    if any(says(names.DISEASE, name) or says(names.TOTAL, name) for name in unknown):
        return []
    if names.is_cases(named[0]):
        return [] if says(names.PART, " ".join(sorted(names.subject(named[0])))) else named
    # Beside a share or a measurement, a count may be of the tests or sites that it comes from.
    figures = [name for name in figures if name in named or not says(names.CHANGE, name)]
    numbers = _numbers(table, figures)
    is_level = numbers[named[0]].max() < 2 * numbers[named[0]].min()
    has_source = any(
        "%" in name or says(names.SHARE, name) or (name in unknown and names.is_suspect(name))
        for name in figures
    )
    if has_source or (is_level and (numbers % 1 > 0).any(axis=None)):
        return []
    return named if says(names.TALLY, named[0]) or not unknown else []


def _has_rival(table: Table, chosen: str, columns: list[str]) -> bool:
    """Whether a column could count all patients, and one beside it those who have the disease."""
    others = [name for name in columns if name != chosen]
    if says(names.DISEASE, chosen) or not others:
        return False
    numbers = _numbers(table, columns)
    own = numbers[chosen].dropna()
    is_running = own.is_monotonic_increasing or own.is_monotonic_decreasing
    is_vague = not names.is_cases(chosen) or (says(names.TOTAL, chosen) and not is_running)

    def is_rival(name: str) -> bool:
        if says(names.DISEASE, name):
            return is_vague or _form(name)[:3] == _form(chosen)[:3]
        are_counts = numbers[name].nunique() > 1 and not (numbers[name] % 1 > 0).any()
        is_within = not (numbers[name] > numbers[chosen]).any()
        return is_vague and are_counts and is_within and not names.is_understood(name)

    rivals = list(filter(is_rival, others))
    is_sum = _are_alike(rivals) and total_column(numbers[[chosen, *rivals]]) == chosen
    return bool(rivals) and not is_sum


def _are_alike(parts: list[str]) -> bool:
    """The total of "flu" and anything else, or of one thing and "other", is all patients."""
    if len(parts) == 2 and any(says(names.REMAINDER, name) for name in parts):
        return False
    return len({says(names.DISEASE, name) for name in parts}) == 1


def _form(name: str) -> tuple[bool, ...]:
    """Plain counts of new cases come before running totals, averages and rates."""
    return (
        says(names.RATE, name) or bool(names.named_unit(name)),
        says(names.SMOOTHED, name) or says(names.ROLLING, name),
        says(names.CUMULATIVE, name),
        not says(names.NEW, name),
        says(names.TOTAL, name),
    )


def _total_of(table: Table, columns: list[str]) -> str | None:
    """A column named Total that the others add up to, as with a column for each region."""
    parts = [name for name in columns if not names.means_everyone(name)]
    if parts == columns or not _are_alike(parts) or any(map(names.is_other, columns)):
        return None
    total = total_column(_numbers(table, columns))
    return None if total in parts else total


def _numbers(table: Table, columns: list[str]) -> pd.DataFrame:
    aside = replace(table, reading=table.reading.aside(decimal="point"))
    return pd.DataFrame({name: read_numbers(aside, name, strict=False) for name in columns})
