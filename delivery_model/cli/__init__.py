"""The `delivery-model` command. Each module in `commands` is one subcommand."""

import ast
import errno
import importlib
import os
import pkgutil
import signal
import sys
from collections.abc import Callable
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import Annotated

import typer

from delivery_model.cli import commands
from delivery_model.cli.process import exit_on_sigterm, loading, print_any_text, rest_idle_threads
from delivery_model.core.errors import InputError
from delivery_model.core.version import __version__

BAD_INPUT = 2


def _show_version(wanted: bool) -> None:
    if wanted:
        print(__version__)
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Estimate what a workplace plan does to infections and absence."""


def _stand_in(name: str) -> Callable[[], None]:
    """A command's help, read from its source: importing it would load its model."""
    source = Path(commands.__path__[0], f"{name}.py").read_text("utf-8")
    functions = (it for it in ast.parse(source).body if isinstance(it, ast.FunctionDef))

    def command() -> None: ...

    command.__doc__ = ast.get_docstring(next(it for it in functions if it.name == "command"))
    return command


def _build(arguments: list[str]) -> typer.Typer:
    """Only the command that was asked for is imported."""
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_options)
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    if arguments[0] == "--":
        arguments = arguments[1:] or [""]
    if (wanted := arguments[0]) in names:
        app.command(wanted)(importlib.import_module(f"{commands.__name__}.{wanted}").command)
    else:
        for name in names:
            app.command(name)(_stand_in(name))
    return app


def main(arguments: list[str] | None = None) -> int:
    """Run a command and give its exit code. Bad input gets one line and the code 2."""
    arguments = (sys.argv[1:] if arguments is None else arguments) or ["--help"]
    print_any_text()
    rest_idle_threads()
    try:
        with exit_on_sigterm(128 + signal.SIGTERM) if os.getpid() == 1 else nullcontext():
            with loading():
                command = _build(arguments)
            code = command(arguments, prog_name="delivery-model", standalone_mode=False)
        sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EPIPE):
            raise
        if error.errno != errno.EPIPE:  # a reader such as `head` has had all that it wants
            print("Error: the disk is full", file=sys.stderr)
        with suppress(OSError):  # or Python would try to write the rest as it exits
            sys.stdout.close()
        return 1
    except InputError as error:
        message = str(error)
    except typer.TyperException as error:
        message = error.format_message()
    else:
        return code or 0
    print(f"Error: {' '.join(message.split())}", file=sys.stderr)
    return BAD_INPUT
