"""The ordinary run of things: England's outbreaks of 2020, and the risk to traced contacts."""

from collections.abc import Iterator

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate.checks import Check, Tolerance, median
from delivery_model.analysis.validate.outbreaks.cases import FIXED, RULES, Case, each
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise

_ENGLAND = "Known cases in a typical outbreak, England in 2020 (Chen et al.)"
RESPONDING, NO_MEASURES = f"{_ENGLAND}: with a response", f"{_ENGLAND}: with no measures"
CONTACTS = "Traced contacts infected (Ng et al., allowing for missed cases; Thompson et al.)"


def _tolerance(case: Case) -> Tolerance:
    low, high = case.interval or (case.seen / RULES["factor"], case.seen * RULES["factor"])
    return Tolerance.between(low, high)


def sectors(compute: Compute) -> Iterator[Check]:
    """Each sector's median site after one case, in the runs that would count as outbreaks."""
    for group, changes, half in (
        (RESPONDING, FIXED["sectors"]["response"], compute.part(0, 0.2)),
        (NO_MEASURES, {}, compute.part(0.2, 1)),
    ):
        for case, part in each("sectors", half):
            scenario = case.scenario
            [runs] = run_measures(scenario, [scenario.baseline.with_values(changes)], part)
            known = runs.metric("known_cases")
            ours, interval = median(known[known >= RULES["least_known"]])
            yield Check(
                group, case.title, case.seen, ours, _tolerance(case), interval, observed=True
            )


def contacts(compute: Compute) -> Iterator[Check]:
    """The share of the others in the case's role who are infected, by anyone."""
    for case, part in each("contacts", compute):
        scenario = case.scenario
        role = scenario.outbreak.index_role
        [runs] = run_measures(scenario, [scenario.baseline], part)
        ours = summarise(runs.metric(f"cases_{role}") / (scenario.site.roles[role].staff - 1))
        yield Check.of(
            CONTACTS, case.title, case.seen, ours, _tolerance(case), is_share=True, observed=True
        )
