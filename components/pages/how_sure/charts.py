"""Which plan wins, the tornado, and the plan's benefit over the plausible cases."""

from bisect import bisect_right
from collections import Counter
from typing import Any

from components import charts
from components.charts import theme
from components.charts.base import lockable, rounded, row_axis, value_axis
from components.reports.report import Chart, Figure, Table
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.wording import aim_words
from delivery_model.analysis.sensitivity import Examined
from delivery_model.analysis.sensitivity import wording as words
from delivery_model.analysis.sensitivity.together import MODELS, Result, Together
from delivery_model.analysis.sensitivity.tornado import Benefit, Tornado
from delivery_model.scenario import Scenario

_COLOURS = {"low": theme.SERIES[1], "high": theme.SERIES[0]}
_MODEL_COLOURS = {"depot": theme.PLAN, "community_workplace": theme.SERIES[3]}
_LANE = 0.19  # each end has a lane of its own, for both may fall on the same side
_CUTS = (0.25, 0.5, 0.75, 0.9)
_BETTER = ["Cuts under 25%", "Cuts 25 to 50%", "Cuts 50 to 75%", "Cuts 75 to 90%", "Cuts over 90%"]
HEIGHT = 480
_LONGEST_ON_THE_LEFT = 12  # letters; a longer value would run into its row's label
_WINNERS = 3
_LINE_PIXELS = 16


def _mean(benefit: Benefit) -> float:
    return benefit.avoided.mean or 0.0


def _end(found: Tornado, end: str) -> list[dict[str, Any]]:
    """One end of every range: its bars, and the assumption's value at the tip of each."""
    centre = _mean(found.central)
    benefits = [bar.at_low if end == "low" else bar.at_high for bar in found.bars]
    values = [bar.assumption.text(getattr(bar.assumption, end)) for bar in found.bars]
    cases = [words.supposing(bar.assumption, getattr(bar.assumption, end)) for bar in found.bars]
    tips = [_mean(benefit) for benefit in benefits]
    rows = [row + (-_LANE if end == "low" else _LANE) for row in range(len(tips))]
    bars = {
        "type": "bar",
        "orientation": "h",
        "name": f"{end.capitalize()} end of the range",
        "base": centre,
        "x": rounded(tip - centre for tip in tips),
        "y": rows,
        "width": 1.9 * _LANE,
        "marker": {"color": _COLOURS[end]},
        "hovertext": [
            charts.escape(f"With {case}: avoids {words.avoided(benefit)}")
            for case, benefit in zip(cases, benefits, strict=True)
        ],
        "hoverinfo": "text",
    }
    places = [
        tip if len(value) <= _LONGEST_ON_THE_LEFT else max(tip, centre)
        for tip, value in zip(tips, values, strict=True)
    ]
    labels = {
        "type": "scatter",
        "mode": "text",
        "x": rounded(places),
        "y": rows,
        "text": [f"\u00a0{charts.escape(value)}\u00a0" for value in values],
        "textposition": ["middle left" if at < centre else "middle right" for at in places],
        "textfont": {"color": theme.INK, "size": 11},
        "cliponaxis": False,
        "hoverinfo": "skip",
        "showlegend": False,
    }
    return [bars, labels]


def tornado_chart(found: Tornado) -> Figure:
    """Bars from the benefit as it stands to the benefit at each end of each range."""
    centre = _mean(found.central)
    tips = [(row, _mean(end)) for row, b in enumerate(found.bars) for end in (b.at_low, b.at_high)]
    least, most = (pick(0.0, centre, *(tip for _, tip in tips)) for pick in (min, max))
    room = 0.1 * (most - least) or 1.0  # for the labels
    start = least - room if min(tip for _, tip in tips) < room else 0.0
    middle = {"type": "line", "x0": centre, "x1": centre, "yref": "paper", "y0": 0, "y1": 1}
    return charts.figure(
        [*_end(found, "low"), *_end(found, "high")],
        xaxis=value_axis(words.BENEFIT, most + room, least=start),
        yaxis=row_axis([bar.assumption.title for bar in found.bars]),
        barmode="overlay",
        showlegend=True,
        shapes=[middle | {"line": {"color": theme.INK, "width": 1}}],
        meta={"axes": [lockable("xaxis", words.BENEFIT, tips)]},
    )


def _band(result: Result) -> str:
    if result.verdict != "better":
        return words.VERDICTS[result.verdict]
    return _BETTER[bisect_right(_CUTS, result.cut or 0.0)]


def cases_chart(found: Together) -> Figure:
    """The share of cases by how much the plan cuts infections, in each model."""
    bands = [*reversed(_BETTER), words.VERDICTS["unclear"], words.VERDICTS["worse"]]
    series = []
    for model, label in MODELS.items():
        counts = Counter(map(_band, found.results[model]))
        shares = [counts[band] / len(found.cases) for band in bands]
        series.append(charts.Bars(label, shares, _MODEL_COLOURS[model]))
    return charts.bars(bands, series, "Share of plausible cases", share=True)


def one_at_a_time(scenario: Scenario, bars: Tornado, wide: bool) -> Chart:
    """The tornado, in its card."""
    note = f"A bar's label is the value, or its multiple of the usual. {words.size_note(scenario)}"
    title = "Your own plan: one assumption at a time"
    return Chart("tornado", title, tornado_chart(bars), note, wide=wide, height=HEIGHT)


def winners_chart(
    scenario: Scenario, search: Search, examined: Examined, top: Table | None
) -> Chart:
    """Which plan a manager would wish to have chosen, over the cases."""
    found = examined.decision
    named, rest = found.otherwise[:_WINNERS], found.otherwise[_WINNERS:]
    shares = {"Recommended, or within a tenth": found.near}
    shares |= {words.winner_words(scenario, plan): share for plan, share in named}
    shares |= {"Other plans": sum(share for _, share in rest)} if rest else {}
    bars = charts.Bars("Cases", list(shares.values()), theme.SERIES[0])
    figure = charts.bars(
        list(shares), [bars], "Share of plausible cases", share=True, widest_label=70
    )
    note = (
        f"The goal is {aim_words(scenario, search, examined.found)}; Best plan sets that. "
        f"{words.otherwise(scenario, found)}"
    )
    lines = 1 + max(text.count("<br>") for text in figure["layout"]["yaxis"]["ticktext"])
    height = max(210, 60 + len(shares) * (6 + _LINE_PIXELS * lines))
    return Chart("decision", "Which plan wins", figure, note, wide=True, height=height, table=top)
