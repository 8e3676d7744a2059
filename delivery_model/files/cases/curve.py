"""From reported cases to the share of local people who are infected on each day."""

from datetime import date, timedelta
from typing import TYPE_CHECKING, Any

import pandas as pd

from delivery_model.core import wording
from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Settings, quoted, setting
from delivery_model.core.wording import counted
from delivery_model.files.cases.read import LocalCases
from delivery_model.scenario.outbreak import (
    EARLIER_DAYS,
    MAX_DAYS,
    MAX_INCIDENCE,
    MAX_POPULATION,
    CaseSeries,
)

if TYPE_CHECKING:
    from delivery_model.scenario import Scenario

USUAL_DAYS = 92

_FIGURES = 4  # enough for the models, and few enough for a link


class Scaling(Settings):
    """What turns reported cases into a person's chance of infection."""

    population: int | None = setting(
        None,
        "Population",
        "How many people live in the area that the cases come from.",
        unit="people",
        low=1,
        high=MAX_POPULATION,
    )
    reported_share: float = setting(
        1.0,
        "Infections that get reported",
        "Many never are. At 25%, each reported case stands for four infections.",
        unit=SHARE,
        low=0.001,
        high=1,
        step=0.05,
        uncertainty="very high",
    )
    height: float | None = setting(
        None,
        "Infected in the worst week",
        "Of local people. Estimates for recent winters: flu 0.8% to 2.5%, RSV 0.4% to 1%, "
        "COVID-19 0.6% to 4%.",
        unit=SHARE,
        low=0.00001,
        high=0.5,
        uncertainty="very high",
    )


def choose_period(cases: LocalCases, start: str | None, end: str | None) -> tuple[date, date]:
    """The days to simulate. An open end reaches as far as the file if that fits, else 92 days."""
    earliest, latest = cases.daily.index[0].date(), cases.daily.index[-1].date()
    first = _day(start, "from", earliest, latest) or earliest
    last = _day(end, "to", earliest, latest) or latest
    days = (last - first).days + 1
    if days < 1:
        raise InputError(f"The period cannot run from {first} back to {last}.", "to")
    if days <= MAX_DAYS:
        return first, last
    if start and end:
        raise InputError(
            f"The period can be at most {MAX_DAYS} days; {first} to {last} is {days:,}.", "to"
        )
    rest = timedelta(USUAL_DAYS - 1)
    return (first, first + rest) if start else (last - rest, last)


def _day(text: str | None, key: str, earliest: date, latest: date) -> date | None:
    if not text:
        return None
    try:
        day = date.fromisoformat(text.strip())
    except ValueError:
        day = None
    if day is None or not earliest <= day <= latest:
        raise InputError(
            f"“{key.title()}” must be a date from {earliest} to {latest}; got {quoted(text)}", key
        )
    return day


def to_series(cases: LocalCases, period: tuple[date, date], scaling: Scaling) -> CaseSeries:
    """The curve for both models."""
    first, last = period
    before = pd.Timestamp(first) - pd.Timedelta(days=EARLIER_DAYS)
    daily = cases.daily[before : pd.Timestamp(last)]
    earlier = int((daily.index < pd.Timestamp(first)).sum())
    basis: dict[str, Any]
    if cases.is_shape:
        scale, basis = _to_height(daily.iloc[earlier:], scaling), {"height": scaling.height}
    else:
        scale, basis = _by_population(cases, scaling)
    incidence = daily * scale
    # An earlier figure that is too high must not spoil a period that was chosen to avoid it.
    for day in incidence.index[:earlier][incidence.iloc[:earlier] > MAX_INCIDENCE][-1:]:
        incidence = incidence[incidence.index > day]
        earlier = int((incidence.index < pd.Timestamp(first)).sum())
    if incidence.max() > MAX_INCIDENCE:
        suspects = "height" if cases.is_shape else "population and the reported share"
        raise InputError(
            f"These figures would infect more than {MAX_INCIDENCE:.0%} of local people on "
            f"{incidence.idxmax():%Y-%m-%d}. Check the {suspects}.",
            next(key for key, value in basis.items() if value),
        )
    if not date(1900, 1, 1) <= first <= date(2200, 1, 1):
        raise InputError("The period must start between 1900 and 2199.", "from")
    rounded = tuple(float(f"{value:.{_FIGURES}g}") for value in incidence)
    return CaseSeries(
        name=cases.name,
        first_date=first,
        daily_incidence=rounded[earlier:],
        earlier_incidence=rounded[:earlier],
        **basis,
    )


def _by_population(cases: LocalCases, scaling: Scaling) -> tuple[float, dict[str, Any]]:
    people = cases.per or scaling.population or cases.population
    if scaling.height:
        raise InputError("A height is only for figures that are used as a shape.", "height")
    if people is None:
        raise InputError("Give the population of the area that the cases come from.", "population")
    basis = {"population": None if cases.per else people, "reported_share": scaling.reported_share}
    return 1 / people / scaling.reported_share, basis


def _to_height(daily: pd.Series, scaling: Scaling) -> float:
    if scaling.height is None:
        raise InputError(
            "A shape needs a height: give the share of local people infected in its worst week.",
            "height",
        )
    if not daily.any():
        raise InputError("Every figure in the period is zero, so it has no shape.", "from")
    return scaling.height / (7 * daily.rolling(min(7, len(daily))).mean().max())


def describe(cases: LocalCases, series: CaseSeries, scaling: Scaling) -> str:
    """How the curve was made, as a sentence."""
    start = f"Curve: {counted(len(series.daily_incidence), 'day')} from {series.first_date},"
    if cases.is_shape:
        return f"{start} {series.basis[0]}."
    people = wording.count(scaling.population or cases.population)
    source = "" if scaling.population else " (from the file)"
    among = "" if cases.per else f" among {people} people{source},"
    return f"{start}{among} with {100 * scaling.reported_share:.4g}% of infections reported."


def doubts(series: CaseSeries) -> list[str]:
    """What a user should know before relying on the curve."""
    infected = sum(series.daily_incidence)
    if infected == 0:
        return ["The period has no cases, so no infection will reach the site."]
    if infected > 1:
        suspects = "height" if series.height else "population and reported share"
        return [f"This infects everyone more than once. Check the {suspects}."]
    if series.reported_share == 1:
        return ["Taking every infection as reported is likely to understate the risk."]
    return []


def with_series(scenario: "Scenario", series: CaseSeries) -> "Scenario":
    """The scenario with infections arriving from the community, by this curve."""
    return scenario.with_values(
        {"outbreak.source": "community", "outbreak.curve": "own", "outbreak.series": series}
    )
