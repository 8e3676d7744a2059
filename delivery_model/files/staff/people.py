"""Who each row of a roster is about, and in which role. People become numbers here."""

import re
import unicodedata
from datetime import date

import numpy as np
import pandas as pd

from delivery_model.core.errors import InputError
from delivery_model.core.wording import counted
from delivery_model.files.cells import is_missing, share_of
from delivery_model.files.dates import read_dates
from delivery_model.files.reading import AND, NONE, folded, plain
from delivery_model.files.staff.headings import GROUPS, PEOPLE, headed, is_personal
from delivery_model.files.staff.privacy import check_names_nobody
from delivery_model.files.table import Table
from delivery_model.scenario.names import check_names, usable_name
from delivery_model.scenario.role import LONGEST_NAME

EVERYONE, NO_ROLE = "Staff", "No role given"

_ALL = "all"
_MOST_LOCATIONS = 200
_NOBODY = r"(open|unassigned|unfilled|vacant|empty)(shifts?)?|vacancy|tb[acd]|offen"
_TOTAL = r"(grand|sub)?totals?(hours|staff)?|summe|gesamt"
_GONE = r"inactive|terminated|left|leaver|former|resigned|retired|archived|cancell?ed|deleted"
_FULL_NAME = r" *[^\s,]+( +[^\s,]+)+ *"
_NO, _YES = r"no?|false|0", r"y(es)?|true|1"


def _are(cells: pd.Series, pattern: str) -> pd.Series:
    return cells.isin([cell for cell in cells.unique() if re.fullmatch(pattern, folded(cell))])


def in_force(table: Table) -> Table:
    """Without totals, open shifts, cancelled shifts and people who have left."""
    for name in dict.fromkeys(table.columns[:1] + headed(table, "name", "role")):
        table = table.keep(~_are(table[name], _TOTAL), "a total")
    for name in headed(table, *PEOPLE):
        table = table.keep(~_are(table[name], _NOBODY), "an open shift or post")
    for name in headed(table, "status"):
        gone = _are(table[name], _NO if folded(name) == "active" else _GONE)
        table = table.keep(~gone, f"left or cancelled, by column “{name}”")
    for name in headed(table, "left"):
        gone = read_dates(table, name, strict=False) <= pd.Timestamp(date.today())
        table = table.keep(~gone, f"left, by column “{name}”")
    return table


def choose_people(table: Table, spare: list[str], needed: bool) -> list[str]:
    """The columns that tell people apart: an id that everyone has, or else their names."""
    names = headed(table, "first name", "name")
    known = table.cells[names or headed(table, *PEOPLE)].astype(bool).any(axis=1)
    whole = [name for name in headed(table, "id", "email") if table[name][known].all()]
    likely = whole[:1] or ([AND.join(names)] if headed(table, "name") else [])
    why, assumed = "it is unclear which column tells people apart", not likely and needed
    if assumed:
        texts = [name for name in spare[:1] if share_of(table[name], "text") > 0.5]
        likely = headed(table, *PEOPLE)[:1] or texts
        why = "no heading plainly says so" if likely else why
    among = spare if needed else [*spare, NONE]
    likely = likely if needed else likely or [NONE]
    chosen = table.choose(
        "person_column", "Person", likely, among, why, assumed=assumed, several=True
    )
    return [name for name in chosen.split(AND) if name != NONE]


def numbered(table: Table, columns: list[str]) -> pd.Series:
    """A number for each row's person, or -1 for nobody."""
    rows = table.cells.index
    if not columns:
        return pd.Series(np.arange(len(rows)), rows)
    keys = pd.Series("", rows)
    for name in columns:
        spelt = {cell: "" if is_missing(cell) else plain(cell) for cell in table[name].unique()}
        keys += table[name].map(spelt) + " "
    is_nobody = keys.str.strip() == ""
    for name in headed(table, "open"):
        is_nobody |= _are(table[name], _YES)
    return pd.Series(pd.factorize(keys)[0], rows).mask(is_nobody, -1)


def each_named(table: Table, columns: list[str]) -> pd.Series:
    """A number for each person in each row: one shift's cell may list all who work it."""
    if len(columns) > 1 or columns[0] not in headed(table, "name"):
        return numbered(table, columns).rename("person")
    cells = table[columns[0]]
    # "Van Dyke, Mary Ann" is one person, unless the column plainly holds lists.
    lists = cells.str.fullmatch(rf"{_FULL_NAME}(,{_FULL_NAME}){{2,}}").any()
    commas = lists or folded(columns[0]).endswith("names")

    def split(cell: str) -> list[str]:
        parts = re.split(r"[/;|\n]" + ("|," if commas else ""), cell)
        are_whole = all(re.fullmatch(_FULL_NAME, it.replace(",", " ")) for it in parts)
        return parts if are_whole else [cell]

    names = cells.map({cell: list(map(plain, split(cell))) for cell in cells.unique()}).explode()
    if several := names.index[names.index.duplicated()].nunique():
        table.reading.note(f"Each name in a cell is a person ({counted(several, 'row')}).")
    return pd.Series(pd.factorize(names)[0], names.index, name="person")


def _groups(table: Table, spare: list[str], people: list[str]) -> list[str]:
    """The columns that put people in groups, and so cannot be their names or addresses."""
    person, known = numbered(table, people), headed(table, *GROUPS)

    def is_shared(name: str) -> bool:
        sizes = person.groupby(table[name]).nunique().drop("", errors="ignore")
        return share_of(table[name], "text") > 0.5 and sizes.mean() >= 2

    fit = [name for name in spare if name not in people and not is_personal(table, name)]
    return [name for name in fit if table[name].any() and (name in known or is_shared(name))]


def at_one_location(table: Table, people: list[str]) -> Table:
    """People at different sites do not meet, so a roster of several is asked about."""
    for name in headed(table, "location"):
        places = sorted({plain(cell): cell for cell in table[name].unique() if cell}.values())
        if 1 < len(places) <= _MOST_LOCATIONS and table.reading.given.get("role_column") != name:
            check_names_nobody(table, name, people)
            offered = {place: place for place in places} | {_ALL: "all, as one site"}
            why = f"column “{name}” has {len(places)} places, and a scenario is for one site"
            table.reading.roles[name] = "Location"
            chosen = table.reading.choose("location", name, offered, why=why, several=True)
            here = table[name].map(plain).isin([plain(place) for place in chosen.split(AND)])
            return table.keep(here | (_ALL in chosen.split(AND)), "another location")
    return table


def read_roles(table: Table, spare: list[str], people: list[str]) -> pd.Series:
    """Each row's role, under a name that a site can have."""
    reading, groups = table.reading, _groups(table, spare, people)
    named = [name for name in headed(table, "role") if name in groups]
    likely = named or [name for name in headed(table, "department") if name in groups]
    why = "it is unclear which column holds the roles"
    unknown = [name for name in groups if name not in headed(table, "location", "shift", "status")]
    if assumed := not named and (len(likely) == 1 or not unknown):
        likely, why = likely or [NONE], "no heading says role or position"
    column = table.choose("role_column", "Role", likely, [*groups, NONE], why, assumed=assumed)
    if column == NONE:
        return pd.Series(EVERYONE, table.cells.index)
    check_names_nobody(table, column, people)
    reading.harmless.add(column)
    cells = table[column]
    parts = {cell: re.split(r"\s*[,;|\n]\s*", cell.strip(",;| ")) for cell in cells.unique()}
    if several := int(cells.map(lambda cell: len(parts[cell]) > 1).sum()):
        reading.note(
            f"Of several positions in a cell, the first counts ({counted(several, 'row')})."
        )
    names = cells.map({cell: _usable(found[0]) for cell, found in parts.items()})
    usual = {singular(str(name)): name for name in names.value_counts().index[::-1]}
    return names.map(lambda name: usual[singular(name)])


def singular(role: str) -> str:
    """A role's name for comparing, so that Cook and COOKS are one."""
    return plain(role).replace("_", " ").removesuffix("s")


def _usable(text: str) -> str:
    if is_missing(text):
        return NO_ROLE
    name = usable_name("".join(filter(str.isprintable, " ".join(text.split()))).rstrip("."))
    name = unicodedata.normalize("NFC", name)[:LONGEST_NAME].strip()
    try:
        check_names("roles", {name: name})
    except InputError:
        return f"Staff: {name}"[:LONGEST_NAME].strip()
    return name
