"""Why the numbers can be trusted, and how far: published figures, limits and assumptions."""

from dash import html
from dash.development.base_component import Component

from components import exports, parts
from components.captions import ONLY_DEPOTS
from components.questions import Question
from components.report import Cell, Report, Table, Tile
from components.routing import Page
from components.site_sources import template_sources, usual_values
from components.virus_sources import seasons_used, virus_sources
from delivery_model.analysis.validate import models, validate
from delivery_model.analysis.validate import report as words
from delivery_model.analysis.validate.checks import Check, Model
from delivery_model.core.compute import Compute
from delivery_model.core.version import __version__
from delivery_model.scenario.seasons import CREDITS
from delivery_model.scenario.templates import titles

TITLE = "Evidence"

_SECTIONS = {
    "figures": "The checks",
    "limits": "What the models cannot tell you",
    "assumptions": "Every assumption",
    "viruses": "The viruses and seasons",
    "templates": "The templates",
}
_GUIDE = {
    "Agrees": "Ours, computed afresh, is within the tolerance.",
    "Known difference": "It is not, and we say why. Nothing was tuned to hide it.",
    "Cause not known": "It differs, and we have not found why.",
    "Miss": "A new fault. Do not rely on that part of the model.",
    "Published": "A figure that the model's paper, or the study named, prints or draws.",
    "Direction": "The paper shows which way a measure acts, but not by how much.",
    "Worked out": "An exact answer for a small case, which we derived. No paper prints it.",
    "Our reference": "From a trial version of our own. It only guards against drift.",
    "95% interval": "For an average over runs, how far ours could move by luck.",
    "Uncertainty": "A judgement of how well an assumption is known, from low to very high.",
}


def _row(check: Check) -> list[str | Cell]:
    figure, published, ours, interval, tolerance, verdict = words.cells(check)
    figures = [Cell(published, check.published), Cell(ours, check.ours)]
    return [figure, *figures, Cell(interval, None), Cell(tolerance, None), verdict.capitalize()]


def _tile(model: Model, checks: list[Check]) -> Tile:
    agreeing = sum(check.verdict == "agrees" for check in checks)
    detail = f"Against {words.compared_with(model, checks)}"
    if missed := sum(check.verdict == "miss" for check in checks):
        detail = f"{missed} missed. {detail}"
    value = f"{agreeing} of {len(checks)} agree"
    return Tile(model.title, value, detail=detail, tone="bad" if missed else "")


def _differences(results: dict[str, list[Check]]) -> Table:
    rows = [
        [
            f"{models()[name].title} · {check.group.rstrip('*')} · {check.figure}",
            *_row(check)[1:3],
            check.known_difference if check.verdict == "known difference" else "Unexplained miss.",
        ]
        for name, checks in results.items()
        for check in checks
        if check.verdict != "agrees"
    ]
    return Table("Where we differ", ["Figure", "Expected", "Ours", "Reason"], rows)


def _tables(model: Model, checks: list[Check]) -> list[Table]:
    return [
        Table(
            f"{model.title} · {group}",
            words.headers(members),
            [_row(check) for check in members],
            note=words.CHART_NOTE if group.endswith("*") else "",
        )
        for group, members in words.groups(checks)
    ]


def report(*, compute: Compute, runs: int) -> Report:
    """The checks of the first `runs` models, so that the quick ones need not wait for the slow."""
    results = validate(list(models())[:runs], compute=compute)
    tally = words.tally(check for checks in results.values() for check in checks)
    tables = [table for name in results for table in _tables(models()[name], results[name])]
    return Report(
        TITLE,
        tally if runs == len(models()) else f"So far, {tally}",
        f"Computed on this server by version {__version__}. The command delivery-model validate "
        "gives the same table, and with --all the rest of the slow models' figures.",
        [_tile(models()[name], checks) for name, checks in results.items()],
        tables=[_differences(results), *tables],
    )


ANSWER = Question(
    "evidence",
    [],
    report,
    stages=lambda: range(1, len(models()) + 1),
    heavy=True,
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
        for item in words.assumptions(model)
    ]
    columns = ["Assumption", "Usual value", "Source", "Uncertainty", "Notes"]
    return parts.table(Table(model.title, columns, rows))


def _viruses() -> list[Component]:
    credit = html.Ul([html.Li(line) for line in CREDITS])
    tables = map(parts.table, [*virus_sources(), seasons_used()])
    return [*tables, parts.card("The seasons' credits and licences", credit, className="")]


def _templates() -> list[Component]:
    unchecked = f"{ONLY_DEPOTS} The rest are starting points."
    folds = [parts.fold(it, parts.table(template_sources(kind))) for kind, it in titles().items()]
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
    waiting = "Recomputing the published figures. This is done once, and then remembered."
    main, *others = map(_assumptions, models().values())
    return parts.workspace(
        side,
        [
            html.Div(
                parts.page_bar(TITLE, ANSWER.status(), exports.toolbar(ANSWER)),
                id="evidence-figures",
            ),
            ANSWER.view(placeholder=waiting),
            _section("limits", [_limits(model) for model in models().values()]),
            _section("assumptions", [main, parts.table(usual_values()), *others]),
            _section("viruses", _viruses()),
            _section("templates", _templates()),
        ],
    )


PAGE = Page("/evidence", TITLE, order=90, layout=layout)
