"""The page's chart."""

from collections.abc import Sequence

from components import charts
from components.charts import theme
from components.charts.boxen import HOW_TO_READ
from components.pages.compare.form import Plan
from components.reports.report import Chart, Table
from delivery_model.analysis.costs import OUTCOMES, uses_placeholders
from delivery_model.analysis.side_by_side import CASES, ISOLATION, Option
from delivery_model.analysis.side_by_side.wording import average
from delivery_model.core.summary import letter_values


def spread_chart(options: Sequence[Option], plans: Sequence[Plan], table: Table) -> Chart:
    """Boxen plots of infections and of isolation, above the table."""
    panels = [
        charts.Panel(
            OUTCOMES[outcome].label,
            [letter_values(option.values[outcome]) for option in options],
            [average(options, option, outcome) for option in options],
        )
        for outcome in (CASES, ISOLATION)
    ]
    names, own = [option.name for option in options], {plan.name: plan.colour for plan in plans}
    colours = [own[option.name] if option.today else theme.BASELINE for option in options]
    figure, height = charts.boxen(names, panels, colours), 56 + 36 * max(4, len(options))
    note = HOW_TO_READ
    if any(uses_placeholders(option.scenario) for option in options):
        note += " Costs use placeholder prices."
    return Chart("spread", "Side by side", figure, note, True, height, table)
