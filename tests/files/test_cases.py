from datetime import date, timedelta
from itertools import accumulate

import pytest

from delivery_model.analysis.curves import community_curve
from delivery_model.core.errors import InputError
from delivery_model.files.cases import (
    TEMPLATE,
    Scaling,
    choose_period,
    read_cases,
    to_series,
    with_series,
)
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.scenario import Scenario

MONDAY = date(2024, 3, 4)
NEW = [5, 9, 7, 12, 20, 11, 8, 25, 31, 28, 22, 17, 9, 6, 14, 10]
RUNNING = list(accumulate(NEW))
DAYS = [MONDAY + timedelta(day) for day in range(len(NEW))]


def csv(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=False))])


def read(text, **given):
    return read_cases(text.encode(), Reading("f.csv", given))


def question(text, **given):
    with pytest.raises(Ambiguous) as raised:
        read(text, **given)
    return raised.value.choice.option


def notes(text, **given):
    reading = Reading("f.csv", given)
    read_cases(text.encode(), reading)
    return " ".join(reading.notes)


def by_group(header, groups):
    """A long table from {labels: multiple of NEW}."""
    rows = [
        f"{day},{labels},{times * new}"
        for labels, times in groups.items()
        for day, new in zip(DAYS, NEW, strict=True)
    ]
    return "\n".join([header, *rows])


LAYOUTS = {
    "plain": csv("date,cases", DAYS, NEW),
    "no header": csv("", DAYS, NEW),
    "newest first": csv("DATE,CASES", DAYS[::-1], NEW[::-1]),
    "running totals under a plain name": csv("date,cases", DAYS, RUNNING),
    "running totals by name": csv("date,total_cases,new_deaths", DAYS, RUNNING, NEW[::-1]),
    "both": csv("date,cumCasesByDate,newCasesByDate", DAYS, [n + 9 for n in RUNNING], NEW),
    "rates beside counts": csv(
        "date,new_cases_per_million,new_cases_smoothed,new_cases", DAYS, RUNNING, RUNNING, NEW
    ),
    "positives and tests": csv("jour,pop,T,P,Ti", DAYS, [900] * 16, RUNNING, NEW, RUNNING),
    "serials": csv("Day,Count", range(45355, 45371), NEW),
    "compact dates": csv("date,positive", [f"{day:%Y%m%d}" for day in DAYS], NEW),
    "day, month and year": csv("day,month,year,cases", range(4, 20), [3] * 16, [2024] * 16, NEW),
    "a date of issue too": csv("issued,date,cases", ["2024-04-01"] * 16, DAYS, NEW),
    "row numbers": csv(",date,flu", range(16), DAYS, NEW),
    "remarks": csv("date,cases,remark", DAYS, NEW, ["late", "", "holiday", *[""] * 13]),
    "subtotals": csv(
        "date,cases", [*DAYS[:7], "Total week 1", *DAYS[7:]], [*NEW[:7], 72, *NEW[7:]]
    ),
    "a column a date": csv("", ["Area", "Leeds"], *zip(DAYS, NEW, strict=True), ["Total", 234]),
    "a column a serial": csv("", ["Area", "Leeds"], *enumerate(NEW, 45355)),
    "a row a measure": csv("", ["", "Deaths", "Cases"], *zip(DAYS, [1] * 16, NEW, strict=True)),
    "a column a region": csv("date,Leeds,York,Total", DAYS, [1] * 16, [n - 1 for n in NEW], NEW),
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same_days(text):
    cases = read(text)
    assert (cases.first_date, cases.last_date) == (DAYS[0], DAYS[-1])
    assert cases.total_cases() == sum(NEW)
    assert cases.daily.tolist() == NEW


def test_running_totals_with_a_column_a_date_and_provinces():
    dates = [f"{day.month}/{day.day}/{day:%y}" for day in DAYS]
    text = csv(
        "",
        ["Province/State", "", "North", "South"],
        ["Country/Region", "Aland", "Borea", "Borea"],
        ["Lat", 1.5, 2.5, 3.5],
        *zip(dates, RUNNING, RUNNING, RUNNING, strict=True),
    )
    assert read(text, region="aland").daily.tolist() == NEW
    assert question(text, region="Borea") == "where:Province/State"
    assert read(text, region="Borea", **{"where:province state": "add up"}).total == 2 * sum(NEW)


def test_several_regions_are_asked_about_and_found_by_name_or_code():
    groups = {"United_Kingdom,UK": 1, "Namibia,NA": 2, "Ship,N/A": 4}
    text = by_group("date,country,geoId,cases", groups)
    assert question(text) == question(text, region="Atlantis") == "region"
    assert read(text, region="united kingdom").total == sum(NEW)
    assert read(text, region="NA").total == 2 * sum(NEW)
    assert read(text, region="add up").total == 7 * sum(NEW)


def test_a_region_named_only_on_its_first_row():
    towns = ["Leeds", *[""] * 15, "York", *[""] * 15]
    assert read(csv("town,date,cases", towns, DAYS * 2, NEW * 2), region="York").total == sum(NEW)


def test_totals_mixed_with_their_parts_are_counted_once():
    groups = {
        f"{region},{age}": people * share
        for region, people in (("North", 1), ("Borea", 3), ("South", 2))
        for age, share in (("00-14", 1), ("15+", 4), ("00+", 5))
    }
    text = by_group("date,region,age,cases", groups)
    assert read(text).total == 15 * sum(NEW)
    assert "Region: Borea (the others add up to it)" in notes(text)
    assert read(text, region="South").total == 10 * sum(NEW)
    assert read(text, region="South", **{"where:age": "15+"}).total == 8 * sum(NEW)


def test_a_total_with_a_numeric_code_is_found():
    text = by_group("jour,dep,cl_age90,cas", {"01,9": 1, "01,19": 2, "01,0": 3})
    assert read(text).total == 3 * sum(NEW)


def test_real_ambiguity_is_asked_about():
    assert question(csv("date,flu cases,covid cases", DAYS, NEW, NEW)) == "column"
    assert question(csv("date,deaths", DAYS, NEW)) == "unit"
    assert question(csv("date,cases", DAYS, range(10, 26))) == "counts"
    assert question(csv("date,weekly cases", DAYS, NEW)) == "counts"
    assert question(csv("date,average cases", DAYS[::7], NEW)) == "counts"
    assert question(csv("date,rate", DAYS, NEW)) == "unit"
    assert question(csv("date,cases", ["03/04/2024", "04/04/2024"], NEW)) == "date_order"
    assert (
        question(csv("date,cases", ["2024-01-31", "2024-02-29", "2024-03-31"], NEW)) == "interval"
    )
    assert question(by_group("date,age,cases", {"young": 1, "old": 2})) == "where:age"
    onset = [DAYS[0], DAYS[0], DAYS[1]]
    assert question(csv("onset,reported,cases", onset, [*DAYS[3:5], DAYS[4]], NEW)) == "date_column"


def test_rows_of_one_date_are_asked_about_unless_they_are_copies():
    text = csv("date,cases", [DAYS[0], DAYS[0], DAYS[1]], [4, 5, 1])
    assert question(text) == "repeats"
    assert (read(text, repeats="add").total, read(text, repeats="last").total) == (10, 6)
    assert read(text.replace(",4", ",5")).total == 6


@pytest.mark.parametrize(
    ("header", "weeks", "first_day"),
    [
        ("week", ["2020-W52", "2020-W53", "2021-W01"], date(2020, 12, 21)),
        ("year_week", ["2020-52", "2020-53", "2021-01"], date(2020, 12, 21)),
        ("year,week", ["2020,52", "2020,53", "2021,1"], date(2020, 12, 21)),
        ("week ending", ["2020-12-21", "2020-12-28", "2021-01-04"], date(2020, 12, 15)),
        ("week commencing", ["2020-12-20", "2020-12-27", "2021-01-03"], date(2020, 12, 20)),
        (
            "week end,week start",
            ["2020-12-26,2020-12-20", "2021-01-02,2020-12-27", "2021-01-09,2021-01-03"],
            date(2020, 12, 20),
        ),
    ],
)
def test_a_week_is_shared_among_its_days(header, weeks, first_day):
    cases = read(csv(f"{header},cases", weeks, [70, 140, 7]))
    assert cases.total == 217
    assert cases.daily.tolist() == [10] * 7 + [20] * 7 + [1] * 7
    assert cases.daily.index[0].date() == first_day


def test_months_are_not_taken_for_weeks():
    with pytest.raises(InputError, match="look like months"):
        read(csv("month,cases", ["2024-01", "2024-02"], NEW))


@pytest.mark.parametrize(
    ("gaps", "daily"),
    [(None, [3, 3, 4, 4, 4]), ("zero", [3, 3, 0, 0, 12]), ("estimate", [3, 3, 6, 9, 12])],
)
def test_gaps_change_the_curve_but_not_the_total(gaps, daily):
    cases = read(csv("date,cases", [*DAYS[:3], DAYS[4]], [3, 3, "", 12]), gaps=gaps)
    assert (cases.total, cases.daily.tolist()) == (18, daily)


@pytest.mark.parametrize(
    ("figures", "daily"),
    [([10, 30, -20, 8], [5, 15, 0, 8]), ([-5, 2, 8], [0, 1, 4]), ([5, -5], [0, 0])],
)
def test_a_correction_is_taken_from_other_days_in_proportion(figures, daily):
    text = csv("date,new cases", DAYS, figures)
    assert (read(text).total, read(text).daily.tolist()) == (sum(figures), daily)
    assert f"1 negative correction (largest: −{-min(figures)} on 2024-03-0" in notes(text)


def test_running_totals_that_start_high_and_are_corrected():
    cases = read(csv("date,cumulative cases", DAYS, [1000, 1010, 1040, 1020, 1028]))
    assert (cases.total, cases.daily.tolist()) == (1028, [5, 15, 0, 8])


def test_rates_need_no_population_for_a_curve_but_do_for_a_total():
    cases = read(csv("date,Cases per 100k population", DAYS, [20, 10.5]))
    assert (cases.total_cases(), cases.total_cases(200_000)) == (None, 61)
    series = to_series(cases, choose_period(cases, None, None), Scaling(reported_share=0.5))
    assert series.daily_incidence == (0.0004, 0.00021)


def test_a_rate_under_a_plain_name_is_not_taken_for_a_count():
    text = csv("date,Leeds", DAYS, [20, 10.5])
    assert question(text) == "unit"
    assert read(f'"Cases per 100,000"\n{text}').per == 100_000
    assert question(f"Cases per million\n{text.replace('.5', '')}") == "unit"


def test_a_misspelt_region_does_not_get_the_total():
    text = LAYOUTS["a column a region"]
    assert read(text, region="leeds").total == len(NEW)
    assert question(text, region="Leds") == "column"


def test_thousands_marks_in_counts():
    assert read("Datum;Fälle\n25.03.2024;1.200\n26.03.2024;1.100").total == 2300
    assert read("date\tcases\n2024-03-25\t1,200\n2024-03-26\t1,100").total == 2300
    assert question("date,cases\n2024-03-25,1.200\n2024-03-26,1.100") == "decimal"


def test_a_seven_day_sum_is_not_read_as_one_day():
    text = csv("date,7-day incidence per 100000", DAYS, [70, 140, 70])
    assert read(text).daily.tolist() == pytest.approx([10, 20, 10])
    assert read(text.replace("incidence", "average")).daily.tolist() == [70, 140, 70]
    weekly = csv("date,7-day incidence per 100000", DAYS[::7], [70, 140, 70])
    assert read(weekly).total == 280
    assert read(weekly, counts="daily_average").total == 7 * 280


def test_a_bad_cell_is_named_in_either_layout():
    with pytest.raises(InputError, match="row 3, column 'cases': '<5'"):
        read(csv("date,cases", DAYS, [9, "<5", 7]))
    with pytest.raises(InputError, match="row 3, column '2024-03-05': 'lots'"):
        read(csv("", ["Area", "Leeds"], *zip(DAYS, [9, "lots", 7], strict=False)))
    with pytest.raises(InputError, match="row 17, column 'date': '19 Marhc 2024'"):
        read(csv("date,cases", [*DAYS[:-1], "19 Marhc 2024"], NEW))


def test_the_period():
    cases = read(csv("date,new cases", [MONDAY + timedelta(day) for day in range(500)], [1] * 500))
    last = MONDAY + timedelta(499)
    assert choose_period(cases, None, None) == (last - timedelta(91), last)
    assert choose_period(cases, str(MONDAY), None) == (MONDAY, MONDAY + timedelta(91))
    assert choose_period(cases, "2025-07-01", None) == (date(2025, 7, 1), last)
    for start, end, message in (
        (str(MONDAY), str(last), "at most 366 days"),
        ("2024-05-02", "2024-05-01", "back to"),
        ("2020-01-01", None, "from 2024-03-04 to"),
        ("soon", None, "from 2024-03-04 to"),
    ):
        with pytest.raises(InputError, match=message):
            choose_period(cases, start, end)


def test_the_template_becomes_the_scenarios_curve():
    cases = read(TEMPLATE)
    period = choose_period(cases, "2025-01-07", "2025-01-08")
    series = to_series(cases, period, Scaling(reported_share=0.7))
    curve = community_curve(with_series(Scenario(), series))
    assert (curve.name, curve.first_date) == ("Example town", date(2025, 1, 7))
    assert curve.incidence.tolist() == [0.0002743, 0.0002571]  # 48 and 45 in 250,000, over 0.7
    with pytest.raises(InputError, match="more than 10% of local people on 2025-01-07"):
        to_series(cases, period, Scaling(population=250))


def test_prevalence_on_a_day_does_not_depend_on_where_the_period_starts():
    days = [MONDAY + timedelta(day) for day in range(40)]
    cases = read(csv("date,new cases", days, [day**2 % 37 for day in range(40)]))
    whole, late = (
        community_curve(with_series(Scenario(), to_series(cases, period, Scaling(population=9999))))
        for period in ((days[0], days[-1]), (days[20], days[-1]))
    )
    assert late.prevalence == pytest.approx(whole.prevalence[20:])
    assert late.basis == ["population 9,999", "assuming every infection was reported"]


@pytest.mark.parametrize(
    ("above", "heading", "figures", "below", "asked"),
    [
        ("Cases per 100000 people", "Cases", NEW, "", "unit"),
        ("", "Leeds", NEW, "Note: figures are rates per 100000 people", "unit"),
        ("7-day rolling rate per 100000", "Rate", NEW, "", "counts"),
        ("Cumulative cases", "Leeds", [1200, 1260, 1300], "", "counts"),
    ],
)
def test_a_title_or_note_that_changes_the_meaning_is_heeded(above, heading, figures, below, asked):
    assert question(f"{above}\n{csv(f'Date,{heading}', DAYS, figures)}\n{below}") == asked


def test_a_title_about_another_column_raises_no_question():
    text = csv("Date,Cases,7-day rate", DAYS, NEW, NEW)
    assert read(f"Cases and 7-day rates per 100000\n{text}").total == sum(NEW)


def test_a_mistyped_year_is_named():
    text = csv("date,cases", [*DAYS[:-1], "2042-03-19"], NEW)
    with pytest.raises(Ambiguous, match="2042-03-19 in row 17"):
        read(text)
    assert read(text, gaps="zero").total == sum(NEW)


def test_a_population_in_thousands_is_not_taken_for_people():
    assert read(csv("date,cases,Population (000s)", DAYS, NEW, [8120] * 16)).population is None


def test_case_ids_are_not_cases():
    assert question(csv("Case ID,Date", NEW, DAYS)) == "column"


def test_weeks_as_six_digits():
    cases = read(csv("year_week,cases", [202052, 202053, 202101], [70, 140, 7]))
    assert (cases.first_date, cases.total, len(cases.daily)) == (date(2020, 12, 21), 217, 21)
