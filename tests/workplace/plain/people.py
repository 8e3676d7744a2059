"""Each run's traits, homes and cars."""

import math

import numpy as np
from numba import njit


@njit
def chance(probability):
    return np.random.random() < probability


@njit
def pick(count):
    return int(np.random.random() * count)


@njit
def shuffled(count):
    order = np.empty(count, np.int64)
    for place in range(count):
        other = pick(place + 1)
        order[place] = order[other]
        order[other] = place
    return order


@njit
def deal(members, sharing):
    """Each group gets one member, and the rest are dealt out at random."""
    groups = math.ceil(members / (1 + sharing) - 1e-9)
    dealt = shuffled(members)
    for member in range(members):
        if dealt[member] >= groups:
            dealt[member] = pick(groups)
    return dealt, groups


@njit
def set_up_people(site, people, cohorts):
    houses, households = deal(len(people), site.house_share)
    cars, _ = deal(households, site.car_share)
    for i, person in enumerate(people):
        person.house, person.car, person.seat = houses[i], cars[houses[i]], i - person.crew
        person.reluctance, person.mask_reluctance = np.random.random(), np.random.random()
        person.cohort_lot, person.room_lot = np.random.random(), np.random.random()
        person.positive_on, person.awaiting, person.back_on = -1000, False, 0
        person.known_on, person.vaccine_reluctance = -1000, np.random.random()
        first = people[person.crew].pattern if person.seat else pick(person.patterns)
        unit = person.seat // (2 if site.in_pairs[person.role] else 1)
        person.pattern = (first + unit) % person.patterns
        cohorts[i].lot = np.random.random()


@njit
def past_mask(rules, person, passing):
    return passing if person.mask_reluctance < rules.mask_share else 1.0
