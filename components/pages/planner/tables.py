"""The tables under the charts."""

from collections.abc import Mapping, Sequence

from components.pages.planner.report import SECOND_MODEL
from components.reports.report import Cell, Table
from delivery_model.analysis.appraisal import Appraisal
from delivery_model.analysis.appraisal.payback import Payback
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import OUTCOMES, PARTS, measure_costs, uses_placeholders
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.matched.wording import notes
from delivery_model.core import wording
from delivery_model.core.wording import money
from delivery_model.scenario import Scenario

_SHOWN = (
    "secondary_cases",
    "introductions",
    "secondary_per_introduction",
    "cases_ill",
    "outbreak",
    "isolation_days",
    "lost_shifts",
    "shifts_worked_ill",
    "peak_absence",
    "known_cases",
    "response_days",
    "tests_used",
    "false_positives",
    "customers_infected",
    "short_staffed",
)


def _row(label: str, effect: Effect, name: str, currency: str = "") -> list:
    before, after, size = effect.figures(name, currency)
    change = effect.difference[name]
    return [
        label,
        Cell(before, effect.baseline[name].mean),
        Cell(after, effect.plan[name].mean),
        Cell(wording.change(change, "−" * ((change.mean or 0) < 0) + size), change.mean),
    ]


def all_figures(effect: Effect) -> Table:
    """Every outcome, today and with the plan."""
    rows = [
        [
            *_row(OUTCOMES[name].label, effect, name),
            wording.interval(effect.difference[name], OUTCOMES[name].is_share).replace("%", ""),
        ]
        for name in _SHOWN
    ]
    note = (
        "Averages. The interval allows only for luck: "
        "doubt about the assumptions is larger, and “How sure?” explores it."
    )
    return Table(
        "All the figures", ["Outcome", "Today", "Plan", "Change", "95% interval"], rows, note
    )


def cost_rows(
    effect: Effect, today: Mapping[str, float], plan: Mapping[str, float], currency: str
) -> list[list]:
    """The parts of the cost, with each measure on a row of its own, and then the totals."""
    rows = [
        _row(label, effect, f"cost_{part}", currency)
        for part, label in PARTS.items()
        if part != "measures"
    ]
    for label in {**today, **plan}:
        before, after = today.get(label, 0.0), plan.get(label, 0.0)
        change = f"{'+' * (after > before)}{money(after - before, currency)}"
        amounts = [Cell(money(amount, currency), amount) for amount in (before, after)]
        rows.append([label, *amounts, Cell(change, after - before)])
    totals = {"cost": "Total", "cost_with_illness": "With illness priced in"}
    return rows + [_row(label, effect, name, currency) for name, label in totals.items()]


def cost_table(
    scenario: Scenario, prices: Appraisal, result: Comparison, verdicts: Sequence[Payback]
) -> Table:
    """What today and the plan cost."""
    today = measure_costs(scenario, scenario.baseline, result.baseline)
    plan = measure_costs(scenario, scenario.plan, result.plan)
    note = " ".join([prices.verdict, *(each.words for each in verdicts)])
    if scenario.outbreak.source == "single":
        note += " This is one case, and three months of measures, tests and false positives."
    if uses_placeholders(scenario):
        note += " Some prices are placeholders: enter your own under Costs."
    rows = cost_rows(prices.effect, today, plan, scenario.costs.currency)
    alone = scenario.site.meets_public  # otherwise a chart is beside it
    return Table("What it costs", ["Item", "Today", "Plan", "Change"], rows, note, wide=alone)


def why_models_differ(scenario: Scenario) -> str:
    """Every reason, where the first screen has room for only the weightiest."""
    return f"Why the {SECOND_MODEL} may differ from the main model. {' '.join(notes(scenario))}"
