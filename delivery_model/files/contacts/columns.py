"""Which columns of a contact log hold the two people, the time, and how close they were."""

import re
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from delivery_model.files.contacts.units import is_set
from delivery_model.files.dates import date_share, parse_dates
from delivery_model.files.numbers import number_share
from delivery_model.files.reading import NONE, Reading, folded, words
from delivery_model.files.table import Table

PERSON_WORDS = frozenset(
    {"id", "ids", "indid", "person", "user", "employee", "worker", "staff", "name", "badge", "tag"}
    | {"device", "node", "participant", "sensor", "mitarbeiter", "personne", "persona"}
)
DEPARTMENT_WORDS = {"department", "dept", "abteilung", "departement", "departamento"}
_PAIRS = (("i", "j"), ("a", "b"), ("u", "v"), ("source", "target"), ("sender", "receiver"))
_SIDES = (("1", "2"), ("a", "b"), ("i", "j"), ("first", "second"), ("from", "to"))
_TIMES = ("timestamp", "date time", "start", "start time", "t", "ts", "time", "from", "date", "day")
_TIME_WORDS = {"timestamp", "time", "start", "begin", "date", "datetime", "day", "tick", "t"}
_TIME_WORDS |= {"seconds", "minute", "minutes", "hour", "hours", "zeit", "datum", "fecha"}
_END_WORDS = {"end", "ended", "ends", "stop", "finish", "until", "ende", "fin", "endtime"}
_LENGTH_WORDS = {"duration", "length", "dauer", "duree"}
_DISTANCE_WORDS = {"distance", "dist", "metres", "meters", "abstand", "distancia"}
_SIGNAL_WORDS = {"rssi", "signal", "dbm"}
_MEASURES = _END_WORDS | _LENGTH_WORDS | _DISTANCE_WORDS | _SIGNAL_WORDS
HEADER_WORDS = PERSON_WORDS | _MEASURES | _TIME_WORDS

CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)?", re.IGNORECASE)
_SAMPLE = 5_000
_MOST_CANDIDATES = 30


@dataclass(frozen=True)
class Columns:
    """The names of the columns in use."""

    person_a: str
    person_b: str
    time: str
    clock: str | None  # the time of day, where it stands apart from the date
    end: str | None
    duration: str | None
    distance: str | None
    signal: str | None


def choose_columns(table: Table) -> Columns:
    """The user's choice of each column, or the only likely one, or a question."""
    if len(table.columns) < 3:
        raise table.reading.error(
            "a contact log needs three columns, the time and two people; "
            f"this has {len(table.columns)}."
        )
    sample = table.cells.iloc[:: max(1, len(table) // _SAMPLE)]
    dates = [name for name in table.columns if date_share(sample[name]) > 0.5]
    clocks = [name for name in table.columns if are_clock_times(sample[name])]
    a, b = _choose_people(table, sample.drop(columns=dates + clocks))
    table.reading.personal |= {a, b}
    numbers = [name for name in table.columns if number_share(sample[name]) > 0.5]
    numbers = [name for name in numbers if name not in (a, b)]
    free = [name for name in table.columns if name not in (a, b)]
    time = _choose_time(table, sample, [name for name in dates if name in free], numbers, free)
    free.remove(time)

    def optional(option: str, role: str, likely: list[str], rule: str) -> str | None:
        """Of several, the first will do until the counting rule that reads the column is set."""
        if not free and option not in table.reading.given:
            return None
        likely = [name for name in likely if name in free] or [NONE]
        likely = likely if is_set(rule, table.reading) else likely[:1]
        why = f"several columns could hold the {role.lower()}"
        chosen = table.choose(option, role, likely, [NONE, *free], why)
        return None if chosen == NONE else chosen

    ends = _worded(dates + clocks + numbers, _END_WORDS) or _unnamed_end(table, sample, time)
    ends = ends or [name for name in table.named("to") if name in dates + clocks]
    starts = [name for name in clocks if name not in ends + _worded(clocks, _MEASURES)]
    has_clock = _has_clock(sample[time])
    return Columns(
        a,
        b,
        time,
        optional("clock_column", "Time of day", [] if has_clock else starts, "merge"),
        optional("end_column", "End time", [end for end in ends if end in clocks] or ends, "merge"),
        optional("duration_column", "Duration", _worded(numbers + clocks, _LENGTH_WORDS), "merge"),
        optional("distance_column", "Distance", _worded(free, _DISTANCE_WORDS), "max_distance"),
        optional("signal_column", "Signal", _worded(free, _SIGNAL_WORDS), "min_signal"),
    )


def are_clock_times(cells: pd.Series) -> bool:
    """Whether the cells are times of day with no date."""
    filled = [cell for cell in cells.iloc[:200] if cell]
    return 2 * sum(bool(CLOCK.fullmatch(cell)) for cell in filled) > len(filled)


def _worded(columns: list[str], wanted: set[str] | frozenset[str]) -> list[str]:
    return [name for name in columns if wanted.intersection([*words(name), folded(name)])]


def _choose_people(table: Table, sample: pd.DataFrame) -> tuple[str, str]:
    reading = table.reading
    taken = [value for option, value in reading.given.items() if option.endswith("_column")]
    others = table.named(*taken) + _worded(table.columns, _MEASURES | _TIME_WORDS)
    others += _worded(table.columns, DEPARTMENT_WORDS)
    free = [name for name in sample if str(name) not in others][:_MOST_CANDIDATES]
    pairs = _likely_pairs(table, sample, list(map(str, free)))
    why = "it is unclear which two columns hold the people"
    firsts = [pair[0] for pair in pairs]
    a = table.choose("person_a", "First person", firsts, table.columns, why)
    partners = [x if y == a else y for x, y in pairs if a in (x, y)]
    rest = [name for name in table.columns if name != a]
    why = "it is unclear which column holds the second person"
    return a, table.choose("person_b", "Second person", partners, rest, why)


def _likely_pairs(table: Table, sample: pd.DataFrame, free: list[str]) -> list[tuple[str, str]]:
    """Two columns of people differ within a row, but draw on the same ids."""
    pairs = [(a, b) for a, b in combinations(free, 2) if (sample[a] == sample[b]).mean() < 0.5]
    if named := [pair for pair in pairs if _named_as_pair(*pair)]:
        return named[:1] if _same_people(sample, named) else named
    ids = {name: set(sample[name]) - {""} for name in free}
    shared = {(a, b): len(ids[a] & ids[b]) / max(1, len(ids[a] | ids[b])) for a, b in pairs}
    best = max(shared.values(), default=0)
    likely = [pair for pair in pairs if shared[pair] >= best / 2]
    usual = tuple(table.columns[1:])
    if not table.has_header and usual in likely:
        return [(usual[0], usual[1])]  # time, person, person
    if len(likely) == 2:  # the other pair may be a start and an end
        return [pair for pair in likely if not _are_start_and_end(sample, *pair)] or likely
    return likely


def _named_as_pair(a: str, b: str) -> bool:
    one, other = words(a), words(b)
    sides = tuple(" ".join(w for w in x if w not in y) for x, y in ((one, other), (other, one)))
    stem = [word for word in one if word in other]
    about_people = PERSON_WORDS.issuperset(stem) and (bool(stem) or sides in _PAIRS)
    return about_people and (sides in _SIDES or sides in _PAIRS)


def _same_people(sample: pd.DataFrame, pairs: list[tuple[str, str]]) -> bool:
    """Whether the pairs are two names for the same thing, such as badge and employee number."""
    firsts = sample[[a for a, _ in pairs]]
    return bool((firsts.nunique() == len(firsts.drop_duplicates())).all())


def _are_start_and_end(sample: pd.DataFrame, a: str, b: str) -> bool:
    start, end = (pd.to_numeric(sample[name], errors="coerce") for name in (a, b))
    return bool((end >= start).all() and (end - start).median() < (end.max() - start.min()) / 20)


def _choose_time(
    table: Table, sample: pd.DataFrame, dates: list[str], numbers: list[str], free: list[str]
) -> str:
    likely = [name for name in dates + numbers if name not in _worded(free, _MEASURES)]
    worded = [name for name in likely if name in dates + _worded(likely, _TIME_WORDS)]
    likely = (
        [name for name in dates if name in likely and _has_clock(sample[name])] or worded or likely
    )
    if not table.has_header and len(likely) > 1:
        likely = [name for name in likely if _unnamed_end(table, sample, name)] or [
            name for name in likely if name == table.columns[0]
        ]
    named = [name for name in table.named(*_TIMES) if name in dates]
    if likely and set(likely) <= set(dates):  # dates under other names are those of other things
        likely = [name for name in named if name in likely][:1] or likely
        likely += [name for name in named if not _same_days(sample[likely[0]], sample[name])]
    else:
        finest = [name for name in likely if all(_follows(sample, name, n) for n in likely)]
        likely = [name for name in finest if name in dates] or finest or likely
    why = "it is unclear which column holds the date and time"
    return table.choose("time_column", "Time", list(dict.fromkeys(likely)), free, why)


def _has_clock(cells: pd.Series) -> bool:
    return bool(cells.str.contains(":").any())


def _same_days(one: pd.Series, other: pd.Series) -> bool:
    """In most rows, since a night shift may be dated by its start."""
    aside = Reading("", {"date_order": "dmy", "weeks": "iso"})
    days = [parse_dates(cells, aside).dt.normalize() for cells in (one, other)]
    return bool((days[0] == days[1]).sum() >= days[0].count() / 2)


def _follows(sample: pd.DataFrame, time: str, other: str) -> bool:
    """Whether another column only names longer spans of the same time, as its day does."""
    times = pd.to_numeric(sample[time], errors="coerce")
    spans = sample[other].iloc[np.argsort(times.to_numpy(), kind="stable")]
    is_function = (sample[other].groupby(sample[time]).nunique() == 1).all()
    are_unbroken = (spans != spans.shift()).sum() <= max(spans.nunique(), len(spans) / 20)
    return time == other or bool(is_function and are_unbroken)


def _unnamed_end(table: Table, sample: pd.DataFrame, time: str) -> list[str]:
    """In a log with no header, the next column if it looks like the same records' ends."""
    following = table.columns[table.columns.index(time) + 1 :][:1]
    if table.has_header or not following:
        return []
    both_dates = min(date_share(sample[time]), date_share(sample[following[0]])) > 0.5
    return following if both_dates or _are_start_and_end(sample, time, following[0]) else []
