"""Cohorts, supervisors, seats and rooms."""

import math

import numpy as np
from numba import njit

from tests.workplace.plain.people import pick
from tests.workplace.plain.records import NOBODY


@njit
def cohort_count(rules, person):
    return math.ceil(person.crew_size / rules.cohort_size[person.role])


@njit
def move(site, rules, people, mover, lot):
    """In a depot, to another cohort. Elsewhere, into the seat of anyone in the crew."""
    person = people[mover]
    count = cohort_count(rules, person)
    if not site.depot:
        other = people[person.crew + int(lot * person.crew_size)]
        person.seat, other.seat = other.seat, person.seat
        person.cohort, other.cohort = other.cohort, person.cohort
    elif count > 1 and rules.cohort_size[person.role] > 1:
        onward = person.cohort - person.crew + 1 + int(lot * (count - 1))
        person.cohort = person.crew + onward % count


@njit
def form_cohorts(site, rules, people, cohorts, moves):
    """Under new rules, as they would stand after the moves so far."""
    for i, person in enumerate(people):
        size, count = int(rules.cohort_size[person.role]), cohort_count(rules, person)
        person.seat, person.fixed_partner = i - person.crew, NOBODY
        dealt = site.depot and size > 1
        own = int(person.cohort_lot * count) if dealt else person.seat // size
        person.cohort = person.crew + own
        if rules.fixed_pairs and site.in_pairs[person.role] and person.seat % 2:
            person.fixed_partner, people[i - 1].fixed_partner = i - 1, i
            if site.depot:
                person.cohort = people[i - 1].cohort
        cohorts[i].supervisor = NOBODY
        if person.seat < count and person.seniors != NOBODY:
            senior = int(cohorts[i].lot * people[person.seniors].crew_size)
            cohorts[i].supervisor = person.seniors + senior
    for mover, lot in moves:
        move(site, rules, people, mover, lot)


@njit
def change_cohorts(site, rules, people, moves):
    """A day's moves. A swap moves two people."""
    for _ in range(np.random.poisson(site.cohort_changes / (1 if site.depot else 2))):
        mover, lot = pick(len(people)), np.random.random()
        moves.append((mover, lot))
        move(site, rules, people, mover, lot)


@njit
def take_seats(site, people, cohorts):
    """Count each cohort with its supervisor. A depot's crews sit cohort by cohort."""
    for cohort in cohorts:
        cohort.members = 0
    for person in people:
        cohorts[person.cohort].members += 1
    free, taken = np.empty(len(people), np.int64), 0
    for i, cohort in enumerate(cohorts):
        free[i] = taken
        taken += cohort.members
        cohort.members += cohort.supervisor != NOBODY
    if site.depot:
        for person in people:
            person.seat = free[person.cohort] - person.crew
            free[person.cohort] += 1


@njit
def room_of(people, person, rooms):
    """A crew's seats are spread evenly over the rooms, starting from any one."""
    if rooms == 0:
        return person.cohort
    start = int(people[person.crew].room_lot * rooms)
    return (start + person.seat * rooms // person.crew_size) % rooms
