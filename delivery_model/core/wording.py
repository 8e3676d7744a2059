"""Numbers as a manager reads them, the same on pages, in exports and at the command line."""

import math
from collections.abc import Sequence

from delivery_model.core.summary import Summary

MISSING = "n/a"


def number(value: float | None, margin: float = 0.0, figures: int = 3) -> str:
    """At most `figures` significant figures, and no digit that `margin` makes meaningless."""
    if value is None or not math.isfinite(value):
        return MISSING
    if value == 0:
        return "0"
    leading = math.floor(math.log10(abs(value)))
    last = leading - figures + 1
    if margin > 0:
        last = min(max(last, math.floor(math.log10(2 * margin))), leading)
    text = f"{round(value, -last):,.{max(0, -last)}f}"
    if "." in text and margin == 0:
        text = text.rstrip("0").rstrip(".")
    return text.replace("-", "−")


def count(value: float | None) -> str:
    """A whole number, in full."""
    if value is None or not math.isfinite(value):
        return MISSING
    return f"{round(value):,}".replace("-", "−")


def percent(share: float | None, margin: float = 0.0, figures: int = 2) -> str:
    """A share as a percentage, never rounded up to a certainty."""
    if share is None or not math.isfinite(share):
        return MISSING
    text = number(100 * share, 100 * margin, figures)
    if share < 1 and text.partition(".")[0] == "100":
        return "over 99%" if share >= 0.995 else f"{round(100 * share)}%"
    return f"{text}%"


def mean(summary: Summary, share: bool = False) -> str:
    """The mean, rounded to what the number of runs supports."""
    return (percent if share else number)(summary.mean, summary.margin)


def chance(summary: Summary) -> str:
    """A chance. One that no run showed, or that every run did, is still not a certainty."""
    if summary.mean == 0 and summary.high:
        power_of_ten = 10 ** math.ceil(math.log10(summary.high))
        return f"<{percent(min(power_of_ten, math.ceil(10 * summary.high) / 10))}"
    if summary.mean == 1 and summary.low:
        return f">{math.floor(100 * summary.low)}%"
    return mean(summary, share=True)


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
