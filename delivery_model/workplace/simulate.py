"""Sharing the runs of several sets of measures among workers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from delivery_model.core.compute import Compute, chunks, usable_cores
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.workplace.courses import course_bank, positive_chance
from delivery_model.workplace.engine import play_runs
from delivery_model.workplace.results import joined
from delivery_model.workplace.rules import measure_rules, new_state
from delivery_model.workplace.state import MEASURES, OUTCOME, ROLE_OUTCOME, Counts, Courses, Phases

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


def play_chunk(chunk: Chunk) -> Counts:
    """Run the kernel on one chunk."""
    scenario = chunk.scenario
    states = new_state(scenario, chunk.curve)
    site, runs, lead_in = scenario.site, len(chunk.runs), states["lead_in"][0]
    counts = Counts(
        np.zeros(runs, OUTCOME),
        np.zeros((runs, len(site.roles)), ROLE_OUTCOME),
        np.zeros((runs, len(site.spaces)), np.int16),
        np.zeros((2, states["days"][0] - lead_in, site.staff + 1), np.int32),
    )
    # No plan gets a head start: until the period begins, the site does what it does today.
    both = (scenario.baseline if lead_in else chunk.measures, chunk.measures)
    before, courses = (courses_for(each.test, scenario.disease.lfd_curve) for each in both)
    in_force = states.view(np.uint8)[: MEASURES.itemsize].view(MEASURES)
    phases = Phases(measure_rules(states[0], scenario, both), in_force, before)
    play_runs(states, phases, courses, scenario.simulation.seed, chunk.runs.start, counts)
    most = np.flatnonzero(counts.daily.any(axis=(0, 1)))[-1]
    return counts._replace(daily=counts.daily[:, :, : most + 1].copy())


def simulate(
    scenario: Scenario, measure_sets: Sequence[Measures], curve: Curve | None, compute: Compute
) -> list[Counts]:
    """The scenario's runs under each set of measures. With no curve, they follow a single case."""
    runs = scenario.simulation.runs
    shares = -(-(compute.threads or usable_cores()) // max(1, len(measure_sets)))
    size = max(1, min(_CHUNK_PEOPLE // scenario.site.staff, -(-runs // shares)))
    tasks = [
        Chunk(scenario, measures, curve, part)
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
    """Compile the kernel, or load it from disk, and draw the bank of courses."""
    scenario = Scenario()
    play_chunk(Chunk(scenario, scenario.plan, None, range(1)))
