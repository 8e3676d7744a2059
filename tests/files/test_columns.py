import math
from datetime import date, datetime

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model.core.errors import InputError
from delivery_model.files.dates import read_dates
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.table import Table, read_table


def column(*cells, private=False, **given):
    frame = pd.DataFrame({"x": cells}, index=range(2, len(cells) + 2), dtype=object)
    return Table(frame, True, Reading("f.csv", given, private))


@pytest.mark.parametrize(
    "text",
    [
        *("2024-03-25", "2024/3/25", "2024.03.25", "20240325", "25/03/2024", "3/25/2024"),
        *("25.3.2024", "25-03-24", "3/25/24", "25 March 2024", "25-Mar-24", "25MAR2024"),
        *("Monday, March 25th, 2024", "25. März 2024", "25 de marzo de 2024", "2024年3月25日"),
        *("2024-W13", "2024W13", "2024-W13-1", "Week 13 2024", "KW 13/2024", "w/c 25/03/2024"),
        *("45376", "45376.0", "2024-03-25T00:00:00.000Z", "3/25/2024 12:00:00 AM", "1711324800"),
    ],
)
def test_spellings_of_a_date(text):
    assert read_dates(column(text), "x").tolist() == [datetime(2024, 3, 25)]


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("2024-03-25 14:05", "14:05"),
        ("25/03/2024 2:05:09 pm", "14:05:09"),
        ("2024-03-25T14:05:09.25+05:30", "14:05:09.25"),
        ("25 Mar 2024 14:05:09 -0400", "14:05:09"),
        ("2024-03-25 14:05 CET", "14:05"),
        ("20240325T140509Z", "14:05:09"),
        ("45376.58691", "14:05:09"),
    ],
)
def test_times_and_zones(text, clock):
    assert read_dates(column(text), "x").item() == pd.Timestamp(f"2024-03-25 {clock}")


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.dates(date(1970, 1, 1), date(2068, 1, 1)))
def test_dates_and_weeks_agree_with_the_standard_library(day):
    spelt = [f"{day:{style}}" for style in ("%F", "%d %b %y", "%B %d, %Y", "%G-W%V-%u", "%d/%m/%Y")]
    assert set(read_dates(column(*spelt, date_order="dmy"), "x").dt.date) == {day}


def test_a_long_column_is_read_as_one_whatever_its_slices_hold(monkeypatch):
    monkeypatch.setattr("delivery_model.files.dates._SLICE", 2)
    cells = "01/02/2024", "02/02/2024", "", "3/2/2024", "", "", "29/02/2024"
    days = read_dates(column(*cells), "x").dt.strftime("%m-%d").fillna("")
    assert days.tolist() == ["02-01", "02-02", "", "02-03", "", "", "02-29"]


@pytest.mark.parametrize("text", ["2024-03-00", "2023-02-29", "2024-04-31", "2199-12-32"])
def test_a_day_that_its_month_lacks_is_no_date(text):
    assert read_dates(column(text), "x", strict=False).isna().all()


def test_the_order_of_day_and_month_is_asked_unless_a_date_shows_it():
    with pytest.raises(Ambiguous, match="'03/04/2024'") as raised:
        read_dates(column("03/04/2024", "04/04/2024"), "x")
    assert raised.value.choice.option == "date_order"
    assert read_dates(column("03/04/2024", date_order="mdy"), "x").item().month == 3
    assert read_dates(column("03/04/2024", "13/04/2024"), "x").iloc[0].month == 4


@pytest.mark.parametrize("bad", ["2023-02-29", "2021-W53", "25 March", "2024-03-25 25:00", "soon"])
def test_what_is_not_a_date_is_named(bad):
    with pytest.raises(InputError, match=f"f.csv, row 4, column 'x': '{bad}' is not a date"):
        read_dates(column("2020-W53", "", bad), "x")


def test_a_mix_of_orders_is_refused():
    with pytest.raises(InputError, match="row 4"):
        read_dates(column("13/04/2024", "14/04/2024", "04/15/2024"), "x")


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234.5", "12"], [1234.5, 12]),
        (["1.234,5", "1.000"], [1234.5, 1000]),
        (["0,125", "1,250"], [0.125, 1.25]),
        (["1,234,567", "1,234"], [1234567, 1234]),
        (["1\u202f234", "1'234", "12,34,567"], [1234, 1234, 1234567]),
        (["−5", "(5)", "5-", "+5", "5e2", "'5", '="5"'], [-5, -5, -5, 5, 500, 5, 5]),
    ],
)
def test_spellings_of_a_number(cells, values):
    assert read_numbers(column(*cells), "x").tolist() == values


def test_a_missing_value_is_not_a_number():
    assert all(map(math.isnan, read_numbers(column("", "NA", "-", "n/a"), "x")))


def test_a_mark_before_three_digits_is_settled_by_evidence_or_asked():
    with pytest.raises(Ambiguous, match="decimal mark or a thousands mark"):
        read_numbers(column("1.234", "2.345"), "x", whole=True)
    assert read_numbers(column("1.234", decimal="comma"), "x").item() == 1234
    assert read_numbers(column("950", "1.234"), "x", whole=True).tolist() == [950, 1234]
    assert read_numbers(read_table(b"x;y\n1.234;0,5\n", Reading("f")), "x").item() == 1234


@pytest.mark.parametrize("bad", ["<5", "12 cases", "inf", "1e999", "1,2,3", "5%", "1_000"])
def test_what_is_not_a_number_is_named(bad):
    with pytest.raises(InputError, match="row 3, column 'x'"):
        read_numbers(column("1", bad), "x")


def test_messages_about_a_private_file_quote_no_cell():
    for read, cell in ((read_numbers, "Ann"), (read_dates, "Ann"), (read_dates, "03/04/2024")):
        with pytest.raises(InputError) as raised:
            read(column(cell, private=True), "x")
        assert cell not in str(raised.value)
