"""What to try next, as a table. Your site adds to today, the planner to the plan."""

import json
from collections.abc import Sequence

from components.reports.report import Cell, RowButton, Table
from components.server.jobs import growing
from delivery_model.analysis.next_steps import CASES, NextStep, step_runs
from delivery_model.analysis.next_steps.wording import harms, table_note
from delivery_model.analysis.workload import round_runs
from delivery_model.core import wording
from delivery_model.scenario import Scenario

_FIRST_WORK = 15_000  # staff × runs in a first answer, for each of about ten measures
_FEWEST_FIRST_RUNS = 20


def stages(scenario: Scenario) -> tuple[int, ...]:
    """The runs of the first answer and of each refinement."""
    first = round_runs(_FIRST_WORK / scenario.site.staff, _FEWEST_FIRST_RUNS)
    return growing(first, step_runs(scenario))


def _avoided(step: NextStep, most: float) -> Cell:
    change, size = step.effect.difference[CASES], step.effect.figures(CASES)[2]
    if step.helps:
        return Cell(size, step.effect.avoided, bar=step.effect.avoided / most)
    words = wording.change(change, "") if change.holds_zero else f"adds {size}"
    return Cell(words, step.effect.avoided)


def _money(step: NextStep, name: str, currency: str) -> Cell:
    change, size = step.effect.difference[name], step.effect.figures(name, currency)[2]
    return Cell(wording.change(change, "−" * ((change.mean or 0) < 0) + size), change.mean)


def table(scenario: Scenario, steps: Sequence[NextStep], title: str, add: bool = False) -> Table:
    """A row for each measure. `add` gives each a button that puts it in the plan."""
    currency, most = scenario.costs.currency, max(step.effect.avoided for step in steps)
    rows: list[list[str | Cell]] = [
        [
            step.label,
            _avoided(step, most),
            *(_money(step, name, currency) for name in ("spending", "cost")),
            harms(step),
        ]
        for step in steps
    ]
    columns = ["Measure", "Infections avoided at work", "Spending", "Total cost", "Makes worse"]
    buttons = [
        RowButton("Add", f"Add to the plan: {step.label}", json.dumps(step.changes))
        for step in steps
    ]
    return Table(title, columns, rows, table_note(scenario, steps), buttons=buttons * add)
