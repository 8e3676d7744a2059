"""Every contact of one infectious person on one day, and infections from the public."""

import math

import numpy as np
from numba import njit

from tests.workplace.plain import records as r
from tests.workplace.plain.infections import can_catch, expose
from tests.workplace.plain.people import chance, past_mask
from tests.workplace.plain.records import NOBODY
from tests.workplace.plain.seating import room_of

# The share of virus left on a package after a wait of up to 4 and 8 hours, halving every 3.
LOADED, DELIVERED = ((1 - 0.5 ** (hours / 3)) * 3 / (hours * math.log(2)) for hours in (4, 8))


@njit
def workload(people, turnout, person, deliveries):
    """Today's deliveries for a person at work, or their pair."""
    in_role = 0
    for other in people:
        in_role += other.role == person.role
    return deliveries * person.crew_size / in_role / turnout[person.crew].units


@njit
def share_air(site, virus, rules, people, infection, i, j, shed):
    source, target = people[i], people[j]
    masks = past_mask(rules, source, rules.mask_out) * past_mask(rules, target, rules.mask_in)
    for space in range(int(site.spaces)):
        dose, rooms = rules.dose[source.role, target.role, space], int(site.rooms[space])
        if dose == 0 or not chance(rules.same_sitting[source.role, target.role, space]):
            continue
        if rooms == 1 or room_of(people, source, rooms) == room_of(people, target, rooms):
            resting = site.for_breaks[space]
            dose *= virus.quanta_per_hour * shed * (1 if resting and not site.depot else masks)
            expose(infection, i, r.BREAK_AIR if resting else r.WORK_AIR, space, dose)


@njit
def to_colleagues(site, virus, rules, people, infections, cohorts, turnout, i, shed, tasks):
    """`tasks` is the source's deliveries, or 1 for a role that handles none."""
    source, rate = people[i], virus.face_to_face_rate
    role, talk = source.role, rate * 0.5 ** (rules.distance_m - 1)
    on_shift = 0
    for other in people:
        on_shift += other.shift == source.shift
    for j, target in enumerate(people):
        theirs = infections[j]
        if not can_catch(theirs):
            continue
        if target.house == source.house and (source.at_work or virus.household_when_absent):
            expose(theirs, i, r.HOUSEHOLD, NOBODY, 0.07 * shed)
        if not (source.at_work and target.at_work):
            continue
        if site.loads[role] and target.crew == source.carriers:
            handled = tasks * (1 + site.in_pairs[target.role]) / turnout[target.crew].people
            left = virus.fomite_rate * LOADED * (1 + DELIVERED)
            expose(theirs, i, r.PACKAGES, NOBODY, handled * left * shed)
        if target.shift != source.shift:
            continue
        if target.car == source.car:
            expose(theirs, i, r.CAR, NOBODY, rate * 0.2 * 0.5 * shed)
        dose = shed * past_mask(rules, source, rules.mask_out)
        dose *= past_mask(rules, target, rules.mask_in)
        own, other = cohorts[source.cohort], cohorts[target.cohort]
        if target.cohort == source.cohort or own.supervisor == j:
            hours = site.team_minutes[role] / 60 / (own.members - 1)
            expose(theirs, i, r.COHORT, NOBODY, talk * hours * dose)
        if other.supervisor == i:
            hours = site.team_minutes[target.role] / 60 / (other.members - 1)
            expose(theirs, i, r.COHORT, NOBODY, talk * hours * dose)
        mixing = min(site.mixing[role], site.mixing[target.role])
        if chance(min(1.0, site.random_contacts / on_shift) * mixing):
            expose(theirs, i, r.RANDOM, NOBODY, talk * 0.25 * dose)
        if source.partner == j:
            indoors = 0.04 if rules.windows_open and site.delivers[role] else 0.2
            minutes = indoors * site.pair_minutes[role] + 0.04 * site.pair_minutes_outdoors[role]
            expose(theirs, i, r.PAIR, NOBODY, rate * minutes / 60 * tasks * dose)
        share_air(site, virus, rules, people, theirs, i, j, shed * infections[i].emission)


@njit
def to_customers(site, virus, rules, source, turnout, shed, tasks):
    """How many are infected by a source who is at work."""
    role, on_package = source.role, virus.fomite_rate * shed
    meeting = virus.face_to_face_rate * site.public_minutes[role] / 60
    meeting *= shed * past_mask(rules, source, rules.mask_out)
    expected = site.public_contacts[role] * (1 - math.exp(-meeting))
    if site.delivers[role]:
        expected += tasks * (1 - math.exp(-meeting - on_package * (1 + DELIVERED)))
    if site.loads[role] and source.carriers != NOBODY and turnout[source.carriers].people:
        expected += tasks * (1 - math.exp(-on_package * LOADED * DELIVERED))
    return np.random.poisson(expected)


@njit
def from_customers(site, virus, rules, people, infections, turnout, deliveries, prevalence):
    for i, person in enumerate(people):
        role, met = person.role, site.public_contacts[person.role]
        if not (person.at_work and can_catch(infections[i])):
            continue
        if site.delivers[role]:  # both of a pair go to each door
            crew = turnout[person.crew]
            doors = workload(people, turnout, person, deliveries) * crew.units
            met += doors * (1 + site.in_pairs[role]) / crew.people
        meeting = virus.face_to_face_rate * site.public_minutes[role] / 60 * virus.transmissibility
        caught = (1 - math.exp(-meeting)) * past_mask(rules, person, rules.mask_in)
        expose(infections[i], NOBODY, r.CUSTOMER, NOBODY, met * prevalence * caught)
