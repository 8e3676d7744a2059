"""A flag that prints a file to fill in."""

from typing import Any

import typer


def template_option(text: str, flag: str = "--template") -> Any:
    """It prints `text` and stops, before the command misses its file."""

    def show(wanted: bool) -> None:
        if wanted:
            print(text, end="")
            raise typer.Exit

    return typer.Option(flag, callback=show, is_eager=True, help="Print a file to fill in.")
