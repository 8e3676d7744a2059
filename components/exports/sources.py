"""What a page may add to its exports, beyond the report on screen and its forms' settings."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol, TypeVar, TypeVarTuple

import numpy as np

from components.reports.questions import Question
from components.reports.report import Report
from delivery_model.analysis.costs import OUTCOMES, outcomes
from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import Compute
from delivery_model.core.settings import Settings
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace.results import Runs

RunValues = Mapping[str, Mapping[str, np.ndarray]]  # by outcome, then by series: a value a run
Columns = Sequence[tuple[str, Settings]]  # groups of settings, each with its heading

Source = TypeVar("Source")
Found_co = TypeVar("Found_co", covariant=True)
Ts = TypeVarTuple("Ts")

RUN_SOURCES: dict[str, Callable[..., RunValues]] = {}
INPUT_SOURCES: dict[str, Callable[..., Columns]] = {}
SHEET_SOURCES: dict[str, Callable[..., Report]] = {}

_OUTCOMES = ("secondary_cases", "isolation_days", "outbreak", "lost_shifts", "tests_used", "cost")


class Computed(Protocol[Found_co, *Ts]):
    """A function of a question's inputs that may run a model."""

    def __call__(self, *values: *Ts, compute: Compute) -> Found_co: ...


def _registering(sources: dict[str, Source], question: Question) -> Callable[[Source], object]:
    return lambda source: sources.setdefault(question.name, source)


def runs_behind(question: Question[*Ts]) -> Callable[[Computed[RunValues, *Ts]], object]:
    """Marks the function that gives a workbook its runs."""
    return _registering(RUN_SOURCES, question)


def sheet_behind(question: Question[*Ts]) -> Callable[[Computed[Report, *Ts]], object]:
    """Marks one that gives it a further report, on a sheet of its own."""
    return _registering(SHEET_SOURCES, question)


def inputs_behind(question: Question[*Ts]) -> Callable[[Callable[[*Ts], Columns]], object]:
    """Marks the function that lists a question's settings, where its forms do not hold them."""
    return _registering(INPUT_SOURCES, question)


def main_outcomes(scenario: Scenario, measures: Measures, runs: Runs) -> dict[str, np.ndarray]:
    """The main outcomes of each run, by their labels."""
    found = outcomes(scenario, measures, runs, _OUTCOMES)
    return {OUTCOMES[name].label: values for name, values in found.items()}


def main_runs(
    scenario: Scenario, steps: Sequence[tuple[str, Measures]], compute: Compute
) -> RunValues:
    """The main outcomes of each named set of measures."""
    results = run_measures(scenario, [measures for _, measures in steps], compute)
    found: dict[str, dict[str, np.ndarray]] = {}
    for (label, measures), runs in zip(steps, results, strict=True):
        for outcome, values in main_outcomes(scenario, measures, runs).items():
            found.setdefault(outcome, {})[label] = values
    return found
