"""The Community-Workplace model, set to a depot scenario's site, measures and community."""

from dataclasses import dataclass, replace
from itertools import repeat

from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.matched_notes import notes, reason, short_stay
from delivery_model.analysis.single_case import direct_cases_unchecked
from delivery_model.community.compartments import Group, Rates
from delivery_model.community.driven import Day, drive
from delivery_model.community.settings import CommunitySettings
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.summary import Metric, Summary, summarise
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.workplace.courses import infectiousness_weighted_sensitivity
from delivery_model.workplace.results import METRICS, Runs
from delivery_model.workplace.rules import SINGLE_CASE_DAYS

TOTALS = {
    "share_infected": Metric("Staff infected", is_share=True),
    "secondary_cases": METRICS["secondary_cases"],
    "isolation_days": METRICS["isolation_days"],
    "tests_used": METRICS["tests_used"],
}

_PUBLISHED = CommunitySettings()
_LONGEST_OUTBREAK = 3_650  # days
_FAR_APART = 1.4  # times, and by more than half a person or day
_OVER = 1e-4  # people still infected or isolating


@dataclass(frozen=True)
class Course:
    """What one set of measures comes to."""

    prevalence: list[float]  # the share of staff infectious or isolating, as each day starts
    totals: dict[str, float | None]  # by the names in `TOTALS`
    direct_cases: float  # p × R0 at work


@dataclass(frozen=True)
class Matched:
    """The scenario in the Community-Workplace model."""

    baseline: Course
    plan: Course
    community: list[float] | None  # prevalence by day; a single case has no community
    notes: list[str]


def _direct_cases(scenario: Scenario, measures: Measures, compute: Compute) -> float:
    # An error in this mean grows with each generation, so even a first answer gets some runs.
    fewest = min(2_000, max(100, 200_000 // scenario.site.staff))
    runs = max(scenario.simulation.runs, fewest)
    # Immunity is in the compartments, so it must not lower R0 as well.
    naive = scenario.with_values({"site.immune_share": 0, "simulation.runs": runs})
    return direct_cases_unchecked(naive, measures, compute)


def _rates(scenario: Scenario, measures: Measures) -> Rates:
    disease, isolation = scenario.disease, measures.isolation_days
    too_ill = disease.too_ill_share
    staying_home = max(measures.adherence, too_ill) if isolation else too_ill
    rates = Rates.untested(_PUBLISHED)
    if not (isolation or too_ill):  # being found changes nothing
        return replace(rates, symptomatic_share=disease.symptomatic_share * measures.adherence)
    longer = max(0, disease.days_ill - isolation) * too_ill / staying_home if too_ill else 0
    sensitivity = infectiousness_weighted_sensitivity(measures.test, disease.lfd_curve)
    return replace(
        rates,
        symptomatic_share=disease.symptomatic_share * staying_home,
        leave_isolation=1 / (isolation + longer),
        find_without_symptoms=measures.tests_a_day(disease) * sensitivity if isolation else 0.0,
        find_with_symptoms=_PUBLISHED.symptomatic_test_rate * _PUBLISHED.sensitivity,
    )


def _first_day(scenario: Scenario, curve: Curve | None, direct_cases_today: float) -> Group:
    """As in the depot model: the single case, or the end of a lead-in under today's measures."""
    index_cases = 1 if curve is None else 0
    others = scenario.site.staff - index_cases
    immune = others * scenario.site.immune_share
    staff = Group(others - immune, exposed=index_cases, recovered=immune)
    rates = _rates(scenario, scenario.baseline)
    work_rate = direct_cases_today / _PUBLISHED.infectious_days
    lead_in = curve.earlier_incidence if curve else ()
    *_, first = drive(staff, rates, work_rate, [*lead_in, 0.0])
    return first.staff


def _days(staff: Group, rates: Rates, work_rate: float, curve: Curve | None) -> list[Day]:
    if curve is not None:
        return list(drive(staff, rates, work_rate, curve.incidence.tolist()))
    days: list[Day] = []
    for day in drive(staff, rates, work_rate, repeat(0.0, _LONGEST_OUTBREAK)):
        if len(days) >= SINGLE_CASE_DAYS and day.staff.exposed + day.staff.cases < _OVER:
            break
        days.append(day)
    return days


def course(
    scenario: Scenario, measures: Measures, curve: Curve | None, direct_cases: float, today: float
) -> Course:
    """One set of measures, given its direct cases and `today`'s, both with nobody immune.

    With no curve, it follows a single case.
    """
    work_rate = direct_cases / _PUBLISHED.infectious_days
    days = _days(_first_day(scenario, curve, today), _rates(scenario, measures), work_rate, curve)
    staff = scenario.site.staff
    caught_at_work = sum(day.caught_at_work for day in days)
    brought_in = (curve is None) + sum(day.brought_in for day in days)
    # Regular tests only, as the depot model counts them. After a single case it stops with the last
    # infection, a day that a smooth curve never reaches.
    covered = sum(day.staff.without_symptoms for day in days)
    tests = measures.tests_a_day(scenario.disease) * covered
    totals = {
        "share_infected": min((caught_at_work + brought_in) / staff, 1.0),
        "secondary_cases": caught_at_work,
        "isolation_days": sum(day.staff.detected for day in days),
        "tests_used": None if curve is None and tests else tests,
    }
    shown = days[:SINGLE_CASE_DAYS] if curve is None else days
    return Course([day.staff.cases / staff for day in shown], totals, direct_cases)


def matched(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Matched:
    """Baseline and plan in the Community-Workplace model, with what it cannot see of them."""
    curve = None if scenario.outbreak.source == "single" else community_curve(scenario)
    today = _direct_cases(scenario, scenario.baseline, compute.part(0, 0.5))
    planned = _direct_cases(scenario, scenario.plan, compute.part(0.5, 1))
    return Matched(
        baseline=course(scenario, scenario.baseline, curve, today, today),
        plan=course(scenario, scenario.plan, curve, planned, today),
        community=None if curve is None else curve.prevalence.tolist(),
        notes=notes(scenario),
    )


def difference_note(scenario: Scenario, depot: Effect, ours: Matched) -> str:
    """In a line, why the two models differ much. Nothing, if they do not."""
    if caution := short_stay(scenario):
        return caution
    for total in ("secondary_cases", "isolation_days"):
        for side in ("baseline", "plan"):
            theirs = getattr(depot, side)[total].mean or 0.0
            here = getattr(ours, side).totals[total] or 0.0
            if max(here, theirs) > max(_FAR_APART * min(here, theirs), min(here, theirs) + 0.5):
                return reason(scenario, side, total, here > theirs)
    return ""


def depot_totals(runs: Runs) -> dict[str, Summary]:
    """The depot model's figures for the same `TOTALS`."""
    infected = runs.metric("secondary_cases") + runs.metric("introductions")
    return {
        name: summarise(infected / runs.staff) if name == "share_infected" else runs.summary(name)
        for name in TOTALS
    }
