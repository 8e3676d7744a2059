"""The settings of the worker-network model. The defaults are the study's full attendance."""

from collections.abc import Mapping
from typing import Any, Literal

from pydantic import model_validator

from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.network.parameters import LAST_DAY, MAX_WORKERS
from delivery_model.network.sectors import SECTORS, find_sector

STUDY = "Hill et al. 2021"
MAX_RUNS = 2_000
WORKING_WEEK = 5
SCHEDULES = {"same_days": "Same days", "staggered": "Staggered"}


class Policy(Settings):
    """What every employer in the region does from day 15, and how far people keep to the rules."""

    days_on_site: int = setting(
        WORKING_WEEK,
        "Days on site",
        "Days a week at the workplace. The rest are worked from home.",
        STUDY,
        unit="days",
        high=WORKING_WEEK,
    )
    schedule: Literal["same_days", "staggered"] = setting(
        "same_days",
        "Which days",
        "The same days for all, from Monday, or each person's own days out of all seven.",
        STUDY,
        choices=SCHEDULES,
    )
    home_share: float = setting(
        0.0,
        "Always at home",
        "The share of staff who never come in.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
    )
    home_by_sector: bool = setting(
        False,
        "Home working by sector",
        "Of the rest, those whose job allows it stay at home: 70% in offices, none in hospitals.",
        STUDY,
    )
    team_size: int | None = setting(
        None,
        "Team size",
        "Fixed teams, in which all meet daily, replace the usual colleagues. Not set: no teams.",
        STUDY,
        unit="people",
        low=1,
        high=50,
    )
    risk_scale: float = setting(
        1.0,
        "Risk left at work",
        "The risk of each contact at work after masks, screens and fresh air. 100% is no change.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )
    adherence: float = setting(
        0.7,
        "Adherence",
        "People who isolate, test and name their contacts. It applies to full attendance too.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )

    @property
    def nobody_attends(self) -> bool:
        """Whether every workplace is empty."""
        return self.days_on_site == 0 or self.home_share == 1

    def full_attendance(self) -> "Policy":
        """Everyone on site from Monday to Friday with no measures at work, and this adherence."""
        return Policy(adherence=self.adherence)


class Hybrid(Policy):
    """A policy, the region that follows it, and the sector whose workers are reported."""

    sector: str = setting(
        "professional_sci_tech",
        "Sector",
        "The model is a region of workers whose employers all follow your policy, in any sector.",
        f"{STUDY}; Office for National Statistics 2020",
        choices=dict(sorted(SECTORS.items())),
    )
    workers: int = setting(
        10_000,
        "Workers in the region",
        "In all sectors together, up to 100,000. More give a small sector a steadier result.",
        STUDY,
        unit="people",
        low=1_000,
        high=MAX_WORKERS,
        step=1_000,
    )
    infected_limit: float = setting(
        0.5,
        "Share infected",
        "The chance of passing this share is reported.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.01,
    )
    absence_limit: float = setting(
        0.2,
        "Peak absence",
        "The most who can isolate at once before you are short of staff.",
        unit=SHARE,
        high=1,
        step=0.01,
    )
    duration_limit: int = setting(
        150,
        "Duration",
        "The chance that the outbreak lasts longer is reported.",
        STUDY,
        unit="days",
        high=LAST_DAY - 1,
    )
    runs: int = setting(
        200,
        "Runs",
        "How many times the year is simulated, up to 2,000. More give steadier averages.",
        unit="runs",
        low=1,
        high=MAX_RUNS,
    )
    seed: int = setting(1, "Seed", "The same seed gives the same numbers.", high=2**32 - 1)

    @model_validator(mode="before")
    @classmethod
    def _read_sector(cls, values: Any) -> Any:
        if isinstance(values, Mapping) and "sector" in values:
            return {**values, "sector": find_sector(values["sector"])}
        return values

    @property
    def policy(self) -> Policy:
        """The policy alone."""
        return Policy(**self.model_dump(include=set(Policy.model_fields)))
