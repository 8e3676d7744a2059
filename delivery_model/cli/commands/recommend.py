"""`delivery-model recommend`."""

import time
from dataclasses import asdict
from typing import Any

from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.recommend import Finalist, Recommendation, Search, recommend, wording
from delivery_model.analysis.wording import plans
from delivery_model.analysis.workload import with_runs
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.cli.search import takes_search
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.workplace.simulate import warm_up


def _as_json(finalist: Finalist) -> dict[str, Any]:
    metrics = {name: asdict(summary) for name, summary in finalist.metrics.items()}
    return {"plan": finalist.plan.model_dump(), "metrics": metrics}


def _print_plans(scenario: Scenario, search: Search, found: Recommendation) -> None:
    def row(finalist: Finalist) -> list[str]:
        figures = (wording.figure(scenario, found, finalist, name) for name in wording.COLUMNS)
        return [wording.roles(found, finalist), plans.describe(scenario, finalist.plan), *figures]

    print(describe(with_runs(scenario, found.confirming_runs)))
    print(wording.headline(scenario, search, found))
    for line in warning_lines(wording.drawbacks(scenario, found)) + wording.doubts(
        scenario, search, found
    ):
        print(line)
    print(wording.explanation(scenario, search, found))
    print_table(
        ["", "Plans worth a look", *wording.COLUMNS.values(), wording.EACH_ILLNESS],
        [
            [*row(finalist), wording.step_price(scenario, step) if step else ""]
            for finalist, step in wording.shortlist(found)
        ],
        labels=2,
    )
    print(wording.STEPS_NOTE, *wording.remarks(scenario, search, found), sep="\n")
    front = map(row, wording.listed(search, found))
    print_table(["", "The efficient front", *wording.COLUMNS.values()], front, labels=2)
    print(wording.method(found))


def _steps_json(found: Recommendation) -> list[dict[str, Any]]:
    return [
        {"plan": step.plan.model_dump(), "cost_per_illness_avoided": step.each}
        for step in found.steps
    ]


@options.takes_scenario
@takes_search(usual_goal="budget")
def command(
    scenario: Scenario,
    search: Search,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Find the best plan for a goal, among combinations of the possible measures."""
    with progress("Searching") as report:
        compute = Compute(threads, report)
        warm_up()
        started = time.perf_counter()
        found = recommend(scenario, search, compute)
        seconds = time.perf_counter() - started
    if not as_json:
        _print_plans(scenario, search, found)
        return
    print_json(
        scenario=scenario.model_dump(mode="json"),
        search=search.model_dump(),
        front=[_as_json(finalist) for finalist in found.front()],
        recommended=_as_json(found.choice),
        alternatives=[_as_json(finalist) for finalist in found.alternatives],
        warnings=[each.as_json for each in wording.drawbacks(scenario, found)],
        steps=_steps_json(found),
        illness_price_range=found.illness_prices,
        meets_goal=found.meets_goal,
        limit=found.limit,
        limit_from=found.limit_source,
        candidates=found.candidates,
        runs=found.confirming_runs,
        seconds=seconds,
    )
