"""Which days and weeks a file of cases covers: read alone only if there is no doubt."""

from datetime import date

import pytest

from delivery_model.core.errors import InputError
from tests.files.case_tables import (
    DAYS,
    SUNDAY,
    SUNDAYS,
    A,
    assumed,
    later,
    question,
    read,
    table,
)


@pytest.mark.parametrize(
    ("header", "columns", "first_day"),
    [
        ("Published,Week ending", [later(SUNDAYS, 4), SUNDAYS], date(2024, 9, 30)),
        ("Published,Week ending", [later(SUNDAYS, 6), SUNDAYS], date(2024, 9, 30)),
        ("Sampled,Reported", [DAYS, later(DAYS, 2)], SUNDAY),
        ("SDATE,EDATE", [SUNDAYS, later(SUNDAYS, 6)], SUNDAY),
        ("Year,Week,From", [2024, list(range(41, 50)), SUNDAYS], SUNDAY),
        ("Opublikowano,Tydzień do", [later(SUNDAYS, 4), SUNDAYS], None),
        ("Issued,Year,Week", [later(SUNDAYS, 459), 2026, list(range(1, 9))], None),
        ("Date,Sampled", [later(DAYS, 2), DAYS], None),
        ("Released,Jahr,KW", [later(SUNDAYS, 11), 2024, list(range(40, 50))], None),
    ],
)
def test_of_several_dates_one_is_taken_only_if_it_speaks_for_all(header, columns, first_day):
    text = table(f"{header},cases", *columns, A)
    if first_day:
        assert read(text).daily.index[0].date() == first_day
    else:
        assert question(text).option == "date_column"


@pytest.mark.parametrize(
    ("header", "weeks", "first", "last"),
    [
        ("mmwr_week", "202553 202601", "2025-12-28", "2026-01-04"),
        ("MMWR weeks\nyear,week", "2026,1 2026,2", "2026-01-04", "2026-01-11"),
        ("year,week", "2025,52 2025,53 2026,1", "2025-12-21", "2026-01-04"),
        ("year,week", "2026,52 2026,53 2027,1", "2026-12-21", "2027-01-04"),
        ("Week (ISO),Report year", "1,2026 2,2026", "2025-12-29", "2026-01-05"),
        ("Jaar,Week", "2026,1 2026,2", "2025-12-29", "2026-01-05"),
        ("HHS region,year,week", "1,2026,1 1,2026,2", "2026-01-04", "2026-01-11"),
        ("week", "2026-W01 2026-W02", "2025-12-29", "2026-01-05"),
        ("Saison,KW", "2023/24,52 2023/24,1", "2023-12-25", "2024-01-01"),
        ("Season,MMWR week", "2023-2024,2 2023-2024,1 2023-2024,52", "2023-12-24", "2024-01-07"),
        ("Season,Year,ISO week", "2023-24,2023,52 2023-24,2024,1", "2023-12-25", "2024-01-01"),
        ("Season,ISO week", "2011-12,W52 ,W01", "2011-12-26", "2012-01-02"),
    ],
)
def test_numbered_weeks(header, weeks, first, last):
    text = table(f"{header},new cases", weeks.split(), A)
    cases = read(text)
    assert (str(cases.first_date), str(cases.last_date), assumed(text)) == (first, last, [])
    assert cases.daily.index[0].date() == cases.first_date


def test_iso_weeks_are_assumed_only_if_a_day_is_at_stake_and_nothing_is_american():
    text = table("year,week,new cases", 2024, [1, 2], A)
    assert (assumed(text), read(text).first_date.weekday()) == (["weeks"], 0)
    for text in (table("year,week,cases", 2026, [1, 2], A), "epiweek,cases\n202401,5"):
        assert question(text).option == "weeks"
        assert read(text, weeks="mmwr").first_date.weekday() == 6
        assert read(text, weeks="iso").first_date.weekday() == 0


def test_weeks_whose_year_is_unclear():
    for weeks in ([51, 52, 1, 2], [2, 1, 52, 51]):
        text = table("week,new cases", weeks, A)
        assert question(text).option == "year"
        cases = read(text, year=2023)
        assert (cases.first_date, cases.last_date) == (date(2023, 12, 18), date(2024, 1, 8))
    with pytest.raises(InputError, match="the year stays the same"):
        read(table("year,week,cases", 2023, [50, 51, 52, 1, 2], A))
    with pytest.raises(InputError, match=r"row 3, .* '2023-24 \+ \?' is not a date"):
        read(table("season,week,cases", "2023-24", [50, "", 52], A))
    summer = table("season,week,new cases", "2023-24", [30, 31], A)
    assert question(summer).option == "season_start"
    assert read(summer, season_start=27).first_date == date(2023, 7, 24)
    assert read(summer, season_start=40).first_date == date(2024, 7, 22)


@pytest.mark.parametrize("year", ["2024", "2023-24"])
def test_a_year_and_a_week_under_unknown_headings_can_be_chosen(year):
    text = table("Hét,Év,cases", [3, 4], year, A)
    assert question(text).option == "date_column"
    assert read(text, date_column="Hét\nÉv").first_date == date(2024, 1, 15)


@pytest.mark.parametrize(
    "stamps",
    [
        ["2024-10-25T22:00:00Z", "2024-10-26T22:00:00Z", "2024-10-27T23:00:00Z"],
        ["2024-10-25 23:00", "2024-10-26 23:00", "2024-10-28 00:00"],
        [1_729_881_000_000 + 86_400_000 * day for day in range(3)],  # 18:30, as from India
    ],
)
def test_an_evening_that_may_be_midnight_elsewhere(stamps):
    text = table("date,new cases", stamps, A)
    assert question(text).option == "midnight"
    cases = read(text, midnight="next_day")
    assert (cases.first_date, cases.daily.tolist()) == (date(2024, 10, 26), A[:3])


def test_other_times_of_day_raise_no_question():
    for clock in ("T18:00:00", "T05:00:00Z", "T12:00:00Z", " 23:59:59", "T23:00+01:00"):
        assert read(table("date,cases", [f"{day}{clock}" for day in DAYS], A)).first_date == SUNDAY


def test_an_afternoon_in_utc_is_asias_midnight_unless_the_heading_says_otherwise():
    stamps = [f"{day}T16:00:00Z" for day in DAYS]
    assert question(table("date,cases", stamps, A)).option == "midnight"
    for heading in ("Updated", "As of", "Datum"):
        assert read(table(f"{heading},cases", stamps, A)).first_date == SUNDAY


@pytest.mark.parametrize("heading", ["Publication date", "Veröffentlicht am", "Data publikacji"])
def test_a_lone_date_of_publication_will_do_for_days_but_not_for_weeks(heading):
    assert read(table(f"{heading},cases", DAYS, A)).first_date == SUNDAY
    weekly = table(f"{heading},cases", SUNDAYS, A)
    assert "says when each week was published" in question(weekly).why
    assert read(weekly, date_column=heading).first_date == SUNDAY


def test_week_numbers_may_have_full_width_digits():
    weeks = [chr(0xFF10 + week) for week in (2, 3)]
    assert read(table("year,week,cases", 2024, weeks, A)).first_date == date(2024, 1, 8)


def test_dates_that_follow_their_week_numbers_may_be_those_of_publication():
    weeks = list(range(41, 49))
    text = table("Issued,Week,cases", later(SUNDAYS, 12), weeks, A)
    assert question(text).option == "date_column"
    assert read(text, date_column="Week", year=2024).first_date == date(2024, 10, 7)
    for numbers in (weeks, [week - 1 for week in weeks], list(range(1, 9))):
        assert read(table("Sunday,Week,cases", SUNDAYS, numbers, A)).first_date == SUNDAY
