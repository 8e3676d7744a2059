"""The slide and the printed report as HTML. The browser draws their charts into it."""

import math
from dataclasses import replace

from jinja2 import Environment, PackageLoader, StrictUndefined

from components.exports.content import PRODUCT, Export
from components.exports.inputs import CHOSEN, Group
from components.reports import drawing
from components.reports.report import Table
from delivery_model.analysis.wording.captions import ESTIMATES

LONGEST_TITLE = 300

_SLIDE_ROWS = 12
_REPORT_ROWS = 20
_REPORT_COLUMNS = 6
_LONGEST_PRINTED_LINK = 1500


def _shortened(table: Table, most: int) -> Table:
    if len(table.rows) <= most:
        return table
    cut = f"The first {most} of {len(table.rows):,} rows; the workbook has them all."
    return replace(table, rows=table.rows[:most], note=f"{cut} {table.note}".strip())


_TEMPLATES = Environment(
    loader=PackageLoader("components.exports"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "cell": drawing.cell_text,
    "shortened": _shortened,
    "column_kinds": drawing.column_kinds,
}


def _caveat(export: Export) -> str:
    """The standing caveat, unless the caption already has it."""
    return "" if "estimates" in export.main.caption.lower() else ESTIMATES


def slide_title(export: Export, typed: object = "") -> str:
    """The user's own, on one line and without what a picture cannot hold, or else the report's."""
    words = "".join(it for it in " ".join(str(typed or "").split()) if it.isprintable())
    return words[:LONGEST_TITLE] or export.main.slide_title or export.main.headline


def slide(export: Export, typed: object = "") -> str:
    """The title, headline, key figures, first charts or else first table, and caption."""
    return _TEMPLATES.get_template("slide.html").render(
        title=slide_title(export, typed),
        report=export.main,
        charts=export.main.charts[: export.main.slide_charts],
        rows=_SLIDE_ROWS,
        product=PRODUCT,
        caveat=_caveat(export),
    )


def _worth_printing(group: Group) -> Group:
    """Without the rows that say nothing, which would take a page from the results."""
    rows = [row for row in group.rows if not row.idle and set(row.values) - {None, ""}]
    # A report's headline may be of another plan, such as the recommended one.
    headings = ["Your plan" if it == "Plan" else it for it in group.headings]
    return replace(group, headings=headings, rows=rows)


def _in_parts(group: Group) -> list[Group]:
    """A dozen roles do not fit across a page, so the table is repeated with a few in each."""
    count = len(group.headings)
    each = math.ceil(count / math.ceil(count / _REPORT_COLUMNS))
    return [
        replace(
            group,
            headings=group.headings[at : at + each],
            rows=[replace(row, values=row.values[at : at + each]) for row in group.rows],
        )
        for at in range(0, count, each)
    ]


def report(export: Export) -> str:
    """Every result, and then the inputs with their sources, the link and the version."""
    printed = map(_worth_printing, export.inputs)
    narrow = (part for group in printed if group.rows for part in _in_parts(group))
    groups = sorted(narrow, key=lambda group: len(group.headings) <= 2)  # wide ones first
    rows = [row for group in groups for row in group.rows]
    sources = dict.fromkeys(row.source for row in rows if row.source != CHOSEN)
    return _TEMPLATES.get_template("report.html").render(
        export=export,
        groups=groups,
        sources=list(sources),
        rows=_REPORT_ROWS,
        product=PRODUCT,
        caveat=_caveat(export),
        print_link=len(export.link) <= _LONGEST_PRINTED_LINK,
    )
