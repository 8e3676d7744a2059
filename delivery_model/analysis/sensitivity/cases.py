"""Drawing values for the assumptions, and putting them into a scenario."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import scipy

from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.sensitivity.assumptions import ADHERENCE_GAIN, SITE_SIZE, Assumption
from delivery_model.analysis.sensitivity.fitted import FITTED_SPREAD, refitted
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.scenario import Scenario


def plausible_cases(varied: Sequence[Assumption], count: int, seed: int) -> list[dict[str, Any]]:
    """A Latin hypercube: every part of every range is drawn from, independently of the others."""
    levels = scipy.stats.qmc.LatinHypercube(len(varied), rng=seed).random(count)
    return [
        {each.key: each.quantile(level) for each, level in zip(varied, row, strict=True)}
        for row in levels.tolist()
    ]


def _resized(scenario: Scenario, scale: float) -> int:
    """No role vanishes and no pair is split. Cohorts keep their size, as in the study's D2."""
    site = scenario.site
    fewest = sum(min(it.staff, 2 * it.shifts if it.in_pairs else 1) for it in site.roles.values())
    return max(fewest, math.floor(scale * site.staff))


def assuming(
    scenario: Scenario, values: Mapping[str, Any], compute: Compute = DEFAULT_COMPUTE
) -> Scenario:
    """The scenario with some assumptions changed."""
    changes = {key: it for key, it in values.items() if key not in (ADHERENCE_GAIN, FITTED_SPREAD)}
    scenario = refitted(scenario, values, compute) if in_use(scenario) else scenario
    if SITE_SIZE in changes:
        changes["site.staff"] = _resized(scenario, changes.pop(SITE_SIZE))
    return scenario.with_values(changes)
