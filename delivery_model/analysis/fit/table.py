"""Pretend sites: runs of today's measures, recorded as the employer recorded theirs."""

from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.fit.local_cases import LEAD_IN, LocalCases
from delivery_model.analysis.fit.ordinary import ordinary_sickness
from delivery_model.core.compute import Compute, chunks
from delivery_model.core.memory import claim
from delivery_model.core.settings import changed
from delivery_model.workplace.series import play_series

# Of the logs of spread at work, local risk and ordinary sickness, before any records: assumptions.
PRIOR_SD = np.array([0.7, 0.5, 0.7])

_LEAST_SICKNESS = 0.005  # what is assumed of a site that claims to have less
_MOST_SICKNESS = 0.5

_STAFF_DAYS = 1_200_000_000  # in a table: some ten seconds of one core
_FEWEST_RUNS, _MOST_RUNS = 4_000, 30_000
_TASKS, _CURVES = 40, 400
_BYTES_A_FIGURE = 8 * 6  # with the copies that summaries take
_BYTES_A_RUN = 2_000  # of the regression


@dataclass(frozen=True, eq=False)
class Pretender:
    """All that is fixed about the site and its records."""

    local: LocalCases
    new: bool  # absences or cases that start, and not people off
    all_sickness: bool

    @property
    def runs(self) -> int:
        """As many as a table can afford."""
        each = self.local.scenario.site.staff * (LEAD_IN + self.local.days)
        return int(np.clip(round(_STAFF_DAYS / each, -3), _FEWEST_RUNS, _MOST_RUNS))

    @property
    def usual_sickness(self) -> float:
        """The share that the third multiplier is on."""
        return max(self.local.scenario.site.other_absence, _LEAST_SICKNESS)

    def sickness(self, factors: np.ndarray) -> np.ndarray:
        """The shares of staff off that those multipliers stand for."""
        return np.minimum(self.usual_sickness * factors, _MOST_SICKNESS)

    def luck(self, *purpose: int) -> np.random.Generator:
        """A stream of its own for each purpose."""
        return np.random.default_rng([self.local.scenario.simulation.seed, *purpose])

    def prior(self, runs: int, stream: int) -> np.ndarray:
        """[run, 3]: the logs of the multipliers."""
        return PRIOR_SD * self.luck(stream).standard_normal((runs, len(PRIOR_SD)))

    def _infections(self, factors: np.ndarray, luck: np.random.Generator) -> np.ndarray:
        """[run, day] over the records' days, with one draw of the local cases."""
        name = "newly_off" if self.all_sickness else "known_cases"
        name, periods = name if self.new else "people_off", []
        for scenario, curve in self.local.draw(luck):
            own = changed(scenario, {"simulation.seed": int(luck.integers(2**32))})
            series = play_series(own, own.baseline, curve, range(len(factors)), factors)
            periods.append(getattr(series, name))
        return np.hstack(periods)[
            :, self.local.days - len(self.local.weeks.weights) : self.local.days
        ]

    def daily(self, logs: np.ndarray, curves: int, luck: np.random.Generator) -> np.ndarray:
        """[run, day]: what each would have recorded, with so many draws of the local cases."""
        factors, weeks = np.exp(logs), self.local.weeks
        batches = np.array_split(factors[:, :2], min(curves, len(logs)))
        counts = np.vstack([self._infections(np.ascontiguousarray(it), luck) for it in batches])
        if not self.all_sickness:
            return counts
        staff = self.local.scenario.site.staff
        usual = staff * self.sickness(factors[:, 2])
        other = ordinary_sickness(usual, weeks.first_date, len(weeks.weights), self.new, luck)
        if self.new:
            return counts + other
        return counts + np.rint(np.minimum(other, staff) * (1 - counts / staff))  # none off twice

    def weekly(self, logs: np.ndarray, stream: int, compute: Compute) -> np.ndarray:
        """[run, week]: one run for each row of `logs`. The tasks do not depend on the threads."""
        weights = self.local.weeks.weights
        claim(f"fit {stream}", len(logs) * (_BYTES_A_RUN + _BYTES_A_FIGURE * weights.shape[1]))
        tasks = [
            (self, logs[part.start : part.stop], stream, part.start)
            for part in chunks(len(logs), -(-len(logs) // _TASKS))
        ]
        return np.vstack(compute.map(_play, tasks))


def _play(task: tuple[Pretender, np.ndarray, int, int]) -> np.ndarray:
    pretender, logs, stream, first = task
    daily = pretender.daily(logs, _CURVES // _TASKS, pretender.luck(stream, first + 1))
    return daily @ pretender.local.weeks.weights
