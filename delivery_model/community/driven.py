"""The workplace alone, with its staff's risk outside work given day by day."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from delivery_model.community.compartments import Group, Rates, step


class Day(NamedTuple):
    """The staff as a day starts, and those infected during it."""

    staff: Group
    caught_at_work: float
    brought_in: float


def drive(
    staff: Group,
    rates: Rates,
    work_rate: float,
    outside: Iterable[float],
    susceptibility: Iterable[float],
) -> Iterator[Day]:
    """A day for each force of infection in `outside`. `work_rate` is the paper's p × β at work."""
    workforce = sum(staff)
    for force_outside, felt in zip(outside, susceptibility, strict=True):
        at_work, from_outside = felt * work_rate * staff.spreading / workforce, felt * force_outside
        force = at_work + from_outside
        at_risk = staff.susceptible / max(force, 1.0)
        yield Day(staff, at_risk * at_work, at_risk * from_outside)
        staff = step(staff, rates, force)
