"""Sharing the runs of several sets of measures among workers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from delivery_model.core.compute import Compute, chunks, usable_cores
from delivery_model.depot.courses import course_bank, positive_chance
from delivery_model.depot.engine import play_runs
from delivery_model.depot.results import Tally
from delivery_model.depot.rules import measure_rules, new_state
from delivery_model.depot.state import MEASURES, OUTCOME, STAFF_ROUTES, Courses, Phases
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.curve import Curve

# Staff × runs in a chunk: some tens of milliseconds, so that cancelling is prompt.
_CHUNK_PEOPLE = 175_000


@dataclass(frozen=True)
class Chunk:
    """Some runs of one set of measures: all that a worker needs, in any process."""

    scenario: Scenario
    measures: Measures
    curve: Curve | None
    runs: range


def courses_for(test: str, lfd_curve: str) -> Courses:
    """The bank as the kernel reads it."""
    bank = course_bank()
    return Courses(bank.infectiousness, positive_chance(test, lfd_curve), bank.onset, bank.duration)


def play_chunk(chunk: Chunk) -> Tally:
    """Run the kernel on one chunk."""
    scenario = chunk.scenario
    states = new_state(scenario, chunk.curve)
    outcomes = np.zeros(len(chunk.runs), OUTCOME)
    days = states["days"][0] - states["lead_in"][0]
    daily = np.zeros((2, days, scenario.site.staff + 1), np.int32)
    cases = np.zeros((3, STAFF_ROUTES), np.int64)
    # No plan gets a head start: until the period begins, the site does what it does today.
    both = (scenario.baseline if states["lead_in"][0] else chunk.measures, chunk.measures)
    before, courses = (courses_for(each.test, scenario.disease.lfd_curve) for each in both)
    in_force = states.view(np.uint8)[: MEASURES.itemsize].view(MEASURES)
    phases = Phases(measure_rules(scenario, both), in_force, before)
    seed = scenario.simulation.seed
    play_runs(states, phases, courses, seed, chunk.runs.start, outcomes, daily, cases)
    most = np.flatnonzero(daily.any(axis=(0, 1)))[-1]
    return Tally(outcomes, daily[:, :, : most + 1].copy(), cases)


def simulate(
    scenario: Scenario, measure_sets: Sequence[Measures], curve: Curve | None, compute: Compute
) -> list[Tally]:
    """The scenario's runs under each set of measures. With no curve, they follow a single case."""
    runs = scenario.simulation.runs
    shares = -(-(compute.threads or usable_cores()) // max(1, len(measure_sets)))
    size = max(1, min(_CHUNK_PEOPLE // scenario.site.staff, -(-runs // shares)))
    tasks = [
        Chunk(scenario, measures, curve, part)
        for measures in measure_sets
        for part in chunks(runs, size)
    ]
    tallies: list[Tally] = []
    parts: list[Tally] = []
    for task, part in zip(tasks, compute.each(play_chunk, tasks), strict=True):
        parts.append(part)
        finished = task.runs.stop == runs
        if finished or len(parts) > 16:  # a large site's chunks would fill the memory if all kept
            parts = [Tally.join(parts)]
        if finished:
            tallies.append(parts.pop())
    return tallies


def warm_up() -> None:
    """Compile the kernel, or load it from disk, and draw the bank of courses."""
    scenario = Scenario()
    play_chunk(Chunk(scenario, scenario.plan, None, range(1)))
