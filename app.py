"""The dashboard. `delivery-dashboard` runs `main`; any WSGI server can serve `app:server`."""

import sys
from functools import cache
from pathlib import Path
from typing import Annotated

import typer
from dash import Dash
from flask import Flask

from components.server.config import read_config
from components.server.web import build_app
from delivery_model.cli import BAD_INPUT
from delivery_model.core.errors import InputError

server: Flask  # built on first use, by `__getattr__`, so that `--help` need not wait for it


def _install_pages(app: Dash) -> None:
    # Imported late: Dash starts by looking through every module that is loaded.
    from components import shell

    shell.install(app)


def create_app() -> Dash:
    """The Dash app with all its pages."""
    return build_app(read_config(), Path(__file__).parent / "assets", _install_pages)


@cache
def _warm_server() -> Flask:
    app = create_app()
    from components import shell

    shell.warm_up()
    app.server.test_client().get("/")  # Dash finishes its own set-up on the first request
    return app.server


def __getattr__(name: str) -> Flask:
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
    from components.server.serve import serve  # gunicorn cannot be imported on Windows

    given = {"host": host, "port": port}
    changes = {name: value for name, value in given.items() if value not in (None, "")}
    serve(read_config().with_values(changes), _warm_server)


def main(arguments: list[str] | None = None) -> int:
    """Run the `delivery-dashboard` command. Bad input gets one line and the code 2."""
    command = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    command.command()(_dashboard)
    try:
        return command(arguments, prog_name="delivery-dashboard", standalone_mode=False) or 0
    except InputError as error:
        message = str(error)
    except typer.TyperException as error:
        message = error.format_message()
    print(f"Error: {message}", file=sys.stderr)
    return BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
