"""The balance of anything in a well-mixed room's air: virus, or carbon dioxide."""

import math
from collections.abc import Iterable


def breathe(
    periods: Iterable[tuple[float, float]], volume: float, loss: float, level: float = 0.0
) -> tuple[float, float]:
    """The level at the end of some periods, and its integral over them.

    Each period has its hours and its emission an hour. `loss` is the share removed an hour.
    """
    exposure = 0.0
    for hours, emission in periods:
        settled, gone = emission / (volume * loss), -math.expm1(-loss * hours)
        exposure += settled * hours + (level - settled) * gone / loss
        level += (settled - level) * gone
    return level, exposure


def exposure(source_hours: float, hours: float, volume: float, loss: float) -> float:
    """Of someone who arrives with a source of one unit an hour, and may outstay them."""
    together = min(source_hours, hours)
    return breathe([(together, 1.0), (hours - together, 0.0)], volume, loss)[1]


def leftovers(hours: float, loss: float, sittings: int) -> float:
    """By what factor a stay's exposure rises, on average, for what earlier sittings left behind."""
    level, own = breathe([(hours, 1.0)], 1.0, loss)
    total = own
    for later in range(1, sittings):
        level, inherited = breathe([(hours, 0.0)], 1.0, loss, level)
        total += inherited * (sittings - later) / sittings
    return total / own if own > 0 else 1.0
