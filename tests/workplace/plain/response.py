"""When a response is on, and what it does as it starts."""

import numpy as np
from numba import njit

from tests.workplace.plain.control import send_contacts_home


@njit
def known_lately(known, days):
    """`known` has the number of new known cases on each day so far."""
    total = 0
    for day in range(max(0, len(known) - int(days)), len(known)):
        total += known[day]
    return total


@njit
def stays_set_off(trigger, set_off, known):
    """At the end of a day."""
    if set_off:
        return known_lately(known, trigger.quiet_days) > 0
    return known[-1] > 0 and 0 < trigger.cases <= known_lately(known, trigger.within_days)


@njit
def trace(trigger, rules, people, cohorts, day):
    """The contacts of recent cases who are still off stay home until those cases are back."""
    until = np.zeros(len(people), np.int64)
    for i, person in enumerate(people):
        if day - person.known_on <= trigger.within_days and rules.isolation_days > 0:
            until[i] = person.back_on
    for i in range(len(people)):
        if until[i] > day:
            send_contacts_home(rules, people, cohorts, i, day, until[i])
