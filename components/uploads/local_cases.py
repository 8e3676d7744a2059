"""The dialog that turns a file of local cases into the scenario's curve."""

from datetime import date

from dash import html
from dash.development.base_component import Component

from components import charts
from components.charts import theme
from components.forms import controls, inputs
from components.reports import drawing
from components.reports.report import Chart
from components.shell import parts
from components.uploads.upload import Field, Preview, Upload
from delivery_model.core import wording
from delivery_model.core.errors import InputError
from delivery_model.core.settings import declared
from delivery_model.core.wording import day_text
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
_HEIGHT = "shape_height"  # under its own key, a height would make any figures a shape
_MONTHLY_TICKS = 180  # days


def _fields(cases: LocalCases, period: tuple[date, date], given: dict[str, str]) -> list[Field]:
    days = (cases.daily.index[0].date(), cases.daily.index[-1].date())
    people, share = _SCALING["population"], _SCALING["reported_share"]
    in_file = f"{cases.population:,}" if cases.population else ""
    usual = str(controls.shown(share, share.default))
    help = "From the file. Type another to change it." if in_file else people.help
    population = Field(people.key, people.label, given.get(people.key, ""), help, "", in_file)
    ends = [
        Field(key, key.title(), given.get(key, str(day)), dates=days)
        for key, day in zip(("from", "to"), period, strict=True)
    ]
    if cases.is_shape:
        height = _SCALING["height"]
        return [*ends, Field(_HEIGHT, height.label, given.get(_HEIGHT, ""), height.help, "%")]
    return [
        *ends,
        *([] if cases.per else [population]),
        Field(share.key, share.label, given.get(share.key, ""), share.help, "%", usual),
    ]


def _chart(cases: LocalCases, series: CaseSeries | None) -> Component:
    """The whole file in grey, so that the period can be seen in its place."""
    days = [f"{day:%Y-%m-%d}" for day in cases.daily.index]
    name, daily = "Reported", cases.daily
    title = f"Cases a day per {cases.per:,} people" if cases.per else "Cases a day"
    lines = []
    if series:
        people = 100_000 if cases.is_shape else cases.per or series.population or 1
        first = days.index(str(series.first_date))
        used = [people * share for share in series.daily_incidence]
        around = [*[None] * first, *used, *[None] * (len(days) - first - len(used))]
        lines.append(charts.Line("Infections that the models use", around, theme.PLAN))
    if cases.is_shape and series:
        name, title = "The whole file", f"Infections a day per {people:,} people"
        daily = daily * sum(used) / daily.iloc[first : first + len(used)].sum()
    elif cases.is_shape:
        name, title, daily = (
            "The file",
            "The shape, with its peak as 100",
            daily / daily.max() * 100,
        )
    figure = charts.lines([charts.Line(name, daily.tolist(), theme.COMMUNITY), *lines], days)
    if len(days) > _MONTHLY_TICKS:
        figure["layout"]["xaxis"]["tickformat"] = "%b %Y"
    return drawing.chart(Chart("curve", title, figure, height=170), "cases")


def _summary(cases: LocalCases, series: CaseSeries | None) -> Component:
    total = wording.count(cases.total) if cases.per is None else wording.number(cases.total)
    unit = f"cases per {cases.per:,} people" if cases.per else "cases"
    span = f"{day_text(cases.first_date)} to {day_text(cases.last_date)}"
    text = f"{cases.name}: {'a shape' if cases.is_shape else f'{total} {unit}'}, {span}."
    if series:
        infected = wording.number(100 * sum(series.daily_incidence), figures=2)
        days = wording.counted(len(series.daily_incidence), "day")
        text += f" In the {days} chosen, {infected}% of local people are infected."
    return html.P(text, className="upload-summary")


def _preview(data: bytes, reading: Reading) -> Preview[CaseSeries]:
    cases, given = read_cases(data, reading), reading.given
    period = choose_period(cases, None, None)
    keys = {"height": _HEIGHT} if cases.is_shape else {k: k for k in _SCALING if k != "height"}
    try:
        period = choose_period(cases, given.get("from"), given.get("to"))
        typed = {
            k: controls.typed(_SCALING[k], given[box]) for k, box in keys.items() if box in given
        }
        series = to_series(cases, period, Scaling(**typed))
    except InputError as error:
        error.key = keys.get(error.key or "", error.key)
        children = [_summary(cases, None), _chart(cases, None)]
        return Preview(None, children, _fields(cases, period, given), error)
    warnings = [parts.notice(doubt, "warning") for doubt in doubts(series)]
    children = [_summary(cases, series), *warnings, _chart(cases, series)]
    return Preview(series, children, _fields(cases, period, given))


CASES = Upload(
    "cases",
    "Your local cases",
    CaseSeries,
    inputs.given(),
    _preview,
    TEMPLATE,
    "local-cases-template.csv",
    action="Use these cases",
    lasting=("reported_share",),
    use=with_series,
)


def upload() -> Component:
    """The control, for a column of settings."""
    return CASES.layout(
        "Upload your own cases", "Daily or weekly counts, rates or shares for your area."
    )
