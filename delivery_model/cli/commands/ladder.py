"""`delivery-model ladder`: from the baseline to the plan, one measure at a time."""

import time
from typing import Annotated

import typer

from delivery_model.analysis.ladder import ORDERS, ladder, rungs
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.cli import options
from delivery_model.cli.depot import describe, summaries
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import METRICS
from delivery_model.workplace.simulate import warm_up

_COLUMNS = ("secondary_cases", "outbreak", "isolation_days", "tests_used")


@options.takes_scenario
def command(
    scenario: Scenario,
    order: Annotated[str, typer.Option(help=f"{' or '.join(ORDERS)}.")] = "contacts-first",
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Add the plan's measures one at a time."""
    rungs(scenario, order)  # refuses a bad order before the wait for the compiler
    with progress("Simulating") as report:
        compute = Compute(threads, report)
        warm_up()
        start = time.perf_counter()
        steps = ladder(scenario, order, compute)
        seconds = time.perf_counter() - start
    if as_json:
        print_json(
            scenario=scenario.model_dump(mode="json"),
            order=order,
            steps=[
                {"label": step.label, "metrics": summaries(scenario, step.measures, step.runs)}
                for step in steps
            ],
            seconds=seconds,
        )
        return
    rows = [
        (
            f"+ {step.label}" if index else step.label,
            *(wording.mean(step.runs.summary(name), METRICS[name].is_share) for name in _COLUMNS),
        )
        for index, step in enumerate(steps)
    ]
    print(describe(scenario))
    print_table(["Step (averages)", *(METRICS[name].label for name in _COLUMNS)], rows)
    for line in cautions(scenario, [scenario.plan], steps[0].runs.summary):
        print(line)
