"""Cost and cover. Prices are put on finished runs, so a new price needs no new simulation."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from delivery_model.analysis.absence import most_off
from delivery_model.analysis.costs.quantities import doses, units_a_day, units_a_shift, units_a_test
from delivery_model.analysis.curves import community_curve
from delivery_model.core.settings import declared
from delivery_model.core.summary import Metric
from delivery_model.scenario import Costs, Measures, Scenario, Site
from delivery_model.workplace import rota
from delivery_model.workplace.results import METRICS, Runs, site_metrics

PARTS = {
    "lost_shifts": "Lost shifts",
    "worked_ill": "Shifts worked ill",
    "tests": "Tests",
    "measures": "Measures",
}
SHORT_STAFFED = "Chance the site stops"
COST_METRICS = {
    "cost": Metric("Total cost", is_money=True),
    **{
        f"cost_{part}": Metric(f"Cost of {label.lower()}", is_money=True)
        for part, label in PARTS.items()
    },
    "spending": Metric("Spending on tests and measures", is_money=True),
    "cost_with_illness": Metric("Cost with illness priced in", is_money=True),
    "short_staffed": Metric(SHORT_STAFFED, is_share=True),
}
OUTCOMES = METRICS | COST_METRICS

ByRun = dict[str, np.ndarray]  # by name, one value a run


def outcomes_at(site: Site) -> dict[str, Metric]:
    """`OUTCOMES`, and those named after the site's roles and spaces."""
    return METRICS | site_metrics(site) | COST_METRICS


def _weekdays(scenario: Scenario, days: int) -> np.ndarray:
    """How many of each the period has."""
    if scenario.outbreak.source == "single":  # it starts on any weekday
        return np.full(7, days / 7)
    first = community_curve(scenario).first_weekday
    return np.bincount((first + np.arange(days)) % 7, minlength=7)


def units_bought(scenario: Scenario, measures: Measures, runs: Runs) -> ByRun:
    """By the name of the price. A lost shift needs none, and a response's count while it is on."""
    site, weekdays = scenario.site, _weekdays(scenario, runs.days)
    due, responding = rota.due(site), runs.response_shifts_by_role
    shifts = due @ weekdays * site.headcounts
    worked = shifts * (1 - site.other_absence) - runs.lost_shifts_by_role
    open_days = float(weekdays @ due[np.array(site.headcounts) > 0].any(axis=0))
    days_on = runs.tally.outcomes["response_open_days"]
    spells = [(measures, np.maximum(worked - responding, 0), np.maximum(open_days - days_on, 0))]
    if measures.response.can_start:
        spells.append((measures.responding, responding, days_on))
    paid: ByRun = defaultdict(lambda: np.zeros(runs.count))
    for in_force, shifts_worked, days in spells:
        for price, units in units_a_day(scenario, in_force).items():
            paid[price] += units * days
        for price, by_role in units_a_shift(scenario, in_force).items():
            paid[price] += np.einsum("ij,j->i", shifts_worked, by_role)
    for price, bought in doses(scenario, measures).items():
        paid[price] += bought
    if measures.sick_pay:
        paid["sick_pay"] += runs.metric("lost_shifts") + shifts.sum() * site.other_absence
    return dict(paid)


def _measure_costs(scenario: Scenario, measures: Measures, runs: Runs) -> ByRun:
    bought = units_bought(scenario, measures, runs)
    return {price: scenario.costs.value(price) * times for price, times in bought.items()}


def measure_costs(scenario: Scenario, measures: Measures, runs: Runs) -> dict[str, float]:
    """What each measure in force costs on average, by its label, without tests or absence."""
    return {
        declared(Costs)[price].label: float(values.mean())
        for price, values in _measure_costs(scenario, measures, runs).items()
    }


def prices_paid(scenario: Scenario, plans: Iterable[Measures]) -> list[str]:
    """The names of the prices in the cost of today or of any of the plans."""
    paid = {"lost_shift", "shift_worked_ill"}
    for measures in (scenario.baseline, *plans):
        paid |= {*doses(scenario, measures), *["sick_pay"] * measures.sick_pay}
        for each in (measures, measures.responding):
            paid |= {*units_a_shift(scenario, each), *units_a_day(scenario, each)}
            paid |= set(units_a_test(scenario, each))
    return [price for price in declared(Costs) if price in paid]


def is_placeholder(scenario: Scenario, price: str) -> bool:
    """Whether the user has left that price as it came."""
    return scenario.costs.value(price) == declared(Costs)[price].default


def uses_placeholders(scenario: Scenario, plans: Iterable[Measures] | None = None) -> bool:
    """Whether today or the plan (or any of `plans`) pays a price that the user has not set."""
    paid = prices_paid(scenario, [scenario.plan] if plans is None else plans)
    return any(is_placeholder(scenario, price) for price in paid)


def _standing_tests(runs: Runs) -> np.ndarray:
    return runs.metric("tests_used") - runs.tally.outcomes["response_tests"]


def _tests_bought(scenario: Scenario, measures: Measures, runs: Runs) -> np.ndarray:
    """Outside a response."""
    used = _standing_tests(runs)
    if not runs.single_case:
        return used
    # The model stops testing when the outbreak ends, but nobody knows when the case will come.
    days = runs.days - runs.metric("response_days")
    return np.maximum(used, runs.staff * days * measures.tests_a_day(scenario.disease))


def kits_bought(
    scenario: Scenario, measures: Measures, runs: Runs
) -> list[tuple[Measures, np.ndarray]]:
    """Outside a response and in one, each with the measures that say which test it is."""
    return [
        (measures, _tests_bought(scenario, measures, runs)),
        (measures.responding, runs.tally.outcomes["response_tests"]),
    ]


def _sent_home_by_a_positive(scenario: Scenario, measures: Measures) -> float:
    """Roughly, on average: the larger of a person's cohort and their pair, home and car."""
    site, people = scenario.site, 0.0
    at_home = 2 * site.house_share * (measures.isolate_housemates or measures.isolate_car_share)
    sharing = at_home + 2 * site.car_share * measures.isolate_car_share
    for name, role in site.staffed.items():
        size, mates = measures.cohort_size[name], 0.0
        if measures.isolate_cohort and rota.share_on_site(site, measures, name):
            mates = (size > 1) * (role.staff - 1) / rota.cohorts(role, size)
            mates += role.supervised_by in site.staffed
        people += role.staff * (1 + max(mates, (role.in_pairs and measures.fixed_pairs) + sharing))
    return people / site.staff


def _shifts_charged(scenario: Scenario, measures: Measures, runs: Runs) -> np.ndarray:
    """Tests bought while waiting for a single case bring false positives of their own."""
    lost = runs.metric("lost_shifts")
    if not runs.single_case or measures.test == "none":
        return lost
    unplayed = _tests_bought(scenario, measures, runs) - _standing_tests(runs)
    positives = unplayed * (1 - scenario.disease.test_specificity)
    worked = np.average(rota.due(scenario.site).mean(axis=1), weights=scenario.site.headcounts)
    worked *= 1 - scenario.site.other_absence
    days = positives * _sent_home_by_a_positive(scenario, measures) * measures.isolation_days
    return lost + worked * np.minimum(days, runs.staff * runs.days)


def cost_parts(scenario: Scenario, measures: Measures, runs: Runs) -> ByRun:
    """Each of `PARTS`."""
    costs = scenario.costs
    tests = np.zeros(runs.count)
    for in_force, bought in kits_bought(scenario, measures, runs):
        units = units_a_test(scenario, in_force).items()
        tests += sum(costs.value(price) * times for price, times in units) * bought.astype(float)
    return {
        "lost_shifts": costs.lost_shift * _shifts_charged(scenario, measures, runs),
        "worked_ill": costs.shift_worked_ill * runs.metric("shifts_worked_ill"),
        "tests": tests,
        "measures": sum(_measure_costs(scenario, measures, runs).values(), np.zeros(runs.count)),
    }


def short_staffed(scenario: Scenario, runs: Runs) -> np.ndarray:
    """For each run, whether any role had more than its limit off at once."""
    return np.logical_or.reduce(
        [
            most_off(runs, name) > round(role.absence_limit * role.staff, 9)
            for name, role in scenario.site.roles.items()
        ]
    )


def outcomes(
    scenario: Scenario, measures: Measures, runs: Runs, names: Iterable[str] | None = None
) -> ByRun:
    """The model's metrics and those of cost: all of them, or those named."""
    parts = cost_parts(scenario, measures, runs)
    cost = np.sum(list(parts.values()), axis=0)
    priced = {
        "cost": cost,
        **{f"cost_{part}": values for part, values in parts.items()},
        "spending": parts["tests"] + parts["measures"],
        "cost_with_illness": cost + scenario.costs.illness * runs.metric("cases_ill"),
        "short_staffed": short_staffed(scenario, runs),
    }
    return {
        name: priced[name] if name in priced else runs.metric(name)
        for name in names or outcomes_at(scenario.site)
    }
