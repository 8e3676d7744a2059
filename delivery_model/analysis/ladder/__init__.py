"""From the baseline to the plan, one measure at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from delivery_model.analysis.ladder import wording
from delivery_model.analysis.runs import idle_measures, run_measures
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.settings import flat, quoted
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace.results import Runs

ORDERS = {"contacts-first": "Contact measures first", "isolation-first": "Isolation first"}
BASELINE_LABEL = "Today"


@dataclass(frozen=True)
class Step:
    """One rung: its measure is added to all those before it."""

    label: str
    measures: Measures
    runs: Runs

    @property
    def title(self) -> str:
        """Its label, as a manager reads it."""
        return plainly(self.label)


@dataclass(frozen=True)
class _Measure:
    settings: tuple[str, ...]
    label: Callable[[Scenario, Measures, Measures], str]  # from the measures before it and after it


def _switch(name: str, on: str, off: str) -> _Measure:
    return _Measure((name,), lambda _, __, new: on if getattr(new, name) else off)


# The study's order, with the extensions after its own measures.
_CONTACTS = (
    _Measure(("distance_m",), lambda _, __, new: f"{new.distance_m:g} m apart"),
    _Measure(("cohort_size",), wording.cohorts_label),
    _Measure(("days_at_home",), wording.home_label),
    _switch("windows_open", "Cab windows open", "Cab windows shut"),
    _Measure(("mask_share", "mask"), lambda _, __, new: wording.mask_words(new)),
    _Measure(("air_changes_per_hour",), wording.air_label),
    _Measure(("air_cleaners",), wording.cleaners_label),
    _switch("staggered_breaks", "Staggered breaks", "Breaks together"),
)
_ISOLATION = (
    _Measure(("adherence",), lambda _, __, new: f"{100 * new.adherence:.4g}% adherence"),
    _Measure(("isolation_days",), lambda _, __, new: f"{new.isolation_days}-day isolation"),
    _switch("isolate_housemates", "Housemates isolate", "Housemates keep working"),
    _switch("fixed_pairs", "Fixed pairs", "Rotating pairs"),
    _Measure(("test", "test_every_days", "test_delay_days", "test_for"), wording.testing_label),
    _switch("test_mandatory", "Mandatory tests", "Voluntary tests"),
    _switch("isolate_car_share", "Car sharers isolate", "Car sharers keep working"),
    _switch("isolate_cohort", "Cohort isolates", "Cohort keeps working"),
)
_LAST = (
    _switch("sick_pay", "Full sick pay", "No full sick pay"),
    _Measure(("vaccinated_share", "vaccine"), lambda _, __, new: wording.vaccination_words(new)),
    _Measure(("response",), wording.response_label),
)


@lru_cache(maxsize=32)  # an answer asks for its stages, its steps and its title
def _climb(scenario: Scenario, order: str) -> list[tuple[_Measure, str, Measures]]:
    if order not in ORDERS:
        raise InputError(f"order must be one of {', '.join(ORDERS)}; got {quoted(order)}")
    sequence = _CONTACTS + _ISOLATION if order == "contacts-first" else _ISOLATION + _CONTACTS
    old, plan = scenario.baseline, scenario.plan
    idle = idle_measures(scenario, plan).keys()
    differing = {key for key, _ in flat(plan).items() - flat(old).items()} - idle
    names, found = {key.partition(".")[0] for key in differing}, []
    for measure in sequence + _LAST:
        if names.intersection(measure.settings):
            new = old.model_copy(update={name: plan.value(name) for name in measure.settings})
            found.append((measure, measure.label(scenario, old, new), new))
            old = new
    return found


def rungs(scenario: Scenario, order: str = "contacts-first") -> list[tuple[str, Measures]]:
    """The baseline, then a rung for each measure that differs and has an effect at the site."""
    added = [(label, measures) for _, label, measures in _climb(scenario, order)]
    return [(BASELINE_LABEL, scenario.baseline), *added]


def plan_measures(scenario: Scenario) -> dict[str, str]:
    """Each rung in plain words, by the name of its measure."""
    return {it.settings[0]: plainly(label) for it, label, _ in _climb(scenario, "contacts-first")}


def without_measure(scenario: Scenario, name: str) -> Scenario:
    """With one of `plan_measures` put back as it is today."""
    found = (it.settings for it in _CONTACTS + _ISOLATION + _LAST if it.settings[0] == name)
    today = {key: scenario.baseline.value(key) for key in next(found, ())}
    return scenario.with_values({"plan": scenario.plan.model_copy(update=today)})


def response_steps(scenario: Scenario, measures: Measures) -> list[tuple[str, Measures]]:
    """The same, from some standing measures to those in force while their response is on."""
    both = {"baseline": measures, "plan": measures.responding}
    return rungs(scenario.model_copy(update=both))


def ladder(
    scenario: Scenario, order: str = "contacts-first", compute: Compute = DEFAULT_COMPUTE
) -> list[Step]:
    """Simulate each rung. The first has the baseline's results, and the last the plan's."""
    steps = rungs(scenario, order)
    results = run_measures(scenario, [measures for _, measures in steps], compute)
    return [Step(*step, runs) for step, runs in zip(steps, results, strict=True)]
