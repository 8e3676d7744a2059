"""Cost against infections, with the efficient front."""

import json
from collections.abc import Sequence
from typing import Any

from components import charts, theme
from components.charts.base import lockable, rounded, value_axis, wrapped
from components.report import Figure
from delivery_model.analysis.costs import money
from delivery_model.analysis.recommend import Finalist, Recommendation, Search
from delivery_model.analysis.recommend import wording as words
from delivery_model.analysis.recommend.search import Screened
from delivery_model.core import wording
from delivery_model.scenario import Measures, Scenario

MOST_POINTS = 1_500

_CHOICE = theme.SERIES[0]
_EDGE = {"color": "#ffffff", "width": 1}


def as_changes(scenario: Scenario, plan: Measures) -> str:
    """What a point or a button holds, so that the plan can be loaded from it."""
    changes = {name: value for name, value in plan if value != scenario.baseline.value(name)}
    return json.dumps(changes, separators=(",", ":"))


def _points(
    scenario: Scenario, name: str, plans: Sequence[Screened], rough: bool = False, **style: Any
) -> dict[str, Any]:
    def hover(each: Screened) -> str:
        figures = 2 if rough else 3
        cost = money(each.cost, scenario.costs.currency, figures=figures)
        outcome = f"{cost}; {wording.number(each.infections, figures=figures)} caught at work"
        return (
            f"{wrapped(words.describe(scenario, each.plan), 44)}<br><b>{charts.escape(outcome)}</b>"
            f"<br>{'Rough, from' if rough else 'From'} {each.runs:,} runs. Click to open it."
        )

    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": rounded(each.cost for each in plans),
        "y": rounded(each.infections for each in plans),
        "customdata": [as_changes(scenario, each.plan) for each in plans],
        "hovertext": [hover(each) for each in plans],
        "hoverinfo": "text",
    } | style


def _confirmed(finalists: Sequence[Finalist], runs: int) -> list[Screened]:
    return [
        Screened(each.plan, runs, each.mean("cost"), each.mean("secondary_cases"))
        for each in finalists
    ]


def _marked(scenario: Scenario, name: str, plan: Finalist, runs: int, **marker: Any) -> dict:
    return _points(scenario, name, _confirmed([plan], runs), marker={"line": _EDGE} | marker)


def _limit_line(search: Search, limit: float) -> list[dict[str, Any]]:
    if search.goal not in ("budget", "infections"):
        return []
    along, across = ("x", "y") if search.goal == "budget" else ("y", "x")
    label = {"text": "Budget" if along == "x" else "Limit", "textposition": "end", "textangle": 0}
    anchor = {"xanchor": "left", "yanchor": "top"} if along == "x" else {"yanchor": "bottom"}
    return [
        {
            "type": "line",
            **{f"{along}0": limit, f"{along}1": limit},
            **{f"{across}ref": "paper", f"{across}0": 0, f"{across}1": 1},
            "line": {"color": theme.INK, "width": 1, "dash": "dash"},
            "label": label | anchor | {"font": {"color": theme.INK, "size": 11}},
        }
    ]


def _figure(scenario: Scenario, traces: list[dict], shapes: Sequence[dict] = ()) -> Figure:
    points = [point for trace in traces for point in zip(trace["x"], trace["y"], strict=True)]
    currency = scenario.costs.currency.strip()
    title = f"Total cost ({currency})" if currency else "Total cost"
    drawn = charts.figure(
        traces,
        xaxis=value_axis(title, max(x for x, _ in points)),
        yaxis=value_axis("", max(y for _, y in points)),
        showlegend=True,
        shapes=list(shapes),
        meta={
            "axes": [
                lockable("xaxis", "cost", [max(points)[::-1]]),
                lockable("yaxis", "infections", [max(points, key=lambda point: point[1])]),
            ]
        },
    )
    name = {"text": "Infections caught at work", "font": {"size": 12, "color": theme.MUTED}}
    drawn["layout"]["legend"] |= {"title": name | {"side": "top"}}
    return drawn


def _known(scenario: Scenario, today: Finalist, own: Finalist, runs: int) -> list[dict]:
    return [
        _marked(scenario, "Today", today, runs, color=theme.BASELINE, size=13, symbol="square"),
        _marked(scenario, "Your plan", own, runs, color=theme.PLAN, size=15, symbol="diamond"),
    ]


def starting_points(scenario: Scenario, today: Finalist, own: Finalist, runs: int) -> Figure:
    """Today and the user's plan, to look at while the search goes on."""
    return _figure(scenario, _known(scenario, today, own, runs))


def front_chart(scenario: Scenario, search: Search, found: Recommendation) -> Figure:
    """Every plan tried, or an even sample of a great many."""
    runs = found.confirming_runs
    sample = found.screened
    if len(sample) > MOST_POINTS:
        sample = [sample[at * len(sample) // MOST_POINTS] for at in range(MOST_POINTS)]
    others = [each for each in found.finalists if each not in found.front]
    faint = {"color": theme.translucent(theme.COMMUNITY, 0.35), "size": 5}
    traces = [
        _points(scenario, "Ruled out early", sample, rough=True, marker=faint),
        _points(
            scenario,
            "Other finalists",
            _confirmed(others, runs),
            marker={"color": theme.COMMUNITY, "size": 7, "line": _EDGE},
        ),
        _points(
            scenario,
            "Efficient front",
            _confirmed(found.front, runs),
            mode="lines+markers",
            line={"color": theme.INK, "width": 1.5, "shape": "hv"},
            marker={"color": theme.INK, "size": 7, "line": _EDGE},
        ),
        *_known(scenario, found.today, found.own_plan, runs),
        _marked(
            scenario, words.role(found), found.choice, runs, color=_CHOICE, size=19, symbol="star"
        ),
    ]
    drawn = [trace for trace in traces if trace["x"]]
    return _figure(scenario, drawn, _limit_line(search, found.limit))
