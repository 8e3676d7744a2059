import gzip
import io
import zipfile
from datetime import date, datetime

import pytest

from delivery_model.core.errors import InputError
from delivery_model.files import grid, unpack
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.table import read_table

CLEAN = "date,town,cases\n2024-03-01,Zürich,5\n2024-03-02,NA,007\n2024-03-03,Köln,9\n"
ROWS = [["2024-03-01", "Zürich", "5"], ["2024-03-02", "NA", "007"], ["2024-03-03", "Köln", "9"]]


def read(data, **given):
    return read_table(data.encode() if isinstance(data, str) else data, Reading("f.csv", given))


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


SAVED_AS = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    **{f"separated by {mark!r}": CLEAN.replace(",", mark) for mark in (*";\t| ~", ", ", "   ")},
    "Windows lines": CLEAN.replace("\n", "\r\n"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "whole lines quoted": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "padded": CLEAN.replace(",", "\xa0, \u200b"),
    "titles": "Cases by town\nSource:,Health office, March 2024, draft\nUpdated,2024-04-01\n\n"
    + CLEAN,
    "units": CLEAN.replace("cases\n", "cases\n(day),,(people)\n"),
    "footnotes": CLEAN + "\nSource: Health office, 2024, all rights, reserved\n* provisional\n",
    "total": CLEAN + "Total,,21\n",
    "note between": CLEAN.replace("5\n", "5\n\nNew method from here\ndate,town,cases\n"),
    "gzipped": gzip.compress(CLEAN.encode()),
    "zipped": zipped({"a/data.csv": CLEAN, "__MACOSX/._data.csv": "x", "README.txt": "Hello"}),
}


@pytest.mark.parametrize("data", SAVED_AS.values(), ids=SAVED_AS)
def test_a_file_reads_like_a_clean_one_however_it_was_saved(data):
    table = read(data)
    assert table.columns == ["date", "town", "cases"]
    assert table.cells.to_numpy().tolist() == ROWS


@pytest.mark.parametrize(
    ("encoding", "towns"),
    [
        ("cp1251", ["Москва", "Новосибирск", "Екатеринбург", "Нижний Новгород"]),
        ("cp1250", ["Łódź", "Wrocław", "Białystok", "Częstochowa"]),
        ("cp932", ["東京都", "大阪府", "さいたま市", "北海道"]),
    ],
)
def test_other_code_pages_are_detected_and_can_be_named(encoding, towns):
    data = ("town,cases\n" + "".join(f"{town},1\n" for town in towns)).encode(encoding)
    assert read(data)["town"].tolist() == towns
    assert read(data, encoding="latin-1")["town"].tolist() != towns
    assert read(data, encoding=encoding.upper())["town"].tolist() == towns


def test_rows_keep_their_numbers_and_the_rest_are_accounted_for():
    table = read("Title\n\ndate,cases\n2024-03-01,5\n\n2024-03-02,6\nSource: health office\n")
    assert table.cells.index.tolist() == [4, 6]
    assert table.reading.notes == [
        "Encoding: UTF-8.",
        "Separator: comma.",
        "Header: row 3.",
        "Set aside 1 row: above the header (row 1).",
        "Set aside 1 row: a note (row 7).",
        "Set aside 1 row: blank (row 5).",
    ]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("100 1 2\n120 1 3\n", ["100", "1", "2"]),
        ("35\tSales\n36\tYard\n", ["35", "Sales"]),
        ("2024-03-01 08:00:00,a,b\n2024-03-01 08:00:20,a,c\n", ["2024-03-01 08:00:00", "a", "b"]),
        ("2024-03-01;1,5\n2024-03-02;2,5\n", ["2024-03-01", "1,5"]),
        ("2024-03-01 1,5\n2024-03-02 2,5\n", ["2024-03-01", "1,5"]),
    ],
)
def test_a_file_without_a_header_loses_no_row(text, first):
    table = read(text)
    assert not table.has_header
    assert len(table) == 2
    assert table.cells.iloc[0].tolist() == first


def test_the_first_rows_are_kept_for_show_even_if_no_table_is_found():
    assert read(CLEAN).reading.first_rows.to_numpy().tolist() == ROWS
    reading = Reading("f")
    with pytest.raises(InputError):
        read_table(b"date,cases\n2024-03-01,1,200\n", reading)
    assert reading.first_rows.loc[2].tolist() == ["2024-03-01", "1", "200"]


def test_a_few_letters_of_another_alphabet_are_shown_in_each_code_page():
    data = "town,cases\nПыж,1\n".encode("cp1251")
    with pytest.raises(Ambiguous) as raised:
        read(data)
    assert raised.value.choice.choices["cp1251"] == "Пыж (Windows, Cyrillic)"
    assert read(data, region="Пыж")["town"].tolist() == ["Пыж"]


@pytest.mark.parametrize(
    ("encoding", "town"), [("cp1251", "Рига"), ("cp1251", "Юг"), ("cp1253", "Χίος")]
)
def test_a_short_name_is_not_taken_for_another_alphabet(encoding, town):
    with pytest.raises(Ambiguous, match="which alphabet"):
        read(f"Date;Region;Cases\n2024-11-01;{town};9\n2024-11-02;{town};9".encode(encoding))


def test_no_break_spaces_are_not_another_alphabet():
    data = "town\xa0\xa0\xa0\xa0;new\xa0cases\nLeeds;1\n".encode("cp1252")
    assert read(data).columns == ["town", "new cases"]


def test_known_words_tell_whether_all_text_has_a_header():
    def has_header(text):
        return read_table(text.encode(), Reading("f"), ["department"]).has_header

    assert has_header("Name,Department\nAnn,Yard\n")
    assert not has_header("Bob,Sales\nAnn,Yard\n")


def test_the_header_and_separator_can_be_corrected():
    assert len(read(CLEAN, header_row="none")) == 4
    assert read(CLEAN, header_row=2).columns == ROWS[0]
    assert read("a#b\n1#2\n", separator="#").columns == ["a", "b"]
    with pytest.raises(Ambiguous, match="'40' is not a choice"):
        read(CLEAN, header_row=40)


def test_names_are_made_distinct_and_found_in_any_case():
    table = read("New_Cases,,New_Cases\n1,2,3\n")
    assert table.columns == ["New_Cases", "Column 2", "New_Cases (column 3)"]
    assert table.named("new cases") == ["New_Cases"]


def test_row_numbers_from_r_do_not_shift_the_names():
    assert read('"day" "n"\n"1" 5 50\n"2" 6 60\n"3" 7 70\n')["n"].tolist() == ["50", "60", "70"]


def test_a_cell_may_hold_separators_and_lines():
    table = read('date,note,cases\n2024-03-01,"late,\nsee below",5\n2024-03-02,5" pipe,6\n')
    assert table["note"].tolist() == ["late,\nsee below", '5" pipe']


def test_a_row_with_too_many_cells_is_refused_or_set_aside():
    data = b"date,cases\n2024-03-01,900\n2024-03-02,1,200\n2024-03-03,950\n"
    with pytest.raises(InputError, match=r"f\.csv, row 3: it has 3 cells"):
        read(data)
    table = read_table(data, Reading("f"), strict=False)
    assert (table.overfull, table["cases"].tolist()) == ((3,), ["900", "950"])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b" \n,,\n", "empty"),
        (b"date,cases\n", "no rows"),
        (b"%PDF-1.7\n", "a PDF"),
        (b'[{"date": 1}]', "JSON"),
        (b"<!DOCTYPE html><p>Sign in", "web page"),
        (bytes(range(256)) * 4, "neither text nor a workbook"),
        (gzip.compress(CLEAN.encode())[:-12], "cut short"),
        (zipped({"a.csv": CLEAN})[:-30], "cut short"),
        (zipped({}), "zip file is empty"),
        (zipped({"[Content_Types].xml": "<a/>"}), "not a workbook"),
        (CLEAN.replace("NA", '"NA'), "row 3: a quotation mark"),
        (CLEAN.replace("Z", '"Z').replace("K", '"K'), "row 2: a quotation mark"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_what_is_not_a_table_gets_a_message_that_says_why(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_several_files_in_a_zip_are_asked_about():
    data = zipped({"a.csv": CLEAN, "b.csv": "x,y\n1,2\n"})
    with pytest.raises(Ambiguous) as raised:
        read(data)
    assert (raised.value.choice.option, list(raised.value.choice.choices)) == (
        "member",
        ["a.csv", "b.csv"],
    )
    assert read(data, member="B.CSV").columns == ["x", "y"]


def test_the_limits_on_bytes_and_rows(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(unpack.MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 50 MB"):
        unpack.read_bytes(tmp_path / "large.csv")
    with pytest.raises(InputError, match="limit of 5,000,000 rows"):
        read(b"1,2\n" * (grid.MAX_ROWS + 1000))
    with pytest.raises(InputError, match="limit of 16,384 columns"):
        read("1," * 20_000)


def test_the_limit_on_unpacked_size(monkeypatch, workbook):
    monkeypatch.setattr(unpack, "MAX_UNPACKED", unpack.MEGABYTE)
    long = b"1,2\n" * 300_000
    rows = [[f"{number}{'x' * 30_000}"] for number in range(40)]
    for data in (gzip.compress(long), zipped({"a.csv": long}), workbook(Data=rows)):
        with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
            read(data)


def test_a_workbook_with_a_cover_titles_and_notes(workbook):
    cover = [["Weekly report"], ["Published", date(2024, 4, 1)], ["Contact", "Health office"]]
    data = [
        [],
        ["Table 1: cases"],
        ["Date", "Cases", "Rate"],
        [date(2024, 3, 1), 5, 1.234],
        ["Testing changed here"],
        [datetime(2024, 3, 2, 8, 30), 6.0, 0.1 + 0.2],
    ]
    for packed in (bytes, lambda book: zipped({"report.xlsx": book})):
        table = read(packed(workbook(Title=cover, Figures=data, Empty=[])))
        assert table.reading.choices["sheet"].value == "Figures"
        assert table.cells.index.tolist() == [4, 6]
        assert table.cells.to_numpy().tolist() == [
            ["2024-03-01", "5", "1.2340"],
            ["2024-03-02 08:30:00", "6", "0.3"],
        ]


def test_several_sheets_of_data_are_asked_about(workbook):
    data = workbook(Leeds=[["n", "m"], [1, 2]], York=[["n", "m"], [3, 4]])
    with pytest.raises(Ambiguous, match="Leeds, York"):
        read(data)
    assert read(data, sheet="york")["n"].tolist() == ["3"]


def test_a_merged_label_belongs_to_each_of_its_rows(workbook):
    rows = [["town", "n"], ["Leeds", 1], [None, 2], ["York", 3]]
    data = workbook(lambda book: book["Data"].merge_cells("A2:A3"), Data=rows)
    assert read(data)["town"].tolist() == ["Leeds", "Leeds", "York"]


@pytest.mark.parametrize(
    ("encoding", "town"), [("cp1251", "Омск"), ("cp1253", "Αθήνα"), ("cp949", "서울")]
)
def test_a_few_letters_that_make_a_word_are_assumed(encoding, town):
    reading = Reading("f")
    text = "date,region,cases\n" + "".join(f"2024-11-{n},{town},{n}\n" for n in range(10, 24))
    assert set(read_table(text.encode(encoding), reading)["region"]) == {town}
    assert reading.choices["encoding"].assumed
