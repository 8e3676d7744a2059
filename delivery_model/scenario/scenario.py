"""The whole scenario."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, setting
from delivery_model.scenario.costs import Costs
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.outbreak import Outbreak
from delivery_model.scenario.site import ROLES, Site
from delivery_model.scenario.sources import STUDY
from delivery_model.scenario.versions import FORMAT_VERSION, check_version, upgraded

MAX_RUNS = 100_000


class Simulation(Settings):
    """How often the period is played out, and with what luck."""

    runs: int = setting(
        10_000,
        "Runs",
        "How many times the period is simulated. More runs give steadier averages.",
        STUDY,
        unit="runs",
        low=1,
        high=MAX_RUNS,
    )
    seed: int = setting(1, "Seed", "The same seed gives the same numbers.", high=2**32 - 1)


class Scenario(Settings):
    """A site, today's measures, a plan, and the circumstances in which the two are compared."""

    version: int = FORMAT_VERSION
    site: Site = Site()
    baseline: Measures = Measures()
    plan: Measures = Measures(
        driver_cohort_size=7,
        picker_cohort_size=5,
        office_cohort_size=4,
        distance_m=2,
        test="lfd",
        adherence=0.9,
    )
    disease: Disease = Disease()
    outbreak: Outbreak = Outbreak()
    costs: Costs = Costs()
    simulation: Simulation = Simulation()

    @model_validator(mode="before")
    @classmethod
    def _upgrade(cls, values: Any) -> Any:
        """A program may hold a scenario that an older release dumped."""
        if not isinstance(values, Mapping):
            return values
        version = check_version(values.get("version", FORMAT_VERSION))
        if version < FORMAT_VERSION:
            values = upgraded(values, version, cls)
        return {**values, "version": FORMAT_VERSION}

    @model_validator(mode="after")
    def _check_index_case(self) -> Self:
        role = self.outbreak.index_role
        staffed = dict(zip(ROLES, self.site.headcounts, strict=True))
        if self.outbreak.source == "single" and staffed.get(role) == 0:
            raise InputError(
                f"outbreak.index_role is {role}, but the site has no {ROLES[role].lower()}",
                "outbreak.index_role",
            )
        return self
