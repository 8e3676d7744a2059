"""The course of a virus from the figures that its file declares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.special import ndtri

from delivery_model.workplace.bank import LONGEST_INFECTION, MOMENTS, CourseBank, latin_hypercube
from delivery_model.workplace.parameters import HOUSEHOLD_WEIGHT

FOUND = 0.95  # of loads at or above a test's limit (Middleton and Larremore)

_LOAD_AT_ONSET = 0.6  # of the way from the floor to the peak: an assumption
_DECAY_TIMES = 5  # after onset, by which infectiousness is over

ByTime = Callable[[np.ndarray], np.ndarray]  # from days since infection, a row a course


@dataclass(frozen=True, eq=False)
class Shapes:
    """Every course in continuous time, before its infectiousness is scaled."""

    onset: np.ndarray
    end: np.ndarray
    infectiousness: ByTime
    load: ByTime  # log₁₀ copies/ml, or 0 while there is none


def _drawn(figures: Mapping[str, Any]) -> dict[str, Any]:
    """Each figure that has a spread as a column, with one draw a course."""
    varying = {name: it for name, it in figures.items() if isinstance(it, Mapping)}
    found = dict(figures)
    for levels, (name, spread) in zip(
        latin_hypercube(len(varying)).T, varying.items(), strict=True
    ):
        if "uniform" in spread:
            values = np.interp(levels, [0, 1], spread["uniform"])
        else:
            values = np.exp(spread["lognormal"][0] + spread["lognormal"][1] * ndtri(levels))
        found[name] = np.clip(values, *spread.get("within", (0, np.inf)))[:, None]
    return found


def _through(*points: tuple[Any, Any]) -> ByTime:
    """Straight lines through points of time and load, and no load outside them."""

    def load(time: np.ndarray) -> np.ndarray:
        found = np.zeros(1)
        for (start, low), (end, high) in pairwise(points):
            on_the_line = low + (high - low) * (time - start) / (end - start)
            found = found + np.where((start <= time) & (time < end), on_the_line, 0.0)
        return found

    return load


def _from_symptoms(it: Mapping[str, Any]) -> Shapes:
    onset, floor = it["onset"], it["floor"]
    peak = onset + it["onset_to_peak"]
    cleared, at_onset = (
        peak + it["peak_to_clearance"],
        floor + _LOAD_AT_ONSET * (it["peak_load"] - floor),
    )

    def infectiousness(time: np.ndarray) -> np.ndarray:
        early = it["level_before_onset"] * (time >= it["latent_share"] * onset)
        later = np.exp(-np.maximum(time - onset, 0) / it["decay_days"])
        return it["height"] * np.where(time < onset, early, later)

    load = _through(
        (onset / 2, floor), (onset, at_onset), (peak, it["peak_load"]), (cleared, floor)
    )
    return Shapes(
        onset, np.maximum(cleared, onset + _DECAY_TIMES * it["decay_days"]), infectiousness, load
    )


def _from_load(it: Mapping[str, Any]) -> Shapes:
    peak = it["first_detectable"] + it["rise_days"]
    cleared, floor = peak + it["peak_to_clearance"], it["floor"]
    load = _through((it["first_detectable"], floor), (peak, it["peak_load"]), (cleared, floor))

    def infectiousness(time: np.ndarray) -> np.ndarray:
        return np.maximum(load(time) - it["infectious_above"], 0)

    return Shapes(peak - it["onset_to_peak"], cleared, infectiousness, load)


def shapes(figures: Mapping[str, Any]) -> Shapes:
    """Infectiousness follows the load if the figures say above what, and otherwise symptoms."""
    return (_from_load if "infectious_above" in figures else _from_symptoms)(_drawn(figures))


def _scale(totals: np.ndarray, household_attack_rate: float) -> float:
    """By Newton's method, which cannot overshoot a concave curve."""
    scale, doses = 0.0, HOUSEHOLD_WEIGHT * totals
    for _ in range(30):
        escape = np.exp(-scale * doses)
        scale += (household_attack_rate - 1 + escape.mean()) / (doses * escape).mean()
    return scale


def declared_bank(figures: Mapping[str, Any]) -> CourseBank:
    """Scaled so that a housemate has the declared risk."""
    found, days = shapes(figures), np.arange(LONGEST_INFECTION)
    duration = np.minimum(LONGEST_INFECTION, np.ceil(found.end) + 1)
    daily = np.mean([found.infectiousness(days + moment) for moment in MOMENTS], axis=0)
    daily *= (days > 0) & (days < duration)
    daily *= _scale(daily.sum(axis=1), figures["household_attack_rate"])
    return CourseBank(
        log10_load=found.load(days),
        infectiousness=daily.astype(np.float32),
        # Rounded up: to the nearest day, isolation would often begin before the symptoms.
        onset=np.maximum(1, np.ceil(found.onset[:, 0])).astype(np.int8),
        duration=duration[:, 0].astype(np.int8),
    )


def declared_positive_chance(load: np.ndarray, test: str, figures: Mapping[str, Any]) -> np.ndarray:
    """The chance that a test finds each load, leaving out false positives."""
    return FOUND * (load >= figures["rapid_test_limit" if test == "lfd" else "floor"])
