"""The probabilistic sensitivity analysis that Supplement S2 of Poole et al. 2021 advises.

It gives no ranges, so these are assumptions. Each is centred on the user's own value.
"""

from dataclasses import dataclass

import numpy as np

from delivery_model.community.settings import CommunitySettings
from delivery_model.community.strategies import Strategy
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute

CASES = 100
HELD = 0.8  # the share of cases inside a band

# The most by which each is multiplied or divided. For a share, that applies to its odds.
FACTORS = {
    "workplace_r0": 1.5,
    "community_r0": 1.2,
    "community_prevalence": 2.0,
    "sensitivity": 2.5,
    "symptomatic_share": 2.0,
    "latent_days": 1.33,
    "presymptomatic_days": 1.5,
}
_FOLLOWING = {"mitigated_r0": "workplace_r0", "workplace_prevalence": "community_prevalence"}
_SHARES = ("community_prevalence", "sensitivity", "symptomatic_share")


@dataclass(frozen=True)
class Spread:
    """One strategy over the plausible cases. A band is its low side and its high side, by day."""

    workplace: list[list[float]]
    community: list[list[float]]
    peaks: list[float]  # among staff, one a case

    @property
    def peak_range(self) -> list[float]:
        """The range that holds the same share of peaks as a band does of curves."""
        return _band(self.peaks)

    def holding(self, limit: float) -> float:
        """The share of cases in which the peak does not pass the limit."""
        return float((np.round(self.peaks, 12) <= limit).mean())


def _band(values: list) -> list:
    return np.quantile(values, [(1 - HELD) / 2, (1 + HELD) / 2], axis=0).tolist()


def moved(key: str, value: float, position: float) -> float:
    """The value at a position in its range, from -1 at the bottom to 1 at the top."""
    times = FACTORS[key] ** position
    if key in _SHARES:
        return value * times / (1 + value * (times - 1))
    return max(value * times, 1.0) if key.endswith("_days") else value * times


def _case(settings: CommunitySettings, positions: dict[str, float]) -> CommunitySettings:
    update = {
        key: moved(leader, value, positions[leader])
        for key, leader in ({key: key for key in FACTORS} | _FOLLOWING).items()
        if (value := settings.value(key)) is not None
    }
    # The days after symptoms begin stay as they are, so that isolation still outlasts them.
    longer = update["presymptomatic_days"] - settings.presymptomatic_days
    return settings.model_copy(
        update=update | {"infectious_days": settings.infectious_days + longer}
    )


def cases(settings: CommunitySettings, count: int) -> list[CommunitySettings]:
    """A Latin hypercube of triangular draws. It is the same every time."""
    rng = np.random.default_rng(0)
    levels = (np.arange(count) + 0.5) / count
    triangle = np.sign(levels - 0.5) * (1 - np.sqrt(2 * np.minimum(levels, 1 - levels)))
    drawn = np.array([rng.permutation(triangle) for _ in FACTORS]).T.tolist()
    return [_case(settings, dict(zip(FACTORS, row, strict=True))) for row in drawn]


def spread(
    settings: CommunitySettings, strategy: Strategy, count: int, compute: Compute = DEFAULT_COMPUTE
) -> Spread:
    """The strategy in each of so many plausible cases."""
    staff, locals_ = [], []
    for done, case in enumerate(cases(settings, count)):
        compute.report(done / count)
        epidemic = strategy.run(case)
        staff.append(epidemic.workplace_prevalence)
        locals_.append(epidemic.community_prevalence)
    return Spread(_band(staff), _band(locals_), [max(each) for each in staff])
