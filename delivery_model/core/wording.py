"""Numbers as a manager reads them, the same on pages, in exports and at the command line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from delivery_model.core.summary import Summary

MISSING = "n/a"

_RAREST, _COMMONEST = 0.001, 0.99  # no model supports a chance nearer to a certainty
_MULTIPLES = {
    0.1: "a tenth",
    0.2: "a fifth",
    0.25: "a quarter",
    0.5: "half",
    1: "the usual",
    2: "twice",
}


def _leading(value: float) -> int:
    return math.floor(math.log10(abs(value)))


def _last_place(value: float, margin: float, figures: int) -> int:
    """The power of ten of the last digit worth showing."""
    last = _leading(value) - figures + 1
    return min(max(last, _leading(2 * margin)), _leading(value)) if margin > 0 else last


def _to_place(value: float, place: int) -> str:
    if value == 0:
        return "0"
    place = min(place, _leading(value))
    return f"{round(value, -place):,.{max(0, -place)}f}".replace("-", "−")


def number(value: float | None, margin: float = 0.0, figures: int = 3) -> str:
    """At most `figures` significant figures, and no digit that `margin` makes meaningless."""
    if value is None or not math.isfinite(value):
        return MISSING
    text = _to_place(value, _last_place(value or 1, margin, figures))
    return text.rstrip("0").rstrip(".") if "." in text and margin == 0 else text


def _shared_place(before: Summary, after: Summary, difference: Summary) -> int | None:
    """What the runs support of both means, but enough to show a clear gap. None if they are 0."""
    if not (before.mean or after.mean) or before.mean is None or after.mean is None:
        return None
    least, most = sorted(map(abs, (before.mean, after.mean)))
    place = _last_place(most, max(before.margin, after.margin), 3)
    if least:
        place = min(place, max(_leading(least) - 1, _leading(most) - 2))
    if difference.mean and not difference.holds_zero:
        place = min(place, _leading(difference.mean))
    return place


def compared(before: Summary, after: Summary, difference: Summary) -> tuple[str, str, str]:
    """Two means and the size of the gap, rounded so that they add up and a clear gap shows."""
    if (place := _shared_place(before, after, difference)) is None:
        return mean(before), mean(after), number(difference.mean and abs(difference.mean))
    first, second = before.mean or 0, after.mean or 0
    gap = round(abs(round(second, -place) - round(first, -place)), -place)
    return _to_place(first, place), _to_place(second, place), _to_place(gap, place)


def in_a_row(points: Sequence[Summary], difference: Summary) -> list[str]:
    """Means that are all rounded as `compared` rounds the first and the last."""
    place = _shared_place(points[0], points[-1], difference)
    return [
        mean(it) if place is None or it.mean is None else _to_place(it.mean, place) for it in points
    ]


def beside(summary: Summary, before: Summary, after: Summary, difference: Summary) -> str:
    """A mean shown with two that are `compared`: as they are, or more finely if its runs allow."""
    place = _shared_place(before, after, difference)
    if place is None or not summary.mean:
        return mean(summary)
    if summary not in (before, after):
        finest = _leading(summary.mean) - 2
        place = min(max(place, finest), _last_place(summary.mean, summary.margin, 3))
    return _to_place(summary.mean, place)


def count(value: float | None) -> str:
    """A whole number, in full."""
    if value is None or not math.isfinite(value):
        return MISSING
    return f"{round(value):,}".replace("-", "−")


def amount(value: float) -> str:
    """An average number of people or things: whole, unless it is under ten."""
    if 0 < value < 0.1:
        return "<0.1"
    return count(value) if value >= 10 else number(value, figures=2)


def percent(share: float | None, margin: float = 0.0, figures: int = 2) -> str:
    """A share as a percentage, never rounded up to a certainty."""
    if share is None or not math.isfinite(share):
        return MISSING
    text = number(100 * share, 100 * margin, figures)
    if share < 1 and text.partition(".")[0] == "100":
        return "over 99%" if share >= 0.995 else f"{round(100 * share)}%"
    return f"{text}%"


def multiple(value: float) -> str:
    """So many times the usual, such as "half", "55%" or "4 times"."""
    other = percent(value) if value < 1 else f"{number(value)} times"
    return _MULTIPLES.get(value, other)


def mean(summary: Summary, share: bool = False) -> str:
    """The mean, rounded to what the number of runs supports."""
    return (percent if share else number)(summary.mean, summary.margin)


def chances(*summaries: Summary, finely: bool = False) -> list[str]:
    """Chances that are read together. None is a certainty, and all share the same two bounds.

    `finely` keeps two figures however few the runs, for a gap that is surer than either chance.
    """
    rare = max([_RAREST, *(each.high or 0 for each in summaries if (each.mean or 0) < _RAREST)])
    rare = math.ceil(round(rare / 10 ** _leading(rare), 9)) * 10 ** _leading(rare)
    common = min([_COMMONEST, *(each.low or 1 for each in summaries if each.mean == 1)])
    common = math.floor(100 * common) / 100

    def shown(each: Summary) -> str:
        if each.mean is not None and each.mean < rare:
            return f"<{percent(rare)}"
        if each.mean is not None and each.mean > common:
            return f">{percent(common)}"
        return percent(each.mean, 0 if finely else each.margin)

    return [shown(each) for each in summaries]


def chance(summary: Summary) -> str:
    """A chance. One that no run showed, or that every run did, is still not a certainty."""
    return chances(summary)[0]


def interval(summary: Summary, share: bool = False) -> str:
    """The 95% interval of the mean."""
    low, high = summary.low, summary.high
    if low is None or high is None:
        return MISSING
    show = percent if share else number
    return " to ".join(show(end, (high - low) / 2, 4) for end in (low, high))


def change(difference: Summary, shown: str) -> str:
    """The difference as `shown`, with its sign, unless the runs cannot tell which way it goes."""
    if difference.mean is None:
        return MISSING
    if difference.low == difference.high == 0:
        return "no change"
    if difference.holds_zero:
        return "no clear difference"
    return f"+{shown}" if difference.mean > 0 else shown


def counted(number: int, thing: str) -> str:
    """Such as "1 run" or "10,000 runs"."""
    return f"{number:,} {thing}{'' if number == 1 else 's'}"


def joined(words: Sequence[str]) -> str:
    """Such as "one, two and three"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def in_currency(amount: str, currency: str) -> str:
    """A symbol goes before the amount, and a word or code after it."""
    sign, digits, currency = "−" * amount.startswith("−"), amount.lstrip("−"), currency.strip()
    if amount == MISSING:
        return amount
    if any(letter.isalpha() for letter in currency[-2:]) and not currency.endswith("$"):
        return f"{amount} {currency}"
    return f"{sign}{currency}{digits}"


def money(value: float | None, currency: str, margin: float = 0.0, figures: int = 3) -> str:
    """A rounded amount. Pence have both their digits."""
    text = number(value, margin, figures)
    return in_currency(text + "0" * (text[-2:-1] == "."), currency)


def raised(text: str) -> str:
    """For the start of a line. The rest may be a user's name for something, so it is left alone."""
    return text[:1].upper() + text[1:]


def lowered(text: str) -> str:
    """For the middle of a sentence, unless it starts with a word such as "IT"."""
    return text if text[1:2].isupper() else text[:1].lower() + text[1:]


def day_text(day: date) -> str:
    """Such as "1 Mar 2020"."""
    return f"{day.day} {day:%b %Y}"


def short_day(day: date | int) -> str:
    """A day of the period, such as "14 Dec" or "day 15"."""
    return f"day {day}" if isinstance(day, int) else f"{day.day} {day:%b}"
