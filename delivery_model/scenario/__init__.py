"""The scenario: every setting of the workplace model, declared once."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "MAX_STAFF",
    "PRESETS",
    "CaseSeries",
    "Costs",
    "Disease",
    "Measures",
    "Outbreak",
    "Role",
    "Scenario",
    "Simulation",
    "Site",
    "Space",
    "preset",
]

if TYPE_CHECKING:
    from delivery_model.scenario.costs import Costs
    from delivery_model.scenario.disease import Disease
    from delivery_model.scenario.measures import Measures
    from delivery_model.scenario.outbreak import CaseSeries, Outbreak
    from delivery_model.scenario.presets import preset
    from delivery_model.scenario.role import MAX_STAFF, Role
    from delivery_model.scenario.scenario import Scenario, Simulation
    from delivery_model.scenario.site import Site
    from delivery_model.scenario.space import Space
    from delivery_model.scenario.templates import PRESETS
else:
    # Imported on first use, so that whoever needs one module here does not wait for them all.
    _HOMES = {
        "CaseSeries": "outbreak",
        "Costs": "costs",
        "Disease": "disease",
        "MAX_STAFF": "role",
        "Measures": "measures",
        "Outbreak": "outbreak",
        "PRESETS": "templates",
        "Role": "role",
        "Scenario": "scenario",
        "Simulation": "scenario",
        "Site": "site",
        "Space": "space",
        "preset": "presets",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
