"""The entries that do more than set a value."""

from collections.abc import Mapping
from typing import Any

from delivery_model.analysis.site_edits import added, removed, renamed
from delivery_model.scenario import Scenario
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.site import CUSTOM
from delivery_model.scenario.templates import template
from delivery_model.scenario.viruses import virus


def _has_its_templates_infection(scenario: Scenario) -> bool:
    kind, name = scenario.site.kind, scenario.disease.virus
    usual_curve = scenario.outbreak.curve == virus(name).defaults["outbreak.curve"]
    return kind != CUSTOM and name == template(kind).virus and usual_curve


def chosen(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """A virus brings its defaults. A template brings its virus, unless the user chose another."""
    name, kind = changes.get("disease.virus"), changes.get("site.kind", CUSTOM)
    if not name and kind != CUSTOM and _has_its_templates_infection(scenario):
        name = template(kind).virus
    if name and name != scenario.disease.virus:
        scenario = with_virus(scenario, name)
    return scenario.with_values(changes)


def restructured(scenario: Scenario, key: str, entry: object) -> Scenario:
    """A name under `site.roles` adds one. Under `site.roles.NAME` it renames, and None removes."""
    match key.split("."), entry:
        case ["site", "roles" | "spaces" as kind], str(text) if text.strip():
            return added(scenario, kind, text)
        case ["site", "roles" | "spaces" as kind, name], _ if name in scenario.site.value(kind):
            if entry is None:
                return removed(scenario, kind, name)
            return renamed(scenario, kind, name, str(entry))
    return scenario
