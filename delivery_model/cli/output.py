"""What commands print: a table or one JSON object, with progress on standard error."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from delivery_model.core.version import __version__

_QUIET_SECONDS = 5  # between lines of progress, when standard error is not a terminal
_UNWRAPPED = 200


def print_json(**fields: Any) -> None:
    """One object, led by the version. A missing value must be None: NaN is refused."""
    print(json.dumps({"version": __version__, **fields}, indent=2, allow_nan=False))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 1) -> None:
    """The first `labels` columns hold words and the rest numbers. Nothing is read as markup."""
    from rich import box  # JSON need not wait for it
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for index, header in enumerate(headers):
        table.add_column(header, justify="left" if index < labels else "right", overflow="fold")
    for row in rows:
        table.add_row(*row)
    width = None if sys.stdout.isatty() else _UNWRAPPED
    Console(markup=False, highlight=False, emoji=False, width=width).print(table)


@contextmanager
def progress(description: str) -> Iterator[Callable[[float], None]]:
    """A callback for `Compute`: a bar on a terminal, and elsewhere a line now and then."""
    from delivery_model.core.jit import on_first_compile  # numba is slow to load

    notice = "Compiling the model. This takes about half a minute, the first time only."
    with on_first_compile(lambda: print(notice, file=sys.stderr)), _progress(description) as report:
        yield report


@contextmanager
def _progress(description: str) -> Iterator[Callable[[float], None]]:
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task(description, total=1)
            yield lambda done: bar.update(task, completed=done)
        return
    last = time.monotonic()

    def say(done: float) -> None:
        nonlocal last
        if time.monotonic() - last >= _QUIET_SECONDS:
            last = time.monotonic()
            print(f"{description}: {done:.0%}", file=sys.stderr)

    yield say
