"""The options that commands share."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario import MAX_RUNS, PRESETS, Scenario, preset
from delivery_model.scenario.storage import load_scenario
from delivery_model.workplace.rooms import implausible

Preset = Annotated[
    str, typer.Option("--preset", metavar="NAME", help=f"Start from {', '.join(PRESETS)}.")
]
ScenarioFile = Annotated[
    Path | None, typer.Option("--scenario", metavar="FILE", help="A saved scenario (JSON).")
]
Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a setting. May be repeated."),
]
Runs = Annotated[
    str | None, typer.Option("--runs", metavar="N", help=f"How many runs, up to {MAX_RUNS:,}.")
]
Seed = Annotated[
    str | None, typer.Option("--seed", metavar="N", help="The same seed gives the same numbers.")
]
Threads = Annotated[
    int | None, typer.Option("--threads", metavar="N", help="By default, one for each core.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def read_changes(changes: list[str] | None) -> dict[str, str]:
    """The `--set` options, by key."""
    found = {}
    for change in changes or []:
        key, equals, value = change.partition("=")
        if not equals:
            raise InputError(f"--set takes KEY=VALUE; got {quoted(change)}")
        found[key.strip()] = value
    return found


def read_scenario(
    name: str, file: Path | None, changes: list[str] | None, runs: str | None, seed: str | None
) -> Scenario:
    """The preset, overlaid by the file, then by `--set`, then by `--runs` and `--seed`."""
    scenario = preset(name) if file is None else load_scenario(file, preset(name))
    flags = {"simulation.runs": runs, "simulation.seed": seed}
    given = {key: value for key, value in flags.items() if value is not None}
    scenario = scenario.with_values(read_changes(changes) | given)
    for warning in implausible(scenario).values():
        print(f"Warning: {warning}", file=sys.stderr)
    return scenario
