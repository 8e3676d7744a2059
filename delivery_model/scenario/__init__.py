"""The scenario: every setting of the workplace model, declared once."""

from delivery_model.scenario.costs import Costs
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.outbreak import CaseSeries, Outbreak
from delivery_model.scenario.presets import PRESETS, preset
from delivery_model.scenario.role import MAX_STAFF, Role
from delivery_model.scenario.scenario import MAX_RUNS, Scenario, Simulation
from delivery_model.scenario.site import Site
from delivery_model.scenario.space import Space

__all__ = [
    "MAX_RUNS",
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
