"""The depot study's figures, simulated afresh."""

from collections.abc import Iterator
from functools import partial

from components.pages.what_if import charts
from components.pages.what_if.report import TITLE, figures_table, lines_of
from components.pages.what_if.report.passing import passing_table
from components.reports.report import Chart, Report, Table
from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.sweep import Sweep, sweep, wording
from delivery_model.analysis.sweep.passing import passing
from delivery_model.analysis.sweep.study import FIGURES, SIDE, Figure, Panel
from delivery_model.analysis.sweep.wording.study import (
    passing_headline,
    study_lines,
    swept_headline,
)
from delivery_model.analysis.wording.captions import runs_words, signed
from delivery_model.analysis.wording.circumstances import outbreak_words, site_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.workload import remembered, with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.wording import lowered
from delivery_model.scenario.sources import STUDY

RUNS = 10_000  # as in the paper

_NOT_COMPARED = (
    "The paper prints no values for these charts, so compare their shape. The values along each "
    "axis are our choice. Evidence has the checks against its text."
)
_OFFICE_AIR = "The paper counts an office’s air under its team. Here it is work room air."


Drawn = tuple[list[Chart], list[Table], str]  # with the headline


def _each(figure: Figure, compute: Compute) -> Iterator[tuple[str, Panel, Compute]]:
    count = len(figure.panels)
    for at, panel in enumerate(figure.panels):
        yield f"study-{at}", panel, compute.part(at / count, (at + 1) / count)


def _passing(which: str, compute: Compute, runs: int) -> Drawn:
    pictures, tables, results = [], [], []
    for key, panel, part in _each(FIGURES[which], compute):
        found = passing(with_runs(panel.scenario, runs), SIDE, part)
        figure = charts.by_route(list(zip(found.roles, found.means.sum(axis=0), strict=True)))
        title, note = f"Who catches it {lowered(panel.title)}", wording.passing_words(found)
        pictures.append(Chart(key, title, figure, note, wide=True, height=180))
        tables.append(passing_table(panel.title, found))
        results.append(found)
    return pictures, tables, passing_headline(FIGURES[which], results)


def _swept(which: str, compute: Compute, runs: int) -> Drawn:
    panels, pictures, tables, results = FIGURES[which].panels, [], [], []
    for key, panel, part in _each(FIGURES[which], compute):
        scenario, outcome = with_runs(panel.scenario, runs), panel.outcome
        (axis, by), metric = panel.axes(scenario), OUTCOMES[outcome]
        work = partial(sweep, scenario, axis, by, sides=[SIDE], metrics=[outcome])
        found = remembered(Sweep, [repr(panel), runs], work, part)
        lines = lines_of(found, study_lines(by), SIDE, outcome, metric)
        heading, note = wording.title(axis, sided=False), wording.INTERVALS
        if outcome == "outbreak":
            note += f" An outbreak is when {outbreak_words(scenario)}."
        figure = charts.along(axis, heading, lines, metric, metric.label)
        alone = panel is panels[-1] and len(panels) % 2 == 1  # in its row
        pictures.append(Chart(key, panel.title, figure, note, alone, height=320))
        tables.append(figures_table(panel.title, axis, heading, lines))
        results.append(found)
    return pictures, tables, swept_headline(which, panels[0], results[0])


def _caption(panels: tuple[Panel, ...], runs: int) -> str:
    sites = {panel.site: panel.scenario for panel in panels}.values()
    parts = [
        f"{site_words(it.site)}: unless varied, {measures_words(it, it.baseline)}" for it in sites
    ]
    if doses := panels[0].changes.get("disease.quanta_per_hour"):
        parts.append(f"virus breathed into a room {doses} doses an hour")
    return signed([*parts, runs_words(runs, RUNS, "a point")])


def study_report(which: str, compute: Compute, runs: int) -> Report:
    """One figure, by its number."""
    figure = FIGURES[which]
    panels = figure.panels
    pictures, tables, headline = (_swept if panels[0].along else _passing)(which, compute, runs)
    kinds = [(it.site, it.outcome) for it in panels]
    for kind in set(kinds):
        charts.on_one_scale(
            [it.figure for it, own in zip(pictures, kinds, strict=True) if own == kind]
        )
    where = " and ".join(dict.fromkeys(lowered(it.scenario.site.title) for it in panels))
    credit = f"after Figure {which} of {STUDY}"
    return Report(
        TITLE,
        headline,
        _caption(panels, runs),
        charts=pictures,
        tables=tables,
        notes=[
            f"The paper finds that {figure.finding}.",
            _NOT_COMPARED if panels[0].along else _OFFICE_AIR,
        ],
        warnings=[figure.caveat] * bool(figure.caveat),
        subject=f"The study’s {where}, not your site · COVID-19 of 2020 · {credit}",
    )
