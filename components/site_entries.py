"""The entries that add, rename and remove roles and spaces, where others only set a value."""

from delivery_model.analysis.site_edits import added, removed, renamed
from delivery_model.scenario import Scenario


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
