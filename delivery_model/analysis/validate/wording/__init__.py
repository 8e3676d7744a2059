"""Checks and assumptions in words, the same in the terminal, the docs and the Evidence page."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby

from delivery_model.analysis.validate.checks import Assumption, Basis, Check, Model
from delivery_model.analysis.wording.settings import in_words
from delivery_model.core import wording
from delivery_model.core.settings import declared

CHART_NOTE = "* The published values were read off a chart."

_RAREST_SHOWN = 10_000  # the bank of courses, and the runs, are too few to tell rarer chances apart

# For each basis: the heading of its column, and what a model is said to be compared with.
_BASES: dict[Basis, tuple[str, str]] = {
    "printed": ("Published", "{}"),
    "chart": ("Published", "{}"),
    "direction": ("Direction", "its directions"),
    "worked": ("Worked out", "our exact values"),
    "reference": ("Our reference", "our references"),
}


def shown(value: float | None, is_share: bool, figures: int = 3) -> str:
    if is_share:
        return wording.percent(value, figures=figures)
    if value is not None and math.isfinite(value) and abs(value) >= 1_000:
        return wording.count(value)
    return wording.number(value, figures=figures)


def _tolerance(check: Check) -> str:
    tolerance = check.tolerance
    if check.direction:
        return f"all {'above' if check.direction > 0 else 'below'} 0"
    if check.published is None:
        return wording.MISSING
    if tolerance.within:
        return " to ".join(shown(end, check.is_share) for end in tolerance.within)
    parts = []
    if tolerance.relative:
        parts.append(f"{wording.percent(tolerance.relative)}{' of it' * check.is_share}")
    if tolerance.absolute and check.is_share:
        points = wording.number(100 * tolerance.absolute)
        parts.append(f"{points} {'point' if points == '1' else 'points'}")
    elif tolerance.absolute:
        parts.append(shown(tolerance.absolute, False))
    return " or ".join(parts) or "exact"


def headers(checks: Sequence[Check]) -> list[str]:
    """The columns of a group, whose checks are all compared with the same kind of thing."""
    if checks[0].tail:
        return ["Event", "Seen", "Our rare worst", "Our median", "Chance of as many", "Verdict"]
    against = "Seen" if checks[0].observed else _BASES[checks[0].basis][0]
    return ["Figure", against, "Ours", "95% interval", "Tolerance", "Verdict"]


def _is_open(check: Check) -> bool:
    return check.verdict == "known difference" and not check.cause_known


def _verdict(check: Check) -> str:
    """Against real life, a stated miss is named for what it is."""
    if check.verdict == "miss" or not check.observed:
        return "cause not known" if _is_open(check) else check.verdict
    if check.tail:
        return "possible" if check.verdict == "agrees" else "out of reach"
    if check.verdict == "agrees":
        return "agrees"
    return "too high" if check.ratio > 1 else "too low"


def odds(chance: float) -> str:
    """Such as "40%" or "1 in 250"."""
    if chance * _RAREST_SHOWN < 1:
        return f"<1 in {_RAREST_SHOWN:,}"
    if chance < 0.1:
        return f"1 in {wording.number(1 / chance, figures=2)}"
    return wording.percent(chance)


def cells(check: Check) -> list[str]:
    """A row under `headers`."""
    if tail := check.tail:
        seen = f"{wording.count(check.published)} of {tail.people}"
        ours = [wording.count(check.ours), str(tail.median), odds(tail.chance)]
        return [check.figure, seen, *ours, _verdict(check)]
    direction = {1: "rises", -1: "falls"}.get(check.direction)
    figures = 3 if check.basis == "worked" else 4  # a published figure keeps all its digits
    return [
        check.figure,
        direction or shown(check.published, check.is_share, figures),
        shown(check.ours, check.is_share),
        " to ".join(shown(end, check.is_share) for end in check.interval or ()),
        _tolerance(check),
        _verdict(check),
    ]


def groups(checks: Iterable[Check]) -> list[tuple[str, list[Check]]]:
    """The checks under their headings, in order."""
    return [(name, list(members)) for name, members in groupby(checks, lambda check: check.group)]


def reasons(checks: Iterable[Check]) -> list[str]:
    """Why each known difference arises. Figures that share a reason share a line."""
    figures: dict[str, list[str]] = {}
    for check in checks:
        if check.verdict == "known difference":
            figures.setdefault(check.known_difference, []).append(check.figure)
    return [f"{'; '.join(names)}: {reason}" for reason, names in figures.items()]


def tally(checks: Iterable[Check]) -> str:
    """How the checks came out, in a sentence."""
    found = Counter("open" if _is_open(check) else check.verdict for check in checks)
    known, unknown, misses = found["known difference"], found["open"], found["miss"]
    parts = [f"{known or 'no'} explained difference{'s' * (known != 1)}"]
    if unknown:
        parts.append(f"{unknown} whose cause is not known")
    if misses or not unknown:
        parts.append(f"{misses or 'no'} unexplained miss{'es' * (misses != 1)}")
    return f"{found['agrees']} of {found.total()} checks agree, with {wording.joined(parts)}."


def compared_with(model: Model, checks: Iterable[Check]) -> str:
    """How many checks rest on the model's paper, and how many on work of our own."""
    bases = sorted((check.basis for check in checks), key=list(_BASES).index)
    found = Counter(_BASES[basis][1].format(model.source) for basis in bases)
    return wording.joined([f"{what} ({count})" for what, count in found.items()])


def markdown(model: Model, checks: list[Check]) -> str:
    """One model's section of the docs."""
    lines = [f"## {model.title}", "", f"Against {compared_with(model, checks)}. {tally(checks)}"]
    for name, members in groups(checks):
        rows = [headers(members), ["---", *["---:"] * 4, "---"], *map(cells, members)]
        lines += ["", f"### {name}", "", *(f"| {' | '.join(row)} |" for row in rows)]
        for reason in reasons(members):
            lines += ["", reason]
    return "\n".join(lines) + "\n"


def assumptions(model: Model) -> list[Assumption]:
    """The settings that are estimates, not choices, and then the figures fixed in the model."""
    estimates = [
        Assumption(
            item.label,
            in_words(item, item.default),
            item.source,
            item.uncertainty,
            adjustable=True,
            meaning=item.help,
        )
        for settings in model.settings
        for item in declared(settings).values()
        if item.uncertainty
    ]
    return [*estimates, *model.fixed]
