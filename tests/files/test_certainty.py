"""Which figures are the cases: read alone only if there is no doubt, or else asked."""

from itertools import accumulate

import pytest

from delivery_model.core.errors import InputError
from tests.files.case_tables import (
    ALL,
    DAYS,
    A,
    B,
    C,
    D,
    assumed,
    long,
    plus,
    question,
    read,
    table,
)


@pytest.mark.parametrize(
    "header",
    [
        "date,ARI,Total seen",
        "data,susirgimai,pacientai",
        "date,H3N2,n",
        "date,ILI,imported cases",
        "date,total_cases,new cases in care homes",
        "date,flu,rsv",
        "date,Flu B,Flu A cases",
        "date,n,% positive",
        "date,count,% positive",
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
    "text",
    [
        table("date,metric,value", DAYS, "COVID-19_cases_casesByDay", A),
        table("date,area,new_cases,tests_units", DAYS, "Test Valley", A, "tests"),
        table("date,cases,xyzzy", DAYS, A, B),
        table("Flu cases\ndate,Leeds", DAYS, A),
        table("date,count,rate per 1000", DAYS, A, [n / 8 for n in A]),
        table("date,town,count", DAYS, "Leeds", A),
        table("date,kunta,count", DAYS, "Espoo", A),
        table("date,status,count", DAYS, "final", A),
        table("date,count,deaths", DAYS, A, B),
        table("date,count", DAYS, A) + "\nSource: hospital laboratory",
        table("Datum,Positive Befunde", DAYS, A),
        table("date,temperature,count", DAYS, [n / 2 for n in B], A),
        table("date,Leeds cases,xyzzy", DAYS, A, B),
        table("date,Flu cases,Total patients", DAYS, A, ALL),
        table("date,count,xyzzy", DAYS, A, [n // 3 for n in A]),
        table("date,cases,flu A", DAYS, A, [n // 3 for n in A]),
        table("date,Flu A,Flu B,Total", DAYS, [1] * 16, [n - 1 for n in A], A),
        *(
            table(f"date,{heading}", DAYS, A)
            for heading in ("New patients", "Influenza A", "Počet případů", "확진자", "Κρούσματα")
        ),
    ],
    ids=lambda text: " ".join(text.splitlines()[:2]),
)
def test_cases_are_read_when_the_file_says_so_or_calls_them_only_a_count(text):
    assert (read(text).total, assumed(text)) == (sum(A), [])


@pytest.mark.parametrize("word", ["Leeds", "Mirtys", "Prescriptions"])
def test_an_unknown_word_could_be_a_place_or_any_measure(word):
    heading, cell = table(f"date,{word}", DAYS, A), table("date,xyz,value", DAYS, word, A)
    for text in (heading, cell):
        asked = question(text)
        assert (asked.option, word in asked.why) == ("unit", True)
        assert read(text, unit="cases").total == sum(A)
    assert read(heading, column=word).total == read(cell, region=word).total == sum(A)


@pytest.mark.parametrize("name", ["A(H3N2)", "AH1N12009", "H1N1pdm09 cases", "B/Victoria"])
def test_a_lone_subtype_is_asked_about(name):
    heading, cell = table(f"date,{name}", DAYS, A), table("date,virus,cases", DAYS, name, A)
    assert (question(heading).option, question(cell).option) == ("column", "unit")
    assert read(heading, column=name).total == read(cell, unit="cases").total == sum(A)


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
    ("heading", "people"),
    [
        ("2021 population estimate", 900),
        ("Population municipale", 900),
        ("Population over 65", None),
        ("Väkiluku", None),
    ],
)
def test_a_population_is_taken_only_if_it_is_plainly_everyone(heading, people):
    text = table(f"date,cases,{heading}", DAYS, A, 900)
    assert read(text).population == people
    assert read(text, population_column=heading).population == 900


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
        *(table(f"Flu cases\ndate,{town}", DAYS, A) for town in ("Morton", "Osterburg", "Dodge")),
        *(
            table(f"date,{heading}", DAYS, A)
            for heading in (
                *("Staff off sick", "Index cases", "positive samples"),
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
        table("date,Fever,All cases", DAYS, A, ALL),
        table("date,Flu-like,New patients", DAYS, A, ALL),
        table("date,Cough,Other,Total", DAYS, A, B, plus(A, B)),
    ],
    ids=lambda text: text.splitlines()[0],
)
def test_all_patients_are_not_taken_for_those_with_the_disease(text):
    assert question(text).option == "column"


def test_a_rate_for_a_million_may_be_abbreviated():
    assert read(table("date,Cases/1M pop", DAYS, A)).per == 1_000_000


def test_a_subtotal_is_not_taken_for_the_total():
    for outside in (ALL, D):
        groups = {"a": A, "b": B, "West total": plus(A, B), "c": outside}
        assert question(long("date,area,cases", **groups)).option == "region"
    assert question(long("date,area,cases", a=A, Total=B)).option == "region"
    whole = long("date,area,cases", a=A, b=B, **{"Borea total": ALL})
    assert (read(whole).total, assumed(whole)) == (sum(ALL), [])
    assert read(long("date,area,cases per 1000", a=A, Total=B)).total == sum(B)
