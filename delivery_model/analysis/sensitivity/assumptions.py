"""The uncertain assumptions, each with its plausible range and where that comes from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from delivery_model.analysis.costs import prices_paid
from delivery_model.analysis.fit.use import in_use, uses_local_risk
from delivery_model.analysis.sensitivity.fitted import FITTED_SPREAD
from delivery_model.core import wording
from delivery_model.core.settings import declared
from delivery_model.scenario import MAX_STAFF, Measures, Scenario
from delivery_model.scenario.infection import vaccines
from delivery_model.scenario.sources import STUDY
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.layout import shared_among

SITE_SIZE = "site_size"  # not a setting: it multiplies every headcount
ADHERENCE_GAIN = "adherence_gain"  # nor this: the share of a planned rise that is achieved
PRICE = "Price: "  # begins a price's label

_OURS = "the range is our assumption"
_ALL_OURS = "The value and its range are our assumptions"
_UNEVEN = "From the study's none to ASHRAE 241's risk model, read second-hand"
_HOPED_FOR = "From no gain on today to all that the plan hopes for"


@dataclass(frozen=True)
class Assumption:
    """One uncertain value. A choice between two has its options as `low` and `high`."""

    key: str
    label: str
    value: Any
    low: Any
    high: Any
    source: str
    multiplies: bool = False  # half and double are equally far from the value
    currency: str | None = None  # for a price
    draws: tuple[float, ...] = ()  # if they are known, in place of a triangular spread
    among: int = 0  # for sharing: the staff who are dealt to homes, or the homes to cars

    def quantile(self, level: float) -> Any:
        """From a triangular spread over the range, which peaks at the scenario's own value."""
        if self.draws:
            return float(np.quantile(self.draws, level, method="hazen"))
        if isinstance(self.value, str):
            return self.low if level < 0.5 else self.high
        logarithmic = self.multiplies and self.low > 0
        low, peak, high = map(math.log if logarithmic else float, (self.low, self.value, self.high))
        if level * (high - low) < peak - low:
            drawn = low + math.sqrt(level * (high - low) * (peak - low))
        else:
            drawn = high - math.sqrt((1 - level) * (high - low) * (high - peak))
        drawn = min(max(math.exp(drawn) if logarithmic else drawn, self.low), self.high)
        return round(drawn) if isinstance(self.value, int) else drawn


def _ranged(
    scenario: Scenario, key: str, low: float, high: float, source: str, multiplies: bool = False
) -> Assumption:
    """A setting's range, widened to hold the scenario's value and cut to what is allowed."""
    item, value = declared(Scenario)[key], scenario.value(key)
    if not low <= value <= high:
        source += "; widened to hold your value"
    low, high = max(item.low, min(low, value)), min(item.high, max(high, value))
    label = "Adherence achieved" if key == "plan.adherence" else item.label
    return Assumption(key, label, value, low, high, source, multiplies)


def _halved_and_doubled(scenario: Scenario, key: str, source: str) -> Assumption:
    value = scenario.value(key)
    return _ranged(scenario, key, value / 2, value * 2, f"{source}; {_OURS}", True)


def _either(scenario: Scenario, key: str) -> Assumption:
    item = declared(Scenario)[key]
    low, high = list(item.choices or ())
    return Assumption(key, item.label, scenario.value(key), low, high, item.source)


def _spread(scenario: Scenario) -> list[Assumption]:
    site = scenario.site
    usual = virus(scenario.disease.virus).defaults["disease.symptomatic_share"]
    table, appendix = f"{STUDY}, Table I", f"{STUDY}, Appendix D"
    largest = min(3.0 if site.depot == "large_item" else 2.0, MAX_STAFF / site.staff)
    homes = shared_among(site.staff, site.house_share)
    return [
        _ranged(scenario, "disease.face_to_face_rate", 0.03, 0.24, table),
        _halved_and_doubled(scenario, "disease.quanta_per_hour", f"{appendix} 2"),
        _halved_and_doubled(scenario, "disease.transmissibility", f"{appendix} 2"),
        _ranged(
            scenario,
            "disease.fomite_rate",
            0.00001,
            0.01,
            f"{appendix} 2, tries up to 100 times its value; the low end is our assumption",
            True,
        ),
        _ranged(scenario, "disease.random_contacts", 0.5, 8, f"{appendix} 4; {_OURS}", True),
        Assumption(SITE_SIZE, "Site size", 1.0, 0.5, largest, f"{appendix} 3", True),
        replace(_ranged(scenario, "site.house_share", 0.05, 0.5, table), among=site.staff),
        replace(_ranged(scenario, "site.car_share", 0.05, 0.5, table), among=homes),
        _ranged(scenario, "site.cohort_changes", 0.25, 4, f"{STUDY}, Figure 9; {_OURS}", True),
        _ranged(
            scenario, "disease.symptomatic_share", usual - 0.2, usual + 0.2, f"{table}; {_OURS}"
        ),
    ]


def _of_the_measures(scenario: Scenario, plans: Sequence[Measures]) -> list[Assumption]:
    used = [it for each in (scenario.baseline, *plans) for it in (each, each.responding)]
    members, found = virus(scenario.disease.virus).members, []
    if any(each.vaccinated_share and vaccines(scenario.disease, each) for each in used):
        found.append(_ranged(scenario, "disease.vaccine_effect", 0.55, 1.35, "SIREN: 22% to 54%"))
        found.append(_halved_and_doubled(scenario, "disease.vaccine_waning", "Ferdinands et al."))
    if any(each.sick_pay for each in used):
        found.append(
            _ranged(scenario, "disease.sick_pay_effect", 0.1, 0.7, f"Kumar et al.; {_OURS}")
        )
    if any(len(one.courses) > 1 for one in members):
        found.append(_either(scenario, "disease.covid_course"))
    if any(each.mask_share for each in used):
        source = f"microCOVID project 2020; {_OURS}"
        found.append(_ranged(scenario, "disease.mask_effect", 0.25, 1.2, source))
    if any(each.test != "none" and not each.test_mandatory for each in used):
        found.append(_ranged(scenario, "disease.missed_tests", 0.1, 0.7, f"{STUDY}; {_OURS}"))
    if any(each.test == "lfd" for each in used):
        limit = _ranged(scenario, "disease.rapid_test_limit", 0.1, 10, _ALL_OURS, True)
        found.append(limit if members[0].courses else _either(scenario, "disease.lfd_curve"))
    found.append(_ranged(scenario, "disease.too_ill_share", 0.1, 0.5, _ALL_OURS))
    return found


def _of_the_outlook(scenario: Scenario) -> list[Assumption]:
    outbreak = scenario.outbreak
    if outbreak.has_season and not uses_local_risk(scenario):
        return [
            _ranged(scenario, "outbreak.outside_share", 0.67, 0.91, "Edwards et al., PMID 27060594")
        ]
    if (outbreak.source, outbreak.curve) != ("community", "outlook"):
        return []
    return [
        _halved_and_doubled(scenario, "outbreak.prevalence", "Your outlook"),
        _ranged(
            scenario, "outbreak.r", outbreak.r - 0.3, outbreak.r + 0.3, f"Your outlook; {_OURS}"
        ),
    ]


def _varying(found: list[Assumption]) -> list[Assumption]:
    return [each for each in found if each.low != each.high]


def _of_the_site(scenario: Scenario) -> list[Assumption]:
    goods = any(role.goods != "none" for role in scenario.site.staffed.values())
    found = [each for each in _spread(scenario) if goods or each.key != "disease.fomite_rate"]
    if not scenario.site.is_depot:
        found.append(_ranged(scenario, "disease.spread_between_cases", 0, 1.4, _UNEVEN))
    return _under_a_fit(scenario, found)


def _under_a_fit(scenario: Scenario, found: list[Assumption]) -> list[Assumption]:
    """Records are of one site at one size, and settle how much spread there is."""
    if not (fitted := in_use(scenario)):
        return found
    draws = tuple(spread for spread, _ in fitted.draws)
    value, low, high = (
        round(it, 2) for it in np.quantile(draws, [0.5, 0.05, 0.95], method="hazen").tolist()
    )
    source = "Nine in ten of the values that fit your records"
    spread = Assumption(
        FITTED_SPREAD, "Spread at work", value, low, high, source, True, None, draws
    )
    return [spread, *(it for it in found if it.key not in (SITE_SIZE, "disease.transmissibility"))]


def assumptions(scenario: Scenario) -> list[Assumption]:
    """Those that bear on the infections that the scenario's plan avoids."""
    today, plan = scenario.baseline, scenario.plan
    found = _of_the_site(scenario) + _of_the_measures(scenario, [plan]) + _of_the_outlook(scenario)
    if plan.adherence > today.adherence:
        hoped = today.adherence, plan.adherence
        found.append(_ranged(scenario, "plan.adherence", *hoped, _HOPED_FOR))
    return _varying(found)


def _price(scenario: Scenario, name: str, factor: float) -> Assumption:
    value = scenario.costs.value(name)
    source = f"Your price; {_OURS}"
    found = _ranged(scenario, f"costs.{name}", value / factor, value * factor, source, True)
    return replace(
        found, label=f"{PRICE}{wording.lowered(found.label)}", currency=scenario.costs.currency
    )


def deciding(
    scenario: Scenario, plans: Sequence[Measures], values_illness: bool
) -> list[Assumption]:
    """The assumptions and prices that bear on a choice among plans, at a site of known size."""
    found = [each for each in _of_the_site(scenario) if each.key != SITE_SIZE]
    found += _of_the_measures(scenario, plans) + _of_the_outlook(scenario)
    usual = virus(scenario.disease.virus).defaults["disease.days_ill"]
    found.append(
        _ranged(scenario, "disease.days_ill", round(0.6 * usual), round(1.6 * usual), _ALL_OURS)
    )
    if any(plan.adherence > scenario.baseline.adherence for plan in plans):
        found.append(
            Assumption(
                ADHERENCE_GAIN, "Rise achieved in staying home when ill", 1.0, 0, 1, _HOPED_FOR
            )
        )
    found += [_price(scenario, name, 2) for name in prices_paid(scenario, plans)]
    return _varying(found + [_price(scenario, "illness", 4)] * values_illness)
