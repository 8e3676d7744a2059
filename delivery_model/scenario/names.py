"""The names that a user may give to roles and spaces."""

import unicodedata
from collections.abc import Mapping

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario.role import LONGEST_NAME

MOST_NAMES = 12
ANYONE = "any"
ROUTES = ("cohort", "random", "office_air", "break_room", "pair", "car", "household", "packages")

# A role's infections are the metric cases_<name>, which must be no other metric.
_RESERVED = {"roles": {ANYONE, "ill", *ROUTES}, "spaces": set()}


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def usable_name(text: str) -> str:
    """Typed text as a name. A full stop would split a dotted key, so it becomes a lookalike."""
    return " ".join(text.split()).replace(".", "\u2024")


def _problem(kind: str, name: str) -> str:
    printable = all(unicodedata.category(letter) not in ("Cc", "Cs", "Zl", "Zp") for letter in name)
    if not name.strip() or len(name) > LONGEST_NAME or not printable:
        return f"must be 1 to {LONGEST_NAME} characters on one line"
    if "." in name:
        return "cannot hold a full stop"
    spaces_metric = kind == "roles" and _folded(name).startswith("in_")
    if _folded(name) in _RESERVED[kind] or spaces_metric or name in ("*", "__proto__"):
        return "is reserved; choose another"
    return ""


def check_names(kind: str, titles: Mapping[str, str]) -> None:
    """Refuse too many names of "roles" or "spaces", an unusable one, or two that look alike."""
    taken: dict[str, str] = {}
    for place, (name, title) in enumerate(titles.items()):
        key, problem = f"site.{kind}.{name}", _problem(kind, name)
        if place == MOST_NAMES:
            problem = f"is one too many: a site has at most {MOST_NAMES} {kind}"
        for spelling in (_folded(name), _folded(title)):
            if taken.setdefault(spelling, name) != name:
                problem = f"is the same as {quoted(taken[spelling])}"
        if problem:
            raise InputError(f"site.{kind}: the name {quoted(name)} {problem}", key)
