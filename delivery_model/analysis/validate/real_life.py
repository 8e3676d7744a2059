"""The checks against what really happened, by subject: what the Evidence page opens with."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from delivery_model.analysis.validate import validate
from delivery_model.analysis.validate.checks import Check
from delivery_model.analysis.validate.outbreaks.famous import EVEN, UNEVEN
from delivery_model.analysis.validate.outbreaks.typical import CONTACTS, NO_MEASURES, RESPONDING
from delivery_model.analysis.validate.winter.at_work import ABSENCE, AT_WORK, at_work
from delivery_model.core.compute import Compute

MODELS = ("outbreaks", "winter")  # those that hold these checks


@dataclass(frozen=True)
class RealLife:
    """Left out: the days off with any respiratory illness, whose published figure counts colds."""

    sectors: list[Check]
    sectors_with_no_measures: list[Check]
    teams: list[Check]
    housemates: list[Check]
    flu_at_work: list[Check]
    flu_absence: list[Check]
    flu_jabs: list[Check]
    famous_even: list[Check]
    famous_uneven: list[Check]

    @classmethod
    def among(cls, checks: Sequence[Check]) -> Self:
        """From the checks of `MODELS`, and any others."""

        def pick(group: str, *starts: str) -> list[Check]:
            return [it for it in checks if it.group == group and it.figure.startswith(starts or "")]

        return cls(
            pick(RESPONDING),
            pick(NO_MEASURES),
            pick(CONTACTS, "Team"),
            pick(CONTACTS, "Housemates"),
            pick(AT_WORK),
            pick(ABSENCE, "Working time", "The same"),
            pick(ABSENCE, "Sick days saved"),
            pick(EVEN),
            pick(UNEVEN),
        )

    @property
    def everyday(self) -> list[Check]:
        """Those in which the model should give the figure itself."""
        flu = (*self.flu_at_work, *self.flu_absence, *self.flu_jabs)
        return [*self.sectors, *self.teams, *self.housemates, *flu]


def real_life(compute: Compute) -> RealLife:
    """Without waiting for the rest of the winter's checks."""
    outbreaks = validate(["outbreaks"], compute=compute.part(0, 0.8))["outbreaks"]
    return RealLife.among([*outbreaks, *at_work(compute.part(0.8, 1))])
