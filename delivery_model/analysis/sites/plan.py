"""What "the same plan" means at a site of another size or kind, or with other measures today."""

import hashlib
from collections.abc import Mapping
from typing import Any

from delivery_model.scenario import Measures, Scenario, preset

_TESTING = ("test", "test_every_days", "test_delay_days", "test_mandatory")


def plan_changes(scenario: Scenario) -> dict[str, Any]:
    """The measures in which the plan differs from today. A testing regime moves as a whole."""
    today, plan = scenario.baseline.model_dump(), scenario.plan.model_dump()
    changed = {name for name in plan if plan[name] != today[name]}
    if changed.intersection(_TESTING):
        changed.update(_TESTING)
    return {name: value for name, value in plan.items() if name in changed}


def site_seed(seed: int, name: str) -> int:
    """A site's own luck, which does not change when other rows are added or moved."""
    return int.from_bytes(hashlib.sha256(f"{seed} {name.casefold()}".encode()).digest()[:4])


def site_scenario(company: Scenario, name: str, values: Mapping[str, Any]) -> Scenario:
    """The company's scenario at one site, whose row gives `values` by dotted key."""
    own = {
        "site.deliveries_per_day": None,  # one site's volume says nothing about another's
        **_usual_for_kind(company, values.get("site.kind", company.site.kind)),
        **values,
        "simulation.runs": company.simulation.runs,
        "simulation.seed": site_seed(company.simulation.seed, name),
    }
    site = company.with_values(own)
    plan = _plan_at(company, site.baseline) | {
        key.removeprefix("plan."): value for key, value in values.items() if key.startswith("plan.")
    }
    return site.with_values({"plan": plan})


def _usual_for_kind(company: Scenario, kind: str) -> dict[str, Any]:
    """The other kind's defaults, wherever the company has left its own kind's as they were."""
    keys = [*(f"baseline.{name}" for name in Measures.model_fields), "outbreak.threshold"]
    own, other = preset(company.site.kind), preset(kind)
    return {key: other.value(key) for key in keys if company.value(key) == own.value(key)}


def _plan_at(company: Scenario, today: Measures) -> dict[str, Any]:
    """The site's measures with the plan's changes made, except where it already goes further."""
    plan = today.model_dump()
    for name, target in plan_changes(company).items():
        if name in _TESTING or (plan[name] - target) * (target - company.baseline.value(name)) < 0:
            plan[name] = target
    return plan
