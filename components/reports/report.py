"""A page's answer as plain data. The page and every export are drawn from the same one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

Figure = dict[str, Any]
Tone = Literal["", "good", "bad"]


@dataclass(frozen=True)
class Tile:
    """One key figure, and what it was before the plan."""

    label: str
    value: str
    before: str = ""
    detail: str = ""
    tone: Tone = ""


@dataclass(frozen=True)
class Cell:
    """A figure as it is shown, with the number behind it."""

    text: str
    value: float | None
    bar: float | None = None  # the length of a bar beside it, from 0 to 1


@dataclass(frozen=True)
class RowButton:
    """A button in an answer. Its name is for screen readers, and its value for scripts."""

    text: str
    name: str
    value: str


@dataclass(frozen=True)
class Table:
    """Rows of cells, of which the first names the row."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str | float | Cell | None]]
    note: str = ""
    wide: bool = True
    buttons: Sequence[RowButton] = ()  # one a row; exports leave them out


@dataclass(frozen=True)
class Chart:
    """A figure in a card. Its key stays the same from one answer to the next."""

    key: str
    title: str
    figure: Figure
    note: str = ""
    wide: bool = False
    height: int = 300
    table: Table | None = None


@dataclass(frozen=True)
class Report:
    """All that is shown of one run. Text is plain text, never markup."""

    title: str
    headline: str
    caption: str
    tiles: Sequence[Tile] = ()
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()
    notes: Sequence[str] = ()
    data: dict[str, Any] = field(default_factory=dict)  # for a page's own callbacks
    warnings: Sequence[str] = ()  # they stand beside the headline, wherever that goes
    subject: str = ""  # the site, the infection and the dates, which stand above it
    buttons: Sequence[RowButton] = ()  # beside it; exports leave them out
    one_sheet: bool = False  # it prints on one, without the list of inputs
    slide_title: str = ""  # where the headline alone would not say what the plan is
    slide_charts: int = 3  # how many of the first charts a slide has room for
