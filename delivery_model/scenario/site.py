"""The site and its workforce."""

from typing import Literal, Self

from pydantic import model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.scenario.sources import EXTENSION, STUDY

MAX_STAFF = 5_000
ROLES = {"driver": "Drivers", "picker": "Pickers", "office": "Office staff"}

_HEADCOUNT = {"unit": "people", "high": MAX_STAFF, "uncertainty": "low"}


class Site(Settings):
    """The kind of depot and who works there."""

    kind: Literal["parcel", "large_item"] = setting(
        "parcel",
        "Type of site",
        "At a large-item site, drivers and pickers work in pairs.",
        STUDY,
        choices={"parcel": "Parcel depot", "large_item": "Large-item depot"},
    )
    drivers: int = setting(38, "Drivers", "Out delivering most of the day.", STUDY, **_HEADCOUNT)
    pickers: int = setting(19, "Pickers", "Sort and load in the warehouse.", STUDY, **_HEADCOUNT)
    office_staff: int = setting(12, "Office staff", "Share office air.", STUDY, **_HEADCOUNT)
    deliveries_per_day: int | None = setting(
        None,
        "Deliveries a day",
        "On an ordinary Friday. Leave it empty to scale with the number of drivers.",
        STUDY,
        unit="deliveries",
        high=1_000_000,
        uncertainty="low",
    )
    house_share: float = setting(
        0.05,
        "House sharing",
        "Extra staff for each household: at 0.05, about 1 in 10 lives with a colleague.",
        STUDY,
        high=3,
        step=0.05,
        uncertainty="high",
    )
    car_share: float = setting(
        0.05,
        "Car sharing",
        "Extra households for each car: at 0.05, about 1 in 10 shares the ride with another.",
        STUDY,
        high=3,
        step=0.05,
        uncertainty="high",
    )
    cohort_changes: float = setting(
        1.0,
        "Cohort changes",
        "Staff who move to another cohort, across the whole site.",
        STUDY,
        unit="people a day",
        high=50,
        step=0.5,
        uncertainty="high",
    )
    immune_share: float = setting(
        0.0,
        "Already immune",
        "Staff who cannot catch it at all during the period.",
        EXTENSION,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )

    @property
    def headcounts(self) -> tuple[int, int, int]:
        """Staff in each of `ROLES`."""
        return self.drivers, self.pickers, self.office_staff

    @property
    def staff(self) -> int:
        """Everyone employed at the site."""
        return sum(self.headcounts)

    @property
    def works_in_pairs(self) -> bool:
        """Whether drivers and pickers have partners."""
        return self.kind == "large_item"

    @model_validator(mode="after")
    def _check_workforce(self) -> Self:
        if not 1 <= self.staff <= MAX_STAFF:
            raise InputError(
                "site.drivers, site.pickers and site.office_staff must add up to between "
                f"1 and {MAX_STAFF:,} staff; got {self.staff:,}",
                "site.drivers",
            )
        for role in ("drivers", "pickers"):
            if self.works_in_pairs and getattr(self, role) == 1:
                raise InputError(
                    f"site.{role} must be 0, or 2 to {MAX_STAFF:,}, at a large-item site, "
                    "where they work in pairs; got 1",
                    f"site.{role}",
                )
        return self
