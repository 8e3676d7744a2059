"""The scenario: every setting of the depot model, declared once."""

from delivery_model.scenario.costs import Costs
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.outbreak import CaseSeries, Outbreak
from delivery_model.scenario.presets import PRESETS, preset
from delivery_model.scenario.scenario import MAX_RUNS, Scenario, Simulation
from delivery_model.scenario.site import MAX_STAFF, ROLES, Site

__all__ = [
    "MAX_RUNS",
    "MAX_STAFF",
    "PRESETS",
    "ROLES",
    "CaseSeries",
    "Costs",
    "Disease",
    "Measures",
    "Outbreak",
    "Scenario",
    "Simulation",
    "Site",
    "preset",
]
