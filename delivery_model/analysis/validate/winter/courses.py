"""The winter viruses' courses: when they spread, and what tests find and stop."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from delivery_model.analysis.validate.checks import Check, Tolerance
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.bank import BANK_SIZE, LONGEST_INFECTION
from delivery_model.workplace.courses import USUAL_COURSE, course_bank, figures, positive_chance
from delivery_model.workplace.declared_course import declared_positive_chance, shapes
from delivery_model.workplace.parameters import HOUSEHOLD_WEIGHT

_TESTS = "Rapid tests for flu (our viral loads are Middleton and Larremore's, so not independent)"
_INTERVALS = "Days from a case's symptoms to the next case's, at home (close to what was fitted)"
_STOPPED = "Spread stopped by a rapid test every 3 days, with full isolation (reference values)"
_FITTED = "Fitted figures, which check the coding only (reference values)"

_DAYS = np.arange(LONGEST_INFECTION)
_STEP = 0.25  # days, in adding up infectiousness
_POINTS = Tolerance(0.02)

# The generation time that was aimed at; then from our trial: that time, the share of spread
# before symptoms, and a rapid test's sensitivity.
_TRIAL = {
    "flu": (3.2, 3.13, 0.19, 0.52),
    "covid": (3.5, 3.5, 0.33, 0.52),
    "rsv": (7.5, 7.4, 0.17, 0.49),
}


class _Course:
    """A virus's courses in continuous time. Tests and symptoms do not wait for midnight."""

    def __init__(self, name: str, course: str = USUAL_COURSE) -> None:
        self.name, self.figures = name, figures(name, course)
        self.shapes = shapes(self.figures)
        shed = self.shapes.infectiousness(np.arange(_STEP / 2, LONGEST_INFECTION, _STEP))
        self._so_far = np.pad(shed.cumsum(axis=1), ((0, 0), (1, 0))) / shed.sum()

    def _spread_after(self, time: np.ndarray) -> np.ndarray:
        """Each course's part of all the spread, from those times on."""
        step, part = np.divmod(np.clip(time / _STEP, 0, self._so_far.shape[1] - 2), 1)
        low, high = (np.take_along_axis(self._so_far, step.astype(int) + it, 1) for it in (0, 1))
        return self._so_far[:, -1:] - low - part * (high - low)

    def before_symptoms(self) -> float:
        return float(1 - self._spread_after(self.shapes.onset).sum())

    def stopped(self, start: np.ndarray | float, every: int, tests: int) -> float:
        """The share of spread after the first positive. Tests begin anywhere in their interval."""
        offset = (np.arange(BANK_SIZE)[:, None] + 0.5) / BANK_SIZE
        times = start + every * (offset + np.arange(tests))
        found = declared_positive_chance(self.shapes.load(times), "lfd", self.figures)
        missed_so_far = np.cumprod(1 - found, axis=1) / (1 - found)
        return float((missed_so_far * found * self._spread_after(times)).sum())

    def sensitivity(self) -> float:
        """The share of PCR positives that a rapid test finds, in four days of symptoms."""
        days = np.rint(self.shapes.onset).astype(int) + np.arange(4)
        rapid, lab = (
            np.take_along_axis(positive_chance(test, "self_test", self.name), days, 1)
            for test in ("lfd", "pcr")
        )
        return float(np.average(rapid, weights=lab))

    def generation_time(self) -> float:
        shed = course_bank(self.name).infectiousness.sum(axis=0, dtype=np.float64)
        return float(np.average(_DAYS, weights=shed))

    def serial_interval(self) -> float:
        """In a home of two, where the other person can be infected only once."""
        dose = HOUSEHOLD_WEIGHT * course_bank(self.name).infectiousness.astype(np.float64)
        caught = np.exp(dose - dose.cumsum(axis=1)) * -np.expm1(-dose)
        onset = self.shapes.onset
        return float(np.average(_DAYS + onset.mean() - onset, weights=caught))


def _published(flu: _Course, covid: _Course) -> Iterator[Check]:
    for wait, share in enumerate((0.605, 0.319, 0.063)):
        figure = f"Spread stopped by three daily tests from day {wait} of symptoms (their code)"
        ours = flu.stopped(flu.shapes.onset + wait, every=1, tests=3)
        yield Check(_TESTS, figure, share, ours, Tolerance(0.05), is_share=True)
    figure, interval = "Adults' cases found (Chartrand et al.)", Tolerance.between(0.479, 0.598)
    yield Check(_TESTS, figure, 0.539, flu.sensitivity(), interval, is_share=True)
    for figure, course, days, studies in (
        ("Flu (Grijalva, read second-hand; range from Vink to Cowling)", flu, 3, (2.2, 3.6)),
        ("COVID-19 (Park; range from Manica to Park)", covid, 3.5, (2.38, 3.5)),
    ):
        yield Check(_INTERVALS, figure, days, course.serial_interval(), Tolerance.between(*studies))


def of_courses() -> Iterator[Check]:
    """Those against published figures, and then those against our own trial."""
    courses = {name: _Course(name) for name in _TRIAL}
    yield from _published(courses["flu"], courses["covid"])
    share = partial(Check, tolerance=_POINTS, is_share=True, basis="reference")
    for figure, course, stopped in (
        ("Flu", courses["flu"], 0.32),
        ("RSV", courses["rsv"], 0.34),
        ("COVID-19, if it spreads most as symptoms start (our default)", courses["covid"], 0.18),
        ("COVID-19, if it spreads most at peak viral load", _Course("covid", "viral_load"), 0.53),
    ):
        yield share(_STOPPED, figure, stopped, course.stopped(0, 3, LONGEST_INFECTION // 3))
    for name, (aim, days, early, found) in _TRIAL.items():
        title, course = virus(name).title, courses[name]
        figure, ours = f"{title}: generation time, fitted to {aim} days", course.generation_time()
        yield Check(_FITTED, figure, days, ours, Tolerance(0.1), basis="reference")
        yield share(_FITTED, f"{title}: spread before symptoms", early, course.before_symptoms())
        figure = f"{title}: rapid test against PCR, in the first four days of symptoms"
        yield share(_FITTED, figure, found, course.sensitivity())
