"""How fast the infection spreads with no measures at all: its R number and generation time."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, pack, result_key, unpack
from delivery_model.network.parameters import MEASURES_START
from delivery_model.network.simulate import Study
from delivery_model.network.uncontrolled import play_uncontrolled

WEEK = 7


def _ratio(passed_on: np.ndarray, cases: np.ndarray) -> np.ndarray:
    return passed_on / np.where(cases > 0, cases, np.nan)


def defined(values: np.ndarray) -> np.ndarray:
    """Without the runs that had no case to measure."""
    return values[~np.isnan(values)]


@dataclass(frozen=True, eq=False)
class Uncontrolled:
    """Each run's `Chains`, a row a run."""

    caught: np.ndarray
    passed_on: np.ndarray
    generation_days: np.ndarray
    duration: np.ndarray

    @property
    def cases(self) -> np.ndarray:
        """New infections, by run and day."""
        return self.caught.sum(axis=1)

    @property
    def weekly_r(self) -> np.ndarray:
        """How many a case goes on to infect, by run and week: days 1 to 7, 2 to 8, and so on."""
        passed_on, cases = (
            sliding_window_view(it[:, 1:], WEEK, axis=1).sum(axis=2)
            for it in (self.passed_on, self.cases)
        )
        return _ratio(passed_on, cases)

    @property
    def early_r(self) -> np.ndarray:
        """The same for all who are infected before the day on which measures would start."""
        return _ratio(*(it[:, :MEASURES_START].sum(axis=1) for it in (self.passed_on, self.cases)))


def uncontrolled(study: Study, runs: int, compute: Compute = DEFAULT_COMPUTE) -> Uncontrolled:
    """Nobody isolates, tests or stays at home."""
    key = result_key("uncontrolled", study.workers, study.seed, runs)
    if compute.store is not None and (stored := compute.store.get(key)):
        return Uncontrolled(*unpack(stored))
    played = play_uncontrolled(study, runs, compute)
    columns = [np.array(column) for column in zip(*played, strict=True)]
    if compute.store is not None:
        compute.store.set(key, pack(*columns))
    return Uncontrolled(*columns)
