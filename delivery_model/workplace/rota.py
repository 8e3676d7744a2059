"""Who is due at work on each day of the week, and how the staff of a role split into shifts."""

import math
from functools import lru_cache

import numpy as np

from delivery_model.scenario import Measures, Role, Site
from delivery_model.scenario.templates import week

_DEPOT_WEEK = 5  # days: a depot's attendance is given by weekday, for staff who work this many


def attendance(site: Site) -> list[float]:
    """The chance of being called in on a day that one could be, from Monday."""
    return week(site.depot).attendance


def deliveries(site: Site) -> np.ndarray:
    """On each weekday of an ordinary week."""
    usual: float | None = site.deliveries_per_day
    if usual is None:
        staff = sum(role.staff for role in site.roles.values() if role.goods == "delivers")
        usual = staff * week(site.depot).deliveries_each
    return usual * np.array(week(site.depot).deliveries)


def crews(role: Role) -> list[int]:
    """The staff on each shift that has any, the largest first."""
    sizes = (-(-(role.staff - shift) // role.shifts) for shift in range(role.shifts))
    return [size for size in sizes if size > 0]


def cohorts(role: Role, size: int) -> int:
    """How many cohorts the role has, over all its shifts."""
    return sum(math.ceil(crew / size) for crew in crews(role))


@lru_cache(maxsize=512)
def _patterns(depot: bool, days_open: int, days: int, at_home: int) -> np.ndarray:
    cycle = _DEPOT_WEEK if depot else max(days_open, days)
    place = (np.arange(7) - np.arange(cycle)[:, None]) % cycle
    return (at_home <= place) & (place < days) & (depot | (np.arange(7) < cycle))


def patterns(site: Site, role: Role, days_at_home: int = 0) -> np.ndarray:
    """A row for each of the role's working patterns: whether each weekday is on site.

    Each pattern starts a day after the last, with its days at home first.
    """
    return _patterns(site.is_depot, site.days_open, role.days_a_week, days_at_home)


def pattern_bits(site: Site, role: Role, days_at_home: int = 0) -> np.ndarray:
    """Each pattern as a bit a weekday. They repeat, so that a crew can start from any of them."""
    return np.resize(patterns(site, role, days_at_home) @ (1 << np.arange(7)), 14)


def shifts_by_weekday(site: Site, role: Role, days_at_home: int = 0) -> np.ndarray:
    """The share of the role that is due on site. With no days at home, due to work at all."""
    return patterns(site, role, days_at_home).mean(axis=0) * attendance(site)


@lru_cache(maxsize=8)
def due(site: Site) -> np.ndarray:
    """The share of each role that is due to work on each weekday, on site or at home."""
    return np.array([shifts_by_weekday(site, role) for role in site.roles.values()])


def share_on_site(site: Site, measures: Measures, name: str) -> float:
    """Of a role's shifts, the share that is not worked at home."""
    role = site.roles[name]
    if not (at_home := measures.days_at_home[name]):
        return 1.0
    return float(patterns(site, role, at_home).sum() / patterns(site, role).sum())
