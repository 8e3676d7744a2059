"""The level of infection around the site that a scenario asks for."""

from functools import lru_cache

import numpy as np

from delivery_model.community.outlook import lead_up, outlook
from delivery_model.scenario import CaseSeries, Outbreak, Scenario
from delivery_model.scenario.curve import PREVALENCE_DAYS, Curve, prevalence_of, uk_spring_2020


def community_curve(scenario: Scenario) -> Curve:
    """The curve for both models. No measure changes it, so every plan meets the same one."""
    return _curve(scenario.outbreak, scenario.site.depot)


@lru_cache(maxsize=16)  # a search asks once for each plan
def _curve(outbreak: Outbreak, depot: str) -> Curve:
    if outbreak.curve == "outlook":
        incidence, prevalence = np.array(outlook(outbreak.prevalence, outbreak.r, outbreak.days))
        name = f"Local outlook ({100 * outbreak.prevalence:.4g}% infectious, R {outbreak.r:.4g})"
        before = lead_up(outbreak.prevalence, outbreak.r, outbreak.lead_in_days)
        return Curve(name, None, incidence, prevalence, np.ones(outbreak.days), (), *before)
    if outbreak.curve == "own" and outbreak.series:
        return _own_curve(outbreak.series, outbreak.lead_in_days)
    return uk_spring_2020(depot)  # it starts from next to nothing: no lead-in


def _own_curve(series: CaseSeries, lead_in: int) -> Curve:
    """A period may begin in mid-wave, so the days before it make its lead-in and its prevalence."""
    incidence = np.array(series.daily_incidence)
    known = np.concatenate([series.earlier_incidence, incidence])
    # Before the figures begin, take the mean of a whole week, since reports dip at weekends.
    whole = np.concatenate([np.full(lead_in + PREVALENCE_DAYS, known[:7].mean()), known])
    prevalence, start = prevalence_of(whole), len(whole) - len(incidence)
    before = slice(start - lead_in, start)
    return Curve(
        series.name,
        series.first_date,
        incidence,
        prevalence[start:],
        np.ones(len(incidence)),
        series.basis,
        whole[before].tolist(),
        prevalence[before].tolist(),
    )
