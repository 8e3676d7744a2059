"""Today beside the plan, as bars."""

from components import charts
from components.charts import theme
from components.reports.report import Chart
from delivery_model.analysis.spread import Pair

SIDES = (("Today", theme.BASELINE), ("Plan", theme.PLAN))
_WHISKERS = "Averages. The thin lines are their 95% intervals."


def paired_bars(
    key: str, title: str, pairs: dict[str, Pair], unit: str, note: str = "", rows: int = 0
) -> Chart:
    """Today's bar and the plan's for each name, with room for at least so many `rows`."""
    series = [
        charts.Bars(
            name,
            [pair[side].mean for pair in pairs.values()],
            colour,
            [pair[side].low for pair in pairs.values()],
            [pair[side].high for pair in pairs.values()],
        )
        for side, (name, colour) in enumerate(SIDES)
    ]
    figure = charts.bars(list(pairs), series, unit)
    return Chart(
        key,
        title,
        figure,
        f"{_WHISKERS} {note}".strip(),
        height=max(240, 80 + 34 * max(rows, len(pairs))),
    )
