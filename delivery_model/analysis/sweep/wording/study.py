"""The study's figures in a manager's words. Every verb and result comes from the runs."""

from collections.abc import Sequence
from dataclasses import dataclass

from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.sweep import Sweep
from delivery_model.analysis.sweep.axes import Axis
from delivery_model.analysis.sweep.passing import Passing
from delivery_model.analysis.sweep.study import CASES, SIDE, Figure, Panel
from delivery_model.analysis.sweep.wording import line_names, told
from delivery_model.core.wording import joined, number

_STAYING_HOME = "having everyone with symptoms stay home, instead of no one,"
_OUTCOMES = {
    "outbreak": "the chance that {} starts an outbreak",
    "secondary_cases": "the infections that follow {}",
}
_FIRST_CASE = {
    "any": "one case",
    "driver": "a driver’s case",
    "picker": "a picker’s case",
    "office": "an office worker’s case",
}


@dataclass(frozen=True)
class _Telling:
    """Each has {} for its value, and the step has one for each end of the axis."""

    step: str
    first_line: str
    last_line: str


_TELLINGS = {  # of each figure's first chart
    "9": _Telling(
        "moving {1:g} staff a day between teams, instead of none,",
        "In office teams of {}",
        "In teams of {}",
    ),
    "10": _Telling("keeping pairs fixed", "With cab windows shut", "With them open"),
    "11": _Telling(_STAYING_HOME, "Where few staff share a home", "Where most do"),
    "12": _Telling(_STAYING_HOME, "With rotating pairs", "With fixed pairs"),
    "16": _Telling(
        "going from {0:,} parcels a day to {1:,}",
        "If parcels seldom pass it on, as the study assumes",
        "If they do so 100 times as readily",
    ),
}
# For settings whose values mean nothing by themselves.
_LINE_NAMES = {
    "site.house_share": {0.05: "Few share a home", 0.5: "Many do", 1: "Most do"},
    "disease.fomite_rate": {
        0.0001: "The study’s risk from a package",
        0.001: "10 times that",
        0.01: "100 times that",
    },
}


def study_lines(by: Axis | None) -> list[str]:
    """The name of each line."""
    if by and by.key in _LINE_NAMES:
        return [f"{_LINE_NAMES[by.key][value]} ({value:g})" for value in by.values]
    return line_names(by)


def swept_headline(which: str, panel: Panel, found: Sweep) -> str:
    """From one end of that figure's first chart to the other, on its first line and its last."""
    (axis, by), telling, metric = (
        panel.axes(panel.scenario),
        _TELLINGS[which],
        OUTCOMES[panel.outcome],
    )
    assert by
    what = _OUTCOMES[panel.outcome].format(_FIRST_CASE[panel.role])
    first = told(found.lines[0], axis, SIDE, panel.outcome, metric, what)
    last = told(found.lines[-1], axis, SIDE, panel.outcome, metric, "that")
    step = telling.step.format(axis.values[0], axis.values[-1])
    return (
        f"{telling.first_line.format(by.values[0])}, {step} {first}. "
        f"{telling.last_line.format(by.values[-1])}, it {last}."
    )


def passing_headline(figure: Figure, found: Sequence[Passing]) -> str:
    """How many infections follow each first case, the most first."""
    totals = [float(each.means.sum()) for each in found]
    ranked = sorted(zip(totals, (CASES[it.role] for it in figure.panels), strict=True))[::-1]
    (most, who), *rest = ((number(total, figures=2), who) for total, who in ranked)
    said = [f"one case in {who} leads to {most} more at work"]
    said += [f"one in {other} to {total}" for total, other in rest]
    return f"On average, {joined(said)}."
