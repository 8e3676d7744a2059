"""The strategies' curves, among staff and in the community."""

from dataclasses import replace

from components import charts
from components.charts import theme
from components.reports.report import Chart
from delivery_model.analysis.strategies import UNTESTED, Study
from delivery_model.analysis.strategies.wording import band_note, limit_words
from delivery_model.community.plausible import Spread
from delivery_model.community.strategies import STRATEGIES, Strategy

_COLOURS = dict(zip(STRATEGIES[1:], theme.SERIES, strict=True))
_HEIGHT = 320  # leaves room for the caption on a laptop's first screen


def _line(
    study: Study, strategy: Strategy, values: list[float], band: list[list[float]] | None
) -> charts.Line:
    if strategy in (UNTESTED, study.featured):
        colour = theme.BASELINE if strategy == UNTESTED else theme.PLAN
        low, high = band or (None, None)
        return charts.Line(strategy.label, values, colour, low, high)
    return charts.Line(strategy.label, values, _COLOURS.get(strategy, theme.INK), dash="dot")


def strategy_charts(study: Study, spreads: dict[Strategy, Spread]) -> list[Chart]:
    """No testing and the featured strategy stand out, each with its band."""
    days, epidemics = range(1, study.settings.days + 1), study.epidemics
    inside = {s: it.workplace for s, it in spreads.items()}
    outside = {s: it.community for s, it in spreads.items()}
    staff = [_line(study, s, it.workplace_prevalence, inside.get(s)) for s, it in epidemics.items()]
    limit = study.limit, f"Your limit, {limit_words(study)}"
    ends = dict.fromkeys((UNTESTED, study.featured))
    local = [_line(study, s, epidemics[s].community_prevalence, outside.get(s)) for s in ends]
    local[0] = replace(local[0], dash="dash" if len(local) > 1 else "solid")
    among_staff = charts.lines(staff, days, "Day", "Infected at any one time", True, limit)
    among_staff["layout"]["shapes"][0]["label"]["textposition"] = "start"  # clear of the curves
    return [
        Chart(
            "staff",
            "Staff infected, under each strategy",
            among_staff,
            note=band_note(spreads, study.featured),
            height=_HEIGHT,
        ),
        Chart(
            "local",
            "The community around it",
            charts.lines(local[::-1], days, "Day", "Infectious at any one time", True),
            note="The lines part only where the workplace is large beside its community.",
            height=_HEIGHT,
        ),
    ]
