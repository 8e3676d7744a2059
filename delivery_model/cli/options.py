"""The options that commands share."""

import inspect
import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from delivery_model.core.compute import MAX_RUNS
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario.templates import PRESETS
from delivery_model.scenario.viruses import viruses

if TYPE_CHECKING:
    from delivery_model.scenario import Scenario

Command = Callable[..., None]

USUAL_PRESET = "parcel"

Preset = Annotated[
    str, typer.Option("--preset", metavar="NAME", help=f"Start from {', '.join(PRESETS)}.")
]
Virus = Annotated[
    str | None,
    typer.Option(
        "--virus",
        metavar="NAME",
        help=f"One of {', '.join(viruses())}, with its defaults and its season.",
    ),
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
    name: Preset = USUAL_PRESET,
    file: ScenarioFile = None,
    changes: Changes = None,
    runs: Runs = None,
    seed: Seed = None,
    virus: Virus = None,
) -> "Scenario":
    """The preset with its virus, overlaid by the file, then by `--set`, `--runs` and `--seed`."""
    # Imported here, since some commands have no scenario and these are slow to load.
    from delivery_model.analysis.wording.rooms import roles_in_no_space, unused_spaces
    from delivery_model.scenario.presets import preset
    from delivery_model.scenario.scenario import with_virus
    from delivery_model.scenario.storage import load_scenario
    from delivery_model.workplace.rooms import implausible

    start = scenario = preset(name, virus)
    if file is not None:
        scenario = load_scenario(file, start)
    if virus is not None and scenario.disease.virus != start.disease.virus:
        scenario = with_virus(scenario, virus)
    flags = {"simulation.runs": runs, "simulation.seed": seed}
    given = {key: value for key, value in flags.items() if value is not None}
    scenario = scenario.with_values(read_changes(changes) | given)
    unused = roles_in_no_space(scenario.site) + unused_spaces(scenario.site)
    for warning in (*implausible(scenario).values(), *unused):
        print(f"Warning: {warning}", file=sys.stderr)
    return scenario


def with_parameters(command: Command, parameters: list[inspect.Parameter]) -> Command:
    """Typer makes its options from the signature."""
    named = [it.replace(kind=it.KEYWORD_ONLY) for it in parameters]
    command.__signature__ = inspect.Signature(named)  # type: ignore[attr-defined]
    command.__annotations__ = {it.name: it.annotation for it in named}
    return command


def made_by(name: str, read: Callable[..., Any]) -> Callable[[Command], Command]:
    """Gives a command the options of `read` in place of its argument of that name."""
    shared = inspect.signature(read).parameters.values()
    options = {f"{name}_{it.name}": it for it in shared}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_options(**given: Any) -> None:
            made = read(**{it.name: given.pop(key) for key, it in options.items()})
            command(**{name: made}, **given)

        own = [it for it in inspect.signature(command).parameters.values() if it.name != name]
        return with_parameters(
            with_options, [*(it.replace(name=k) for k, it in options.items()), *own]
        )

    return decorate


takes_scenario = made_by("scenario", read_scenario)
