"""The depot study's figures, simulated afresh."""

from functools import partial

from components.pages.what_if import charts
from components.pages.what_if.report import TITLE, figures_table, lines_of
from components.pages.what_if.report.passing import passing_table
from components.reports.report import Chart, Report, Table
from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.sweep import Sweep, sweep
from delivery_model.analysis.sweep import wording as words
from delivery_model.analysis.sweep.passing import passing
from delivery_model.analysis.sweep.study import FIGURES, Panel
from delivery_model.analysis.wording.captions import ESTIMATES, stamp
from delivery_model.analysis.wording.circumstances import site_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.workload import remembered, with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.wording import counted, joined, lowered, number
from delivery_model.scenario.sources import STUDY

RUNS = 10_000  # as in the paper

_SIDE = "baseline"
_NOT_COMPARED = (
    "The paper prints no values for these charts, so compare their shape. The values along each "
    "axis are our choice. Evidence has the checks against its text."
)
_OFFICE_AIR = "The paper counts an office’s air under its cohort. Here it is work room air."

Drawn = tuple[Chart, Table, str]  # with the sentence that tells it


def _passing(key: str, panel: Panel, compute: Compute, runs: int) -> Drawn:
    found = passing(with_runs(panel.scenario, runs), _SIDE, compute)
    figure = charts.by_route(list(zip(found.roles, found.means.sum(axis=0), strict=True)))
    title = f"Who catches it {lowered(panel.title)}"
    chart = Chart(key, title, figure, words.passing_words(found), wide=True, height=180)
    said = f"{number(found.means.sum(), figures=2)} {lowered(panel.title)}"
    return chart, passing_table(panel.title, found), said


def _swept(key: str, panel: Panel, compute: Compute, runs: int, wide: bool) -> Drawn:
    scenario, outcome = with_runs(panel.scenario, runs), panel.outcome
    (axis, by), metric = panel.axes(scenario), OUTCOMES[outcome]
    work = partial(sweep, scenario, axis, by, sides=[_SIDE], metrics=[outcome])
    found = remembered(Sweep, [repr(panel), runs], work, compute)
    lines, heading = lines_of(found, by, _SIDE, outcome), words.title(axis, sided=False)
    said = words.sentence(found, axis, by, _SIDE, outcome, metric, sided=False)
    note = words.INTERVALS
    if outcome == "outbreak":
        most = int(round(scenario.outbreak.threshold * scenario.site.staff, 9))
        note += f" An outbreak is more than {most} further cases."
    figure = charts.along(axis, heading, lines, metric, metric.label)
    chart = Chart(key, panel.title, figure, note, wide, height=320)
    return chart, figures_table(panel.title, axis, heading, lines, metric, ""), said


def _caption(panels: tuple[Panel, ...], runs: int) -> str:
    sites = {panel.site: panel.scenario for panel in panels}.values()
    parts = [
        f"{site_words(it.site)}: unless varied, {measures_words(it, it.baseline)}" for it in sites
    ]
    if doses := panels[0].changes.get("disease.quanta_per_hour"):
        parts.append(f"virus breathed into a room {doses} doses an hour")
    first = f"First answer, from {runs:,} of {RUNS:,} runs"
    parts += [first if runs < RUNS else f"{counted(runs, 'run')} a point", stamp()]
    return f"{' · '.join(parts)}. {ESTIMATES}"


def study_report(which: str, compute: Compute, runs: int) -> Report:
    """One figure, by its number."""
    figure, drawn = FIGURES[which], list[Drawn]()
    panels = figure.panels
    for at, panel in enumerate(panels):
        key, part = f"study-{at}", compute.part(at / len(panels), (at + 1) / len(panels))
        if panel.along:
            drawn.append(_swept(key, panel, part, runs, wide=at % 2 == 0 and at + 1 == len(panels)))
        else:
            drawn.append(_passing(key, panel, part, runs))
    pictures, tables, sentences = zip(*drawn, strict=True)
    kinds = [(it.site, it.outcome) for it in panels]
    for kind in set(kinds):
        charts.on_one_scale(
            [it.figure for it, own in zip(pictures, kinds, strict=True) if own == kind]
        )
    headline = f"{panels[0].title}: {lowered(sentences[0])}"
    if not panels[0].along:
        headline = f"On average, the infections caught at work come to {joined(sentences)}."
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
