"""The one record that the kernel works on: the rules of a site, and the state of the current run.

A single record passes between compiled functions as a pointer, where a tuple of arrays is copied at
each call. People are numbered by role: drivers, then pickers, then office staff.
"""

from typing import Any, NamedTuple

import numpy as np

from delivery_model.scenario.outbreak import MAX_DAYS, MAX_LEAD_IN
from delivery_model.scenario.site import MAX_STAFF

State = Any  # a record of `STATE`, whose fields mypy cannot see

DRIVER, PICKER, OFFICE = range(3)
COHORT, RANDOM, OFFICE_AIR, BREAK_ROOM, PAIR, CAR, HOUSEHOLD, PACKAGES = range(8)
COMMUNITY, CUSTOMER = 8, 9  # introductions, which are not routes between colleagues
STAFF_ROUTES = 8

NOBODY = -1
SUSCEPTIBLE, IMMUNE = -1, -2  # in place of a day of infection
NEVER = 2**30
LONGEST_RUN = MAX_LEAD_IN + MAX_DAYS
RETURN_DAYS = 32  # a ring of days to come, longer than any isolation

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
) = range(18)


class Courses(NamedTuple):
    """The bank of infection courses, with the chance of a positive for the test in use."""

    infectiousness: np.ndarray
    positive: np.ndarray
    onset: np.ndarray
    duration: np.ndarray


class Phases(NamedTuple):
    """The measures of the lead-in and of the period, and the part of the state that they fill."""

    measures: np.ndarray  # two `MEASURES`
    in_force: np.ndarray  # a view of the head of the state
    lead_in_courses: Courses


def _fields(kind: type, names: str, *shape: int) -> list[tuple]:
    return [(name, kind, shape) for name in names.split()]


# All that depends on the measures. It heads the record, so that a run can swap it whole.
_MEASURES = [
    *_fields(np.bool_, "fixed_pairs office_from_home test_mandatory"),
    *_fields(np.bool_, "isolate_housemates isolate_car_share isolate_cohort"),
    *_fields(np.int8, "works_alone", 3),
    *_fields(np.int64, "first_cohort", 4),
    *_fields(np.int64, "test_every test_delay test_pause isolation_days"),
    *_fields(np.float64, "adherence mask_share break_room_chance"),
    # Hazards from a person of unit infectiousness: a day, or for each delivery.
    *_fields(np.float64, "cohort_weight pair_weight", 3),
    *_fields(np.float64, "random_weight office_weight break_room_weight"),
]

_SITE = [
    *_fields(np.int64, "staff index_first index_count first_weekday days_ill"),
    *_fields(np.int64, "lead_in days"),  # `days` includes the lead-in
    *_fields(np.int64, "first_of_role", 4),
    *_fields(np.bool_, "single_case paired household_when_absent"),
    *_fields(np.int64, "lodgers lifts"),  # people who join a household; households that join a car
    *_fields(np.float64, "immune_share symptomatic_share too_ill_share"),
    *_fields(np.float64, "false_positive missed_tests mask_emission mask_intake"),
    *_fields(np.float64, "transmissibility random_chance driver_mixing no_cohort_change"),
    *_fields(np.float64, "car_weight doorstep_weight package_weight"),
    *_fields(np.float64, "customer_weight", 3),
    *_fields(np.float64, "attendance weekday_deliveries", 7),
    *_fields(np.float64, "daily_deliveries doorstep_risk community_risk", LONGEST_RUN),
    *_fields(np.float32, "share_of_work", 7, MAX_STAFF + 1),  # by weekday and people available
]

_RUN = [
    *_fields(np.uint64, "key"),
    *_fields(np.int64, "day weekday"),
    *_fields(np.float64, "deliveries"),
    *_fields(np.int8, "role route", MAX_STAFF),
    *_fields(np.int32, "everyone", MAX_STAFF),
    # Infection. `cases` lists everyone infected so far, and `active` those not yet recovered.
    *_fields(np.int32, "infected_on infector course recovers_on falls_ill_on", MAX_STAFF),
    *_fields(np.uint64, "claim", MAX_STAFF),  # of the infections on one day, the lowest counts
    *_fields(np.int32, "cases active ill", MAX_STAFF),
    *_fields(np.int64, "case_count active_count ill_count"),
    *_fields(np.int64, "uninfected", 3),  # as the day began; at 0, exposures need not be drawn
    *_fields(np.int32, "first_arrival", LONGEST_RUN),  # lists of who is exposed outside, by day
    *_fields(np.int32, "next_arrival", MAX_STAFF),
    # Households and cars are rings of people.
    *_fields(np.int32, "next_housemate next_rider shuffled", MAX_STAFF),
    # `by_cohort` lists people cohort by cohort, and `place` says where each stands in it.
    *_fields(np.int32, "cohort by_cohort place supervisor", MAX_STAFF),
    *_fields(np.int32, "first_supervised next_supervised", MAX_STAFF),
    *_fields(np.int32, "cohort_start", MAX_STAFF + 1),
    *_fields(np.int64, "cohort_day"),
    # Today's pairs.
    *_fields(np.int32, "partner line spare", MAX_STAFF),
    *_fields(np.int64, "roster_day pairs", 3),
    # Testing and isolation. `awaiting` is a queue of people with a positive result on its way.
    *_fields(np.int32, "tested_positive_on awaiting returns_on", MAX_STAFF),
    *_fields(np.int64, "first_test_day next_test_day results_sent results_received"),
    *_fields(np.int64, "isolating", 3),
    *_fields(np.int32, "returning", RETURN_DAYS, 3),
    *_fields(np.int64, "customers_infected tests_used false_positives"),
]

MEASURES = np.dtype(_MEASURES, align=True)
STATE = np.dtype(_MEASURES + _SITE + _RUN, align=True)

# What is kept of each run.
OUTCOME = np.dtype(
    [
        *_fields(np.int16, "introductions customer_introductions direct_cases peak_absence"),
        *_fields(np.int16, "cases_ill"),
        *_fields(np.int16, "cases_by_role peak_absence_by_role", 3),
        *_fields(np.int16, "cases_by_route", STAFF_ROUTES),
        *_fields(np.int32, "isolation_days tests_used false_positives"),
        *_fields(np.float32, "lost_shifts shifts_worked_ill customers_infected"),
        *_fields(np.float32, "lost_shifts_by_role", 3),
    ],
    align=True,
)
