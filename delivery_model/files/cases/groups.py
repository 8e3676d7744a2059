"""Picking one region, and one total of any ages or other groups, so that nobody counts twice."""

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.files.cases import names
from delivery_model.files.cases.columns import Records
from delivery_model.files.cases.names import says
from delivery_model.files.numbers import number_share
from delivery_model.files.reading import folded, listed

WHERE = "where:"  # begins the option that picks a value of a column
ADD_UP = "add up"

_BLANK = "(blank)"
_TOLERANCE = 0.02  # a published total may hold a few cases of no known region or age
_SHARED_DATES = 0.05  # fewer dates in several groups than this are slips, not a breakdown


def narrow(records: Records) -> tuple[Records, str, list[str]]:
    """The records of one region, its name, and the columns whose groups are to be added up."""
    reading = records.table.reading
    picked: dict[str, str] = {}
    region = ""
    if column := _region_column(records):
        records, region = _pick(records, column, "region", "Region")
        picked[column] = region
    elif "region" in reading.given:
        region = reading.given["region"]
        _check_only_a_name(region, records)
    for column in _asked_for(records):
        records, picked[column] = _pick(records, column, WHERE + column, column)
    while column := _next_split(records, list(picked)):
        records, picked[column] = _pick(records, column, WHERE + column, column)
    added = [column for column, value in picked.items() if value == ADD_UP]
    return records, "All regions" if region == ADD_UP else region, added


def _check_only_a_name(region: str, records: Records) -> None:
    """With a column for each region, a misspelt one must not get another's cases."""
    reading = records.table.reading
    if folded(region) in folded(records.column):
        return
    choice = reading.choices.get("column")
    if (
        choice
        and choice.guessed
        and len(choice.choices) > 1
        and names.means_everyone(records.column)
    ):
        why = f"no column is named {quoted(region)}"
        reading.choose("column", choice.label, choice.choices, why=why)
    reading.note(f"The file has no column of regions, so {quoted(region)} only names it.")


def groups_of(records: Records, column: str) -> np.ndarray:
    """Each record's group, spelt as it first is, so that LEEDS and Leeds are one."""
    codes, distinct = pd.factorize(records.table[column].to_numpy())
    first: dict[str, str] = {}
    spelt = [first.setdefault(" ".join(v.casefold().split()), v or _BLANK) for v in distinct]
    return np.array(spelt, dtype=object)[codes]


def _asked_for(records: Records) -> list[str]:
    """The columns of the user's `where` options, which come to bear the columns' exact names."""
    table, given = records.table, records.table.reading.given
    columns = []
    for option in [option for option in given if option.startswith(WHERE)]:
        name = option.removeprefix(WHERE)
        found = [name] if name in table.columns else table.named(name)
        if not found:
            raise table.reading.error(
                f"it has no column {quoted(name)}. It has {listed(table.columns)}."
            )
        given[WHERE + found[0]] = given.pop(option)
        columns.append(found[0])
    return columns


def _region_column(records: Records) -> str | None:
    table, reading = records.table, records.table.reading
    wanted = reading.given.get("region", "")

    def rank(name: str) -> tuple[int, ...]:
        values = table[name].unique()
        return (
            bool(wanted) and wanted in values,
            bool(wanted) and folded(wanted) in map(folded, values),
            says(names.REGION, name) or (not says(names.GROUP, name) and _splits(records, name)),
            len(values) > 1,
            not says(names.CODE, name) and number_share(table[name]) < 1,
            says(names.REGION, name),
            "" not in values,
            len(values),
        )

    ranks = {name: rank(name) for name in records.labels}
    likely = [name for name in ranks if any(ranks[name][:3])]
    if not likely and "region_column" not in reading.given:
        return None
    others = [name for name in table.columns if name not in (records.column, records.date_name)]
    guess = max(likely, key=ranks.__getitem__, default=None)
    chosen = reading.choose("region_column", "Region column", [*others, "none"], guess)
    return chosen if chosen in others else None


def _splits(records: Records, column: str, within: tuple[str, ...] = ()) -> bool:
    """Whether a column tells apart records that share a date, as a column of remarks does not."""
    keys = pd.DataFrame({name: records.table[name].to_numpy() for name in {*within, column}})
    keys[0] = records.dates
    before, after = (len(keys.drop_duplicates([0, *by])) for by in (within, (*within, column)))
    return after - before > _SHARED_DATES * before


def _next_split(records: Records, picked: list[str]) -> str | None:
    waiting = [name for name in records.labels if name not in picked]
    waiting.sort(key=lambda name: says(names.CODE, name))
    return next((name for name in waiting if _splits(records, name, tuple(picked))), None)


def _pick(records: Records, column: str, option: str, label: str) -> tuple[Records, str]:
    groups = groups_of(records, column)
    values = sorted(set(groups), key=str.casefold)
    choices = {value: value for value in values}
    guess, why = (values[0], "the only one") if len(values) == 1 else _evident(records, groups)
    if guess is None:
        choices[ADD_UP] = "all, added up"
        why = f"column {quoted(column)} has {len(values):,} values, and no clear total"
    value = records.table.reading.choose(option, label, choices, guess, why)
    if value == ADD_UP:
        return records, value
    return records.keep(groups == value, f"{column} is not {value}"), value


def _evident(records: Records, groups: np.ndarray) -> tuple[str | None, str]:
    """The group that is the total of the others, or the only one that is cases."""
    values = list(dict.fromkeys(groups))
    cases = [v for v in values if says(names.CASES, v) and not says(names.NOT_CASES, v)]
    if len(cases) == 1 and any(says(names.NOT_CASES, value) for value in values):
        return cases[0], "the others are not cases"
    if len(named := [value for value in values if names.means_everyone(value)]) == 1:
        return named[0], "the total of the others"
    if len(values) < 3:
        return None, ""
    figures = pd.Series(records.figures(strict=False))
    largest = str(figures.groupby(groups).sum().idxmax())
    excess = figures.where(groups == largest, -figures).groupby(records.dates).sum().abs().sum()
    if excess < _TOLERANCE * figures[groups == largest].sum():
        return largest, "the others add up to it"
    return None, ""
