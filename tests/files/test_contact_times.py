"""When a log's contacts took place: units, days and stray dates."""

import numpy as np
import pytest

from delivery_model.files.contacts.units import DAY, whole
from delivery_model.files.reading import Ambiguous
from tests.files.contact_logs import COUNTS, MANY, STAMPS, counts, read, stamped, written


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


@pytest.mark.parametrize("step", [20, 60])
def test_a_daily_rhythm_in_another_unit_is_not_taken_for_seconds(step):
    assert read(written("", lambda t, a, b, at: f"{t} {a} {b}", MANY))[0].days == 4
    with pytest.raises(Ambiguous, match="unit"):
        read(written("", lambda t, a, b, at: f"{t // step} {a} {b}", MANY))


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


def test_the_last_instant_of_a_day_stays_in_that_day():
    midnights = DAY * np.arange(-50_000.0, 50_000.0)
    seconds = np.r_[np.nextafter(midnights, -np.inf), midnights]
    assert np.array_equal(whole(seconds, DAY), seconds // DAY)
