"""`delivery-model sweep`: today and the plan, as one setting or two are varied."""

import time
from dataclasses import asdict
from typing import Annotated, Any

import typer

from delivery_model.analysis.costs import outcomes_at
from delivery_model.analysis.sweep import Summaries, Sweep, grid, sweep, wording
from delivery_model.analysis.sweep.axes import Axis, axis_of, split_values
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.workplace.simulate import warm_up

_COLUMNS = {"secondary_cases": "Caught at work", "lost_shifts": "Lost shifts", "cost": "Cost"}

Key = Annotated[str, typer.Argument(metavar="KEY", help="The setting to vary, as in --set.")]
Values = Annotated[str, typer.Argument(metavar="VALUES", help="With commas between: 0,0.5,1.")]
By = Annotated[
    tuple[str, str] | None,
    typer.Option("--by", metavar="KEY VALUES", help="Repeat it at each value of a second setting."),
]


def _points(found: Sweep, axis: Axis, by: Axis | None) -> list[tuple[Any, Any, Summaries]]:
    return [
        (value, second, point)
        for second, line in zip(by.values if by else [None], found.lines, strict=True)
        for value, point in zip(axis.values, line.points, strict=True)
    ]


def _print(scenario: Scenario, found: Sweep, axis: Axis, by: Axis | None) -> None:
    metrics, currency = outcomes_at(scenario.site), scenario.costs.currency
    columns = [(side, name) for name in _COLUMNS for side in wording.SIDE_NAMES]
    axes = [by, axis] if by else [axis]
    rows = []
    for at, line in enumerate(found.lines):
        second = [wording.value(by.setting, by.values[at])] if by else []
        shown = [
            wording.figures(line, side, name, metrics[name], currency) for side, name in columns
        ]
        for value, *cells in zip(axis.values, *shown, strict=True):
            rows.append([*second, wording.value(axis.setting, value), *cells])
    heads = [f"{_COLUMNS[name]}: {wording.SIDE_NAMES[side].lower()}" for side, name in columns]
    side, outcome = wording.side_of(axis.key) or "plan", "secondary_cases"
    print(describe(scenario))
    print(wording.sentence(found, axis, by, side, outcome, metrics[outcome]))
    print_table([*map(wording.title, axes), *heads], rows, labels=len(axes))
    today = found.lines[0].points[0]["baseline"]
    for caution in cautions(scenario, [scenario.plan], today.__getitem__):
        print(caution)


@options.takes_scenario
def command(
    scenario: Scenario,
    key: Key,
    values: Values,
    second: By = None,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Compare today and the plan at each value of a setting."""
    axis = axis_of(scenario, key, split_values(key, values))
    by = axis_of(scenario, second[0], split_values(*second)) if second else None
    cells = grid(scenario, axis, by)  # refuses bad values before the wait for the compiler
    idle = [line for each in (axis, by) if each for line in wording.warnings(cells, each)]
    with progress("Simulating") as report:
        compute = Compute(threads, report)
        warm_up()
        start = time.perf_counter()
        found = sweep(scenario, axis, by, compute)
        seconds = time.perf_counter() - start
    if not as_json:
        _print(scenario, found, axis, by)
        for line in idle:
            print(line)
        return
    print_json(
        scenario=scenario.model_dump(mode="json"),
        key=axis.key,
        by=by and by.key,
        points=[
            {"value": value, "by": other}
            | {side: {n: asdict(it) for n, it in each.items()} for side, each in point.items()}
            for value, other, point in _points(found, axis, by)
        ],
        notes=idle,
        seconds=seconds,
    )
