"""`delivery-model recommend`."""

import time
from dataclasses import asdict
from typing import Annotated, Any

import typer

from delivery_model.analysis.recommend import Finalist, Possible, Recommendation, Search, recommend
from delivery_model.analysis.recommend import wording as words
from delivery_model.analysis.recommend.settings import GOALS
from delivery_model.analysis.workload import with_runs
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.depot.simulate import warm_up
from delivery_model.scenario import Scenario

Goal = Annotated[
    str,
    typer.Option(
        "--goal",
        metavar="NAME",
        help="budget: the fewest infections within a total cost. infections, absence or cover: the "
        "cheapest plan under a limit on infections, lost shifts or the chance that the site stops.",
    ),
]
Limit = Annotated[
    str | None,
    typer.Option("--limit", metavar="X", help="The goal's limit. By default, match your plan."),
]
Allowed = Annotated[
    list[str] | None,
    typer.Option(
        "--measures",
        metavar="A,B",
        help=f"The measures that are possible: all, or any of {', '.join(Possible.model_fields)}.",
    ),
]


def _ticks(lists: list[str]) -> dict[str, bool]:
    names = {name.strip().lower().replace("-", "_") for name in ",".join(lists).split(",")} - {""}
    known = list(Possible.model_fields)
    if unknown := sorted(names - {*known, "all"}):
        raise InputError(
            f"--measures takes all, or any of {', '.join(known)}; got {quoted(unknown[0])}"
        )
    return {name: name in names or "all" in names for name in known}


def _read_search(goal: str, limit: str | None, measures: list[str] | None) -> Search:
    search = Search().with_values({"goal": goal, "possible": _ticks(measures) if measures else {}})
    return search.with_values({GOALS[search.goal].limit_setting: limit})


def _as_json(finalist: Finalist) -> dict[str, Any]:
    metrics = {name: asdict(summary) for name, summary in finalist.metrics.items()}
    return {"plan": finalist.plan.model_dump(), "metrics": metrics}


def _print_front(scenario: Scenario, search: Search, found: Recommendation) -> None:
    print(describe(with_runs(scenario, found.confirming_runs)))
    print(words.headline(scenario, search, found))
    print(words.explanation(scenario, search, found))
    rows = [
        [role, words.describe(scenario, finalist.plan)]
        + [words.figure(scenario, finalist, name) for name in words.COLUMNS]
        for role, finalist in words.listed(found)
    ]
    print_table(["", "Plan", *words.COLUMNS.values()], rows, labels=2)
    print(*words.remarks(scenario, search, found), words.method(found), sep="\n")


def command(
    preset: options.Preset = "parcel",
    scenario_file: options.ScenarioFile = None,
    changes: options.Changes = None,
    goal: Goal = "budget",
    limit: Limit = None,
    measures: Allowed = None,
    runs: options.Runs = None,
    seed: options.Seed = None,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Find the best plan for a goal, among all combinations of the possible measures."""
    scenario = options.read_scenario(preset, scenario_file, changes, runs, seed)
    search = _read_search(goal, limit, measures)
    with progress("Searching") as report:
        compute = Compute(threads, report)
        warm_up()
        started = time.perf_counter()
        found = recommend(scenario, search, compute)
        seconds = time.perf_counter() - started
    if not as_json:
        _print_front(scenario, search, found)
        return
    print_json(
        scenario=scenario.model_dump(mode="json"),
        search=search.model_dump(),
        front=[_as_json(finalist) for finalist in found.front],
        recommended=_as_json(found.choice),
        meets_goal=found.meets_goal,
        limit=found.limit,
        candidates=found.candidates,
        runs=found.confirming_runs,
        seconds=seconds,
    )
