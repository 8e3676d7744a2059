"""Which plan wins, the tornado, and the plan's benefit over the plausible cases."""

from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from typing import Any

from components import charts
from components.charts import theme
from components.charts.base import lockable, rounded, row_axis, value_axis
from components.reports.report import Chart, Figure, Table
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.wording import aim_words
from delivery_model.analysis.sensitivity import Examined, wording
from delivery_model.analysis.sensitivity.together import MODELS, Result, Together
from delivery_model.analysis.sensitivity.tornado import Benefit, Tornado
from delivery_model.analysis.sensitivity.wording import values
from delivery_model.scenario import Scenario

_COLOURS = {"low": theme.SERIES[1], "high": theme.SERIES[0]}
_MODEL_COLOURS = {"depot": theme.PLAN, "community_workplace": theme.SERIES[3]}
_LANE = 0.19  # each end has a lane of its own, for both may fall on the same side
_CUTS = (0.25, 0.5, 0.75, 0.9)
_BETTER = ["Cuts under 25%", "Cuts 25 to 50%", "Cuts 50 to 75%", "Cuts 75 to 90%", "Cuts over 90%"]
_WINNERS = ("Plan A", "Plan B", "Plan C")  # their measures would leave a phone no room for bars
HEIGHT = 400
_BARS = 8  # the widest; the table has them all
_LABEL_PIXELS = 184
_AVOIDED = "Infections avoided"


def _mean(benefit: Benefit) -> float:
    return benefit.avoided.mean or 0.0


def _end(found: Tornado, end: str) -> dict[str, Any]:
    """The bars for one end of every range."""
    centre = _mean(found.central)
    benefits = [bar.at_low if end == "low" else bar.at_high for bar in found.bars]
    cases = [values.supposing(bar.assumption, getattr(bar.assumption, end)) for bar in found.bars]
    tips = [_mean(benefit) for benefit in benefits]
    rows = [row + (-_LANE if end == "low" else _LANE) for row in range(len(tips))]
    return {
        "type": "bar",
        "orientation": "h",
        "name": f"{end.capitalize()} end",
        "base": centre,
        "x": rounded(tip - centre for tip in tips),
        "y": rows,
        "width": 1.9 * _LANE,
        "marker": {"color": _COLOURS[end]},
        "hovertext": [
            charts.escape(f"With {case}: avoids {wording.avoided(benefit)}")
            for case, benefit in zip(cases, benefits, strict=True)
        ],
        "hoverinfo": "text",
    }


def tornado_chart(found: Tornado) -> Figure:
    """Bars from the benefit as it stands to the benefit at each end of each range."""
    centre = _mean(found.central)
    tips = [(row, _mean(end)) for row, b in enumerate(found.bars) for end in (b.at_low, b.at_high)]
    least, most = (pick(0.0, centre, *(tip for _, tip in tips)) for pick in (min, max))
    middle = {"type": "line", "x0": centre, "x1": centre, "yref": "paper", "y0": 0, "y1": 1}
    ranges = [(values.title(bar.assumption), values.span(bar.assumption)) for bar in found.bars]
    labels = [f"<b>{charts.escape(name)}</b><br>{charts.escape(span)}" for name, span in ranges]
    return charts.figure(
        [_end(found, "low"), _end(found, "high")],
        xaxis=value_axis(_AVOIDED, most, least=least),
        yaxis=row_axis([name for name, _ in ranges]) | {"ticktext": labels},
        barmode="overlay",
        showlegend=True,
        shapes=[middle | {"line": {"color": theme.INK, "width": 1}}],
        meta={"axes": [lockable("xaxis", _AVOIDED, tips)]},
        margin={"l": _LABEL_PIXELS},
    )


def _band(result: Result) -> str:
    if result.verdict != "better":
        return wording.VERDICTS[result.verdict]
    return _BETTER[bisect_right(_CUTS, result.cut or 0.0)]


def cases_chart(found: Together) -> Figure:
    """The share of cases by how much the plan cuts infections, in each model."""
    bands = [*reversed(_BETTER), wording.VERDICTS["unclear"], wording.VERDICTS["worse"]]
    series = []
    for model, label in MODELS.items():
        counts = Counter(map(_band, found.results[model]))
        shares = [counts[band] / len(found.cases) for band in bands]
        series.append(charts.Bars(label, shares, _MODEL_COLOURS[model]))
    return charts.bars(bands, series, "Share of plausible cases", share=True)


def one_at_a_time(scenario: Scenario, bars: Tornado, wide: bool) -> Chart:
    """The tornado, in its card."""
    note = (
        f"The line is what your plan avoids at work; each bar changes one thing. {values.USUAL} "
        f"{wording.size_note(scenario)}"
    )
    widest = replace(bars, bars=bars.bars[:_BARS])
    title = "Your own plan: what matters most"
    return Chart("tornado", title, tornado_chart(widest), note, wide=wide, height=HEIGHT)


def winners_chart(scenario: Scenario, search: Search, examined: Examined) -> Chart:
    """Which plan a manager would wish to have chosen, over the cases."""
    found = examined.decision
    names = iter(_WINNERS)
    named = {
        "No plan" if plan is None else next(names): (plan, share)
        for plan, share in found.otherwise[: len(_WINNERS)]
    }
    rest = found.otherwise[len(named) :]
    shares = {"Recommended, or near": found.near}
    shares |= {name: share for name, (_, share) in named.items()}
    shares |= {"Other plans": sum(share for _, share in rest)} if rest else {}
    bars = charts.Bars("Cases", list(shares.values()), theme.SERIES[0])
    figure = charts.bars(list(shares), [bars], "Share of plausible cases", share=True)
    rows = [
        [name, wording.winner_words(scenario, plan), wording.wins_with(found, plan)]
        for name, (plan, _) in named.items()
    ]
    key = Table("The other winners", wording.WINNER_COLUMNS, rows) if rows else None
    note = wording.cases_note(found, aim_words(scenario, search, examined.found))
    return Chart("decision", "Which plan wins", figure, note, wide=True, height=200, table=key)
