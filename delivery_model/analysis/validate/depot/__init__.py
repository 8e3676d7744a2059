"""The main model against Whitfield et al. 2022. A figure marked * was read off a chart."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate import study
from delivery_model.analysis.validate.checks import Basis, Check, Model, Tolerance, median
from delivery_model.analysis.validate.depot.appendix import stated
from delivery_model.analysis.validate.depot.assumptions import FIXED, LIMITS
from delivery_model.analysis.validate.depot.effects import published_effects
from delivery_model.analysis.validate.depot.worked import worked_effects
from delivery_model.analysis.validate.study import SITES
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.summary import summarise
from delivery_model.scenario import Disease, Measures, Outbreak, Site
from delivery_model.scenario.sources import STUDY
from delivery_model.workplace.courses import course_bank
from delivery_model.workplace.parameters import HOUSEHOLD_WEIGHT

_INDEX_CASES = {"driver": "driver", "picker": "picker", "office": "office worker"}
_ALL_CASES_TOLERANCE = {"parcel": Tolerance(0.1, 0.15), "large-item": Tolerance(0, 0.15)}
_OUTBREAK_TOLERANCE = Tolerance(study.OUTBREAK_TOLERANCE)

# The paper's own error for parcels is 0.10, and ours is much the same.
_CUSTOMERS_IN_OUTBREAKS = {"parcel": (0.9, Tolerance(0.2)), "large-item": (1.01, Tolerance(0, 0.1))}
_CUSTOMERS_BY_TABLE_II = 1.85
_INDOOR_DELIVERIES = (
    "The paper's Table II takes half of large-item deliveries indoors, and we follow it. The "
    "authors' code appears to leave that half out."
)
_IN_OUTBREAKS_AS_FOUND = 4.4
_INDOORS_AGAIN = (
    "This is probably the indoor deliveries again, but scaling the paper's figure by the same "
    "ratio would give 5.3, so they do not account for it exactly."
)
_FIXED_PAIRS_AS_FOUND = 0.113  # ours when the difference was seen: it excuses no other figure
_FIXED_PAIRS = (
    "Fixed pairs protect drivers somewhat more here than in the paper's Figures 10 and 12, which "
    "print no values. The cause is not known."
)


def _an_infection() -> Iterator[Check]:
    group, bank = "The course of an infection (reference values for the paper's fit)", course_bank()
    total = bank.infectiousness.sum(axis=1, dtype=np.float64)
    housemate = float(-np.expm1(-HOUSEHOLD_WEIGHT * total).mean())
    check = partial(Check, group, basis="reference")
    yield check("Total infectiousness", 8.97, float(total.mean()), Tolerance(0, 0.02))
    yield check("Days to symptoms", 4.0, float(bank.onset.mean()), Tolerance(0.1))
    yield check("A housemate's risk", 0.42, housemate, Tolerance(0.01), is_share=True)


def _one_case(compute: Compute) -> Iterator[Check]:
    cases = [(site, role, index) for site in SITES for index, role in enumerate(_INDEX_CASES)]
    runs = {}
    for done, (site, role, _) in enumerate(cases):
        scenario = study.single_case(site, role)
        part = compute.part(done / len(cases), (done + 1) / len(cases))
        [runs[site, role]] = run_measures(scenario, [scenario.baseline], part)
    for group, metric, published, tolerances in (
        ("Colleagues infected directly by one case", "direct_cases", study.DIRECT_CASES, {}),
        ("All infections from one case*", "secondary_cases", study.ALL_CASES, _ALL_CASES_TOLERANCE),
    ):
        basis: Basis = "chart" if group.endswith("*") else "printed"
        for site, role, index in cases:
            figure, ours = f"{SITES[site]}, {_INDEX_CASES[role]}", runs[site, role].summary(metric)
            tolerance = tolerances.get(site, Tolerance(0, 0.08))
            yield Check.of(group, figure, published[site][index], ours, tolerance, basis=basis)
    for site, customers, reason in (("parcel", 0.18, ""), ("large-item", 0.35, _INDOOR_DELIVERIES)):
        yield Check.of(
            "Customers infected after one case in a driver",
            SITES[site],
            customers,
            runs[site, "driver"].summary("customers_infected"),
            Tolerance(0, 0.1),
            known_difference=reason,
            explained=_CUSTOMERS_BY_TABLE_II if reason else None,
        )
    for site, (customers, tolerance) in _CUSTOMERS_IN_OUTBREAKS.items():
        found, indoors = runs[site, "driver"], site == "large-item"
        outbreaks = found.metric("secondary_cases") > 0.05 * found.staff
        yield Check.of(
            "The same, when it starts an outbreak (over 5% of staff)",
            f"{SITES[site]}, in an outbreak",
            customers,
            summarise(found.metric("customers_infected")[outbreaks]),
            tolerance,
            known_difference=_INDOORS_AGAIN * indoors,
            explained=_IN_OUTBREAKS_AS_FOUND if indoors else None,
            cause_known=not indoors,
        )


def _outbreaks(site: str, compute: Compute) -> Iterator[Check]:
    scenario = study.untested(site)
    wanted = [("No testing", scenario.baseline, study.UNTESTED_OUTBREAKS[site])]
    for kind, chances in study.TESTED_OUTBREAKS[site].items():
        for days, chance in zip(study.EVERY_DAYS, chances, strict=True):
            figure, changes = study.testing(*kind, days)
            wanted.append((figure, scenario.baseline.with_values(changes), chance))
    size = "over 5% of staff" if site == "parcel" else "over 2 cases, with fixed pairs"
    group = f"{SITES[site]}: chance that one case starts an outbreak ({size})*"
    results = run_measures(scenario, [measures for _, measures, _ in wanted], compute)
    for (figure, _, chance), runs in zip(wanted, results, strict=True):
        ours = runs.summary("outbreak")
        yield Check.of(
            group, figure, chance, ours, _OUTBREAK_TOLERANCE, is_share=True, basis="chart"
        )


def _fixed_pairs(compute: Compute) -> Check:
    as_in_figure_10 = {"disease.quanta_per_hour": 4, "baseline.fixed_pairs": True}
    scenario = study.single_case("large-item", "driver").with_values(as_in_figure_10)
    [runs] = run_measures(scenario, [scenario.baseline], compute)
    return Check.of(
        "Large item: chance that a driver's case starts an outbreak",
        "Fixed pairs",
        None,
        runs.summary("outbreak"),
        _OUTBREAK_TOLERANCE,
        is_share=True,
        known_difference=_FIXED_PAIRS,
        explained=_FIXED_PAIRS_AS_FOUND,
        cause_known=False,
        basis="chart",
    )


def _ladder(site: str, order: str, compute: Compute) -> Iterator[Check]:
    cases, shares = study.LADDERS[site, order]
    scenario = study.as_published(site)
    steps = rungs(scenario, order)[: len(cases)]
    labels = ["Symptom isolation only", *(f"+ {label}" for label, _ in steps[1:])]
    results = run_measures(scenario, [measures for _, measures in steps], compute)
    title = f"{SITES[site]}, {order.replace('-', ' ')}"
    for label, published, runs in zip(labels, cases, results, strict=True):
        ours, interval = median(study.in_ladder(runs, "secondary_per_introduction"))
        group = f"{title}: median caught at work for each brought in*"
        yield Check(
            group,
            label,
            published,
            ours,
            Tolerance(study.LADDER_TOLERANCE),
            interval,
            basis="chart",
        )
    for rung, published in shares.items():
        ours, interval = median(study.in_ladder(results[rung], "isolation_share"))
        group = f"{title}: median share of days in isolation*"
        close = Tolerance(relative=study.ISOLATION_TOLERANCE)
        yield Check(group, labels[rung], published, ours, close, interval, True, basis="chart")


def _figures(compute: Compute) -> list[Check]:
    return [
        *_an_infection(),
        *_one_case(compute.part(0, 0.15)),
        *_outbreaks("parcel", compute.part(0.15, 0.35)),
        *_outbreaks("large-item", compute.part(0.35, 0.43)),
        _fixed_pairs(compute.part(0.43, 0.45)),
        *_ladder("parcel", "contacts-first", compute.part(0.45, 0.65)),
        *_ladder("parcel", "isolation-first", compute.part(0.65, 0.85)),
        *_ladder("large-item", "contacts-first", compute.part(0.85, 1)),
    ]


def _effects(compute: Compute) -> Iterator[Check]:
    effects = [*published_effects(), *worked_effects()]
    for done, effect in enumerate(effects):
        yield effect.check(compute.part(done / len(effects), (done + 1) / len(effects)))


def _checks(compute: Compute, whole: bool) -> list[Check]:
    if compute.store is None:
        compute = replace(compute, store=Kept())
    return [
        *_figures(compute.part(0, 0.7)),
        *_effects(compute.part(0.7, 0.9)),
        *stated(compute.part(0.9, 1)),
    ]


MODEL = Model(
    title="Main model",
    source=STUDY,
    checks=_checks,
    limits=LIMITS,
    settings=(Site, Measures, Disease, Outbreak),
    fixed=FIXED,
)
