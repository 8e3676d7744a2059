import io

import openpyxl
import pytest


@pytest.fixture
def workbook():
    """Call with sheets as name=rows. `edit` is given the openpyxl workbook before it is saved."""

    def make(edit=lambda book: None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        edit(book)
        saved = io.BytesIO()
        book.save(saved)
        return saved.getvalue()

    return make
