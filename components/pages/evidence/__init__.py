"""Why the numbers can be trusted, and how far: real outbreaks, papers, limits and assumptions."""

from dash import html
from dash.development.base_component import Component

from components import exports
from components.forms.inputs import given
from components.pages.evidence import report
from components.pages.evidence.report import TITLE
from components.reports import drawing
from components.reports.questions import Question
from components.reports.report import Table
from components.reports.sources import seasons_used, template_sources, usual_values, virus_sources
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.validate import models, wording
from delivery_model.analysis.validate.checks import Model
from delivery_model.analysis.validate.outbreaks.cases import inputs
from delivery_model.analysis.wording.captions import ONLY_DEPOTS
from delivery_model.scenario.seasons import CREDITS
from delivery_model.scenario.templates import titles

_SECTIONS = {
    "opening": "Beside real life",
    "figures": report.CHECKS,
    "limits": "What the models cannot tell you",
    "assumptions": "Every assumption",
    "outbreaks": "The real outbreaks’ inputs",
    "viruses": "The viruses and seasons",
    "templates": "The templates",
}
_GUIDE = {
    "Agrees": "Ours, computed afresh, is within the tolerance.",
    "Known difference": "It is not, and we say why. Nothing was tuned to hide it.",
    "Too high, too low": "A known difference from what was seen in real life.",
    "Possible": "At least 1 run in 1,000 is as bad as the event. If not, it is out of reach.",
    "Cause not known": "It differs, and we have not found why.",
    "Miss": "A new fault. Do not rely on that part of the model.",
    "Published": "A figure that the model's paper, or the study named, prints or draws.",
    "Direction": "The paper shows which way a measure acts, but not by how much.",
    "Worked out": "An exact answer for a small case, which we derived. No paper prints it.",
    "Our reference": "From a trial version of our own. It only guards against drift.",
    "Run": "One playing-out of the period in the model, with its own luck.",
    "Cohort": "The study’s word for people who work as one team.",
    "Adherence": "Its word for the share of staff who stay home when ill.",
    "95% interval": "For an average over runs, how far ours could move by luck.",
    "Uncertainty": "A judgement of how well an assumption is known, from low to very high.",
}


REAL_LIFE = Question("real-life", given(), report.opening)
CHECKS = Question(
    "evidence",
    given(),
    report.every_check,
    stages=lambda: range(1, len(models()) + 1),
    heavy=True,
    after=REAL_LIFE,
    unit=f"of {len(models())} models",
)


def _limits(model: Model) -> Component:
    items = html.Ul([html.Li(limit) for limit in model.limits])
    return parts.card(model.title, items, className="")


def _assumptions(model: Model) -> Component:
    rows = [
        [
            item.label,
            item.value,
            item.source,
            (item.uncertainty or "not rated").capitalize(),
            item.meaning if item.adjustable else "Fixed in the model.",
        ]
        for item in wording.assumptions(model)
    ]
    columns = ["Assumption", "Usual value", "Source", "Uncertainty", "Notes"]
    return drawing.table(Table(model.title, columns, rows))


def _outbreaks() -> list[Component]:
    note = "Each starts from one case of the 2020 virus. Every other setting is at its default."
    rows = Table("As they would be typed", ["Outbreak", "Settings", "Source"], [*inputs()], note)
    return [html.Div(parts.fold("Every setting, with its source", drawing.table(rows)))]


def _viruses() -> list[Component]:
    credit = html.Ul([html.Li(line) for line in CREDITS])
    tables = map(drawing.table, [*virus_sources(), seasons_used()])
    return [*tables, parts.card("The seasons' credits and licences", credit, className="wide")]


def _templates() -> list[Component]:
    unchecked = f"{ONLY_DEPOTS} The rest are starting points."
    folds = [parts.fold(it, drawing.table(template_sources(kind))) for kind, it in titles().items()]
    return [html.P(unchecked), html.Div(folds)]


def _section(key: str, cards: list[Component]) -> Component:
    heading = html.H2(_SECTIONS[key], className="section-title")
    return html.Section([heading, *cards], id=f"evidence-{key}", className="report")


def layout() -> Component:
    """The limits and assumptions show at once; the figures follow as they are computed."""
    links = [html.A(title, href=f"#evidence-{key}") for key, title in _SECTIONS.items()]
    guide = [part for term, text in _GUIDE.items() for part in (html.Dt(term), html.Dd(text))]
    side = [
        parts.group("On this page", html.Div(links, className="evidence-contents")),
        parts.group("Reading the tables", html.Dl(guide, className="evidence-guide")),
    ]
    once = "This is done once, and then remembered."
    main, *others = map(_assumptions, models().values())
    return parts.workspace(
        side,
        [
            html.Div(
                parts.page_bar(TITLE, REAL_LIFE.status(), exports.toolbar(REAL_LIFE, CHECKS)),
                id="evidence-opening",
            ),
            REAL_LIFE.view(placeholder=f"Running the real outbreaks. {once}"),
            html.Div(parts.section_bar(report.CHECKS, CHECKS.status()), id="evidence-figures"),
            CHECKS.view(placeholder=f"Recomputing the published figures. {once}"),
            _section("limits", [_limits(model) for model in models().values()]),
            _section("assumptions", [main, drawing.table(usual_values()), *others]),
            _section("outbreaks", _outbreaks()),
            _section("viruses", _viruses()),
            _section("templates", _templates()),
        ],
    )


PAGE = Page("/evidence", TITLE, order=90, layout=layout, group="Evidence")
