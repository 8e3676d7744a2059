"""What to try next, in words."""

from collections.abc import Sequence
from itertools import pairwise

from delivery_model.analysis.costs import uses_placeholders
from delivery_model.analysis.effect.wording import drawback_figures, stoppage, warning_lines
from delivery_model.analysis.next_steps import CASES, NextStep
from delivery_model.analysis.wording.cautions import doubt_about_tests
from delivery_model.core import wording
from delivery_model.scenario import Scenario

_SMALL_CUT = 0.25
_HARMS_NAMED = 2  # in a cell
_CLEANERS = (
    "A double set of air cleaners gives each person about twice the clean air of a basic set; the "
    "m³/h are for the whole site."
)


def _name(step: NextStep) -> str:
    return f"“{step.label}”"


def _price(scenario: Scenario, step: NextStep) -> str:
    if (step.effect.difference["spending"].low or 0) <= 0:
        return "no new spending"
    amount = step.effect.figures("spending", scenario.costs.currency)[2]
    unset = uses_placeholders(scenario, [step.measures])
    return f"{amount} at placeholder prices" if unset else f"{amount} of new spending"


def advice(scenario: Scenario, steps: Sequence[NextStep], amount: str) -> str:
    """The measure that avoids most, and its price. `amount` has {} for how many it avoids."""
    if not steps:
        return "Every likely measure is already in force."
    if not (helping := [step for step in steps if step.helps]):
        return "No single measure makes a clear difference to infections caught at work."
    best, *rest = helping
    avoided = amount.replace("{}", best.effect.figures(CASES)[2], 1)
    words = f"{_name(best)} avoids the most: {avoided}, for {_price(scenario, best)}."
    if level := [_name(step) for step in rest if step.less(best).holds_zero]:
        words += f" There is no clear difference from {wording.joined(level)}."
    if best.effect.avoided < _SMALL_CUT * (best.effect.baseline[CASES].mean or 0):
        words += " No single measure does much here: Best plan combines them."
    return words + stoppage(best.effect, _name(best))


def drawback_lines(steps: Sequence[NextStep]) -> list[str]:
    """What the measure that `advice` names makes worse."""
    named = [step for step in steps if step.helps][:1]
    return [line for it in named for line in warning_lines(it.drawbacks, _name(it))]


def harms(step: NextStep) -> str:
    """What a step makes worse, briefly enough for a cell."""
    if not step.drawbacks:
        return "Nothing found"
    others = len(step.drawbacks) - _HARMS_NAMED
    named = drawback_figures(step.drawbacks[:_HARMS_NAMED])
    return wording.raised(named) + f"; {others} more" * (others > 0)


def _level(steps: Sequence[NextStep]) -> list[str]:
    """Each stretch of rows in which none is clearly better than the next."""
    stretches: list[list[NextStep]] = []
    for above, below in pairwise(steps):
        if above.less(below).holds_zero:
            continues = stretches and stretches[-1][-1] is above
            stretches.append([*(stretches.pop() if continues else [above]), below])
    return [f"from {_name(rows[0])} to {_name(rows[-1])}" for rows in stretches]


def table_note(scenario: Scenario, steps: Sequence[NextStep]) -> str:
    """How far the order of the steps can be relied on."""
    level = _level([step for step in steps if step.helps])
    placeholders = uses_placeholders(scenario, [step.measures for step in steps])
    cleans = any(key.startswith("air_cleaners.") for step in steps for key in step.changes)
    sentences = [
        "Each is tried alone: two together may avoid more than their sum, or less.",
        *[f"No row is clearly better than the next {', or '.join(level)}."] * bool(level),
        *[_CLEANERS] * cleans,
        "Total cost counts lost work too.",
        *["Prices are placeholders: enter yours under Costs in the planner."] * placeholders,
        "The order rests on assumptions about how it spreads.",
        *doubt_about_tests(scenario, [step.measures for step in steps]),
    ]
    return " ".join(sentences)
