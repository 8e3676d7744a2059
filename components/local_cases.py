"""The dialog that turns a file of local cases into the scenario's curve."""

from datetime import date
from typing import Any

import dash
from dash import Input, Output, State, html
from dash.development.base_component import Component

from components import charts, controls, parts, theme
from components.captions import day_text
from components.forms import SCENARIO
from components.report import Chart
from components.uploads import Field, Preview, Upload
from delivery_model.core import wording
from delivery_model.core.errors import InputError
from delivery_model.core.settings import declared
from delivery_model.files.cases import (
    TEMPLATE,
    LocalCases,
    Scaling,
    choose_period,
    read_cases,
    to_series,
    with_series,
)
from delivery_model.files.cases.curve import doubts
from delivery_model.files.reading import Reading
from delivery_model.scenario import CaseSeries

_SCALING = declared(Scaling)
_MONTHLY_TICKS = 180  # days


def _fields(cases: LocalCases, period: tuple[date, date], given: dict[str, str]) -> list[Field]:
    days = (cases.daily.index[0].date(), cases.daily.index[-1].date())
    people, share = _SCALING["population"], _SCALING["reported_share"]
    in_file = f"{cases.population:,}" if cases.population else ""
    usual = str(controls.shown(share, share.default))
    help = "From the file. Type another to change it." if in_file else people.help
    population = Field(people.key, people.label, given.get(people.key, ""), help, "", in_file)
    return [
        Field("from", "From", given.get("from", str(period[0])), dates=days),
        Field("to", "To", given.get("to", str(period[1])), dates=days),
        *([] if cases.per else [population]),
        Field(share.key, share.label, given.get(share.key, ""), share.help, "%", usual),
    ]


def _chart(cases: LocalCases, period: tuple[date, date], scaling: Scaling | None) -> Component:
    """The whole file in grey, so that the period can be seen in its place."""
    days = [f"{day:%Y-%m-%d}" for day in cases.daily.index]
    reported = cases.daily.tolist()
    lines = [charts.Line("Reported", reported, theme.COMMUNITY)]
    if scaling:
        first, last = map(str, period)
        infections = [
            value / scaling.reported_share if first <= day <= last else None
            for day, value in zip(days, reported, strict=True)
        ]
        lines.append(charts.Line("Infections that the models use", infections, theme.PLAN))
    figure = charts.lines(lines, days)
    if len(days) > _MONTHLY_TICKS:
        figure["layout"]["xaxis"]["tickformat"] = "%b %Y"
    title = f"Cases a day per {cases.per:,} people" if cases.per else "Cases a day"
    return parts.chart(Chart("curve", title, figure, height=190), "cases")


def _summary(cases: LocalCases, series: CaseSeries | None) -> Component:
    total = wording.count(cases.total) if cases.per is None else wording.number(cases.total)
    unit = f"cases per {cases.per:,} people" if cases.per else "cases"
    span = f"{day_text(cases.first_date)} to {day_text(cases.last_date)}"
    text = f"{cases.name}: {total} {unit}, {span}."
    if series:
        infected = wording.number(100 * sum(series.daily_incidence), figures=2)
        days = wording.counted(len(series.daily_incidence), "day")
        text += f" In the {days} chosen, {infected}% of local people are infected."
    return html.P(text, className="upload-summary")


def _preview(data: bytes, reading: Reading) -> Preview:
    cases, given = read_cases(data, reading), reading.given
    period = choose_period(cases, None, None)
    try:
        period = choose_period(cases, given.get("from"), given.get("to"))
        typed = {key: controls.typed(s, given[key]) for key, s in _SCALING.items() if key in given}
        scaling = Scaling(**typed)
        series = to_series(cases, period, scaling)
    except InputError as error:
        children = [_summary(cases, None), _chart(cases, period, None)]
        return Preview(None, children, _fields(cases, period, given), error)
    warnings = [parts.notice(doubt, "warning") for doubt in doubts(series, scaling)]
    children = [_summary(cases, series), *warnings, _chart(cases, period, scaling)]
    return Preview(series.model_dump(mode="json"), children, _fields(cases, period, given))


CASES = Upload(
    "cases",
    "Your local cases",
    _preview,
    TEMPLATE,
    "local-cases-template.csv",
    action="Use these cases",
    lasting=("reported_share",),
)


def upload() -> Component:
    """The control, for a column of settings."""
    return CASES.layout("Upload your own cases", "Daily or weekly counts for your area.")


@dash.callback(
    Output(SCENARIO.store, "data", allow_duplicate=True),
    Input(CASES.accepted, "data"),
    State(SCENARIO.store, "data"),
    prevent_initial_call=True,
)
def _use(accepted: Any, values: Any) -> Any:
    if not isinstance(accepted, dict):
        return dash.no_update
    # Spent, so that reopening the tab cannot undo a later choice of curve.
    dash.set_props(CASES.accepted, {"data": None})
    try:
        scenario = with_series(SCENARIO.read(values), accepted["result"])
    except InputError as error:
        dash.set_props("notices", {"children": parts.notice(str(error), "error")})
        return dash.no_update
    return scenario.model_dump(mode="json")
