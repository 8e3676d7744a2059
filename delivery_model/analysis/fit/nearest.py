"""From a table of pretend sites to those most like the real one.

This is approximate Bayesian computation. Regression turns the summaries into one guess for each
parameter, the runs with the nearest guesses are kept, and each is corrected for the gap that is
left. One table serves any records of the same form, which is what lets it be calibrated.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from delivery_model.analysis.fit.table import PRIOR_SD

Trait = Literal["level", "floor", "peak", "jumps", "timing"]

UNLIKE = 0.99  # records further from their neighbours than this share of pretend sites

_TRAITS: tuple[Trait, ...] = ("level", "peak", "jumps", "floor")  # the first of the summaries
_BLOCKS = 13
_KEPT = (399, 999)
_NEIGHBOUR = 10
_PROBES, _PROBED = 1_000, 8_000
_RARE = 0.01
_BEYOND = 0.002  # of the table, at either end: too few runs lie further out to learn from
_RIDGE = 1e-4
_TINY = 0.05  # of a person, so that a log stays finite


def summaries(values: np.ndarray, usual: np.ndarray) -> np.ndarray:
    """[run, summary], from [run, week]. `usual` is the table's mean for each week."""
    root, shape = np.sqrt(values), np.sqrt(usual)
    level, steps = values.mean(axis=1), np.diff(root, axis=1)
    low, quarter, median, upper, high, peak = np.quantile(
        values, [0.1, 0.25, 0.5, 0.75, 0.9, 1], axis=1
    )
    basis = np.linalg.qr(np.column_stack([np.ones_like(shape), shape]))[0]
    rest = root - root @ basis @ basis.T  # what the usual wave does not explain
    scatter = (rest**2).mean(axis=1) + _TINY**2
    sizes = [
        *(level, peak, np.sqrt((steps**2).mean(axis=1)), low),
        *(quarter, median, upper, high, np.sqrt(scatter), np.abs(steps).mean(axis=1)),
        *(np.maximum(0, steps.max(axis=1)), np.sqrt((np.diff(steps, axis=1) ** 2).mean(axis=1))),
        (values[:, 2:] + values[:, 1:-1] + values[:, :-2]).max(axis=1) - 3 * values.min(axis=1),
        np.maximum(0, np.diff(values, axis=1)).mean(axis=1),
    ]
    blocks = np.array_split(root, min(_BLOCKS, values.shape[1] // 2), axis=1)
    scale = np.sqrt(level + 1)
    return np.column_stack(
        [
            *(np.log(np.maximum(0, size) + _TINY) for size in sizes),
            *((rest[:, lag:] * rest[:, :-lag]).mean(axis=1) / scatter for lag in (1, 2)),
            (rest**3).mean(axis=1) / scatter**1.5,
            (values == 0).mean(axis=1),
            root @ basis[:, 1] / scale,
            *((block.mean(axis=1) - root.mean(axis=1)) / scale for block in blocks),
        ]
    )


@dataclass(frozen=True)
class Misfit:
    """The way in which records are most unlike the pretend sites."""

    trait: Trait
    higher: bool


class Table:
    """Pretend sites, with the logs of the multipliers that made each."""

    def __init__(self, logs: np.ndarray, values: np.ndarray) -> None:
        self.logs, self.usual = logs, values.mean(axis=0)
        self.kept = int(np.clip(len(logs) // 300 * 10 - 1, *_KEPT))
        raw = summaries(values, self.usual)
        self._centre, self._scale = raw.mean(axis=0), np.maximum(raw.std(axis=0), _TINY / 5)
        self._summaries = (raw - self._centre) / self._scale
        terms = _terms(self._summaries)
        inverse = np.linalg.inv(terms.T @ terms + _RIDGE * len(terms) * np.eye(terms.shape[1]))
        self._weights = inverse @ (terms.T @ logs)
        self._guesses = terms @ self._weights
        # Each run's error is that of a guess made without it, as the real site's will be. Such
        # guesses must not pick the neighbours: among like runs, they give away the truth.
        own = np.einsum("ij,ij->i", terms @ inverse, terms)[:, None]
        self._errors = (logs - self._guesses) / (1 - own)

    def _summarised(self, values: np.ndarray) -> np.ndarray:
        return (summaries(values[None], self.usual) - self._centre) / self._scale

    def draws(self, values: np.ndarray) -> np.ndarray:
        """[draw, 3]: equally likely logs of the multipliers, given those weekly figures."""
        guess = _terms(self._summarised(values)) @ self._weights
        gaps = (self._guesses - guess) / PRIOR_SD
        nearest = np.sort(
            np.argpartition(np.einsum("ij,ij->i", gaps, gaps), self.kept)[: self.kept]
        )
        gaps, plain = gaps[nearest], guess + self._errors[nearest]
        # Any trend in the errors is taken out, with a ridge, for guesses may be all alike.
        centred = gaps - gaps.mean(axis=0)
        slopes = np.linalg.solve(centred.T @ centred + 4 * np.eye(3), centred.T @ plain)
        return plain - gaps @ slopes

    def _distance(self, summary: np.ndarray) -> float:
        gaps = self._reference - summary.astype(np.float32)
        return float(np.partition(np.einsum("ij,ij->i", gaps, gaps), _NEIGHBOUR)[_NEIGHBOUR])

    @cached_property
    def _reference(self) -> np.ndarray:
        return self._summaries[1::2][:: -(-len(self.logs) // 2 // _PROBED) or 1].astype(np.float32)

    @cached_property
    def _furthest(self) -> float:
        probes = self._summaries[:: len(self.logs) // _PROBES // 2 * 2]
        return float(np.quantile([self._distance(each) for each in probes], UNLIKE))

    def misfit(self, values: np.ndarray) -> Misfit | None:
        """None, if the model can produce such figures."""
        [summary] = self._summarised(values)
        level = self._summaries[:, 0]
        beyond = min((level >= summary[0]).mean(), (level <= summary[0]).mean()) < _BEYOND
        if not beyond and self._distance(summary) <= self._furthest:
            return None
        alike = self._summaries[np.argsort(np.abs(level - summary[0]))[: self.kept]]
        for index, trait in enumerate(_TRAITS):
            others = level if trait == "level" else alike[:, index]
            if (others >= summary[index]).mean() < _RARE:
                return Misfit(trait, True)
            if (others <= summary[index]).mean() < _RARE:
                return Misfit(trait, False)
        return Misfit("timing", False)


def _terms(summaries: np.ndarray) -> np.ndarray:
    """With squares, and products with the level, which changes what the others mean."""
    bounded = np.clip(summaries, -5, 5)
    products = bounded[:, 1:] * bounded[:, :1]
    return np.hstack([np.ones((len(bounded), 1)), bounded, bounded**2, products])
