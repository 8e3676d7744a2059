"""The paper's seven testing strategies, and the least testing that holds the peak down."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Self

from delivery_model.community.model import Epidemic, simulate
from delivery_model.community.settings import CommunitySettings

_KEYS = ("initial_testing", "symptomatic_testing", "asymptomatic_testing")


@dataclass(frozen=True)
class Strategy:
    """Who is tested. Each of `STRATEGIES` adds to the one before it."""

    label: str = field(compare=False)
    initial_testing: bool = True
    symptomatic_testing: bool = True
    asymptomatic_testing: float = 0.0

    @classmethod
    def regular(cls, percent: int) -> Self:
        """Initial and symptomatic testing, and so many in 100 of the rest each work day."""
        return cls(f"{percent}% each work day", asymptomatic_testing=percent / 100)

    @classmethod
    def of(cls, settings: CommunitySettings) -> Self:
        """The settings' own testing."""
        return cls("Your own", *map(settings.value, _KEYS))

    def run(self, settings: CommunitySettings) -> Epidemic:
        """The epidemic with this testing in place of the settings' own."""
        return simulate(settings.model_copy(update={name: getattr(self, name) for name in _KEYS}))


_IRREGULAR = (
    Strategy("No testing", initial_testing=False, symptomatic_testing=False),
    Strategy("Initial test only", symptomatic_testing=False),
    Strategy("Initial and symptoms"),
)
STRATEGIES = (*_IRREGULAR, *map(Strategy.regular, (5, 10, 20, 40)))
EVERY_PERCENT = (*_IRREGULAR, *map(Strategy.regular, range(1, 101)))


def least_testing(
    settings: CommunitySettings, limit: float, among: Iterable[Strategy] = STRATEGIES
) -> Strategy | None:
    """The first strategy whose peak among staff does not pass `limit`, if there is one."""
    # No bisection: more testing can put off triggered precautions, and so raise the peak.
    return next((strategy for strategy in among if strategy.run(settings).holds(limit)), None)
