"""When doses are given, and how well they protect on each day."""

from datetime import date

import numpy as np

from delivery_model.scenario import Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.viruses import Virus

_USUAL_DAY = (10, 15)  # mid-October: an assumption


def dose_day(scenario: Scenario, curve: Curve | None) -> int:
    """The day of the period on which doses are given, from 0."""
    winter = scenario.outbreak.winter
    if not (curve and curve.first_date and winter and scenario.outbreak.curve == "season"):
        return 0
    return max(0, (date(winter, *_USUAL_DAY) - curve.first_date).days)


def protection(scenario: Scenario, one: Virus, curve: Curve | None, days: np.ndarray) -> np.ndarray:
    """The cut in susceptibility on those days of the period.

    Staff who are vaccinated by its first day are taken to have been so through the lead-in.
    """
    given, disease = dose_day(scenario, curve), scenario.disease
    effect = np.interp(
        (days - given) * disease.vaccine_waning, one.vaccine["days"], one.vaccine["effect"]
    )
    return np.minimum(disease.vaccine_effect * effect, 1) * ((days >= given) | (given == 0))
