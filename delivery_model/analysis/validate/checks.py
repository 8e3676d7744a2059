"""Our figure beside what it is compared with, and what a model must supply to be validated."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np
from scipy.special import bdtrik

from delivery_model.core.compute import Compute
from delivery_model.core.settings import Settings
from delivery_model.core.summary import Summary

Verdict = Literal["agrees", "known difference", "miss"]
# What a figure is compared with: a paper's number or chart, the way that the paper says it moves,
# an exact answer that we worked out, or a value from another implementation of the same model.
Basis = Literal["printed", "chart", "direction", "worked", "reference"]


@dataclass(frozen=True)
class Tolerance:
    """How far ours may lie from the published figure: the larger of the two. By default, exact."""

    absolute: float = 0.0
    relative: float = 0.0
    within: tuple[float, float] | None = None  # a range, in place of both

    @classmethod
    def between(cls, low: float, high: float) -> Self:
        """Ours must lie in this range."""
        return cls(within=(low, high))

    def allows(self, published: float, ours: float) -> bool:
        """Whether the two agree."""
        if self.within:
            return self.within[0] <= ours <= self.within[1]
        gap = abs(ours - published)
        allowed = max(self.absolute, self.relative * abs(published))
        return gap <= allowed or math.isclose(gap, allowed)  # 0.4 - 0.3 is within 0.1


_DRIFT = Tolerance(relative=0.25)  # from an explained figure, which no range can measure


@dataclass(frozen=True)
class Tail:
    """Where a famous event falls among our runs."""

    people: int  # at risk
    median: int
    chance: float  # of as many infected as were seen


@dataclass(frozen=True)
class Check:
    """One figure. `published` is what it is compared with, or None where that is not a number.

    A tolerance that would let zero pass for a figure that is not zero is cut to a factor of two.
    """

    group: str
    figure: str
    published: float | None
    ours: float | None
    tolerance: Tolerance
    interval: tuple[float, float] | None = None  # at 95%; None where nothing is random
    is_share: bool = False
    known_difference: str = ""  # why it misses
    explained: float | None = None  # the figure that this reason accounts for, and no other
    cause_known: bool = True  # false if the reason only describes the difference
    basis: Basis = "printed"
    direction: int = 0  # in place of `published`: the side of zero that the whole interval is on
    observed: bool = False  # `published` was seen in real life, and is not another model's result
    tail: Tail | None = None  # `ours` is then the most that rare runs reach

    def __post_init__(self) -> None:
        if self.published and self.tolerance.allows(self.published, 0):
            low, high = sorted((self.published / 2, self.published * 2))
            object.__setattr__(self, "tolerance", replace(self.tolerance, within=(low, high)))

    @classmethod
    def of(
        cls,
        group: str,
        figure: str,
        published: float | None,
        summary: Summary,
        tolerance: Tolerance,
        **more: Any,
    ) -> Self:
        """A check of a mean over runs."""
        low, high = summary.low, summary.high
        interval = None if low is None or high is None else (low, high)
        return cls(group, figure, published, summary.mean, tolerance, interval, **more)

    @property
    def ratio(self) -> float:
        """Ours as a multiple of the published figure, or zero if either is missing."""
        return (self.ours or 0) / self.published if self.published else 0.0

    @property
    def verdict(self) -> Verdict:
        """A figure that could not be computed is a miss, whatever is known about it."""
        if self.ours is None or not math.isfinite(self.ours):
            return "miss"
        if self.direction and self.interval and min(self.direction * e for e in self.interval) > 0:
            return "agrees"
        if self.published is not None and self.tolerance.allows(self.published, self.ours):
            return "agrees"
        drift = _DRIFT if self.tolerance.within else self.tolerance
        if self.explained is not None and not drift.allows(self.explained, self.ours):
            return "miss"
        return "known difference" if self.known_difference else "miss"


def median(values: np.ndarray) -> tuple[float, tuple[float, float]]:
    """The median over runs, and its 95% interval by ranks."""
    values, rank = np.sort(values), int(bdtrik(0.025, len(values), 0.5))
    return float(np.median(values)), (float(values[rank]), float(values[-1 - rank]))


@dataclass(frozen=True)
class Assumption:
    """A figure that a model rests on."""

    label: str
    value: str
    source: str
    uncertainty: str | None = None
    adjustable: bool = False
    meaning: str = ""


@dataclass(frozen=True)
class Model:
    """The `MODEL` of a module in this package."""

    title: str
    source: str
    checks: Callable[[Compute, bool], list[Check]]  # true asks for the whole set, however slow
    limits: tuple[str, ...]
    settings: tuple[type[Settings], ...] = ()
    fixed: tuple[Assumption, ...] = ()
    slow: bool = False
