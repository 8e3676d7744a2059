"""Picking one region, and one total of any ages or other groups, so that nobody counts twice."""

import numpy as np
import pandas as pd

from delivery_model.core.settings import quoted
from delivery_model.files.cases import names
from delivery_model.files.cases.meaning import name_of_figures
from delivery_model.files.cases.records import WHERE, Records
from delivery_model.files.numbers import number_share
from delivery_model.files.reading import AND, NONE, Reading, folded, listed, plain, says
from delivery_model.files.totals import overlap, total_column

ADD_UP = "add up"

_BLANK, _REST = "(blank)", "(the rest)"
_MOST_GROUPS = 400
_SHARED_DATES = 0.05  # fewer dates in several groups than this are slips, not a breakdown


def narrow(records: Records) -> tuple[Records, str, list[str]]:
    """The records of one region, its name, and the columns whose groups are to be added up."""
    reading = records.table.reading
    picked: dict[str, str] = {}
    region = reading.given.get("region", "")
    if column := _region_column(records):
        records, region = _pick(records, column, "region", "Region")
        picked[column] = region
    elif region and folded(region) not in folded(" ".join(records.columns)):
        reading.note(f"The file has no column of regions, so {quoted(region)} only names it.")
    for column in _asked_for(records):
        records, picked[column] = _pick(records, column, WHERE + column, column)
    while records.columns and (column := _next_split(records, list(picked))):
        records, picked[column] = _pick(records, column, WHERE + column, column)
    added = [column for column, value in picked.items() if value == ADD_UP or AND in value]
    for column in added if records.columns else []:
        check_apart(_by_group(records, groups_of(records, column)), reading)
    return records, "All regions" if region == ADD_UP else region.replace(AND, " + "), added


def check_apart(figures: pd.DataFrame, reading: Reading) -> None:
    """Refuse to add up columns of which one already holds others."""
    totals = [total_column(figures), *filter(names.means_everyone, figures.columns)]
    total = next((name for name in totals if name and name != _REST), None)
    if found := (total, figures.columns.drop(total).tolist()) if total else overlap(figures):
        raise reading.error(
            f"{quoted(found[0])} is already a total of others among {listed(found[1])}, so adding "
            "them would count cases more than once. Choose the total, or only its parts."
        )
    largest = figures.sum().idxmax()
    if figures.shape[1] > 2 and (2 * figures[largest] >= figures.sum(axis=1)).all():
        reading.note(
            f"{quoted(largest)} outweighs all that is added to it. Check that it is no total."
        )


def groups_of(records: Records, column: str) -> np.ndarray:
    """Each record's group, spelt as it first is, so that LEEDS and Leeds are one."""
    codes, distinct = pd.factorize(records.table[column].to_numpy())
    first: dict[str, str] = {}
    spelt = [first.setdefault(plain(v), " ".join(v.split()) or _BLANK) for v in distinct]
    return np.array(spelt, dtype=object)[codes]


def _by_group(records: Records, groups: np.ndarray) -> pd.DataFrame:
    """A row a date and a column a group. The smallest of very many share one, to spare memory."""
    figures = pd.Series(records.figures(strict=False))
    largest = figures.groupby(groups).sum().nlargest(_MOST_GROUPS).index
    columns = pd.Series(groups).where(pd.Series(groups).isin(largest), _REST)
    return figures.groupby([records.dates, columns]).sum().unstack()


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
    """Any column that splits the records is asked about in turn, so a wrong one does no harm."""
    table, reading = records.table, records.table.reading
    wanted = reading.given.get("region", "").split(AND)[0]

    def rank(name: str) -> tuple[int, ...]:
        values = table[name].unique()
        splits = bool(records.columns) and not says(names.GROUP, name) and _splits(records, name)
        return (
            bool(wanted) and wanted in values,
            bool(wanted) and folded(wanted) in map(folded, values),
            says(names.REGION, name) or (splits and WHERE + name not in reading.given),
            len(values) > 1,
            not says(names.CODE, name) and number_share(table[name]) < 1,
            says(names.REGION, name),
            "" not in values,
            len(values),
        )

    ranks = {name: rank(name) for name in records.labels}
    likely = [name for name in ranks if any(ranks[name][:3])]
    if not ranks and "region_column" not in reading.given:
        return None
    others = [name for name in table.columns if name not in (*records.columns, *reading.roles)]
    guess = max(likely, key=ranks.__getitem__, default=NONE)
    chosen = table.choose("region_column", "Region", [guess], [*others, NONE])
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
    reading, groups = records.table.reading, groups_of(records, column)
    values = sorted(set(groups), key=str.casefold)
    choices = {value: value for value in values}
    guess, why = (values[0], "the only one") if len(values) == 1 else _evident(records, groups)
    if guess is None or reading.given.get(option) == ADD_UP:
        choices[ADD_UP] = "all, added up"
        why = f"column {quoted(column)} has {len(values):,} values, and no clear total"
    reading.roles.setdefault(column, "Group")
    value = reading.choose(option, label, choices, guess, why, several=len(values) > 1)
    if ADD_UP in (chosen := value.split(AND)):
        return records, ADD_UP
    kept = pd.Series(groups).isin(chosen).to_numpy()
    return records.keep(kept, f"{column} is not {' or '.join(chosen)}"), value


def _evident(records: Records, groups: np.ndarray) -> tuple[str | None, str]:
    """The group that is the total of the others, or the only one that is cases."""
    values = list(dict.fromkeys(groups))
    rest = [value for value in values if not names.is_other(value)]
    if len(rest) == 1 and names.is_cases(rest[0]):
        return rest[0], "the others are not cases"
    if len(named := [value for value in values if names.means_everyone(value)]) == 1:
        return named[0] if _holds_all(records, groups, named[0]) else None, "the total"
    total = total_column(_by_group(records, groups)) if records.columns else None
    return None if total == _REST else total, "the others add up to it"


def _holds_all(records: Records, groups: np.ndarray, total: str) -> bool:
    """Whether the figures bear out a group that is named as the total."""
    figures, name = _by_group(records, groups), name_of_figures(records)
    if not records.columns or total not in figures or total_column(figures) == total:
        return True
    is_plain = not names.could_be_subtotal(total)
    is_rate = says(names.RATE, name) or names.named_unit(name) or names.is_other(name)
    if is_rate or (figures % 1 > 0).any(axis=None):  # a part's rate may well exceed the whole's
        return is_plain
    sums = figures[figures[total].notna()].sum()
    rest = sums[[value for value in sums.index if value != total and not names.is_other(value)]]
    # Groups may overlap, as ages do, but none can exceed a true total.
    is_largest = rest.drop(_REST, errors="ignore").max() <= sums[total]
    return bool(rest.sum() <= sums[total] or (is_plain and is_largest))
