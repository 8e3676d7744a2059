"""The whole scenario."""

from typing import Any, Self

from pydantic import field_validator, model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, quoted, setting
from delivery_model.scenario.costs import Costs
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.outbreak import Outbreak
from delivery_model.scenario.site import ROLES, Site
from delivery_model.scenario.sources import STUDY

FORMAT_VERSION = 1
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

    @field_validator("version", mode="before")
    @classmethod
    def _check_version(cls, version: Any) -> int:
        if type(version) is not int or version != FORMAT_VERSION:
            raise InputError(
                f"version must be {FORMAT_VERSION}, the newest scenario format that this release "
                f"reads; got {quoted(version)}",
                "version",
            )
        return version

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
