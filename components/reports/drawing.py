"""The one renderer of reports."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component
from plotly.io.json import to_json_plotly

from components.reports.report import Cell, Chart, Report, RowButton, Table, Tile
from components.shell.parts import attributes, card
from delivery_model.core import wording

_MANY_WARNINGS = 3


def _tile(tile: Tile) -> Component:
    figures: list[Component] = [html.Strong(tile.value)]
    if tile.before:
        figures = [html.Span(tile.before, className="before"), html.Span(" → "), *figures]
    return html.Div(
        [
            html.Div(tile.label, className="tile-label"),
            html.Div(figures, className="tile-figures"),
            html.Div(tile.detail, className=f"tile-detail {tile.tone}"),
        ],
        className="tile compared" if tile.before else "tile",
    )


def tiles(items: Sequence[Tile]) -> Component:
    """A row of key figures."""
    return html.Div([_tile(tile) for tile in items], className="tiles")


def cell_text(cell: str | float | Cell | None) -> str:
    """A table's cell as it is shown."""
    if isinstance(cell, Cell):
        return cell.text
    if isinstance(cell, str):
        return cell
    return wording.count(cell) if isinstance(cell, int) else wording.number(cell)


def is_figure(cell: str | float | Cell | None) -> bool:
    """Whether a cell is set to the right, as numbers are."""
    return not isinstance(cell, str) or sum(letter.isalpha() for letter in cell) <= 3  # "n/a"


def column_kinds(data: Table) -> list[str]:
    """For each column: "bars", "figure" if it is set to the right, or nothing for text."""

    def kind(cells: list) -> str:
        if any(isinstance(cell, Cell) and cell.bar for cell in cells):
            return "bars"
        return "figure" if all(map(is_figure, cells)) else ""

    return ["", *(kind([row[at] for row in data.rows]) for at in range(1, len(data.columns)))]


def _cell(cell: str | float | Cell | None, kind: str) -> Component:
    if isinstance(cell, Cell) and cell.bar:
        bar = html.Span(className="bar", style={"--length": f"{cell.bar:.3f}"})
        return html.Td([bar, cell.text], className=kind)
    return html.Td(cell_text(cell), className=kind)


def _button(action: RowButton, kind: str) -> Component:
    named = attributes(aria_label=action.name, data_value=action.value)
    return html.Button(action.text, className=kind, **named)


def _grid(data: Table) -> Component:
    kinds = column_kinds(data)
    head = [
        html.Th(name, scope="col", className=kind) if name else html.Td()
        for name, kind in zip(data.columns, kinds, strict=True)
    ]
    body = [[_cell(cell, kind) for cell, kind in zip(row, kinds, strict=True)] for row in data.rows]
    for row, action in zip(body, data.buttons, strict=False):
        row.append(html.Td(_button(action, "quiet-button")))
    head += [html.Td()] * bool(data.buttons)
    return html.Div(
        html.Table([html.Thead(html.Tr(head)), html.Tbody([html.Tr(row) for row in body])]),
        className="table",
        tabIndex=0,  # it may scroll, and so the keyboard must reach it
        role="group",
        **attributes(aria_label=data.title),
    )


def _note(text: str) -> list[Component]:
    return [html.P(text, className="card-note")] if text else []


def table(data: Table) -> Component:
    """A table in a card."""
    return card(data.title, _grid(data), *_note(data.note), className="wide" if data.wide else "")


def chart(data: Chart, prefix: str = "chart") -> Component:
    """A chart in a card."""
    figure = attributes(data_figure=to_json_plotly(data.figure))  # for assets/charts.js
    graph = html.Div(id=f"{prefix}-{data.key}", className="graph", **figure)
    plot = html.Div(
        graph,
        className="plot",
        style={"--height": f"{data.height}px"},
        role="img",
        **attributes(aria_label=f"Chart: {data.title}"),
    )
    under = [_grid(data.table)] if data.table else []
    kind = f"chart-{data.key} wide" if data.wide else f"chart-{data.key}"
    name = f"{prefix}-{data.key}-card"
    return card(data.title, plot, *under, *_note(data.note), className=kind, id=name)


def report_parts(report: Report, prefix: str) -> list[Component]:
    """The report's parts, which must be plain HTML for `assets/reports.js` to draw them."""
    notes = [html.Li(note) for note in report.notes]
    warnings = [html.P(line) for line in report.warnings]
    drawn = [chart(item, prefix) for item in report.charts]
    # The caption follows the first row of charts, so that a screenshot of them holds it.
    first_row = 1 if any(item.wide for item in report.charts[:2]) else 2
    tables = [table(item) for item in report.tables]
    above = drawn[:first_row] or (tables if len(tables) == 1 or report.one_sheet else [])
    lead = [
        html.P(report.subject, className="subject"),
        html.P(report.headline, className="headline", id=f"{prefix}-headline"),
        *(_button(action, "primary-button") for action in report.buttons),
    ]
    # As a class, since `:has` would restyle the whole answer each time that Plotly measures a text.
    kind = "lead crowded" if len(warnings) >= _MANY_WARNINGS else "lead"
    return [
        html.Div(lead, className=kind, id=f"{prefix}-lead", hidden=not report.headline),
        html.Div(warnings, className="notice warning warnings", id=f"{prefix}-warnings"),
        *([tiles(report.tiles)] if report.tiles else []),
        *above,
        html.P(report.caption, className="caption", id=f"{prefix}-caption"),
        *[*drawn, *tables][len(above) :],
        *([html.Ul(notes, className="notes")] if notes else []),
    ]
