"""The course of an infection with any virus: infectiousness, symptoms and test results."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

import numpy as np

from delivery_model.scenario.viruses import STUDY_VIRUS, virus
from delivery_model.workplace.bank import CourseBank
from delivery_model.workplace.declared_course import declared_bank, declared_positive_chance
from delivery_model.workplace.study_course import study_bank, study_positive_chance

USUAL_COURSE = "symptoms"


def figures(name: str, course: str = USUAL_COURSE) -> Mapping[str, Any]:
    """What a virus declares. One with only the usual course always has that."""
    courses = virus(name).courses
    return courses.get(course) or courses.get(USUAL_COURSE, {})


@cache
def course_bank(name: str = STUDY_VIRUS, course: str = USUAL_COURSE) -> CourseBank:
    """The same bank for every seed: the seed decides who is dealt which course."""
    if course not in (USUAL_COURSE, *virus(name).courses):
        return course_bank(name, USUAL_COURSE)
    return declared_bank(figures(name, course)) if virus(name).courses else study_bank()


@lru_cache(maxsize=8)
def positive_chance(
    test: str, lfd_curve: str, name: str = STUDY_VIRUS, course: str = USUAL_COURSE, limit: float = 1
) -> np.ndarray:
    """The chance that a test finds each course on each day, leaving out false positives.

    `limit` multiplies the load that a rapid test needs, for a virus that declares one.
    """
    load, declared = course_bank(name, course).log10_load, figures(name, course)
    if test == "none":
        return np.zeros(load.shape, np.float32)
    if declared:
        load = load - np.log10(limit) * (test == "lfd")
        return declared_positive_chance(load, test, declared).astype(np.float32)
    return study_positive_chance(load, test, lfd_curve).astype(np.float32)


@cache
def total_infectiousness(name: str = STUDY_VIRUS, course: str = USUAL_COURSE) -> float:
    """Of the average case, over all its days."""
    return float(course_bank(name, course).infectiousness.sum(axis=1, dtype=np.float64).mean())


@lru_cache(maxsize=64)
def infectiousness_weighted_sensitivity(
    test: str, lfd_curve: str, name: str = STUDY_VIRUS, course: str = USUAL_COURSE, limit: float = 1
) -> float:
    """One figure for a test: its chance of a positive on the days that matter for spread."""
    weights = course_bank(name, course).infectiousness.astype(np.float64)
    return float(np.average(positive_chance(test, lfd_curve, name, course, limit), weights=weights))
