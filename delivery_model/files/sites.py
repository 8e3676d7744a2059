"""Reading a company's sites: one row a site, and one column a setting."""

import difflib
import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from itertools import count
from typing import Any

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Setting, declared, quoted
from delivery_model.core.wording import counted
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import NONE, Reading, folded, listed, words
from delivery_model.files.table import Table, read_table
from delivery_model.scenario import Scenario

MAX_SITES = 2_000
MAX_NAME = 80
COLUMN = "column:"  # with a heading, the option that says which setting that column gives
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
    "site.kind": ("type", "site type", "depot type"),
    "site.drivers": ("driver", "number of drivers"),
    "site.pickers": ("picker", "number of pickers", "warehouse", "warehouse staff"),
    "site.office_staff": ("office", "office workers", "number of office staff"),
}
_GROUP_WORDS = {"baseline": ("baseline", "today"), "plan": ("plan",)}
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


@cache
def _spellings() -> dict[str, list[str]]:
    """The settings that each folded heading could mean."""
    found: dict[str, list[str]] = {}
    for key, item in declared(Scenario).items():
        group, name = key.split(".", 1)
        names = [name, item.label, *_OTHER_SPELLINGS.get(key, ())]
        for word in _GROUP_WORDS.get(group, (group,)):
            names += [f"{word} {name}", f"{word} {item.label}"]
            names += [f"{name} {word}", f"{item.label} {word}"]
        for spelling in dict.fromkeys(map(folded, names)):
            found.setdefault(spelling, []).append(key)
    return found


def read_sites(data: bytes, reading: Reading) -> SiteList:
    """The sites in a file. A fault in the headings stops it; a fault in a row stops that row."""
    table = read_table(
        data, reading, [*_NAMES, "kind", "drivers", "pickers", "office"], strict=False
    )
    if not table.has_header:
        raise reading.error("it needs a row of headings, such as name, kind, drivers, pickers.")
    name_column = _choose_name(table)
    is_total = table[name_column].map(folded).isin(_TOTALS)
    table = table.keep(~is_total, "a total, not a site")
    if len(table) > MAX_SITES:
        raise reading.error(f"it has {len(table):,} sites, more than the limit of {MAX_SITES:,}.")
    columns = _setting_columns(table, name_column)
    absent = dict.fromkeys((key for key in HEADCOUNTS if key not in columns), 0)
    overfull = "it has more cells than there are headings; put quotation marks round names"
    table = _plain_numbers(table, columns)
    found = SiteList([], [BadRow(int(row), "", None, overfull) for row in table.overfull], columns)
    found.bad_rows.extend(_without_headcounts(table))
    rows_by_name: dict[str, int] = {}
    for row, cells in zip(table.cells.index, table.cells.to_dict("records"), strict=True):
        name = " ".join(cells[name_column].split())
        column = name_column
        try:
            _check_name(name, rows_by_name.setdefault(name.casefold(), row), row)
            values = dict[str, Any](absent)
            for key, column in columns.items():
                if cells[column] or key in ("site.kind", *HEADCOUNTS):
                    values[key] = _read_cell(declared(Scenario)[key], cells[column], column)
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


def _choose_name(table: Table) -> str:
    guess = next(iter(table.named(*_NAMES)), None)
    why = "" if guess else "it is unclear which column names the sites"
    return table.reading.choose("name_column", "Site name column", table.columns, guess, why)


def _check_name(name: str, first_row: int, row: int) -> None:
    if not name or len(name) > MAX_NAME:
        raise InputError(f"a site needs a name of 1 to {MAX_NAME} characters")
    if {"total", "totals", "subtotal"}.intersection(words(name)):
        raise InputError("it seems to be a total of other rows; if it is a site, rename it")
    if first_row != row:
        raise InputError(f"the site in row {first_row} has the same name")


def _setting_columns(table: Table, name_column: str) -> dict[str, str]:
    reading = table.reading
    columns: dict[str, str] = {}
    unused = []
    for column in table.columns:
        key = None if column == name_column else _setting_of(column, reading)
        if key in columns:
            raise reading.error(f"column {quoted(columns[key])} also gives {key}.", column=column)
        if key:
            columns[key] = column
        elif column != name_column:
            unused.append(column)
    for column in unused[:]:
        if key := _missing_headcount(table, column, columns):
            columns[key] = column
            unused.remove(column)
    if not columns.keys() & set(HEADCOUNTS):
        raise reading.error("it has no headcounts. Add drivers, pickers and office_staff columns.")
    reading.note(f"Settings read: {', '.join(columns)}.")
    if unused:
        reading.note(
            f"Ignored {counted(len(unused), 'column')} that name no setting: {listed(unused)}."
        )
    for key in HEADCOUNTS:
        if key not in columns:
            label = declared(Scenario)[key].label.lower()
            reading.note(f"There is no column for {label}, so no site has any.")
    if "site.kind" not in columns:
        reading.note("There is no column for the kind of site, so all are of the scenario's kind.")
    return columns


def _missing_headcount(table: Table, column: str, columns: dict[str, str]) -> str | None:
    """A role with no column has no staff, so ask whether a spare column of numbers counts them."""
    missing, option = [key for key in HEADCOUNTS if key not in columns], COLUMN + column
    if not missing or option in table.reading.choices or number_share(table[column]) < 0.5:
        return None
    why = f"column {quoted(column)} is no setting, but could be a headcount that the file lacks"
    key = table.reading.choose(option, f"Column “{column}”", [*missing, NONE], why=why)
    return None if key == NONE else key


def _setting_of(column: str, reading: Reading) -> str | None:
    """The setting that a heading names. A near miss is asked about, since it is likely a slip."""
    spellings = _spellings()
    without_unit = folded(re.sub(r"[(\[].*[)\]]$", "", column))
    keys = spellings.get(folded(column)) or spellings.get(without_unit, [])
    option = COLUMN + column
    if len(keys) != 1 or option in reading.given:
        dotted = column.lower().startswith(tuple(f"{group}." for group in Scenario.model_fields))
        near = difflib.get_close_matches(without_unit[:100], spellings, 3, 0.5 if dotted else 0.8)
        likely = keys or list(dict.fromkeys(key for name in near for key in spellings[name]))
        if not likely and option not in reading.given:
            return None
        given = [key for key in declared(Scenario) if key == reading.given.get(option)]
        likely = likely or list(HEADCOUNTS)
        why = f"column {quoted(column)} " + ("could be either setting" if keys else "is no setting")
        keys = [reading.choose(option, f"Column “{column}”", [*likely, *given, NONE], why=why)]
    if keys[0].startswith("simulation."):
        raise reading.error("runs and seed are set for all sites at once.", column=column)
    return None if keys[0] == NONE else keys[0]


def _plain_numbers(table: Table, columns: dict[str, str]) -> Table:
    """Prices without their signs, and 1,250 as the rest of the file shows it to be meant."""
    table = replace(table, cells=table.cells.copy())
    for key, column in columns.items():
        kind = declared(Scenario)[key].kind
        if kind is not str or declared(Scenario)[key].choices:
            plain = [unicodedata.normalize("NFKC", cell).strip("£$€¥ ") for cell in table[column]]
            table.cells[column] = np.array(plain, object)
        if kind is float:
            numbers = read_numbers(table, column, strict=False)
            spelt = numbers.map(_unmistakable).where(numbers.notna(), table[column])
            unclear = table[column].str.contains(r"[.,]\d{3}")
            table.cells[column] = spelt.where(unclear, table[column]).astype(object)
    return table


def _unmistakable(number: float) -> str:
    return np.format_float_positional(number, min_digits=4)


def _read_cell(item: Setting, cell: str, column: str) -> Any:
    """A cell as spreadsheets hold it: a choice by its label, Y or N, a percentage with no sign."""
    if item.choices:
        by_label = {folded(label): value for value, label in item.choices.items()}
        by_label |= {f"{folded(value)}s": value for value in item.choices}
        cell = by_label.get(folded(cell), cell)
    elif item.kind is int and re.fullmatch(r"[1-9]\d{0,2}\.(?!000)\d{3}", cell):
        cell = cell.replace(".", "")  # in a count, the point of 1.200 marks thousands
    elif item.kind is bool:
        cell = {"y": "yes", "n": "no"}.get(cell.lower(), cell)
    elif item.unit == SHARE and "%" in column and not cell.endswith("%"):
        if re.fullmatch(r"0?[.,]\d*[1-9]\d*|1([.,]0*)?", cell):
            raise InputError(f"{quoted(cell)} could be a share or a percentage; add the % sign")
        cell += "%"
    return item.read(cell)
