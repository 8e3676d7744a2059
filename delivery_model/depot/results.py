"""What the runs of one set of measures came to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from delivery_model.core.compute import pack, unpack
from delivery_model.core.errors import InputError
from delivery_model.core.summary import Band, Metric, Summary, band, summarise
from delivery_model.scenario import ROLES

# In the kernel's order.
ROUTES = {
    "cohort": "Talking in a cohort",
    "random": "Chance conversations",
    "office_air": "Office air",
    "break_room": "Break room air",
    "pair": "Working in a pair",
    "car": "Shared cars",
    "household": "Shared homes",
    "packages": "Packages",
}


METRICS = {
    "secondary_cases": Metric("Infections caught at work"),
    "introductions": Metric("Infections brought in"),
    "secondary_per_introduction": Metric("Caught at work for each brought in"),
    "direct_cases": Metric("Caught directly from those brought in"),
    "cases_ill": Metric("Staff who fall ill"),
    "outbreak": Metric("Outbreak chance", is_share=True),
    "isolation_days": Metric("Isolation days"),
    "isolation_share": Metric("Share of days in isolation", is_share=True),
    "lost_shifts": Metric("Lost shifts"),
    "shifts_worked_ill": Metric("Shifts worked ill"),
    "peak_absence": Metric("Most isolating at once"),
    "customers_infected": Metric("Customers infected"),
    "customer_introductions": Metric("Drivers infected by customers"),
    "tests_used": Metric("Tests used"),
    "false_positives": Metric("False positives"),
    **{f"cases_{role}": Metric(f"Caught at work: {name.lower()}") for role, name in ROLES.items()},
    **{f"cases_{key}": Metric(f"Caught by: {name.lower()}") for key, name in ROUTES.items()},
    **{
        f"peak_absence_{role}": Metric(f"Most isolating at once: {name.lower()}")
        for role, name in ROLES.items()
    },
}

_COLUMNS = {
    f"{prefix}_{key}": (field, column)
    for prefix, field, keys in (
        ("cases", "cases_by_role", ROLES),
        ("cases", "cases_by_route", ROUTES),
        ("peak_absence", "peak_absence_by_role", ROLES),
    )
    for column, key in enumerate(keys)
}


@dataclass(frozen=True, eq=False)
class Tally:
    """What the kernel counted. Totals are whole numbers, so chunks add up in any order."""

    outcomes: np.ndarray  # one `OUTCOME` a run
    daily: np.ndarray  # runs by [infected or absent, day, people]
    cases_by_role_and_route: np.ndarray

    @classmethod
    def join(cls, parts: list["Tally"]) -> "Tally":
        """The tally of consecutive chunks of runs."""
        widest = max(part.daily.shape[2] for part in parts)
        daily = np.zeros((*parts[0].daily.shape[:2], widest), np.int32)
        for part in parts:
            daily[:, :, : part.daily.shape[2]] += part.daily
        outcomes = np.concatenate([part.outcomes.view(np.uint8) for part in parts])
        cases = np.sum([part.cases_by_role_and_route for part in parts], axis=0)
        return cls(outcomes.view(parts[0].outcomes.dtype), daily, cases)

    def to_bytes(self) -> bytes:
        """For a `Store`."""
        return pack(self.outcomes, self.daily, self.cases_by_role_and_route)

    @classmethod
    def from_bytes(cls, stored: bytes) -> "Tally":
        """The reverse of `to_bytes`."""
        return cls(*unpack(stored))


@dataclass(frozen=True, eq=False)
class Runs:
    """Every run of one set of measures."""

    tally: Tally
    staff: int
    threshold: float  # an outbreak is more than this share of staff
    single_case: bool

    @property
    def count(self) -> int:
        """How many runs there are."""
        return len(self.tally.outcomes)

    @property
    def days(self) -> int:
        """The length of the period."""
        return self.tally.daily.shape[1]

    def metric(self, name: str) -> np.ndarray:
        """One value a run. Only `secondary_per_introduction` can be missing (NaN)."""
        outcomes = self.tally.outcomes
        if name not in METRICS:
            raise InputError(f"metric must be one of {', '.join(METRICS)}; got {name!r}")
        if name in _COLUMNS:
            field, column = _COLUMNS[name]
            return outcomes[field][:, column].astype(np.int32)
        if name == "secondary_cases":
            return outcomes["cases_by_role"].sum(axis=1, dtype=np.int32)
        if name == "secondary_per_introduction":
            # As in the study, which leaves out periods with fewer than two introductions.
            brought_in = outcomes["introductions"]
            counted = brought_in >= (1 if self.single_case else 2)
            return self.metric("secondary_cases") / np.where(counted, brought_in, np.nan)
        if name == "outbreak":
            return self.metric("secondary_cases") > round(self.threshold * self.staff, 9)
        if name == "isolation_share":
            return outcomes["isolation_days"] / (self.staff * self.days)
        return outcomes[name].astype(np.float64 if outcomes[name].dtype.kind == "f" else np.int32)

    @property
    def lost_shifts_by_role(self) -> np.ndarray:
        """A row a run, and a column for each of `ROLES`."""
        return self.tally.outcomes["lost_shifts_by_role"].astype(np.float64)

    def summary(self, name: str) -> Summary:
        """The mean of a metric with its 95% interval, and its quartiles."""
        return summarise(self.metric(name))

    @cached_property
    def infected(self) -> Band:
        """Staff with the infection, by day."""
        return band(self.tally.daily[0])

    @cached_property
    def absent(self) -> Band:
        """Staff in isolation, by day."""
        return band(self.tally.daily[1])

    @property
    def cases_by_role_and_route(self) -> np.ndarray:
        """Mean infections caught at work, by the role of who caught them and by route."""
        return self.tally.cases_by_role_and_route / self.count
