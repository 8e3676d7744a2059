"""How likely is super-spreading in this log, with and without measures, and where?"""

from dataclasses import dataclass

import numpy as np

from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.model import Cases, Exposure, Secondary
from delivery_model.contacts.settings import WEEKDAYS, Spread
from delivery_model.core import wording

SHUFFLES = {"contacts": "Contacts shuffled", "days": "Whole days shuffled"}

# One shuffle of a small log is mostly luck, so average as many as take about the same time.
_SHUFFLE_WORK = 400_000  # contacts and windows
_MOST_SHUFFLES = 20
_RAREST = 1e-9  # smaller chances are exact too, but words for them would only suggest certainty


@dataclass(frozen=True)
class Group:
    """The risk when the imported case is in one department, or starts on one weekday."""

    label: str
    weight: float  # the share of imported cases that fall in the group
    r: float
    s_index: float
    share_of_events: float | None  # None when super-spreading cannot happen at all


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
    def headline(self) -> str:
        """The result in a sentence or two."""
        threshold = self.spread.threshold
        event = f"{threshold} or more colleagues"
        before, after = (cases.s_index(threshold) for cases in (self.as_logged, self.with_measures))
        if self.potential.s_index(threshold) == 0:
            most = len(self.potential.chances) - 1
            return (
                f"Nobody in this log meets more than {wording.counted(most, 'colleague')} while "
                f"infectious, so no case could infect {threshold}. Lower the threshold to compare."
            )
        if before == 0:
            return f"At this chance of infection, no case would infect {event}."
        sentence = f"{one_in(before).capitalize()} cases brought in would infect {event}."
        if not self.has_measures:
            return sentence
        masks, distancing = self.spread.masks, self.spread.distancing
        names = (
            "masks and distancing" if masks and distancing else "masks" if masks else "distancing"
        )
        return f"{sentence} With {names}, {one_in(after)}."


def one_in(s_index: float) -> str:
    """An S-index as odds, such as "1 in 430" or "1 in 24 million"."""
    chance = s_index / 1000
    if chance == 0:
        return "none"
    if chance < _RAREST:
        return "fewer than 1 in a billion"
    if chance > 0.5:
        return f"{wording.percent(chance).removesuffix('%')} in 100"
    cases = float(f"{1 / chance:.2g}")
    return f"1 in {cases / 1e6:,g} million" if cases >= 1e6 else f"1 in {cases:,g}"


def per_thousand(s_index: float) -> str:
    """An S-index to three figures, which never shows a small risk as none."""
    return f"{s_index:.2e}" if 0 < s_index < 1e-8 else wording.number(s_index)


def super_spreading(log: DailyContacts, spread: Spread) -> SuperSpreading:
    """Analyse a log. Measures and shuffles keep the chance of infection found for it as logged."""
    exposure = Exposure(log, spread.days)
    p = exposure.solve(spread.r) if spread.p is None else spread.p
    secondary = exposure.secondary(p)
    lowered = secondary if spread.risk_left == 1 else exposure.secondary(p * spread.risk_left)
    shuffles = min(max(1, _SHUFFLE_WORK // (log.contacts + log.people * log.days)), _MOST_SHUFFLES)
    return SuperSpreading(
        log,
        spread,
        p,
        exposure.potential,
        secondary.cases,
        lowered.cases,
        _shuffled(log, spread, p, shuffles),
        shuffles,
        _departments(log, secondary, spread.threshold),
        _weekdays(log, secondary, spread.threshold),
        [(x, exposure.r(x)) for x in np.linspace(0, min(1, 3 * p or 0.05), 61).tolist()],
    )


def _shuffled(log: DailyContacts, spread: Spread, p: float, shuffles: int) -> dict[str, Cases]:
    found: dict[str, Cases] = {}
    for key, shuffle in zip(SHUFFLES, (log.shuffle_contacts, log.shuffle_days), strict=True):
        rng = np.random.default_rng([spread.seed, len(found)])
        each = (Exposure(shuffle(rng), spread.days).secondary(p) for _ in range(shuffles))
        found[key] = Cases.of(np.concatenate([secondary.by_start for secondary in each]))
    return found


def _groups(rows: dict[str, np.ndarray], secondary: Secondary, threshold: int) -> list[Group]:
    windows = secondary.by_start[:, :-1].sum()
    overall = secondary.cases.s_index(threshold)
    found = []
    for label, part in rows.items():
        if part.any():
            cases, weight = Cases.of(part), float(part[..., :-1].sum() / windows)
            s_index = cases.s_index(threshold)
            share = weight * s_index / overall if overall else None
            found.append(Group(label, weight, cases.mean, s_index, share))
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
