"""The one record that the kernel works on: the rules of a site, and the state of the current run.

A single record passes between compiled functions as a pointer, where a tuple of arrays is copied at
each call. A crew is one shift of one role, and people are numbered crew by crew. A case is one
person's infection with one virus, and is numbered person × `VIRUSES` + virus.

Whatever serves as an index is unsigned, which spares numba's check for a negative one. Take care:
the difference of two unsigned numbers is unsigned too.
"""

from typing import Any, NamedTuple

import numpy as np

from delivery_model.scenario.names import MOST_NAMES
from delivery_model.scenario.outbreak import MAX_DAYS, MAX_LEAD_IN
from delivery_model.scenario.role import MAX_SHIFTS, MAX_STAFF
from delivery_model.scenario.viruses import MOST_AT_ONCE

State = Any  # a record of `STATE`, whose fields mypy cannot see

COHORT, RANDOM, OFFICE_AIR, BREAK_ROOM, PAIR, CAR, HOUSEHOLD, PACKAGES = range(8)
STAFF_ROUTES = 8
ROOMS = 8  # a person's route is this plus the space, if they caught it from its air
COMMUNITY, CUSTOMER = 32, 33  # introductions, which are not routes between colleagues
NO_GOODS, LOADS, DELIVERS = range(3)

NOBODY = -1
SUSCEPTIBLE, IMMUNE = -1, -2  # in place of a day of infection
NEVER = 2**30
LONGEST_RUN = MAX_LEAD_IN + MAX_DAYS
RETURN_DAYS = 32  # a ring of days to come, longer than any isolation

MAX_CREWS = MOST_NAMES * MAX_SHIFTS
MAX_LINKS = MOST_NAMES * MOST_NAMES * (MOST_NAMES + 1)
VIRUSES = MOST_AT_ONCE
MAX_CASES = MAX_STAFF * VIRUSES
PHASES = 4  # today's measures and then the period's own, each with its response off and then on
KNOWN_FOR = 14  # days, within which further news of a person is taken to be the same case

# The purposes for which random numbers are drawn.
(
    FOR_START,
    FOR_IMMUNITY,
    FOR_SHARING,
    FOR_COHORT,
    FOR_SUPERVISOR,
    FOR_COHORT_CHANGE,
    FOR_ATTENDANCE,
    FOR_ROSTER,
    FOR_COURSE,
    FOR_SYMPTOMS,
    FOR_ADHERENCE,
    FOR_MASK,
    FOR_COMMUNITY,
    FOR_DOORSTEP,
    FOR_TRANSMISSION,
    FOR_TEST_TAKEN,
    FOR_TEST_RESULT,
    FOR_FALSE_POSITIVE,
    FOR_ROOM,
    FOR_EMISSION,
    FOR_VACCINE,
    FOR_PROTECTION,
) = range(22)


class Courses(NamedTuple):
    """The viruses' banks, one after another."""

    infectiousness: np.ndarray
    positive: tuple[np.ndarray, ...]  # the chance of it, for the test of each phase
    onset: np.ndarray
    duration: np.ndarray


class Phases(NamedTuple):
    """The measures of each phase, and the part of the state that they fill."""

    measures: np.ndarray  # one `MEASURES` a phase
    in_force: np.ndarray  # a view of the head of the state


class Luck(NamedTuple):
    """What sets one run apart from another."""

    seed: int
    first_run: int
    factors: np.ndarray  # on transmissibility and on local risk. Runs take the rows in turn


def _fields(kind: type, names: str, *shape: int) -> list[tuple]:
    return [(name, kind, shape) for name in names.split()]


# All that depends on the measures. It heads the record, so that a run can swap it whole.
_MEASURES = [
    *_fields(np.bool_, "fixed_pairs test_mandatory"),
    *_fields(np.bool_, "isolate_housemates isolate_car_share isolate_cohort"),
    *_fields(np.uint32, "phase"),
    *_fields(np.int64, "test_every test_delay test_pause vaccines"),  # a bit a virus
    *_fields(np.int32, "isolation_days", VIRUSES + 1),  # the last is for a false positive
    *_fields(np.float64, "staying_home", VIRUSES),
    *_fields(
        np.float64, "adherence vaccinated_share mask_share mask_emission mask_intake random_weight"
    ),
    *_fields(np.int32, "first_cohort", MAX_CREWS + 1),
    *_fields(np.int32, "cohort_size", MOST_NAMES),
    *_fields(np.int8, "always_at_home", MOST_NAMES),
    *_fields(np.uint8, "on_site", MOST_NAMES, 14),  # by role and pattern, twice: a bit a weekday
    # Hazards from a person of unit infectiousness: a day, or for each delivery.
    *_fields(np.float64, "cohort_weight cohort_ceiling pair_weight", MOST_NAMES),
    *_fields(np.float64, "talk_line air_line", MAX_CREWS),  # the sums of a crew's ceilings
]

_SITE = [
    *_fields(np.int64, "staff roles crews index_first index_count first_weekday viruses"),
    *_fields(np.int64, "lead_in days"),  # `days` includes the lead-in
    *_fields(np.bool_, "single_case depot household_when_absent triggers"),
    *_fields(np.int64, "lodgers lifts"),  # people who join a household; households that join a car
    *_fields(np.float64, "immune_share too_ill_share unevenness turning_up"),
    *_fields(np.float64, "false_positive missed_tests usual_transmissibility no_cohort_change"),
    *_fields(np.float64, "car_weight package_weight"),
    *_fields(np.float64, "attendance shift_chance weekday_deliveries", 7),
    *_fields(np.float64, "daily_deliveries", LONGEST_RUN),
    # By virus. A customer's prevalence is scaled for how infectious the virus is.
    *_fields(np.int32, "days_ill days_of_symptoms", VIRUSES),
    *_fields(np.float64, "symptomatic_share", VIRUSES),
    *_fields(np.float64, "prevalence community_risk protection", VIRUSES, LONGEST_RUN),
    # The trigger of today's response, and of the period's own. Its days count from the period's.
    *_fields(np.int64, "trigger_cases within_days quiet_days from_day to_day", 2),
    # By crew.
    *_fields(np.uint16, "first_of_crew", MAX_CREWS + 1),
    *_fields(np.uint8, "crew_role crew_shift", MAX_CREWS),
    *_fields(np.int8, "supervising_crew delivering_crew", MAX_CREWS),
    *_fields(np.float64, "crew_share", MAX_CREWS),  # of its role's deliveries
    # Those that meet the public, with the risk to each if all whom they met were infectious.
    *_fields(np.int64, "public_count"),
    *_fields(np.uint8, "public_crews", MAX_CREWS),
    *_fields(np.float64, "delivery_risk public_risk", MAX_CREWS),
    # By role.
    *_fields(np.int8, "paired goods patterns", MOST_NAMES),
    *_fields(np.int8, "crew_at", MOST_NAMES, MAX_SHIFTS),
    *_fields(np.float64, "public_contacts doorstep_weight customer_weight", MOST_NAMES),
    *_fields(np.float64, "shifts_due", MOST_NAMES, 7),  # the mean person's, on each weekday
    *_fields(np.uint8, "working_days", MOST_NAMES, 14),  # as `on_site`, with days at home
    # By shift, by space, and by the handling of goods, weekday and people available.
    *_fields(np.float64, "random_chance", MAX_SHIFTS),
    *_fields(np.int32, "rooms", MOST_NAMES),  # 0 for a room to each cohort
    *_fields(np.int8, "air_route masks_work", MOST_NAMES),
    *_fields(np.float32, "share_of_work", 2, 7, MAX_STAFF + 1),
    # A link is a role whom another meets: in chance conversations, or in a space's air.
    *_fields(np.uint16, "first_link", MOST_NAMES + 1),
    *_fields(np.uint8, "link_role", MAX_LINKS),
    *_fields(np.int8, "link_space", MAX_LINKS),
    *_fields(np.float64, "link_reach", MAX_SHIFTS, MAX_LINKS),  # the most that one person meets
    # For conversations, a weight is their share. A ceiling is at least the hazard to one person.
    # `company` is the chance of the same sitting.
    *_fields(np.float64, "link_weight link_ceiling company", PHASES, MAX_LINKS),
    # By person.
    *_fields(np.uint8, "role crew pattern", MAX_STAFF),
    *_fields(np.uint16, "everyone", MAX_STAFF),
]

_RUN = [
    *_fields(np.uint64, "key"),
    *_fields(np.uint32, "day weekday virus"),  # `virus` is the one being passed on just now
    *_fields(np.float64, "deliveries emitting transmissibility local_risk"),
    *_fields(np.float64, "public_factor", MAX_CREWS),  # what the run's factors do to their risk
    # Infection. `cases` lists everyone infected so far, and `active` those not yet recovered.
    *_fields(np.int8, "route", MAX_CASES),
    *_fields(np.int32, "infected_on infector recovers_on falls_ill_on", MAX_CASES),
    *_fields(np.float32, "emission", MAX_CASES),  # into a room, against the average case
    *_fields(np.uint64, "claim", MAX_CASES),  # of the infections on one day, the lowest counts
    *_fields(np.uint16, "course cases active ill", MAX_CASES),
    *_fields(np.int64, "case_count active_count ill_count"),
    *_fields(np.int32, "susceptible", VIRUSES),
    *_fields(np.int32, "uninfected", VIRUSES, MAX_CREWS),  # as the day began
    *_fields(np.int32, "first_arrival", LONGEST_RUN),  # lists of who is exposed outside, by day
    *_fields(np.int32, "next_arrival", MAX_CASES),
    # Households and cars are rings of people.
    *_fields(np.uint16, "next_housemate next_rider shuffled", MAX_STAFF),
    # `by_cohort` lists people cohort by cohort, and `place` says where each stands in it.
    *_fields(np.uint16, "by_cohort", MAX_STAFF),
    *_fields(np.int32, "cohort place supervisor first_supervised next_supervised", MAX_STAFF),
    *_fields(np.uint8, "supervised_crew", MAX_STAFF),
    *_fields(np.int32, "cohort_start", MAX_STAFF + 1),
    *_fields(np.int64, "cohort_day"),
    # Today's pairs. In a crew's own places, `whole` lists fixed pairs and `spare` the others.
    *_fields(np.int32, "partner", MAX_STAFF),
    *_fields(np.uint16, "whole spare", MAX_STAFF),
    *_fields(np.int32, "roll_day roster_day wholes spares pairs", MAX_CREWS),
    *_fields(np.uint8, "first_pattern", MAX_CREWS),
    # Testing and isolation. `awaiting` is a queue of people with a positive result on its way.
    *_fields(np.int32, "tested_positive_on awaiting returns_on known_on to_trace", MAX_STAFF),
    *_fields(np.int8, "positive_for", MAX_STAFF),
    # What the employer knows: the day of each known case, as a ring, and the triggers that are on.
    *_fields(np.int32, "known_days", MAX_STAFF),
    *_fields(np.int64, "known_count known_before"),
    *_fields(np.int8, "triggered", 2),
    *_fields(np.int64, "first_test_day next_test_day results_sent results_received absent"),
    *_fields(np.int64, "absence_count"),
    *_fields(np.int32, "isolating", MAX_CREWS),
    # On each day to come: those who are back, and those who are off on a working day of theirs.
    *_fields(np.int32, "returning missed", RETURN_DAYS, MAX_CREWS),
    *_fields(np.int64, "customers_infected tests_used false_positives"),
]

MEASURES = np.dtype(_MEASURES, align=True)
STATE = np.dtype(_MEASURES + _SITE + _RUN, align=True)
RULES_SIZE = np.dtype(_MEASURES + _SITE, align=True).itemsize

# What is kept of each run, and of each role in each run.
OUTCOME = np.dtype(
    [
        *_fields(np.int16, "introductions customer_introductions direct_cases peak_absence"),
        *_fields(np.int16, "secondary_cases cases_ill"),
        *_fields(np.int16, "response_days response_open_days"),
        *_fields(np.int16, "infections_by_virus", VIRUSES),
        *_fields(np.int16, "cases_by_route", STAFF_ROUTES),
        *_fields(np.int32, "isolation_days tests_used response_tests false_positives known_cases"),
        *_fields(np.float32, "lost_shifts shifts_worked_ill customers_infected"),
    ],
    align=True,
)
ROLE_OUTCOME = np.dtype(
    [*_fields(np.int16, "cases peak_absence"), *_fields(np.float32, "lost_shifts response_shifts")],
    align=True,
)


class Counts(NamedTuple):
    """What the kernel fills in. Totals are whole numbers, so chunks add up in any order."""

    outcomes: np.ndarray  # an `OUTCOME` a run
    by_role: np.ndarray  # a `ROLE_OUTCOME` by run and role
    by_space: np.ndarray  # infections from its air, by run and space
    daily: np.ndarray  # runs by [infected or absent, day, people]
    # Days off, by [run, role, week]. Once a chunk is over, runs by [role or all, week, days off].
    weekly: np.ndarray
    passed_on: np.ndarray  # infections in all runs, by [source's role, case's role, route]
