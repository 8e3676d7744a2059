"""Tests, isolation and the count of absence."""

import numpy as np
from numba import njit

from tests.workplace.plain.infections import days_of_symptoms, is_infected
from tests.workplace.plain.people import chance
from tests.workplace.plain.records import MOST, NOBODY
from tests.workplace.plain.roster import shift_due


@njit
def take_tests(rules, people, infections, positive, duration, day, tally):
    for i, person in enumerate(people):
        adherent, own = person.reluctance < rules.adherence, infections[i]
        willing = rules.test_mandatory > 0 or (adherent and not chance(rules.missed_tests))
        if not willing or day <= person.positive_on + rules.pause:
            continue
        tally.tests_used += 1
        infected = is_infected(own, duration, day)
        found = infected and chance(positive[own.course, day - own.day])
        if found or not chance(rules.test_specificity):
            person.positive_on, person.awaiting = day, True
            tally.false_positives += not infected


@njit
def is_told(rules, people, cohorts, i, j):
    """Whether person j must isolate with the case i."""
    case, other = people[i], people[j]
    if rules.isolate_housemates and other.house == case.house:
        return True
    if rules.at_home[case.role]:
        return False
    if rules.isolate_car_share and other.car == case.car and not rules.at_home[other.role]:
        return True
    supervising = cohorts[case.cohort].supervisor == j or cohorts[other.cohort].supervisor == i
    return rules.isolate_cohort > 0 and (other.cohort == case.cohort or supervising)


@njit
def isolate(rules, people, cohorts, case, day):
    """A contact who is already at home does not start again."""
    until = day + int(rules.isolation_days)
    for i, person in enumerate(people):
        if i == case or (person.back_on <= day and is_told(rules, people, cohorts, case, i)):
            person.back_on = max(person.back_on, until)
            if person.fixed_partner != NOBODY:
                partner = people[person.fixed_partner]
                partner.back_on = max(partner.back_on, until)


@njit
def act_on_symptoms(virus, rules, people, infections, cohorts, onset, day):
    for i, person in enumerate(people):
        if days_of_symptoms(infections[i], onset, day) == 1:
            if person.reluctance < max(rules.adherence, virus.too_ill_share):
                isolate(rules, people, cohorts, i, day)
            if person.reluctance < virus.too_ill_share:
                person.back_on = max(person.back_on, day + int(virus.days_ill))


@njit
def act_on_results(rules, people, cohorts, day):
    """Returns how many are still to come."""
    waiting = 0
    for i, person in enumerate(people):
        if person.awaiting and day >= person.positive_on + rules.delay:
            person.awaiting = False
            isolate(rules, people, cohorts, i, day)
        waiting += person.awaiting
    return waiting


@njit
def count_absence(site, people, day, weekday, tally):
    absent, by_role = 0, np.zeros(MOST)
    for person in people:
        if person.back_on > day:
            absent += 1
            by_role[person.role] += 1
            tally.role_peak[person.role] = max(tally.role_peak[person.role], by_role[person.role])
            tally.lost_shifts += shift_due(site, person, weekday)
    tally.isolation_days += absent
    tally.peak_absence = max(tally.peak_absence, absent)
    return absent


@njit
def count_illness(site, virus, people, infections, onset, day, weekday, tally):
    unwell = 0
    for i, person in enumerate(people):
        if 1 <= days_of_symptoms(infections[i], onset, day) <= virus.days_ill:
            unwell += 1
            tally.shifts_worked_ill += (person.back_on <= day) * shift_due(site, person, weekday)
    return unwell
