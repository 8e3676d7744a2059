"""Cost against infections, with the efficient front."""

import json
import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from components import charts
from components.charts import theme
from components.charts.base import lockable, rounded, value_axis, wrapped
from components.reports.report import Figure
from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.recommend import Finalist, Recommendation, Search, wording
from delivery_model.analysis.recommend.heats import Screened
from delivery_model.analysis.wording.plans import describe
from delivery_model.core.settings import flat
from delivery_model.core.wording import money, number
from delivery_model.scenario import Measures, Scenario

MOST_POINTS = 1_500

Point = tuple[Screened, str, str]  # a plan, with its money and its infections as they are shown

_CHOICE = theme.SERIES[0]
_EDGE = {"color": "#ffffff", "width": 1}
_DEAREST = 3  # times the dearest plan that is named; beyond it, points would squeeze the rest


def as_changes(scenario: Scenario, plan: Measures) -> str:
    """What a point or a button holds, so that the plan can be loaded from it."""
    today = flat(scenario.baseline)
    changes = {key: value for key, value in flat(plan).items() if value != today[key]}
    return json.dumps(changes, separators=(",", ":"))


def _points(
    scenario: Scenario, name: str, plans: Sequence[Point], rough: bool = False, **style: Any
) -> dict[str, Any]:
    def hover(each: Screened, cost: str, infections: str) -> str:
        outcome = f"{cost}; {infections} caught at work"
        return (
            f"{wrapped(describe(scenario, each.plan), 44)}<br><b>{charts.escape(outcome)}</b>"
            f"<br>{'Rough, from' if rough else 'From'} {each.runs:,} runs. Click to open it."
        )

    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": rounded(each.money for each, *_ in plans),
        "y": rounded(each.infections for each, *_ in plans),
        "customdata": [as_changes(scenario, each.plan) for each, *_ in plans],
        "hovertext": [hover(*each) for each in plans],
        "hoverinfo": "text",
    } | style


def _rough(scenario: Scenario, each: Screened) -> Point:
    cost = money(each.money, scenario.costs.currency, figures=2)
    return each, cost, number(each.infections, figures=2)


def _confirmed(
    scenario: Scenario, search: Search, effect: Effect, runs: int, finalists: Sequence[Finalist]
) -> list[Point]:
    def point(each: Finalist) -> Point:
        names = search.aim.money, "secondary_cases"
        cost, cases = (effect.beside(it, each.metrics[it], scenario.costs.currency) for it in names)
        return Screened(each.plan, runs, each.mean(names[0]), each.mean(names[1])), cost, cases

    return [point(each) for each in finalists]


def _marked(scenario: Scenario, name: str, point: Point, **marker: Any) -> dict:
    return _points(scenario, name, [point], marker={"line": _EDGE} | marker)


def _limit_line(search: Search, found: Recommendation) -> list[dict[str, Any]]:
    aim = search.aim
    if found.limit is None or aim.limited not in (aim.money, "secondary_cases"):
        return []
    limit = found.limit + found.today.mean(aim.money) * aim.beyond_today
    along, across = ("x", "y") if aim.limited == aim.money else ("y", "x")
    label = {"text": "Budget" if along == "x" else "Limit", "textposition": "end", "textangle": 0}
    anchor = {"xanchor": "left", "yanchor": "top"} if along == "x" else {"yanchor": "bottom"}
    return [
        {
            "type": "line",
            f"{along}0": limit,
            f"{along}1": limit,
            f"{across}ref": "paper",
            f"{across}0": 0,
            f"{across}1": 1,
            "line": {"color": theme.INK, "width": 1, "dash": "dash"},
            "label": label | anchor | {"font": {"color": theme.INK, "size": 11}},
        }
    ]


def _figure(
    scenario: Scenario, search: Search, traces: list[dict], shapes: Sequence[dict] = ()
) -> Figure:
    points = [point for trace in traces for point in zip(trace["x"], trace["y"], strict=True)]
    currency = scenario.costs.currency.strip()
    title = OUTCOMES[search.aim.money].label + f" ({currency})" * bool(currency)
    drawn = charts.figure(
        traces,
        xaxis=value_axis(title, max(x for x, _ in points)),
        yaxis=value_axis("", max(y for _, y in points)),
        showlegend=True,
        shapes=list(shapes),
        meta={
            "axes": [
                lockable("xaxis", search.aim.money, [max(points)[::-1]]),
                lockable("yaxis", "infections", [max(points, key=lambda point: point[1])]),
            ]
        },
    )
    name = {"text": "Infections caught at work", "font": {"size": 12, "color": theme.MUTED}}
    drawn["layout"]["legend"] |= {"title": name | {"side": "top"}}
    return drawn


def _known(scenario: Scenario, today: Point, own: Point) -> list[dict]:
    return [
        _marked(scenario, "Today", today, color=theme.BASELINE, size=13, symbol="square"),
        _marked(scenario, "Your plan", own, color=theme.PLAN, size=15, symbol="diamond"),
    ]


def starting_points(
    scenario: Scenario, search: Search, both: Sequence[Finalist], effect: Effect, runs: int
) -> Figure:
    """Today and the user's plan, to look at while the search goes on."""
    points = _confirmed(scenario, search, effect, runs, both)
    return _figure(scenario, search, _known(scenario, *points))


def front_chart(scenario: Scenario, search: Search, found: Recommendation) -> Figure:
    """Every plan tried, or an even sample of a great many, but for those that are far too dear."""
    runs, axis = found.confirming_runs, search.aim.money
    named = found.today, found.own_plan, found.choice, *found.alternatives
    most = _DEAREST * max(found.limit or 0, *(each.mean(axis) for each in named)) or math.inf
    sample = [each for each in found.screened if each.money <= most]
    if len(sample) > MOST_POINTS:
        sample = [sample[at * len(sample) // MOST_POINTS] for at in range(MOST_POINTS)]
    front = [each for each in found.front(axis) if each.mean(axis) <= most]
    others = [each for each in found.finalists if each not in front and each.mean(axis) <= most]
    confirmed = partial(_confirmed, scenario, search, found.effect, runs)
    today, own, choice = confirmed([found.today, found.own_plan, found.choice])
    early = [_rough(scenario, each) for each in sample]
    faint = {"color": theme.translucent(theme.COMMUNITY, 0.35), "size": 5}
    traces = [
        _points(scenario, "Ruled out early", early, rough=True, marker=faint),
        _points(
            scenario,
            "Other finalists",
            confirmed(others),
            marker={"color": theme.COMMUNITY, "size": 7, "line": _EDGE},
        ),
        _points(
            scenario,
            "Best for the money",
            confirmed(front),
            mode="lines+markers",
            line={"color": theme.INK, "width": 1.5, "shape": "hv"},
            marker={"color": theme.INK, "size": 7, "line": _EDGE},
        ),
        *_known(scenario, today, own),
        _marked(scenario, wording.role(found), choice, color=_CHOICE, size=19, symbol="star"),
    ]
    drawn = [trace for trace in traces if trace["x"]]
    return _figure(scenario, search, drawn, _limit_line(search, found))


def how_to_read(found: Recommendation) -> str:
    """What the front is, and which plans are not drawn."""
    too_many = len(found.screened) > MOST_POINTS
    sampled = f" Only {MOST_POINTS:,} of them are drawn." if too_many else ""
    return (
        "The line joins the plans that no other beats on both money and infections. "
        f"Plans ruled out early are placed only roughly.{sampled} "
        "Those that cost over three times as much as any in the first table are not drawn."
    )
