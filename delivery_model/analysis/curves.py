"""The level of infection around the site that a scenario asks for."""

import numpy as np

from delivery_model.community.outlook import outlook
from delivery_model.scenario import CaseSeries, Scenario
from delivery_model.scenario.curve import PREVALENCE_DAYS, Curve, prevalence_of, uk_spring_2020


def community_curve(scenario: Scenario) -> Curve:
    """The curve for both models. No measure changes it, so every plan meets the same one."""
    outbreak = scenario.outbreak
    if outbreak.curve == "outlook":
        incidence, prevalence = np.array(outlook(outbreak.prevalence, outbreak.r, outbreak.days))
        name = f"Local outlook ({100 * outbreak.prevalence:.4g}% infectious, R {outbreak.r:.4g})"
        return Curve(name, None, incidence, prevalence, np.ones(outbreak.days))
    if outbreak.curve == "own" and outbreak.series:
        return _own_curve(outbreak.series)
    return uk_spring_2020(scenario.site.kind)


def _own_curve(series: CaseSeries) -> Curve:
    """A period may begin in mid-wave, so the days before it count towards its prevalence."""
    incidence = np.array(series.daily_incidence)
    known = np.concatenate([series.earlier_incidence, incidence])
    # Before the figures begin, take the mean of a whole week, since reports dip at weekends.
    unknown = np.full(PREVALENCE_DAYS, known[:7].mean())
    prevalence = prevalence_of(np.concatenate([unknown, known]))[-len(incidence) :]
    demand = np.ones(len(incidence))
    return Curve(series.name, series.first_date, incidence, prevalence, demand, series.basis)
