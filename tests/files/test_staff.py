"""Rosters in the layouts of real scheduling systems. Every person is a plain code."""

from datetime import date, time, timedelta

import pytest

from delivery_model.core.errors import InputError
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.staff import TEMPLATE, read_staff

MONDAY = date(2026, 3, 2)
# By person: role, start, end and weekdays.
CREW = [("Packers", 6, 14, range(5))] * 2 + [("Packers", 22, 6, range(5))] * 2
CREW += [("Clerks", 9, 17, range(4)), ("Clerks", 10, 18, range(2))]
EXPECTED = {"Packers": (4, 5, 2), "Clerks": (2, 3, 1)}
WEEK = "Mon,Tue,Wed,Thu,Fri,Sat,Sun"


def rota(header, row, days=14):
    rows = [
        row.format(n=n, role=role, day=MONDAY + timedelta(day), start=time(start), end=time(end))
        for day in range(days)
        for n, (role, start, end, weekdays) in enumerate(CREW)
        if day % 7 in weekdays
    ]
    return "\n".join([header, *rows])


def read(text, **given):
    reading = Reading("rota.csv", given)
    return read_staff(text if isinstance(text, bytes) else text.encode(), reading), reading


def roles(text, **given):
    found = read(text, **given)[0].roles.items()
    return {name: (it.staff, it.days_a_week, it.shifts) for name, it in found}


def notes(text, **given):
    return " ".join(read(text, **given)[1].notes)


def asked(text, **given):
    with pytest.raises(Ambiguous) as raised:
        read(text, **given)
    return raised.value.choice


PLAIN = ("Name,Role,Date,Start,End", "Person {n},{role},{day},{start},{end}")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (
            "First Name,Last Name,Email,Start Date,Start Time,End Date,End Time,Location,Area,Open",
            "Person,{n},p{n}@example.com,{day},{start},{day},{end},North,{role},FALSE",
        ),
        (
            "Employee Export Code,Employee Name,Area,Date,Start,End,Mealbreak,Total Cost",
            "{n},Person,{role},{day:%d/%m/%Y},{start:%H:%M},{end:%H:%M},00:30:00,91.20",
        ),
        (
            "Member,Work Email,Group,Shift Start Date,Shift Start Time,Shift End Time,Theme Color",
            "Person {n},,{role},{day:%m/%d/%Y},{start:%I:%M %p},{end:%I:%M %p},1. White",
        ),
        ("UserId,Position,TimeFrom,TimeTo", "{n},{role},{day}T{start:%H:%M},{day}T{end:%H:%M}"),
        ("Nom;Poste;Jour;Horaire", "Person {n};{role};{day};{start:%Hh%M}-{end:%Hh%M}"),
    ],
    ids=["Deputy", "timesheet", "Teams", "HRnest", "French"],
)
def test_a_row_a_shift(header, row):
    assert roles(rota(header, row)) == EXPECTED


@pytest.mark.parametrize("days", [5, 7, 8, 10, 30])
def test_days_a_week_do_not_depend_on_the_period(days):
    assert roles(rota(*PLAIN, days)) == EXPECTED


def test_a_few_days_give_no_days_a_week():
    text = rota(*PLAIN, 2)
    assert roles(text)["Packers"] == (4, None, 2)
    assert "covers only 2 days" in notes(text)


@pytest.mark.parametrize(
    ("days", "spans", "off"),
    [
        (WEEK, ["6:00a-2:00p", "10:00p-6:00a", "9:00a-5:00p"], "OFF"),
        ("Mo,Di,Mi,Do,Fr,Sa,So", ["Früh", "Nacht", "Tag"], "frei"),
        (",".join(f"0{2 + day}/03/2026" for day in range(7)), ["6-2", "2200-0600", "9-5"], ""),
        (",".join(f"{it} in,{it} out" for it in WEEK.split(",")), ["6,14", "22,6", "9,17"], ","),
    ],
)
def test_a_grid(days, spans, off):
    rows = [
        ",".join(
            [f"Person {n}", role, *(spans[min(n // 2, 2)] if d in on else off for d in range(7))]
        )
        for n, (role, _, _, on) in enumerate(CREW)
    ]
    assert roles("\n".join([f"Name,Role,{days}", *rows])) == EXPECTED


def test_a_workbook_with_true_dates_and_times(workbook):
    rows = [line.split(",") for line in rota(*PLAIN).splitlines()]
    typed = [[*r[:2], date.fromisoformat(r[2]), *map(time.fromisoformat, r[3:])] for r in rows[1:]]
    assert roles(workbook(Rota=[["March"], [], rows[0], *typed])) == EXPECTED


def test_the_template():
    assert roles(TEMPLATE) == {"Assistants": (4, 5, 2), "Managers": (1, 4, 1)}
    assert read(TEMPLATE)[0].days_open == 7


def test_a_staff_list_counts_everyone_who_is_there_once():
    text = """Employee ID,Name,Positions,Start Date,Status,Pay
A1,Person One,"Cook, Server",2019-03-01,Active,12.5
A2,Person Two,cooks,2021-07-19,Active,12.5
A2,Person Two,Server,2021-07-19,Active,12.5
A3,Person Three,Cook,,,
A4,Person Four,Server,2020-01-13,Terminated,11
A5,Person Five,,2020-01-13,Active,11
A6,Person Six,Car,2020-01-13,Active,11"""
    found = {name: it[0] for name, it in roles(text).items()}
    assert found == {"Cook": 3, "No role given": 1, "Staff: Car": 1}
    assert "the first counts (1 row)" in notes(text)


def test_a_summary_has_a_row_a_role():
    text = "Role,Headcount,Days a week,Shift\nCooks,30,5,Day\nCooks,30,2,Night\nTotal,60,,"
    assert roles(text) == {"Cooks": (60, 4, 2)}
    assert "Cooks 3.5" in notes(text)
    assert asked(text.replace("Headcount", "Lukumäärä")).option == "count_column"


@pytest.mark.parametrize(
    ("crews", "shifts"),
    [
        ({"9:00-17:00": 9, "22:00-6:00": 1}, 1),
        ({"8:00-16:00": 4, "9:00-17:00": 4, "10:00-18:00": 4}, 1),
        ({"6:00-14:30": 5, "2-10pm": 5}, 2),
        ({"6:00-14:00": 4, "14:00-22:00": 4, "22:00-06:00": 3}, 3),
    ],
)
def test_shifts_count_as_far_as_they_keep_people_apart(crews, shifts):
    rows = [f"Cooks,{size},{span}" for span, size in crews.items()]
    assert roles("\n".join(["Role,Headcount,Shift", *rows]))["Cooks"][2] == shifts


def test_open_shifts_are_nobody():
    text = rota(*PLAIN) + "\n,Packers,2026-03-07,06:00,14:00\nOpen shift,Cooks,2026-03-07,6:00,9:00"
    assert roles(text) == EXPECTED
    assert "an open shift (row 54)" in notes(text)


def test_the_smallest_of_too_many_roles_are_joined():
    rows = [f"Person {job}-{n},Job {job}" for job in range(1, 16) for n in range(job)]
    found = roles("\n".join(["Name,Role", *rows]))
    assert (len(found), found["Job 5"][0], found["Other roles"][0]) == (12, 5, 1 + 2 + 3 + 4)


def test_several_locations_are_asked_about():
    text = "Name,Role,Site\nPerson 1,Cook,North\nPerson 2,Cook,South\nPerson 3,Cook,North"
    assert asked(text).option == "location"
    assert [roles(text, location=it)["Cook"][0] for it in ("north", "all")] == [2, 3]


def test_unknown_cells_are_asked_about_by_their_place():
    text = f"Name,Role,{WEEK}\nPerson 1,Cook,X,X,X,Q,Q,,\nPerson 2,Cook,X,X,X,X,X,,"
    assert "row 2, column “Mon”" in asked(text).why
    assert roles(text, **{"code:1": "work", "code:2": "off"}) == {"Cook": (2, 4, None)}


def test_unknown_headings_are_asked_about():
    text = "Nimi,Tehtävä\n" + "\n".join(f"Person {n},Kokki" for n in "ABCD")
    assert asked(text).option == "header_row"
    assert list(asked(text, header_row=1).choices) == ["Column 2", "none"]
    assert roles(text, header_row=1, role_column="Tehtävä") == {"Kokki": (4, None, None)}


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("Person 1,Packers,2026-03-04,soon,14:00", "column 'Start': the value is not a time"),
        ("Person 1,Packers,2026-03-04,9:00,5:00", "column 'End': the shift would last over 16"),
        ("Person 1,Packers,2025-03-04,6:00,14:00", "column 'Date': the date is over a month"),
        ("Person 1,Packers,,6:00,14:00", "column 'Date': the shift has no day"),
        ("Person 9,Person 1,2026-03-04,6:00,14:00", "column 'Role': the cell looks like a person"),
    ],
)
def test_a_bad_cell_is_refused_by_row_and_column(row, problem):
    with pytest.raises(InputError, match=f"rota.csv, row 54, {problem}"):
        read(f"{rota(*PLAIN)}\n{row}")


def test_a_grids_days_may_come_in_any_order():
    turned = "\n".join(",".join(line.split(",")[::-1]) for line in TEMPLATE.splitlines())
    assert roles(turned) == roles(TEMPLATE)


def test_shifts_under_unknown_headings_are_not_counted_as_people():
    found = roles(rota("Kuka,Role,Date", "Person {n},{role},{day}"))
    assert found == {"Packers": (4, 5, None), "Clerks": (2, 3, None)}


def test_times_under_unknown_headings_are_asked_about():
    text = rota("Name,Role,Date,Od,Do", PLAIN[1])
    assert asked(text).option == "start_column"
    assert roles(text, start_column="Od", end_column="Do") == EXPECTED


@pytest.mark.parametrize("days", ["M,T,W,T,F,S,S", "1,2,3,4,5,6,7", "Seg,Ter,Qua,Qui,Sex,Sab,Dom"])
def test_a_week_of_shifts_needs_no_known_headings(days):
    assert roles(TEMPLATE.replace(WEEK, days)) == roles(TEMPLATE)


def test_a_row_a_day_is_not_counted_as_people():
    rows = [f"{day},9-17,9-17,OFF,9-17,9-17" for day in WEEK.split(",")]
    with pytest.raises(InputError, match="a row a day"):
        read("\n".join(["Day,Person A,Person B,Person C,Person D,Person E", *rows]), header_row=1)


@pytest.mark.parametrize(
    ("heading", "cell", "staff"),
    [
        ("Names", "Person A/Person B", 2),
        ("Names", "Person A, Person B", 2),
        ("Name", "Person A, Person B, Person C", 3),
        ("Name", "Van Person, A B", 1),
    ],
)
def test_a_shift_may_list_several_people(heading, cell, staff):
    rows = [f'"{cell}",Cooks,{MONDAY + timedelta(day)},9:00,17:00' for day in range(5)]
    assert roles("\n".join([f"{heading},Role,Date,Start,End", *rows])) == {"Cooks": (staff, 5, 1)}


def test_a_name_at_work_twice_at_once_is_asked_about():
    weeks = f"Name,Role,{WEEK}\nPerson 1,Cook,8,8,8,8,,,\nPerson 1,Cook,,,,8,8,8,8"
    assert asked(weeks).option == "repeats"
    found = [roles(weeks, repeats=it)["Cook"][:2] for it in ("weeks", "people", "same")]
    assert found == [(1, 4), (2, 4), (1, 7)]
    namesakes = rota("Name,Locker,Role,Date,Start,End", "Person,{n},{role},{day},{start},{end}")
    assert asked(namesakes).option == "person_column"
    assert roles(namesakes, person_column="Locker") == EXPECTED
    once = f"{rota(*PLAIN)}\nPerson 0,Packers,{MONDAY},7:00,9:00"
    assert "1 name at work twice at once, first in row 54" in notes(once)


def test_a_job_may_be_a_surname_but_a_team_may_not_hold_a_name():
    text = "First name,Surname,Role,Site\nA,Cook,Porter,Store 10234\nB,Other,Cook,Store 10235"
    assert list(roles(text, location="all")) == ["Porter", "Cook"]
    with pytest.raises(InputError, match="row 2, column 'Team': the cell looks like a person"):
        read("First name,Surname,Team\nA,Cook,Team B Other\nB,Other,Team B Other")


@pytest.mark.parametrize(
    ("packers", "cleaners", "apart"),
    [(["6-14"], "18-22", True), (["Days"], "Nights", True), (["6-14", "14-22"], "18-22", False)],
)
def test_roles_that_keep_other_hours_are_found(packers, cleaners, apart):
    rows = [*(f"Packers,9,{span}" for span in packers), f"Cleaners,2,{cleaners}"]
    found = read("\n".join(["Role,Headcount,Shift", *rows]))[0]
    assert found.apart == (("Cleaners", "Packers") if apart else None)
