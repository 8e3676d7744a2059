"""The page's charts."""

import math
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from components import charts
from components.charts import theme
from components.charts.base import lockable, rounded
from components.reports.report import Chart, Figure
from delivery_model.analysis.superspreading import Group, SuperSpreading, wording
from delivery_model.analysis.superspreading.assumptions import SPREADS
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.departments import SMALLEST_GROUP
from delivery_model.contacts.model import Cases
from delivery_model.contacts.settings import PAPER

_SPREAD_COLOURS = dict(zip(SPREADS, (theme.COMMUNITY, *theme.SERIES[:2]), strict=True))
_ODDS = {1.0: "Every case"} | {10.0**-power: f"1 in {10**power:,}" for power in range(1, 5)}
_ODDS |= {wording.RAREST: f"1 in {1 / wording.RAREST:,.0f} or rarer"}
_HEIGHT = 270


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
    sides = list(result.variants.items())[: 1 + result.has_measures]
    for (label, (chance, cases)), colour in zip(sides, (theme.BASELINE, theme.PLAN), strict=False):
        point = {"type": "scatter", "mode": "markers", "x": [chance], "y": [cases.mean]}
        marker = {"color": colour, "size": 11}
        drawn["data"].append(
            point | {"name": label, "marker": marker, "hovertemplate": "%{y:.3~r}"}
        )
    return drawn


def r_against_potential(result: SuperSpreading) -> Figure:
    """A point for each band of people, beside the line on which the two are in proportion."""
    met, infected = zip(*result.r_by_potential, strict=True)
    slope = result.as_logged.mean / result.potential.mean
    series = [
        charts.Line("People, in bands", infected, theme.SERIES[2]),
        charts.Line("In proportion", [slope * it for it in met], theme.COMMUNITY, dash="dot"),
    ]
    drawn = charts.lines(
        series, [round(it, 3) for it in met], "Colleagues met while infectious", "Infected"
    )
    drawn["data"][0] |= {"mode": "markers", "marker": {"size": 8, "color": theme.SERIES[2]}}
    drawn["layout"]["xaxis"] |= {"tickvals": None, "rangemode": "tozero", "hoverformat": ".3~r"}
    return drawn


def _odds_line(
    label: str, x: Sequence[float], chances: Sequence[float], colour: str, dash: str = "solid"
) -> dict[str, Any]:
    """Whatever is rarer than the model can support lies along the bottom."""
    return {
        "type": "scatter",
        "mode": "lines+markers" if dash == "solid" else "lines",
        "name": label,
        "x": rounded(x),
        "y": rounded(max(chance, wording.RAREST) for chance in chances),
        "line": {"color": colour, "dash": dash, "width": 2.25 if dash == "solid" else 1.5},
        "marker": {"size": 5},
        "customdata": [wording.one_in(1000 * chance) for chance in chances],
        "hovertemplate": "%{customdata}",
    }


def _on_odds(lines: list[dict[str, Any]], xaxis: dict[str, Any]) -> Figure:
    """The scale is the same for every answer, so there is nothing to lock."""
    aliases = {
        f"{chance:.0e}".replace("e-0", "e−").replace("e+0", "e+"): label
        for chance, label in _ODDS.items()
    }
    span = [math.log10(wording.RAREST) - 0.2, 0.2]
    return charts.figure(
        lines,
        xaxis=xaxis | {"showgrid": False},
        yaxis=charts.axis(
            type="log", range=span, labelalias=aliases, tickvals=list(_ODDS), tickformat=".0e"
        ),
        hovermode="x unified",
        meta={"axes": [lockable("yaxis", f"Chance, shown as at least {wording.RAREST:.5f}", [])]},
        showlegend=True,
    )


def odds_against_r(result: SuperSpreading) -> Figure:
    """The chance of super-spreading at each R, with a line for each spread between cases."""
    lines = []
    for spread, label in SPREADS.items():
        tried = [item for item in result.supposing if item.spread_between_cases == spread]
        r = [item.times_r * result.as_logged.mean for item in tried]
        chances = [item.as_logged.s_index(result.spread.threshold) / 1000 for item in tried]
        lines.append(_odds_line(label, r, chances, _SPREAD_COLOURS[spread]))
    ticks = {"tickvals": lines[0]["x"], "tickformat": ".2~r"}
    return _on_odds(lines, charts.axis("Workplace R", **ticks))


def tails(result: SuperSpreading) -> Figure:
    """The chance of at least so many cases, at the R that was set."""
    tried = [item for item in result.supposing if item.times_r == 1]
    last = len(tried[0].as_logged.chances) - 1

    def line(label: str, cases: Cases, colour: str, dash: str = "solid") -> dict[str, Any]:
        chances = [chance for chance in cases.tail[1 : last + 1].tolist() if chance > 0]
        return _odds_line(label, range(1, len(chances) + 1), chances, colour, dash)

    lines = [
        line(SPREADS[spread], item.as_logged, colour)
        for item, (spread, colour) in zip(tried, _SPREAD_COLOURS.items(), strict=True)
    ]
    lines.append(line("Colleagues met", result.potential, theme.INK, "dot"))
    span = {"range": [0.7, last + 0.3], "dtick": 1 + last // 18}
    return _on_odds(lines, charts.axis("At least this many colleagues", **span))


def against_average(groups: Sequence[Group]) -> Figure:
    """How many colleagues a case in each group infects, where the average case is 1."""
    multiples = [None if g.times_average is None else round(g.times_average, 1) for g in groups]
    series = charts.Bars("Times the average", multiples, theme.BASELINE)
    title = "Colleagues infected (average case = 1)"
    drawn = charts.bars([group.label for group in groups], [series], title)
    rule = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "x0": 1, "x1": 1, "layer": "below"}
    drawn["layout"]["shapes"] = [rule | {"line": {"color": theme.AXIS, "width": 1.5}}]
    return drawn


def log_charts(result: SuperSpreading) -> list[Chart]:
    """All of them, in the page's order."""
    start = ["By a case’s first infectious day.", wording.short_log_note(result)]
    if result.log.first_weekday is None:
        start.append("Day 1 stands for days 1, 8, 15 and so on: name it under Review.")
    weekdays, note = against_average(result.weekdays), " ".join(filter(None, start))
    event = f"Cases that infect {result.spread.threshold} or more, by assumption"
    tail = "How many colleagues one case infects, at the R that is set"
    curve, by_day = r_against_p(result), contacts_by_day(result.log)
    return [
        *_department_chart(result.ranked_departments),
        Chart("weekdays", "Which days carry the risk", weekdays, note, height=_HEIGHT),
        Chart("odds", event, odds_against_r(result), wording.spreads_note(), height=_HEIGHT),
        Chart("tail", tail, tails(result), height=_HEIGHT),
        Chart("r", "Workplace R against the chance at each contact", curve, height=240),
        *(mixing := _mixing_chart(result)),
        Chart(
            "days",
            "Contacts by day",
            by_day,
            wide=bool(result.departments) == bool(mixing),
            height=220,
        ),
    ]


def _mixing_chart(result: SuperSpreading) -> list[Chart]:
    if not result.r_by_potential:
        return []
    note = (
        f"People are ranked by how many they meet, in bands of at least {SMALLEST_GROUP}. At the "
        f"site of {PAPER} (Figure 4B), the two were in proportion."
    )
    title = "Colleagues infected, against colleagues met"
    return [Chart("mixing", title, r_against_potential(result), note, height=240)]


def _department_chart(departments: Sequence[Group]) -> list[Chart]:
    if not departments:
        return []
    pooled = f"By the case’s own department. Groups of fewer than {SMALLEST_GROUP} are pooled."
    figure, height = against_average(departments), 60 + 22 * len(departments)
    return [Chart("departments", "Which departments carry the risk", figure, pooled, height=height)]
