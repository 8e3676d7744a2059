"""The Excel workbook: results, inputs, the numbers in each chart, and the runs behind them."""

import io
import tempfile
from collections.abc import Mapping, Sequence
from datetime import timedelta

import numpy as np
import xlsxwriter

from components.exports import plotted
from components.exports.content import PRODUCT, Export
from components.exports.inputs import Row
from components.exports.sheets import Book, Number, Sheet, Value, as_number
from components.exports.sources import RunValues
from components.reports.report import Cell, Report, Table
from delivery_model.analysis.wording.captions import ESTIMATES
from delivery_model.core.compute import Compute, chunks
from delivery_model.core.settings import SHARE

_LONGEST_HYPERLINK = 2079  # Excel's limit
_ROWS_AT_ONCE = 1000


def _values(cell: str | float | Cell | None, split: bool) -> list[Value]:
    """A split column has the text, and beside it the number."""
    if not isinstance(cell, Cell):
        return [cell, ""] if split else [cell]
    if split:
        return [cell.text, None if cell.value is None else Number(cell.value, "#,##0.0###")]
    return [as_number(cell) or cell.text]


def _table(sheet: Sheet, table: Table) -> None:
    def is_wordy(cell: object) -> bool:
        return isinstance(cell, Cell) and cell.value is not None and not as_number(cell)

    splits = [any(map(is_wordy, column)) for column in zip(*table.rows, strict=True)]
    splits = splits or [False] * len(table.columns)
    head = [
        heading
        for name, split in zip(table.columns, splits, strict=True)
        for heading in ([name, f"{name} (number)"] if split else [name])
    ]
    rows = [
        [value for pair in zip(row, splits, strict=True) for value in _values(*pair)]
        for row in table.rows
    ]
    sheet.line(table.title, "heading", gap=True)
    sheet.table(head, rows)
    sheet.line(table.note, "note")


def _tiles(sheet: Sheet, report: Report) -> None:
    def figure(text: str) -> Value:
        return as_number(Cell(text, None)) or text

    compared = any(tile.before for tile in report.tiles)
    sheet.line("Key figures", "heading", gap=True)
    sheet.table(
        ["", "Before", "After", "Detail"] if compared else ["", "Value", "Detail"],
        [
            [tile.label, *[figure(tile.before)] * compared, figure(tile.value), tile.detail]
            for tile in report.tiles
        ],
    )


def _reports(book: Book, name: str, reports: Sequence[Report]) -> Sheet:
    main = reports[0]
    sheet = book.sheet(name, [42, 60 if main.one_sheet else 22, 22, 34, *[22] * 12])
    sheet.line(" · ".join(filter(None, [main.title, main.subject])), "title")
    for line in (main.headline, *main.warnings):
        sheet.line(line, "headline")
    sheet.line(main.caption, "note")
    for report in reports:
        if report is not main:
            sheet.line(report.headline, "headline", gap=True)
        if report.tiles:
            _tiles(sheet, report)
        for table in (*(chart.table for chart in report.charts if chart.table), *report.tables):
            _table(sheet, table)
    sheet.line("Notes", "heading", gap=True)
    for note in dict.fromkeys(note for report in reports for note in report.notes):
        sheet.line(note, "note")
    return sheet


def _results(book: Book, export: Export) -> None:
    sheet = _reports(
        book, export.main.title if export.main.one_sheet else "Results", export.reports
    )
    for note in (ESTIMATES, export.made_by, export.link_note):
        sheet.line(note, "note")
    if 0 < len(export.link) <= _LONGEST_HYPERLINK:
        sheet.cells.write_url(sheet.row, 0, export.link, book.style("link"), "Open in the planner")
    else:
        sheet.cells.write_string(sheet.row, 0, export.link, book.style("link", "fill"))


def _setting_value(row: Row, value: object) -> Value:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return row.text(value)
    if row.setting.unit == SHARE:
        return as_number(Cell(row.text(value), value))
    return Number(value)


def _inputs(book: Book, export: Export) -> None:
    most = max(len(group.headings) for group in export.inputs)
    sheet = book.sheet("Inputs", [36, *[18] * most, 24, 40, 70])
    right = [False, *[True] * most, False, False, False]
    sheet.line("Inputs and assumptions", "title")
    for group in export.inputs:
        spare = [""] * (most - len(group.headings))
        headings = [heading or "Value" for heading in group.headings]
        sheet.row += 1
        sheet.add([group.title, *headings, *spare, "Unit", "Source", "Meaning"], right, "head")
        for row in group.rows:
            values = [_setting_value(row, value) for value in row.values]
            meaning = row.setting.help + (" It has no effect here." if row.idle else "")
            about = [row.unit, row.source, meaning]
            sheet.add([row.setting.label, *values, *spare, *about], right)
    for series in (series for group in export.inputs for series in group.series):
        days = enumerate(series.daily_incidence)
        sheet.line(", ".join([f"Local cases: {series.name}", *series.basis]), "heading", gap=True)
        sheet.table(
            ["Date", "Share newly infected"],
            [[series.first_date + timedelta(day), share] for day, share in days],
        )


def _chart_data(book: Book, export: Export) -> None:
    sheet = book.sheet("Chart data", [52, 30, 22, 14, 14])
    sheet.line("The numbers in each chart", "title")
    sheet.line("From and To are the ends of a band, an interval or a box.", "note")
    for chart in (chart for report in export.reports for chart in report.charts):
        place, value, share = plotted.headings(chart.figure)
        code = "0.00%" if share else "General"
        right = [False, False, True, True, True]
        sheet.line(chart.title, "heading", gap=True)
        sheet.line(chart.note, "note")
        sheet.add(["Series", place, value, "From", "To"], right, "head")
        for point in plotted.points(chart.figure):
            figures = [Number(at, code) if isinstance(at, int | float) else "" for at in point[2:]]
            sheet.add([point.series, point.place, *figures], right)


def _runs(book: Book, outcome: str, series: Mapping[str, np.ndarray], compute: Compute) -> None:
    sheet = book.sheet(f"Runs, {outcome[:1].lower()}{outcome[1:]}", [9, *[16] * len(series)])
    sheet.add(["Run", *series], [True] * (1 + len(series)), "head")
    sheet.cells.freeze_panes(1, 1)
    count, write = max(map(len, series.values())), sheet.cells.write_number
    for rows in chunks(count, _ROWS_AT_ONCE):
        compute.report(rows.start / count)
        block = np.full((len(rows), 1 + len(series)), np.nan)
        block[:, 0] = np.add(rows, 1)
        for column, values in enumerate(series.values(), 1):
            part = values[rows.start : rows.stop]
            block[: len(part), column] = part
        for row, numbers in enumerate(block.tolist(), 1 + rows.start):
            for column, number in enumerate(numbers):
                if number == number:  # a run with no value (NaN) leaves its cell empty
                    write(row, column, number)


def workbook(
    export: Export, runs: RunValues, compute: Compute, further: Sequence[Report] = ()
) -> bytes:
    """The content of an .xlsx file. Each `further` report has a sheet of its own."""
    content = io.BytesIO()
    # Runs go to disk row by row. Without them nothing does, since an answer may name people.
    with tempfile.TemporaryDirectory(prefix="planner-workbook-") as folder:
        options = {"constant_memory": True, "tmpdir": folder} if runs else {"in_memory": True}
        book = Book(xlsxwriter.Workbook(content, options))
        book.file.set_properties({"title": export.main.title, "author": PRODUCT})
        _results(book, export)
        for report in further:
            _reports(book, report.title, [report])
        if export.inputs:
            _inputs(book, export)
        if any(report.charts for report in export.reports):
            _chart_data(book, export)
        total, done = sum(map(len, runs.values())), 0
        for outcome, series in runs.items():
            _runs(book, outcome, series, compute.part(done / total, (done + len(series)) / total))
            done += len(series)
        book.file.close()
    return content.getvalue()
