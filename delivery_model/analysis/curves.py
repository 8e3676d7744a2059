"""The level of infection around the site that a scenario asks for."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import cache, lru_cache

import numpy as np

from delivery_model.community.outlook import lead_up, outlook
from delivery_model.community.settings import CommunitySettings
from delivery_model.scenario import CaseSeries, Measures, Outbreak, Scenario, seasons
from delivery_model.scenario.curve import PREVALENCE_DAYS, Curve, prevalence_of, uk_spring_2020
from delivery_model.scenario.infection import weekly_rates
from delivery_model.scenario.viruses import Virus, virus
from delivery_model.workplace.rules import SINGLE_CASE_DAYS


@cache
def periods(one: Virus) -> CommunitySettings:
    """The compartmental model's settings for that virus."""
    return CommunitySettings(**one.periods)


def community_curve(scenario: Scenario) -> Curve:
    """The curve for both models. No measure changes it, so every plan meets the same one."""
    return _curve(scenario.outbreak, scenario.site.depot, virus(scenario.disease.virus))


@lru_cache(maxsize=16)  # a search asks once for each plan
def _curve(outbreak: Outbreak, depot: str, chosen: Virus) -> Curve:
    if outbreak.curve == "season":
        return _seasons(outbreak, chosen)
    own = periods(chosen)
    infectious = round(own.infectious_days)
    if outbreak.curve == "outlook":
        today = outbreak.prevalence, outbreak.r
        incidence, prevalence = np.array(outlook(*today, outbreak.days, own))
        name = f"Local outlook ({100 * outbreak.prevalence:.4g}% infectious, R {outbreak.r:.4g})"
        before = lead_up(*today, outbreak.lead_in_days, own)
        return Curve(
            name, None, incidence, prevalence, np.ones(outbreak.days), (), *before, infectious
        )
    if outbreak.curve == "own" and outbreak.series:
        return _own_curve(outbreak.series, outbreak.lead_in_days, infectious)
    spring = uk_spring_2020(depot)  # it starts from next to nothing: no lead-in
    prevalence = prevalence_of(spring.incidence, infectious)
    return replace(spring, prevalence=prevalence, infectious_days=infectious)


def in_mid_wave(
    name: str, first: date, known: np.ndarray, days: int, lead_in: int, infectious: int
) -> Curve:
    """The last so many `days` of those known. The days before make its lead-in and prevalence."""
    # Before the figures begin, take the mean of a whole week, since reports dip at weekends.
    whole = np.concatenate([np.full(lead_in + PREVALENCE_DAYS, known[:7].mean()), known])
    prevalence, start = prevalence_of(whole, infectious), len(whole) - days
    before = (values[start - lead_in : start].tolist() for values in (whole, prevalence))
    earlier, earlier_prevalence = before
    return Curve(
        name,
        first,
        whole[start:],
        prevalence[start:],
        np.ones(days),
        (),
        earlier,
        earlier_prevalence,
        infectious,
    )


def _own_curve(series: CaseSeries, lead_in: int, infectious: int) -> Curve:
    known, days = (
        np.array(series.earlier_incidence + series.daily_incidence),
        len(series.daily_incidence),
    )
    found = in_mid_wave(series.name, series.first_date, known, days, lead_in, infectious)
    return replace(found, basis=series.basis)


def _seasons(outbreak: Outbreak, chosen: Virus) -> Curve:
    """The period ends with the shortest of the viruses' seasons."""
    assert outbreak.winter
    weekly = {one: weekly_rates(outbreak, one) for one in chosen.members}
    days = outbreak.season_days(min(map(len, weekly.values())))
    first = seasons.first_monday(outbreak.winter) + timedelta(days.start)
    usual = outbreak.season in ("typical", "bad")
    name = f"A {outbreak.season} season" if usual else f"As {seasons.title(outbreak.season)}"
    parts = [
        in_mid_wave(
            name,
            first,
            outbreak.outside_share * np.repeat(rates, 7)[: days.stop],
            len(days),
            outbreak.lead_in_days,
            round(periods(one).infectious_days),
        )
        for one, rates in weekly.items()
    ]
    return summed(parts) if chosen.together else parts[0]


def summed(parts: Sequence[Curve]) -> Curve:
    """The curve of several viruses at once."""
    incidence = np.sum([part.incidence for part in parts], axis=0)
    prevalence = np.sum([part.prevalence for part in parts], axis=0)
    return replace(parts[0], incidence=incidence, prevalence=prevalence, parts=tuple(parts))


def day_of_period(scenario: Scenario, day: int) -> date | int:
    """A day that is numbered from 1, as a date if the period has dates."""
    first = None if scenario.outbreak.source == "single" else community_curve(scenario).first_date
    return first + timedelta(day - 1) if first else day


def period_days(scenario: Scenario) -> int:
    """How long a run lasts."""
    single = scenario.outbreak.source == "single"
    return SINGLE_CASE_DAYS if single else community_curve(scenario).days


def week_starts(scenario: Scenario) -> list[date | int]:
    """The first day of each week of the period."""
    return [day_of_period(scenario, day) for day in range(1, period_days(scenario) + 1, 7)]


def curve_of(scenario: Scenario) -> Curve | None:
    """The scenario's community curve. A single case has none."""
    return None if scenario.outbreak.source == "single" else community_curve(scenario)


def bad_is_worse(scenario: Scenario) -> bool:
    """Whether the bad season has more infections in these months. It may peak after them."""
    name = "typical" if scenario.outbreak.season == "bad" else scenario.outbreak.season
    chosen, bad = (
        community_curve(scenario.with_values({"outbreak.season": it})).incidence.sum()
        for it in (name, "bad")
    )
    return bool(bad > chosen)


def response_dates(scenario: Scenario, plan: Measures) -> range:
    """The days of the period, from 1, on which the calendar keeps the response on."""
    trigger, days = plan.response, period_days(scenario)
    last = days if trigger.to_day is None else min(trigger.to_day, days)
    return range(trigger.from_day or 1, last + 1) if trigger.is_dated else range(0)
