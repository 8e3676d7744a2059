"""Reading a roster: everyone who works at the site, and their departments."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from delivery_model.files.contacts.columns import DEPARTMENT_WORDS, PERSON_WORDS
from delivery_model.files.contacts.log import person_ids
from delivery_model.files.reading import NONE, Reading, plain, words
from delivery_model.files.table import Table, read_table

TEMPLATE = """id,department
B001,Warehouse
B002,Warehouse
B003,Transport
B004,Office
B005,Office
"""

OPTIONS = (
    "id_column",
    "department_column",
    "member",
    "sheet",
    "encoding",
    "separator",
    "header_row",
)

_GROUP_WORDS = {"team", "group", "unit", "division", "section", "area", "service", "role"}
_LONGEST_NAME = 60
_NO_IDS = np.array([], object)


@dataclass(frozen=True, eq=False, repr=False)
class Roster:
    """Each person once."""

    ids: np.ndarray
    departments: np.ndarray | None  # "" where none is given


def read_roster(data: bytes, reading: Reading, log_ids: np.ndarray = _NO_IDS) -> Roster:
    """The roster in a file. The log's ids, where they are known, show which column holds ids."""
    reading.private = True
    table = read_table(data, reading, PERSON_WORDS | DEPARTMENT_WORDS | _GROUP_WORDS)
    id_column = _matching_ids(table, log_ids) if len(log_ids) else _likely_ids(table)
    reading.personal.add(id_column)
    column = _choose_department(table, id_column)
    ids = as_in_log(table[id_column], log_ids)
    has_id = np.array([any(map(str.isalnum, name)) for name in ids], bool)
    reading.set_aside(ids.index[~has_id], "no id")
    ids = ids[has_id]
    if ids.empty:
        raise reading.error("it holds no ids.", column=id_column)
    departments = None if column is None else _departments(table[column].loc[ids.index])
    if departments is not None:
        if _starts_with_headings(table, ids, departments, log_ids):
            reading.set_aside(ids.index[:1], "it seems to name the columns")
            ids, departments = ids.iloc[1:], departments.iloc[1:]
        moved = departments != departments.groupby(ids).transform("first")
        if moved.any():
            problem = "this person is in another department in an earlier row. Keep one row each."
            raise reading.error(problem, moved.index[moved][0], column)
    repeated = ids.duplicated()
    reading.set_aside(ids.index[repeated], "the id is repeated")
    kept = None if departments is None else departments[~repeated].to_numpy(object)
    return Roster(ids[~repeated].to_numpy(object), kept)


def as_in_log(cells: pd.Series, log_ids: np.ndarray) -> pd.Series:
    """A spreadsheet drops the zeros of 007 from one file and not the other: undo that."""
    codes, ids = person_ids(cells.to_numpy())
    known, own = set(log_ids), set(ids)
    unpadded = {name.lstrip("0"): name for name in log_ids if name not in own}
    spelt = [name if name in known else unpadded.pop(name.lstrip("0"), name) for name in ids]
    return pd.Series(np.array([*spelt, ""], object)[codes], cells.index, object)


def _likely_ids(table: Table) -> str:
    likely = [name for name in table.columns if table[name].nunique() > len(table) / 2]
    named = [name for name in likely if (PERSON_WORDS - {"name"}).intersection(words(name))]
    likely = (named or likely) if table.has_header else likely[:1]
    why = "it is unclear which column holds the ids that the log uses"
    return table.choose("id_column", "Id", likely, table.columns, why)


def _matching_ids(table: Table, log_ids: np.ndarray) -> str:
    found = {
        name: len(set(as_in_log(table[name], log_ids)).intersection(log_ids))
        for name in table.columns[:50]
    }
    most = max(found.values())
    if not most:
        raise table.reading.error("none of its columns holds any of the log's ids.")
    likely = [name for name in found if found[name] == most]
    why = "several columns hold the log's ids"
    return table.choose("id_column", "Id", likely, table.columns, why)


def _choose_department(table: Table, id_column: str) -> str | None:
    others = [name for name in table.columns if name != id_column]
    named = [name for name in others if DEPARTMENT_WORDS.intersection(words(name))]
    named = named or [name for name in others if _GROUP_WORDS.intersection(words(name))]
    likely = named or [n for n in others if table[n].nunique() <= max(2, len(table) / 2)]
    why = "several columns could hold the department"
    chosen = table.choose("department_column", "Department", likely or [NONE], [NONE, *others], why)
    return None if chosen == NONE else chosen


def _departments(cells: pd.Series) -> pd.Series:
    """Names on one line, each in its commonest spelling."""
    names = cells.map({cell: " ".join(cell.split())[:_LONGEST_NAME] for cell in cells.unique()})
    usual = {plain(str(name)): name for name in names.value_counts().index[::-1]}
    return names.map(lambda name: usual[plain(name)])


def _starts_with_headings(
    table: Table, ids: pd.Series, departments: pd.Series, log_ids: np.ndarray
) -> bool:
    """Headings in unknown words read as a stranger, alone in a department, with an odd id."""
    if table.has_header or "header_row" in table.reading.given or ids.iloc[0] in log_ids:
        return False
    alone = (departments == departments.iloc[0]).sum() == 1
    numbered = ids.str.contains(r"\d")
    return bool(alone and not numbered.iloc[0] and (len(log_ids) or numbered.mean() > 0.5))
