"""Which columns hold the cases, and which tell regions and groups apart."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.files.cases import names
from delivery_model.files.dates import date_share
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import AND, folded, says, words
from delivery_model.files.table import Table
from delivery_model.files.totals import total_column

ROWS = "one case a row"  # in place of a column, for a list of single cases

_MOSTLY = 0.6
_FEW = 8  # fewer counts may all differ by chance
_LEVEL = 0.35  # of the mean: patients or sites vary by less than this, and an epidemic by more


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
    likely = likely or _plainly_cases(table, figures) or figures
    why = "it is unclear which column holds the cases" if likely else "no column holds cases"
    if len(likely) > 1 and not region and (total := _total_of(table, figures)):
        likely = [total]
        table.reading.note(f"The other columns add up to {quoted(total)}.")
    elif len(likely) == 1 and says(names.SUBTYPE, likely[0]):
        likely, why = [], f"{quoted(likely[0])} is one subtype, so it may be only some of the cases"
    elif (repeats or not likely) and not any(map(names.is_cases, likely)):
        why += f"; if each row is one case, choose “{ROWS}”"
    return table.choose("column", "Cases", likely, [*numeric, ROWS], why, several=True).split(AND)


def _is_bookkeeping(table: Table, name: str) -> bool:
    """Whether numbers are no figures at all, but a population, a part of a date or row numbers."""
    first = table[name].head(3).tolist()
    if name == "Column 1" and first in (["0", "1", "2"], ["1", "2", "3"]):
        return True
    return (
        "id" in words(name)
        or names.is_population(name)
        or bool(re.fullmatch(names.POSITION, folded(name)))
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
    """The plainest form of the cases, or else of a bare count, provided that it has no rival."""
    if table.named("P") and table.named("T"):  # Santé publique France's positives and tests
        return table.named("P")
    cases = list(filter(names.is_cases, figures))
    bare = [n for n in figures if n not in cases and names.is_understood(n)]
    bare = [name for name in bare if not names.is_other(name)]
    if bare and cases and all(_form(name)[0] for name in cases):  # a count must follow its rate
        alike = _numbers(table, [*bare, cases[0]]).corr()[cases[0]]
        if not (alike > 0.9).all():
            return []
        cases += bare
    best = [name for name in cases or bare if _form(name) == min(map(_form, cases or bare))]
    if len(best) == 1 and any(_is_rival(table, n, best[0]) for n in figures if n != best[0]):
        return []
    return best


def _is_rival(table: Table, name: str, chosen: str) -> bool:
    """Whether, beside this column, the chosen one could be a part, all patients, or a sample."""
    own, is_bare = names.subject(chosen), not names.is_cases(chosen)
    is_disease, is_unknown = says(names.DISEASE, chosen), not names.is_understood(name)
    if says(names.CHANGE, name) or (names.is_other(name) and (is_disease or not is_bare)):
        return False
    if names.is_other(name):  # beside a share or a measurement, a count may be of tests or sites
        is_measured = _is_level(table, chosen) and (_numbers(table, [name]) % 1 > 0).any(axis=None)
        return "%" in name or says(names.SHARE, name) or bool(is_measured)
    if not (names.subject(name) or not any(_form(name)[:2])):
        return False  # a rate or an average of the same
    if not own <= names.subject(name) and (
        not is_unknown or names.is_cases(name) or _is_part(chosen) or says(names.DISEASE, name)
    ):
        return True
    if is_disease:
        return is_bare and is_unknown
    is_vague = is_bare or names.means_everyone(chosen) or says(names.TOTAL, chosen)
    if says(names.DISEASE, name) or says(names.SUBTYPE, name):
        if _is_part(name) and not is_bare:
            return _is_level(table, chosen)
        return is_vague or _form(name)[:3] == _form(chosen)[:3]
    if is_bare and is_unknown and ("region" in table.reading.given or says(names.TOTAL, name)):
        return names.means_everyone(chosen) or says(names.TOTAL, name)
    is_varied = is_unknown and table[name].nunique() > 1
    return is_vague and is_varied and (says(names.REMAINDER, name) or _is_level(table, chosen))


def _is_part(name: str) -> bool:
    return says(names.SUBTYPE, name) or says(names.PART, " ".join(sorted(names.subject(name))))


def _is_level(table: Table, name: str) -> bool:
    """Whether counts vary little more than by chance, and are no running totals."""
    counts = _numbers(table, [name])[name].dropna()
    is_running = counts.is_monotonic_increasing or counts.is_monotonic_decreasing
    is_level = counts.var() - counts.mean() < (_LEVEL * counts.mean()) ** 2
    return bool(is_level) and not (is_running and says(names.TOTAL, name))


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
    # The total of "flu" and anything else, or of one thing and "other", is all patients.
    is_mixed = len({says(names.DISEASE, n) or _is_part(n) for n in parts}) != 1
    has_rest = len(parts) == 2 and any(says(names.REMAINDER, name) for name in parts)
    if parts == columns or is_mixed or has_rest or any(map(names.is_other, columns)):
        return None
    total = total_column(_numbers(table, columns))
    return None if total in parts else total


def _numbers(table: Table, columns: list[str]) -> pd.DataFrame:
    aside = replace(table, reading=table.reading.aside(decimal="point"))
    return pd.DataFrame({name: read_numbers(aside, name, strict=False) for name in columns})
