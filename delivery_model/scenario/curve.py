"""The level of infection around the site, in the form that both models read."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files

import numpy as np

PREVALENCE_DAYS = 10


@dataclass(frozen=True, eq=False)
class Curve:
    """One value a day, from the first day of the period to the last."""

    name: str
    first_date: date | None  # an outlook has no dates, and starts on a Monday
    incidence: np.ndarray  # each susceptible person's chance of infection outside work
    prevalence: np.ndarray  # the share of local people, and so of customers, who are infectious
    demand: np.ndarray  # deliveries, relative to the site's usual number
    basis: Sequence[str] = ()  # what a caption must say of a user's own curve
    # The lead-in: days that are simulated before the period, and not counted.
    earlier_incidence: Sequence[float] = ()
    earlier_prevalence: Sequence[float] = ()
    infectious_days: float = PREVALENCE_DAYS  # for how long a case counts in the prevalence
    parts: Sequence["Curve"] = ()  # for several viruses, each one's own; this is then their sum

    @property
    def days(self) -> int:
        """The length of the period."""
        return len(self.incidence)

    @property
    def first_weekday(self) -> int:
        """That of the period's first day. Monday is 0."""
        return self.first_date.weekday() if self.first_date else 0


def prevalence_of(incidence: np.ndarray, days: int = PREVALENCE_DAYS) -> np.ndarray:
    """The last so many days' incidence, as in Whitfield et al. 2022, with none before the first."""
    return np.convolve(incidence, np.ones(days))[: len(incidence)]


@cache
def uk_spring_2020(depot: str) -> Curve:
    """March to May 2020, read off Figures 7a and 8 of Whitfield et al. 2022."""
    text = (
        files("delivery_model.scenario").joinpath("seasons/uk-spring-2020.csv").read_text("utf-8")
    )
    rows = list(csv.DictReader(text.splitlines()))
    incidence, demand = (
        np.array([float(row.get(column, 1)) for row in rows])
        for column in ("daily_incidence", f"{depot}_demand")
    )
    first_date = date.fromisoformat(rows[0]["date"])
    return Curve("UK spring 2020", first_date, incidence, prevalence_of(incidence), demand)
