"""Real seasons, in infections a person a day for each week from September's first Monday.

The shapes are real. The heights are assumptions, but for COVID-19 in England: see docs/winter.md.
"""

import csv
from datetime import date, timedelta
from functools import cache
from importlib.resources import files

MONTHS = {"sep": "September", "oct": "October", "nov": "November", "dec": "December"}
MONTHS |= {"jan": "January", "feb": "February", "mar": "March", "apr": "April", "may": "May"}
CREDITS = (
    "Contains public sector information from the UK Health Security Agency, licensed under the "
    "Open Government Licence v3.0.",
    "Robert Koch-Institut, CC BY 4.0, rescaled by us: influenza (doi 10.5281/zenodo.20840228); "
    "RSV (10.5281/zenodo.22023173); AMELAG, with the Umweltbundesamt (10.5281/zenodo.21491760).",
    "Abbott and Funk 2022, inc2prev (doi 10.1101/2022.03.29.22273101), from the ONS COVID-19 "
    "Infection Survey. BSD 3-Clause licence.",
)

_SEPTEMBER, _MAY = 9, 5
_VIRUSES = {"flu": "Flu", "rsv": "RSV", "covid": "COVID-19"}


@cache
def seasons() -> dict[str, list[float]]:
    """By name, such as flu_england_2025_26."""
    found: dict[str, list[float]] = {}
    for row in csv.DictReader(
        files(__name__).joinpath("weekly.csv").read_text("utf-8").splitlines()
    ):
        found.setdefault(row["season"], []).append(float(row["per_person_per_day"]))
    return found


def title(season: str) -> str:
    """Such as "Flu in England, 2025/26"."""
    virus, country, first, second = season.split("_")
    return f"{_VIRUSES.get(virus, virus)} in {country.capitalize()}, {first}/{second}"


def this_winter() -> int:
    """The year in which the current winter began. From May, that of the coming one."""
    today = date.today()
    return today.year - (today.month < _MAY)


def first_monday(winter: int) -> date:
    """The day on which a season starts."""
    first = date(winter, _SEPTEMBER, 1)
    return first + timedelta(-first.weekday() % 7)


def month_start(winter: int, month: str, later: int = 0) -> date:
    """The first day of one of `MONTHS`, or of so many months after it."""
    years, index = divmod(_SEPTEMBER - 1 + list(MONTHS).index(month) + later, 12)
    return date(winter + years, index + 1, 1)
