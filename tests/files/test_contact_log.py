import gzip
import io
import zipfile
from datetime import date, datetime, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model.contacts.counting import count_contacts
from delivery_model.contacts.settings import Counting
from delivery_model.core.errors import InputError
from delivery_model.files import delimited, grid, pieces
from delivery_model.files.contacts import log as contact_log
from delivery_model.files.contacts.log import read_contact_log
from delivery_model.files.contacts.roster import read_roster
from delivery_model.files.reading import Ambiguous, Reading

ZERO = datetime(2024, 3, 13)
UNIX = 1_710_288_000
# Seconds from the first midnight, and two people. Day 2 is empty.
ROWS = [
    (28_820, 11, 12),
    (28_840, 11, 12),
    (28_860, 11, 12),
    (40_000, 12, 13),
    (118_000, 11, 13),
    (118_400, 11, 13),
    (290_000, 14, 12),
    (300_000, 13, 14),
]
COUNTS = [(0, 1, 0, 3), (0, 2, 1, 2), (1, 2, 0, 1), (1, 3, 3, 1), (2, 3, 3, 1)]


def written(header, row, rows=ROWS):
    lines = [row(t, a, b, ZERO + timedelta(seconds=t)) for t, a, b in rows]
    return "\n".join([header] * bool(header) + lines).encode()


def read(data, given=None, **rules):
    reading = Reading("log.csv", given)
    log, notes = count_contacts(read_contact_log(data, reading), Counting(**rules))
    return log, " ".join(reading.notes + notes)


def counts(log):
    return list(zip(log.first, log.second, log.day, log.count, strict=True))


TICKS = written("", lambda t, a, b, at: f"{t} {a} {b}")
STAMPS = written("time,person_a,person_b", lambda t, a, b, at: f"{at},P{a},P{b}")
FORMS = {
    "ticks": TICKS,
    "timestamps": STAMPS,
    "gzip": gzip.compress(TICKS),
    "utf-16": STAMPS.decode().encode("utf-16"),
    "reversed": written("", lambda t, a, b, at: f"{t}\t{a}\t{b}", ROWS[::-1]),
    "time last": written("", lambda t, a, b, at: f"{a},{b},{t}"),
    "with classes": written("", lambda t, a, b, at: f"{t} {a} {b} X{a // 13} X{b // 13}"),
    "start and end": written("", lambda t, a, b, at: f"{t} {t + 20} {a} {b}"),
    "unix": written("ts,i,j", lambda t, a, b, at: f"{UNIX + t},{a},{b}"),
    "unix ms": written("ts,source,target", lambda t, a, b, at: f"{1000 * (UNIX + t)},{a},{b}"),
    "named unit": written("time_ms,id1,id2", lambda t, a, b, at: f"{1000 * t},{a},{b}"),
    "day numbers": written("day,a,b", lambda t, a, b, at: f"{t // 86400 + 1},{a},{b}"),
    "excel serials": written("when,a,b", lambda t, a, b, at: f"{45364 + t / 86400:.6f},{a},{b}"),
    "compact dates": written("date,a,b", lambda t, a, b, at: f"{at:%Y%m%d},{a},{b}"),
    "zones": written("t,a,b", lambda t, a, b, at: f"{at.isoformat()}-11:00,{a},{b}"),
    "date and clock": written(
        "Datum;Uhrzeit;Wer;Wen", lambda t, a, b, at: f"{at:%d.%m.%Y;%H:%M:%S};{a};{b}"
    ),
    "case and floats": written("t,a,b", lambda t, a, b, at: f"{t},NA{a}.0, na{b}"),
    "many columns": written(
        "t,duration_sec,indid1,indid2,date,deployed1,deployed2,age_indid1,age_indid2",
        lambda t, a, b, at: f"{at},20,J{a},J{b},{at:%F},2024-01-01,2024-01-02,{a + 9},{b + 9}",
    ),
    "both sides": written("t,a,b", lambda t, a, b, at: f"{t},{a},{b}\n{t},{b},{a}"),
    "both sides, skewed": written("t,a,b", lambda t, a, b, at: f"{t},{a},{b}\n{t + 3},{b},{a}"),
    "both sides, by date": written(
        "date,a,b", lambda t, a, b, at: f"{at:%F},{a},{b}\n{at:%F},{b},{a}"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_counts(form):
    log, _ = read(FORMS[form])
    assert (counts(log), log.days, log.people) == (COUNTS, 4, 4)
    assert log.first_date in (None, date(2024, 3, 13))


def test_a_zipped_workbook():
    book, packed = io.BytesIO(), io.BytesIO()
    rows = [(ZERO + timedelta(seconds=t), a, b) for t, a, b in ROWS]
    pd.DataFrame(rows, columns=["Start", "Badge 1", "Badge 2"]).to_excel(book, index=False)
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("log.xlsx", book.getvalue())
    log, _ = read(packed.getvalue())
    assert (counts(log), log.first_weekday) == (COUNTS, 2)


@pytest.mark.parametrize(
    "form", ["ticks", "timestamps", "start and end", "many columns", "both sides, skewed"]
)
def test_merging_joins_only_consecutive_records(form):
    assert counts(read(FORMS[form], merge=True)[0]) == [(0, 1, 0, 1), *COUNTS[1:]]


def test_a_long_encounter_swallows_those_within_it():
    data = b"start,end,a,b\n2000,3000,1,2\n2100,2200,1,2\n2900,3100,1,2\n3500,3600,1,2"
    assert read(data, merge=True)[0].contacts == 2
    assert read(data, merge_gap=400, merge=True)[0].contacts == 1


def test_both_sides_can_be_kept_and_chance_mirrors_are():
    assert read(FORMS["both sides"], both_sides="twice")[0].contacts == 16
    dated = written("date,a,b", lambda t, a, b, at: f"{at:%F},{a},{b}", [*ROWS, (45_000, 13, 12)])
    log, notes = read(dated)
    assert log.contacts == 9
    assert "Each was counted" in notes


def test_unusable_rows_are_set_aside_by_reason():
    extra = b"\n1970-01-02 00:18:40,P8,P9\n2000-01-01 00:00:20,P8,P9\n2024-03-14 09:00:00,P7,p7"
    log, notes = read(STAMPS + extra + b"\n2024-03-14 09:00:00,P6,-1\n2024-03-14 09:00:00,P11,")
    assert (counts(log), log.people) == (COUNTS, 4)
    for reason in ("dated 1970", "dated 2000", "same person", "a person is missing"):
        assert reason in notes


def test_a_stray_date_is_asked_about():
    data = STAMPS + b"\n2025-03-14 09:00:00,P11,P12"
    with pytest.raises(Ambiguous, match="no records for 362 days after 2024-03-16") as asked:
        read(data)
    assert asked.value.choice.option == "to"
    assert counts(read(data, {"to": "2024-12-31"})[0]) == COUNTS


NIGHTS = [(86_400 * day + 3_600 * hour, 11, 12) for day in range(3) for hour in range(21, 30)]


def test_night_shifts_stay_whole_when_the_day_is_moved():
    data = written("time,a,b", lambda t, a, b, at: f"{at},{a},{b}", NIGHTS)
    log, notes = read(data)
    assert log.by_day.tolist() == [3, 9, 9, 6]
    assert "start the day at 13:00" in notes
    assert read(data, day_starts=12)[0].by_day.tolist() == [9, 9, 9]


def test_a_clock_that_starts_in_mid_shift():
    data = written("", lambda t, a, b, at: f"{t} {a} {b}", NIGHTS)
    log, notes = read(data)
    assert log.by_day.tolist() == [9, 9, 9]
    assert "mid-shift" in notes
    assert read(data, day_starts=0)[0].days == 4


def test_limits_on_distance_and_signal_keep_the_people_and_the_period():
    data = written(
        "t;a;b;Distance (m);RSSI", lambda t, a, b, at: f"{t};{a};{b};{a - 10},5;-{5 * a}"
    )
    log, _ = read(data, max_distance=1.5)
    assert (counts(log), log.people, log.days) == (COUNTS[:2], 4, 4)
    assert read(data.replace(b",5;", b",5 m;"), max_distance=1.5)[0].contacts == 5
    with pytest.raises(InputError, match="not numbers"):
        read(data.replace(b",5;", b" or so;"), max_distance=1.5)
    assert read(data, min_signal=-60)[0].contacts == 6
    with pytest.raises(InputError, match="leaves no records"):
        read(data, max_distance=1)
    with pytest.raises(InputError, match="needs a distance column"):
        read(TICKS, max_distance=1)


@pytest.mark.parametrize(
    ("data", "option", "answer"),
    [
        (b"t,a,b\n1,x,y\n2,y,z\n3,x,z", "time_unit", "days"),
        (b"date,a,b\n03/04/2024,x,y\n04/04/2024,y,z\n05/04/2024,x,z", "date_order", "dmy"),
        (
            b"seen,sent,a,b\n2024-03-13,2024-03-20,x,y\n2024-03-15,2024-03-20,y,z",
            "time_column",
            "seen",
        ),
    ],
)
def test_what_is_unclear_is_asked(data, option, answer):
    with pytest.raises(Ambiguous) as asked:
        read(data)
    assert asked.value.choice.option == option
    assert read(data, {option: answer})[0].days == 3


@pytest.mark.parametrize("given", [{}, {"time_column": "person_a", "person_a": "time"}])
def test_messages_name_the_row_but_never_a_person(given):
    data = STAMPS.replace(b"P1", b"Zelda").replace(b"2024-03-14 08:46:40", b"Zelda")
    with pytest.raises(InputError, match=r"log\.csv, row \d, column") as error:
        read(data, given | {"person_b": "person_b", "time_unit": "dates"})
    assert "zelda" not in str(error.value).lower()


def test_the_template_reads():
    assert read(contact_log.TEMPLATE.encode())[0].contacts == 6


CELLS = ["", "0", "20", "86400", "-5", "1e300", "1710288000", "2024-03-13", "2024-03-15 10:00"]
CELLS += ["1970-01-01", "1900-01-01", "03/04/2024", "08:30", "25:61", "45364.5", "x", "Y", "1,5"]
HEADERS = ["", "t,a,b", "date,time,id1,id2", "start,end,a,b,distance", "t,duration,i,j"]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    st.sampled_from(HEADERS),
    st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=3), min_size=5, max_size=5),
    st.integers(1, 7),
    st.booleans(),
)
def test_any_table_gives_counts_or_a_clear_error(header, columns, rows, merge):
    width = header.count(",") + 1 if header else 3
    lines = [",".join(f'"{c[row % len(c)]}"' for c in columns[:width]) for row in range(rows)]
    try:
        log, _ = read("\n".join([header, *lines]).encode(), merge=merge)
    except InputError as error:
        problem = str(error)
    else:
        problem = ""
        assert 1 <= type(log).from_bytes(log.to_bytes()).contacts <= rows + 1
    assert "\n" not in problem


IDS = np.array(["007", "12", "ab"], object)


def roster_of(text, **given):
    found = read_roster(text.encode(), Reading("staff.csv", given), IDS)
    departments = [None] * len(found.ids) if found.departments is None else found.departments
    return dict(zip(found.ids, departments, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "007\tYard\r\n12\tYard\r\nAB\tOffice\r\n99\tOffice\r\n",
        "Name,Badge,Dept\nU V,7,Yard\nW X,12.0,Yard\nY Z,ab,Office\nS T,99,Office\nU V,7,YARD",
        "Kennung;Bereich\n007;Yard\n12;Yard\nab;Office\n99;Office",
    ],
)
def test_rosters(text):
    assert roster_of(text) == {"007": "Yard", "12": "Yard", "ab": "Office", "99": "Office"}


def test_a_roster_of_ids_alone():
    assert roster_of("id\n12\n13\n") == {"12": None, "13": None}


def test_roster_faults_name_the_cause_and_nobody():
    with pytest.raises(InputError, match="none of its columns holds any of the log's ids"):
        roster_of("id,department\n1,Yard\n2,Yard")
    with pytest.raises(InputError, match="row 3, column 'department': this person is in another"):
        roster_of("id,department\nab,Yard\nab,Office")
    with pytest.raises(Ambiguous, match="several columns could hold the department"):
        roster_of("id,team,area\nab,A,B\n12,A,C")


# 240 meetings over four days, far enough apart that each is its own.
MANY = [(28_800 + n // 60 * 86_400 + n % 60 * 481, 11 + n % 7, 21 + n % 5) for n in range(240)]


def stamped(t, a, b, at):
    return f"{at},{a},{b}"


@pytest.mark.parametrize(("lag", "every"), [(25, 1), (2, 2), (25, 2)])
def test_both_sides_count_once_though_late_or_sometimes_lost(lag, every):
    echoes = [(t + lag, b, a) for t, a, b in MANY[::every]]
    assert read(written("time,id1,id2", stamped, MANY + echoes))[0].contacts == len(MANY)


def test_ticks_listed_either_way_round_by_chance_all_count():
    luck = np.random.default_rng(1)
    rows = [(t + lag, *luck.permutation([a, b])) for t, a, b in MANY for lag in (0, 20)]
    assert read(written("time,id1,id2", stamped, rows))[0].contacts == len(rows)


def test_lost_zeros_make_no_second_person_unless_the_two_meet():
    data = written("time,id1,id2", lambda t, a, b, at: f"{at},{a:04},{b}")
    assert read(data)[0].people == 4
    assert read(data + b"\n2024-03-16 12:00:00,0012,12")[0].people > 4


def test_a_stray_record_weeks_from_the_rest_is_asked_about():
    data = written("time,id1,id2", stamped, [*MANY, (40 * 86_400, 11, 21)])
    with pytest.raises(Ambiguous, match="say where to stop"):
        read(data)
    assert read(data, {"to": "2024-03-16"})[0].days == 4


def test_numbered_ticks_are_not_taken_for_seconds():
    data = written("tick,i,j", lambda t, a, b, at: f"{t // 20},{a},{b}")
    with pytest.raises(Ambiguous, match="unit"):
        read(data)
    assert counts(read(data, {"time_unit": "ticks"})[0]) == COUNTS


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("From,To,Person,Contact", "{at},{at},{a},{b}"),
        ("Date,From,To,Person,Contact", "{at:%F},{at:%T},{at:%T},{a},{b}"),
        ("time,Employee,Department,Contact,Contact department", "{at},{a},D{a},{b},D{b}"),
        ("Badge 1,Badge 2,time", "#B{a},#B{b},{at}"),
    ],
)
def test_more_headings_and_ids(header, row):
    data = written(header, lambda t, a, b, at: row.format(a=a, b=b, at=at))
    assert counts(read(data)[0]) == COUNTS


def test_an_unused_tally_is_pointed_out():
    data = written("time,id1,id2,contacts", lambda t, a, b, at: f"{at},{a},{b},30")
    assert "'contacts' is not used" in read(data)[1]


def test_both_sides_count_once_when_only_some_are_late():
    echoes = [(t + 5 + n % 21, b, a) for n, (t, a, b) in enumerate(MANY)]
    assert read(written("time,id1,id2", stamped, MANY + echoes))[0].contacts == len(MANY)


@pytest.mark.parametrize("step", [20, 60])
def test_a_daily_rhythm_in_another_unit_is_not_taken_for_seconds(step):
    assert read(written("", lambda t, a, b, at: f"{t} {a} {b}", MANY))[0].days == 4
    with pytest.raises(Ambiguous, match="unit"):
        read(written("", lambda t, a, b, at: f"{t // step} {a} {b}", MANY))


def test_a_department_called_service_does_not_make_its_row_a_header():
    roster = read_roster(b"ab,Service\ncd,Yard\nef,Service", Reading("staff.csv"))
    assert roster.ids.tolist() == ["ab", "cd", "ef"]


@pytest.mark.parametrize(
    ("heading", "step"),
    [("Slot (5 min)", 300), ("t_30s", 30), ("Five-minute step", 300), ("5 Minuten", 300)],
)
def test_steps_of_any_length_are_read_from_the_heading_or_asked_about(heading, step):
    named, unnamed = (
        written(f"{name},id1,id2", lambda t, a, b, at: f"{t // step},{a},{b}", MANY)
        for name in (heading, "aika")
    )
    assert read(named)[0].by_day.tolist() == [60] * 4
    with pytest.raises(Ambiguous, match="unit of its times"):
        read(unnamed)
    assert read(unnamed, {"time_unit": f"{step}s"})[0].by_day.tolist() == [60] * 4


def test_a_day_of_the_month_is_never_the_time():
    def row(t, a, b, at):
        return f"{[30, 31, 1, 2][t // 86_400]},{a},{b},{t}"

    assert counts(read(written("day,id1,id2,elapsed time", row))[0]) == COUNTS
    with pytest.raises(Ambiguous, match="days of the month"):
        read(written("day,id1,id2,kulunut", row))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("day,time,a,b", lambda t, a, b, at: f"{t // 86_400},{t % 86_400},{a},{b}"),
        ("date,uploaded,a,b", lambda t, a, b, at: f"{at:%F},2024-04-01 10:0{a % 9},{a},{b}"),
    ],
)
def test_two_times_that_disagree_are_asked_about(header, row):
    with pytest.raises(Ambiguous) as asked:
        read(written(header, row))
    assert asked.value.choice.option == "time_column"


def all_hours(unit, step=1, first=0, last=10 * 86_400):
    """A log with no nights to go by."""
    times = np.random.default_rng(1).integers(first, last, 300) // step * step
    return written(
        "", lambda t, a, b, at: f"{int(t / unit)} {a} {b}", [(t, 1, 2) for t in times.tolist()]
    )


@pytest.mark.parametrize("unit", [300, 60, 20, 0.001])
def test_steps_with_no_unit_and_no_nights_are_not_taken_for_seconds(unit):
    with pytest.raises(Ambiguous, match="unit of its times"):
        read(all_hours(unit, last=28_800 if unit < 1 else 10 * 86_400))


def test_a_month_of_ticks_is_told_from_a_day_of_seconds_by_its_unbroken_encounters():
    rows = [(start + tick, 1, 2) for start in range(0, 130_000, 997) for tick in range(3)]
    with pytest.raises(Ambiguous, match="unit of its times"):
        read(written("t a b", lambda t, a, b, at: f"{t} {a} {b}", rows))


def test_seconds_are_told_by_their_span_their_step_or_their_start():
    assert read(all_hours(1))[0].days == 10
    assert read(all_hours(1, step=20, last=28_800))[0].days == 1
    assert read(all_hours(1, first=28_800, last=61_200))[0].days == 1
    with pytest.raises(Ambiguous, match="unit of its times"):
        read(all_hours(1, last=28_800))


def test_a_column_in_doubt_is_asked_about_once_a_rule_reads_it():
    data = written(
        "t,a,b,duration,distance,distance raw", lambda t, a, b, at: f"{t},{a},{b},{a},1,2"
    )
    assert counts(read(data)[0]) == COUNTS
    for rule, option in (("merge", "duration_unit"), ("max_distance", "distance_column")):
        with pytest.raises(Ambiguous) as asked:
            read(data, {rule: "1"})
        assert asked.value.choice.option == option


@pytest.fixture
def in_pieces(monkeypatch):
    """Call it, and from then on even a short log is read a few rows at a time."""

    def start():
        monkeypatch.setattr(delimited, "_PIECE", 400)
        monkeypatch.setattr(grid, "_BLOCK_CELLS", 60)
        for name, value in (("_WHOLE_BYTES", 0), ("_BLOCKS", 2), ("_ONE_IN", 3)):
            monkeypatch.setattr(pieces, name, value)

    return start


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Badge log\n\ntime;a;b;distance", "{at:%d/%m/%Y %T};{a};{b};{a},5"),
        ("time,a,b,remark", '"{at}","{a}","{b}","two\nlines"'),
        ("", "{t} {a} {b}"),
    ],
)
def test_a_log_read_in_pieces_gives_the_same_counts_and_notes(header, row, in_pieces):
    def line(t, a, b, at):  # from 10 March, so that only the last rows show the order of dates
        return row.format(t=t, a=a, b=b, at=at - timedelta(3))

    data = written(header, line, [*MANY[:150], (MANY[150][0], 7, 7), *MANY[150:]])
    whole, notes = read(data)
    in_pieces()
    log, said = read(data)
    assert (counts(log), log.first_date, said) == (counts(whole), whole.first_date, notes)
    assert "the same person on both sides (row 15" in said


def test_a_fault_in_a_later_piece_is_named_by_its_row_in_the_file(in_pieces):
    in_pieces()
    data = written("time,a,b", lambda t, a, b, at: f"{at},{a},{b}", MANY)
    with pytest.raises(InputError, match=f"row {len(MANY) + 2}, column 'time'"):
        read(data + b"\n2024-03-32 09:00:00,1,2")
