"""Who infects whom, at the user's own site."""

from components.pages.what_if import charts
from components.pages.what_if.report import TITLE
from components.reports.report import Cell, Chart, Report, Table
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sweep import wording
from delivery_model.analysis.sweep.passing import Passing, passing
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.wording import lowered, number
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import ROUTES

_MOST_PAIRS = 9


def passing_table(title: str, found: Passing) -> Table:
    """Each pair of roles, by the routes that are in use."""
    used = found.means.sum(axis=(0, 1)) > 0
    routes = [name for name, it in zip(ROUTES.values(), used, strict=True) if it]
    rows: list[list[str | Cell]] = []
    for pair in found.pairs:
        means = [float(found.means[pair].sum()), *found.means[pair][used].tolist()]
        texts = ("<0.01" if 0 < it < 0.01 else number(it, figures=1 + (it >= 0.1)) for it in means)
        rows.append([found.label(pair), *map(Cell, texts, means)])
    return Table(title, ["From and to", "In all", *routes], rows, "Average infections in a run.")


def passing_report(scenario: Scenario, compute: Compute, runs: int) -> Report:
    """Who infects whom, today and with the plan."""
    staged = with_runs(scenario, runs)
    today = passing(staged, "baseline", compute.part(0, 0.5))
    sides = {"Today": today, "Plan": passing(staged, "plan", compute.part(0.5, 1))}
    pairs = list(dict.fromkeys(pair for it in sides.values() for pair in it.pairs)) or [(0, 0)]
    figures = [
        charts.by_route([(it.label(pair), it.means[pair]) for pair in pairs[:_MOST_PAIRS]])
        for it in sides.values()
    ]
    charts.on_one_scale(figures)
    more = f" The {_MOST_PAIRS} largest today are drawn." * (len(pairs) > _MOST_PAIRS)
    [runs_today] = run_measures(staged, [staged.baseline], compute.part(1, 1))
    return Report(
        TITLE,
        f"Today, {lowered(wording.passing_words(today))}",
        caption(scenario, runs),
        charts=[
            Chart(
                name.lower(),
                f"Who infects whom: {name.lower()}",
                figure,
                wording.passing_words(it) + more,
                height=400,
            )
            for (name, it), figure in zip(sides.items(), figures, strict=True)
        ],
        tables=[passing_table(name, it) for name, it in sides.items() if it.pairs],
        warnings=cautions(scenario, [scenario.plan], runs_today.summary),
        subject=subject(scenario),
    )
