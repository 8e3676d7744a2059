"""From a log's records to contacts by pair and day, with a note of each choice made."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from delivery_model.contacts.daily import MAX_DAYS, MAX_PEOPLE, DailyContacts, in_order, pair_number
from delivery_model.contacts.departments import add_roster
from delivery_model.contacts.rows import Rows, Sides
from delivery_model.contacts.settings import WEEKDAYS, Counting
from delivery_model.core.errors import InputError
from delivery_model.files.contacts.log import Records
from delivery_model.files.contacts.roster import Roster
from delivery_model.files.contacts.units import DAY, HOUR, whole

_EPOCH = date(1970, 1, 1)
_CLOCK_SKEW = 10  # seconds by which two devices may disagree about one contact
_SCAN_SKEW = 60  # seconds, for devices that each scan in their own time
_ENOUGH = 50  # rows, for a pattern not to be chance
_BALANCED = 0.8  # the share of rows with their match, in a log that lists both sides
_LONGEST_TICK = 300  # seconds
_LONG_BREAK = 14  # days


def count_contacts(
    records: Records, counting: Counting, roster: Roster | None = None
) -> tuple[DailyContacts, list[str]]:
    """The log's daily counts, and notes on how they were made."""
    people = len(records.ids)
    if people > MAX_PEOPLE:
        raise InputError(
            f"The log has {people:,} different ids, more than the limit of {MAX_PEOPLE:,}; "
            "check which columns hold the two people"
        )
    notes: list[str] = []
    offset = HOUR * _day_boundary(records, counting, notes)
    # The period is the whole log's: a limit on distance empties days but does not remove them.
    first, last = map(int, whole(np.r_[records.start.min(), records.start.max()] - offset, DAY))
    days = last - first + 1
    if days > MAX_DAYS:
        raise InputError(
            f"The log covers {days:,} days, more than the limit of {MAX_DAYS:,}; "
            "choose a shorter period, or check the unit of its times"
        )
    rows = _sorted_rows(records, _close_enough(records, counting, notes))
    rows = _one_side(rows, counting, records.timed, notes)
    rows = _encounters(rows, counting, records, notes)
    day = (whole(rows.start - offset, DAY) - first).astype(np.int64)
    log = DailyContacts.of_pairs(rows.pair, day, people, days)
    _note_breaks(log, notes)
    if records.dated:
        first_date = _EPOCH + timedelta(first)
        log = replace(log, first_date=first_date, first_weekday=first_date.weekday())
    elif counting.first_weekday != "unknown":
        log = replace(log, first_weekday=WEEKDAYS.index(counting.first_weekday.title()))
    return (add_roster(log, records.ids, roster, notes) if roster else log), notes


def _clock(hour: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(60 * hour) % (24 * 60), 60))


def _smoothed(by_hour: np.ndarray) -> np.ndarray:
    """Each hour with those around it on the clock, weighted by a bell curve of three hours."""
    return by_hour + sum(
        np.exp(-((apart / 3) ** 2) / 2) * (np.roll(by_hour, apart) + np.roll(by_hour, -apart))
        for apart in range(1, 13)
    )


def _day_boundary(records: Records, counting: Counting, notes: list[str]) -> float:
    """The hour at which a day begins. Only a clock with no known midnight is moved unasked."""
    if not records.timed:
        if counting.day_starts:
            notes.append("The log has no times of day, so the start of a day was not moved.")
        return 0
    if counting.day_starts is not None:
        hour = counting.day_starts % 24
        when = f"at {_clock(hour)}" if records.dated else f"{hour:g} hours after time zero"
        notes.append(f"Each day starts {when}.")
        return hour
    by_hour = np.bincount(whole(records.start, HOUR).astype(int) % 24, minlength=24).astype(float)
    across = np.minimum(by_hour, np.roll(by_hour, 1))  # activity on both sides of each hour
    cuts_a_shift = across[0] > max(4 * across.min(), by_hour.mean() / 20)
    if not cuts_a_shift:
        notes.append(f"Each day starts at {'midnight' if records.dated else 'time zero'}.")
        return 0
    quietest = int(np.lexsort((_smoothed(by_hour), across))[0])
    if records.dated:
        notes.append(
            "Each day starts at midnight, which cuts through a busy time. To keep night shifts "
            f"whole, start the day at {_clock(quietest)}."
        )
        return 0
    notes.append(
        "The clock seems to start in mid-shift, so each day starts at the quietest time, "
        f"{quietest} hours after time zero."
    )
    return quietest


def _close_enough(records: Records, counting: Counting, notes: list[str]) -> np.ndarray:
    keep = np.ones(len(records.start), bool)
    for name, key, values, beyond, words in (
        ("distance", "max_distance", records.distance, np.greater, "further apart than"),
        ("signal", "min_signal", records.signal, np.less, "with a signal below"),
    ):
        limit = counting.value(key)
        if limit is None:
            if values is not None:
                notes.append(f"No limit was set on the {name}, so every record counts.")
            continue
        if values is None:
            raise InputError(f"{key} needs a {name} column: choose one, or clear the limit", key)
        if np.isnan(values).mean() > 0.5:
            raise InputError(f"{key} cannot apply: most of the {name} column is not numbers", key)
        out = beyond(values, limit)
        keep &= ~out
        notes.append(f"Left out {out.sum():,} records {words} {limit:g}.")
        if unknown := np.isnan(values).sum():
            notes.append(f"Kept {unknown:,} records with no {name}.")
        if not keep.any():
            raise InputError(f"{key} of {limit:g} leaves no records; loosen the limit", key)
    return keep


def _sorted_rows(records: Records, keep: np.ndarray) -> Rows:
    pair = pair_number(records.one, records.other, len(records.ids))
    by_time = np.flatnonzero(keep)[np.argsort(records.start[keep], kind="stable")]
    rows = Rows(pair, records.start, records.end, records.one < records.other)
    return rows.where(by_time[in_order(pair[by_time])])


def _evident_skew(rows: Rows) -> int | None:
    """How far apart the two reports of a contact are, if the log plainly holds both.

    Either most rows have their match, or some reports were lost but rows that close together are
    hardly ever from the same side, as half of them would be by chance.
    """
    found = None
    for skew in (_CLOCK_SKEW, _SCAN_SKEW):
        sides = Sides.of(rows, skew)
        if sides.matched >= max(_ENOUGH, _BALANCED * len(rows)):
            return skew
        if sides.matched >= max(_ENOUGH, 20 * sides.repeated):
            found = skew
    return found


def _one_side(rows: Rows, counting: Counting, timed: bool, notes: list[str]) -> Rows:
    """Where both people report a contact, keep the side that reports more."""
    if counting.both_sides == "twice":
        return rows
    skew = _evident_skew(rows) if timed else None
    sides = Sides.of(rows, skew or _CLOCK_SKEW)
    if not sides.opposed:
        return rows
    if counting.both_sides == "auto" and not skew and sides.matched / len(rows) < _BALANCED:
        sides = Sides.of(rows, 0)
        # With coarse times, a pair can really meet twice at one time, listed either way round.
        if sides.opposed and not (timed and sides.repeated / len(rows) < 0.01):
            notes.append(
                f"{sides.opposed:,} records share their time and pair with one listed "
                "the other way round. Each was counted, as the log does not list every contact "
                "from both sides."
            )
            return rows
    sizes = sides.forward + sides.backward
    keep = rows.forward == np.repeat(sides.forward >= sides.backward, sizes)
    if not keep.all():
        notes.append(f"{(~keep).sum():,} contacts are listed from both sides, and count once.")
    return rows.where(keep)


def _tick(rows: Rows) -> float:
    """How often the devices report: the commonest short gap within a pair."""
    gaps = np.diff(rows.start)[np.diff(rows.pair) == 0].round()
    gaps = gaps[(gaps > 0) & (gaps <= _LONGEST_TICK)]
    return float(np.bincount(gaps.astype(int)).argmax()) if len(gaps) else 0.0


def _encounters(rows: Rows, counting: Counting, records: Records, notes: list[str]) -> Rows:
    """The first record of each unbroken encounter, if records are to be joined."""
    if not counting.merge:
        repeats = np.count_nonzero(~rows.leads(0)) if records.timed else 0
        length = ", however long it lasts" if records.end is not None else ""
        notes.append(f"Each record is one contact{length}.")
        if repeats:
            notes.append(f"{repeats:,} records repeat another's pair and time; each was counted.")
        return rows
    if not records.timed:
        raise InputError("merge needs times of day, and this log has only days", "merge")
    gap = counting.merge_gap
    if gap is None:
        gap = 1.25 * _tick(rows) if records.end is None else 1.0
    # Lifting each pair above the last lets one running maximum serve them all.
    origin, end = rows.start.min(), rows.start if rows.end is None else rows.end
    lift = rows.leads(np.inf).cumsum() * (end.max() - origin + gap + 1) - origin
    reached = np.maximum.accumulate(end + lift)
    joined = rows.where(np.r_[True, (rows.start + lift)[1:] - reached[:-1] > gap + 0.1])
    notes.append(
        f"Joined {len(rows):,} records into {len(joined):,} encounters, across gaps of up to "
        f"{gap:g} s. Each is one contact, on the day it began."
    )
    return joined


def _note_breaks(log: DailyContacts, notes: list[str]) -> None:
    longest = np.diff(np.flatnonzero(log.by_day), prepend=-1).max() - 1
    if longest >= _LONG_BREAK:
        notes.append(
            f"The log has no contacts for {longest:,} days in a row. Those days count as days "
            "without contact; if the devices were off, choose a period that leaves them out."
        )
