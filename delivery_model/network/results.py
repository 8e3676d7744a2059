"""What the runs of one policy came to, for each sector and for everyone."""

from dataclasses import dataclass

import numpy as np

from delivery_model.core.compute import pack, unpack
from delivery_model.core.errors import InputError
from delivery_model.core.jit import kernel
from delivery_model.core.summary import Band, Metric, Summary, summarise
from delivery_model.network.parameters import INFECTIOUS_DAYS, LAST_DAY, MEASURES_START
from delivery_model.network.sectors import EVERYONE
from delivery_model.network.state import LAYERS

# In the kernel's order.
SETTINGS = {
    "household": "At home",
    "social": "By friends",
    "static_work": "By colleagues",
    "dynamic_work": "As a customer or visitor",
    "random": "By strangers",
}


METRICS = {
    "infectious_from_day15": Metric("Share infected from day 15", is_share=True),
    "peak_daily_incidence": Metric("Most new cases in a day", is_share=True),
    "total_isolation_days": Metric("Isolation days"),
    "isolation_days_per_worker": Metric("Isolation days per worker"),
    "peak_isolating": Metric("Peak absence", is_share=True),
    "duration_days": Metric("Days the outbreak lasts"),
    "p_cumulative_infectious_gt_0.5": Metric(
        "Chance that over half are ever infected", is_share=True
    ),
    "p_peak_daily_incidence_gt_0.01": Metric("Chance of over 1% new cases in a day", is_share=True),
    "p_mean_time_isolating_gt_0.01": Metric(
        "Chance that over 1% of the year is isolation", is_share=True
    ),
    "p_peak_isolating_gt_0.05": Metric("Chance that over 5% isolate at once", is_share=True),
    "p_duration_gt_150": Metric("Chance that it lasts over 150 days", is_share=True),
    **{
        f"infected_{key}": Metric(f"Infected {name.lower()}", is_share=True)
        for key, name in SETTINGS.items()
    },
}

_COUNTS = ("ever_infectious", "peak_incidence", "isolation_days", "peak_isolating", "duration")
OUTCOME = np.dtype([*((name, np.int32) for name in _COUNTS), ("by_layer", np.int32, LAYERS)])


@kernel
def count_run(states: np.ndarray, outcomes: np.ndarray, daily: np.ndarray) -> None:
    """Add up a finished run by group, with `daily[group, newly infectious or isolating, day]`."""
    state = states[0]
    for case in state.cases[: state.case_count]:
        if case.infectious_from <= LAST_DAY:
            for group in (np.int64(case.sector), EVERYONE):
                daily[group, 0, case.infectious_from] += 1
                if case.infectious_from >= MEASURES_START:
                    outcomes[group].by_layer[case.layer] += 1
    for sector in range(EVERYONE):
        isolating = 0
        for day in range(LAST_DAY + 1):
            isolating += state.isolation_change[sector, day]
            daily[sector, 1, day] = isolating
            daily[EVERYONE, 1, day] += isolating
    for group in range(EVERYONE + 1):
        outcome = outcomes[group]
        for day in range(LAST_DAY + 1):
            new, isolating = daily[group, 0, day], daily[group, 1, day]
            outcome.ever_infectious += new
            outcome.isolation_days += isolating
            outcome.peak_incidence = max(outcome.peak_incidence, new)
            outcome.peak_isolating = max(outcome.peak_isolating, isolating)
            if new:
                outcome.duration = min(LAST_DAY, day + INFECTIOUS_DAYS - 1)


@dataclass(frozen=True, eq=False)
class Tally:
    """What was counted in consecutive runs."""

    outcomes: np.ndarray  # an `OUTCOME` by run and group
    daily: np.ndarray  # people by run, followed group, newly infectious or isolating, and day

    def __len__(self) -> int:
        return len(self.outcomes)

    @classmethod
    def join(cls, parts: list["Tally"]) -> "Tally":
        """The tally of all the parts' runs, in order."""
        outcomes = np.concatenate([part.outcomes for part in parts])
        return cls(outcomes, np.concatenate([part.daily for part in parts]))

    def first(self, runs: int) -> "Tally":
        """The tally that fewer runs would have given."""
        return Tally(self.outcomes[:runs], self.daily[:runs])

    def to_bytes(self) -> bytes:
        """For a `Store`."""
        return pack(self.outcomes, self.daily)

    @classmethod
    def from_bytes(cls, stored: bytes) -> "Tally":
        """The reverse of `to_bytes`."""
        return cls(*unpack(stored))


@dataclass(frozen=True, eq=False)
class GroupRuns:
    """Every run of one policy, for one sector's workers or for everyone."""

    workers: int
    outcomes: np.ndarray
    daily: np.ndarray | None = None  # if the group was followed day by day

    @property
    def count(self) -> int:
        """How many runs there are."""
        return len(self.outcomes)

    def metric(self, name: str) -> np.ndarray:
        """One value a run. Shares are of the group's workers, and chances are true or false."""
        if name not in METRICS:
            raise InputError(f"metric must be one of {', '.join(METRICS)}; got {name!r}")
        counts, workers = self.outcomes, self.workers
        by_layer = counts["by_layer"].T
        return {
            "infectious_from_day15": by_layer.sum(axis=0) / workers,
            "peak_daily_incidence": counts["peak_incidence"] / workers,
            "total_isolation_days": counts["isolation_days"],
            "isolation_days_per_worker": counts["isolation_days"] / workers,
            "peak_isolating": counts["peak_isolating"] / workers,
            "duration_days": counts["duration"],
            "p_cumulative_infectious_gt_0.5": counts["ever_infectious"] / workers > 0.5,
            "p_peak_daily_incidence_gt_0.01": counts["peak_incidence"] / workers > 0.01,
            "p_mean_time_isolating_gt_0.01": counts["isolation_days"] / (LAST_DAY * workers) > 0.01,
            "p_peak_isolating_gt_0.05": counts["peak_isolating"] / workers > 0.05,
            "p_duration_gt_150": counts["duration"] > 150,
            **{f"infected_{key}": by_layer[row] / workers for row, key in enumerate(SETTINGS)},
        }[name]

    def summary(self, name: str) -> Summary:
        """The mean of a metric with its 95% interval, and its quartiles."""
        return summarise(self.metric(name))

    @property
    def infectious(self) -> Band:
        """The share who are infectious, by day."""
        ever = self._by_day(0).cumsum(axis=1)
        recovered = np.pad(ever[:, :-INFECTIOUS_DAYS], ((0, 0), (INFECTIOUS_DAYS, 0)))
        return self._band(ever - recovered)

    @property
    def isolating(self) -> Band:
        """The share who are isolating, by day."""
        return self._band(self._by_day(1))

    def _by_day(self, row: int) -> np.ndarray:
        if self.daily is None:
            raise ValueError("this group was not followed day by day")
        return self.daily[:, row]

    def _band(self, people: np.ndarray) -> Band:
        shares = people / self.workers
        levels = np.quantile(shares, [0.1, 0.5, 0.9], axis=0, method="inverted_cdf")
        return Band(shares.mean(axis=0).tolist(), *levels.tolist())
