"""Each person's infection with one virus."""

import math

import numpy as np
from numba import float64, from_dtype, int64, njit, void

from tests.workplace.plain.people import chance, pick
from tests.workplace.plain.records import CUSTOMER, INFECTION, NOBODY


@njit
def set_up_infections(virus, infections):
    spread = virus.spread_between_cases * math.log(10)
    for each in infections:
        each.day, each.rivals = -1, 0
        each.immune, each.symptomatic = chance(virus.immune_share), chance(virus.symptomatic_share)
        each.emission = math.exp(spread * np.random.standard_normal() - spread**2 / 2)


@njit
def shield(people, infections, vaccinated_share, protection):
    """Each day afresh, a vaccine either stops all of a person's exposures or none."""
    for i, person in enumerate(people):
        infections[i].shielded = person.vaccine_reluctance < vaccinated_share and chance(protection)


@njit
def is_infected(infection, duration, day):
    return infection.day >= 0 and day - infection.day < duration[infection.course]


@njit
def days_of_symptoms(infection, onset, day):
    """Counting today, so 1 on the day that they start."""
    if infection.day < 0 or not infection.symptomatic:
        return 0
    return day - infection.day - onset[infection.course] + 1


@njit
def can_catch(infection):
    return not (infection.immune or infection.shielded) and infection.day < 0


# With no signature, it would be compiled again for each route's constant.
@njit(void(from_dtype(INFECTION), int64, int64, int64, float64))
def expose(infection, source, route, space, hazard):
    """Of several infections of one person on one day, one is kept at random."""
    if hazard > 0 and can_catch(infection) and chance(1 - math.exp(-hazard)):
        infection.rivals += 1
        if chance(1 / infection.rivals):
            infection.source, infection.route, infection.space = source, route, space


@njit
def start_infections(people, infections, virus, bank_size, day, tally):
    for i, new in enumerate(infections):
        if not new.rivals:
            continue
        new.rivals, new.day, new.course = 0, day, pick(bank_size)
        tally.by_virus[virus] += 1
        tally.cases_ill += new.symptomatic
        if new.route >= CUSTOMER:
            tally.introductions += 1
            tally.customer_introductions += new.route == CUSTOMER
            continue
        tally.secondary_cases += 1
        tally.direct_cases += infections[new.source].route >= CUSTOMER
        tally.by_route[new.route] += 1
        tally.by_role[people[i].role] += 1
        tally.passed_on[people[new.source].role, people[i].role, new.route] += 1
        if new.space != NOBODY:
            tally.by_space[new.space] += 1
