"""A site's own records: a row an absence, or a count for each day or week."""

import datetime as dt
import random

import numpy as np
import pytest

from delivery_model.core.errors import InputError
from delivery_model.files.absence import TEMPLATE, read_records
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.scenario import preset

SITE = preset("office").with_values({"site.staff": 100}).site
MONDAY = dt.date(2026, 1, 5)
SPELLS = "Name,Start date,End date,Reason\n"
WHOLE = {"from": str(MONDAY)}
_ = np.nan


def day(number):
    return MONDAY + dt.timedelta(number)


def read(text, **given):
    reading = Reading("records.csv", {key.replace("__", ":"): it for key, it in given.items()})
    return read_records(text.encode(), reading, SITE), reading


def values(text, **given):
    return pytest.approx(read(text, **given)[0].values.tolist(), nan_ok=True)


def asked(text, **given):
    with pytest.raises(Ambiguous) as question:
        read(text, **given)
    return question.value.key


def spells(*rows, header=SPELLS):
    """Numbers in the second and third places are days from a Monday."""

    def line(who, *cells):
        dated = [day(it) if isinstance(it, int) else it for it in cells]
        return ",".join(map(str, [who, *dated]))

    return header + "".join(f"{line(*row)}\n" for row in rows)


def counts(heading, figures, step=1, dates="Date"):
    rows = [f"{day(step * n)},{it}\n" for n, it in enumerate(figures) if it is not None]
    return f"{dates},{heading}\n" + "".join(rows)


def test_the_template_counts_sickness_and_not_holiday():
    records, reading = read(TEMPLATE)
    assert (records.first_date, records.step) == (MONDAY, 1)
    assert (records.counted, records.covers) == ("people_off", "all_sickness")
    assert records.values.tolist() == [1, 2, 1, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1]
    assert "Set aside 1 row: not sickness (row 4)." in reading.notes


@pytest.mark.parametrize("seed", range(5))
def test_any_absences_count_as_they_would_on_a_wall_chart(seed):
    luck = random.Random(seed)
    starts = [luck.randrange(60) for n in range(80)]
    rows = [
        (f"P{luck.randrange(12)}", at, at + luck.randrange(9), luck.choice(["Sick", "Holiday"]))
        for at in starts
    ]
    sick = [row for row in rows if row[3] == "Sick"]
    days = range(min(row[1] for row in sick), max(row[1] for row in sick) + 1)
    chart = [len({who for who, first, last, why in sick if first <= at <= last}) for at in days]
    assert values(spells(*rows), **WHOLE) == chart


@pytest.mark.parametrize(
    "leave",
    [
        *("Annual leave", "Maternity", "PTO", "Jury service", "Unpaid leave", "Urlaub"),
        *("Sick child", "Carer's leave", "Dentist appointment", "COVID vaccination"),
    ],
)
def test_other_leave_is_not_sickness(leave):
    rows = [("A", 0, 0, "Sick leave"), ("B", 0, 2, leave), ("C", 2, 2, "Migraine")]
    assert values(spells(*rows)) == [1, 0, 1]


@pytest.mark.parametrize("unknown", ["X7", "Not sick", "Ill on holiday", "Personal"])
def test_an_unknown_reason_is_asked_about_by_its_row(unknown):
    text = spells(("A", 0, 0, "Sick"), ("B", 0, 1, unknown), ("C", 1, 1, "Sick"))
    assert asked(text) == "reason:3"
    assert values(text, reason__3="other") == [1, 1]
    assert values(text, reason__rest="sickness") == [2, 2]


def test_free_text_is_one_question():
    text = spells(("A", 0, 0, "Sick"), *((f"P{n}", 1, 1, f"note {n}") for n in range(30)))
    assert asked(text) == "reason:rest"
    assert values(text, reason__rest="other", reason__5="sickness") == [1, 1]


def test_leave_is_found_under_any_heading_and_cancelled_rows_go():
    header = "employeeId,start,end,Bucket,status\n"
    rows = [
        (11, 0, 0, "Sick", "approved"),
        ("12", 0, 1, "Vacation", "approved"),
        ("13", 0, 1, "Sick", "canceled"),
        ("14", 1, 1, "Sick", "requested"),
    ]
    assert values(spells(*rows, header=header)) == [1, 1]


def test_the_column_that_names_the_leave_is_preferred():
    rows = [("A", 0, 0, "Flu", "Sick"), ("B", 0, 1, "", "Holiday"), ("C", 1, 1, "Flu", "Sick")]
    assert values(spells(*rows, header="Name,From,To,Reason,Status\n")) == [1, 1]
    assert asked(spells(*(row[:4] for row in rows))) == "reason:3"


def test_dates_may_be_a_spreadsheets_serials():
    records, __ = read("Name,From,To\nA,46027,46028\nB,46028,46028\n")
    assert (records.first_date, records.values.tolist()) == (MONDAY, [1, 2])


def test_what_the_records_cover_follows_the_reasons_or_the_heading():
    assert read(spells(("A", 0, 1, "COVID-19"), ("B", 1, 1, "Holiday")))[0].covers == "infection"
    assert read(spells(("A", 0, 1, "COVID-19"), ("B", 1, 1, "Injury")))[0].covers == "all_sickness"
    assert read(counts("Off with flu", [1, 3, 2]))[0].covers == "infection"
    assert read(counts("Off sick (non-COVID)", [1, 3, 2]))[0].covers == "all_sickness"
    assert asked(counts("n", [1, 3, 2]), counts="new") == "covers"


def test_a_return_date_is_not_a_day_off_and_a_night_is_one_day():
    back = spells(("A", 0, 2), ("B", 1, 1), ("C", 3, 4), header="Name,From,Return to work\n")
    assert values(back) == [1, 2, 0, 1]
    night = spells(("A", f"{day(0)} 22:00", f"{day(1)} 06:00", "Ill"), ("B", 2, 2, "Ill"))
    assert values(night) == [1, 0, 1]


@pytest.mark.parametrize(
    ("heading", "lengths", "expected"),
    [
        ("Calendar days", ("3", "0.5", "0", "1"), [1, 2, 1, 1]),
        ("Hours", ("16", "4", "0", "8"), [1, 2, 0, 1]),
    ],
)
def test_lengths_and_half_days(heading, lengths, expected):
    rows = [(f"P{at}", at, length) for at, length in enumerate(lengths)]
    assert values(spells(*rows, header=f"Name,Start,{heading}\n")) == expected


def test_working_days_skip_weekends_that_are_not_recorded():
    rows = [(f"P{n}", 0, "1") for n in range(14)] + [("Q", 4, "2"), ("R", 8, "1")]
    text = spells(*rows, header="Name,Start,Days\n")
    assert values(text) == [14, 0, 0, 0, 1, _, _, 1, 1]
    assert asked(text.replace("Days", "Duration")) == "duration_unit"


def test_an_absence_with_no_end_goes_on_only_if_it_is_recent():
    assert values(spells(("A", 0, "ongoing", "Ill"), ("B", 2, 2, "Ill"))) == [1, 1, 2]
    old = spells(("A", 0, "", "Ill"), ("B", 40, 40, "Ill"), ("C", 0, 0, "Ill"))
    assert asked(old) == "open_ended"
    assert read(old, open_ended="one_day")[0].values.sum() == 3
    assert read(old, open_ended="still_off")[0].values.sum() == 43


def test_a_long_absence_from_before_does_not_stretch_the_records():
    records, __ = read(spells(("A", -300, 1, "Ill"), ("B", 0, 0, "Ill"), ("C", 2, 2, "Ill")))
    assert (records.first_date, records.values.tolist()) == (MONDAY, [2, 1, 1])


def test_a_month_missing_from_a_list_is_not_a_month_of_health():
    text = spells(*((f"P{n}", n, n, "Ill") for n in [*range(40), *range(60, 100)]))
    assert values(text) == [1] * 26 + [_] * 20 + [1] * 40
    assert values(text, gaps="zero") == [1] * 26 + [0] * 20 + [1] * 40


def test_rows_with_one_date_are_cases_if_the_heading_says_so():
    rows = [("A", 0), ("B", 0), ("A", 0), ("C", 2)]
    records, __ = read(spells(*rows, header="Name,Positive test date\n"))
    assert (records.counted, records.covers) == ("new", "infection")
    assert records.values.tolist() == [2, 0, 1]
    assert asked(spells(*rows, header="Name,Date\n")) == "layout"
    assert read(spells(*rows, header="Name,Date\n"), layout="days")[0].counted == "people_off"


def test_either_column_can_settle_the_order_of_dates():
    text = SPELLS + "A,01/02/2026,02/02/2026,Ill\nB,03/02/2026,14/02/2026,Ill\n"
    assert read(text)[0].first_date == dt.date(2026, 2, 1)
    assert asked(text.replace("14/", "04/")) == "date_order"


def test_a_grid_of_marks_or_of_counts():
    header = f"Name,{day(0)},{day(1)},{day(3)}\n"
    marks = header + "Ann,S,S,\nBob,Holiday,S,Sick\n"
    assert asked(marks) == "reason:2 on 2026-01-05"
    assert values(marks, reason__rest="sickness") == [1, 2, _, 1]
    figures = header + "North,4,0,2\nSouth,1,5,3\n"
    assert asked(figures) == "row"
    said = {"counts": "people_off", "covers": "infection"}
    assert values(figures, row="3", **said) == [1, 5, _, 3]
    assert values(figures, row="add", **said) == [5, 5, _, 5]


@pytest.mark.parametrize(
    ("heading", "figures", "counted", "expected"),
    [
        ("people_off", [3, 0, None, 2], "people_off", [3, 0, _, 2]),
        ("New absences", [3, 0, "", 2], "new", [3, 0, _, 2]),
        ("Cumulative cases", [10, 13, 12, None, 16], "new", [2, 0, 2, 2]),
        ("Absence rate", ["2%", "3.5%", "1%"], "people_off", [2, 3.5, 1]),
        ("Sick,Holiday,Total absent", ["2,9,11", "3,8,11", "1,7,8"], "people_off", [2, 3, 1]),
        ("Absent,Headcount", ["9,90", "11,110", "2,100"], "people_off", [10, 10, 2]),
    ],
)
def test_daily_counts(heading, figures, counted, expected):
    assert read(counts(heading, figures))[0].counted == counted
    assert values(counts(heading, figures)) == expected


@pytest.mark.parametrize(
    ("text", "option"),
    [
        (counts("Count", [3, 1, 2]), "counts"),
        (counts("Absences", [3, 1, 2]), "counts"),
        (counts("Cases", [1, 2, 4, 5, 7, 9, 12]), "counts"),
        (counts("Absence %", [0.03, 0.01, 0.02]), "counts"),
        (counts("Sick hours", [8, 24, 16]), "counts"),
        (counts("staff.on,staff.off", ["1,2", "3,1", "0,2"]), "counts"),
        (counts("New cases,People off", ["1,2", "3,4", "0,2"]), "column"),
        (counts("Off sick", [1, None, 2, None, None, 1, 1]), "gaps"),
        (counts("Off sick", [1, 2, 3]) + f"{day(1)},5\n", "repeats"),
    ],
)
def test_what_the_file_does_not_say_is_asked(text, option):
    assert asked(text) == option


def test_weekends_with_no_figure():
    week = [6, 2, 2, 2, 2]
    blank, zero = ([*week, it, it, *week] for it in (None, 0))
    assert values(counts("Off sick", blank)) == [*week, _, _, *week]
    assert values(counts("Off sick", zero)) == [*week, _, _, *week]
    assert values(counts("New cases", blank)) == [*week, _, _, *week]
    assert values(counts("New cases", zero)) == zero


def test_weekly_counts():
    def first(heading, dates="Date", **given):
        records = read(counts(heading, [5, 10, None, 5, 10], 7, dates), **given)[0]
        assert records.step == 7
        assert np.isnan(records.values[2])
        return records.first_date, records.count_day, records.values[0]

    assert first("Absent") == (MONDAY, 0, 5)
    assert first("Average absent", "Week ending") == (day(-6), None, 5)
    assert first("New cases", "Week commencing") == (MONDAY, None, 5)
    assert first("Days lost", "Week commencing") == (MONDAY, None, 1)


def test_counts_by_kind_of_leave_keep_only_sickness():
    kinds = {"Sickness": 2, "Holiday": 7, "Total": 9}
    rows = [f"{day(n)},{kind},{it + n}\n" for n in range(3) for kind, it in kinds.items()]
    assert values("Date,Type,Absent\n" + "".join(rows)) == [2, 3, 4]


def test_the_last_two_years_are_used_unless_a_period_is_chosen():
    text = counts("Off sick", [n % 3 + 1 for n in range(800)])
    assert (read(text)[0].first_date, read(text)[0].last_date) == (day(72), day(799))
    assert read(text, **{"from": day(7), "to": day(20)})[0].dates == [*map(day, range(7, 21))]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (spells(("A", 0, 1, "Ill"), ("B", 3, 2, "Ill")), "row 3, column .End date.: .*ends before"),
        (spells(("A", 0, 1, "Ill"), ("B", "", 2, "Ill"), ("C", 3, 3, "Ill")), "row 3.*is missing"),
        (spells(*[("A", 0, 1, "Ill"), ("B", 2, 2, "Ill"), ("C", 366, 366, "Ill")]), "row 4.*year"),
        (spells(*((f"P{n}", 0, 1, "Ill") for n in range(101))), "row 102: 101 people off.*100 st"),
        (spells(("A", 0, 1, "Holiday")), "no row is of sickness"),
        (counts("Off sick", [1, 101, 2]), "row 3: 101 people off .* site's 100 staff"),
        (counts("Off sick", [1, -1, 2]), "row 3: .*below zero"),
        (counts("Cumulative cases", [10, 20, 2, 5]), "row 4: the running total starts again"),
        (counts("Off sick", [9719, 9300, 8000]), "at most 5,000 staff, so use the records of one"),
        (counts("Absent,Headcount", ["900,37000", "950,37000"]), "at most 5,000 staff"),
        (counts("Absent,Headcount", ["9,900", "11,900"]), "about 900 staff, but the site has 100"),
        (
            "ID;Reason;Month;Day of the week;Hours\n11;26;7;3;4\n36;10;7;3;8\n",
            "no column holds dates",
        ),
    ],
)
def test_what_cannot_be_right_is_refused_by_row(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


PRIVATE = [
    ("Zelda Day", 0, 1, "Gout"),
    ("Yuri Quill", 1, 2, "Miscarriage"),
    ("Xan Ro", 2, 2, "Flu"),
]


@pytest.mark.parametrize(
    "text",
    [
        spells(*PRIVATE),
        spells(*PRIVATE, header=""),
        spells(*PRIVATE, header="Wer,Tag A,Tag B,Warum\n"),
        spells(*PRIVATE, (3, "Zelda Day", "Gout", "Flu")),
        spells(*PRIVATE, ("Yuri Quill", 3, "Miscarriage", "Flu")),
        "Absences of Zelda Day\n" + spells(*PRIVATE) + "Note: Yuri Quill has gout\n",
        f"Name,{day(0)},{day(1)},{day(2)}\nZelda Day,Gout,,\nYuri Quill,,Miscarriage,Flu\n",
    ],
)
@pytest.mark.parametrize(
    "given",
    [
        {},
        {"reason:rest": "sickness"},
        {"reason:rest": "sickness", "header_row": "2"},
        {"layout": "counts"},
        {"reason_column": "Name"},
        {"date_column": "Reason"},
    ],
    ids=str,
)
def test_no_name_or_reason_outlives_the_reading(text, given):
    reading = Reading("records.csv", given)
    try:
        outcome = read_records(text.encode(), reading, SITE)
    except InputError as error:
        outcome = error
    kept = repr([outcome, reading.notes, reading.choices, reading.roles])
    kept += reading.first_rows.to_csv()
    assert not [it for it in ("zelda", "quill", "gout", "miscarriage") if it in kept.lower()]


def test_a_long_lists_first_days_are_left_out_unless_a_first_day_is_named():
    def steady(days):
        return spells(*((f"P{first}", first, first + 9, "Sick") for first in range(days)))

    records, reading = read(steady(90))
    assert (records.first_date, set(records.values)) == (day(14), {10})
    assert any("first 14 days" in note for note in reading.notes)
    assert read(steady(60))[0].days == 56
    assert read(steady(90), **WHOLE)[0].values[:3].tolist() == [1, 2, 3]
