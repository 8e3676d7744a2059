"""The kernels. A window is one person, infectious for some days from one start day."""

from typing import NamedTuple

import numpy as np

from delivery_model.contacts.daily import DailyContacts, in_order
from delivery_model.core.jit import kernel, step

_MOST_MET_ONCE = 128  # partners in a window whose part of the sum is looked up


class Meetings(NamedTuple):
    """Each pair's daily count, listed from both sides, by person and then by day."""

    begins: np.ndarray  # where each person's entries begin, and where the last one's end
    day: np.ndarray
    partner: np.ndarray
    contacts: np.ndarray

    @classmethod
    def of(cls, log: DailyContacts) -> "Meetings":
        """The meetings in a log."""
        person = np.concatenate([log.first, log.second])
        day = np.tile(log.day, 2)
        order = in_order(person * log.days + day)
        begins = np.concatenate([[0], np.bincount(person, minlength=log.people).cumsum()])
        partner = np.concatenate([log.second, log.first])
        return cls(begins, day[order], partner[order], np.tile(log.count, 2)[order])


@step
def _gather(
    meetings: Meetings, entry: int, end: int, last_day: int, totals: np.ndarray, met: np.ndarray
) -> int:
    """Add up contacts by partner in `totals`, list the partners in `met`, and count them."""
    partners = 0
    while entry < end and meetings.day[entry] <= last_day:
        partner = met[partners] = meetings.partner[entry]
        partners += totals[partner] == 0  # an `if` would often be guessed wrong, which is slow
        totals[partner] += meetings.contacts[entry]
        entry += 1
    return partners


@step
def _skip_to(meetings: Meetings, entry: int, end: int, day: int) -> int:
    while entry < end and meetings.day[entry] < day:
        entry += 1
    return entry


@step
def _add_partner(cases: np.ndarray, so_far: int, caught: float, escaped: float) -> None:
    """One step of the Poisson-binomial recurrence.

    It only multiplies and adds chances, so the far tail is as accurate as the middle.
    """
    last = len(cases) - 1
    if so_far + 1 >= last:
        cases[last] += cases[last - 1] * caught
    for k in range(min(so_far + 1, last - 1), 0, -1):
        cases[k] = cases[k] * escaped + cases[k - 1] * caught
    cases[0] *= escaped


@kernel
def count_exposures(
    meetings: Meetings,
    starts: int,
    days: int,
    by_partners: np.ndarray,
    by_contacts: np.ndarray,
    by_person: np.ndarray,
) -> None:
    """Count windows by their number of partners, and partners by their contacts and their case."""
    people = len(meetings.begins) - 1
    totals, met = np.zeros(people, np.int64), np.zeros(people + 1, np.uint32)
    for person in range(people):
        entry, end = meetings.begins[person], meetings.begins[person + 1]
        for start in range(starts):
            entry = _skip_to(meetings, entry, end, start)
            partners = _gather(meetings, entry, end, start + days - 1, totals, met)
            by_partners[partners] += 1
            by_person[person] += partners
            for i in range(partners):
                by_contacts[totals[met[i]]] += 1
                totals[met[i]] = 0


@kernel
def add_up_cases(
    meetings: Meetings,
    days: int,
    caught: np.ndarray,
    escaped: np.ndarray,
    department: np.ndarray,
    by_department: np.ndarray,
    by_start: np.ndarray,
    by_person: np.ndarray,
) -> None:
    """Add each window's distribution of cases to the rows of its department and its start day.

    `caught` and `escaped` are indexed by contacts. A row's last column adds up the mean instead,
    which is all that `by_person` gets.
    """
    people = len(meetings.begins) - 1
    totals, met = np.zeros(people, np.int64), np.zeros(people + 1, np.uint32)
    cases = np.zeros(by_start.shape[1] - 1)
    for person in range(people):
        entry, end = meetings.begins[person], meetings.begins[person + 1]
        for start in range(len(by_start)):
            entry = _skip_to(meetings, entry, end, start)
            partners = _gather(meetings, entry, end, start + days - 1, totals, met)
            cases[0], mean = 1.0, 0.0
            for i in range(partners):
                contacts = totals[met[i]]
                totals[met[i]] = 0
                _add_partner(cases, i, caught[contacts], escaped[contacts])
                mean += caught[contacts]
            for k in range(min(partners + 1, len(cases))):
                by_department[department[person], k] += cases[k]
                by_start[start, k] += cases[k]
                cases[k] = 0.0
            by_department[department[person], -1] += mean
            by_start[start, -1] += mean
            by_person[person] += mean


@step
def _add_partner_at_each_dose(
    before: np.ndarray, after: np.ndarray, so_far: int, caught: np.ndarray, escaped: np.ndarray
) -> None:
    """`_add_partner` for every column at once. Rows beyond the partners so far mean nothing.

    Done in place, it would keep the compiler from taking several columns a step.
    """
    top, doses = min(so_far + 1, len(before) - 1), before.shape[1]
    for dose in range(doses):
        after[0, dose] = before[0, dose] * escaped[dose]
    for k in range(1, top):
        for dose in range(doses):
            after[k, dose] = before[k, dose] * escaped[dose] + before[k - 1, dose] * caught[dose]
    for dose in range(doses):
        after[top, dose] = before[top - 1, dose] * caught[dose]
    if top <= so_far:  # the last row also keeps those that had reached it
        for dose in range(doses):
            after[top, dose] += before[top, dose]


@step
def _add_window(
    cases: np.ndarray,
    so_far: int,
    rows: np.ndarray,
    caught: np.ndarray,
    escaped: np.ndarray,
    spare: np.ndarray,
    total: np.ndarray,
) -> None:
    """Go on from the `cases` among some partners to the rest, who have these `rows` of chances."""
    for row in rows:
        after = spare[so_far % 2]
        _add_partner_at_each_dose(cases, after, so_far, caught[row], escaped[row])
        cases, so_far = after, so_far + 1
    for k in range(min(so_far + 1, len(cases))):
        for dose in range(total.shape[1]):
            total[k, dose] += cases[k, dose]


@kernel
def add_up_cases_by_dose(
    meetings: Meetings,
    starts: int,
    days: int,
    row_of: np.ndarray,
    caught: np.ndarray,
    escaped: np.ndarray,
    total: np.ndarray,
) -> None:
    """Add each window's distribution of cases to `total[cases, dose]`.

    `caught` and `escaped` are indexed by `row_of[contacts]` and then by dose.
    """
    people = len(meetings.begins) - 1
    totals, met = np.zeros(people, np.int64), np.zeros(people + 1, np.uint32)
    rows, spare = np.zeros(people, np.int64), np.zeros((2, *total.shape))
    # Most partners are met just once, so windows start from the cases among that many of them.
    met_once = np.zeros((_MOST_MET_ONCE + 1, *total.shape))
    for dose in range(total.shape[1]):
        met_once[0, 0, dose] = 1.0
    once = row_of[1]
    for n in range(_MOST_MET_ONCE):
        _add_partner_at_each_dose(met_once[n], met_once[n + 1], n, caught[once], escaped[once])
    for person in range(people):
        entry, end = meetings.begins[person], meetings.begins[person + 1]
        for start in range(starts):
            entry = _skip_to(meetings, entry, end, start)
            partners = _gather(meetings, entry, end, start + days - 1, totals, met)
            added = 0
            for i in range(partners):
                contacts, totals[met[i]] = totals[met[i]], 0
                rows[i - added] = row_of[contacts]
                added += (contacts == 1) & (added < _MOST_MET_ONCE)
            others = rows[: partners - added]
            _add_window(met_once[added], added, others, caught, escaped, spare, total)
