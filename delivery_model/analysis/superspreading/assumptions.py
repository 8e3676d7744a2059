"""What a log cannot tell: the workplace R, and how much cases differ. So each is varied."""

import math
from dataclasses import dataclass
from itertools import product

from delivery_model.contacts import uneven
from delivery_model.contacts.model import Cases, Exposure, dose_of
from delivery_model.contacts.settings import Spread

# Assumptions, not estimates. A spread is the standard deviation of log₁₀ infectiousness.
TIMES_R = (0.5, 0.75, 1.0, 1.5, 2.0)
SPREADS = {0.0: "Cases all alike", 0.5: "Cases differ", 1.0: "Cases differ widely"}

_FEWEST_COUNTED = 10  # so that a low threshold still leaves a tail to draw


@dataclass(frozen=True)
class Supposing:
    """The secondary cases under one pair of assumptions. Measures are tried at the given R only."""

    times_r: float
    spread_between_cases: float
    p: float  # for a case of average infectiousness
    as_logged: Cases
    with_measures: Cases | None


def vary_assumptions(exposure: Exposure, spread: Spread, p: float) -> list[Supposing]:
    """Each multiple of the R at `p` that the log can reach, with each spread and its own p."""
    r = exposure.r(p)
    reachable = [times for times in TIMES_R if times <= 1 or times * r <= exposure.r(1.0)]
    doses = {
        (times, sd): dose_of(p) if (times, sd) == (1, 0) else uneven.solve(exposure, times * r, sd)
        for times, sd in product(reachable, SPREADS)
    }
    # Measures cut every case's dose as they do when all are alike.
    left = dose_of(p * spread.risk_left) / dose_of(p) if p else 1.0
    asked = [(dose, sd) for (_, sd), dose in doses.items()]
    asked += [(left * doses[1, sd], sd) for sd in SPREADS]
    found = uneven.secondary_cases(exposure, asked, max(spread.threshold, _FEWEST_COUNTED))
    lowered = dict(zip(SPREADS, found[len(doses) :], strict=True))
    return [
        Supposing(times, sd, -math.expm1(-dose), cases, lowered[sd] if times == 1 else None)
        for ((times, sd), dose), cases in zip(doses.items(), found, strict=False)
    ]
