"""From the baseline to the plan, one measure at a time."""

from collections.abc import Callable
from dataclasses import dataclass

from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.depot.results import Runs
from delivery_model.scenario import Measures, Scenario

ORDERS = {"contacts-first": "Contact measures first", "isolation-first": "Isolation first"}
BASELINE_LABEL = "Today"


@dataclass(frozen=True)
class Step:
    """One rung: its measure is added to all those before it."""

    label: str
    measures: Measures
    runs: Runs


@dataclass(frozen=True)
class _Measure:
    settings: tuple[str, ...]
    label: Callable[[Measures, Measures], str]  # from the measures before it and after it
    applies: Callable[[Scenario], bool] = lambda scenario: True


def _switch(name: str, on: str, off: str, applies: Callable = lambda scenario: True) -> _Measure:
    return _Measure((name,), lambda _, new: on if getattr(new, name) else off, applies)


def _cohorts(old: Measures, new: Measures) -> str:
    changes = [
        after - before for before, after in zip(old.cohort_sizes, new.cohort_sizes, strict=True)
    ]
    if max(changes) <= 0:
        return "Smaller cohorts"
    return "Larger cohorts" if min(changes) >= 0 else "New cohort sizes"


def _testing(old: Measures, new: Measures) -> str:
    if new.test == "none":
        return "No testing"
    if (old.test, old.test_every_days) == (new.test, new.test_every_days):
        return f"{new.test_delay_days}-day wait for results"
    how_often = "daily" if new.test_every_days == 1 else f"every {new.test_every_days} days"
    return f"{'Rapid' if new.test == 'lfd' else 'Lab'} tests {how_often}"


def _has_pairs(scenario: Scenario) -> bool:
    return scenario.site.works_in_pairs


# The study's order, with the extensions after its own measures.
_CONTACTS = (
    _Measure(("distance_m",), lambda _, new: f"{new.distance_m:g} m apart"),
    _Measure(("driver_cohort_size", "picker_cohort_size", "office_cohort_size"), _cohorts),
    _switch("office_from_home", "Office at home", "Office on site"),
    _switch("windows_open", "Cab windows open", "Cab windows shut", _has_pairs),
    _Measure(("mask_share",), lambda _, new: f"{100 * new.mask_share:.4g}% in masks"),
    _Measure(("air_changes_per_hour",), lambda _, new: f"{new.air_changes_per_hour:g} air changes"),
)
_ISOLATION = (
    _Measure(("adherence",), lambda _, new: f"{100 * new.adherence:.4g}% adherence"),
    _Measure(("isolation_days",), lambda _, new: f"{new.isolation_days}-day isolation"),
    _switch("isolate_housemates", "Housemates isolate", "Housemates keep working"),
    _switch("fixed_pairs", "Fixed pairs", "Rotating pairs", _has_pairs),
    _Measure(
        ("test", "test_every_days", "test_delay_days"),
        _testing,
        lambda scenario: scenario.baseline.test != "none" or scenario.plan.test != "none",
    ),
    _switch(
        "test_mandatory",
        "Mandatory tests",
        "Voluntary tests",
        lambda scenario: scenario.plan.test != "none",
    ),
    _switch("isolate_car_share", "Car sharers isolate", "Car sharers keep working"),
    _switch("isolate_cohort", "Cohort isolates", "Cohort keeps working"),
)


def rungs(scenario: Scenario, order: str = "contacts-first") -> list[tuple[str, Measures]]:
    """The baseline, then a rung for each measure that differs and applies to the site."""
    if order not in ORDERS:
        raise InputError(f"order must be one of {', '.join(ORDERS)}; got {quoted(order)}")
    sequence = _CONTACTS + _ISOLATION if order == "contacts-first" else _ISOLATION + _CONTACTS
    found = [(BASELINE_LABEL, scenario.baseline)]
    for measure in sequence:
        old = found[-1][1]
        new = old.model_copy(update={name: scenario.plan.value(name) for name in measure.settings})
        if new != old and measure.applies(scenario):
            found.append((measure.label(old, new), new))
    return found


def ladder(
    scenario: Scenario, order: str = "contacts-first", compute: Compute = DEFAULT_COMPUTE
) -> list[Step]:
    """Simulate each rung. The first has the baseline's results, and the last the plan's."""
    steps = rungs(scenario, order)
    results = run_measures(scenario, [measures for _, measures in steps], compute)
    return [Step(*step, runs) for step, runs in zip(steps, results, strict=True)]
