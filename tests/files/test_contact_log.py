"""Who met whom, in each form that a log can take."""

import gzip
import io
import zipfile
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model.core.errors import InputError
from delivery_model.files.contacts import log as contact_log
from delivery_model.files.reading import Ambiguous
from tests.files.contact_logs import (
    COUNTS,
    MANY,
    ROWS,
    STAMPS,
    TICKS,
    UNIX,
    ZERO,
    counts,
    read,
    stamped,
    written,
)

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


def test_a_column_in_doubt_is_asked_about_once_a_rule_reads_it():
    data = written(
        "t,a,b,duration,distance,distance raw", lambda t, a, b, at: f"{t},{a},{b},{a},1,2"
    )
    assert counts(read(data)[0]) == COUNTS
    for rule, option in (("merge", "duration_unit"), ("max_distance", "distance_column")):
        with pytest.raises(Ambiguous) as asked:
            read(data, {rule: "1"})
        assert asked.value.choice.option == option
