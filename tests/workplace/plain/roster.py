"""Who works today, and with whom."""

import numpy as np
from numba import njit

from tests.workplace.plain.people import chance, shuffled
from tests.workplace.plain.records import NOBODY


@njit
def pair_up(site, people, first, attendance):
    """One crew's pairs: fixed ones first. A depot sends home those whom it does not need."""
    size, pairs = people[first].crew_size, 0
    needed = int(attendance * size / 2 + np.random.random()) if site.depot else size
    order = shuffled(size)
    for rank in order:
        i, j = first + rank, people[first + rank].fixed_partner
        if j > i and people[i].at_work and people[j].at_work and pairs < needed:
            people[i].partner, people[j].partner = j, i
            pairs += 1
    waiting = NOBODY
    for rank in order:
        i = first + rank
        if people[i].at_work and people[i].partner == NOBODY and pairs < needed:
            if waiting != NOBODY:
                people[i].partner, people[waiting].partner = waiting, i
                pairs += 1
            waiting = i if waiting == NOBODY else NOBODY
    for i in range(first, first + size if site.depot else first):
        people[i].at_work = people[i].partner != NOBODY


@njit
def select_staff(site, rules, people, turnout, day, weekday):
    attendance = site.attendance[weekday]
    for i, person in enumerate(people):
        turnout[i].people = turnout[i].units = 0
        due = rules.on_site[person.role, person.pattern, weekday] > 0 and person.back_on <= day
        called = 1.0 if site.in_pairs[person.role] else attendance
        person.at_work, person.partner = due and chance(site.present * called), NOBODY
    for i, person in enumerate(people):
        if i == person.crew and site.in_pairs[person.role]:
            pair_up(site, people, i, attendance)
        turnout[person.crew].people += person.at_work
        turnout[person.crew].units += person.at_work and person.partner < i


@njit
def shift_due(site, person, weekday):
    """The chance that the person would work today, on site or at home."""
    return site.due[person.role, person.pattern, weekday] * site.attendance[weekday] * site.present
