"""The sites at the top of the ranking."""

from components import charts
from components.charts import theme
from components.reports.report import Chart
from delivery_model.analysis.sites.company import SiteResult
from delivery_model.core.summary import Summary

_CASES = "secondary_cases"
_CHARTED = 12


def _bars(name: str, colour: str, summaries: list[Summary], scales: list[float]) -> charts.Bars:
    def scaled(end: str) -> list[float | None]:
        values = (getattr(summary, end) for summary in summaries)
        return [None if v is None else v * by + 0 for v, by in zip(values, scales, strict=True)]

    low, high = ("high", "low") if scales[0] < 0 else ("low", "high")
    return charts.Bars(name, scaled("mean"), colour, scaled(low), scaled(high))


def site_charts(ranked: list[SiteResult], per_head: bool) -> list[Chart]:
    """Infections avoided, and each site's rate today and with the plan."""
    sites = ranked[:_CHARTED]
    names, effects = [site.name for site in sites], [site.effect for site in sites]
    per_100 = [100 / site.scenario.site.staff for site in sites]
    scales = [-scale if per_head else -1.0 for scale in per_100]
    avoided = _bars("Avoided", theme.PLAN, [it.difference[_CASES] for it in effects], scales)
    sides = [
        _bars("Today", theme.BASELINE, [it.baseline[_CASES] for it in effects], per_100),
        _bars("Plan", theme.PLAN, [it.plan[_CASES] for it in effects], per_100),
    ]
    top = f"The first {len(sites)} of {len(ranked):,} sites. " * (len(ranked) > len(sites))
    title = "Infections avoided" + " for each 100 staff" * per_head
    close = f"{top}Where the 95% intervals overlap, the order could be luck."
    height = max(240, 70 + 29 * len(sites))
    return [
        Chart("avoided", title, charts.bars(names, [avoided], title), close, height=height),
        Chart(
            "rates",
            "Infections caught at work, for each 100 staff",
            charts.bars(names, sides, "For each 100 staff"),
            f"{top}Averages.",
            height=height,
        ),
    ]
