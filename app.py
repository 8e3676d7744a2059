"""The dashboard. `delivery-dashboard` runs `main`; any WSGI server can serve `app:server`."""

import os
import signal
import sys
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from delivery_model.cli import BAD_INPUT
from delivery_model.cli.process import loading, print_any_text
from delivery_model.core.errors import InputError

# The rest is imported late: it takes seconds, in which process 1 would be deaf to SIGTERM.
if TYPE_CHECKING:
    from dash import Dash
    from flask import Flask

_ASSETS = Path(__file__).parent / "assets"

server: "Flask"  # built on first use, by `__getattr__`, so that `--help` need not wait for it


def _install_pages(app: "Dash") -> None:
    # Imported late: Dash starts by looking through every module that is loaded.
    from components.server.config import read_config
    from components.shell import frame

    frame.install(app, read_config().opening())


def _warm_up() -> None:
    from components.server.warm import warm_models
    from components.shell import frame

    warm_models()
    frame.warm_up()


def create_app() -> "Dash":
    """The Dash app with all its pages."""
    from components.server.config import read_config
    from components.server.web import build_app

    return build_app(read_config(), _ASSETS, _install_pages, _warm_up)


def _shell() -> "Flask":
    """The page and its scripts, without the pages' code or the models."""
    from components.server.config import read_config
    from components.server.web import build_app
    from components.shell import index

    return build_app(read_config(), _ASSETS, index.install).server


@cache
def _warm_server() -> "Flask":
    app = create_app()
    _warm_up()
    app.server.test_client().get("/")  # Dash finishes its own set-up on the first request
    return app.server


def __getattr__(name: str) -> "Flask":
    if name == "server":
        return _warm_server()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def _dashboard(
    host: Annotated[
        str | None, typer.Option(help="The address to listen on.", show_default="127.0.0.1")
    ] = None,
    port: Annotated[
        int | None, typer.Option(help="The port to listen on.", show_default="8050")
    ] = None,
) -> None:
    """Serve the Workplace Outbreak Planner. PLANNER_* environment variables set the rest."""
    with loading():
        from components.server.config import read_config
        from components.server.serve import serve

    given = {"host": host, "port": port}
    changes = {name: value for name, value in given.items() if value not in (None, "")}
    serve(read_config().with_values(changes), _warm_server, _shell)


def main(arguments: list[str] | None = None) -> int:
    """Run the `delivery-dashboard` command. Bad input gets one line and the code 2."""
    command = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    command.command()(_dashboard)
    print_any_text()
    usual = signal.signal(signal.SIGTERM, lambda *_: os._exit(0))  # until the server sets its own
    try:
        return command(arguments, prog_name="delivery-dashboard", standalone_mode=False) or 0
    except InputError as error:
        message = str(error)
    except typer.TyperException as error:
        message = error.format_message()
    finally:
        signal.signal(signal.SIGTERM, usual)
    print(f"Error: {message}", file=sys.stderr)
    return BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
