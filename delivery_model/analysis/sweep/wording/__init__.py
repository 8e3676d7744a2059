"""A sweep in words."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from delivery_model.analysis.runs import idle_measures
from delivery_model.analysis.sweep import Line, Sweep
from delivery_model.analysis.sweep.axes import Axis
from delivery_model.analysis.sweep.passing import Passing
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core import wording
from delivery_model.core.settings import SHARE, Setting
from delivery_model.core.summary import Metric, Summary
from delivery_model.core.wording import lowered, number, percent, raised
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import ROUTES

SIDE_NAMES = {"baseline": "Today", "plan": "Plan"}
INTERVALS = "Averages, with their 95% intervals."

_WHOSE = {"baseline": " today", "plan": " in the plan"}


def side_of(key: str) -> str | None:
    """The side to which a measure belongs. Any other setting changes both."""
    side = key.partition(".")[0]
    return side if side in SIDE_NAMES else None


def _whose(setting: Setting) -> str:
    return _WHOSE.get(side_of(setting.key) or "", "")


def _needs_unit(setting: Setting) -> bool:
    return setting.unit != SHARE and setting.unit not in setting.label.lower()


def name(setting: Setting, sided: bool = True) -> str:
    """A setting's label, with whose it is."""
    label = plainly(setting.label)
    if setting.key.startswith("costs."):
        return f"The price of {lowered(label)}"
    unsaid = ".response." in setting.key and "response" not in label.lower()
    return label + " (response)" * unsaid + _whose(setting) * sided


def listed_as(setting: Setting) -> str:
    """Its name in a list, where it may also be looked for by its control's label."""
    term = setting.label.rpartition(": ")[2]
    return name(setting) + f" ({lowered(term)})" * (plainly(term) != term)


def title(axis: Axis, sided: bool = True) -> str:
    """For an axis or a column, with a unit that the values do not show."""
    return name(axis.setting, sided) + f" ({axis.setting.unit})" * _needs_unit(axis.setting)


def value(setting: Setting, given: Any) -> str:
    """One of a setting's values."""
    if given is None:
        return "not set"
    if isinstance(given, bool):
        return "yes" if given else "no"
    if setting.choices:
        return lowered(setting.choices.get(given, given))
    if setting.unit == SHARE:
        return f"{100 * given:.10g}%"
    return f"{given:,.10f}".rstrip("0").rstrip(".") if setting.unit else f"{given:.10g}"


def line_names(by: Axis | None) -> list[str]:
    """One for each value of the second setting, if there is one."""
    if by is None:
        return []
    what = raised(in_passing(by.setting, sided=False))
    return [f"{what}: {value(by.setting, given)}" for given in by.values]


def figures(line: Line, side: str, outcome: str, metric: Metric, currency: str = "") -> list[str]:
    """A line's means, as its table and its sentence both give them."""
    change, points = line.change[side][outcome], line.of(side, outcome)
    if not metric.is_share:
        shown = wording.in_a_row(points, change)
        return [wording.in_currency(it, currency) if metric.is_money else it for it in shown]
    if "chance" not in metric.label.lower():
        return [wording.mean(it, share=True) for it in points]
    shown = wording.chances(*points)
    hides_a_gap = shown[0] == shown[-1] and not change.holds_zero
    return wording.chances(*points, finely=True) if hides_a_gap else shown


def _course(change: Summary, points: list[Summary], shown: list[str], what: str) -> str:
    first, last = shown[0], shown[-1]
    if all(it == points[0] for it in points):
        return f"leaves {what} at {first}"
    if change.holds_zero:
        return f"makes no clear difference to {what} (about {first})"
    verb = "raises" if (change.mean or 0) > 0 else "cuts"
    if first == last:
        return f"{verb} {what} very slightly (it stays at {first})"
    return f"{verb} {what} from {first} to {last}"


def in_passing(setting: Setting, sided: bool = True) -> str:
    """A setting's name for the middle of a sentence."""
    whose, _, what = plainly(setting.label).rpartition(": ")
    label = f"{what} ({lowered(whose)})" if whose else what
    return lowered(name(replace(setting, label=label), sided))


def _step(axis: Axis) -> str:
    """Such as "Raising the distance kept from 1 to 2 m"."""
    setting, (first, *_), last = axis.setting, axis.values, axis.values[-1]
    what, start, end = in_passing(setting), value(setting, first), value(setting, last)
    if first == last:
        return f"Setting {what} to {end}"
    if isinstance(first, bool) and isinstance(last, bool):
        switch = raised(in_passing(setting, sided=False))
        return f"Turning {'on' if last else 'off'} “{switch}”{_whose(setting)}"
    verb = "Changing" if not axis.is_numeric else "Raising" if last > first else "Lowering"
    unit = f" {setting.unit}" * (last is not None and _needs_unit(setting))
    return f"{verb} {'the ' * what.startswith('share ')}{what} from {start} to {end}{unit}"


def _turn(axis: Axis, points: list[Summary], shown: list[str]) -> str:
    """A value between the ends that is clearly lower than both, or higher."""
    if any(it.mean is None or it.low is None for it in points):
        return ""
    for sign, word in ((1, "lowest"), (-1, "highest")):
        means = [sign * (it.mean or 0) for it in points]
        at = means.index(min(means))
        if all(means[at] + points[at].margin < means[end] - points[end].margin for end in (0, -1)):
            return f", but it is {word} at {value(axis.setting, axis.values[at])} ({shown[at]})"
    return ""


def told(
    line: Line, axis: Axis, side: str, outcome: str, metric: Metric, what: str, currency: str = ""
) -> str:
    """What going along the axis does to `what`, such as "cuts it from 6 to 2"."""
    points, shown = line.of(side, outcome), figures(line, side, outcome, metric, currency)
    return _course(line.change[side][outcome], points, shown, what) + _turn(axis, points, shown)


def _given(by: Axis, at: int) -> str:
    what, given = in_passing(by.setting), by.values[at]
    if isinstance(given, bool):
        return f"{'With' if given else 'Without'} “{raised(what)}”"
    return f"With {what} {'at' if by.is_numeric else 'set to'} {value(by.setting, given)}"


def sentence(
    found: Sweep,
    axis: Axis,
    by: Axis | None,
    side: str,
    outcome: str,
    metric: Metric,
    currency: str = "",
) -> str:
    """From one end of the axis to the other, on the first line and the last."""
    what = lowered(metric.label)
    if side_of(axis.key) is None:
        what += " with the plan" if side == "plan" else " today"

    said = f"{_step(axis)} {told(found.lines[0], axis, side, outcome, metric, what, currency)}."
    if by is None:
        return said
    said = f"{_given(by, 0)}, {lowered(said)}"
    if len(by.values) == 1:
        return said
    last = told(found.lines[-1], axis, side, outcome, metric, "that", currency)
    return f"{said} {_given(by, -1)}, it {last}."


def _idle_measures(scenario: Scenario) -> dict[str, str]:
    return {
        f"{side}.{key}": f"No effect: {reason}."
        for side in SIDE_NAMES
        for key, reason in idle_measures(scenario, scenario.value(side)).items()
    }


def warnings(
    cells: list[list[Scenario]],
    axis: Axis,
    idle: Callable[[Scenario], Mapping[str, str]] = _idle_measures,
) -> list[str]:
    """Why a setting does nothing, if that is so at every point, or does more than it says."""
    if axis.key == "disease.virus":
        return ["Each infection brings its own defaults and season, so the periods may differ."]
    site, (*_, measure, role) = cells[0][0].site, axis.key.split(".")
    own_rooms = (name for name, it in site.spaces.items() if it.room_per_cohort)
    rooms = measure == "cohort_size" and any(map(site.roles[role].hours.get, own_rooms))
    reasons = [idle(it).get(axis.key) for row in cells for it in row]
    if all(reasons):
        return [f"{name(axis.setting)}. {reasons[0]}"]
    return ["Each of these teams has a room of its own, so smaller ones need more rooms."] * rooms


def passing_words(found: Passing) -> str:
    """The total, and its largest parts."""
    if not found.pairs:
        return "Nobody catches it at work in any run."
    total, pair, routes = found.means.sum(), found.pairs[0], found.means.sum(axis=(0, 1))
    return (
        f"Of {number(total, figures=2)} infections caught at work, "
        f"{percent(found.means[pair].sum() / total)} pass from {lowered(found.label(pair))}. "
        f"The main route is {lowered(list(ROUTES.values())[routes.argmax()])}, with "
        f"{percent(routes.max() / total)}."
    )
