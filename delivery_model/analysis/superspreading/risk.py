"""How likely is super-spreading in this log, with and without measures, and where?"""

from collections.abc import Callable
from dataclasses import dataclass
from operator import call
from typing import Any

import numpy as np

from delivery_model.analysis.superspreading.assumptions import Supposing, vary_assumptions
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.departments import SMALLEST_GROUP
from delivery_model.contacts.model import Cases, Exposure, Secondary
from delivery_model.contacts.settings import WEEKDAYS, Spread
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute

SHUFFLES = {"contacts": "Contacts shuffled", "days": "Whole days shuffled"}

# One shuffle of a small log is mostly luck, so average as many as take about the same time.
_SHUFFLE_WORK = 400_000  # contacts and windows
_MOST_SHUFFLES = 20
_MOST_BANDS = 20


@dataclass(frozen=True)
class Group:
    """The risk when the imported case is in one department, or starts on one weekday."""

    label: str
    weight: float  # the share of imported cases that fall in the group
    r: float
    s_index: float
    share_of_events: float | None  # None when super-spreading cannot happen at all
    times_average: float | None  # its R over everyone's; None when nobody is infected


@dataclass(frozen=True, eq=False)
class SuperSpreading:
    """All that a log says about one infection."""

    log: DailyContacts
    spread: Spread
    p: float
    potential: Cases
    as_logged: Cases
    with_measures: Cases
    shuffled: dict[str, Cases]
    shuffles: int
    departments: list[Group]
    weekdays: list[Group]
    r_by_p: list[tuple[float, float]]
    r_by_potential: list[tuple[float, float]]  # colleagues met, and infected, for bands of people
    from_busiest_fifth: float | None  # the share of infections that they pass on
    supposing: list[Supposing]

    @property
    def has_measures(self) -> bool:
        """Whether masks or distancing are in force."""
        return self.spread.risk_left < 1

    @property
    def variants(self) -> dict[str, tuple[float, Cases]]:
        """By label, the chance at each contact and the secondary cases of each comparison."""
        found = {"As logged": (self.p, self.as_logged)}
        if self.has_measures:
            found["With measures"] = (self.p * self.spread.risk_left, self.with_measures)
        return found | {SHUFFLES[key]: (self.p, cases) for key, cases in self.shuffled.items()}

    @property
    def ranked_departments(self) -> list[Group]:
        """By the colleagues whom a case infects, which rests less on assumptions than the index."""
        return sorted(self.departments, key=lambda group: -group.r)

    @property
    def cuts(self) -> list[float]:
        """The share of infections that the measures prevent, at each spread between cases."""
        return [
            1 - item.with_measures.mean / item.as_logged.mean
            for item in self.supposing
            if item.with_measures and item.as_logged.mean
        ]


def super_spreading(
    log: DailyContacts, spread: Spread, compute: Compute = DEFAULT_COMPUTE
) -> SuperSpreading:
    """Analyse a log. Measures and shuffles keep the chance of infection found for it as logged."""
    exposure = Exposure(log, spread.days)
    p = exposure.solve(spread.r) if spread.p is None else spread.p
    shuffles = min(max(1, _SHUFFLE_WORK // (log.contacts + log.people * log.days)), _MOST_SHUFFLES)
    parts: list[Callable[[], Any]] = [
        lambda: vary_assumptions(exposure, spread, p),
        lambda: _shuffled(log, spread, p, shuffles),
        lambda: [exposure.secondary(at) for at in dict.fromkeys((p, p * spread.risk_left))],
    ]
    potential = exposure.potential  # counted once, before the threads need it
    supposing, shuffled, secondaries = compute.map(call, parts)
    secondary, lowered = secondaries[0], secondaries[-1]
    return SuperSpreading(
        log,
        spread,
        p,
        potential,
        secondary.cases,
        lowered.cases,
        shuffled,
        shuffles,
        _departments(log, secondary, spread.threshold),
        _weekdays(log, secondary, spread.threshold),
        [(x, exposure.r(x)) for x in np.linspace(0, min(1, 3 * p or 0.05), 61).tolist()],
        _r_by_potential(exposure, secondary),
        _from_busiest_fifth(secondary),
        supposing,
    )


def _r_by_potential(exposure: Exposure, secondary: Secondary) -> list[tuple[float, float]]:
    """The paper's Figure 4B. It has a point for each person; ours pool them, to point at nobody."""
    met, infected = exposure.potential_by_person, secondary.by_person / exposure.starts
    count = min(len(met) // SMALLEST_GROUP, _MOST_BANDS)
    bands = np.array_split(np.argsort(met, kind="stable"), count) if count > 1 else []
    return [(float(met[band].mean()), float(infected[band].mean())) for band in bands]


def _from_busiest_fifth(secondary: Secondary) -> float | None:
    """None if nobody is infected, or if a fifth is so few that it would point at them."""
    passed_on = np.sort(secondary.by_person)[::-1]
    fifth = len(passed_on) / 5
    if fifth < SMALLEST_GROUP or not passed_on.any():
        return None
    return float(passed_on @ np.clip(fifth - np.arange(len(passed_on)), 0, 1) / passed_on.sum())


def _shuffled(log: DailyContacts, spread: Spread, p: float, shuffles: int) -> dict[str, Cases]:
    found: dict[str, Cases] = {}
    for key, shuffle in zip(SHUFFLES, (log.shuffle_contacts, log.shuffle_days), strict=True):
        rng = np.random.default_rng([spread.seed, len(found)])
        each = (Exposure(shuffle(rng), spread.days).secondary(p) for _ in range(shuffles))
        found[key] = Cases.of(np.concatenate([secondary.by_start for secondary in each]))
    return found


def _groups(rows: dict[str, np.ndarray], secondary: Secondary, threshold: int) -> list[Group]:
    windows = secondary.by_start[:, :-1].sum()
    overall, r = secondary.cases.s_index(threshold), secondary.cases.mean
    found = []
    for label, part in rows.items():
        if part.any():
            cases, weight = Cases.of(part), float(part[..., :-1].sum() / windows)
            s_index = cases.s_index(threshold)
            share = weight * s_index / overall if overall else None
            times = cases.mean / r if r else None
            found.append(Group(label, weight, cases.mean, s_index, share, times))
    return found


def _departments(log: DailyContacts, secondary: Secondary, threshold: int) -> list[Group]:
    rows = dict(zip(log.departments, secondary.by_department, strict=False))
    return sorted(_groups(rows, secondary, threshold), key=lambda group: (-group.s_index, -group.r))


def _weekdays(log: DailyContacts, secondary: Secondary, threshold: int) -> list[Group]:
    """By the first infectious day. A log without dates still has a seven-day rhythm."""
    if log.first_weekday is None:
        rows = {f"Day {day + 1}": secondary.by_start[day::7] for day in range(7)}
    else:
        rows = {
            name: secondary.by_start[(day - log.first_weekday) % 7 :: 7]
            for day, name in enumerate(WEEKDAYS)
        }
    return _groups(rows, secondary, threshold)
