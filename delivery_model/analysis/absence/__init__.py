"""People off, week by week and at the worst moment, with ordinary sickness beside them."""

from dataclasses import dataclass

import numpy as np

from delivery_model.scenario import Site
from delivery_model.workplace.results import Runs


@dataclass(frozen=True)
class Absence:
    """The average number off on a day of each week, in one role or in all."""

    usual: list[float]  # the mean of the runs
    bad: list[float]  # one run in ten is worse
    worst: float  # in each run's own worst week, on average
    worst_if_bad: float
    ordinary: float  # off with anything else, when nobody is isolating
    limit: float

    @property
    def busiest_week(self) -> int:
        """The one with the highest mean, from 0. A run's own worst may be another.

        The first week inherits those who fell ill before the plan, so a later peak goes before it.
        """
        later = 1 + int(np.argmax(self.usual[1:] or [0]))
        return later if later > 1 else int(np.argmax(self.usual))


def counted_sickness(site: Site) -> float:
    """The share off with ordinary sickness that counts. The study's depots leave it out."""
    return 0.0 if site.is_depot else site.other_absence


def absence(runs: Runs, role: str | None = None) -> Absence:
    """With the ordinary sickness that counts. Nobody is off twice."""
    site, off = runs.site, runs.people_off(role)
    roles = site.roles.values() if role is None else [site.roles[role]]
    staff = sum(each.staff for each in roles)
    usual, bad, worst = (
        [people + (staff - people) * counted_sickness(site) for people in weeks]
        for weeks in (off.mean, off.q90, (off.worst_mean, max(off.worst_mean, off.worst_q90)))
    )
    limit = sum(each.absence_limit * each.staff for each in roles)
    return Absence(usual, bad, worst[0], worst[1], staff * site.other_absence, limit)


def most_off(runs: Runs, role: str | None = None) -> np.ndarray:
    """For each run, the most off on any one day, with that sickness in whole people."""
    staff = runs.staff if role is None else runs.site.roles[role].staff
    off = runs.metric("peak_absence" if role is None else f"peak_absence_{role}")
    return off + np.rint((staff - off) * counted_sickness(runs.site))


def nine_in_ten(values: np.ndarray) -> int:
    """The least whole number that is enough in nine runs of ten."""
    return int(np.ceil(np.round(np.quantile(values, 0.9, method="inverted_cdf"), 6)))
