"""The main model's fixed figures and its limits, in words. Values come from the model itself."""

from delivery_model.analysis.validate.checks import Assumption
from delivery_model.scenario.curve import PREVALENCE_DAYS
from delivery_model.scenario.sources import EXTENSION, STUDY
from delivery_model.scenario.templates import week
from delivery_model.workplace import parameters as fixed

_PARCEL, _LARGE_ITEM = week("parcel"), week("large_item")


def _minutes(hours: float) -> str:
    return f"{60 * hours:.3g} minutes"


def _week(shares: list[float]) -> str:
    return ", ".join(f"{share:.0%}" for share in shares)


_FROM_THE_STUDY = {
    "low": {
        "At work, Monday to Sunday: parcel": _week(_PARCEL.attendance),
        "At work, Monday to Sunday: large item": _week(_LARGE_ITEM.attendance),
        "Deliveries, Monday to Sunday: parcel": _week(_PARCEL.deliveries),
        "Deliveries, Monday to Sunday: large item": _week(_LARGE_ITEM.deliveries),
        "Deliveries a day for each driver, unless set": (
            f"{_PARCEL.deliveries_each:.0f} parcel, {_LARGE_ITEM.deliveries_each:.0f} large item"
        ),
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
        "Time in a shared car": f"{_minutes(fixed.CAR_HOURS)} a day",
        "Virus lost from the air, besides ventilation": f"{fixed.AIRBORNE_DECAY:g} an hour",
    },
    "high": {
        "A chance conversation": _minutes(fixed.RANDOM_CONTACT_HOURS),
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
    *(
        Assumption(
            f"A mask stops: {mask}",
            f"{out:.0%} going out, {taken:.0%} coming in",
            "microCOVID project 2020" if mask == "surgical" else "CAiMIRA",
            "high",
        )
        for mask, (out, taken) in fixed.MASKS.items()
    ),
    Assumption(
        "Breathing, against seated",
        ", ".join(f"{name} {times:.2g}" for name, times in fixed.BREATHING.items()),
        "CAiMIRA; applying it to the study's emission is our assumption",
        "moderate",
    ),
    Assumption("Speech, against quiet breath", f"{fixed.SPEECH:g} times", "MIT guideline", "high"),
    Assumption(
        "A room whose air is not given",
        f"{fixed.USUAL_AIR_CHANGES:g} air change an hour",
        "assumption",
        "high",
    ),
    Assumption(
        "Most others in a depot's break room", str(fixed.BREAK_ROOM_COMPANY), EXTENSION, "high"
    ),
)

LIMITS = (
    "It is for comparing plans, not for forecasting. Matching the study shows that we built its "
    "model rightly; against real outbreaks it is only roughly right, at best.",
    "The paper's tables do not give its own results. Where they differ we took values from its "
    "charts and its authors' code, so the agreement is not a wholly independent test.",
    "Contacts at work were estimated for UK delivery depots in 2020, and the virus is that of "
    "2020 and 2021. Another workplace or variant needs its own figures.",
    "Only the two depots are checked against a study in detail. Other sites use the same routes, "
    "with rooms and habits from building standards or our own assumptions.",
    "A room's air is taken to be evenly mixed, and customers add nothing to it.",
    "The study's sites had 69 and 32 staff. Results for far larger ones assume the same habits.",
    "With no lead-in, nobody on site is infected when the period starts, so a short period in "
    "mid-wave understates infections and absence.",
    "In a depot, each office team has its own room of 150 m³. Smaller office "
    "teams therefore mean more rooms, and that is most of what smaller teams gain.",
    "Masks, ventilation, immunity, transmissibility, being too ill to work and the lead-in are "
    "our extensions, and no published figure checks them.",
    "Nobody is infected twice. Hospital stays and long absence are not counted.",
    "Measures at work do not change the risk outside it, and contacts who are told to isolate "
    "always do.",
)
