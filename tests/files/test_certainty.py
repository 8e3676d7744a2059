"""A file of cases is read alone only if it leaves no doubt. Otherwise one answer settles it."""

from datetime import date, timedelta
from itertools import accumulate

import pytest

from delivery_model.analysis.curves import community_curve
from delivery_model.core.errors import InputError
from delivery_model.files.cases import Scaling, choose_period, read_cases, to_series, with_series
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.outbreak import EARLIER_DAYS, MAX_DAYS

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


@pytest.mark.parametrize(
    "header",
    [
        "date,ARI,Total seen",
        "data,zachorowania,pacjenci",
        "date,H3N2,n",
        "date,ILI,imported cases",
        "date,total_cases,new cases in care homes",
        "date,flu,rsv",
        "date,Flu B,Flu A cases",
        "date,n,% positive",
        "date,count,% positive",
        "date,count,visits",
        "date,H3N2,H1N1 cases",
        "date,female,cases male",
        "date,n,incidence per 1000",
    ],
)
def test_a_column_is_not_preferred_to_one_that_could_be_the_cases(header):
    text, (_, first, second) = table(header, DAYS, A, B), header.split(",")
    asked = question(text)
    assert (asked.option, list(asked.choices)[:2]) == ("column", [first, second])
    assert read(text, column=first).total == sum(A)


@pytest.mark.parametrize(
    "text",
    [
        table("data,zgony", DAYS, A),
        table("dato,Andel positive", DAYS, A),
        table("date,Hospitalised cases", DAYS, A),
        table("Datum,Verdachtsfälle", DAYS, A),
        table("date,zgony na 100000", DAYS, A),
        table("date,positive", DAYS, [f"{n}%" for n in A]),
        table("date,positive\n(day),(%)", DAYS, A),
        table("date,mittari,value", DAYS, "kuolemat", A),
        table("date,indicator,value", DAYS, "consultationrate", A),
        table("date,case type,cases", DAYS, "Deaths", A),
        table("date,cases,statistic", DAYS, A, "crude rate"),
        table("date,indicator group,value", DAYS, "kuolemat", A),
        table("date,cause of death,count", DAYS, "flu", A),
        table("Deaths by day\ndate,count", DAYS, A),
        long("date,measure,value", **{"ARI visits": A, "Total visits": plus(A, B)}),
    ],
    ids=lambda text: text.splitlines()[0],
)
def test_figures_that_may_not_be_cases_are_asked_about_and_can_be_a_shape(text):
    assert question(text).option == "unit"
    assert read(text, unit="shape").total_cases(1000) is None


@pytest.mark.parametrize(
    ("text", "doubts"),
    [
        (table("date,metric,value", DAYS, "COVID-19_cases_casesByDay", A), []),
        (table("date,area,new_cases,tests_units", DAYS, "Test Valley", A, "tests"), []),
        (table("date,cases,xyzzy", DAYS, A, B), []),
        (table("Flu cases\ndate,Leeds", DAYS, A), []),
        (table("date,count,rate per 1000", DAYS, A, [n / 8 for n in A]), ["unit"]),
        (table("date,Leeds cases", DAYS, A), ["unit"]),
        (table("date,town,count", DAYS, "Leeds", A), ["unit"]),
        (table("date,Leeds", DAYS, A), ["unit"]),
        (table("date,kunta,count", DAYS, "Espoo", A), ["unit"]),
        (table("date,count,deaths", DAYS, A, B), ["column", "unit"]),
        (table("date,temperature,count", DAYS, [n / 2 for n in B], A), ["column", "unit"]),
        (table("date,Leeds cases,xyzzy", DAYS, A, B), ["column", "unit"]),
    ],
)
def test_cases_are_read_when_the_file_says_so_and_assumed_when_it_says_nothing(text, doubts):
    assert (read(text).total, assumed(text)) == (sum(A), doubts)


def test_choosing_a_group_does_not_make_it_cases_unless_it_is_called_a_region():
    text = long("date,mittari,value", ilirate=A, arirate=B)
    assert question(text, region="ilirate").option == "unit"
    assert read(text, region="ilirate", region_column="mittari").total == sum(A)


def test_choosing_a_column_does_not_make_percentages_cases():
    text = table("date,% positive,specimens", DAYS, B, A)
    assert question(text, column="% positive").option == "unit"


def test_counts_under_a_name_like_a_regions_are_not_regions():
    text = table("date,Kent,Cumberland,County Down", DAYS, A, B, C)
    assert read(text, column="Kent").total == sum(A)
    assert read(text, region="Cumberland").total == sum(B)


def test_a_region_is_one_however_it_was_typed():
    assert read(table("date,town,cases", DAYS, ["Köln", "KO\u0308LN", "Köln."], A)).total == 21


def test_columns_and_groups_can_be_added_unless_one_holds_another():
    wide = table("date,A,B,C,Flu", DAYS, A, B, C, plus(A, B))
    assert read(wide, column="A\nB").daily.tolist() == plus(A, B)
    assert read(wide, column="A + C").daily.tolist() == plus(A, C)
    assert read(long("date,virus,cases", A=A, B=B, C=C), region="a\nb").daily.tolist() == plus(A, B)
    with pytest.raises(InputError, match="'Flu' is already a total of others among A, B,"):
        read(wide, column="A\nB\nC\nFlu")
    with pytest.raises(InputError, match="different units"):
        read(table("date,cases,cases per 1000", DAYS, A, B), column="cases\ncases per 1000")


def test_totals_are_found_among_their_parts_at_any_level():
    states = {"a": A, "b": B, "c": C, "d": D, "North": plus(A, B), "South": plus(C, D)}
    nation = long("date,area,cases", Borea=plus(A, B, C, D), **states)
    assert (read(nation).name, read(nation).total) == ("Borea", sum(A + B + C + D))
    for text in (nation, long("date,area,cases", **states)):
        with pytest.raises(InputError, match="more than once"):
            read(text, region="add up")


def test_a_total_is_found_among_very_many_parts():
    parts = {f"p{n}": [n % 7, n % 5] for n in range(450)}
    assert read(long("date,area,new cases", Borea=plus(*parts.values()), **parts)).name == "Borea"


@pytest.mark.parametrize("at", [0, 16])
def test_a_row_that_sums_the_others_is_set_aside_whatever_its_name(at):
    days, new = [*DAYS[:at], "Yhteensä", *DAYS[at:]], [*A[:at], sum(A), *A[at:]]
    assert read(table("date,cases", days, new)).daily.tolist() == A
    with pytest.raises(InputError, match="'Yhteensä' is not a date"):
        read(table("date,cases", days, [n + 1 for n in new]))


def test_zeros_among_running_totals():
    totals = [0 if day in (4, 15) else total for day, total in enumerate(accumulate(A))]
    text = table("date,cases", DAYS, totals)
    assert question(text).option == "counts"
    for cases in (read(text, counts="cumulative"), read(text.replace("cases", "cumulative cases"))):
        assert cases.daily.tolist() == [*A[:4], 15.5, 15.5, *A[6:15]]


@pytest.mark.parametrize(
    ("heading", "numbers"),
    [("Case no", [7 * n * n for n in range(12)]), ("Ikä", A), ("Who", list("abcdefghijkl"))],
)
def test_a_row_a_case(heading, numbers):
    onsets = [DAYS[0]] * 6 + [DAYS[1]] * 2 + [DAYS[3]] * 4
    text = table(f"{heading},Onset,Outcome", numbers, onsets, ["well", "ill"] * 6)
    assert "each row is one case" in question(text).why
    assert read(text, column="one case a row").daily.tolist() == [6, 2, 0, 4]
    assert read(text, column="one case a row", **{"where:Outcome": "ill"}).total == 6


def test_serial_numbers_are_not_counts_though_every_row_is_told_apart():
    text = table("Case number,Onset,Age band", list(range(12)), sorted(DAYS[:4] * 3), [*"abc"] * 4)
    assert question(text).option == "column"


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


def test_iso_weeks_are_assumed_unless_american_ones_are_likely_and_six_days_apart():
    for text in (table("year,week,new cases", 2026, [1, 2], A), "epiweek,cases\n202401,5"):
        assert (assumed(text), read(text).first_date.weekday()) == (["weeks"], 0)
    for text in (table("fips,year,week,cases", "NY", 2026, [1, 2], A), "epiweek,cases\n202601,5"):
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
    for clock in ("T18:00:00", "T05:00:00Z", "T12:00:00Z", " 23:59:59"):
        assert read(table("date,cases", [f"{day}{clock}" for day in DAYS], A)).first_date == SUNDAY


@pytest.mark.parametrize(
    ("heading", "people"),
    [("2021 population estimate", 900), ("Population over 65", None), ("Väkiluku", None)],
)
def test_a_population_is_taken_only_if_it_is_plainly_everyone(heading, people):
    text = table(f"date,cases,{heading}", DAYS, A, 900)
    assert read(text).population == people
    assert read(text, population_column=heading).population == 900


def test_a_shape_takes_its_height_from_the_worst_week_of_the_period():
    cases = read(table("week ending,% positive", SUNDAYS, [40, 5, 20, 10]), height="2%")
    period = choose_period(cases, "2024-10-07", None)
    with pytest.raises(InputError, match="needs a height"):
        to_series(cases, period, Scaling(population=1000))
    series = to_series(cases, period, Scaling(height=0.028))
    assert series.daily_incidence == (0.001,) * 7 + (0.004,) * 7 + (0.002,) * 7
    assert series.earlier_incidence == (0.008,) * 7
    scenario = from_link(to_link(with_series(Scenario(), series)), Scenario)
    [basis] = community_curve(scenario).basis
    assert basis == "a shape only, assuming 2.8% infected in the worst week"


def test_the_longest_curve_with_all_its_earlier_days_fits_in_a_link():
    days = [SUNDAY + timedelta(day) for day in range(500)]
    cases = read(table("date,new cases", days, [1 + 7**day % 99_991 for day in range(500)]))
    period = (days[100], days[99 + MAX_DAYS])
    series = to_series(cases, period, Scaling(population=987_654_321))
    assert series.earlier_incidence == pytest.approx(
        (cases.daily.iloc[100 - EARLIER_DAYS : 100] / 987_654_321).tolist(), rel=1e-3
    )
    scenario = with_series(Scenario(), series)
    assert from_link(to_link(scenario), Scenario) == scenario


ALL = plus(A, B, C, [40] * 16)


@pytest.mark.parametrize(
    "text",
    [
        table("date,indicator,cases", DAYS, "Admissions for winter viruses", A),
        table("date,what,cases", DAYS, "Flu-related deaths", A),
        table("date,outcome,cases", DAYS, "Deceased", A),
        table("data,tipo,casi", DAYS, "Ricoverati con sintomi", A),
        table("date,metric,cases", DAYS, "Walk-in visits", A),
        table("datum,jednotka,cases", DAYS, "na 100 tisíc obyvatel", A),
        table("Flu deaths in Borea\ndate,cases", DAYS, A),
        table("Cases taken to hospital\ndate,cases", DAYS, A),
        table("date,Schools with cases", DAYS, A),
        table("date,Providers with new cases", DAYS, A),
        table("Datum,Tote", DAYS, A),
        table("date,Cases in intensive care", DAYS, A),
        table("date,Flu cases per 1000 GP consultations", DAYS, A),
        table("date,Infections in millions", DAYS, A),
        table("date,Cases (000s)", DAYS, A),
    ],
    ids=lambda text: " ".join(text.splitlines()[:2]),
)
def test_the_word_cases_does_not_outweigh_what_speaks_against_it(text):
    assert question(text).option == "unit"
    assert read(text, unit="cases").total == sum(A)


@pytest.mark.parametrize(
    "text",
    [
        table("Cases and deaths\ndate,cases", DAYS, A),
        table("Deaths report\ndate,cases,deaths", DAYS, A, B),
        table("Flu cases\ndate,patients", DAYS, A),
        table("City Hospital staff\ndate,cases", DAYS, A),
        table("Cases by test date in Test Valley\ndate,count", DAYS, A),
        table("date,source,cases", DAYS, "City Hospital", A),
        table("date,indicator,cases", DAYS, "Norovirus", A),
        table("date,count,change (%)", DAYS, A, [n / 4 for n in B]),
        table("date,count,staff", DAYS, A, 4),
        table("date,cases,Flu A,Flu B", DAYS, A, [n // 2 for n in A], [n - n // 2 for n in A]),
        table("date,cases,flu rate", DAYS, A, [n / 8 for n in A]),
        *(
            table(f"date,{heading}", DAYS, A)
            for heading in (
                *(
                    "Morton",
                    "Osterburg",
                    "Dodge",
                    "Ill children",
                    "Index cases",
                    "positive samples",
                ),
                *("Suspected cases", "Cases at all sites", "Cases per thousand", "Cases/1000"),
            )
        ),
    ],
    ids=lambda text: " ".join(text.splitlines()[:2]),
)
def test_words_that_only_look_like_another_measure_raise_no_question(text):
    assert read(text).total == sum(A)


@pytest.mark.parametrize(
    "text",
    [
        table("date,Flu-like symptoms,Cases", DAYS, A, ALL),
        table("date,Xyzzy,Total cases", DAYS, A, ALL),
        table("date,Xyzzy,Number", DAYS, A, ALL),
        table("date,Cough,Other,Total", DAYS, A, B, plus(A, B)),
    ],
    ids=lambda text: text.splitlines()[0],
)
def test_all_patients_are_not_taken_for_those_with_the_disease(text):
    assert question(text).option == "column"


def test_a_rate_for_a_million_may_be_abbreviated():
    assert read(table("date,Cases/1M pop", DAYS, A)).per == 1_000_000


def test_week_numbers_may_have_full_width_digits():
    weeks = [chr(0xFF10 + week) for week in (2, 3)]
    assert read(table("year,week,cases", 2024, weeks, A)).first_date == date(2024, 1, 8)


def test_a_subtotal_is_not_taken_for_the_total():
    for outside in (ALL, D):
        groups = {"a": A, "b": B, "West total": plus(A, B), "c": outside}
        assert question(long("date,area,cases", **groups)).option == "region"
    assert question(long("date,area,cases", a=A, Total=B)).option == "region"
    whole = long("date,area,cases", a=A, b=B, **{"Borea total": ALL})
    assert (read(whole).total, assumed(whole)) == (sum(ALL), [])
    assert read(long("date,area,cases per 1000", a=A, Total=B)).total == sum(B)


def test_dates_that_follow_their_week_numbers_may_be_those_of_publication():
    weeks = list(range(41, 49))
    text = table("Issued,Week,cases", later(SUNDAYS, 12), weeks, A)
    assert question(text).option == "date_column"
    assert read(text, date_column="Week", year=2024).first_date == date(2024, 10, 7)
    for numbers in (weeks, [week - 1 for week in weeks], list(range(1, 9))):
        assert read(table("Sunday,Week,cases", SUNDAYS, numbers, A)).first_date == SUNDAY
