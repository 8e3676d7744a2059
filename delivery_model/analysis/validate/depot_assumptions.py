"""The depot model's fixed figures and its limits, in words. Values come from the model itself."""

from delivery_model.analysis.validate.checks import Assumption
from delivery_model.depot import parameters as fixed
from delivery_model.scenario.curve import PREVALENCE_DAYS
from delivery_model.scenario.sources import EXTENSION, STUDY

_PARCEL, _LARGE_ITEM = fixed.SITE_KINDS["parcel"], fixed.SITE_KINDS["large_item"]


def _minutes(hours: float) -> str:
    return f"{60 * hours:.3g} minutes"


def _week(shares: tuple[float, ...]) -> str:
    return ", ".join(f"{share:.0%}" for share in shares)


_FROM_THE_STUDY = {
    "low": {
        "At work, Monday to Sunday: parcel": _week(_PARCEL.attendance),
        "At work, Monday to Sunday: large item": _week(_LARGE_ITEM.attendance),
        "Deliveries, Monday to Sunday: parcel": _week(_PARCEL.deliveries),
        "Deliveries, Monday to Sunday: large item": _week(_LARGE_ITEM.deliveries),
        "Deliveries a day for each driver, unless set": (
            f"{_PARCEL.deliveries_per_driver:.0f} parcel, "
            f"{_LARGE_ITEM.deliveries_per_driver:.0f} large item"
        ),
        "Absent for other reasons": f"{fixed.OTHER_ABSENCE:.0%} a day",
        "No tests after a positive one": (
            f"{fixed.TESTING_PAUSE['lfd']} days, or {fixed.TESTING_PAUSE['pcr']} after PCR"
        ),
        "Breathing": f"{fixed.BREATHING_RATE:g} m³ an hour",
    },
    "moderate": {
        "Viral load and infectiousness": "differ by person, as fitted to Ke et al. 2022",
        "Start of symptoms": "within 2 days of the peak viral load",
        "A test's chance of a positive": "follows the viral load",
        "Local people infectious, on a given curve": f"the last {PREVALENCE_DAYS} days' cases",
        "Risk from a housemate": f"{fixed.HOUSEHOLD_WEIGHT:g} a day × infectiousness",
        "Risk outdoors": f"{fixed.OUTDOORS:.0%} of indoors",
        "Risk without talking": f"{fixed.NOT_TALKING:.0%} of talking",
        "Time in the office": f"{fixed.OFFICE_HOURS:g} hours a day",
        "Time in a shared car": f"{_minutes(fixed.CAR_HOURS)} a day",
        "A driver pair, each delivery": (
            f"{_minutes(fixed.CAB_HOURS)} in the cab, {_minutes(fixed.DROP_OFF_HOURS)} outside"
        ),
        "A picker pair, each delivery": _minutes(fixed.LIFTING_HOURS),
        "Room size": f"{fixed.ROOM_VOLUME:g} m³",
        "Virus lost from the air, besides ventilation": f"{fixed.AIRBORNE_DECAY:g} an hour",
    },
    "high": {
        "Talking within a cohort, each day": (
            f"{_minutes(fixed.COHORT_HOURS[0])} for drivers, "
            f"{_minutes(fixed.COHORT_HOURS[1])} for others"
        ),
        "A chance conversation": _minutes(fixed.RANDOM_CONTACT_HOURS),
        "Drivers' chance conversations, against others'": (
            f"{_PARCEL.driver_mixing:.0%} parcel, {_LARGE_ITEM.driver_mixing:.0%} large item"
        ),
        "Break room": (
            f"{_minutes(fixed.BREAK_HOURS)} a day, with {fixed.BREAK_ROOM_CHANCE:.0%} of colleagues"
        ),
        "At the door, as talk indoors at 1 m": (
            f"{3600 * _PARCEL.doorstep_hours:.0f} seconds parcel, "
            f"{3600 * _LARGE_ITEM.doorstep_hours:.0f} large item"
        ),
        "Virus on a package": (
            f"halves in {fixed.PACKAGE_HALF_LIFE:g} hours; loading takes "
            f"{fixed.LOADING_HOURS:g} and a round {fixed.ROUND_HOURS:g}"
        ),
    },
}

FIXED = (
    *(
        Assumption(label, value, STUDY, uncertainty)
        for uncertainty, figures in _FROM_THE_STUDY.items()
        for label, value in figures.items()
    ),
    Assumption(
        "A mask lets through",
        f"{fixed.MASK_EMISSION:.0%} outwards, {fixed.MASK_INTAKE:.0%} inwards",
        "microCOVID project 2020",
        "high",
    ),
    Assumption("Most others in a break room", str(fixed.BREAK_ROOM_COMPANY), EXTENSION, "high"),
)

LIMITS = (
    "It is for comparing plans, not for forecasting. Matching the study shows that we built its "
    "model rightly; the study did not test that model against real outbreaks.",
    "The paper's tables do not give its own results. Where they differ we took values from its "
    "charts and its authors' code, so the agreement is not a wholly independent test.",
    "Contacts at work were estimated for UK delivery depots in 2020, and the virus is that of "
    "2020 and 2021. Another workplace or variant needs its own figures.",
    "The study's sites had 69 and 32 staff. Results for far larger ones assume the same habits.",
    "With no lead-in, nobody on site is infected when the period starts, so a short period in "
    "mid-wave understates infections and absence.",
    "Each office cohort has a room of 150 m³ to itself, however many share it. Smaller office "
    "cohorts therefore mean more rooms, and that is most of what smaller cohorts gain.",
    "Masks, ventilation, immunity, transmissibility, being too ill to work and the lead-in are "
    "our extensions, and no published figure checks them.",
    "Nobody is infected twice. Hospital stays and long absence are not counted.",
    "Measures at work do not change the risk outside it, and contacts who are told to isolate "
    "always do.",
)
