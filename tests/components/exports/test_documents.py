"""The slide, report and workbook, made from what a browser would post."""

import io
import json
from dataclasses import asdict

import numpy as np
import openpyxl
import pytest

from components import charts
from components.charts import theme
from components.exports import documents
from components.exports.content import file_name, read_export
from components.exports.workbook import workbook
from components.pages.planner import DETAILS
from components.reports.report import Cell, Chart, Report, Table, Tile
from components.shell.routing import address
from delivery_model.core.compute import Compute
from delivery_model.core.errors import Cancelled, InputError
from delivery_model.core.settings import declared
from delivery_model.scenario import Scenario

TEXTS = ["=1+1", "{=A1}", "<r><b>&</r>", "<img src=x>", "http://example.test", "007"]
SERIES = {"name": "=Leeds", "first_date": "2021-01-04", "daily_incidence": [0.001, 0.002]}
SCENARIO = Scenario().with_values(
    {"site.drivers": 41, "outbreak": {"curve": "own", "series": SERIES}}
)
FIGURES = [
    ["Chance", Cell("12%", 0.1234), Cell("No clear difference", -0.25)],
    ["Cost", Cell("£1,200", 1234.5), None],
]


def shown(scenario=SCENARIO, final=True):
    report = Report(
        "Title",
        TEXTS[3],
        TEXTS[2],
        [Tile("Cases", "2.8", "14.2")],
        [Chart("c", "Chart", charts.bars(TEXTS, [charts.Bars("Plan", range(6), theme.PLAN)]))],
        [
            Table("Names", TEXTS, [TEXTS]),
            Table("Figures", ["", "Plan", "Change"], FIGURES),
            Table("Long", ["Site"], [[f"Site {number}"] for number in range(50)]),
        ],
    )
    link = address({"scenario": scenario})
    more = {"question": DETAILS.name, "final": final, "link": link, "inputs": []}
    return json.loads(json.dumps(asdict(report) | more))


def export(*answers):
    return read_export({"answers": list(answers or [shown()]), "page": "http://intranet/planner/"})


def opened(runs=None):
    return openpyxl.load_workbook(io.BytesIO(workbook(export(), runs or {}, Compute())))


def row(sheet, first):
    return next(cells for cells in sheet.iter_rows() if cells[0].value == first)


def test_a_first_answer_is_never_exported():
    with pytest.raises(InputError, match="only a first answer"):
        export(shown(), shown(final=False))


def test_answers_to_different_settings_are_never_mixed():
    with pytest.raises(InputError, match="settings changed"):
        export(shown(), shown(Scenario()))


@pytest.mark.parametrize("change", [{"question": "none"}, {"link": ""}, {"tables": [3]}])
def test_a_garbled_answer_is_refused(change):
    with pytest.raises(InputError, match="could not be read"):
        export(shown() | change)


@pytest.mark.parametrize("runs", [{}, {"Cases": dict.fromkeys(TEXTS, np.ones(2))}])
def test_text_stays_text_in_cells(runs):
    book = opened(runs)
    cells = [cell for sheet in book for cells in sheet.iter_rows() for cell in cells]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert [cell.value.strip() for cell in row(book["Results"], TEXTS[0])[:6]] == TEXTS
    assert [cell.hyperlink.target for cell in cells if cell.hyperlink] == [export().link]


def test_figures_are_numbers_in_full_and_a_missing_one_is_not_a_number():
    results = opened()["Results"]
    chance, cost = row(results, "Chance"), row(results, "Cost")
    assert [cell.value for cell in chance[1:4]] == [0.1234, "No clear difference", -0.25]
    assert [cell.value for cell in cost[1:3]] == [1234.5, "n/a"]
    assert (chance[1].number_format, cost[1].number_format) == ("#,##0%", '"£"#,##0')
    assert [cell.value for cell in row(results, "Cases")[1:3]] == [14.2, 2.8]


def test_the_workbook_has_every_input_and_credits_no_source_with_a_changed_one():
    inputs = opened()["Inputs"]
    labels = {cell.value for cell in inputs["A"]}
    assert {setting.label for setting in declared(Scenario).values()} <= labels
    assert [cell.value for cell in row(inputs, "Isolation adherence")[1:3]] == [0.5, 0.9]
    staff = [cell.value for cell in list(inputs.iter_rows())[row(inputs, "Roles")[0].row]]
    assert staff[:4] == ["Staff", 41, 19, 12]
    assert "Whitfield et al. 2022, or chosen for this scenario" in staff
    day, share = (cell.value for cell in inputs[inputs.max_row][:2])
    assert (day.date().isoformat(), share) == ("2021-01-05", 0.002)


def test_every_run_is_written_and_one_without_a_value_is_left_empty():
    values = np.arange(2500.0)
    values[1] = np.nan
    rows = list(opened({"A/B?": {"Today": values, "Plan": values > 5}}).worksheets[-1].values)
    assert rows[:3] == [("Run", "Today", "Plan"), (1, 0, 0), (2, None, 0)]
    assert rows[2500:] == [(2500, 2499, 1)]


def test_a_cancelled_workbook_leaves_nothing_on_disk(tmp_path, monkeypatch):
    def cancel(done):
        if done > 0:
            raise Cancelled

    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with pytest.raises(Cancelled):
        workbook(export(), {"Cases": {"Today": np.ones(5000)}}, Compute(progress=cancel))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("document", [documents.slide, documents.report])
def test_text_stays_text_in_documents(document):
    html = document(export())
    assert "&lt;img src=x&gt;" in html
    assert "<img" not in html


def test_the_report_says_when_it_shortens_a_table():
    html = documents.report(export())
    assert "The first 20 of 50 rows" in html
    assert "Site 20" not in html


def test_a_file_name_has_only_letters_and_digits():
    assert file_name('../=A "b"\r\n<Café>', "png").startswith("a-b-café-2")
    assert file_name("???", "png").startswith("planner-2")


def test_a_typed_title_is_text_and_the_headline_stays_under_it():
    html = documents.slide(export(), "<i>Ours</i>\x08\n& more")
    assert "<h1>&lt;i&gt;Ours&lt;/i&gt; &amp; more</h1>" in html
    assert '<p class="doc-finding">&lt;img src=x&gt;</p>' in html
    assert "doc-finding" not in documents.slide(export(), " ")
