"""Many sites: the same plan at each, ranked, with the company's totals."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.exports.toolbar import toolbar
from components.forms.inputs import given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import role_rows
from components.pages.sites.form import MANY_SITES, SITES
from components.pages.sites.report import TITLE, report, stages
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page
from delivery_model.files.sites import MAX_SITES

ANSWER = Question(
    "sites", given(SCENARIO, MANY_SITES, SITES.accepted), report, stages=stages, heavy=True
)


@SCENARIO.following("sites")
def _cohorts() -> list[Component]:
    return [role_rows("Cohort size", "plan.cohort_size.*", "Teams at the planner’s site.", (1, 30))]


def _layout() -> Component:
    help = f"One row a site, up to {MAX_SITES:,}: name, kind, staff and any other setting."
    elsewhere: list[Any] = [
        "Other measures, today’s practice, local cases and prices come from the ",
        parts.link("Planner", "/"),
        ", wherever a row does not give its own.",
    ]
    controls = [
        parts.group(
            "Your sites", SITES.layout("Upload your sites", help), MANY_SITES.control("rank_by")
        ),
        parts.group(
            "The plan at every site",
            html.P(elsewhere, className="help"),
            *SCENARIO.controls("plan.test", "plan.test_every_days", "plan.adherence"),
            MANY_SITES.control("fixed_pairs"),
        ),
        parts.fold("Teams and distance", _cohorts(), SCENARIO.control("plan.distance_m")),
        parts.fold("Precision", MANY_SITES.control("runs")),
    ]
    bar = parts.page_bar(
        TITLE, ANSWER.status(), ANSWER.lock_switch(), toolbar(ANSWER, uploads=True)
    )
    return parts.workspace(controls, [bar, ANSWER.view()])


PAGE = Page(
    "/sites", "Many sites", order=50, layout=_layout, forms=[SCENARIO, MANY_SITES], group="Sites"
)
