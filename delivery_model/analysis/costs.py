"""Cost and cover. Prices are put on finished runs, so a new price needs no new simulation."""

import math
from collections.abc import Iterable

import numpy as np

from delivery_model.analysis.curves import community_curve
from delivery_model.core.settings import declared
from delivery_model.core.summary import Metric
from delivery_model.depot.parameters import OTHER_ABSENCE, SITE_KINDS
from delivery_model.depot.results import METRICS, Runs
from delivery_model.scenario import ROLES, Costs, Measures, Scenario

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

_USUAL = Measures()
_ADHERENCE_STEP = 0.1


def _working_days(scenario: Scenario, days: int) -> tuple[float, float]:
    """The days on which the site works in the period, and one person's shifts in them."""
    week = np.array(SITE_KINDS[scenario.site.kind].attendance)
    if scenario.outbreak.source == "single":  # it starts on any weekday
        weekdays = np.full(7, days / 7)
    else:
        first = community_curve(scenario).first_weekday
        weekdays = np.bincount((first + np.arange(days)) % 7, minlength=7)
    return float(weekdays @ (week > 0)), float(weekdays @ week) * (1 - OTHER_ABSENCE)


def _extra_cohorts(scenario: Scenario, measures: Measures) -> int:
    site, today = scenario.site, scenario.baseline
    on_site = (site.drivers, site.pickers, site.office_staff * (not measures.office_from_home))
    sizes = zip(
        on_site, measures.cohort_sizes, _USUAL.cohort_sizes, today.cohort_sizes, strict=True
    )
    return sum(
        max(0, math.ceil(staff / size) - math.ceil(staff / max(usual, todays)))
        for staff, size, usual, todays in sizes
    )


def _units_a_shift(scenario: Scenario, measures: Measures) -> dict[str, np.ndarray]:
    """How many times each price is paid for one shift of each of `ROLES`, if it ever is.

    A graded measure is charged from the usual level, or from today's where that is lower, so that
    no step up from today comes free.
    """
    site, today = scenario.site, scenario.baseline
    staffed = np.array(site.headcounts) > 0
    on_site = staffed * np.array([1, 1, not measures.office_from_home])

    def beyond_usual(name: str) -> float:
        return max(0.0, measures.value(name) - min(_USUAL.value(name), today.value(name)))

    units = {
        "distance": on_site * beyond_usual("distance_m"),
        "office_from_home": staffed - on_site,
        "fixed_pairs": on_site * (1, 1, 0) * (site.works_in_pairs and measures.fixed_pairs),
        "windows_open": on_site * (1, 0, 0) * (site.works_in_pairs and measures.windows_open),
        "masks": on_site * measures.mask_share,
        "ventilation": on_site * (0, 1, 1) * beyond_usual("air_changes_per_hour"),
        "adherence": on_site * beyond_usual("adherence") / _ADHERENCE_STEP,
        "test_mandatory": on_site * (measures.test != "none" and measures.test_mandatory),
        "isolate_housemates": on_site * measures.isolate_housemates,
        "isolate_car_share": on_site * measures.isolate_car_share,
        "isolate_cohort": on_site * measures.isolate_cohort,
    }
    return {price: by_role for price, by_role in units.items() if by_role.any()}


def _measure_costs(scenario: Scenario, measures: Measures, runs: Runs) -> ByRun:
    """By the name of the price. Nothing is paid for a shift that is lost."""
    open_days, shifts = _working_days(scenario, runs.days)
    worked = np.maximum(shifts * np.array(scenario.site.headcounts) - runs.lost_shifts_by_role, 0)
    paid = {}
    if cohorts := _extra_cohorts(scenario, measures):
        paid["extra_cohort"] = np.full(runs.count, cohorts * open_days)
    for price, units in _units_a_shift(scenario, measures).items():
        paid[price] = np.einsum("ij,j->i", worked, units)
    return {price: scenario.costs.value(price) * times for price, times in paid.items()}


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
        paid |= {*_units_a_shift(scenario, measures), f"{measures.test}_test"}
        paid |= {"extra_cohort"} if _extra_cohorts(scenario, measures) else set()
    return [price for price in declared(Costs) if price in paid]


def is_placeholder(scenario: Scenario, price: str) -> bool:
    """Whether the user has left that price as it came."""
    return scenario.costs.value(price) == declared(Costs)[price].default


def uses_placeholders(scenario: Scenario, plans: Iterable[Measures] | None = None) -> bool:
    """Whether today or the plan (or any of `plans`) pays a price that the user has not set."""
    paid = prices_paid(scenario, [scenario.plan] if plans is None else plans)
    return any(is_placeholder(scenario, price) for price in paid)


def _tests_bought(scenario: Scenario, measures: Measures, runs: Runs) -> np.ndarray:
    used = runs.metric("tests_used")
    if not runs.single_case:
        return used
    # The model stops testing when the outbreak ends, but nobody knows when the case will come.
    return np.maximum(used, runs.staff * runs.days * measures.tests_a_day(scenario.disease))


def _sent_home_by_a_positive(scenario: Scenario, measures: Measures) -> float:
    """Roughly, on average: the larger of a person's cohort and their pair, home and car."""
    site, people = scenario.site, 0.0
    at_home = 2 * site.house_share * (measures.isolate_housemates or measures.isolate_car_share)
    sharing = at_home + 2 * site.car_share * measures.isolate_car_share
    for role, staff, size in zip(ROLES, site.headcounts, measures.cohort_sizes, strict=True):
        paired = role != "office" and site.works_in_pairs and measures.fixed_pairs
        on_site = not (role == "office" and measures.office_from_home)
        mates = 0.0
        if staff and on_site and measures.isolate_cohort:
            supervisor = role == "driver" and site.pickers > 0
            mates = (size > 1) * (staff - 1) / math.ceil(staff / size) + supervisor
        people += staff * (1 + max(mates, paired + sharing))
    return people / site.staff


def _shifts_charged(scenario: Scenario, measures: Measures, runs: Runs) -> np.ndarray:
    """Tests bought while waiting for a single case bring false positives of their own."""
    lost = runs.metric("lost_shifts")
    if not runs.single_case or measures.test == "none":
        return lost
    unplayed = _tests_bought(scenario, measures, runs) - runs.metric("tests_used")
    positives = unplayed * (1 - scenario.disease.test_specificity)
    worked = np.mean(SITE_KINDS[scenario.site.kind].attendance) * (1 - OTHER_ABSENCE)
    days = positives * _sent_home_by_a_positive(scenario, measures) * measures.isolation_days
    return lost + worked * np.minimum(days, runs.staff * runs.days)


def cost_parts(scenario: Scenario, measures: Measures, runs: Runs) -> ByRun:
    """Each of `PARTS`."""
    costs = scenario.costs
    a_test = {"none": 0.0, "lfd": costs.lfd_test, "pcr": costs.pcr_test}[measures.test]
    return {
        "lost_shifts": costs.lost_shift * _shifts_charged(scenario, measures, runs),
        "worked_ill": costs.shift_worked_ill * runs.metric("shifts_worked_ill"),
        "tests": a_test * _tests_bought(scenario, measures, runs),
        "measures": sum(_measure_costs(scenario, measures, runs).values(), np.zeros(runs.count)),
    }


def short_staffed(scenario: Scenario, runs: Runs) -> np.ndarray:
    """For each run, whether any role had more than its limit isolating at once."""
    roles = zip(ROLES, scenario.site.headcounts, scenario.costs.absence_limits, strict=True)
    passed = [
        runs.metric(f"peak_absence_{role}") > round(limit * staff, 9)
        for role, staff, limit in roles
    ]
    return np.logical_or.reduce(passed)


def outcomes(
    scenario: Scenario, measures: Measures, runs: Runs, names: Iterable[str] = OUTCOMES
) -> ByRun:
    """Those of `OUTCOMES`, which are the model's metrics and those of cost."""
    parts = cost_parts(scenario, measures, runs)
    cost = np.sum(list(parts.values()), axis=0)
    priced = {
        "cost": cost,
        **{f"cost_{part}": values for part, values in parts.items()},
        "spending": parts["tests"] + parts["measures"],
        "cost_with_illness": cost + scenario.costs.illness * runs.metric("cases_ill"),
        "short_staffed": short_staffed(scenario, runs),
    }
    return {name: priced[name] if name in priced else runs.metric(name) for name in names}
