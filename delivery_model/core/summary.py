"""Many runs, told in a few numbers."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
import scipy  # loads its parts when they are first used, which shortens the start
from numpy.typing import ArrayLike

_TAIL = 0.025
_MAX_BOXES = 6


@dataclass(frozen=True)
class Metric:
    """How one outcome is shown."""

    label: str
    is_share: bool = False
    is_money: bool = False


@dataclass(frozen=True)
class Summary:
    """`low` and `high` bound the mean at 95%. A value that the runs cannot give is None."""

    mean: float | None
    low: float | None
    high: float | None
    q25: float | None
    median: float | None
    q75: float | None

    @property
    def margin(self) -> float:
        """Half the width of the mean's interval."""
        return 0.0 if self.low is None or self.high is None else (self.high - self.low) / 2

    @property
    def holds_zero(self) -> bool:
        """For a difference: true when the runs do not show which way it goes."""
        return self.low is None or self.high is None or self.low <= 0 <= self.high


@dataclass(frozen=True)
class LetterValues:
    """A boxen plot. Box 0 holds the middle half of the runs, box 1 three quarters, and so on."""

    runs: int
    mean: float
    median: float
    lows: list[float]
    highs: list[float]
    q90: float  # one run in ten is worse than this
    maximum: float


def _defined(values: ArrayLike) -> np.ndarray:
    """The values in order, without the runs in which the metric has no meaning (NaN)."""
    ordered = np.sort(np.asarray(values)).astype(np.float64)
    return ordered[: np.searchsorted(ordered, np.nan)]


def _quantiles(ordered: np.ndarray, levels: ArrayLike) -> list[float]:
    position = np.asarray(levels) * (len(ordered) - 1)
    under = ordered[np.floor(position).astype(int)]
    over = ordered[np.ceil(position).astype(int)]
    return (under + (over - under) * (position % 1)).tolist()


def chance_interval(hits: int, runs: int) -> tuple[float, float]:
    """The Jeffreys 95% interval of a chance, which is not empty even when no run was a hit."""
    low, high = scipy.special.betaincinv(hits + 0.5, runs - hits + 0.5, [_TAIL, 1 - _TAIL])
    return (float(low) if hits else 0.0), (float(high) if hits < runs else 1.0)


def summarise(values: ArrayLike) -> Summary:
    """The summary of one value a run. Booleans are summarised as a chance."""
    ordered = _defined(values)
    runs = len(ordered)
    if runs == 0:
        return Summary(None, None, None, None, None, None)
    mean = float(ordered.mean())
    quartiles = _quantiles(ordered, [0.25, 0.5, 0.75])
    if np.asarray(values).dtype == np.bool_:
        return Summary(mean, *chance_interval(int(ordered.sum()), runs), *quartiles)
    if runs == 1:
        return Summary(mean, None, None, *quartiles)
    margin = float(scipy.special.stdtrit(runs - 1, 1 - _TAIL) * ordered.std(ddof=1) / np.sqrt(runs))
    return Summary(mean, mean - margin, mean + margin, *quartiles)


def summarise_difference(after: ArrayLike, before: ArrayLike) -> Summary:
    """`after` less `before`, run by run: the two share their luck, so most of it cancels."""
    return summarise(np.asarray(after, np.float64) - np.asarray(before, np.float64))


def letter_values(values: ArrayLike) -> LetterValues | None:
    """As many boxes as the runs can be trusted for (Hofmann, Wickham and Kafadar 2017)."""
    ordered = _defined(values)
    runs = len(ordered)
    if runs == 0:
        return None
    z = NormalDist().inv_cdf(1 - _TAIL)
    boxes = int(np.clip(np.log2(runs) - np.log2(2 * z**2), 1, _MAX_BOXES))
    tails = 0.5 ** np.arange(2, boxes + 2)
    median, q90 = _quantiles(ordered, [0.5, 0.9])
    lows, highs = _quantiles(ordered, tails), _quantiles(ordered, 1 - tails)
    return LetterValues(runs, float(ordered.mean()), median, lows, highs, q90, float(ordered[-1]))


@dataclass(frozen=True)
class Band:
    """A count by day: its mean and median, and the range that holds 8 runs in 10."""

    mean: list[float]
    q10: list[float]
    median: list[float]
    q90: list[float]


def band(histogram: np.ndarray) -> Band:
    """The band of `histogram[day, count]`, the number of runs with that count on that day."""
    cumulative = histogram.cumsum(axis=1)
    runs = cumulative[:, -1:]
    mean = histogram @ np.arange(histogram.shape[1]) / runs[:, 0]
    q10, median, q90 = ((cumulative < q * runs).sum(axis=1).tolist() for q in (0.1, 0.5, 0.9))
    return Band(mean.tolist(), q10, median, q90)
