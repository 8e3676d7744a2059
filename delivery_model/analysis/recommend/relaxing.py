"""Whether a plan gives up anything that the site does today."""

import math

from delivery_model.analysis.runs import in_effect
from delivery_model.scenario import Measures, Scenario

COHORT_SIZES = ("driver_cohort_size", "picker_cohort_size", "office_cohort_size")
_LESS_IS_STRICTER = ("test_every_days", "test_delay_days")
_SENSITIVITY = {"none": 0, "lfd": 1, "pcr": 2}


def _strictness(scenario: Scenario, measures: Measures) -> dict[str, float]:
    """Each setting, on a scale on which more protects more."""
    found = dict(in_effect(scenario, measures))
    for name, staff in zip(COHORT_SIZES, scenario.site.headcounts, strict=True):
        found[name] = math.ceil(staff / found[name])
    if measures.office_from_home:
        found["office_cohort_size"] = math.inf
    for name in _LESS_IS_STRICTER:
        found[name] = -math.inf if measures.test == "none" else -found[name]
    return found | {"test": _SENSITIVITY[measures.test]}


def relaxed(scenario: Scenario, plan: Measures) -> set[str]:
    """The settings in which the plan is laxer than today."""
    today, planned = (_strictness(scenario, each) for each in (scenario.baseline, plan))
    return {name for name in today if planned[name] < today[name]}
