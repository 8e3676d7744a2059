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
        adherent = person.reluctance < rules.adherence
        willing = rules.test_mandatory > 0 or (adherent and not chance(rules.missed_tests))
        if not willing or day <= person.positive_on + rules.pause:
            continue
        tally.tests_used += 1
        tally.response_tests += rules.responding
        infected, found = False, NOBODY
        for v, own in enumerate(infections[:, i]):
            if is_infected(own, duration[v], day):
                infected, first = True, found == NOBODY or own.day < infections[found, i].day
                if first and chance(positive[v, own.course, day - own.day]):
                    found = v
        if found != NOBODY or not chance(rules.test_specificity):
            person.positive_on, person.positive_for, person.awaiting = day, found, True
            tally.false_positives += not infected


@njit
def is_told(rules, people, cohorts, i, j):
    """Whether person j must isolate with the case i."""
    case, other = people[i], people[j]
    if rules.isolate_housemates and other.house == case.house:
        return True
    if rules.at_home[case.role] or rules.at_home[other.role]:
        return False
    if rules.isolate_car_share and other.car == case.car and other.shift == case.shift:
        return True
    supervising = cohorts[case.cohort].supervisor == j or cohorts[other.cohort].supervisor == i
    return rules.isolate_cohort > 0 and (other.cohort == case.cohort or supervising)


@njit
def send_home(people, person, until):
    person.back_on = max(person.back_on, until)
    if person.fixed_partner != NOBODY:
        partner = people[person.fixed_partner]
        partner.back_on = max(partner.back_on, until)


@njit
def send_contacts_home(rules, people, cohorts, case, day, until):
    """One who is already at home does not start again."""
    for i, person in enumerate(people):
        if person.back_on <= day and is_told(rules, people, cohorts, case, i):
            send_home(people, person, until)


@njit
def report(rules, people, cohorts, case, day, days_off):
    """The employer hears of a case. Within two weeks, more news of them is not a new case."""
    if day - people[case].known_on >= 14:
        people[case].known_on = day
    send_home(people, people[case], day + int(days_off))
    send_contacts_home(rules, people, cohorts, case, day, day + int(days_off))


@njit
def act_on_symptoms(viruses, rules, people, infections, cohorts, onset, day):
    for i, person in enumerate(people):
        for v, virus in enumerate(viruses):
            if days_of_symptoms(infections[v, i], onset[v], day) != 1:
                continue
            if person.reluctance < max(rules.staying_home[v], virus.too_ill_share):
                report(rules, people, cohorts, i, day, rules.days_off[v])
            if person.reluctance < virus.too_ill_share:
                person.back_on = max(person.back_on, day + int(virus.days_ill))


@njit
def act_on_results(rules, people, cohorts, day):
    """Returns how many are still to come."""
    waiting = 0
    for i, person in enumerate(people):
        if person.awaiting and day >= person.positive_on + rules.delay:
            person.awaiting, found = False, person.positive_for
            days_off = rules.isolation_days if found == NOBODY else rules.days_off[found]
            report(rules, people, cohorts, i, day, days_off)
        waiting += person.awaiting
    return waiting


@njit
def count_absence(site, people, day, weekday, tally, days_off):
    absent, by_role = 0, np.zeros(MOST)
    period_day = day - int(site.lead_in)
    for person in people:
        if person.back_on > day:
            absent += 1
            by_role[person.role] += 1
            tally.role_peak[person.role] = max(tally.role_peak[person.role], by_role[person.role])
            tally.lost_shifts += shift_due(site, person, weekday)
            if 0 <= period_day < site.days:
                days_off[person.role, period_day // 7] += 1
    tally.isolation_days += absent
    tally.peak_absence = max(tally.peak_absence, absent)
    return absent


@njit
def count_illness(site, viruses, people, infections, onset, day, weekday, tally):
    unwell = 0
    for i, person in enumerate(people):
        for v, virus in enumerate(viruses):
            if 1 <= days_of_symptoms(infections[v, i], onset[v], day) <= virus.days_of_symptoms:
                unwell += 1
                if person.back_on <= day:
                    tally.shifts_worked_ill += shift_due(site, person, weekday)
                break
    return unwell
