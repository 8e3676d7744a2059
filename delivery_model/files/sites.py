"""Reading a company's sites: one row a site, and one column a setting."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from itertools import count
from typing import Any

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Setting, quoted
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import NONE, Reading, folded, listed, words
from delivery_model.files.table import Table, read_table
from delivery_model.files.totals import total_rows
from delivery_model.scenario import Scenario
from delivery_model.scenario.scenario import table_settings

MAX_SITES = 2_000
MAX_NAME = 80
COLUMN = "column:"  # with a heading, the option that says which setting that column gives
ROW = "row:"  # with a row's number, the option that says whether it is a site or a total
HEADCOUNTS = ("site.drivers", "site.pickers", "site.office_staff")

TEMPLATE = """name,kind,drivers,pickers,office_staff,house_share,baseline.adherence,costs.lost_shift
Example North,parcel,120,64,22,,,
Example City,parcel,85,50,18,0.3,,180
Example Midlands,parcel,60,34,14,,,
Example Coast,parcel,38,19,12,,80%,
Example Valley,parcel,16,8,3,,,
Example Furniture,large_item,40,30,10,,,
Example Appliances,large_item,24,18,6,0.2,,
Example Garden,large_item,14,12,6,,,
"""

_NAMES = ("name", "site name", "depot name", "site", "depot", "location", "branch")
_OTHER_SPELLINGS = {
    "site.kind": ("type", "type of site", "site type", "depot type"),
    "site.drivers": ("driver", "number of drivers"),
    "site.pickers": ("picker", "number of pickers", "warehouse", "warehouse staff"),
    "site.office_staff": ("office", "office workers", "number of office staff"),
}
_GROUP_WORDS = {"baseline": ("baseline", "today"), "plan": ("plan",)}
_TOTALS = {"total", "totals", "grandtotal", "subtotal", "sum", "allsites", "companytotal"}
_TOTALS |= {"average", "mean"}
# What may follow a heading in brackets, besides the setting's own unit, and change nothing.
_PLAIN_UNITS = {"n", "no", "number", "count", "headcount", "people", "staff", "fte", "total"}
_PLAIN_UNITS |= {"gbp", "eur", "usd", "percent", "share"}
_PERCENT = re.compile(r"%|\b(per ?cent\w*|pct|share)\b", re.IGNORECASE)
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


@cache
def _spellings() -> dict[str, list[str]]:
    """The settings that each folded heading could mean."""
    found: dict[str, list[str]] = {}
    for key, item in table_settings().items():
        group, name = key.split(".", 1)
        names = [name, item.label, *_OTHER_SPELLINGS.get(key, ())]
        for word in _GROUP_WORDS.get(group, (group,)):
            names += [f"{word} {name}", f"{word} {item.label}"]
            names += [f"{name} {word}", f"{item.label} {word}"]
        for spelling in dict.fromkeys(map(folded, names)):
            found.setdefault(spelling, []).append(key)
    return found


@cache
def _labels() -> dict[str, str]:
    """Each setting as a list offers it."""
    sides = {"baseline": "Today: ", "plan": "Plan: ", "costs": "Costs: "}
    items = table_settings().items()
    return {NONE: "not used"} | {k: sides.get(k.split(".")[0], "") + s.label for k, s in items}


def read_sites(data: bytes, reading: Reading) -> SiteList:
    """The sites in a file. A fault in the headings stops it; a fault in a row stops that row."""
    table = read_table(
        data, reading, [*_NAMES, "kind", "drivers", "pickers", "office"], strict=False
    )
    if not table.has_header:
        raise reading.error("it needs a row of headings, such as name, kind, drivers, pickers.")
    why = "it is unclear which column names the sites"
    likely = table.named(*_NAMES)[:1]
    name_column = table.choose("name_column", "Site name", likely, table.columns, why)
    is_total = table[name_column].map(folded).isin(_TOTALS)
    table = table.keep(~is_total, "a total, not a site")
    columns = _setting_columns(table, name_column)
    table = _plain_numbers(table, columns)
    unheaded = _without_headcounts(table)
    table = _without_totals(table, columns, name_column)
    if len(table) > MAX_SITES:
        raise reading.error(f"it has {len(table):,} sites, more than the limit of {MAX_SITES:,}.")
    absent = dict.fromkeys((key for key in HEADCOUNTS if key not in columns), 0)
    overfull = "it has more cells than there are headings; put quotation marks round names"
    found = SiteList([], [BadRow(int(row), "", None, overfull) for row in table.overfull], columns)
    found.bad_rows.extend(unheaded)
    rows_by_name: dict[str, int] = {}
    for row, cells in zip(table.cells.index, table.cells.to_dict("records"), strict=True):
        name = " ".join(cells[name_column].split())
        column = name_column
        try:
            _check_name(name, rows_by_name.setdefault(name.casefold(), row), row)
            values = dict[str, Any](absent)
            for key, column in columns.items():
                if cells[column] or key in ("site.kind", *HEADCOUNTS):
                    values[key] = _read_cell(table_settings()[key], cells[column], column)
        except InputError as error:
            found.bad_rows.append(BadRow(row, name[:MAX_NAME], column, str(error)))
        else:
            found.sites.append(SiteRow(row, name, values))
    return found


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
    reading, rows = table.reading, table.cells.index
    headings = [columns[key] for key in HEADCOUNTS if key in columns]
    staff = np.column_stack([read_numbers(table, name, False, True) for name in headings])
    is_site = np.ones(len(table), bool)
    for place, parts in total_rows(staff[: 2 * MAX_SITES]).items():
        name = table[name_column].iloc[place]
        # Two rows, or rows that are all alike, can add up to another by chance.
        evidence = (len(np.unique(staff, axis=0)) - 1) * np.count_nonzero(staff[place])
        guess = "total" if parts == len(table) - 1 and evidence >= 6 else None
        why = f"the headcounts of {quoted(name)} are the sums of {parts:,} other rows"
        if not _is_named_total(name):
            option, kinds = f"{ROW}{rows[place]}", {"total": "a total", "site": "a site"}
            kind = reading.choose(option, f"Row {rows[place]}", kinds, guess, why, assumed=True)
            is_site[place] = kind == "site"
    are_shares = len(headings) > 1 and (abs(staff[is_site].sum(axis=1) - 100) <= 1).all()
    if are_shares and is_site.sum() > 1 and len(np.unique(staff[is_site], axis=0)) > 1:
        why = "each site's headcounts add up to 100, so they may be percentages. If they are not"
        reading.note("Every site has 100 staff. Check that these are not percentages.")
        key = next(key for key in HEADCOUNTS if key in columns)
        _ask(table, headings[0], [key], f"{why}, say what {quoted(headings[0])} holds")
    return table.keep(is_site, "a total, not a site")


def _is_named_total(name: str) -> bool:
    return not {"total", "totals", "subtotal"}.isdisjoint(words(name))


def _check_name(name: str, first_row: int, row: int) -> None:
    if not name or len(name) > MAX_NAME:
        raise InputError(f"a site needs a name of 1 to {MAX_NAME} characters")
    if _is_named_total(name):
        raise InputError("it seems to be a total of other rows; if it is a site, rename it")
    if first_row != row:
        raise InputError(f"the site in row {first_row} has the same name")


def _setting_columns(table: Table, name_column: str) -> dict[str, str]:
    reading = table.reading
    found = {name: _meanings(name) for name in table.columns if name != name_column}
    named = {keys[0] for keys, doubt in found.values() if not doubt}
    named |= {reading.given.get(COLUMN + name, "") for name in found}
    columns: dict[str, str] = {}
    for column, (keys, doubt) in found.items():
        # A role with no column has no staff, so a spare column of numbers may be theirs.
        missing = [key for key in HEADCOUNTS if key not in named]
        if keys == [NONE] and missing and number_share(table[column]) >= 0.5:
            keys, doubt = missing, "is no setting, but could be a headcount that the file lacks"
        key = _ask(table, column, keys, doubt and f"column {quoted(column)} {doubt}")
        if key in columns:
            raise reading.error(f"column {quoted(columns[key])} also gives {key}.", column=column)
        if key.startswith("simulation."):
            raise reading.error("runs and seed are set for all sites at once.", column=column)
        if key in HEADCOUNTS and _PERCENT.search(column):
            problem = "it holds percentages, and headcounts are needed. Give each role's number."
            raise reading.error(problem, column=column)
        if key != NONE:
            columns[key], reading.roles[column] = column, _labels()[key]
    if not columns.keys() & set(HEADCOUNTS):
        raise reading.error("it has no headcounts. Add drivers, pickers and office_staff columns.")
    if unused := [name for name in found if name not in columns.values()]:
        reading.note(f"Not used, as they name no setting: {listed(unused)}.")
    for key in HEADCOUNTS:
        if key not in columns:
            reading.note(f"There is no column for {_labels()[key].lower()}, so no site has any.")
    if "site.kind" not in columns:
        reading.note("There is no column for the kind of site, so all are of the scenario's kind.")
    return columns


def _ask(table: Table, column: str, likely: list[str], doubt: str) -> str:
    """Any setting can be chosen, but the likely ones come first."""
    offered = {key: _labels()[key] for key in (*likely, NONE)} | _labels()
    guess = None if doubt else likely[0]
    return table.reading.choose(COLUMN + column, f"Column “{column}”", offered, guess, doubt)


def _meanings(column: str) -> tuple[list[str], str]:
    """The settings that a heading could name, and what is in doubt. A near miss may be a slip."""
    spellings = _spellings()
    stem, unit = re.split(r"[(\[](?=.*[)\]]$)|$", column, maxsplit=1)
    keys = spellings.get(folded(column)) or spellings.get(folded(stem), [])
    if len(keys) == 1:
        item = table_settings()[keys[0]]
        known = _PLAIN_UNITS | set(words(f"{item.unit} {item.label} {item.key}"))
        is_plain = item.kind in (str, bool) or known.issuperset(words(unit))
        return keys, "" if is_plain else "may be in another unit than its setting"
    if keys:
        return keys, "could be either setting"
    dotted = column.lower().startswith(tuple(f"{group}." for group in Scenario.model_fields))
    near = difflib.get_close_matches(folded(stem)[:100], spellings, 3, 0.5 if dotted else 0.8)
    keys = list(dict.fromkeys(key for name in near for key in spellings[name]))
    return (keys, "is no setting") if keys else ([NONE], "")


def _plain_numbers(table: Table, columns: dict[str, str]) -> Table:
    """Prices without their signs, and 1,250 or 0.5 as the rest of the file shows it to be meant."""
    for key, column in columns.items():
        item, cells = table_settings()[key], table[column]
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


def _read_cell(item: Setting, cell: str, column: str) -> Any:
    """A cell as spreadsheets hold it: a choice by its label, Y or N, a percentage with no sign."""
    if item.choices:
        by_label = {folded(label): value for value, label in item.choices.items()}
        by_label |= {folded(value + end): value for value in item.choices for end in ("", "s")}
        cell = by_label.get(folded(cell), cell)
    elif item.kind is int and re.fullmatch(r"[1-9]\d{0,2}\.(?!000)\d{3}", cell):
        cell = cell.replace(".", "")  # in a count, the point of 1.200 marks thousands
    elif item.kind is bool:
        cell = {"y": "yes", "n": "no"}.get(cell.lower(), cell)
    elif item.unit == SHARE and "%" in column and cell[-1:].isdecimal():
        if re.fullmatch(r"0?[.,]\d*[1-9]\d*|1([.,]0*)?", cell):
            raise InputError(f"{quoted(cell)} could be a share or a percentage; add the % sign")
        cell += "%"
    return item.read(cell)
