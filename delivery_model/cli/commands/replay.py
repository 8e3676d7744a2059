"""`delivery-model replay`: one run, day by day."""

from datetime import date
from typing import Annotated

import typer

from delivery_model.analysis.compare import compare
from delivery_model.analysis.curves import day_of_period
from delivery_model.analysis.replay import CENTILES, Story, replay, run_at, wording
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core.compute import MAX_RUNS, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario import Scenario
from delivery_model.workplace.series import Infection

Run = Annotated[
    str, typer.Option("--run", metavar="N", help="A run's number, from 0; or typical, or bad.")
]


def _number(scenario: Scenario, run: str, compute: Compute) -> int:
    if run in CENTILES:
        return run_at(compare(scenario, compute), CENTILES[run])
    if not (run.isascii() and run.isdigit() and len(run) < 9 and int(run) < MAX_RUNS):
        wanted = f"typical, bad or a whole number from 0 to {MAX_RUNS - 1:,}"
        raise InputError(f"--run must be {wanted}; got {quoted(run)}")
    return int(run)


def _date(scenario: Scenario, day: int) -> str | int:
    found = day_of_period(scenario, day + 1)
    return found.isoformat() if isinstance(found, date) else found


def _as_json(scenario: Scenario, story: Story) -> dict[str, list]:
    def listed(infections: list[Infection]) -> list[dict]:
        return [each._asdict() for each in infections]

    names = ("infectious", "people_off", "new_cases")
    rows = zip(*(getattr(story.days, name).tolist() for name in names), strict=True)
    return {
        "days": [
            {"date": _date(scenario, day), **dict(zip(names, row, strict=True))}
            for day, row in enumerate(rows)
        ],
        "infections": listed(story.infections),
        "earlier": listed(story.earlier),
    }


def _print_story(scenario: Scenario, name: str, story: Story) -> None:
    print(f"\n{name}: {wording.totals(story)}")
    if story.infections:
        print_table(wording.COLUMNS, wording.listed(scenario, story), len(wording.COLUMNS))


@options.takes_scenario
def command(
    scenario: Scenario,
    run: Run = "typical",
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Follow one run: who caught it from whom, today and with the plan."""
    with progress("Simulating") as report:
        result = replay(scenario, _number(scenario, run, Compute(threads, report)))
    if as_json:
        print_json(
            scenario=scenario.model_dump(mode="json"),
            run=result.run,
            baseline=_as_json(scenario, result.baseline),
            plan=_as_json(scenario, result.plan),
        )
        return
    print(f"{describe(scenario)}\nRun {result.run}. {wording.ONE_RUN}")
    _print_story(scenario, "Today", result.baseline)
    _print_story(scenario, "With the plan", result.plan)
