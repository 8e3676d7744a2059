"""Writing cells, top to bottom. Text is always written as text, so none can become a formula."""

import math
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

import xlsxwriter

from components.charts import theme
from components.reports.report import Cell
from delivery_model.core import wording

_LONGEST_NAME = 31
_LINE_POINTS = 15
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15},
    "headline": {"bold": True, "font_size": 12, "text_wrap": True},
    "heading": {"bold": True, "font_size": 12, "font_color": theme.PLAN},
    "note": {"font_color": theme.MUTED, "text_wrap": True},
    "link": {"font_color": theme.PLAN, "underline": 1},
    "head": {"bold": True, "bg_color": theme.tint(theme.PLAN, 0.12), "text_wrap": True},
    "cell": {"bottom": 1, "bottom_color": theme.GRID, "text_wrap": True},
}
_FIGURE = re.compile(r"([+−-]?)([£$€¥]?)(\d[\d,]*(?:\.(\d+))?)(%?)", re.ASCII)


@dataclass(frozen=True)
class Number:
    """A number, and Excel's code for how to show it."""

    value: float
    code: str = "General"


Value = str | float | date | Number | None


def as_number(cell: Cell) -> Number | None:
    """The number behind a plain figure, shown as the page shows it. Other text gives None."""
    found = _FIGURE.fullmatch(cell.text)
    if not found:
        return None
    sign, symbol, digits, decimals, percent = found.groups("")
    shown = float(digits.replace(",", "")) * (-1 if sign in ("−", "-") else 1)
    value = (shown / 100 if percent else shown) if cell.value is None else cell.value
    if percent and abs(value - shown) < abs(100 * value - shown):
        value /= 100
    places = f".{'0' * len(decimals)}" if decimals else ""
    code = (f'"{symbol}"' if symbol else "") + f"#,##0{places}{percent}"
    return Number(value, f"+{code};-{code};{code}" if sign == "+" else code)


def _lines(text: str, width: float) -> int:
    return 1 if len(text) <= width else len(textwrap.wrap(text, int(width))) or 1


class Book:
    """A workbook, with its styles."""

    def __init__(self, file: xlsxwriter.Workbook) -> None:
        self.file = file
        self.style = cache(self._style)

    def _style(self, name: str, align: str = "left", code: str = "General") -> Any:
        common: dict[str, Any] = {"font_color": theme.INK, "valign": "top", "num_format": code}
        common |= {"align": "left", "indent": 1} if align == "indented" else {"align": align}
        return self.file.add_format(common | _STYLES[name])

    def sheet(self, title: str, widths: Sequence[float]) -> "Sheet":
        """A new sheet, with as much of the title as Excel allows in a name."""
        words = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", title).split())
        taken = {sheet.name.lower() for sheet in self.file.worksheets()}
        name = words[:_LONGEST_NAME]
        if name.lower() in taken:
            name = f"{words[: _LONGEST_NAME - 4]} {len(taken) + 1}"
        return Sheet(self, self.file.add_worksheet(name), widths)


class Sheet:
    """A worksheet, and the next row to write."""

    def __init__(self, book: Book, cells: Any, widths: Sequence[float]) -> None:
        self.book = book
        self.cells = cells
        self.widths = widths
        self.row = 0
        for column, width in enumerate(widths):
            cells.set_column(column, column, width)
        cells.hide_gridlines(2)
        cells.set_landscape()
        cells.fit_to_pages(1, 0)
        cells.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def line(self, text: str, style: str, gap: bool = False) -> None:
        """A title or a paragraph across the sheet, after an empty row if `gap` is set."""
        if not text:
            return
        self.row += gap
        look = self.book.style(style)
        if _STYLES[style].get("text_wrap"):
            span = min(5, len(self.widths))
            room = sum(self.widths[:span]) * (0.85 if style == "headline" else 1)
            self._fit(_lines(text, room))
            self.cells.merge_range(self.row, 0, self.row, span - 1, "", look)
        self._text(0, text, look)
        self.row += 1

    def add(self, values: Sequence[Value], right: Sequence[bool], style: str = "cell") -> None:
        """One row of a table. A missing number is written as "n/a"."""
        texts = [
            pair for pair in zip(values, self.widths, strict=False) if isinstance(pair[0], str)
        ]
        self._fit(max((_lines(str(text), width - 2) for text, width in texts), default=1))
        for column, (value, is_right) in enumerate(zip(values, right, strict=False)):
            align = "right" if is_right else "indented" if column else "left"
            if isinstance(value, int | float):
                value = Number(value)
            if isinstance(value, Number) and math.isfinite(value.value):
                look = self.book.style(style, align, value.code)
                self.cells.write_number(self.row, column, value.value, look)
            elif isinstance(value, date):
                look = self.book.style(style, align, "d mmm yyyy")
                self.cells.write_datetime(self.row, column, value, look)
            elif value == "":
                self.cells.write_blank(self.row, column, None, self.book.style(style, align))
            else:
                text = value if isinstance(value, str) else wording.MISSING
                self._text(column, text, self.book.style(style, align))
        self.row += 1

    def _fit(self, lines: int) -> None:
        """Spreadsheets do not all heighten a row to fit its text, and none does a merged one."""
        self.cells.set_row(self.row, 2 + _LINE_POINTS * lines)

    def _text(self, column: int, text: str, look: Any) -> None:
        # XlsxWriter takes text between these tags for its own markup, and writes it unescaped.
        markup = text.startswith("<r>") and text.endswith("</r>")
        self.cells.write_string(self.row, column, f"{text} " if markup else text, look)

    def table(self, head: Sequence[str], rows: Sequence[Sequence[Value]]) -> None:
        """A table whose columns of figures are ranged right."""
        right = [
            column > 0 and any(isinstance(row[column], int | float | Number) for row in rows)
            for column in range(len(head))
        ]
        self.add(head, right, "head")
        for row in rows:
            self.add(row, right)
