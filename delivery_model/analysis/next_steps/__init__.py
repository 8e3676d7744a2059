"""What to try next: each likely single measure, added to today's or to the plan's."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from delivery_model.analysis.costs import ByRun, outcomes
from delivery_model.analysis.effect import WATCHED, Drawback, Effect
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.levels import TESTS, offers
from delivery_model.analysis.recommend.relaxing import relaxed
from delivery_model.analysis.recommend.settings import Possible
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.wording.terms import plainly
from delivery_model.analysis.workload import affordable_runs, round_runs
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.settings import changed
from delivery_model.core.summary import Summary, summarise_difference
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace.rooms import room

CASES = "secondary_cases"

Changes = dict[str, Any]  # to a set of measures, by key

_MOST_RUNS, _FEWEST_RUNS = 2_000, 200
_TWICE_A_WEEK = 3  # days between tests
_SETS = ("basic", "double")  # of air cleaners, at the search's two levels
# The search's ticks, each with the place among its levels of the one to try.
_LIKELY = (
    ("air_cleaners", 0),
    ("air_cleaners", 1),
    ("office_from_home", 0),
    ("masks", 0),
    ("ventilation", 0),
    ("staggered_breaks", 0),
    ("cohorts", 0),
    ("distance", 0),
    ("adherence", 0),
    ("fixed_pairs", 0),
    ("windows_open", 0),
    ("vaccination", 0),
    ("sick_pay", 0),
)


@dataclass(frozen=True, eq=False)
class NextStep:
    """One measure, and what adding it does."""

    label: str
    changes: Changes
    measures: Measures
    values: ByRun
    effect: Effect
    drawbacks: list[Drawback]  # other than cost, which nearly every measure has

    @property
    def helps(self) -> bool:
        """Whether it clearly avoids infections."""
        return (self.effect.difference[CASES].high or 0) < 0

    def less(self, other: "NextStep", outcome: str = CASES) -> Summary:
        """This step less the other, run by run."""
        return summarise_difference(self.values[outcome], other.values[outcome])


def step_runs(scenario: Scenario) -> int:
    """A round number of runs, which keeps a dozen simulations to a few seconds at any site."""
    runs = round_runs(affordable_runs(scenario, _MOST_RUNS), _FEWEST_RUNS)
    return min(scenario.simulation.runs, runs)


def _tried(here: Scenario) -> Iterator[tuple[int, Changes]]:
    """Each with its level's place. It goes to every role or space, but takes nothing from any."""
    start, none = here.baseline, dict.fromkeys(Possible.model_fields, False)
    for tick, place in _LIKELY:
        *choices, _testing = offers(here, Possible(**none | {tick: True}))
        levels = [choice[place] for choice in choices]
        stricter = [level for level in levels if not relaxed(here, changed(start, level))]
        yield place, {key: value for level in stricter for key, value in level.items()}
    if start.test == "none":
        test, _, wait = TESTS["rapid_tests"]
        yield 0, {"test": test, "test_every_days": _TWICE_A_WEEK, "test_delay_days": wait}
    else:
        yield 0, {"test_mandatory": True}


def _cleaners_label(scenario: Scenario, start: Measures, measures: Measures, size: str) -> str:
    extra = sum(
        (flow - start.air_cleaners[space]) * room(scenario, space, measures).rooms
        for space, flow in measures.air_cleaners.items()
    )
    if any(start.air_cleaners.values()):
        return f"Air cleaners, up to a {size} set (+{extra:,.0f} m³/h)"
    return f"Air cleaners, {size} set ({extra:,.0f} m³/h)"


def _freshens(scenario: Scenario, start: Measures, measures: Measures) -> bool:
    return any(
        room(scenario, space, measures).fresh_air > room(scenario, space, start).fresh_air
        for space in scenario.site.spaces
        if scenario.site.users(space)
    )


def likely_steps(scenario: Scenario, start: Measures) -> dict[str, Changes]:
    """The measures that would add something to `start` at this site, by label."""
    here, found = scenario.model_copy(update={"baseline": start, "plan": start}), {}
    for place, changes in _tried(here):
        measures = changed(start, changes)
        _, *added = rungs(here.model_copy(update={"plan": measures}))
        if not added or (
            "air_changes_per_hour" in changes and not _freshens(scenario, start, measures)
        ):
            continue
        if measures.air_cleaners != start.air_cleaners:
            found[_cleaners_label(scenario, start, measures, _SETS[place])] = changes
        else:
            found[plainly(added[0][0])] = changes
    return found


def next_steps(
    scenario: Scenario, start: Measures, compute: Compute = DEFAULT_COMPUTE
) -> list[NextStep]:
    """Each likely measure against `start`, on the same luck. The one that avoids most is first."""
    tried = likely_steps(scenario, start)
    plans = [start, *(changed(start, changes) for changes in tried.values())]
    before, *afters = (
        outcomes(scenario, measures, runs, (*WATCHED, "spending"))
        for measures, runs in zip(plans, run_measures(scenario, plans, compute), strict=True)
    )
    steps = []
    for (label, changes), measures, after in zip(tried.items(), plans[1:], afters, strict=True):
        effect = Effect.of(before, after)
        worse = effect.drawbacks(scenario.costs.currency)
        harms = [each for each in worse if not each.metric.startswith("cost")]
        steps.append(NextStep(label, changes, measures, after, effect, harms))
    return sorted(steps, key=lambda step: -step.effect.avoided)
