"""The depot model against Whitfield et al. 2022. A figure marked * was read off a chart."""

from collections.abc import Iterator

import numpy as np
from scipy.special import bdtrik

from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate.checks import Check, Model, Tolerance
from delivery_model.analysis.validate.depot_assumptions import FIXED, LIMITS
from delivery_model.core.compute import Compute
from delivery_model.depot.courses import course_bank
from delivery_model.depot.parameters import HOUSEHOLD_WEIGHT
from delivery_model.depot.results import Runs
from delivery_model.scenario import Disease, Measures, Outbreak, Scenario, Site, preset
from delivery_model.scenario.sources import STUDY

_SINGLE_CASE_RUNS, _LADDER_RUNS = 20_000, 10_000
_SITES = {"parcel": "Parcel", "large-item": "Large item"}
_INDEX_CASES = {"driver": "driver", "picker": "picker", "office": "office worker"}

_DIRECT_CASES = {"parcel": (0.181, 0.934, 2.58), "large-item": (0.833, 0.935, 1.608)}
_ALL_CASES = {"parcel": (0.33, 3.4, 8.8), "large-item": (2.25, 2.65, 3.95)}
_ALL_CASES_TOLERANCE = {"parcel": Tolerance(0.1, 0.15), "large-item": Tolerance(0, 0.15)}

_EVERY_DAYS = (2, 4, 8, 14)
_UNTESTED_OUTBREAKS = {"parcel": 0.177, "large-item": 0.267}
_TESTED_OUTBREAKS = {  # by test, and whether it is mandatory
    "parcel": {
        ("lfd", False): (0.107, 0.140, 0.163, 0.160),
        ("lfd", True): (0.060, 0.104, 0.136, 0.156),
        ("pcr", True): (0.003, 0.021, 0.062, 0.104),
    },
    "large-item": {("lfd", True): (0.071, 0.135, 0.194, 0.224)},
}

# By rung: cases for each introduction, and the share of days in isolation.
_LADDERS = {
    ("parcel", "contacts-first"): (
        (2.1, 1.55, 0.35, 0.2, 0.15, 0.15, 0, 0, 0, 0),
        {0: 0.008, 1: 0.006, 5: 0.006, 8: 0.016, 9: 0.084},
    ),
    ("parcel", "isolation-first"): ((2.1, 1.5, 1.5, 0.67, 0.33, 0.33, 0.2), {6: 0.138}),
    ("large-item", "contacts-first"): ((2.3, 1.6, 1.0, 0.5, 0.5, 0.33, 0.25), {}),
}

_CUSTOMERS_BY_TABLE_II = 1.85
_INDOOR_DELIVERIES = (
    "The paper's Table II takes half of large-item deliveries indoors, and we follow it. The "
    "authors' code appears to leave that half out."
)
_FIXED_PAIRS = (
    "Fixed pairs protect drivers somewhat more here than in the paper's Figures 10 and 12, which "
    "print no values. The cause is not known."
)


def _as_published(site: str, runs: int, **outbreak: str) -> Scenario:
    """The study's runs spread infection at home only on days when the case was at work."""
    return preset(f"{site}-study").with_values(
        {"disease.household_when_absent": False, "simulation.runs": runs, "outbreak": outbreak}
    )


def _single_case(site: str, role: str) -> tuple[Scenario, Measures]:
    scenario = _as_published(site, _SINGLE_CASE_RUNS, source="single", index_role=role)
    return scenario, scenario.baseline.with_values({"adherence": 0.9})


def _an_infection() -> Iterator[Check]:
    group, bank = "The course of an infection (reference values for the paper's fit)", course_bank()
    total = bank.infectiousness.sum(axis=1, dtype=np.float64)
    housemate = float(-np.expm1(-HOUSEHOLD_WEIGHT * total).mean())
    yield Check(group, "Total infectiousness", 8.97, float(total.mean()), Tolerance(0, 0.02))
    yield Check(group, "Days to symptoms", 4.0, float(bank.onset.mean()), Tolerance(0.1))
    yield Check(group, "A housemate's risk", 0.42, housemate, Tolerance(0.01), is_share=True)


def _one_case(compute: Compute) -> Iterator[Check]:
    cases = [(site, role, index) for site in _SITES for index, role in enumerate(_INDEX_CASES)]
    runs = {}
    for done, (site, role, _) in enumerate(cases):
        scenario, measures = _single_case(site, role)
        part = compute.part(done / len(cases), (done + 1) / len(cases))
        [runs[site, role]] = run_measures(scenario, [measures], part)
    for group, metric, published, tolerances in (
        ("Colleagues infected directly by one case", "direct_cases", _DIRECT_CASES, {}),
        ("All infections from one case*", "secondary_cases", _ALL_CASES, _ALL_CASES_TOLERANCE),
    ):
        for site, role, index in cases:
            figure, ours = f"{_SITES[site]}, {_INDEX_CASES[role]}", runs[site, role].summary(metric)
            tolerance = tolerances.get(site, Tolerance(0, 0.08))
            yield Check.of(group, figure, published[site][index], ours, tolerance)
    for site, customers, reason in (("parcel", 0.18, ""), ("large-item", 0.35, _INDOOR_DELIVERIES)):
        yield Check.of(
            "Customers infected after one case in a driver",
            _SITES[site],
            customers,
            runs[site, "driver"].summary("customers_infected"),
            Tolerance(0, 0.1),
            known_difference=reason,
            explained=_CUSTOMERS_BY_TABLE_II if reason else None,
        )


def _outbreaks(site: str, compute: Compute) -> Iterator[Check]:
    scenario, untested = _single_case(site, "any")
    untested = untested.with_values({"fixed_pairs": scenario.site.works_in_pairs})
    wanted = [("No testing", untested, _UNTESTED_OUTBREAKS[site])]
    for (test, mandatory), chances in _TESTED_OUTBREAKS[site].items():
        for days, chance in zip(_EVERY_DAYS, chances, strict=True):
            changes = {"test": test, "test_mandatory": mandatory, "test_every_days": days}
            figure = f"{'Mandatory' if mandatory else 'Voluntary'} {test.upper()} every {days} days"
            wanted.append((figure, untested.with_values(changes), chance))
    size = "over 5% of staff" if site == "parcel" else "over 2 cases, with fixed pairs"
    group = f"{_SITES[site]}: chance that one case starts an outbreak ({size})*"
    results = run_measures(scenario, [measures for _, measures, _ in wanted], compute)
    for (figure, _, chance), runs in zip(wanted, results, strict=True):
        ours = runs.summary("outbreak")
        yield Check.of(group, figure, chance, ours, Tolerance(0.03), is_share=True)


def _fixed_pairs(compute: Compute) -> Check:
    scenario, measures = _single_case("large-item", "driver")
    scenario = scenario.with_values({"disease.quanta_per_hour": 4})  # as in Figure 10
    [runs] = run_measures(scenario, [measures.with_values({"fixed_pairs": True})], compute)
    return Check.of(
        "Large item: chance that a driver's case starts an outbreak",
        "Fixed pairs",
        None,
        runs.summary("outbreak"),
        Tolerance(),
        is_share=True,
        known_difference=_FIXED_PAIRS,
    )


def _median(runs: Runs, metric: str) -> tuple[float, tuple[float, float]]:
    """The median over runs with two or more introductions, and its 95% interval by ranks."""
    values = np.sort(runs.metric(metric)[runs.metric("introductions") >= 2])
    rank = int(bdtrik(0.025, len(values), 0.5))
    return float(np.median(values)), (float(values[rank]), float(values[-1 - rank]))


def _ladder(site: str, order: str, compute: Compute) -> Iterator[Check]:
    cases, shares = _LADDERS[site, order]
    scenario = _as_published(site, _LADDER_RUNS)
    steps = rungs(scenario, order)[: len(cases)]
    labels = ["Symptom isolation only", *(f"+ {label}" for label, _ in steps[1:])]
    results = run_measures(scenario, [measures for _, measures in steps], compute)
    title = f"{_SITES[site]}, {order.replace('-', ' ')}"
    for label, published, runs in zip(labels, cases, results, strict=True):
        ours, interval = _median(runs, "secondary_per_introduction")
        group = f"{title}: median caught at work for each brought in*"
        yield Check(group, label, published, ours, Tolerance(0.4), interval)
    for rung, published in shares.items():
        ours, interval = _median(results[rung], "isolation_share")
        group = f"{title}: median share of days in isolation*"
        yield Check(group, labels[rung], published, ours, Tolerance(0, 0.3), interval, True)


def _checks(compute: Compute, whole: bool) -> list[Check]:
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


MODEL = Model(
    title="Depot model",
    source=STUDY,
    checks=_checks,
    limits=LIMITS,
    settings=(Site, Measures, Disease, Outbreak),
    fixed=FIXED,
)
