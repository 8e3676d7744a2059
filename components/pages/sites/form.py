"""The page's own settings, and the list of sites."""

from dataclasses import dataclass
from typing import Literal

from dash import html

from components import charts
from components.charts import theme
from components.forms.form import Form
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.reports import drawing
from components.reports.report import Chart, Table
from components.uploads.upload import Accepted, Preview, Upload
from delivery_model.analysis.sites.company import site_scenarios
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, setting
from delivery_model.core.wording import counted
from delivery_model.files.reading import Reading
from delivery_model.files.sites import MAX_SITES, TEMPLATE, BadRow, SiteList, read_sites
from delivery_model.scenario import Scenario
from delivery_model.scenario.sources import STUDY

_PREVIEWED = 8


class ManySites(Settings):
    """How the sites are run and ranked."""

    rank_by: Literal["avoided", "per_head"] = setting(
        "avoided",
        "Rank by infections avoided",
        "In all favours large sites; for their size shows where each person gains most.",
        choices={"avoided": "In all", "per_head": "For their size"},
    )
    fixed_pairs: bool = setting(
        False, "Add fixed pairs", "At sites where staff work in pairs.", STUDY
    )
    runs: int = setting(
        1_000,
        "Runs at each site",
        "More runs give steadier averages, and take longer.",
        unit="runs",
        low=10,
        high=10_000,
    )


MANY_SITES = Form("sites", ManySites())


@dataclass(frozen=True)
class Listed:
    """What the browser keeps of a list of sites."""

    listed: SiteList
    notes: list[str]


def bad_rows_table(rows: list[BadRow]) -> Table:
    """The rows that cannot be run."""
    cells = [[f"Row {row.row}", row.name, row.column or "", row.problem] for row in rows]
    return Table("Rows that could not be run", ["", "Site", "Column", "Problem"], cells)


def _read(data: bytes, reading: Reading, company: Scenario) -> Preview[Listed]:
    listed = read_sites(data, reading)
    good, bad = site_scenarios(company, listed)
    staff = sum(scenario.site.staff for _, scenario in good)
    summary = f"{counted(len(good), 'site')} can be run, with {staff:,} staff."
    largest = sorted(good, key=lambda site: -site[1].site.staff)[:_PREVIEWED]
    sizes = charts.Bars("Staff", [it.site.staff for _, it in largest], theme.PLAN)
    figure = charts.bars([row.name for row, _ in largest], [sizes])
    title = "Staff at each site" if len(good) == len(largest) else "Staff at the largest sites"
    chart = Chart("staff", title, figure, height=70 + 22 * len(largest))
    children = [html.P(summary, className="upload-summary"), drawing.chart(chart, "sites-preview")]
    result = Listed(listed, reading.rows_set_aside + reading.remarks)
    return Preview(result, [*([drawing.table(bad_rows_table(bad))] if bad else []), *children])


SITES = Upload(
    "sitelist",
    "Your sites",
    Listed,
    given(SCENARIO),
    _read,
    TEMPLATE,
    "sites-template.csv",
    "Use these sites",
)


def site_list(upload: Accepted[Listed] | None) -> tuple[str | None, SiteList, list[str]]:
    """The file's name, rows and notes as the browser sent them; or the example, with no name."""
    if upload is None:
        return None, read_sites(TEMPLATE.encode(), Reading("example")), []
    listed = upload.result.listed
    if len(listed.sites) + len(listed.bad_rows) > MAX_SITES:
        raise InputError(f"The list has more than the limit of {MAX_SITES:,} sites.")
    return upload.name, listed, upload.result.notes
