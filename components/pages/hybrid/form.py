"""The page's settings and their controls."""

from typing import Literal

from dash.development.base_component import Component

from components.forms.company import Carried, caveat
from components.forms.form import Form
from components.shell import parts
from delivery_model.analysis.hybrid.wording import READABLE_WORKERS, sector_workers
from delivery_model.core.settings import setting
from delivery_model.network.sectors import SECTORS
from delivery_model.network.settings import MAX_RUNS, WORKING_WEEK, Hybrid
from delivery_model.scenario import Scenario

_ONLY_ON_SITE = ("schedule", "home_by_sector", "team_size", "risk_scale")
# An office or a call centre could be in any of many.
_SECTORS = {
    "parcel": "postal",
    "large_item": "postal",
    "warehouse": "transport_support",
    "factory": "manufacturing_other",
    "food_plant": "manufacturing_food",
    "shop": "retail",
}


class HybridPage(Hybrid):
    """The model's settings, and how the page shows their results."""

    charts_for: Literal["sector", "everyone"] = setting(
        "sector",
        "Charts show",
        "A table under the charts compares the two.",
        choices={"sector": "This sector", "everyone": "Everyone"},
    )
    sweep_runs: int = setting(
        40,
        "Runs for other policies",
        "The last two charts try many policies, so they get fewer runs, and never more than above.",
        unit="runs",
        low=1,
        high=MAX_RUNS,
    )

    @property
    def charted(self) -> str:
        """Whom the tiles and charts are about."""
        return "everyone" if self.charts_for == "everyone" else SECTORS[self.sector]


def _notes(settings: HybridPage) -> dict[str, str]:
    notes = {}
    if (workers := sector_workers(settings)) < READABLE_WORKERS:
        notes["sector"] = f"Only {workers} of the region's workers: too few to read."
    if settings.nobody_attends:
        idle = (*_ONLY_ON_SITE, "days_on_site" if settings.days_on_site else "home_share")
        notes |= dict.fromkeys(idle, "No effect while nobody comes in.")
    elif settings.schedule == "staggered" and settings.days_on_site == WORKING_WEEK:
        notes["schedule"] = "Five days out of seven, so not the same as full attendance."
    return notes


def _carried(company: Scenario) -> Carried:
    """Cohorts are not carried: the model's teams meet no other colleague, which would flatter."""
    site, plan = company.site, company.plan
    roles = site.staffed
    at_home = sum(
        role.staff * min(plan.days_at_home[name], role.days_a_week)
        for name, role in roles.items()
        if role.can_work_from_home
    )
    values: dict[str, object] = {
        "days_on_site": max(0, WORKING_WEEK - round(at_home / site.staff)),
        "adherence": plan.adherence,
        "absence_limit": min(role.absence_limit for role in roles.values()),
    }
    if site.kind in _SECTORS:
        values["sector"] = _SECTORS[site.kind]
    return Carried(values, caveat(company, "it follows a whole region’s workers"))


HYBRID = Form("hybrid", HybridPage(days_on_site=3), _notes, carry=_carried)


def sidebar() -> list[Component]:
    """The working pattern comes first, and the rest opens on request."""
    return [
        parts.group("Your sector", *HYBRID.controls("sector", "charts_for")),
        parts.group(
            "Working pattern",
            *HYBRID.controls("days_on_site", "schedule", "home_share", "home_by_sector"),
        ),
        parts.fold(
            "Teams and precautions", *HYBRID.controls("team_size", "risk_scale", "adherence")
        ),
        parts.fold(
            "Your limits", *HYBRID.controls("infected_limit", "absence_limit", "duration_limit")
        ),
        parts.fold(
            "Region and runs",
            *HYBRID.controls("workers", "runs", "sweep_runs", "seed"),
        ),
    ]
