"""What each measure does at a site so small that the answer follows from the equations alone.

The weights are written out here, and not read from the engine, so that a slip there shows.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from delivery_model.analysis.validate import study
from delivery_model.analysis.validate.checks import Tolerance
from delivery_model.analysis.validate.effect import Effect
from delivery_model.scenario import Scenario
from delivery_model.scenario.templates import week
from delivery_model.workplace.courses import course_bank

_RUNS = 50_000
_CLOSE = Tolerance(relative=0.05)

_RISK = "Effect of a measure, with two staff: change in the risk from the other's case, in points"
_AWAY = "Effect of a measure, where nothing spreads: change in isolation days from one case"
_TESTS = "Effect of a measure, for one person in 56 days with no infection"

_TALK = 0.15  # an hour, indoors at 1 m
_BOTH_FIT = 0.97**2
_REPORTS = 0.5 * 0.9  # a case has symptoms, and follows the rules
_DAYS = 56

Escape = Callable[[np.ndarray, np.ndarray], np.ndarray]


def _tiny(site: str, changes: dict, **staff: int) -> Scenario:
    nobody = {"drivers": 0, "pickers": 0, "office_staff": 0, "house_share": 0, "car_share": 0}
    scenario = study.single_case(site).with_values({"site": nobody | staff})
    return scenario.with_values(changes | {"simulation.runs": _RUNS})


def _worked(
    group: str, figure: str, scenario: Scenario, changes: dict, metric: str, value: float
) -> Effect:
    return Effect(group, figure, scenario, changes, metric, "worked", value, _CLOSE, group == _RISK)


def _risk(together: Sequence[float], escape: Escape) -> float:
    """Over every course and first weekday. `escape` takes a day's infectiousness and weekday."""
    infectiousness = course_bank().infectiousness.astype(np.float64)
    weekdays = (np.arange(7)[:, None, None] + np.arange(infectiousness.shape[1])) % 7
    caught = _BOTH_FIT * np.take(together, weekdays) * (1 - escape(infectiousness, weekdays))
    return float(1 - (1 - caught).prod(axis=-1).mean())


def _of_contact() -> Iterator[Effect]:
    parcel, large = week("parcel"), week("large_item")
    both = np.square(parcel.attendance).tolist()

    def talking(share: float) -> float:
        return _risk(both, lambda shed, _: np.exp(-_TALK * share * shed))  # for an hour a day

    def in_a_cab(modifier: float) -> float:
        hours = 0.25 + 30 * np.array(large.deliveries) * (0.04 + modifier) / 6
        return _risk(large.attendance, lambda shed, day: np.exp(-_TALK * hours[day] * shed))

    def on_a_break(sittings: int) -> float:
        """With three sittings, the next one breathes 64% as much, and the one after 8%."""
        dose = 0.7 * 100 / (2.76 * 150) * (0.75 + np.expm1(-2.76 * 0.75) / 2.76)
        dose *= 1 + (sittings > 1) * (2 * 0.639 + 0.081) / 3
        return _risk(both, lambda shed, _: 1 + np.expm1(-dose * shed) / (4 * sittings))

    def in_an_office(air_changes: float) -> float:
        rate = air_changes + 0.76
        office, rest = (
            0.7 * 6.43 / (150 * rate) * (hours + math.expm1(-rate * hours) / rate)
            for hours in (6, 0.75)
        )
        return _risk(both, lambda shed, _: np.exp(-office * shed) * (3 + np.exp(-rest * shed)) / 4)

    working = {"baseline.adherence": 0, "disease.random_contacts": 0}
    pickers = _tiny("parcel", working | {"disease.quanta_per_hour": 0}, pickers=2)
    drivers = _tiny("large-item", working, drivers=2)
    office = _tiny("parcel", working | {"disease.face_to_face_rate": 0}, office_staff=2)
    masked = pickers.with_values({"baseline.mask_share": 1})
    resting = _tiny("parcel", working | {"disease.face_to_face_rate": 0}, pickers=2)
    resting = resting.with_values({"disease.quanta_per_hour": 100})
    near, shut, stuffy = talking(1), in_a_cab(0.2), in_an_office(2)
    for figure, scenario, changes, value in (
        ("Pickers 2 m apart", pickers, {"distance_m": 2}, talking(0.5) - near),
        ("Pickers in masks", pickers, {"mask_share": 1}, talking(0.25 * 0.5) - near),
        ("Cab windows open", drivers, {"windows_open": True}, in_a_cab(0.04) - shut),
        ("6 air changes an hour", office, {"air_changes_per_hour": 6}, in_an_office(6) - stuffy),
        (
            "An air cleaner worth 4 air changes",
            office,
            {"air_cleaners.office": 600, "air_cleaners.break_room": 600},
            in_an_office(6) - stuffy,
        ),
        (
            "Surgical masks to cloth",
            masked,
            {"mask": "cloth"},
            talking(0.65 * 0.775) - talking(0.125),
        ),
        ("Staggered breaks", resting, {"staggered_breaks": True}, on_a_break(3) - on_a_break(1)),
        ("Office at home", office, {"office_from_home": True}, -stuffy),
    ):
        yield _worked(_RISK, figure, scenario, changes, "secondary_cases", value)


def _of_isolation() -> Iterator[Effect]:
    def case(site: str = "parcel", changes: dict | None = None, **staff: int) -> Scenario:
        return _tiny(site, {"disease.transmissibility": 0} | (changes or {}), **staff)

    one = 10 * _REPORTS  # the days for each person who isolates with the case
    unpaid = case(changes={"baseline.adherence": 0.5}, pickers=1)
    home, car = (case(changes={f"site.{kind}_share": 1}, pickers=2) for kind in ("house", "car"))
    rows: list[tuple[str, Scenario, dict, float]] = [
        ("Adherence from 90% to 50%", case(pickers=1), {"adherence": 0.5}, 10 * 0.5 * 0.5 - one),
        ("Sick pay, at 50% adherence", unpaid, {"sick_pay": True}, 10 * 0.5 * 0.5 * 0.42),
        ("Isolation from 10 days to 5", case(pickers=1), {"isolation_days": 5}, -one / 2),
        ("A housemate isolates", home, {"isolate_housemates": True}, one),
        ("A car sharer isolates", car, {"isolate_car_share": True}, one),
        ("A fixed partner isolates", case("large-item", drivers=2), {"fixed_pairs": True}, one),
        ("A cohort of 6 isolates", case(pickers=6), {"isolate_cohort": True}, 5 * one),
    ]
    for role, staff in (("driver", "drivers"), ("picker", "pickers"), ("office", "office_staff")):
        # Each of the five others is now in the case's cohort one time in three.
        whole = case("parcel", {"baseline.isolate_cohort": True}, **{staff: 6})
        figure = f"That cohort split in three: {staff.replace('_', ' ')}"
        rows.append((figure, whole, {f"{role}_cohort_size": 2}, (5 / 3 - 5) * one))
    for figure, scenario, changes, value in rows:
        yield _worked(_AWAY, figure, scenario, changes, "isolation_days", value)


def _of_testing() -> Iterator[Effect]:
    series = {"name": "No cases", "first_date": date(2024, 1, 1), "daily_incidence": [0] * _DAYS}
    outbreak = {"source": "community", "curve": "own", "series": series}

    def tested(mandatory: bool, days: int, specificity: float = 1) -> Scenario:
        measures = study.testing("pcr", mandatory, days)[1]
        changes = {"baseline": measures, "disease.test_specificity": specificity}
        return _tiny("parcel", changes | {"outbreak": outbreak}, pickers=1)

    for rare, often in pairwise(reversed(study.EVERY_DAYS)):
        figure = f"Tests taken: every {often} days, in place of {rare}"
        more = _DAYS / often - _DAYS / rare
        yield _worked(
            _TESTS, figure, tested(True, rare), {"test_every_days": often}, "tests_used", more
        )
    figure = "Tests taken: mandatory every 4 days, in place of voluntary"
    more = _DAYS / 4 * (1 - 0.9 * 0.6)
    yield _worked(_TESTS, figure, tested(False, 4), {"test_mandatory": True}, "tests_used", more)

    # A late result pushes some of an isolation past the period's end. One positive ends testing.
    day = np.arange(_DAYS)
    first_positive = 0.02 * 0.98**day
    prompt, late = (float(first_positive @ np.clip(_DAYS - day - wait, 0, 10)) for wait in (0, 7))
    figure = "Isolation days: a 7-day wait for daily tests, 2% of them false positives"
    changes = {"test_delay_days": 7}
    yield _worked(_TESTS, figure, tested(True, 1, 0.98), changes, "isolation_days", late - prompt)


def worked_effects() -> list[Effect]:
    """The effects that can be worked out exactly."""
    return [*_of_contact(), *_of_isolation(), *_of_testing()]
