"""A slipped row can put a name, an address or pay in a column whose cells will be shown."""

import re
from collections import Counter
from itertools import combinations, permutations

from delivery_model.files.reading import plain
from delivery_model.files.staff.headings import GROUPS, headed
from delivery_model.files.table import Table

_MOST_WORDS = 12  # of a cell, that are searched for a name


def _names(table: Table, column: str, people: list[str]) -> Counter[str]:
    """The rows that each name, part of a name, id or e-mail address has in other columns."""
    parts = [name for name in headed(table, "first name", "name") if name != column]
    texts = [table[name] for name in {*people, *parts, *headed(table, "email")} - {column}]
    texts += [table[one] + " " + table[other] for one, other in permutations(parts[:2], 2)]
    found: Counter[str] = Counter()
    for text in texts:
        found |= {plain(str(cell)): rows for cell, rows in text.value_counts().items() if cell}
    return found


def _phrases(cell: str) -> set[str]:
    said = plain(cell).split()[:_MOST_WORDS]
    spans = combinations(range(len(said) + 1), 2)
    return {" ".join(said[first:end]) for first, end in spans if end - first > 1}


def check_names_nobody(table: Table, column: str, people: list[str]) -> None:
    """Refuse the first cell that does. Cook is a job and Preston a town, whoever is called so."""
    cells, names = table[column], _names(table, column, people)
    rows, has_surnames = cells.value_counts(), bool(headed(table, "first name"))
    of_people = 2 * sum(plain(str(cell)) in names for cell in rows.index) > len(rows)
    of_people &= column not in headed(table, "role")
    has_codes = column in headed(table, *GROUPS) and cells.str.contains(r"\d{5}").mean() > 0.5
    for row, cell in cells.drop_duplicates().items():
        named = names[plain(cell)]
        has_slipped = rows[cell] == 1 and named > has_surnames
        is_name = has_slipped or (named and of_people) or _phrases(cell) & names.keys()
        is_code = has_codes and any(map(str.isalpha, cell))  # such as Store 10234
        is_figure = re.search(r"\d[.,]\d\d|\d{5}", cell) and not is_code
        if is_name or is_figure or re.search(r"\S@\S|[£$€] ?\d", cell):
            problem = (
                "the cell looks like a person's details. Correct it, or choose another column."
            )
            raise table.reading.error(problem, int(str(row)), column)
