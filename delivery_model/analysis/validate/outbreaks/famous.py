"""Famous events are the worst of very many, so we ask only whether the model can give them."""

from collections.abc import Iterator

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate.checks import Check, Tail, Tolerance
from delivery_model.analysis.validate.outbreaks.cases import FIXED, RULES, Case, cases
from delivery_model.analysis.validate.outbreaks.gathering import chance_of_at_least, worst_hazards
from delivery_model.core.compute import Compute

_FAMOUS = f"Famous events, against our worst 1 run in {round(1 / RULES['rarest']):,}"
EVEN, UNEVEN = f"{_FAMOUS}: even cases", f"{_FAMOUS}: uneven cases"


def _possible(group: str, title: str, case: Case, at_least: np.ndarray) -> Check:
    """`at_least` is the chance of each count or more, from 0 up."""
    worst, middle = (int(np.flatnonzero(at_least >= it)[-1]) for it in (RULES["rarest"], 0.5))
    tail = Tail(case.people, middle, float(at_least[int(case.seen)]))
    reached = Tolerance.between(case.seen, case.people)
    return Check(group, title, case.seen, worst, reached, observed=True, tail=tail)


def _wings(group: str, unevenness: float, compute: Compute) -> Iterator[Check]:
    [case] = cases("wings")
    scenario = case.scenario.with_values({"disease.spread_between_cases": unevenness})
    [runs] = run_measures(scenario, [scenario.baseline], compute)
    spread = runs.metric("secondary_cases") > 0
    larger = runs.metric("cases_larger_wing")[spread] + 1  # the first case sits there
    spared = runs.metric("cases_other_wing")[spread] <= FIXED["wings"]["seen_in_other"]
    for title, counts in ((case.title, larger), ("Seoul, other wing spared", larger * spared)):
        at_least = (counts >= np.arange(case.people + 1)[:, None]).mean(axis=1)
        yield _possible(group, title, case, at_least)


def famous(compute: Compute) -> Iterator[Check]:
    """Each event with cases that breathe out much the same, and then with uneven ones."""
    hazards = [(case, worst_hazards(case)) for case in cases("gatherings")]
    groups = zip((EVEN, UNEVEN), FIXED["gatherings"]["unevenness"], strict=True)
    for done, (group, unevenness) in enumerate(groups):
        for case, each in hazards:
            at_least = chance_of_at_least(each, case.people, unevenness)
            yield _possible(group, case.title, case, at_least)
        yield from _wings(group, unevenness, compute.part(done / 2, (done + 1) / 2))
