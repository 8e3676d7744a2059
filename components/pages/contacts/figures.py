"""The page's charts."""

import math
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from components import charts, theme
from components.charts.base import lockable, rounded
from components.report import Figure
from delivery_model.analysis.superspreading import Group, SuperSpreading, one_in
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.model import Cases
from delivery_model.contacts.settings import MOST_CASES

_STYLES = {
    "As logged": (theme.BASELINE, "solid"),
    "With measures": (theme.PLAN, "solid"),
    "Contacts shuffled": (theme.SERIES[0], "dot"),
    "Whole days shuffled": (theme.SERIES[1], "dash"),
}
_ODDS = ("Every case", "1 in 10", "1 in 100", "1 in 1,000", "1 in 10,000", "1 in 100,000")
_ODDS_IN_WORDS = ("1 in a million", "1 in 10 million", "1 in 100 million", "1 in a billion")


def contacts_by_day(log: DailyContacts) -> Figure:
    """A line through each day's contacts."""
    first = log.first_date
    days: Any = list(range(1, log.days + 1))
    if first:
        days = [(first + timedelta(day)).isoformat() for day in range(log.days)]
    line = charts.Line("Contacts", log.by_day.tolist(), theme.SERIES[2], markers=log.days <= 60)
    return charts.lines([line], days, "" if first else "Day", "Each day")


def r_against_p(result: SuperSpreading) -> Figure:
    """The curve from which the chance at each contact is read off."""
    p, r = zip(*result.r_by_p, strict=True)
    line = charts.Line("This log", r, theme.SERIES[2])
    drawn = charts.lines([line], p, "Chance of infection at each contact", "Workplace R")
    drawn["layout"]["xaxis"]["tickformat"] = ".3~p"
    for label, (chance, cases) in list(result.variants.items())[: 1 + result.has_measures]:
        point = {"type": "scatter", "mode": "markers", "x": [chance], "y": [cases.mean]}
        marker = {"color": _STYLES[label][0], "size": 11}
        drawn["data"].append(
            point | {"name": label, "marker": marker, "hovertemplate": "%{y:.3~r}"}
        )
    return drawn


def _tail_line(label: str, cases: Cases, last: int, colour: str, dash: str) -> dict[str, Any]:
    chances = [chance for chance in cases.tail[1 : last + 1].tolist() if chance > 0]
    return {
        "type": "scatter",
        "mode": "lines+markers" if dash == "solid" else "lines",
        "name": label,
        "x": list(range(1, len(chances) + 1)),
        "y": rounded(chances),
        "line": {"color": colour, "dash": dash, "width": 2.25 if dash == "solid" else 1.5},
        "marker": {"size": 5},
        "customdata": [one_in(1000 * chance) for chance in chances],
        "hovertemplate": "%{customdata}",
    }


def tails(result: SuperSpreading) -> Figure:
    """The chance of at least so many cases, on a scale of odds."""
    threshold = result.spread.threshold
    last = min(threshold + max(3, threshold // 2), MOST_CASES)
    traces = [
        _tail_line(label, cases, last, *_STYLES[label])
        for label, (_, cases) in result.variants.items()
    ]
    met = _tail_line("Colleagues met", result.potential, last, theme.COMMUNITY, "longdash")
    rarest = min((y for trace in traces for y in trace["y"][:threshold]), default=0.1)
    labels = [*_ODDS, *_ODDS_IN_WORDS]
    decades = min(math.ceil(-math.log10(rarest)) + 1, len(labels) - 1)
    ticks = range(0, len(labels), 1 if decades < 7 else 3 if decades == 9 else 2)
    rule = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "x0": threshold, "x1": threshold}
    words = {"text": "Super-spreading", "textangle": 0, "textposition": "end", "xanchor": "left"}
    return charts.figure(
        [*traces, met],
        xaxis=charts.axis(
            "At least this many colleagues",
            range=[0.7, last + 0.3],
            showgrid=False,
            dtick=1 + last // 18,
        ),
        yaxis=charts.axis(
            type="log",
            range=[-decades - 0.1, 0.5],
            labelalias={
                f"{10.0**-tick:.0e}".replace("e-0", "e−").replace("e+0", "e+"): labels[tick]
                for tick in ticks
            },
            tickvals=[10.0**-tick for tick in ticks],
            tickformat=".0e",
        ),
        shapes=[
            rule
            | {"line": {"color": theme.INK, "width": 1}}
            | {"label": words | {"yanchor": "top", "font": {"size": 11, "color": theme.INK}}}
        ],
        hovermode="x unified",
        meta={"axes": [lockable("yaxis", "Chance", []), lockable("xaxis", "Colleagues", [])]},
        showlegend=True,
    )


def shares(groups: Sequence[Group], whole: str) -> Figure:
    """Each group's share of the risk, beside its share of the imported cases."""
    series = [charts.Bars(whole, [group.weight for group in groups], theme.COMMUNITY)]
    if groups[0].share_of_events is not None:
        events = [group.share_of_events for group in groups]
        risk = charts.Bars(
            "Share of super-spreading", [round(s or 0, 4) for s in events], theme.BASELINE
        )
    else:
        total = sum(group.weight * group.r for group in groups)
        caught = [group.weight * group.r / total if total else None for group in groups]
        risk = charts.Bars("Share of infections", caught, theme.BASELINE)
    return charts.bars([group.label for group in groups], [risk, *series], share=True)
