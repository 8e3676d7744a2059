"""The depot model written plainly, as in Appendix B of Whitfield et al. 2022.

Each day it visits every person and every contact of each infectious person. It shares nothing with
the engine but the bank of courses: its figures are typed again, and its random numbers are NumPy's.
"""

import math
from collections import namedtuple

import numpy as np
from numba import njit

from delivery_model.depot.courses import course_bank, positive_chance

DRIVER, PICKER, OFFICE = range(3)
COHORT, RANDOM, OFFICE_AIR, BREAK_ROOM, PAIR, CAR, HOUSEHOLD, PACKAGES, CUSTOMER, OUTSIDE = range(
    10
)
ROUTES = "cohort random office_air break_room pair car household packages".split()  # noqa: SIM905
METRICS = [
    *(f"cases_{route}" for route in ROUTES),
    *("customer_introductions", "introductions", "cases_driver", "cases_picker", "cases_office"),
    *("secondary_cases", "direct_cases", "customers_infected", "tests_used", "false_positives"),
    *("isolation_days", "lost_shifts", "peak_absence", "peak_absence_picker"),
]
INTRODUCED, BY_ROLE, SECONDARY, DIRECT, CUSTOMERS, TESTS, FALSE = 9, 10, 13, 14, 15, 16, 17
ISOLATION_DAYS, LOST_SHIFTS, PEAK, PICKER_PEAK = 18, 19, 20, 21

PERSON = np.dtype(
    [
        (name, np.int64)
        for name in (
            *("role", "cohort", "house", "car", "fixed_partner", "partner", "course", "source"),
            *("route", "infected_on", "rival_infections", "result_on", "paused_until", "back_on"),
        )
    ]
    + [(name, np.bool_) for name in ("immune", "adherent", "symptomatic", "masked", "at_work")],
    align=True,
)
Inputs = namedtuple(
    "Inputs",
    "headcounts cohort_sizes attendance deliveries incidence prevalence demand "
    "infectiousness positive onset duration",
)


def run_plain(scenario, measures, curve, runs, seed=0):
    """Each metric's value in each run. With no curve, the runs follow a single case."""
    site, bank = scenario.site, course_bank()
    large = site.kind == "large_item"
    usual = site.drivers * (210 / 14 if large else 3000 / 38)
    numbers = {
        name: value
        for group in (site, measures, scenario.disease)
        for name, value in group.model_dump().items()
        if isinstance(value, int | float) and name != "deliveries_per_day"
    } | {
        "paired": large,
        "single": curve is None,
        "testing": measures.test != "none",
        "pause": 90 if measures.test == "pcr" else 21,
        "index_role": ["driver", "picker", "office", "any"].index(scenario.outbreak.index_role),
        "first_weekday": curve.first_date.weekday() if curve and curve.first_date else 0,
        "usual_deliveries": usual if site.deliveries_per_day is None else site.deliveries_per_day,
    }
    settings = np.array([tuple(numbers.values())], [(name, np.float64) for name in numbers])
    week = (
        ([0.82, 0.98, 0.97, 0.99, 1, 0.84, 0.47], [0.80, 0.94, 0.95, 0.94, 1, 0.81, 0.44])
        if large
        else ([0.90, 1, 1, 0.99, 0.91, 0.55, 0], [0.89, 1.20, 1.14, 1.10, 1, 0.37, 0])
    )
    outside = (curve.incidence, curve.prevalence, curve.demand) if curve else ([], [], [])
    inputs = Inputs(
        np.array(site.headcounts),
        np.array(measures.cohort_sizes),
        *(np.array(values, float) for values in (*week, *outside)),
        bank.infectiousness,
        positive_chance(measures.test, scenario.disease.lfd_curve),
        bank.onset,
        bank.duration,
    )
    totals = np.zeros((runs, len(METRICS)))
    _play(settings, inputs, np.zeros(site.staff, PERSON), totals, seed)
    return dict(zip(METRICS, totals.T, strict=True))


@njit
def chance(probability):
    return np.random.random() < probability


@njit
def deal(members, sharing):
    """Each group gets one member, and the rest are dealt out at random."""
    groups = math.ceil(members / (1 + sharing) - 1e-9)
    dealt = np.empty(members, np.int64)
    for place, member in enumerate(np.random.permutation(members)):
        dealt[member] = place if place < groups else np.random.randint(groups)
    return dealt, groups


@njit
def set_up(s, people, headcounts, sizes, cohorts):
    """Give everyone a role, traits, a cohort, a house and a car. Returns the supervisors."""
    houses, households = deal(len(people), s.house_share)
    cars, _ = deal(households, s.car_share)
    i = 0
    for role in range(3):
        for rank in range(headcounts[role]):
            person = people[i]
            person.role, person.house, person.car = role, houses[i], cars[houses[i]]
            person.immune, person.masked = chance(s.immune_share), chance(s.mask_share)
            person.adherent, person.symptomatic = chance(s.adherence), chance(s.symptomatic_share)
            person.infected_on = person.result_on = person.paused_until = person.fixed_partner = -1
            person.back_on = person.rival_infections = 0
            person.cohort = cohorts[:role].sum()
            person.cohort += rank if sizes[role] == 1 else np.random.randint(cohorts[role])
            if s.paired and s.fixed_pairs and role != OFFICE and rank % 2:
                person.fixed_partner, people[i - 1].fixed_partner = i - 1, i
                person.cohort = people[i - 1].cohort
            i += 1
    supervisors = np.full(cohorts.sum(), -1)
    for cohort in range(cohorts[DRIVER] if headcounts[PICKER] else 0):
        supervisors[cohort] = headcounts[DRIVER] + np.random.randint(headcounts[PICKER])
    return supervisors


@njit
def change_cohorts(people, sizes, cohorts):
    for person in people:
        count = cohorts[person.role]
        if chance(1 / len(people)) and count > 1 and sizes[person.role] > 1:
            first = cohorts[: person.role].sum()
            person.cohort = first + (person.cohort - first + np.random.randint(1, count)) % count


@njit
def at_home(s, person):
    return s.office_from_home != 0 and person.role == OFFICE


@njit
def isolate(s, people, supervisors, case, day):
    told = np.zeros(len(people), np.bool_)
    told[case] = True
    on_site = not at_home(s, people[case])
    for i, other in enumerate(people):
        if s.isolate_housemates and other.house == people[case].house:
            told[i] = True
        if s.isolate_car_share and on_site and other.car == people[case].car:
            told[i] |= not at_home(s, other)
    for cohort in range(len(supervisors) if s.isolate_cohort and on_site else 0):
        if cohort == people[case].cohort or supervisors[cohort] == case:
            for i, other in enumerate(people):
                told[i] |= other.cohort == cohort or supervisors[cohort] == i
    for i, person in enumerate(people):
        if i == case or (told[i] and person.back_on <= day):
            person.back_on = day + int(s.isolation_days)
            if person.fixed_partner >= 0:
                people[person.fixed_partner].back_on = person.back_on


@njit
def is_infected(person, duration, day):
    return person.infected_on >= 0 and day - person.infected_on < duration[person.course]


@njit
def take_tests(s, people, positive, duration, day, total):
    for person in people:
        willing = s.test_mandatory or (person.adherent and not chance(0.4))
        if not willing or day <= person.paused_until:
            continue
        total[TESTS] += 1
        infected = is_infected(person, duration, day)
        found = infected and chance(positive[person.course, day - person.infected_on])
        if found or not chance(s.test_specificity):
            person.result_on = day + int(s.test_delay_days)
            person.paused_until = day + int(s.pause)
            total[FALSE] += not infected


@njit
def select_staff(s, people, headcounts, attendance, day):
    """Who works today, and with whom. Returns the people, or pairs, at work in each role."""
    crews = np.zeros(3, np.int64)
    for person in people:
        person.partner = -1
        person.at_work = person.back_on <= day and not chance(0.03) and not at_home(s, person)
        if not s.paired or person.role == OFFICE:
            person.at_work = person.at_work and chance(attendance)
            crews[person.role] += person.at_work
    for role in range(2 if s.paired else 0):
        needed = int(attendance * headcounts[role] / 2 + np.random.random())
        order = headcounts[:role].sum() + np.random.permutation(headcounts[role])
        for i in order:
            j = people[i].fixed_partner
            if j > i and people[i].at_work and people[j].at_work and crews[role] < needed:
                people[i].partner, people[j].partner = j, i
                crews[role] += 1
        waiting = -1
        for i in order:
            if people[i].at_work and people[i].partner < 0 and crews[role] < needed:
                if waiting >= 0:
                    people[i].partner, people[waiting].partner = waiting, i
                    crews[role] += 1
                waiting = i if waiting < 0 else -1
        for i in order:
            people[i].at_work = people[i].partner >= 0
    return crews


@njit
def expose(target, source, route, hazard, day):
    """Of several infections of one person on one day, one is kept at random."""
    if target.immune or not (target.infected_on < 0 or target.rival_infections):
        return
    if hazard > 0 and chance(1 - math.exp(-hazard)):
        target.infected_on = day
        target.rival_infections += 1
        if chance(1 / target.rival_infections):
            target.source, target.route = source, route


@njit
def room(s, hours):
    removal = s.air_changes_per_hour + 0.76
    build_up = 1 - (1 - math.exp(-removal * hours)) / (removal * hours)
    return 0.7 * hours * s.quanta_per_hour / (removal * 150) * build_up


@njit
def surviving(hours):
    return (1 - 0.5 ** (hours / 3)) * 3 / (hours * math.log(2))


@njit
def doorstep(s):
    return s.face_to_face_rate * (0.6 * 5 / 60 * 0.5 if s.paired else 0.2 * 30 / 3600)


@njit
def spread(s, people, supervisors, members, i, shed, crews, deliveries, day):
    """Every contact of person i today. Returns the customers infected."""
    source = people[i]
    breathed = shed * (0.25 if source.masked else 1)
    talk = s.face_to_face_rate * 0.5 ** (s.distance_m - 1)
    break_takers = s.pickers + (0 if s.office_from_home else s.office_staff)
    office_air, break_air = room(s, 6), room(s, 0.75)
    packages = deliveries / max(1, crews[source.role])
    on_packages = s.fomite_rate * surviving(4) * (1 + surviving(8)) * packages
    for j, target in enumerate(people):
        if j == i:
            continue
        if target.house == source.house and (source.at_work or s.household_when_absent):
            expose(target, i, HOUSEHOLD, 0.07 * shed, day)
        if not (source.at_work and target.at_work):
            continue
        dose = breathed * (0.5 if target.masked else 1)
        if target.car == source.car:
            expose(target, i, CAR, s.face_to_face_rate * 0.2 * 0.5 * shed, day)
        cohort = target.cohort if supervisors[target.cohort] == i else source.cohort
        if target.cohort == cohort or supervisors[cohort] == j:
            hours = 0.25 if DRIVER in (source.role, target.role) else 1
            expose(target, i, COHORT, talk * hours / (members[cohort] - 1) * dose, day)
            if source.role == OFFICE:
                expose(target, i, OFFICE_AIR, office_air * dose, day)
        either_drives = DRIVER in (source.role, target.role)
        mixing = (0.1 if s.paired else 0.05) if either_drives else 1
        if chance(min(1, s.random_contacts / len(people)) * mixing):
            expose(target, i, RANDOM, talk * 0.25 * dose, day)
        if not either_drives and chance(min(0.25, 20 / (break_takers - 1))):
            expose(target, i, BREAK_ROOM, break_air * dose, day)
        if source.partner == j:
            cab = 0.04 if s.windows_open else 0.2
            hours = (0.04 + cab) * 10 / 60 if source.role == DRIVER else 0.04 * 5 / 60
            expose(target, i, PAIR, s.face_to_face_rate * hours * packages * dose, day)
        if source.role == PICKER and target.role == DRIVER:
            expose(target, i, PACKAGES, on_packages / crews[DRIVER] * shed, day)
    if not source.at_work or source.role == OFFICE or crews[DRIVER] == 0:
        return 0
    hazard = s.fomite_rate * shed * surviving(4) * surviving(8)
    if source.role == DRIVER:
        hazard = s.fomite_rate * shed * (1 + surviving(8)) + doorstep(s) * breathed
    return np.random.poisson(packages * (1 - math.exp(-hazard)))


@njit
def record_infections(people, bank_size, total):
    for person in people:
        if person.rival_infections:
            person.rival_infections = 0
            person.course = np.random.randint(bank_size)
            total[person.route] += 1
            if person.route == CUSTOMER:
                total[INTRODUCED] += 1
            elif person.route != OUTSIDE:
                total[BY_ROLE + person.role] += 1
                total[SECONDARY] += 1
                total[DIRECT] += people[person.source].route >= CUSTOMER


@njit
def record_absence(people, attendance, day, total):
    absent = pickers = 0
    for person in people:
        absent += person.back_on > day
        pickers += person.back_on > day and person.role == PICKER
    total[ISOLATION_DAYS] += absent
    total[LOST_SHIFTS] += absent * attendance * 0.97
    total[PEAK], total[PICKER_PEAK] = max(total[PEAK], absent), max(total[PICKER_PEAK], pickers)
    return absent


@njit
def play_run(s, inputs, people, total):
    headcounts, sizes, attendance, weekly, incidence, prevalence, demand = inputs[:7]
    infectiousness, positive, onset, duration = inputs[7:]
    cohorts = -(-headcounts // sizes)
    supervisors = set_up(s, people, headcounts, sizes, cohorts)
    first_weekday = np.random.randint(7) if s.single else int(s.first_weekday)
    first_test = np.random.randint(int(s.test_every_days))
    index = np.random.randint(len(people))
    while s.single and s.index_role not in (3, people[index].role):
        index = np.random.randint(len(people))
    people[index].immune &= not s.single

    for day in range(10**6 if s.single else len(incidence)):
        weekday = (first_weekday + day) % 7
        if day:
            change_cohorts(people, sizes, cohorts)
        # Steps 1 to 3: recovery, testing and isolation.
        infected = 0
        for person in people:
            infected += is_infected(person, duration, day)
        test_day = s.testing and day % s.test_every_days == first_test
        if test_day and (infected or day == 0 or not s.single):
            take_tests(s, people, positive, duration, day, total)
        waiting = 0
        for i, person in enumerate(people):
            ill = person.infected_on >= 0 and day == person.infected_on + onset[person.course]
            if person.result_on == day or (ill and person.symptomatic and person.adherent):
                isolate(s, people, supervisors, i, day)
            waiting += person.result_on > day
        # Step 4: introductions.
        for i, person in enumerate(people):
            if (day == 0 and i == index) if s.single else chance(incidence[day]):
                expose(person, -1, OUTSIDE, np.inf, day)
        record_infections(people, len(onset), total)
        # Steps 5 to 9: the roster, and infections at work and at the door.
        crews = select_staff(s, people, headcounts, attendance[weekday], day)
        deliveries = s.usual_deliveries * weekly[weekday] * (1 if s.single else demand[day])
        members = (supervisors >= 0).astype(np.int64)
        for person in people:
            members[person.cohort] += 1
        for i, person in enumerate(people):
            if person.infected_on < day and is_infected(person, duration, day):
                shed = s.transmissibility * infectiousness[person.course, day - person.infected_on]
                total[CUSTOMERS] += spread(
                    s, people, supervisors, members, i, shed, crews, deliveries, day
                )
        caught = 1 - math.exp(-doorstep(s) * s.transmissibility)
        for person in people:
            if person.role == DRIVER and person.at_work and not s.single:
                met = deliveries / crews[DRIVER] * prevalence[day]
                expose(person, -1, CUSTOMER, met * caught * (0.5 if person.masked else 1), day)
        record_infections(people, len(onset), total)
        absent = record_absence(people, attendance[weekday], day, total)
        if s.single and day and not (infected or absent or waiting):
            return


@njit(cache=True)
def _play(settings, inputs, people, totals, seed):
    np.random.seed(seed)
    for total in totals:
        play_run(settings[0], inputs, people, total)
