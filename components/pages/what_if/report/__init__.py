"""One setting varied at the user's own site, and the parts that the study's views share."""

from collections.abc import Sequence

from components.charts import theme
from components.forms.idle import idle_settings
from components.pages.what_if import charts
from components.pages.what_if.form import WhatIf, axes
from components.reports.report import Cell, Chart, Report, Table
from delivery_model.analysis.costs import outcomes_at, uses_placeholders
from delivery_model.analysis.sweep import Sweep, grid, sweep, wording
from delivery_model.analysis.sweep.axes import Axis
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import cautions, low_absence
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.workload import relative_size, remembered, with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Metric
from delivery_model.core.wording import joined, lowered, raised
from delivery_model.scenario import Scenario

TITLE = "What if?"

_MOST_WORK = 300_000  # runs of the study's parcel depot, over all points and both sides
_FEWEST_RUNS = 20
_COLOURS = {"baseline": theme.BASELINE, "plan": theme.PLAN}
_ABSENCE = ("isolation", "lost_shifts", "peak_absence", "short_staffed")


def affordable(scenario: Scenario, asked: WhatIf) -> int:
    """The runs at each point: the scenario's own, as far as the work allows."""
    work = sum(
        2 * relative_size(it) for row in grid(scenario, *axes(scenario, asked)) for it in row
    )
    allowed = max(_FEWEST_RUNS, int(float(f"{_MOST_WORK / work:.2g}")))
    return min(scenario.simulation.runs, allowed)


def lines_of(
    found: Sweep, names: Sequence[str], side: str, outcome: str, metric: Metric, currency: str = ""
) -> list[charts.Series]:
    """One side's lines. With no `names`, there is one, which is called after the side."""
    styles = [*zip(names, theme.SERIES, strict=False)] or [
        (wording.SIDE_NAMES[side], _COLOURS[side])
    ]
    return [
        charts.Series(
            *style, it.of(side, outcome), wording.figures(it, side, outcome, metric, currency)
        )
        for style, it in zip(styles, found.lines, strict=False)
    ]


def figures_table(title: str, axis: Axis, heading: str, series: Sequence[charts.Series]) -> Table:
    """The points of a chart, a column for each of its lines."""
    rows: list[list[str | Cell]] = [
        [
            raised(wording.value(axis.setting, value)),
            *(Cell(line.shown[at], line.points[at].mean) for line in series),
        ]
        for at, value in enumerate(axis.values)
    ]
    return Table(title, [heading, *(line.name for line in series)], rows)


def _by_for(side: str, by: Axis | None) -> Axis | None:
    """The plan never changes today. Today can change the plan, as through a lead-in."""
    return None if by and side == "baseline" and wording.side_of(by.key) == "plan" else by


def _panels(
    found: Sweep, by: Axis | None, outcome: str, metric: Metric, currency: str
) -> dict[str, list[charts.Series]]:
    """One chart, unless both today and the plan have a line for each value of a second setting."""
    today, plan = (
        lines_of(found, wording.line_names(_by_for(side, by)), side, outcome, metric, currency)
        for side in _COLOURS
    )
    if _by_for("baseline", by):
        return {": today": today, ": plan": plan}
    if by:
        plan = [line._replace(name=f"Plan, {lowered(line.name)}") for line in plan]
    return {"": [*today, *plan]}


def _notes(scenario: Scenario, outcome: str, metric: Metric) -> list[str]:
    notes = ["All else is as in the Planner, and every point meets the same luck."]
    notes += ["Some prices are placeholders."] * (metric.is_money and uses_placeholders(scenario))
    return notes + low_absence(scenario) * outcome.startswith(_ABSENCE)


def own_report(scenario: Scenario, asked: WhatIf, compute: Compute, runs: int) -> Report:
    """The chosen outcome, along the chosen setting."""
    (axis, by), outcome, staged = axes(scenario, asked), asked.outcome, with_runs(scenario, runs)
    varied = [it for it in (axis, by) if it]
    inputs = staged.model_dump(mode="json"), [(it.key, it.values) for it in varied]
    found = remembered(Sweep, inputs, lambda means: sweep(staged, axis, by, means), compute)
    metric, currency = outcomes_at(scenario.site)[outcome], scenario.costs.currency
    unit = f"{metric.label} ({currency})" if metric.is_money and currency else metric.label
    panels, heading = _panels(found, by, outcome, metric, currency), wording.title(axis)
    figures = [charts.along(axis, heading, lines, metric, unit) for lines in panels.values()]
    charts.on_one_scale(figures)
    bars = 0 if axis.is_numeric else len(axis.values) * max(map(len, panels.values()))
    side, cells = wording.side_of(axis.key) or "plan", grid(scenario, axis, by)
    plans = [it.plan for row in cells for it in row]
    idle = [line for it in varied for line in wording.warnings(cells, it, idle_settings)]
    told = joined([wording.in_passing(it.setting) for it in varied])
    today = found.lines[0].points[0]["baseline"].__getitem__
    return Report(
        TITLE,
        wording.sentence(found, axis, _by_for(side, by), side, outcome, metric, currency),
        f"Varied: {told}. Otherwise: "
        + caption(with_runs(scenario, affordable(scenario, asked)), runs),
        charts=[
            Chart(
                f"sweep-{at}",
                f"By {wording.in_passing(axis.setting)}{whose}",
                figure,
                wording.INTERVALS,
                len(panels) == 1,
                max(380, 24 * bars),
            )
            for at, (whose, figure) in enumerate(zip(panels, figures, strict=True))
        ],
        tables=[
            figures_table(f"In figures{whose}", axis, heading, lines)
            for whose, lines in panels.items()
        ],
        notes=_notes(scenario, outcome, metric),
        warnings=[*idle, *cautions(scenario, [scenario.plan, *plans], today)],
        subject=subject(scenario),
    )
