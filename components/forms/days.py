"""A setting that is stored as a day of the period, and that people type and read as a date."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from delivery_model.core.settings import Setting, quoted
from delivery_model.core.wording import day_text, short_day

_FILLING = re.compile(r"(?<=\d)(st|nd|rd|th)\b|\bof\b|(?<=sep)t\b|[\s,]|(?<=[a-z])[.-]|-(?=[a-z])")


def _bare(text: str) -> str:
    return _FILLING.sub("", text.lower()).lstrip("0")


def _spellings(day: date) -> list[str]:
    """None has the month as a number unless the year comes first, since 4/1 could be either."""
    months = f"{day:%b}", f"{day:%B}"
    plain = [f"{day.day} {month}" for month in months]
    plain += [f"{month} {number}" for month in months for number in (day.day, f"{day:%d}")]
    return [*plain, *(f"{it} {day.year}" for it in plain), day.isoformat()]


@dataclass(frozen=True)
class Day(Setting):
    """Its `first` is the date of day 1, if the period of so many `days` has dates."""

    first: date | None = None
    days: int = 0

    def _dates(self) -> list[date]:
        return [self.first + timedelta(day) for day in range(self.days)] if self.first else []

    def dated(self, day: int) -> str | int:
        """Such as "4 Jan". A day outside the period has only its number."""
        if not (self.first and 1 <= day <= self.days):
            return day
        return (short_day if day <= 365 else day_text)(self.first + timedelta(day - 1))

    def read(self, value: object, by_hand: bool = False) -> Any:
        """The number of the day, from a date or from that number."""
        if not isinstance(value, str) or re.fullmatch(r"\s*\d*\s*", value):
            return super().read(value, by_hand)
        dates, wanted = self._dates(), _bare(value)
        if not dates:
            raise self._refusal(
                f"must be a day’s number, as this period has no dates; got {quoted(value)}"
            )
        for number, day in enumerate(dates, 1):
            if wanted in map(_bare, _spellings(day)):
                return number
        span = f"{day_text(dates[0])} to {day_text(dates[-1])}"
        raise self._refusal(
            f"must be a date from {span}, typed like “{short_day(dates[0])}”; got {quoted(value)}"
        )
