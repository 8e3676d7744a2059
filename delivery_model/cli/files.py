"""What commands that read a table share: a flag to correct each guess about the file."""

import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from delivery_model.core.errors import InputError
from delivery_model.files.reading import Ambiguous


def file_option(flag: str, metavar: str, help: str) -> Any:
    """A flag that is listed among those on how the file is read."""
    return typer.Option(flag, metavar=metavar, help=help, rich_help_panel="How the file is read")


Member = Annotated[str | None, file_option("--member", "NAME", "The file to read in a zip.")]
Sheet = Annotated[str | None, file_option("--sheet", "NAME", "The sheet to read in a workbook.")]
Encoding = Annotated[
    str | None, file_option("--encoding", "NAME", "Such as utf-8, utf-16 or cp1252.")
]
Separator = Annotated[
    str | None,
    file_option(
        "--separator", "NAME", "comma, semicolon, tab, bar, space, aligned, or any one character."
    ),
]
HeaderRow = Annotated[
    str | None, file_option("--header-row", "N", "The row that names the columns, or none.")
]
Decimal = Annotated[str | None, file_option("--decimal", "MARK", "point or comma.")]
DateOrder = Annotated[str | None, file_option("--date-order", "ORDER", "dmy, mdy or ymd.")]


@contextmanager
def asking_by_flag() -> Iterator[None]:
    """Make a question about a file name the flag that answers it."""
    try:
        yield
    except Ambiguous as question:
        option, _, column = question.choice.option.partition(":")
        flag = option.replace("_", "-") + (f" {shlex.quote(f'{column}=VALUE')}" if column else "")
        raise InputError(f"{question} Choose with --{flag}.", question.key) from None
