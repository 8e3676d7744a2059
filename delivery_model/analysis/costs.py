"""Cost and cover. Prices are put on finished runs, so a new price needs no new simulation."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.compare import Comparison
from delivery_model.core import wording
from delivery_model.core.settings import declared
from delivery_model.core.summary import Metric, Summary, summarise, summarise_difference
from delivery_model.depot.parameters import OTHER_ABSENCE, SITE_KINDS
from delivery_model.depot.results import Runs
from delivery_model.scenario import ROLES, Costs, Measures, Scenario

PARTS = {"lost_shifts": "Lost shifts", "tests": "Tests", "measures": "Measures"}
SHORT_STAFFED = "Chance the site stops"
COST_METRICS = {
    "cost": Metric("Total cost"),
    **{f"cost_{part}": Metric(f"Cost of {label.lower()}") for part, label in PARTS.items()},
    "short_staffed": Metric(SHORT_STAFFED, is_share=True),
}

_USUAL = Measures()
_ADHERENCE_STEP = 0.1


def money(value: float | None, currency: str, margin: float = 0.0, figures: int = 3) -> str:
    """A rounded amount: a symbol goes before it, and a word or code after it."""
    if value is None or not math.isfinite(value):
        return wording.MISSING
    sign, amount = "−" * (value < 0), wording.number(abs(value), margin, figures)
    currency = currency.strip()
    if any(letter.isalpha() for letter in currency[-2:]) and not currency.endswith("$"):
        return f"{sign}{amount} {currency}"
    return f"{sign}{currency}{amount}"


def _units_a_day(scenario: Scenario, measures: Measures) -> dict[str, float]:
    """How many times each daily price is paid.

    A graded measure is charged from the usual level, or from today's where that is lower, so that
    no step up from today comes free.
    """
    site, today = scenario.site, scenario.baseline
    at_home = site.office_staff * measures.office_from_home
    on_site = (site.drivers, site.pickers, site.office_staff - at_home)

    def beyond_usual(name: str) -> float:
        return max(0.0, measures.value(name) - min(_USUAL.value(name), today.value(name)))

    sizes = zip(
        on_site, measures.cohort_sizes, _USUAL.cohort_sizes, today.cohort_sizes, strict=True
    )
    return {
        "extra_cohort": sum(
            max(0, math.ceil(staff / size) - math.ceil(staff / max(usual, todays)))
            for staff, size, usual, todays in sizes
        ),
        "distance": sum(on_site) * beyond_usual("distance_m"),
        "office_from_home": at_home,
        "fixed_pairs": sum(on_site[:2]) * (site.works_in_pairs and measures.fixed_pairs),
        "windows_open": site.drivers * (site.works_in_pairs and measures.windows_open),
        "masks": sum(on_site) * measures.mask_share,
        "ventilation": sum(on_site[1:]) * beyond_usual("air_changes_per_hour"),
        "adherence": site.staff * beyond_usual("adherence") / _ADHERENCE_STEP,
        "test_mandatory": site.staff * (measures.test != "none" and measures.test_mandatory),
        "isolate_housemates": site.staff * measures.isolate_housemates,
        "isolate_car_share": site.staff * measures.isolate_car_share,
        "isolate_cohort": site.staff * measures.isolate_cohort,
    }


def measure_costs(scenario: Scenario, measures: Measures, days: int) -> dict[str, float]:
    """What each measure in force costs over the period, by its label, without tests or absence."""
    return {
        declared(Costs)[key].label: days * units * scenario.costs.value(key)
        for key, units in _units_a_day(scenario, measures).items()
        if units
    }


def uses_placeholders(scenario: Scenario, plans: Iterable[Measures] | None = None) -> bool:
    """Whether today or the plan (or any of `plans`) pays a price that the user has not set."""
    paid = {"lost_shift"}
    for measures in (scenario.baseline, *([scenario.plan] if plans is None else plans)):
        paid |= {key for key, units in _units_a_day(scenario, measures).items() if units}
        paid |= {f"{measures.test}_test"} - {"none_test"}
    return any(scenario.costs.value(key) == declared(Costs)[key].default for key in paid)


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


def cost_parts(scenario: Scenario, measures: Measures, runs: Runs) -> dict[str, np.ndarray]:
    """Each of `PARTS`, one value a run."""
    costs = scenario.costs
    a_test = {"none": 0.0, "lfd": costs.lfd_test, "pcr": costs.pcr_test}[measures.test]
    standing = sum(measure_costs(scenario, measures, runs.days).values())
    return {
        "lost_shifts": costs.lost_shift * _shifts_charged(scenario, measures, runs),
        "tests": a_test * _tests_bought(scenario, measures, runs),
        "measures": np.full(runs.count, float(standing)),
    }


def cost(scenario: Scenario, measures: Measures, runs: Runs) -> np.ndarray:
    """The total cost of each run."""
    return np.sum(list(cost_parts(scenario, measures, runs).values()), axis=0)


def short_staffed(scenario: Scenario, runs: Runs) -> np.ndarray:
    """For each run, whether any role had more than its limit isolating at once."""
    roles = zip(ROLES, scenario.site.headcounts, scenario.costs.absence_limits, strict=True)
    passed = [
        runs.metric(f"peak_absence_{role}") > round(limit * staff, 9)
        for role, staff, limit in roles
    ]
    return np.logical_or.reduce(passed)


def cost_metrics(scenario: Scenario, measures: Measures, runs: Runs) -> dict[str, np.ndarray]:
    """Each of `COST_METRICS`, one value a run."""
    parts = cost_parts(scenario, measures, runs)
    return {
        "cost": np.sum(list(parts.values()), axis=0),
        **{f"cost_{part}": values for part, values in parts.items()},
        "short_staffed": short_staffed(scenario, runs),
    }


@dataclass(frozen=True)
class Appraisal:
    """The plan's cost and cover beside today's. The three maps hold `COST_METRICS`."""

    baseline: dict[str, Summary]
    plan: dict[str, Summary]
    difference: dict[str, Summary]
    per_infection_avoided: float | None  # only where infections clearly fall and cost clearly rises
    per_infection_interval: tuple[float, float] | None
    verdict: str


def _ratio_interval(extra: np.ndarray, avoided: np.ndarray) -> tuple[float, float]:
    """Fieller's 95% interval of the ratio of two paired means. `avoided` must be clear of zero."""
    spread = summarise(avoided)
    assert spread.high is not None
    top, bottom = extra.mean(), avoided.mean()
    covariance = np.cov(extra, avoided)
    scale = (spread.high - bottom) ** 2 / covariance[1, 1] if covariance[1, 1] else 0.0
    (top_error, joint_error), (_, bottom_error) = scale * covariance
    a, b, c = bottom**2 - bottom_error, top * bottom - joint_error, top**2 - top_error
    root = math.sqrt(max(0.0, b * b - a * c))
    return float((b - root) / a), float((b + root) / a)


def _verdict(change: Summary, extra: Summary, currency: str) -> str:
    """For a plan whose avoided infections have no price."""
    amount = money(abs(extra.mean or 0.0), currency)
    if extra.holds_zero:
        cost_words = "makes no clear difference to cost"
    else:
        cost_words = f"costs {amount} more" if (extra.mean or 0) > 0 else f"saves {amount}"
    if change.holds_zero:
        return f"The plan avoids no infections that the runs can show, and {cost_words}."
    if (change.mean or 0) > 0:
        return f"The plan adds infections, and {cost_words}."
    return f"The plan avoids infections, and {cost_words}."


def appraise(scenario: Scenario, comparison: Comparison) -> Appraisal:
    """Price the runs of today's measures and of the plan."""
    before = cost_metrics(scenario, scenario.baseline, comparison.baseline)
    after = cost_metrics(scenario, scenario.plan, comparison.plan)
    difference = {name: summarise_difference(after[name], before[name]) for name in COST_METRICS}
    change, extra = comparison.difference("secondary_cases"), difference["cost"]
    currency = scenario.costs.currency
    each, interval, verdict = None, None, _verdict(change, extra, currency)
    if (change.high or 0) < 0 < (extra.low or 0):
        spent = after["cost"] - before["cost"]
        avoided = comparison.baseline.metric("secondary_cases") - comparison.plan.metric(
            "secondary_cases"
        )
        each, interval = float(spent.mean() / avoided.mean()), _ratio_interval(spent, avoided)
        shown = money(each, currency, (interval[1] - interval[0]) / 2)
        verdict = f"Each infection avoided costs about {shown}."
    baseline, plan = ({name: summarise(runs[name]) for name in runs} for runs in (before, after))
    return Appraisal(baseline, plan, difference, each, interval, verdict)
