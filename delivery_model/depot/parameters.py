"""The fixed figures of the depot model, from Whitfield et al. 2022.

Where the paper's tables do not give its own results, these are the values that do; the model's page
in the docs lists the differences. Figures that a user can change are in `scenario`.
"""

import math
from dataclasses import dataclass

MINUTE = 1 / 60  # durations are in hours

# Modifiers of the face-to-face rate.
OUTDOORS = 0.2
NOT_TALKING = 0.2


@dataclass(frozen=True)
class SiteKind:
    """How one kind of depot works. Weeks run from Monday."""

    deliveries_per_driver: float
    attendance: tuple[float, ...]
    deliveries: tuple[float, ...]
    driver_mixing: float  # drivers' share of the chance conversations that others have
    doorstep_hours: float  # a delivery, as hours of talk indoors at 1 m


SITE_KINDS = {
    "parcel": SiteKind(
        deliveries_per_driver=3000 / 38,
        attendance=(0.90, 1, 1, 0.99, 0.91, 0.55, 0),
        deliveries=(0.89, 1.20, 1.14, 1.10, 1, 0.37, 0),
        driver_mixing=0.05,
        doorstep_hours=0.5 * MINUTE * OUTDOORS,
    ),
    "large_item": SiteKind(
        deliveries_per_driver=210 / 14,
        attendance=(0.82, 0.98, 0.97, 0.99, 1, 0.84, 0.47),
        deliveries=(0.80, 0.94, 0.95, 0.94, 1, 0.81, 0.44),
        driver_mixing=0.1,
        doorstep_hours=5 * MINUTE * (1 + OUTDOORS) / 2 * 0.5,  # half are indoors; all are at 2 m
    ),
}

OTHER_ABSENCE = 0.03

COHORT_HOURS = (0.25, 1.0, 1.0)  # drivers, pickers, office staff
RANDOM_CONTACT_HOURS = 0.25
OFFICE_HOURS = 6.0
BREAK_HOURS = 0.75
BREAK_ROOM_CHANCE = 0.25
BREAK_ROOM_COMPANY = 20  # an extension: the study's sites are too small to fill a room
CAR_HOURS = 0.5
CAB_HOURS = 10 * MINUTE  # these three are for each delivery
DROP_OFF_HOURS = 10 * MINUTE
LIFTING_HOURS = 5 * MINUTE
HOUSEHOLD_WEIGHT = 0.07

ROOM_VOLUME = 150.0  # cubic metres
BREATHING_RATE = 0.7  # cubic metres an hour
AIRBORNE_DECAY = 0.76  # an hour

PACKAGE_HALF_LIFE = 3.0
LOADING_HOURS = 4.0
ROUND_HOURS = 8.0

MASK_EMISSION = 0.25  # both from the microCOVID project, at a `mask_effect` of 1
MASK_INTAKE = 0.5

TESTING_PAUSE = {"none": 0, "lfd": 21, "pcr": 90}  # days without tests after a positive one


def shared_air_weight(hours: float, quanta_per_hour: float, air_changes: float) -> float:
    """The dose from one person of unit infectiousness in a well-mixed room (A20 and A21)."""
    removal = air_changes + AIRBORNE_DECAY
    filled = 1 + math.expm1(-removal * hours) / (removal * hours)
    return BREATHING_RATE * hours * quanta_per_hour / (removal * ROOM_VOLUME) * filled


def package_survival(window: float) -> float:
    """The virus left on a package, on average, after a wait of anything up to `window` hours."""
    decay = math.log(2) * window / PACKAGE_HALF_LIFE
    return -math.expm1(-decay) / decay
