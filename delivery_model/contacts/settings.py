"""The infection, the measures, and the rules by which records become contacts."""

from dataclasses import dataclass
from typing import Literal

from delivery_model.core.settings import SHARE, Settings, setting

PAPER = "Vazquez et al. 2021"
MOST_CASES = 100  # distributions end here: their last entry is "this many or more"


@dataclass(frozen=True)
class Pathogen:
    """One of the paper's infections, and the S-index that it found at its own site."""

    label: str
    r: float
    days: int
    published_s_index: float


PATHOGENS = {
    "covid": Pathogen("COVID-19 (2020)", 0.48, 3, 2.3),
    "b117": Pathogen("COVID-19 (B.1.1.7)", 1.1, 3, 13.7),
    "influenza": Pathogen("Influenza (2009)", 0.34, 1, 1.7),
}


class Spread(Settings):
    """How the infection passes on, and what is done about it."""

    r: float = setting(
        PATHOGENS["covid"].r,
        "Colleagues infected by one case",
        "The workplace R: about a fifth of the R in the community.",
        PAPER,
        high=20,
        step=0.05,
    )
    p: float | None = setting(
        None,
        "Chance of infection at each contact",
        "Leave it empty to work it out from the workplace R.",
        PAPER,
        unit=SHARE,
        high=1,
        step=0.001,
    )
    days: int = setting(
        PATHOGENS["covid"].days,
        "Infectious days",
        "Days in a row on which a case can pass it on.",
        PAPER,
        unit="days",
        low=1,
        high=14,
    )
    masks: float = setting(
        0.0,
        "Risk cut by masks",
        "At each contact. The paper takes 50% when everyone wears one.",
        PAPER,
        unit=SHARE,
        high=1,
        step=0.05,
    )
    distancing: float = setting(
        0.0,
        "Contacts avoided",
        "The share of close contacts that distancing prevents.",
        PAPER,
        unit=SHARE,
        high=1,
        step=0.05,
    )
    threshold: int = setting(
        10,
        "Super-spreading starts at",
        "Colleagues infected by one case. Lower it for a small workplace.",
        PAPER,
        unit="people",
        low=1,
        high=30,
    )
    seed: int = setting(1, "Seed", "The same seed gives the same shuffles.", high=2**32 - 1)

    @property
    def risk_left(self) -> float:
        """What the measures multiply the chance at each contact by."""
        return (1 - self.masks) * (1 - self.distancing)


WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Counting(Settings):
    """Which records count as contacts, and on which day."""

    day_starts: float | None = setting(
        None,
        "A new day starts at",
        "The hour, so that a night shift stays in one day. Without dates: hours from time zero.",
        unit="h",
        high=24,
        step=1,
    )
    merge: bool = setting(
        False, "Join consecutive records", "Count an unbroken encounter as one contact."
    )
    merge_gap: float | None = setting(
        None,
        "Longest gap within an encounter",
        "Leave it empty to follow how often the devices report.",
        unit="s",
        high=3_600,
        step=10,
    )
    max_distance: float | None = setting(
        None,
        "Distance limit",
        "Leave out records from further apart, in the unit of the log's distance column.",
        high=10_000,
        step=0.5,
    )
    min_signal: float | None = setting(
        None,
        "Weakest signal",
        "Leave out records with a weaker signal, such as −75.",
        low=-200,
        high=200,
        step=1,
    )
    both_sides: Literal["auto", "once", "twice"] = setting(
        "auto",
        "Contacts listed from both sides",
        "When A lists B and B lists A at the same time.",
        choices={"auto": "Work it out", "once": "Count once", "twice": "Count both rows"},
    )
    first_weekday: str = setting(
        "unknown",
        "The log's first day",
        "Names the weekdays of a log that has no dates.",
        choices={"unknown": "Not known"} | {day.lower(): day for day in WEEKDAYS},
    )
