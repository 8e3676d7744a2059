"""Whether jobs allow a policy. The model itself lets anyone work from home, nurses included."""

import numpy as np

from delivery_model.network.sectors import SECTOR_TABLE, headcounts, sector_number
from delivery_model.network.settings import WORKING_WEEK, Hybrid, Policy

# The study's assumption of who must attend, read generously: as a share of all working time.
_NEEDED = SECTOR_TABLE["nu_attending_share"]


def _on_site(policy: Policy) -> np.ndarray:
    attending = _NEEDED if policy.home_by_sector else np.ones_like(_NEEDED)
    return attending * (1 - policy.home_share) * policy.days_on_site / WORKING_WEEK


def _falls_short(policy: Policy) -> np.ndarray:
    return _on_site(policy).round(9) < _NEEDED


def work_on_site(settings: Hybrid) -> tuple[float, float]:
    """The share of the sector's work that must be done on site, and that the policy leaves."""
    sector = sector_number(settings.sector)
    return float(_NEEDED[sector]), float(_on_site(settings)[sector])


def sector_can_follow(settings: Hybrid) -> bool:
    """Whether the policy leaves enough of the sector's work on site."""
    return not _falls_short(settings)[sector_number(settings.sector)]


def fewest_days(settings: Hybrid) -> int | None:
    """The fewest days on site that the sector could follow, with the rest of the policy."""
    policies = (settings.with_values({"days_on_site": days}) for days in range(WORKING_WEEK + 1))
    return next((policy.days_on_site for policy in policies if sector_can_follow(policy)), None)


def share_unable(settings: Hybrid) -> float:
    """The share of the region's workers whose sector could not follow the policy."""
    return float(headcounts(settings.workers) @ _falls_short(settings) / settings.workers)
