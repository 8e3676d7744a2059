"""What a contact log's times count, when they are bare numbers."""

import re

import numpy as np

from delivery_model.core.settings import quoted
from delivery_model.files.numbers import number_share, read_numbers
from delivery_model.files.reading import Reading, words
from delivery_model.files.table import Table

HOUR, DAY = 3_600, 86_400
UNIX_TIMES = (6e8, 4.2e9)  # 1989 to 2103

_LENGTHS = {  # each unit's seconds, and its names
    "ns": (1e-9, "nanoseconds"),
    "us": (1e-6, "microseconds"),
    "ms": (1e-3, "milliseconds millis"),
    "seconds": (1, "seconds second secs sec s sekunden sek secondes segundos secondi seconden"),
    "minutes": (60, "minutes minute mins min minuten minutos minuti minuter minutter minut мин"),
    "hours": (HOUR, "hours hour h stunden heures horas"),
    "days": (DAY, "days day"),
}
_NAMED = {name: unit for unit, (_, names) in _LENGTHS.items() for name in (unit, *names.split())}
_PLAIN = {unit: names.split()[0] for unit, (_, names) in _LENGTHS.items()}
_STEPS = ("ticks", "minutes", "5 minutes", "10 minutes", "15 minutes", "30 minutes", "hours")
UNITS = (
    _PLAIN
    | {"ticks": "steps of 20 seconds"}
    | {step: f"steps of {step}" for step in _STEPS if " " in step}
    | {"dates": "dates, as in 20240331 or Excel's 45382"}
)
_STEP_WORDS = {"tick", "ticks", "step", "timestep", "slot", "frame"}
_SPELT = {"five": "5", "ten": "10", "fifteen": "15", "twenty": "20", "thirty": "30"}
_EXCEL_DATES = (32_000, 74_000)
_LONGEST = 1_200  # days: a reading that makes the log longer is not the right one
_UNSAID = (1, 120)  # days in seconds: steps would make more years, and milliseconds only hours
_MANY_TIMES = 200  # fewer may leave hours empty by chance


def whole(seconds: np.ndarray, unit: int) -> np.ndarray:
    """How many whole days or hours have passed. It gives what `//` does, many times as fast."""
    return np.floor(np.floor(seconds) / unit)


def choose_unit(table: Table, column: str, people: list[str]) -> float | None:
    """The seconds in one step of a column of times, or None if it holds dates."""
    if number_share(table[column]) <= 0.5:
        return None
    reading = table.reading
    some = table.keep(np.arange(len(table)) % max(1, len(table) // 20_000) == 0)
    values = read_numbers(some, column, strict=False, whole=True).dropna().to_numpy()
    named, typed = _named_unit(column), reading.given.get("time_unit", "")
    if re.fullmatch(r"[1-9]\d* ?[a-z]+", typed):
        typed = reading.given["time_unit"] = _named_unit(typed) or typed
    own = {
        step: f"steps of {step}" for step in (named, typed) if step and step == _named_unit(step)
    }
    guess = _as_dates(values, column) if len(values) else "seconds"
    doubt = "" if guess else _doubt(values, column, named, _counts_steps(table, column, people))
    guess = None if doubt else guess or named or "seconds"
    offered = UNITS | {step: label for step, label in own.items() if step not in UNITS}
    unit = reading.choose("time_unit", "Unit of time", offered, guess, doubt)
    return None if unit == "dates" else _seconds(unit)


def length_unit(lengths: np.ndarray, column: str, reading: Reading) -> float:
    """The seconds in one unit of a column of durations, which matter only in merging records."""
    guess, lengths = _named_unit(column), lengths[lengths > 0]
    offered = _PLAIN | ({guess: f"steps of {guess}"} if guess and " " in guess else {})
    # In minutes, most contacts would last over an hour, or one of them over a shift.
    is_long = (lengths > 60).mean() > 0.5 or lengths.max() > 720 if len(lengths) else True
    if not guess and (is_long or not (lengths % 20).any() or not is_set("merge", reading)):
        guess = "seconds"
    why = "" if guess else f"{quoted(column)} could be in seconds or in minutes"
    return _seconds(reading.choose("duration_unit", "Unit of duration", offered, guess, why))


def is_set(rule: str, reading: Reading) -> bool:
    """Whether the user has turned on one of the rules for counting contacts."""
    return reading.given.get(rule, "no") != "no"


def _seconds(unit: str) -> float:
    steps, _, name = unit.rpartition(" ")
    return 20 if unit == "ticks" else int(steps or 1) * _LENGTHS[name][0]


def _named_unit(heading: str) -> str | None:
    """Such as "minutes" for time_min, or "5 minutes" for "Step (5 min)"."""
    found = [_SPELT.get(word, word) for word in words(heading)]
    for before, word in zip(["", *found], found, strict=False):
        if word in _NAMED and word != "us":
            is_step = re.fullmatch(r"[1-9]\d{0,3}", before) and before != "1"
            return f"{before} {_NAMED[word]}" if is_step else _NAMED[word]
    return "us" if found[-1:] == ["us"] else None


def _as_dates(values: np.ndarray, column: str) -> str | None:
    """The unit, if the numbers count from a known day: 20240331, Excel's days or Unix time."""
    low, high = np.quantile(values, [0.01, 0.99], method="nearest")
    if low >= 19_900_101 and high <= 21_001_231 and (values % 100 <= 31).all():
        return "dates" if (values // 100 % 100 <= 12).all() else None
    if _EXCEL_DATES[0] < low and high < min(_EXCEL_DATES[1], low + _LONGEST):
        return "dates" if (values % 1).any() or {"date", "day"} & set(words(column)) else None
    for unit in ("seconds", "ms", "us", "ns"):
        seconds = values * _seconds(unit)
        if UNIX_TIMES[0] <= high * _seconds(unit) <= UNIX_TIMES[1]:
            # Unix times bunch together, save for unset clocks; a count from zero is spread out.
            between = (seconds > _LONGEST * DAY) & (seconds < UNIX_TIMES[0])
            return unit if between.mean() < 0.01 else None
    return None


def _doubt(values: np.ndarray, column: str, named: str | None, are_steps: bool) -> str:
    """What speaks against the unit in the heading, or against seconds if it names none."""
    unit = named or "seconds"
    if unit == "days" and _start_again(values):
        return f"{quoted(column)} starts again, as days of the month do. Give dates in its place"
    if _has_nights(values, unit):
        return ""
    for other in ("seconds", *_STEPS, "ms"):
        if _has_nights(values, other):
            return f"the unit of its times is unclear: they fall silent at night in {UNITS[other]}"
    is_clear = named or (not are_steps and _are_seconds(values, column))
    return "" if is_clear else "the unit of its times is unclear"


def _counts_steps(table: Table, column: str, people: list[str]) -> bool:
    """Whether a pair's records often follow at 1: few badges report every second."""
    top = table.keep(np.arange(len(table)) < 20_000)
    times = read_numbers(top, column, strict=False, whole=True).sort_values()
    return bool((times.groupby([top[name] for name in people]).diff() == 1).mean() > 0.2)


def _are_seconds(values: np.ndarray, column: str) -> bool:
    """Whether times with no nights to go by can be no count of minutes, steps or milliseconds."""
    low, high = np.quantile(values, [0.01, 0.99], method="nearest")
    days = (high - low) / DAY
    if high <= _LONGEST or (_STEP_WORDS.intersection(words(column)) and (values % 5).any()):
        return False
    if not ((values - low) % 20).any():  # badges report every 20 seconds, or a multiple of it
        return bool(days < (_LONGEST / 3 if (values % 1000).any() else 1))
    # Steps count from the log's own start, and seconds often from the midnight before it.
    return bool(days < _UNSAID[1] and (days >= _UNSAID[0] or low >= 4 * HOUR))


def _start_again(days: np.ndarray) -> bool:
    """Whether day numbers wrap round, as 30, 31, 1, 2 do, in the file's order or when sorted."""
    if days.min() < 0 or days.max() > 31:
        return False
    runs = days[np.diff(days, prepend=-1) != 0]
    wraps = len(runs) == len(set(runs)) and {-1, 1} <= set(np.sign(np.diff(runs)))
    return bool(wraps or (days.max() >= 28 and np.diff(np.unique(days)).max(initial=0) > 7))


def _has_nights(values: np.ndarray, unit: str) -> bool:
    """Whether, in this unit, the log would fall silent at the same hours day after day."""
    hours = np.unique(values) * _seconds(unit) // HOUR
    if len(hours) < _MANY_TIMES or not 3 <= len(np.unique(hours // 24)) <= _LONGEST:
        return False
    busy = np.unique(hours % 24)
    # Scans at fixed intervals leave gaps too, but either short ones or hardly any busy hours.
    return bool(len(busy) > 3 and np.diff(busy, append=busy[0] + 24).max() > 7)
