"""The depot model written plainly, as in Appendix B of Whitfield et al. 2022.

Each day it visits every person and every contact of each infectious person. It shares nothing with
the engine but the bank of courses: its figures are typed again, and its random numbers are NumPy's.
"""

import math
from collections import namedtuple

import numpy as np
from numba import njit

from delivery_model.workplace.courses import course_bank, positive_chance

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
    *("cases_ill", "shifts_worked_ill"),
]
INTRODUCED, BY_ROLE, SECONDARY, DIRECT, CUSTOMERS, TESTS, FALSE = 9, 10, 13, 14, 15, 16, 17
ISOLATION_DAYS, LOST_SHIFTS, PEAK, PICKER_PEAK, ILL, WORKED_ILL = range(18, 24)

PERSON = np.dtype(
    [
        (name, np.int64)
        for name in (
            *("role", "cohort", "house", "car", "fixed_partner", "partner", "course", "source"),
            *("route", "infected_on", "rival_infections", "positive_on", "back_on"),
        )
    ]
    + [(name, np.bool_) for name in ("immune", "symptomatic", "at_work", "awaiting")]
    + [(name, np.bool_) for name in ("adherent", "too_ill", "masked")]
    + [(name, np.float64) for name in ("reluctance", "mask_reluctance", "lot")],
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
    usual = usual if site.deliveries_per_day is None else site.deliveries_per_day
    lead_in = len(curve.earlier_incidence) if curve else 0
    both = (scenario.baseline if lead_in else measures, measures)
    numbers = [
        {
            name: value
            for group in (site, each, scenario.disease)
            for name, value in group.model_dump().items()
            if isinstance(value, int | float) and name != "deliveries_per_day"
        }
        | {
            "paired": large,
            "single": curve is None,
            "lead_in": lead_in,
            "testing": each.test != "none",
            "pause": 90 if each.test == "pcr" else 21,
            "index_role": ["driver", "picker", "office", "any"].index(scenario.outbreak.index_role),
            "first_weekday": curve.first_date.weekday() if curve and curve.first_date else 0,
            "usual_deliveries": usual,
        }
        for each in both
    ]
    fields = [(name, np.float64) for name in numbers[0]]
    settings = np.array([tuple(each.values()) for each in numbers], fields)
    week = (
        ([0.82, 0.98, 0.97, 0.99, 1, 0.84, 0.47], [0.80, 0.94, 0.95, 0.94, 1, 0.81, 0.44])
        if large
        else ([0.90, 1, 1, 0.99, 0.91, 0.55, 0], [0.89, 1.20, 1.14, 1.10, 1, 0.37, 0])
    )
    outside = [], [], []
    if curve:
        outside = (
            [*curve.earlier_incidence, *curve.incidence],
            [*curve.earlier_prevalence, *curve.prevalence],
            [*[curve.demand[0]] * lead_in, *curve.demand],
        )
    inputs = Inputs(
        np.array(site.headcounts),
        np.array([each.cohort_sizes for each in both]),
        *(np.array(values, float) for values in (*week, *outside)),
        bank.infectiousness,
        np.array([positive_chance(each.test, scenario.disease.lfd_curve) for each in both]),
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
def set_up(s, people, headcounts):
    """Give everyone a role, traits, a house and a car."""
    houses, households = deal(len(people), s.house_share)
    cars, _ = deal(households, s.car_share)
    i = 0
    for role in range(3):
        for _ in range(headcounts[role]):
            person = people[i]
            person.role, person.house, person.car = role, houses[i], cars[houses[i]]
            person.immune, person.symptomatic = chance(s.immune_share), chance(s.symptomatic_share)
            person.reluctance, person.mask_reluctance, person.lot = np.random.random(3)
            person.infected_on, person.positive_on, person.awaiting = -1, -1000, False
            person.back_on = person.rival_infections = 0
            i += 1


@njit
def bring_in(s, people, headcounts, sizes, cohorts, moves):
    """Who follows the measures, and their cohorts after the `moves` so far."""
    i = 0
    for role in range(3):
        for rank in range(headcounts[role]):
            person = people[i]
            person.adherent = person.reluctance < s.adherence
            person.too_ill = person.reluctance < s.too_ill_share
            person.masked = person.mask_reluctance < s.mask_share
            person.fixed_partner = -1
            person.cohort = cohorts[:role].sum()
            person.cohort += rank if sizes[role] == 1 else int(person.lot * cohorts[role])
            if s.paired and s.fixed_pairs and role != OFFICE and rank % 2:
                person.fixed_partner, people[i - 1].fixed_partner = i - 1, i
                person.cohort = people[i - 1].cohort
            i += 1
    for mover, lot in moves:
        change_cohort(people[mover], lot, sizes, cohorts)


@njit
def change_cohort(person, lot, sizes, cohorts):
    count = cohorts[person.role]
    if count > 1 and sizes[person.role] > 1:
        first = cohorts[: person.role].sum()
        person.cohort = first + (person.cohort - first + 1 + int(lot * (count - 1))) % count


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
            for j in (i, i if person.fixed_partner < 0 else person.fixed_partner):
                people[j].back_on = max(people[j].back_on, day + int(s.isolation_days))


@njit
def is_infected(person, duration, day):
    return person.infected_on >= 0 and day - person.infected_on < duration[person.course]


@njit
def days_of_symptoms(person, onset, day):
    """Counting today, so 1 on the day that they start."""
    if person.infected_on < 0 or not person.symptomatic:
        return 0
    return day - person.infected_on - onset[person.course] + 1


@njit
def take_tests(s, people, positive, duration, day, total):
    for person in people:
        willing = s.test_mandatory or (person.adherent and not chance(s.missed_tests))
        if not willing or day <= person.positive_on + s.pause:
            continue
        total[TESTS] += 1
        infected = is_infected(person, duration, day)
        found = infected and chance(positive[person.course, day - person.infected_on])
        if found or not chance(s.test_specificity):
            person.positive_on, person.awaiting = day, True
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
    breathed = shed * (1 - 0.75 * s.mask_effect * source.masked)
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
        dose = breathed * (1 - 0.5 * s.mask_effect * target.masked)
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
            total[ILL] += person.symptomatic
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
def play_run(settings, inputs, people, total):
    s = settings[0]
    headcounts, both_sizes, attendance, weekly, incidence, prevalence, demand = inputs[:7]
    infectiousness, both_positive, onset, duration = inputs[7:]
    set_up(s, people, headcounts)
    lead_in = int(s.lead_in)
    first_weekday = np.random.randint(7) if s.single else int(s.first_weekday) - lead_in
    test_lot, supervisor_lots = np.random.random(), np.random.random(len(people))
    moves = [(0, 0.0)][:0]
    index = np.random.randint(len(people))
    while s.single and s.index_role not in (3, people[index].role):
        index = np.random.randint(len(people))
    people[index].immune &= not s.single

    for day in range(10**6 if s.single else len(incidence)):
        weekday = (first_weekday + day) % 7
        if day in (0, lead_in):
            phase = int(day == lead_in)
            s, sizes, positive = settings[phase], both_sizes[phase], both_positive[phase]
            cohorts = -(-headcounts // sizes)
            bring_in(s, people, headcounts, sizes, cohorts, moves)
            supervisors = np.full(cohorts.sum(), -1)
            for cohort in range(cohorts[DRIVER] if headcounts[PICKER] else 0):
                picker = int(supervisor_lots[cohort] * headcounts[PICKER])
                supervisors[cohort] = headcounts[DRIVER] + picker
            first_test = int(test_lot * s.test_every_days)
            total[:] = 0
        for i in range(len(people) if day else 0):
            if chance(s.cohort_changes / len(people)):
                moves.append((i, np.random.random()))
                change_cohort(people[i], moves[-1][1], sizes, cohorts)
        # Steps 1 to 3: recovery, testing and isolation.
        infected = 0
        for person in people:
            infected += is_infected(person, duration, day)
        test_day = s.testing and day % s.test_every_days == first_test
        if test_day and (infected or day == 0 or not s.single):
            take_tests(s, people, positive, duration, day, total)
        waiting = 0
        for i, person in enumerate(people):
            ill = days_of_symptoms(person, onset, day) == 1
            result = person.awaiting and day >= person.positive_on + s.test_delay_days * s.testing
            if result or (ill and (person.adherent or person.too_ill)):
                isolate(s, people, supervisors, i, day)
            if ill and person.too_ill:
                person.back_on = max(person.back_on, day + int(s.days_ill))
            person.awaiting &= not result
            waiting += person.awaiting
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
                intake = 1 - 0.5 * s.mask_effect * person.masked
                expose(person, -1, CUSTOMER, met * caught * intake, day)
        record_infections(people, len(onset), total)
        absent = record_absence(people, attendance[weekday], day, total)
        unwell = 0
        for person in people:
            if 1 <= days_of_symptoms(person, onset, day) <= s.days_ill:
                unwell += 1
                total[WORKED_ILL] += (person.back_on <= day) * attendance[weekday] * 0.97
        if s.single and day and not (infected or absent or waiting or unwell):
            return


@njit(cache=True)
def _play(settings, inputs, people, totals, seed):
    np.random.seed(seed)
    for total in totals:
        play_run(settings, inputs, people, total)
