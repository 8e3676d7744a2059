"""From the baseline to the plan, one measure at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from delivery_model.analysis.runs import idle_measures, run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.settings import declared, flat, quoted
from delivery_model.core.wording import counted, lowered, raised
from delivery_model.scenario import Measures, Scenario, Site
from delivery_model.scenario.response import Trigger
from delivery_model.workplace.results import Runs
from delivery_model.workplace.rota import share_on_site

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
    label: Callable[[Site, Measures, Measures], str]  # from the measures before it and after it


def _switch(name: str, on: str, off: str) -> _Measure:
    return _Measure((name,), lambda _, __, new: on if getattr(new, name) else off)


def _cohorts(site: Site, old: Measures, new: Measures) -> str:
    changes = [size - old.cohort_size[name] for name, size in new.cohort_size.items()]
    if max(changes) <= 0:
        return "Smaller cohorts"
    return "Larger cohorts" if min(changes) >= 0 else "New cohort sizes"


def at_home_words(site: Site, measures: Measures, role: str) -> str:
    """Where a role works, such as "at home 2 days"."""
    if not (days := measures.days_at_home[role]):
        return "on site"
    return f"at home {counted(days, 'day')}" if share_on_site(site, measures, role) else "at home"


def _home(site: Site, old: Measures, new: Measures) -> str:
    roles = [name for name, days in new.days_at_home.items() if days != old.days_at_home[name]]
    where, *others = dict.fromkeys(at_home_words(site, new, role) for role in roles)
    if others:
        return "New days at home"
    if len(roles) > 1:
        return raised(where)
    return f"{raised(roles[0]) if site.is_depot else site.role_title(roles[0])} {where}"


def mask_words(measures: Measures) -> str:
    """Such as "80% in FFP2 masks"."""
    kind = {"cloth": "cloth ", "surgical": "", "ffp2": "FFP2 "}[measures.mask]
    return f"{100 * measures.mask_share:.4g}% in {kind}masks"


def cleaner_words(site: Site, space: str, flow: float) -> str:
    """Such as "Air cleaners in canteen (900 m³/h)"."""
    given, where = site.spaces[space], lowered(site.space_title(space))
    each = " a room" * (given.rooms > 1 or given.room_per_cohort)
    return (
        f"Air cleaners in {where} ({flow:,.0f} m³/h{each})"
        if flow
        else f"No air cleaners in {where}"
    )


def kit_words(measures: Measures) -> str:
    """What the rapid tests are for."""
    return lowered((declared(Measures)["test_for"].choices or {})[measures.test_for])


def vaccination_words(measures: Measures) -> str:
    """Such as "60% vaccinated"."""
    return f"{100 * measures.vaccinated_share:.4g}% vaccinated"


def trigger_words(response: Trigger) -> str:
    """Such as "at 3 known cases in 7 days"."""
    parts = []
    if response.cases:
        within = f" in {counted(response.within_days, 'day')}" * (response.cases > 1)
        parts.append(f"at {counted(response.cases, 'known case')}{within}")
    if response.is_dated:
        end = "" if response.to_day is None else f" to {response.to_day}"
        parts.append(f"from day {response.from_day or 1}{end}")
    return ", or ".join(parts)


def _response(site: Site, old: Measures, new: Measures) -> str:
    return f"Response {trigger_words(new.response)}" if new.response.can_start else "No response"


def _air(site: Site, old: Measures, new: Measures) -> str:
    level = new.air_changes_per_hour
    return "Rooms' own ventilation" if level is None else f"{level:g} air changes"


def _cleaners(site: Site, old: Measures, new: Measures) -> str:
    more = any(flow > old.air_cleaners[space] for space, flow in new.air_cleaners.items())
    return "Air cleaners" if more else "Fewer air cleaners"


def _testing(site: Site, old: Measures, new: Measures) -> str:
    if new.test == "none":
        return "No testing"
    if new.test == "lfd" == old.test and new.test_for != old.test_for:
        return f"Tests for {kit_words(new)}"
    if (old.test, old.test_every_days) == (new.test, new.test_every_days):
        return f"{new.test_delay_days}-day wait for results"
    how_often = "daily" if new.test_every_days == 1 else f"every {new.test_every_days} days"
    return f"{'Rapid' if new.test == 'lfd' else 'Lab'} tests {how_often}"


# The study's order, with the extensions after its own measures.
_CONTACTS = (
    _Measure(("distance_m",), lambda _, __, new: f"{new.distance_m:g} m apart"),
    _Measure(("cohort_size",), _cohorts),
    _Measure(("days_at_home",), _home),
    _switch("windows_open", "Cab windows open", "Cab windows shut"),
    _Measure(("mask_share", "mask"), lambda _, __, new: mask_words(new)),
    _Measure(("air_changes_per_hour",), _air),
    _Measure(("air_cleaners",), _cleaners),
    _switch("staggered_breaks", "Staggered breaks", "Breaks together"),
)
_ISOLATION = (
    _Measure(("adherence",), lambda _, __, new: f"{100 * new.adherence:.4g}% adherence"),
    _Measure(("isolation_days",), lambda _, __, new: f"{new.isolation_days}-day isolation"),
    _switch("isolate_housemates", "Housemates isolate", "Housemates keep working"),
    _switch("fixed_pairs", "Fixed pairs", "Rotating pairs"),
    _Measure(("test", "test_every_days", "test_delay_days", "test_for"), _testing),
    _switch("test_mandatory", "Mandatory tests", "Voluntary tests"),
    _switch("isolate_car_share", "Car sharers isolate", "Car sharers keep working"),
    _switch("isolate_cohort", "Cohort isolates", "Cohort keeps working"),
)
_LAST = (
    _switch("sick_pay", "Full sick pay", "No full sick pay"),
    _Measure(("vaccinated_share", "vaccine"), lambda _, __, new: vaccination_words(new)),
    _Measure(("response",), _response),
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
            found.append((measure, measure.label(scenario.site, old, new), new))
            old = new
    return found


def rungs(scenario: Scenario, order: str = "contacts-first") -> list[tuple[str, Measures]]:
    """The baseline, then a rung for each measure that differs and has an effect at the site."""
    added = [(label, measures) for _, label, measures in _climb(scenario, order)]
    return [(BASELINE_LABEL, scenario.baseline), *added]


def plan_measures(scenario: Scenario) -> dict[str, str]:
    """The label of each rung, by the name of its measure."""
    return {it.settings[0]: label for it, label, _ in _climb(scenario, "contacts-first")}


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
