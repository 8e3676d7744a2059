"""How infection reaches the site."""

from datetime import date
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.scenario import seasons
from delivery_model.scenario.curve import PREVALENCE_DAYS
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.role import LONGEST_NAME
from delivery_model.scenario.sources import STUDY, YOURS

MAX_DAYS = 366
MAX_LEAD_IN = 60
EARLIER_DAYS = MAX_LEAD_IN + PREVALENCE_DAYS
MAX_POPULATION = 10**10
MAX_INCIDENCE = 0.1  # prevalence is ten days of incidence, and cannot pass 1

Incidence = Annotated[float, Field(ge=0, le=MAX_INCIDENCE, allow_inf_nan=False, strict=True)]


class CaseSeries(BaseModel):
    """A user's own curve: the share of the local population newly infected on each day."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    name: str = Field(max_length=80)
    first_date: date = Field(ge=date(1900, 1, 1), le=date(2200, 1, 1))
    daily_incidence: tuple[Incidence, ...] = Field(min_length=1, max_length=MAX_DAYS)
    # The days just before the first: the lead-in, and those whose cases are infectious during it.
    earlier_incidence: tuple[Incidence, ...] = Field((), max_length=EARLIER_DAYS)
    # A record of how reported cases became these shares. Changing them changes no result.
    population: int | None = Field(None, ge=1, le=MAX_POPULATION, strict=True)
    reported_share: float | None = Field(None, gt=0, le=1, strict=True)
    # For a shape, in place of those two: the share infected in the worst week, as the user gave it.
    height: float | None = Field(None, gt=0, le=1, strict=True, exclude_if=lambda v: v is None)

    @property
    def basis(self) -> list[str]:
        """What the shares rest on, as phrases for a caption."""
        if self.height:
            return [f"a shape only, assuming {100 * self.height:.4g}% infected in the worst week"]
        phrases = [f"population {self.population:,}"] if self.population else []
        if self.reported_share == 1:
            phrases.append("assuming every infection was reported")
        elif self.reported_share:
            phrases.append(f"assuming {100 * self.reported_share:.4g}% of infections were reported")
        return phrases


class Outbreak(Settings):
    """Where the first cases come from, and what counts as an outbreak."""

    source: Literal["community", "single"] = setting(
        "community",
        "Infections arrive",
        "All the time from the local community, or once, followed until it dies out.",
        STUDY,
        choices={"community": "From the community", "single": "As a single case"},
    )
    index_role: str = setting(
        ANYONE,
        "The single case is",
        "Whose infection starts it: a role, or any.",
        STUDY,
        high=LONGEST_NAME,
    )
    threshold: float = setting(
        0.05,
        "An outbreak is more than",
        "The share of staff who catch it from colleagues.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.01,
    )
    curve: Literal["season", "uk_spring_2020", "outlook", "own"] = setting(
        "uk_spring_2020",
        "Local cases",
        "The level of infection around the site, day by day.",
        STUDY,
        choices={
            "season": "A real season",
            "uk_spring_2020": "UK spring 2020",
            "outlook": "Local outlook",
            "own": "Your own data",
        },
        uncertainty="moderate",
    )
    season: str = setting(
        "typical",
        "Season",
        "A past one, laid on this winter's dates. Its shape is real, and its height is assumed.",
        "UKHSA, the Robert Koch-Institut and the ONS",
        choices={"typical": "Typical", "bad": "Bad"}
        | {it: seasons.title(it) for it in seasons.seasons()},
        uncertainty="high",
    )
    winter: int | None = setting(
        None,
        "Winter that starts in",
        "If empty, it becomes the current or coming one.",
        YOURS,
        low=1900,
        high=2200,
    )
    from_month: str = setting(
        "sep", "From", "The first month to plan for.", YOURS, choices=seasons.MONTHS
    )
    to_month: str = setting(
        "may", "To", "The last. A season ends early in May.", YOURS, choices=seasons.MONTHS
    )
    outside_share: float = setting(
        0.84,
        "Of a season's infections, caught outside work",
        "The rest are left for the site's own spread to supply.",
        "Edwards et al., PMID 27060594",
        unit=SHARE,
        high=1,
        step=0.01,
        uncertainty="moderate",
    )
    prevalence: float = setting(
        0.01,
        "Infectious locally today",
        "For the outlook: the share of local people who are infectious now.",
        "Poole et al. 2021",
        unit=SHARE,
        high=0.2,
        step=0.001,
        uncertainty="high",
    )
    r: float = setting(
        1.3,
        "Local R number",
        "For the outlook: above 1, local cases grow; below 1, they fall.",
        "Poole et al. 2021",
        high=4,
        step=0.05,
        uncertainty="high",
    )
    days: int = setting(
        92,
        "Days ahead",
        "For the outlook.",
        unit="days",
        low=7,
        high=MAX_DAYS,
    )
    lead_in_days: int = setting(
        21,
        "Lead-in",
        "Uncounted days under today's measures, so that the period starts with infections under "
        "way. The UK's spring 2020 needs none.",
        unit="days",
        high=MAX_LEAD_IN,
    )
    series: CaseSeries | None = None

    @property
    def has_season(self) -> bool:
        """Whether infections follow a real season."""
        return (self.source, self.curve) == ("community", "season")

    def season_days(self, weeks: int) -> range:
        """The days of a season so long that fall in the chosen months."""
        assert self.winter
        start = seasons.first_monday(self.winter)
        first = (seasons.month_start(self.winter, self.from_month) - start).days
        end = (seasons.month_start(self.winter, self.to_month, later=1) - start).days
        return range(max(0, first), min(7 * weeks, end))

    @model_validator(mode="after")
    def _check(self) -> Self:
        months = list(seasons.MONTHS)
        if months.index(self.to_month) < months.index(self.from_month):
            raise InputError(
                "outbreak.to_month comes before outbreak.from_month; a winter runs from September "
                "to May",
                "outbreak.to_month",
            )
        if (
            self.curve == "season" and self.winter is None
        ):  # so that, once stored, it keeps its dates
            object.__setattr__(self, "winter", seasons.this_winter())
        if self.curve == "own" and self.series is None:
            raise InputError(
                "outbreak.curve can be own only once outbreak.series holds your local cases",
                "outbreak.curve",
            )
        return self
