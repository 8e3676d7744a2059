"""What to try next, in words and as a table. Your site adds to today, the planner to the plan."""

import json
from collections.abc import Sequence
from itertools import pairwise

from components.reports.report import Cell, RowButton, Table
from components.server.jobs import growing
from delivery_model.analysis.cautions import doubt_about_tests
from delivery_model.analysis.costs import uses_placeholders
from delivery_model.analysis.effect import warning_lines
from delivery_model.analysis.next_steps import CASES, NextStep, step_runs
from delivery_model.core import wording
from delivery_model.scenario import Scenario

_FIRST_WORK = 15_000  # staff × runs in a first answer, for each of about ten measures
_FEWEST_FIRST_RUNS = 20
_SMALL_CUT = 0.25
_HARMS_NAMED = 2  # in a cell


def stages(scenario: Scenario) -> tuple[int, ...]:
    """The runs of the first answer and of each refinement."""
    first = max(_FEWEST_FIRST_RUNS, float(f"{_FIRST_WORK / scenario.site.staff:.1g}"))
    return growing(int(first), step_runs(scenario))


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
    return words + best.effect.stoppage(_name(best))


def cautions(steps: Sequence[NextStep]) -> list[str]:
    """What the measure that `advice` names makes worse."""
    named = [step for step in steps if step.helps][:1]
    return [line for it in named for line in warning_lines(it.drawbacks, f"Worse with {_name(it)}")]


def _avoided(step: NextStep, most: float) -> Cell:
    change, size = step.effect.difference[CASES], step.effect.figures(CASES)[2]
    if step.helps:
        return Cell(size, step.effect.avoided, bar=step.effect.avoided / most)
    words = wording.change(change, "") if change.holds_zero else f"adds {size}"
    return Cell(words, step.effect.avoided)


def _money(step: NextStep, name: str, currency: str) -> Cell:
    change, size = step.effect.difference[name], step.effect.figures(name, currency)[2]
    return Cell(wording.change(change, "−" * ((change.mean or 0) < 0) + size), change.mean)


def _harms(step: NextStep) -> str:
    if not step.drawbacks:
        return "Nothing found"
    others = len(step.drawbacks) - _HARMS_NAMED
    (line,) = warning_lines(step.drawbacks[:_HARMS_NAMED], "")
    return wording.raised(line.strip(":. ")) + f"; {others} more" * (others > 0)


def _level(steps: Sequence[NextStep]) -> list[str]:
    """Each stretch of rows in which none is clearly better than the next."""
    stretches: list[list[NextStep]] = []
    for above, below in pairwise(steps):
        if above.less(below).holds_zero:
            continues = stretches and stretches[-1][-1] is above
            stretches.append([*(stretches.pop() if continues else [above]), below])
    return [f"from {_name(rows[0])} to {_name(rows[-1])}" for rows in stretches]


def _note(scenario: Scenario, steps: Sequence[NextStep]) -> str:
    level = _level([step for step in steps if step.helps])
    placeholders = uses_placeholders(scenario, [step.measures for step in steps])
    cleans = any(key.startswith("air_cleaners.") for step in steps for key in step.changes)
    sentences = [
        "Each is tried alone: two together may avoid more than their sum, or less.",
        *[f"No row is clearly better than the next {', or '.join(level)}."] * bool(level),
        *["Air cleaners are for the whole site, shared among its rooms by people."] * cleans,
        "Total cost counts lost work too.",
        *["Prices are placeholders: enter yours under Costs in the planner."] * placeholders,
        "The order rests on assumptions about how it spreads.",
        *doubt_about_tests(scenario, [step.measures for step in steps]),
    ]
    return " ".join(sentences)


def table(scenario: Scenario, steps: Sequence[NextStep], title: str, add: bool = False) -> Table:
    """A row for each measure. `add` gives each a button that puts it in the plan."""
    currency, most = scenario.costs.currency, max(step.effect.avoided for step in steps)
    rows: list[list[str | Cell]] = [
        [
            step.label,
            _avoided(step, most),
            *(_money(step, name, currency) for name in ("spending", "cost")),
            _harms(step),
        ]
        for step in steps
    ]
    columns = ["Measure", "Infections avoided at work", "Spending", "Total cost", "Makes worse"]
    buttons = [
        RowButton("Add", f"Add to the plan: {step.label}", json.dumps(step.changes))
        for step in steps
    ]
    return Table(title, columns, rows, _note(scenario, steps), buttons=buttons * add)
