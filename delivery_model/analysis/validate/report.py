"""Checks and assumptions in words, the same in the terminal, the docs and the Evidence page."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from delivery_model.analysis.validate.checks import Assumption, Check, Model
from delivery_model.core import wording
from delivery_model.core.settings import SHARE, Setting, declared

HEADERS = ("Figure", "Published", "Ours", "95% interval", "Tolerance", "Verdict")
CHART_NOTE = "* The published values were read off a chart."


def _shown(value: float | None, is_share: bool, figures: int = 3) -> str:
    if is_share:
        return wording.percent(value, figures=figures)
    if value is not None and math.isfinite(value) and abs(value) >= 1_000:
        return wording.count(value)
    return wording.number(value, figures=figures)


def _tolerance(check: Check) -> str:
    tolerance = check.tolerance
    if check.published is None:
        return wording.MISSING
    if tolerance.within:
        return " to ".join(_shown(end, check.is_share) for end in tolerance.within)
    parts = []
    if tolerance.relative:
        parts.append(f"{wording.percent(tolerance.relative)}{' of it' * check.is_share}")
    if tolerance.absolute and check.is_share:
        points = wording.number(100 * tolerance.absolute)
        parts.append(f"{points} {'point' if points == '1' else 'points'}")
    elif tolerance.absolute:
        parts.append(_shown(tolerance.absolute, False))
    return " or ".join(parts) or "exact"


def cells(check: Check) -> list[str]:
    """A row under `HEADERS`."""
    return [
        check.figure,
        _shown(check.published, check.is_share, figures=4),
        _shown(check.ours, check.is_share),
        " to ".join(_shown(end, check.is_share) for end in check.interval or ()),
        _tolerance(check),
        check.verdict,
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
    found = Counter(check.verdict for check in checks)
    known, misses = found["known difference"], found["miss"]
    return (
        f"{found['agrees']} of {found.total()} figures agree, with "
        f"{known or 'no'} known difference{'s' * (known != 1)} and "
        f"{misses or 'no'} unexplained miss{'es' * (misses != 1)}."
    )


def markdown(model: Model, checks: list[Check]) -> str:
    """One model's section of the docs."""
    lines = [f"## {model.title}", "", f"Against {model.source}. {tally(checks)}"]
    for name, members in groups(checks):
        rows = [list(HEADERS), ["---", *["---:"] * 4, "---"], *map(cells, members)]
        lines += ["", f"### {name}", "", *(f"| {' | '.join(row)} |" for row in rows)]
        for reason in reasons(members):
            lines += ["", reason]
    return "\n".join(lines) + "\n"


def in_words(item: Setting, value: Any) -> str:
    """A setting's value, with its unit."""
    if value is None:
        return "not set"
    if item.choices:
        return item.choices[value]
    if item.kind is bool:
        return "yes" if value else "no"
    if item.unit == SHARE:
        return f"{100 * value:.10g}%"
    return f"× {value:g}" if item.unit == "times" else f"{value:,.10g} {item.unit}".strip()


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
