"""One source in a room on a few given days, which is not a week that the engine can be set to run.

The dose is the engine's own, and the source is any of its courses of infection. So the chances are
a sum over those courses, and need no runs.
"""

import math

import numpy as np
from scipy.special import bdtrc

from delivery_model.analysis.validate.outbreaks.cases import Case
from delivery_model.workplace import rooms
from delivery_model.workplace.courses import course_bank

_STEP = 0.02  # hazards are rounded to this in their logarithm, so to within 1%
_DEVIATIONS = 6  # how far the lognormal factor is followed


def visit_weight(case: Case, hours: dict[str, float]) -> float:
    """One visit's hazard to each other person, from a source of unit infectiousness."""
    stay = {"site.roles.people.hours": hours} | {f"site.spaces.{it}.use": "work" for it in hours}
    scenario = case.scenario.with_values(stay)
    site, disease, role = scenario.site, scenario.disease, scenario.site.roles["people"]
    dose = sum(
        rooms.dose(site, space, rooms.room(scenario, space, scenario.baseline), role, role)
        for space in hours
    )
    return disease.transmissibility * disease.quanta_per_hour * dose


def worst_hazards(case: Case) -> np.ndarray:
    """For each course of infection, with the visits on the days that make it largest."""
    shed = course_bank().infectiousness.astype(np.float64)
    starts = shed.shape[1] - max(day for day, _ in case.visits)
    by_start = [visit_weight(case, hours) * shed[:, day:][:, :starts] for day, hours in case.visits]
    return np.sum(by_start, axis=0).max(axis=1)


def chance_of_at_least(hazards: np.ndarray, people: int, unevenness: float) -> np.ndarray:
    """For each count from 0 to `people`, if the source has any one of those hazards."""
    places = np.round(np.log(hazards[hazards > 0]) / _STEP).astype(int)
    first = places.min()
    weights, spread = np.bincount(places - first) / len(hazards), unevenness * math.log(10)
    if reach := round(_DEVIATIONS * spread / _STEP):
        factor = np.exp(-((np.arange(-reach, reach + 1) * _STEP / spread) ** 2) / 2)
        weights = np.convolve(weights, factor / factor.sum())
    logs = (first - reach + np.arange(len(weights))) * _STEP - spread**2 / 2  # its mean is 1
    risk = -np.expm1(-np.exp(logs))
    return np.append(1.0, bdtrc(np.arange(people)[:, None], people, risk) @ weights)
