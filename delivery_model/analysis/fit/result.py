"""What a fit found."""

from dataclasses import dataclass, field
from datetime import date

from delivery_model.scenario import Scenario


@dataclass(frozen=True)
class Range:
    """Nine chances in ten lie between its ends."""

    q05: float
    median: float
    q95: float


@dataclass(frozen=True)
class Estimate:
    """One quantity. Where the records were declined or say nothing of it, the two are equal."""

    before: Range
    after: Range


@dataclass(frozen=True)
class Band:
    """What nine runs in ten recorded, for each of the fit's weeks. None stands for a gap."""

    q05: list[float | None]
    median: list[float | None]
    q95: list[float | None]


@dataclass(frozen=True)
class Forecast:
    """The later weeks, from a fit to the earlier ones alone."""

    first_date: date  # of the first week that was held out
    band: Band  # None before it
    weeks: int
    inside: int  # of those, how many the band holds


@dataclass(frozen=True)
class Fit:
    """The records against the model. Records that are too short have no bands."""

    fits: bool
    headline: str  # or the reason for declining
    notes: list[str]
    transmissibility: Estimate  # in the terms of disease.transmissibility
    local_risk: Estimate  # a multiple of the local cases
    other_absence: Estimate  # a share of staff
    quantity: str  # what the weekly figures are, for an axis
    weeks: list[date]  # the first day of each, gaps included
    recorded: list[float | None]
    warnings: list[str] = field(default_factory=list)  # those of the notes that must not be missed
    local_cases: str = ""  # which were used, for a caption
    runs: int = 0
    before: Band | None = None
    after: Band | None = None
    forecast: Forecast | None = None
    scenario: Scenario | None = None  # with the fit in use

    @property
    def estimates(self) -> dict[str, Estimate]:
        """By their keys."""
        return {it: getattr(self, it) for it in ("transmissibility", "local_risk", "other_absence")}
