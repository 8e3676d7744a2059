"""The Community-Workplace model, set to a depot scenario's site, measures and community."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from delivery_model.analysis.curves import community_curve, curve_of, periods
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.fit.use import at_the_middle
from delivery_model.analysis.matched.wording import notes, reason, short_stay
from delivery_model.analysis.single_case import direct_cases_by_run
from delivery_model.community.compartments import Group, Rates
from delivery_model.community.driven import Day, drive
from delivery_model.community.settings import CommunitySettings
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.settings import changed
from delivery_model.core.summary import Metric, Summary, summarise
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.infection import illness, own_values, tested_for, vaccines
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.courses import infectiousness_weighted_sensitivity
from delivery_model.workplace.results import METRICS, Runs
from delivery_model.workplace.rules import SINGLE_CASE_DAYS
from delivery_model.workplace.vaccination import protection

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


def _direct_cases(scenario: Scenario, compute: Compute) -> list[float]:
    # An error in this mean grows with each generation, so even a first answer gets some runs.
    fewest = min(2_000, max(100, 200_000 // scenario.site.staff))
    runs = max(scenario.simulation.runs, fewest)
    # Immunity is in the compartments, so it must not lower R0 as well.
    naive = changed(scenario, {"site.immune_share": 0.0, "simulation.runs": runs})
    return [float(each.mean()) for each in direct_cases_by_run(naive, compute)]


def apart(scenario: Scenario) -> list[tuple[Scenario, Curve | None]]:
    """Each virus in a scenario of its own, with its curve. A single case has none."""
    curve = curve_of(scenario)
    scenario, curve = at_the_middle(scenario, curve)
    chosen, found = virus(scenario.disease.virus), []
    if not chosen.together:
        return [(scenario, curve)]
    for index, one in enumerate(chosen.members):
        changes: dict = {"disease.virus": one.name}
        for side in ("baseline", "plan"):
            measures = scenario.value(side)
            own = own_values(scenario.disease, measures, one)
            changes |= {key if "." in key else f"{side}.{key}": it for key, it in own.items()}
            if one not in vaccines(scenario.disease, measures):
                changes[f"{side}.vaccinated_share"] = 0.0
        found.append((changed(scenario, changes), curve and curve.parts[index]))
    return found


def _rates(scenario: Scenario, measures: Measures) -> Rates:
    disease, one = scenario.disease, virus(scenario.disease.virus)
    own, too_ill = illness(disease, measures, one), disease.too_ill_share
    isolation, rates = own.isolation_days, Rates.untested(periods(one))
    if not (isolation or too_ill):  # being found changes nothing
        return replace(rates, symptomatic_share=own.symptomatic_share * own.staying_home)
    staying_home = max(own.staying_home, too_ill) if isolation else too_ill
    longer = max(0, own.days_ill - isolation) * too_ill / staying_home if too_ill else 0
    test = measures.test if isolation and tested_for(disease, measures) else "none"
    found = infectiousness_weighted_sensitivity(
        test, disease.lfd_curve, one.name, disease.covid_course, disease.rapid_test_limit
    )
    return replace(
        rates,
        symptomatic_share=own.symptomatic_share * staying_home,
        leave_isolation=1 / (isolation + longer),
        find_without_symptoms=measures.tests_a_day(disease) * found,
        find_with_symptoms=_PUBLISHED.symptomatic_test_rate * _PUBLISHED.sensitivity,
    )


def _driven(
    scenario: Scenario,
    measures: Measures,
    staff: Group,
    direct_cases: float,
    curve: Curve | None,
    days: range,
) -> Iterator[Day]:
    """Over those days of the period, of which the lead-in's are below zero."""
    one = virus(scenario.disease.virus)
    outside = np.zeros(len(days))
    if curve:
        whole = np.concatenate([curve.earlier_incidence, curve.incidence])
        outside = whole[np.array(days) + len(curve.earlier_incidence)]
    spared = np.zeros(len(days))
    if one.vaccine:
        spared = measures.vaccinated_share * protection(scenario, one, curve, np.array(days))
    work_rate = direct_cases / periods(one).infectious_days
    return drive(
        staff, _rates(scenario, measures), work_rate, outside.tolist(), (1 - spared).tolist()
    )


def _days(
    scenario: Scenario, measures: Measures, curve: Curve | None, direct_cases: float, today: float
) -> list[Day]:
    """As in the main model: from the single case, or after a lead-in under today's measures."""
    index_cases = 1 if curve is None else 0
    others = scenario.site.staff - index_cases
    immune = others * scenario.site.immune_share
    staff = Group(others - immune, exposed=index_cases, recovered=immune)
    if curve is not None:
        lead_in = range(-len(curve.earlier_incidence), 1)
        *_, first = _driven(scenario, scenario.baseline, staff, today, curve, lead_in)
        return list(
            _driven(scenario, measures, first.staff, direct_cases, curve, range(curve.days))
        )
    days: list[Day] = []
    for day in _driven(scenario, measures, staff, direct_cases, None, range(_LONGEST_OUTBREAK)):
        if len(days) >= SINGLE_CASE_DAYS and day.staff.exposed + day.staff.cases < _OVER:
            break
        days.append(day)
    return days


@lru_cache(maxsize=32)  # today's stays as it is while the plan's sliders move
def course(
    scenario: Scenario, measures: Measures, curve: Curve | None, direct_cases: float, today: float
) -> Course:
    """One set of measures against one virus, given its direct cases and `today`'s.

    Both are with nobody immune. With no curve, it follows a single case.
    """
    days, staff = _days(scenario, measures, curve, direct_cases, today), scenario.site.staff
    groups, at_work, from_outside = zip(*days, strict=True)
    by_day = Group(*np.array([*zip(*groups, strict=True)]))
    caught_at_work, brought_in = sum(at_work), (curve is None) + sum(from_outside)
    # Regular tests only, as the main model counts them. After a single case it stops with the last
    # infection, a day that a smooth curve never reaches.
    covered = float(np.sum(by_day.without_symptoms))
    tests = measures.tests_a_day(scenario.disease) * covered
    totals = {
        "share_infected": min((caught_at_work + brought_in) / staff, 1.0),
        "secondary_cases": caught_at_work,
        "isolation_days": float(np.sum(by_day.detected)),
        "tests_used": None if curve is None and tests else tests,
    }
    prevalence = np.divide(by_day.cases, staff).tolist()
    return Course(prevalence[: SINGLE_CASE_DAYS if curve is None else None], totals, direct_cases)


def _together(courses: list[Course], single_case: bool) -> Course:
    """The viruses side by side, for this model cannot have one keep a person from another."""
    if len(courses) == 1:
        return courses[0]
    join = np.mean if single_case else np.sum  # a single case is of any one of them
    totals: dict[str, float | None] = {}
    for name in TOTALS:
        values = [each.totals[name] for each in courses]
        known = [value for value in values if value is not None]
        totals[name] = float((np.mean if name == "tests_used" else join)(known)) if known else None
    prevalence = join([each.prevalence for each in courses], axis=0).tolist()
    return Course(prevalence, totals, float(np.mean([each.direct_cases for each in courses])))


def matched(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Matched:
    """Baseline and plan in the Community-Workplace model, with what it cannot see of them."""
    viruses, baselines, plans = apart(scenario), [], []
    for index, (one, curve) in enumerate(viruses):
        share = compute.part(index / len(viruses), (index + 1) / len(viruses))
        today, planned = _direct_cases(one, share)
        circumstances = changed(one, {"plan": one.baseline})
        baselines.append(course(circumstances, one.baseline, curve, today, today))
        plans.append(course(circumstances, one.plan, curve, planned, today))
    single = scenario.outbreak.source == "single"
    return Matched(
        baseline=_together(baselines, single),
        plan=_together(plans, single),
        community=None if single else community_curve(scenario).prevalence.tolist(),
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
    """The main model's figures for the same `TOTALS`."""
    infected = runs.metric("secondary_cases") + runs.metric("introductions")
    return {
        name: summarise(infected / runs.staff) if name == "share_infected" else runs.summary(name)
        for name in TOTALS
    }
