"""Whatever it is given, the reader returns a table or a clear error."""

import gzip
from datetime import date, timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from delivery_model.core.errors import InputError
from delivery_model.files.cases import TEMPLATE, read_cases
from delivery_model.files.dates import read_dates
from delivery_model.files.numbers import read_numbers
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.table import read_table

seeded = settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))

NAMES = st.sampled_from(
    ["date", "cases", "region", "age", "year", "week", "population", "rate", "", "2024-03-01"]
)
CELLS = st.one_of(
    st.sampled_from(["", "NA", "Total", "Leeds", '"', "1,234", "1.5", "-3", "1e400", "45376", "²"]),
    st.sampled_from(["2024-03-01", "2024-03-02", "03/04/24", "2020-W53", "0000-00-00", "2024-13"]),
    st.integers(-5, 2030).map(str),
    st.text(max_size=5),
)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=3)), max_size=4)


def check(data, pick=0):
    """Read it, answering each question as a user might."""
    given = {}
    for _ in range(12):
        try:
            cases = read_cases(data, Reading("f", given))
        except Ambiguous as question:
            choices = list(question.choice.choices)
            given[question.choice.option] = choices[pick % len(choices)]
            continue
        except InputError as error:
            message = str(error)
        else:
            assert (cases.daily >= 0).all()
            return
        assert message.startswith("f")
        assert "\n" not in message
        return
    pytest.fail(f"The questions never end: {given}")


def damaged(data, edits):
    for at, cut, added in edits:
        place = int(at * len(data))
        data = data[:place] + added + data[place + cut :]
    return data


@seeded
@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"]), st.binary())
def test_any_bytes(start, rest):
    check(start + rest)


@settings(seeded, max_examples=250)
@given(st.data(), st.integers(1, 4), st.sampled_from(",;\t "), st.integers(0, 5))
def test_any_table(data, width, mark, pick):
    header = data.draw(st.lists(NAMES, min_size=width, max_size=width))
    rows = data.draw(st.lists(st.lists(CELLS, min_size=width, max_size=width), max_size=5))
    content = "\n".join(mark.join(row) for row in [header, *rows]).encode()
    check(content, pick)
    try:
        table = read_table(content, Reading("f", {"date_order": "dmy", "decimal": "point"}))
    except InputError:
        return
    for column in table.columns:
        assert len(read_dates(table, column, strict=False)) == len(table)
        assert len(read_numbers(table, column, strict=False)) == len(table)


@seeded
@given(st.sampled_from([bytes, gzip.compress]), EDITS, st.integers(0, 5))
def test_a_damaged_file(pack, edits, pick):
    check(damaged(pack(TEMPLATE.encode()), edits), pick)


def test_a_damaged_workbook(workbook):
    book = workbook(Data=[line.split(",") for line in TEMPLATE.splitlines()])
    for step in range(60):
        check(damaged(book, [(step / 60, 1, b"\x07")]))


@settings(seeded, max_examples=50)
@given(st.dictionaries(st.integers(0, 60), st.integers(-50, 500), min_size=1))
def test_spreading_neither_makes_nor_loses_cases(figures):
    figures[61] = 3000
    rows = [f"{date(2024, 1, 1) + timedelta(day)},{count}" for day, count in figures.items()]
    data = "\n".join(["date,new cases", *rows]).encode()
    for interval in ("daily", "week_ending"):
        cases = read_cases(data, Reading("f", {"interval": interval}))
        assert cases.total == sum(figures.values())
        assert cases.daily.sum() == pytest.approx(cases.total)
        assert cases.daily.min() >= 0
