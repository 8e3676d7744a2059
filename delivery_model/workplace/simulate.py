"""Sharing the runs of several sets of measures among workers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from delivery_model.core.compute import Compute, chunks, usable_cores
from delivery_model.scenario import Disease, Measures, Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.infection import tested_for
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.courses import course_bank, positive_chance
from delivery_model.workplace.engine import play_runs
from delivery_model.workplace.results import joined
from delivery_model.workplace.rules import SINGLE_CASE_DAYS, measure_rules, new_state, phases_of
from delivery_model.workplace.state import (
    MEASURES,
    OUTCOME,
    ROLE_OUTCOME,
    STAFF_ROUTES,
    Counts,
    Courses,
    Luck,
    Phases,
)
from delivery_model.workplace.weeks import week_histogram

# Staff × days × runs in a chunk: a fraction of a second, so that cancelling is prompt.
_CHUNK_WORK = 33_000_000
_NO_SERIES = np.zeros((0, 0, 0), np.int32)


@dataclass(frozen=True)
class Chunk:
    """Some runs of one set of measures: all that a worker needs, in any process."""

    scenario: Scenario
    measures: Measures
    curve: Curve | None
    runs: range
    factors: np.ndarray | None = None  # see `Luck`


@lru_cache(maxsize=4)
def _banks(name: str, course: str) -> list[np.ndarray]:
    banks = [course_bank(one.name, course) for one in virus(name).members]
    return [
        np.concatenate([getattr(it, field) for it in banks])
        for field in ("infectiousness", "onset", "duration")
    ]


@lru_cache(maxsize=8)
def _positive(
    tests: tuple[tuple[str, str], ...], curve: str, course: str, limit: float
) -> np.ndarray:
    found = [positive_chance(test, curve, name, course, limit) for name, test in tests]
    return np.concatenate(found)


def courses_for(disease: Disease, phases: Sequence[Measures]) -> Courses:
    """The banks as the kernel reads them."""
    limit = disease.rapid_test_limit

    def positive(measures: Measures) -> np.ndarray:
        found, members = tested_for(disease, measures), virus(disease.virus).members
        tests = tuple((one.name, measures.test if one in found else "none") for one in members)
        if len(tests) == 1:  # nothing to join
            return positive_chance(
                tests[0][1], disease.lfd_curve, tests[0][0], disease.covid_course, limit
            )
        return _positive(tests, disease.lfd_curve, disease.covid_course, limit)

    infectiousness, onset, duration = _banks(disease.virus, disease.covid_course)
    return Courses(infectiousness, tuple(map(positive, phases)), onset, duration)


def play_on(states: np.ndarray, chunk: Chunk, series: np.ndarray = _NO_SERIES) -> Counts:
    """Run the kernel, whose state then holds the last of the runs."""
    scenario, site = chunk.scenario, chunk.scenario.site
    runs, lead_in = len(chunk.runs), states["lead_in"][0]
    days = states["days"][0] - lead_in
    counts = Counts(
        np.zeros(runs, OUTCOME),
        np.zeros((runs, len(site.roles)), ROLE_OUTCOME),
        np.zeros((runs, len(site.spaces)), np.int16),
        np.zeros((2, days, site.staff + 1), np.int32),
        np.zeros((runs, len(site.roles), -(-days // 7)), np.int32),
        np.zeros((len(site.roles), len(site.roles), STAFF_ROUTES), np.int64),
    )
    sets = phases_of(scenario, chunk.measures, lead_in > 0)
    in_force = states.view(np.uint8)[: MEASURES.itemsize].view(MEASURES)
    phases = Phases(measure_rules(states[0], scenario, sets), in_force)
    courses = courses_for(scenario.disease, sets)
    factors = np.array([[1, 1]] if chunk.factors is None else chunk.factors, np.float64, order="C")
    luck = Luck(scenario.simulation.seed, chunk.runs.start, factors)
    play_runs(states, phases, courses, luck, counts, series)
    return counts


def play_chunk(chunk: Chunk) -> Counts:
    """The counts of one chunk, made small enough to keep."""
    counts = play_on(new_state(chunk.scenario, chunk.curve), chunk)
    most = np.flatnonzero(counts.daily.any(axis=(0, 1)))[-1]
    weekly = week_histogram(counts.weekly, chunk.scenario.site.staff)
    return counts._replace(daily=counts.daily[:, :, : most + 1].copy(), weekly=weekly)


def simulate(
    scenario: Scenario,
    measure_sets: Sequence[Measures],
    curve: Curve | None,
    compute: Compute,
    factors: np.ndarray | None = None,
) -> list[Counts]:
    """The scenario's runs under each set of measures. With no curve, they follow a single case."""
    runs = scenario.simulation.runs
    shares = -(-(compute.threads or usable_cores()) // max(1, len(measure_sets)))
    days = max(SINGLE_CASE_DAYS, curve.days if curve else 0)
    size = max(1, min(_CHUNK_WORK // (scenario.site.staff * days), -(-runs // shares)))
    tasks = [
        Chunk(scenario, measures, curve, part, factors)
        for measures in measure_sets
        for part in chunks(runs, size)
    ]
    tallies: list[Counts] = []
    parts: list[Counts] = []
    for task, part in zip(tasks, compute.each(play_chunk, tasks), strict=True):
        parts.append(part)
        finished = task.runs.stop == runs
        if finished or len(parts) > 16:  # a large site's chunks would fill the memory if all kept
            parts = [joined(parts)]
        if finished:
            tallies.append(parts.pop())
    return tallies


def warm_up() -> None:
    """Compile the kernel, or load it from disk, and draw the study's bank of courses."""
    scenario = Scenario()
    play_chunk(Chunk(scenario, scenario.plan, None, range(1)))
