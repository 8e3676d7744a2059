"""Simulation-based calibration, for the quick test and for the whole one in the benchmarks."""

from dataclasses import dataclass

import numpy as np
from scipy.stats import chisquare

from delivery_model.analysis.fit.nearest import Table
from delivery_model.analysis.fit.table import Pretender

_OWN_LUCK = 99  # a stream that the fit does not use
_BINS = 10


@dataclass(frozen=True)
class Calibration:
    """Each array has a value for each of the three parameters."""

    covered: np.ndarray  # the share of sites whose 90% range holds the truth
    p: np.ndarray  # that the truth's ranks among the draws would be so uneven by chance
    fold: np.ndarray  # the median ratio of a range's ends
    declined: float


def pretend_sites(pretender: Pretender, sites: int) -> tuple[np.ndarray, np.ndarray]:
    """The logs of their true multipliers, and their daily counts. Each has a winter of its own."""
    truths = pretender.prior(sites, _OWN_LUCK)
    return truths, pretender.daily(truths, sites, pretender.luck(_OWN_LUCK, 1))


def calibrate(table: Table, truths: np.ndarray, figures: np.ndarray) -> Calibration:
    """Fit every site, those that would be declined too."""
    ranks, ends = [], []
    for truth, values in zip(truths, figures, strict=True):
        draws = table.draws(values)
        ranks.append((draws < truth).sum(axis=0) * _BINS // (len(draws) + 1))
        ends.append(np.quantile(draws, [0.05, 0.95], axis=0))
    low, high = np.moveaxis(np.array(ends), 1, 0)
    counts = [np.bincount(each, minlength=_BINS) for each in np.transpose(ranks)]
    return Calibration(
        ((low <= truths) & (truths <= high)).mean(axis=0),
        chisquare(counts, axis=1).pvalue,
        np.exp(np.median(high - low, axis=0)),
        float(np.mean([table.misfit(values) is not None for values in figures])),
    )
