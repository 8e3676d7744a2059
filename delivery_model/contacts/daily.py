"""Contacts counted by pair and day: all that the model needs, with no id and no time of day."""

import io
import zipfile
from dataclasses import dataclass, replace
from datetime import date
from typing import Self

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.wording import counted

MAX_PEOPLE = 50_000
MAX_DAYS = 1_100
MAX_CONTACTS = 5_000_000
_MAX_UNPACKED = 20 * MAX_CONTACTS


def in_order(keys: np.ndarray) -> np.ndarray:
    """A stable `argsort` of whole numbers under 2³². NumPy sorts values far faster than places."""
    packed = keys.astype(np.uint64)
    packed <<= 32
    packed |= np.arange(len(keys), dtype=np.uint32)
    packed.sort()
    packed &= 2**32 - 1
    return packed.view(np.int64)


def pair_number(one: np.ndarray, other: np.ndarray, people: int) -> np.ndarray:
    """One number for two people, whichever of them is first."""
    return np.minimum(one, other).astype(np.int64) * people + np.maximum(one, other)


@dataclass(frozen=True, eq=False)
class DailyContacts:
    """Entry i says that people `first[i]` < `second[i]` met `count[i]` times on `day[i]`."""

    first: np.ndarray
    second: np.ndarray
    day: np.ndarray
    count: np.ndarray
    days: int  # from the first to the last, empty ones too
    department: np.ndarray  # of each person, whether or not they met anyone
    departments: tuple[str, ...] = ()  # without a roster there are none, and everyone is in 0
    first_date: date | None = None
    first_weekday: int | None = None  # Monday is 0

    @classmethod
    def tally(
        cls, one: np.ndarray, other: np.ndarray, day: np.ndarray, people: int, days: int
    ) -> Self:
        """From one entry a contact, with people and days numbered from 0."""
        return cls.of_pairs(pair_number(one, other, people), day, people, days)

    @classmethod
    def of_pairs(cls, pair: np.ndarray, day: np.ndarray, people: int, days: int) -> Self:
        """As `tally`, from each contact's `pair_number`."""
        keys, count = np.unique(pair * days + day, return_counts=True)
        pair = keys // days  # several times as fast as divmod
        first = pair // people
        first, second, day, totals = (
            it.astype(np.int32) for it in (first, pair - first * people, keys - pair * days, count)
        )
        return cls(first, second, day, totals, days, np.zeros(people, np.int32))

    @property
    def people(self) -> int:
        """Everyone in the log or on the roster."""
        return len(self.department)

    @property
    def contacts(self) -> int:
        """All the contacts in the log."""
        return int(self.count.sum(dtype=np.int64))

    @property
    def period(self) -> str:
        """Its length, and its first date if it has one."""
        first = self.first_date
        return counted(self.days, "day") + (f" from {first.day} {first:%b %Y}" if first else "")

    @property
    def extent(self) -> str:
        """How much the log holds, in words."""
        contacts = counted(self.contacts, "contact")
        return f"{contacts} among {self.people:,} people over {self.period}"

    @property
    def by_day(self) -> np.ndarray:
        """The contacts on each day."""
        return np.bincount(self.day, self.count, self.days).astype(np.int64)

    def shuffle_contacts(self, rng: np.random.Generator) -> "DailyContacts":
        """Each contact on another's day, so pairs and days both keep their totals."""
        pair = np.repeat(pair_number(self.first, self.second, self.people), self.count)
        day = rng.permutation(np.repeat(self.day, self.count))
        return self.of_pairs(pair, day, self.people, self.days)

    def shuffle_days(self, rng: np.random.Generator) -> "DailyContacts":
        """Whole days in another order."""
        return replace(self, day=rng.permutation(self.days).astype(np.int32)[self.day])

    def to_bytes(self) -> bytes:
        """Small enough for a browser to hold and send back with each question."""
        ordinal = self.first_date.toordinal() if self.first_date else 0
        weekday = -1 if self.first_weekday is None else self.first_weekday
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name in ("first", "second", "day", "count", "department"):
                archive.writestr(name, getattr(self, name).astype("<i4").tobytes())
            archive.writestr("calendar", np.array([self.days, ordinal, weekday], "<i4").tobytes())
            archive.writestr("departments", "\n".join(self.departments))
        return file.getvalue()

    @classmethod
    def from_bytes(cls, packed: bytes) -> Self:
        """The reverse of `to_bytes`. Kernels check no index, so every number is checked here."""
        try:
            with zipfile.ZipFile(io.BytesIO(packed)) as archive:
                if sum(item.file_size for item in archive.infolist()) > _MAX_UNPACKED:
                    raise ValueError("too large")
                first, second, day, count, department, calendar = (
                    np.frombuffer(archive.read(name), "<i4").astype(np.int32)
                    for name in ("first", "second", "day", "count", "department", "calendar")
                )
                names = tuple(filter(None, archive.read("departments").decode().split("\n")))
            days, ordinal, weekday = calendar.tolist()
            start = date.fromordinal(ordinal) if ordinal else None
            known = weekday if weekday in range(7) else None
            found = cls(first, second, day, count, days, department, names, start, known)
            if found._is_sound():
                return found
        except Exception:  # a damaged archive can fail in any of its codecs' own ways
            pass
        raise InputError("The counts from this log are damaged; upload the log again")

    def _is_sound(self) -> bool:
        def within(values: np.ndarray, low: int, end: int) -> bool:
            return bool(low <= values.min() and values.max() < end)

        return (
            len(self.first) == len(self.second) == len(self.day) == len(self.count)
            and self.people <= MAX_PEOPLE
            and self.days <= MAX_DAYS
            and self.contacts <= MAX_CONTACTS
            and within(self.first, 0, self.people)
            and within(self.second, 0, self.people)
            and within(self.day, 0, self.days)
            and within(self.count, 1, MAX_CONTACTS + 1)
            and within(self.department, 0, max(1, len(self.departments)))
            and len(self.departments) <= self.people
        )
