"""Reading a company's sites: one row a site, and one column a setting."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Setting, quoted
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import Reading, folded, words
from delivery_model.files.site_columns import (
    HEADCOUNTS,
    KIND,
    STAFF,
    ask,
    counts_staff,
    setting_columns,
    setting_for,
)
from delivery_model.files.table import Table, read_table
from delivery_model.files.totals import total_rows
from delivery_model.scenario import version_1

MAX_SITES = 2_000
MAX_NAME = 80
ROW = "row:"  # with a row's number, the option that says whether it is a site or a total

TEMPLATE = f"""\
name,kind,{",".join(version_1.HEADCOUNTS)},staff,house_share,baseline.adherence,costs.lost_shift
Example Head Office,office,,,,90,,,180
Example Helpline,call_centre,,,,140,,,
Example Stores,warehouse,,,,110,0.3,,
Example Works,factory,,,,80,,,
Example Kitchen,food_plant,,,,60,,80%,
Example High Street,shop,,,,25,,,
Example Parcels,parcel,60,34,14,,,,
Example Furniture,large_item,24,18,6,,0.2,,
"""

_NAMES = ("name", "site name", "depot name", "site", "depot", "location", "branch", "workplace")
_TOTALS = {"total", "totals", "grandtotal", "subtotal", "sum", "allsites", "companytotal"}
_TOTALS |= {"average", "mean"}
_SITE_NAME = re.compile(r"\w[^\s:]*( [^\s:]+){0,3}(?<!\.)")  # rather than a sentence


@dataclass(frozen=True)
class SiteRow:
    """One site's name, and the settings in its filled cells by dotted key."""

    row: int
    name: str
    values: dict[str, Any]


@dataclass(frozen=True)
class BadRow:
    """A row that cannot be run, and why."""

    row: int
    name: str
    column: str | None
    problem: str

    def __str__(self) -> str:
        column = f", column {quoted(self.column)}" if self.column else ""
        return f"Row {self.row}{column}: {self.problem}"


@dataclass(frozen=True)
class SiteList:
    """A file's good and bad rows, and the column that gives each setting."""

    sites: list[SiteRow]
    bad_rows: list[BadRow]
    columns: dict[str, str]


def read_sites(data: bytes, reading: Reading) -> SiteList:
    """The sites in a file. A fault in the headings stops it; a fault in a row stops that row."""
    known = [*_NAMES, "kind", "staff", "office", *version_1.HEADCOUNTS]
    table = read_table(data, reading, known, strict=False)
    if not table.has_header:
        raise reading.error("it needs a row of headings, such as name, kind and staff.")
    why = "it is unclear which column names the sites"
    likely = table.named(*_NAMES)[:1]
    name_column = table.choose("name_column", "Site name", likely, table.columns, why)
    is_total = table[name_column].map(folded).isin(_TOTALS)
    table = table.keep(~is_total, "a total, not a site")
    columns = setting_columns(table, name_column)
    table = _plain_numbers(table, columns)
    unheaded = _without_headcounts(table)
    table = _without_totals(table, columns, name_column)
    if len(table) > MAX_SITES:
        raise reading.error(f"it has {len(table):,} sites, more than the limit of {MAX_SITES:,}.")
    overfull = "it has more cells than there are headings; put quotation marks round names"
    found = SiteList([], [BadRow(int(row), "", None, overfull) for row in table.overfull], columns)
    found.bad_rows.extend(unheaded)
    rows_by_name: dict[str, int] = {}
    for row, cells in zip(table.cells.index, table.cells.to_dict("records"), strict=True):
        name = " ".join(cells[name_column].split())
        column = name_column
        try:
            _check_name(name, rows_by_name.setdefault(name.casefold(), row), row)
            needed = _needed(cells, columns)
            values: dict[str, Any] = dict.fromkeys(needed & set(HEADCOUNTS) - set(columns), 0)
            passed_over = {STAFF} if needed & set(HEADCOUNTS) else set(HEADCOUNTS)
            for key, column in columns.items():
                if key in needed or (cells[column] and key not in passed_over):
                    values[key] = _read_cell(setting_for(key), cells[column], column)
        except InputError as error:
            found.bad_rows.append(BadRow(row, name[:MAX_NAME], column, str(error)))
        else:
            found.sites.append(SiteRow(row, name, values))
            if STAFF in passed_over and cells.get(columns.get(STAFF)):
                reading.note(
                    "Where a row has a depot's headcounts, its total of staff is not used."
                )
    return found


def _needed(cells: dict, columns: dict[str, str]) -> set[str]:
    """The keys that a row must give: its kind, and a depot's headcounts or else its staff."""
    filled = {key for key, column in columns.items() if cells[column] not in ("", "0", "-")}
    others = {key for key in columns if counts_staff(key)} - set(HEADCOUNTS)
    if filled & set(HEADCOUNTS) or not others:
        return {KIND, *HEADCOUNTS}
    return {KIND} if filled & others else {KIND, STAFF if STAFF in others else min(others)}


def _without_headcounts(table: Table) -> list[BadRow]:
    """To the table reader, a site with no figures looks like a note. It must still be missed."""
    rows = {*table.cells.index, *table.overfull, *table.notes}
    # Notes that stand apart, below a blank row or a total, are truly notes.
    end = next(row for row in count(max(table.cells.index, default=0)) if row not in rows)
    return [
        BadRow(row, cells[0][:MAX_NAME], None, "it has no headcounts; if it is no site, delete it")
        for row, cells in table.notes.items()
        if row < end and _SITE_NAME.fullmatch(cells[0])
    ]


def _without_totals(table: Table, columns: dict[str, str], name_column: str) -> Table:
    """A row whose headcounts are the sums of other rows' would count those sites twice."""
    depots = [columns[key] for key in HEADCOUNTS if key in columns]
    others = [name for key, name in columns.items() if counts_staff(key) and name not in depots]
    staff = np.column_stack([read_numbers(table, it, False, True) for it in depots + others])
    by_role, rest = np.split(staff, [len(depots)], axis=1)
    is_depot = (by_role > 0).any(axis=1) | (not others)
    is_site = np.ones(len(table), bool)
    if depots and is_depot.any():
        is_site[is_depot] = _are_sites(
            table.keep(is_depot), by_role[is_depot], columns, name_column
        )
        _check_not_shares(table, by_role[is_site & is_depot], columns)
    if not is_depot.all():
        everyone = np.where(is_depot, np.nansum(by_role, axis=1), np.nan_to_num(rest).max(axis=1))
        left = table.keep(is_site)
        is_site[is_site] = _are_sites(left, everyone[is_site, None], columns, name_column)
    return table.keep(is_site, "a total, not a site")


def _are_sites(table: Table, staff: np.ndarray, columns: dict[str, str], names: str) -> np.ndarray:
    """A sum may be chance, above all in one column, or in rows of the same proportions."""
    is_site, staff = np.ones(len(table), bool), np.nan_to_num(staff[: 2 * MAX_SITES])
    has_kind = table[columns[KIND]].map(_is_kind).to_numpy(bool) if KIND in columns else ~is_site
    stems = table[names].str.replace(r"\d+|\b\w$", "", regex=True)
    is_numbered = stems.duplicated(keep=False).to_numpy() & (stems != "").to_numpy()
    shares = staff / np.maximum(staff.sum(axis=1, keepdims=True), 1)
    for place, parts in total_rows(staff).items():
        name, row, of_all = (
            table[names].iloc[place],
            table.cells.index[place],
            parts == len(table) - 1,
        )
        is_like_a_site = has_kind[place] or is_numbered[place]
        is_varied = np.isclose(shares, shares[place]).all(axis=1).sum() <= parts
        guess = None
        lacks_kind = has_kind.mean() > 0.5 and not is_like_a_site
        if sum([of_all, is_varied, lacks_kind]) >= 2:
            guess = "total"
        elif not is_varied and (not of_all or (is_like_a_site and parts < 3)):
            guess = "site" if is_like_a_site or staff.shape[1] > 1 else None
        if (of_all or guess != "site" or not is_like_a_site) and not _is_named_total(name):
            why = f"the headcounts of {quoted(name)} are the sums of {parts:,} other rows"
            kinds = {"total": "a total", "site": "a site"}
            kind = table.reading.choose(f"{ROW}{row}", f"Row {row}", kinds, guess, why)
            is_site[place] = kind == "site"
    return is_site


def _check_not_shares(table: Table, staff: np.ndarray, columns: dict[str, str]) -> None:
    are_shares = staff.shape[1] > 1 and (abs(staff.sum(axis=1) - 100) <= 1).all()
    if are_shares and len(np.unique(staff, axis=0)) > 1:
        why = "each site's headcounts add up to 100, so they may be percentages. If they are not"
        table.reading.note("Every site has 100 staff. Check that these are not percentages.")
        key = next(key for key in HEADCOUNTS if key in columns)
        ask(table, columns[key], [key], f"{why}, say what {quoted(columns[key])} holds")


def _is_kind(cell: str) -> bool:
    return folded(cell) in _choices(setting_for(KIND))


def _is_named_total(name: str) -> bool:
    return not {"total", "totals", "subtotal"}.isdisjoint(words(name))


def _check_name(name: str, first_row: int, row: int) -> None:
    if not name or len(name) > MAX_NAME:
        raise InputError(f"a site needs a name of 1 to {MAX_NAME} characters")
    if _is_named_total(name):
        raise InputError("it seems to be a total of other rows; if it is a site, rename it")
    if first_row != row:
        raise InputError(f"the site in row {first_row} has the same name")


def _plain_numbers(table: Table, columns: dict[str, str]) -> Table:
    """Prices without their signs, and 1,250 or 0.5 as the rest of the file shows it to be meant."""
    for key, column in columns.items():
        item, cells = setting_for(key), table[column]
        if item.kind is not str or item.choices:
            cells = cells.map(lambda cell: unicodedata.normalize("NFKC", cell).strip("£$€¥ "))
            table = table.with_column(column, cells)
        if item.kind is float:
            numbers = read_numbers(table, column, strict=False)
            unclear = cells.str.contains(r"\d[ '’]\d|[.,]\d{3}") & numbers.notna()
            cells = cells.mask(unclear, numbers.map(_unmistakable))
            if item.unit == SHARE and "%" in column and numbers.max() > 1:
                cells = cells.mask(numbers.notna(), cells + "%")
            table = table.with_column(column, cells)
    return table


def _unmistakable(number: float) -> str:
    return np.format_float_positional(number, min_digits=4)


def _choices(item: Setting) -> dict[str, str]:
    """A setting's values by their folded spellings."""
    choices = item.choices or {}
    found = {folded(label): value for value, label in choices.items()}
    found |= {folded(value + end): value for value in choices for end in ("", "s")}
    return found | {key.replace("centre", "center"): value for key, value in found.items()}


def _read_cell(item: Setting, cell: str, column: str) -> Any:
    """A cell as spreadsheets hold it: a choice by its label, Y or N, a percentage with no sign."""
    if item.choices:
        cell = _choices(item).get(folded(cell), cell)
    elif item.kind is int and re.fullmatch(r"[1-9]\d{0,2}\.(?!000)\d{3}", cell):
        cell = cell.replace(".", "")  # in a count, the point of 1.200 marks thousands
    elif item.kind is bool:
        cell = {"y": "yes", "n": "no"}.get(cell.lower(), cell)
    elif item.unit == SHARE and "%" in column and cell[-1:].isdecimal():
        if re.fullmatch(r"0?[.,]\d*[1-9]\d*|1([.,]0*)?", cell):
            raise InputError(f"{quoted(cell)} could be a share or a percentage; add the % sign")
        cell += "%"
    return item.read(cell)
