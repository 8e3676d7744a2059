"""The level of infection around the site that a scenario asks for."""

import numpy as np

from delivery_model.community.outlook import outlook
from delivery_model.scenario import Scenario
from delivery_model.scenario.curve import Curve, curve_from_incidence, uk_spring_2020


def community_curve(scenario: Scenario) -> Curve:
    """The curve for both models. No measure changes it, so every plan meets the same one."""
    outbreak = scenario.outbreak
    if outbreak.curve == "outlook":
        incidence, prevalence = np.array(outlook(outbreak.prevalence, outbreak.r, outbreak.days))
        name = f"Local outlook ({100 * outbreak.prevalence:.4g}% infectious, R {outbreak.r:.4g})"
        return Curve(name, None, incidence, prevalence, np.ones(outbreak.days))
    if outbreak.curve == "own" and (series := outbreak.series):
        incidence = np.array(series.daily_incidence)
        return curve_from_incidence(series.name, series.first_date, incidence)
    return uk_spring_2020(scenario.site.kind)
