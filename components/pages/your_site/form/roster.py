"""The dialog that turns a staff list or rota into the site's roles."""

from dash import html
from dash.development.base_component import Component

from components import charts
from components.charts import theme
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.reports import drawing
from components.reports.report import Chart, Table
from components.shell import parts
from components.uploads.upload import Preview, Upload
from delivery_model.analysis.sites.staffing import role_rows, with_staffing
from delivery_model.core.wording import counted
from delivery_model.files.reading import Reading
from delivery_model.files.staff import TEMPLATE, read_staff
from delivery_model.scenario import Scenario
from delivery_model.scenario.storage import from_file, to_file

_TITLE = "Your staff list or rota"


def _preview(data: bytes, reading: Reading, scenario: Scenario) -> Preview[str]:
    staffing, of_the_file = read_staff(data, reading), len(reading.remarks)
    scenario = with_staffing(scenario, staffing, reading)
    # What happens to the site goes beside the result, where it cannot be missed.
    effects = html.Ul(
        [html.Li(it) for it in reading.remarks[of_the_file:]], className="upload-notes"
    )
    del reading.remarks[of_the_file:]
    site = scenario.site
    bars = charts.bars(list(site.roles), [charts.Bars("Staff", site.headcounts, theme.PLAN)])
    chart = Chart("staff", "Staff in each role", bars, height=50 + 26 * len(site.roles))
    title = f"{site.staff:,} staff in {counted(len(site.roles), 'role')}, in place of the site’s"
    shown = [drawing.table(Table(title, *role_rows(site))), drawing.chart(chart, "staff-preview")]
    # As text, since the order of the roles matters and JSON objects may be sorted on the way.
    return Preview(to_file(scenario), [html.Div(shown, className="upload-pair"), effects])


def _use(scenario: Scenario, result: str) -> Scenario:
    return from_file(result.encode(), _TITLE, scenario)


STAFF = Upload(
    "staff",
    _TITLE,
    str,
    given(SCENARIO),
    _preview,
    TEMPLATE,
    "rota-template.csv",
    "Use these roles",
    private=True,
    use=_use,
)


def upload() -> Component:
    """The control, for the column of settings."""
    help = "It replaces the roles below. Names, addresses and pay are dropped."
    return parts.group("Start from a file", STAFF.layout("Upload a staff list or rota", help))
