"""The one record that the kernel works on: a policy's rules, and the state of the current run.

A record passes between compiled functions as a pointer. It has room for the largest region, and a
smaller one never touches the memory that it does not need.
"""

from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from delivery_model.network.gatherings import Gatherings
from delivery_model.network.links import Links
from delivery_model.network.parameters import (
    CONTACT_ISOLATION,
    LAST_DAY,
    MAX_CONTACTS,
    MAX_WORKERS,
)
from delivery_model.network.sectors import SECTOR_TABLE, SECTORS
from delivery_model.network.settings import Policy

State = Any  # a record of `STATE`, whose fields mypy cannot see
Case = Any  # a record of `CASE`

HOUSEHOLD, SOCIAL, STATIC, DYNAMIC, RANDOM = range(5)
LAYERS = 5
SEEDED = -1  # in place of a layer

MONDAY_TO_FRIDAY = 0b11111  # a week has a bit for each day, from Monday
NOTICE_DAYS = 8  # a ring of days to come, longer than any wait to be traced

# The week made of the first d days of each order of the seven, so that more days only add to fewer.
_STAGGERED_WEEKS = np.cumsum(1 << np.array(list(permutations(range(7)))), axis=1)


class Region(NamedTuple):
    """The people of one run and their ties, which are the same under every policy."""

    sectors: np.ndarray
    workers: np.ndarray
    residents: np.ndarray
    colleagues: Links
    friends: Links
    gatherings: Gatherings


def _fields(kind: Any, names: str, *shape: int) -> list[tuple]:
    return [(name, kind, shape) for name in names.split()]


# What is asked of anyone who is met: kept small, so that it stays in the processor's cache.
PERSON = np.dtype(
    [
        *_fields(np.int16, "isolates_until sick_until"),  # last days, for any reason and as a case
        *_fields(np.uint8, "week sector notices"),  # `notices` has a bit for each day of the ring
        *_fields(np.bool_, "adherent"),
    ]
)

# All that an infectious day needs, so that the day's cases are read in one sweep.
CASE = np.dtype(
    [
        *_fields(np.int32, "person first_friend first_link links first_teammate teammates"),
        *_fields(np.float32, "household_risk social_risk static_risk dynamic_risk"),
        *_fields(np.int16, "infectious_from"),
        *_fields(np.int8, "layer housemates friends sector"),
        *_fields(np.bool_, "symptomatic positive"),  # `positive` if tested, and found
    ],
    align=True,
)

STATE = np.dtype(
    [
        *_fields(np.int64, "workers team_size"),  # a size of 0 keeps the usual colleagues
        *_fields(np.float64, "adherence risk_scale"),
        *_fields(np.float64, "attending_share", len(SECTORS)),
        *_fields(np.uint8, "weeks", len(_STAGGERED_WEEKS)),  # each person draws one
        *_fields(np.uint64, "key"),
        *_fields(np.int64, "day weekday_bit"),
        *_fields(np.float64, "asymptomatic_share asymptomatic_infectivity"),
        *_fields(PERSON, "people", MAX_WORKERS),
        *_fields(np.uint8, "infected", MAX_WORKERS),
        # Cases are in order of infection, and all before `first_active` have recovered.
        *_fields(CASE, "cases", MAX_WORKERS),
        *_fields(np.int32, "source day_of", MAX_WORKERS),  # by case: who infected them, and when
        *_fields(np.int64, "case_count first_active"),
        *_fields(np.int32, "to_notify", NOTICE_DAYS, MAX_WORKERS),
        *_fields(np.int64, "notice_count", NOTICE_DAYS),
        *_fields(np.int32, "social_contacts", MAX_CONTACTS),
        # The change in the number isolating, by sector and day.
        *_fields(np.int32, "isolation_change", len(SECTORS), LAST_DAY + CONTACT_ISOLATION + 1),
    ],
    align=True,
)


def set_rules(states: np.ndarray, policy: Policy, workers: int) -> None:
    """Write a policy into an array of one `STATE`."""
    states["workers"] = workers
    states["team_size"] = policy.team_size or 0
    states["adherence"] = policy.adherence
    states["risk_scale"] = policy.risk_scale
    by_sector = SECTOR_TABLE["nu_attending_share"] if policy.home_by_sector else 1
    states["attending_share"] = (1 - policy.home_share) * by_sector
    days = policy.days_on_site
    staggered = policy.schedule == "staggered" and days > 0
    states["weeks"] = _STAGGERED_WEEKS[:, days - 1] if staggered else 2**days - 1
