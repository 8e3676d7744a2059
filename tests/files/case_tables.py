"""Small made-up tables of cases, and what the reader makes of them."""

from datetime import date, timedelta

import pytest

from delivery_model.files.cases import read_cases
from delivery_model.files.reading import Ambiguous, Reading

A = [5, 9, 7, 12, 20, 11, 8, 25, 31, 28, 22, 17, 9, 6, 14, 10]
B = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3]
C = [2, 7, 1, 8, 2, 8, 1, 8, 2, 8, 4, 5, 9, 0, 4, 5]
D = [1, 4, 1, 4, 2, 1, 3, 5, 6, 2, 3, 7, 3, 0, 9, 5]
SUNDAY = date(2024, 10, 6)
DAYS = [SUNDAY + timedelta(day) for day in range(16)]
SUNDAYS = [SUNDAY + timedelta(7 * week) for week in range(16)]


def table(header, *columns):
    """A column that is not a list has the same value in every row."""
    size = min(len(column) for column in columns if isinstance(column, list))
    columns = [column if isinstance(column, list) else [column] * size for column in columns]
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=False))])


def long(header, **groups):
    return "\n".join([header, *(table("", DAYS, name, new)[1:] for name, new in groups.items())])


def plus(*columns):
    return [sum(row) for row in zip(*columns, strict=True)]


def later(days, by):
    return [day + timedelta(by) for day in days]


def read(text, **given):
    return read_cases(text.encode(), Reading("f.csv", given))


def question(text, **given):
    with pytest.raises(Ambiguous) as raised:
        read(text, **given)
    return raised.value.choice


def assumed(text, **given):
    reading = Reading("f.csv", given)
    read_cases(text.encode(), reading)
    return [option for option, choice in reading.choices.items() if choice.assumed]


ALL = plus(A, B, C, [40] * 16)
