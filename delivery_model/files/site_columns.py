"""Which setting each column of a list of sites gives."""

import difflib
import re
from dataclasses import replace
from functools import cache

from delivery_model.core.settings import Setting, pattern_of, quoted
from delivery_model.files.numbers import number_share
from delivery_model.files.reading import NONE, folded, listed, words
from delivery_model.files.table import Table
from delivery_model.scenario import Scenario, version_1
from delivery_model.scenario.scenario import setting_of, table_settings
from delivery_model.scenario.versions import required

COLUMN = "column:"  # with a heading, the option that says which setting that column gives
KIND, STAFF = "site.kind", "site.staff"
HEADCOUNTS = tuple(f"site.{name}" for name in version_1.HEADCOUNTS)  # a depot's three

_GROUP_WORDS = {"baseline": ("baseline", "today"), "plan": ("plan",)}
# What may follow a heading in brackets, besides the setting's own unit, and change nothing.
_PLAIN_UNITS = {"n", "no", "number", "count", "headcount", "people", "staff", "fte", "total"}
_PLAIN_UNITS |= {"gbp", "eur", "usd", "percent", "share"}
_TOO_VAGUE = {"illness", "infection", "from", "to"}  # alone, they more likely head other figures
_PERCENT = re.compile(r"%|\b(per ?cent\w*|pct|share)\b", re.IGNORECASE)


def setting_for(key: str) -> Setting:
    """The setting that a column gives, whatever names its key holds."""
    return table_settings().get(key) or replace(setting_of(key), key=key)


def counts_staff(key: str) -> bool:
    """Whether a key is the headcount of a site or of one of its roles."""
    return key in (STAFF, *HEADCOUNTS) or pattern_of(Scenario, key) == "site.roles.*.staff"


def _other_spellings() -> dict[str, list[str]]:
    found = {
        KIND: ["type", "type of site", "depot type", "kind of site"],
        STAFF: ["headcount", "employees", "total staff", "number of staff"],
    }
    more = ((), ("warehouse", "warehouse staff"), ("office workers",))
    for (name, role), others in zip(version_1.HEADCOUNTS.items(), more, strict=True):
        found[f"site.{name}"] = [role, f"number of {name}", *others]
        found[f"costs.{role}_absence_limit"] = [f"absence limit {name}"]
    return found


@cache
def _spellings() -> dict[str, list[str]]:
    """The settings that each folded heading could mean."""
    found: dict[str, list[str]] = {}
    others = _other_spellings()
    for key, item in table_settings().items():
        group, name = key.split(".", 1)
        own = [name, item.label, *others.get(key, ())]
        names = [*own]
        for word in _GROUP_WORDS.get(group, (group,)):
            names += [text for it in own for text in (f"{word} {it}", f"{it} {word}")]
        for spelling in dict.fromkeys(map(folded, names)):
            found.setdefault(spelling, []).append(key)
    return {spelling: keys for spelling, keys in found.items() if spelling not in _TOO_VAGUE}


@cache
def _labels() -> dict[str, str]:
    """Each setting as a list offers it."""
    sides = {"baseline": "Today: ", "plan": "Plan: ", "costs": "Costs: "}
    items = table_settings().items()
    return {NONE: "not used"} | {k: sides.get(k.split(".")[0], "") + s.label for k, s in items}


def setting_columns(table: Table, name_column: str) -> dict[str, str]:
    """By dotted key, the column that gives it."""
    reading = table.reading
    found = {name: _meanings(table, name) for name in table.columns if name != name_column}
    sure = {name: keys[0] for name, (keys, doubt) in found.items() if not doubt}
    sure |= {name: key for name in found if (key := reading.given.get(COLUMN + name))}
    depots = [name for name, key in sure.items() if key in HEADCOUNTS]
    if depots and table.cells[depots].astype(bool).any(axis=1).all():
        found |= {name: ([NONE], "") for name, (keys, _) in found.items() if _was_spare(name, keys)}
    # A role with no column has no staff, so a spare column of numbers may be theirs.
    missing = [key for key in HEADCOUNTS if key not in sure.values()] if depots else [STAFF]
    if not depots and any(map(counts_staff, sure.values())):
        missing = []
    columns: dict[str, str] = {}
    for column, (keys, doubt) in found.items():
        if keys == [NONE] and missing and number_share(table[column]) >= 0.5:
            keys = missing if depots else [STAFF, *HEADCOUNTS]
            doubt = "is no setting, but could be a headcount that the file lacks"
        key = ask(table, column, keys, doubt and f"column {quoted(column)} {doubt}")
        if key in columns:
            raise reading.error(f"column {quoted(columns[key])} also gives {key}.", column=column)
        if key.startswith("simulation."):
            raise reading.error("runs and seed are set for all sites at once.", column=column)
        if key == "disease.virus":
            raise reading.error("the infection is set for all sites at once.", column=column)
        if counts_staff(key) and _PERCENT.search(column):
            problem = "it holds percentages, and headcounts are needed. Give each role's number."
            raise reading.error(problem, column=column)
        if key != NONE:
            columns[key], reading.roles[column] = column, _labels().get(key, key)
    if not any(map(counts_staff, columns)):
        raise reading.error("it has no headcounts. Add a column of staff.")
    if unused := [name for name in found if name not in columns.values()]:
        reading.note(f"Not used, as they name no setting that is needed: {listed(unused)}.")
    for key in HEADCOUNTS if columns.keys() & set(HEADCOUNTS) else ():
        if key not in columns:
            reading.note(f"There is no column for {_labels()[key].lower()}, so no depot has any.")
    if KIND not in columns:
        reading.note("There is no column for the kind of site, so all are of the scenario's kind.")
    return columns


def _was_spare(heading: str, keys: list[str]) -> bool:
    """Whether a heading such as Staff or Season named nothing in a version 1 table."""
    is_meant = "." in heading or not {"today", "baseline", "plan"}.isdisjoint(words(heading))
    return keys == [STAFF] or not (is_meant or set(keys) & set(required(Scenario, 1)))


def ask(table: Table, column: str, likely: list[str], doubt: str) -> str:
    """Any setting can be chosen, but the likely ones come first."""
    typed = _with_names(table.reading.given.get(COLUMN + column, ""))
    offered = {key: _labels().get(key, key) for key in (*likely, *typed, NONE)} | _labels()
    guess = None if doubt else likely[0]
    return table.reading.choose(COLUMN + column, f"Column “{column}”", offered, guess, doubt)


def _with_names(heading: str) -> list[str]:
    """The keys that a heading with a role's or space's name could be. Its group may be left off."""
    parts = [part.strip() for part in heading.split(".")]
    found = []
    for group in ([], ["site"], ["baseline"], ["plan"]):
        whole = [*group, *parts]
        if pattern := pattern_of(Scenario, ".".join(whole).lower()):
            spelt = zip(pattern.split("."), whole, strict=True)
            found += [".".join(b if a == "*" else a for a, b in spelt)] * ("*" in pattern)
    return found


def _meanings(table: Table, column: str) -> tuple[list[str], str]:
    """The settings that a heading could name, and what is in doubt. A near miss may be a slip."""
    spellings = _spellings()
    stem, unit = re.split(r"[(\[](?=.*[)\]]$)|$", column, maxsplit=1)
    keys = _with_names(stem) or spellings.get(folded(column)) or spellings.get(folded(stem), [])
    if folded(stem) == "workplace":  # it may as well hold the sites' names
        kinds = {folded(it) for pair in (setting_for(KIND).choices or {}).items() for it in pair}
        return [KIND if table[column].map(folded).isin(kinds).mean() > 0.5 else NONE], ""
    if len(keys) == 1:
        item = setting_for(keys[0])
        known = _PLAIN_UNITS | set(words(f"{item.unit} {item.label} {item.key}"))
        is_plain = item.kind in (str, bool) or known.issuperset(words(unit))
        return keys, "" if is_plain else "may be in another unit than its setting"
    if keys:
        return keys, "could be either setting"
    starts = (*Scenario.model_fields, "roles", "spaces")
    dotted = column.lower().startswith(tuple(f"{group}." for group in starts))
    near = difflib.get_close_matches(folded(stem)[:100], spellings, 3, 0.5 if dotted else 0.8)
    keys = list(dict.fromkeys(key for name in near for key in spellings[name]))
    return keys or [NONE], "is no setting" if keys or dotted else ""
