"""The testing strategies of the Community-Workplace model, and the least that is enough."""

from dataclasses import dataclass

from delivery_model.community import plausible
from delivery_model.community.model import Epidemic
from delivery_model.community.plausible import Spread
from delivery_model.community.settings import CommunitySettings
from delivery_model.community.strategies import EVERY_PERCENT, STRATEGIES, Strategy, least_testing
from delivery_model.core.compute import Compute

UNTESTED = STRATEGIES[0]


@dataclass(frozen=True)
class Study:
    """Each strategy at one workplace, against a limit on the peak."""

    settings: CommunitySettings
    limit: float
    epidemics: dict[Strategy, Epidemic]  # the seven, and the user's own if it is another
    least: Strategy | None  # of the seven
    exact: Strategy | None  # to the nearest per cent

    @property
    def featured(self) -> Strategy:
        """The least that is enough, or failing that the most."""
        return self.least or self.exact or STRATEGIES[-1]


def study_of(settings: CommunitySettings, limit: float) -> Study:
    """Run the strategies, and find the least testing that holds the peak to `limit`."""
    least, exact = least_testing(settings, limit), least_testing(settings, limit, EVERY_PERCENT)
    shown = [*STRATEGIES, least or exact or UNTESTED, Strategy.of(settings)]
    return Study(settings, limit, {s: s.run(settings) for s in shown}, least, exact)


def spreads(
    settings: CommunitySettings, strategies: list[Strategy], cases: int, compute: Compute
) -> dict[Strategy, Spread]:
    """Every strategy meets the same cases."""
    count = len(strategies)
    return {
        it: plausible.spread(settings, it, cases, compute.part(at / count, (at + 1) / count))
        for at, it in enumerate(strategies if cases else [])
    }
