"""The tables under the charts."""

from collections.abc import Sequence

from components.reports.figures import cost_rows, outcome_row
from components.reports.report import Table
from delivery_model.analysis.appraisal import Appraisal
from delivery_model.analysis.appraisal.payback import Payback
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import OUTCOMES, measure_costs, uses_placeholders
from delivery_model.analysis.effect import Effect
from delivery_model.core import wording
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


def all_figures(effect: Effect) -> Table:
    """Every outcome, today and with the plan."""
    rows = [
        [
            *outcome_row(OUTCOMES[name].label, effect, name),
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
