"""The ways in which dates are spelt.

A column has few shapes, such as "00/00/0000 00:00", however long it is. Each shape is worked out
once, as the places of its fields, and the digits are then read for all its cells together.
"""

import re
from dataclasses import dataclass, field

from delivery_model.files.reading import folded

Span = tuple[int, int]

TO_SHAPE = str.maketrans("123456789", "0" * 9)
CLOCK_FIELDS = ("hour", "minute", "second", "fraction")

_MONTHS = [  # English, French, German, Spanish, Italian, Dutch and Portuguese
    "january janvier januar janner enero gennaio januari janeiro",
    "february fevrier februar febrero febbraio februari fevereiro",
    "march mars marz mrz marzo maart mrt marco",
    "april avril abril aprile",
    "may mai mayo maggio mei maio",
    "june juin juni junio giugno junho",
    "july juillet juli julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october octobre oktober octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dicembre dezembro",
]
_MONTH_OF = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # June or July
}
_WEEK = {"w", "wk", "week", "kw", "cw", "woche", "s", "semaine", "semana"}
_FILLER = re.compile(
    r"(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|st|nd|rd|th|er|of|de|at|[年月日년월일]"
    r"|(lun|mar|mercre|jeu|vendre|same)di|dimanche|(mon|diens|donners|frei|sams|sonn)tag|mittwoch"
    r"|week|w|[ce]|ending|ended|commencing|beginning|starting"
)
_ZONE = r"\s*(?P<half>[ap]\.?m\.?)?\s*(z|utc|gmt|bst|[ce]es?t|[ecmp][sd]t)?\s*([+-]00?:?(00)?)?$"
_TIMES = [
    re.compile(clock + _ZONE, re.IGNORECASE)
    for clock in (
        r"(?<=0)(T|[\s,_-]+(at )?)(?P<hour>00?)[:h](?P<minute>00)"
        r"(:(?P<second>00)([.,](?P<fraction>0{1,6})0*)?)?",
        r"(?<=0)\s(?P<hour>00?)\.(?P<minute>00)(\.(?P<second>00))?",
        r"(?<=^0{8})[T _](?P<hour>00)(?P<minute>00)(?P<second>00)?",
    )
]
_LONGEST = 60


@dataclass
class Spelling:
    """Where a shape keeps each field.

    The date is one of: year, month and day; year and week; `first`, `middle` and `last`, whose
    order the shape does not tell; or a `count` of days or seconds.
    """

    spans: dict[str, Span] = field(default_factory=dict)
    month: int = 0  # when it is spelt as a word
    half: str = ""  # "a" or "p", on a twelve-hour clock
    iso: bool = False  # a week in the standard's own notation, as in 2024-W03
    bare: bool = False  # it could as well be a number

    def width(self, name: str) -> int:
        """How many digits a field has."""
        start, end = self.spans.get(name, (0, 0))
        return end - start


def spelling_of(shape: str) -> Spelling | None:
    """How to read cells of this shape, or None if they cannot be dates."""
    if len(shape) > _LONGEST or "0" not in shape:
        return None
    if number := re.fullmatch(r"(0+)(?:[.,](0{1,12})0*)?", shape):
        return _bare_number(number)
    if not re.search(r"0[^0]+0|0{8}", shape):  # a date has several numbers, or one long one
        return None
    spelling = Spelling()
    if clock := next(filter(None, (pattern.search(shape) for pattern in _TIMES)), None):
        found = clock.groupdict()
        spelling.spans = {name: clock.span(name) for name in CLOCK_FIELDS if found.get(name)}
        spelling.half = (found["half"] or "")[:1].lower()
        shape = shape[: clock.start()]
    return spelling if _place_date(shape, spelling) else None


def _bare_number(number: re.Match[str]) -> Spelling | None:
    digits = len(number[1])
    if digits == 8 and not number[2]:
        return Spelling(_compact(0), bare=True)
    if digits not in (5, 10, 13):  # Excel's days, and Unix seconds and milliseconds
        return None
    fraction = {"count_fraction": number.span(2)} if number[2] else {}
    return Spelling({"count": number.span(1)} | fraction, bare=True)


def _compact(at: int) -> dict[str, Span]:
    return {"year": (at, at + 4), "month": (at + 4, at + 6), "day": (at + 6, at + 8)}


def _place_date(shape: str, spelling: Spelling) -> bool:
    if re.search(r"[^\w\s./,'’\u2010-\u2015-]", shape):
        return False
    numbers = [match.span() for match in re.finditer("0+", shape)]
    widths = [end - start for start, end in numbers]
    names = [folded(word) for word in re.findall(r"[^\W\d_]+", shape)]
    months = [_MONTH_OF[name] for name in names if name in _MONTH_OF]
    unknown = {name for name in names if name not in _MONTH_OF and not _FILLER.fullmatch(name)}
    is_week = not months and not _WEEK.isdisjoint(names)
    spelling.iso = bool(re.fullmatch(r"0000-?W00(-0)?", shape))
    fields: tuple[str, ...] = ()
    if unknown - _WEEK:
        return False
    if (is_week or shape == "0000-00") and sorted(widths) in ([1, 4], [2, 4]):
        fields = ("year", "week") if widths[0] == 4 else ("week", "year")
    elif re.fullmatch(r"0000-?W00-0", shape):
        fields = ("year", "week", "weekday")
    elif len(months) == 1 and len(widths) == 2:
        spelling.month = months[0]
        fields = ("year", "day") if widths[0] == 4 else ("day", "year")
    elif not months and len(widths) == 3:
        fields = ("year", "month", "day") if widths[0] == 4 else ("first", "middle", "last")
    elif not names and widths == [8]:
        spelling.spans |= _compact(numbers[0][0])
        return True
    spelling.spans |= dict(zip(fields, numbers, strict=False))
    return bool(fields) and all(
        width in ((2, 4) if name in ("year", "last") else (1, 2))
        for name, width in zip(fields, widths, strict=True)
    )
