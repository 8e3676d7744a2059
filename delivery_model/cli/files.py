"""What commands that read a table share: a flag to correct each guess about the file."""

import shlex
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from inspect import Parameter, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from delivery_model.cli.options import Command, with_parameters
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.files.reading import AND, Ambiguous, Reading

if TYPE_CHECKING:
    from delivery_model.scenario import Scenario

_PANEL = "How the file is read"


def file_option(flag: str, metavar: str, help: str) -> Any:
    """A flag that is listed among those on how the file is read."""
    return typer.Option(flag, metavar=metavar, help=help, rich_help_panel=_PANEL)


# Flags that several commands take, each with its metavar and its help.
Flags = dict[str, tuple[str, str]]
TABLE: Flags = {
    "member": ("NAME", "The file to read in a zip."),
    "sheet": ("NAME", "The sheet to read in a workbook."),
    "encoding": ("NAME", "Such as utf-8, utf-16 or cp1252."),
    "separator": ("NAME", "comma, semicolon, tab, bar, space, aligned, or any one character."),
    "header_row": ("N", "The row that names the columns, or none."),
    "decimal": ("MARK", "point or comma."),
}
DATED = TABLE | {"date_order": ("ORDER", "dmy, mdy or ymd.")}
SERIES = DATED | {
    "weeks": ("KIND", "iso (from Monday) or mmwr (American, from Sunday)."),
    "year": ("YYYY", "That of the earliest week, if the file has none."),
    "season_start": ("WEEK", "The first week of a season such as 2023-24."),
    "midnight": ("DAY", "For dates at 23:00 or so: same_day or next_day."),
}


def takes(flags: Flags) -> Callable[[Command], Command]:
    """Adds those flags to a command, which reads them through `given_options`."""
    added = [
        Parameter(
            name,
            Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[str | None, file_option(f"--{name.replace('_', '-')}", *shown)],
        )
        for name, shown in flags.items()
    ]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_flags(**given: Any) -> None:
            command(**{name: value for name, value in given.items() if name not in flags})

        return with_parameters(with_flags, [*signature(command).parameters.values(), *added])

    return decorate


def given_options(context: typer.Context, *names: str) -> dict[str, str]:
    """For a `Reading`: the flags on how the file is read, and these others, by parameter name."""
    panel = [p.name for p in context.command.params if getattr(p, "rich_help_panel", "") == _PANEL]
    values = {name: context.params[name] for name in (*panel, *names) if name}
    return {
        name: AND.join(value) if isinstance(value, list | tuple) else value
        for name, value in values.items()
        if value
    }


def read_pairs(flag: str, form: str, texts: list[str] | None, prefix: str = "") -> dict[str, str]:
    """The options in a repeated flag such as --where COLUMN=VALUE. Values of one key are joined."""
    found: dict[str, list[str]] = {}
    for text in texts or []:
        # A heading may hold an equals sign, as may a group's name, but never a setting's key.
        key, _, value = text.rpartition("=") if form.endswith("KEY") else text.partition("=")
        if not key or not value:
            raise InputError(f"{flag} takes {form}; got {quoted(text)}")
        found.setdefault(prefix + key.strip(), []).append(value.strip())
    return {key: AND.join(values) for key, values in found.items()}


def _flag(option: str, within: str) -> str:
    name, _, key = option.partition(":")
    name = name.replace("_", "-")
    if within:
        return f"{within} {name}=VALUE"
    return f"--{name}" + (f" {shlex.quote(f'{key}=VALUE')}" if key else "")


@contextmanager
def asking_by_flag(reading: Reading, within: str = "") -> Iterator[None]:
    """Name the flag that answers a question about a file, or that changes an assumption.

    `within` is the flag that carries all the options of a second file.
    """
    try:
        yield
    except Ambiguous as question:
        flag = _flag(question.choice.option, within)
        raise InputError(f"{question} Choose with {flag}.", question.key) from None
    assumed = {_flag(it.option, within): it for it in reading.choices.values() if it.assumed}
    if assumed:
        said = "; ".join(f"{it.label}: {it.chosen}" for it in assumed.values())
        reading.note(f"Check what was assumed. {said}. To change it, use {', '.join(assumed)}.")


def save_scenario(scenario: "Scenario", path: Path, source: Path, holding: str) -> None:
    """Write what `--save` asks for, but never over the file that was read."""
    from delivery_model.scenario.storage import to_file  # slow to load, as in `read_scenario`

    try:
        if path.exists() and path.samefile(source):
            raise InputError(f"--save would overwrite {source}, which holds {holding}")
        path.write_text(to_file(scenario), encoding="utf-8")
    except OSError as error:
        raise InputError(f"{path}: it cannot be written ({error.strerror})") from None
