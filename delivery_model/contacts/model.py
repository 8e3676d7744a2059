"""One imported case, who is anyone and starts on any day: how many colleagues do they infect?"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy  # loads its parts when they are first used, which shortens the start

from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.settings import MOST_CASES
from delivery_model.contacts.windows import (
    Meetings,
    add_up_cases,
    add_up_cases_by_dose,
    count_exposures,
)
from delivery_model.core import wording
from delivery_model.core.errors import InputError


@dataclass(frozen=True, eq=False)
class Cases:
    """The exact distribution of a number of cases."""

    chances: np.ndarray  # of 0, 1, 2 and so on
    mean: float

    @classmethod
    def of(cls, rows: np.ndarray) -> "Cases":
        """From some of the rows that `add_up_cases` filled."""
        total = np.atleast_2d(rows).sum(axis=0)
        windows = round(total[:-1].sum())
        return cls(total[:-1] / windows, float(total[-1] / windows))

    @property
    def tail(self) -> np.ndarray:
        """The chance of k or more. Summed from the far end, so that small chances survive."""
        return np.minimum(self.chances[::-1].cumsum()[::-1], 1.0)

    def s_index(self, threshold: int) -> float:
        """Imported cases in 1,000 who infect at least `threshold` colleagues."""
        return 1000 * float(self.tail[threshold]) if threshold < len(self.chances) else 0.0


@dataclass(frozen=True, eq=False)
class Secondary:
    """Secondary cases at one chance of infection, `p`, for each contact."""

    p: float
    by_department: np.ndarray
    by_start: np.ndarray
    by_person: np.ndarray  # the mean cases of each of their windows, added up

    @property
    def cases(self) -> Cases:
        """Over everyone and every start day."""
        return Cases.of(self.by_start)


def dose_of(p: float) -> float:
    """−log(1 − p), which adds up over contacts. It is finite at p = 1, so that 0 × it is 0."""
    return -float(np.log1p(-p)) if p < 1 else 1e9


class Exposure:
    """Who would be exposed to a case who is infectious for `days` days."""

    def __init__(self, log: DailyContacts, days: int) -> None:
        if log.days < days:
            covered = "1 day" if log.days == 1 else f"{log.days} days"
            raise InputError(
                f"The log covers {covered}, fewer than the {days} infectious days; use a longer "
                "log or fewer days, or check the unit of its times",
                "days",
            )
        self.log, self.days = log, days
        self.starts = log.days - days + 1
        self._meetings = Meetings.of(log)

    @cached_property
    def _totals(self) -> list[np.ndarray]:
        sizes = self.log.people + 1, self.log.contacts + 1, self.log.people
        by_partners, by_contacts, by_person = totals = [np.zeros(it, np.int64) for it in sizes]
        count_exposures(self._meetings, self.starts, self.days, by_partners, by_contacts, by_person)
        return totals

    @property
    def potential_by_person(self) -> np.ndarray:
        """The different colleagues whom each person meets, in their average window."""
        return self._totals[2] / self.starts

    @cached_property
    def _counts(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """In an average window: the chance of each number of partners; partners by contacts."""
        by_partners, by_contacts, _ = self._totals
        contacts, windows = np.flatnonzero(by_contacts), self.log.people * self.starts
        return np.trim_zeros(by_partners, "b") / windows, contacts, by_contacts[contacts] / windows

    @property
    def potential(self) -> Cases:
        """Potential cases: the different colleagues met while infectious."""
        chances, _, partners = self._counts
        return Cases(chances, float(partners.sum()))

    def r(self, p: float) -> float:
        """The mean number of secondary cases."""
        return float(self.r_by_dose(np.array([dose_of(p)]))[0])

    def r_by_dose(self, doses: np.ndarray) -> np.ndarray:
        """The mean number of secondary cases, at each of these doses a contact."""
        _, contacts, partners = self._counts
        return -np.expm1(-np.outer(doses, contacts)) @ partners

    def chances_by_dose(self, doses: np.ndarray, most: int) -> np.ndarray:
        """The exact chance of each number of cases, by dose. The last row is `most` or more."""
        contacts = self._counts[1]
        row_of = np.zeros(contacts[-1] + 1, np.int64)
        row_of[contacts] = np.arange(len(contacts))
        exponent = -np.outer(contacts, doses)
        chances = 0.0 - np.expm1(exponent), np.exp(exponent)
        total = np.zeros((most + 1, len(doses)))
        add_up_cases_by_dose(self._meetings, self.starts, self.days, row_of, *chances, total)
        return total / (self.log.people * self.starts)

    def solve(self, r: float) -> float:
        """The chance of infection at each contact that gives this R."""
        if r > self.r(1.0):
            raise InputError(
                f"No chance of infection gives a workplace R of {r:g}: in this log a case meets "
                f"only {wording.number(self.r(1.0))} colleagues on average while infectious",
                "r",
            )
        return float(scipy.optimize.brentq(lambda p: self.r(p) - r, 0, 1, xtol=1e-18, maxiter=500))

    def secondary(self, p: float) -> Secondary:
        """The exact distributions of secondary cases."""
        exponent = np.arange(self._counts[1][-1] + 1) * -dose_of(p)
        by_department = np.zeros((max(1, len(self.log.departments)), MOST_CASES + 2))
        by_start = np.zeros((self.starts, MOST_CASES + 2))
        chances = 0.0 - np.expm1(exponent), np.exp(exponent)
        sums = by_department, by_start, np.zeros(self.log.people)
        add_up_cases(self._meetings, self.days, *chances, self.log.department, *sums)
        return Secondary(p, *sums)


def warm_up() -> None:
    """Compile the kernels, or load them from disk."""
    one_meeting = DailyContacts.tally(np.array([0]), np.array([1]), np.array([0]), people=2, days=1)
    exposure = Exposure(one_meeting, days=1)
    exposure.secondary(0.5)
    exposure.chances_by_dose(np.ones(2), most=1)
