"""What a winter's measures do where nothing spreads, so that the answer can be worked out.

The limits and the vaccines' effects are written out here, so that a slip in the engine shows.
"""

from collections.abc import Iterator
from datetime import date
from functools import partial

import numpy as np

from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.validate.checks import Tolerance
from delivery_model.analysis.validate.effect import Effect
from delivery_model.analysis.validate.winter.at_work import WINTER
from delivery_model.scenario import Scenario, preset
from delivery_model.workplace.courses import course_bank

_GROUP = "Effect of a winter measure, for one person where nothing spreads"
_DAYS = 56
_DAILY_TESTS = {"test": "lfd", "test_every_days": 1, "test_mandatory": True}

_worked = partial(Effect, _GROUP, basis="worked", tolerance=Tolerance(relative=0.05))


def _alone(virus: str, outbreak: dict) -> Scenario:
    return preset("parcel", virus).with_values(
        {
            "site": {"drivers": 0, "pickers": 1, "office_staff": 0},
            "disease": {"transmissibility": 0, "test_specificity": 1},
            "outbreak": outbreak | {"lead_in_days": 0, "winter": WINTER},
            "simulation.runs": 50_000,
        }
    )


def _steady_flu(incidence: float) -> Scenario:
    days = [incidence] * _DAYS
    series = {"name": "Steady", "first_date": date(WINTER, 12, 1), "daily_incidence": days}
    return _alone("flu", {"curve": "own", "series": series})


def _of_a_kit() -> Effect:
    def found(name: str, limit: float) -> float:
        days_over = (course_bank(name).log10_load >= limit).sum(axis=1)
        return float(1 - np.mean(0.05**days_over))

    unseen = {"baseline": _DAILY_TESTS, "disease.symptomatic_share": 0}
    return _worked(
        "Cases found by daily tests: a kit for flu, in place of one for all three",
        _alone("winter", {"source": "single"}).with_values(unseen),
        {"test_for": "flu"},
        "known_cases",
        expected=-(found("covid", 5.5) + found("rsv", 5.0)) / 3,
    )


def _of_vaccines() -> Iterator[Effect]:
    def change(incidence: np.ndarray, effect: np.ndarray) -> float:
        return float(np.prod(1 - incidence) - np.prod(1 - incidence * (1 - effect)))

    yield _worked(
        "Infections: a flu jab at 70% uptake, with 1% infected a day for 56 days",
        _steady_flu(0.01),
        {"vaccinated_share": 0.7},
        "introductions",
        expected=0.7 * change(np.full(_DAYS, 0.01), 0.54 * (1 - np.arange(_DAYS) / 235)),
    )
    winter = _alone("winter", {"season": "bad", "from_month": "nov", "to_month": "feb"})
    covid = community_curve(winter).parts[1].incidence
    yield _worked(
        "Infections: a COVID-19 jab as well as a flu one, in a bad November to February",
        winter.with_values({"baseline.vaccinated_share": 1}),
        {"vaccine": "all"},
        "introductions",
        expected=change(covid, np.where(np.arange(len(covid)) <= 60, 0.44, 0.24)),
    )


def _of_a_response() -> Iterator[Effect]:
    yield _worked(
        "Days on: a response from the first known case of flu, until 10 quiet days",
        _alone("flu", {"source": "single"}),
        {"response": {"cases": 1, "quiet_days": 10, "mask_share": 1}},
        "response_days",
        expected=10 * 0.67 * 0.4,  # a case has symptoms, and stays home
    )
    yield _worked(
        "Tests taken: daily, in a response from day 15 to day 42",
        _steady_flu(0),
        {"response": {"from_day": 15, "to_day": 42} | _DAILY_TESTS},
        "tests_used",
        expected=28,
    )


def winter_effects() -> list[Effect]:
    """Those of test kits, vaccines and a response."""
    return [_of_a_kit(), *_of_vaccines(), *_of_a_response()]
