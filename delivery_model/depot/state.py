"""The one record that the kernel works on: the rules of a site, and the state of the current run.

A single record passes between compiled functions as a pointer, where a tuple of arrays is copied at
each call. People are numbered by role: drivers, then pickers, then office staff.
"""

from typing import Any, NamedTuple

import numpy as np

from delivery_model.scenario.outbreak import MAX_DAYS
from delivery_model.scenario.site import MAX_STAFF

State = Any  # a record of `STATE`, whose fields mypy cannot see

DRIVER, PICKER, OFFICE = range(3)
COHORT, RANDOM, OFFICE_AIR, BREAK_ROOM, PAIR, CAR, HOUSEHOLD, PACKAGES = range(8)
COMMUNITY, CUSTOMER = 8, 9  # introductions, which are not routes between colleagues
STAFF_ROUTES = 8

NOBODY = -1
SUSCEPTIBLE, IMMUNE = -1, -2  # in place of a day of infection
NEVER = 2**30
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


def _fields(kind: type, names: str, *shape: int) -> list[tuple]:
    return [(name, kind, shape) for name in names.split()]


_RULES = [
    *_fields(np.int64, "staff days index_first index_count"),
    *_fields(np.int64, "first_of_role first_cohort", 4),
    *_fields(np.bool_, "single_case paired fixed_pairs office_from_home household_when_absent"),
    *_fields(np.bool_, "isolate_housemates isolate_car_share isolate_cohort test_mandatory"),
    *_fields(np.int8, "works_alone", 3),
    *_fields(np.int64, "lodgers lifts"),  # people who join a household; households that join a car
    *_fields(np.int64, "test_every test_delay test_pause isolation_days first_weekday"),
    *_fields(np.float64, "immune_share symptomatic_share adherence mask_share false_positive"),
    *_fields(np.float64, "transmissibility random_chance driver_mixing break_room_chance"),
    # Hazards from a person of unit infectiousness: a day, or for each delivery.
    *_fields(np.float64, "cohort_weight pair_weight customer_weight", 3),
    *_fields(np.float64, "random_weight office_weight break_room_weight car_weight"),
    *_fields(np.float64, "doorstep_weight package_weight"),
    *_fields(np.float64, "attendance weekday_deliveries", 7),
    *_fields(np.float64, "daily_deliveries doorstep_risk community_risk", MAX_DAYS),
    *_fields(np.float32, "share_of_work", 7, MAX_STAFF + 1),  # by weekday and people available
]

_RUN = [
    *_fields(np.uint64, "key"),
    *_fields(np.int64, "day weekday"),
    *_fields(np.float64, "deliveries"),
    *_fields(np.int8, "role route", MAX_STAFF),
    *_fields(np.int32, "everyone", MAX_STAFF),
    # Infection. `cases` lists everyone infected so far, and `active` those not yet recovered.
    *_fields(np.int32, "infected_on infector course recovers_on reports_on", MAX_STAFF),
    *_fields(np.uint64, "claim", MAX_STAFF),  # of the infections on one day, the lowest counts
    *_fields(np.int32, "cases active", MAX_STAFF),
    *_fields(np.int64, "case_count active_count"),
    *_fields(np.int64, "uninfected", 3),  # as the day began; at 0, exposures need not be drawn
    *_fields(np.int32, "first_arrival", MAX_DAYS),  # lists of who is exposed outside work, by day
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
    *_fields(np.int64, "next_test_day results_sent results_received"),
    *_fields(np.int64, "isolating", 3),
    *_fields(np.int32, "returning", RETURN_DAYS, 3),
    *_fields(np.int64, "customers_infected tests_used false_positives"),
]

STATE = np.dtype(_RULES + _RUN, align=True)

# What is kept of each run.
OUTCOME = np.dtype(
    [
        *_fields(np.int16, "introductions customer_introductions direct_cases peak_absence"),
        *_fields(np.int16, "cases_by_role peak_absence_by_role", 3),
        *_fields(np.int16, "cases_by_route", STAFF_ROUTES),
        *_fields(np.int32, "isolation_days tests_used false_positives"),
        *_fields(np.float32, "lost_shifts customers_infected"),
    ],
    align=True,
)
