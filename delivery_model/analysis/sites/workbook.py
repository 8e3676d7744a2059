"""A company's results as a workbook, with every figure in full."""

import io
from collections.abc import Sequence
from dataclasses import astuple
from typing import Any

import xlsxwriter

from delivery_model.analysis.effect import Effect
from delivery_model.analysis.sites import wording
from delivery_model.analysis.sites.company import SITE_METRICS, TOTAL_LABELS, Company
from delivery_model.core.version import __version__
from delivery_model.core.wording import MISSING
from delivery_model.scenario import Scenario

_FIGURES = ("today", "plan", "change", "change, 95% from", "change, 95% to")

Rows = Sequence[Sequence[Any]]


def _figures(effect: Effect, name: str) -> list[float | None]:
    change = effect.difference[name]
    return [effect.baseline[name].mean, effect.plan[name].mean, *astuple(change)[:3]]


def _setting(scenario: Scenario, key: str) -> Any:
    return "" if (value := scenario.value(key)) is None else value


def _sheets(company: Company, notes: Sequence[str]) -> dict[str, Rows]:
    headings = [f"{it.label}: {figure}" for it in SITE_METRICS.values() for figure in _FIGURES]
    ranked = [
        [site.name, rank, site.scenario.site.kind, site.scenario.site.staff]
        + [figure for name in SITE_METRICS for figure in _figures(site.effect, name)]
        for rank, site in enumerate(company.sites, 1)
    ]
    totals = [[label, *_figures(company.totals, name)] for name, label in TOTAL_LABELS.items()]
    known = [site.scenario.listed() for site in company.sites]
    keys = list(dict.fromkeys(key for listed in known for key in listed))
    settings = [
        [site.name, *(_setting(site.scenario, key) if key in listed else "" for key in keys)]
        for site, listed in zip(company.sites, known, strict=True)
    ]
    bad = [[row.name, row.row, row.column or "", row.problem] for row in company.bad_rows]
    about = [
        wording.headline(company),
        *wording.warnings(company),
        *notes,
        f"Workplace Outbreak Planner {__version__}",
    ]
    return {
        "Sites": [["Site", "Rank", "Kind", "Staff", *headings], *ranked],
        "Company totals": [["Average", *map(str.capitalize, _FIGURES)], *totals],
        "Rows not run": [["Site", "Row", "Column", "Problem"], *bad],
        "Settings": [["Site", *keys], *settings],
        "Notes": [["Model estimates, for comparing plans"], *([line] for line in about)],
    }


def workbook(company: Company, notes: Sequence[str] = ()) -> bytes:
    """The content of an .xlsx file. Text is written as text, so no name can become a formula."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "text_wrap": True, "bottom": 1})
        decimals = book.add_format({"num_format": "#,##0.00"})
        for title, rows in _sheets(company, notes).items():
            sheet = book.add_worksheet(title)
            sheet.set_column(0, 0, 120 if title == "Notes" else 32)
            sheet.set_column(1, len(rows[0]), 16)
            sheet.freeze_panes(1, 1)
            sheet.write_row(0, 0, rows[0], heading)
            for row, cells in enumerate(rows[1:], 1):
                for column, cell in enumerate(cells):
                    if cell is None or isinstance(cell, str):
                        sheet.write_string(row, column, _as_text(cell))
                    else:
                        rounded = isinstance(cell, float) and title != "Settings"
                        sheet.write(row, column, cell, decimals if rounded else None)
    return content.getvalue()


def _as_text(cell: str | None) -> str:
    """XlsxWriter would take text that ends in </r> for its own markup."""
    return MISSING if cell is None else cell + " " * cell.endswith("</r>")
