"""One group of people, and a day's step (Equations S1.1 to S1.13 of Poole et al. 2021)."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from delivery_model.community.settings import CommunitySettings


class Group(NamedTuple):
    """People in each compartment. Nobody in the community is ever `detected`."""

    susceptible: float
    exposed: float = 0.0
    presymptomatic: float = 0.0
    asymptomatic: float = 0.0
    symptomatic: float = 0.0
    detected: float = 0.0
    recovered: float = 0.0

    @property
    def spreading(self) -> float:
        """Infectious and not isolated."""
        return self.presymptomatic + self.asymptomatic + self.symptomatic

    @property
    def cases(self) -> float:
        """Those who count towards prevalence (S1.15)."""
        return self.spreading + self.detected

    @property
    def without_symptoms(self) -> float:
        """Those whom regular testing covers (S1.14)."""
        unaware = self.exposed + self.presymptomatic + self.asymptomatic
        return self.susceptible + unaware + self.recovered


@dataclass(frozen=True)
class Rates:
    """The share of a compartment that takes each way out of it in a day."""

    turn_infectious: float
    progress: float  # out of the presymptomatic stage
    symptomatic_share: float
    recover: float
    leave_isolation: float
    lose_immunity: float
    find_without_symptoms: float = 0.0  # the testing rate × sensitivity
    find_with_symptoms: float = 0.0

    @classmethod
    def untested(cls, settings: CommunitySettings) -> Self:
        """The rates of a group in which nobody is tested."""
        return cls(
            turn_infectious=1 / settings.latent_days,
            progress=1 / settings.presymptomatic_days,
            symptomatic_share=settings.symptomatic_share,
            recover=1 / (settings.infectious_days - settings.presymptomatic_days),
            leave_isolation=1 / settings.isolation_days,
            lose_immunity=1 / settings.immunity_days if settings.immunity_days else 0.0,
        )


def _leave(people: float, onward: float, found: float) -> tuple[float, float, float]:
    """Those who stay, move on and are found. Rates that add to over 1 share out everyone."""
    total = onward + found
    if total >= 1:
        return 0.0, people * onward / total, people * found / total
    return people * (1 - total), people * onward, people * found


def step(group: Group, rates: Rates, force: float) -> Group:
    """The group a day later, when each susceptible person has the chance `force` of infection."""
    infected = group.susceptible * min(force, 1.0)
    infectious = group.exposed * rates.turn_infectious
    released = group.detected * rates.leave_isolation
    waned = group.recovered * rates.lose_immunity
    screening = rates.find_without_symptoms
    early, progressed, early_found = _leave(group.presymptomatic, rates.progress, screening)
    silent, silent_over, silent_found = _leave(group.asymptomatic, rates.recover, screening)
    ill, ill_over, ill_found = _leave(group.symptomatic, rates.recover, rates.find_with_symptoms)
    return Group(  # by place, which is quicker than by name
        group.susceptible - infected + waned,
        group.exposed - infectious + infected,
        early + infectious,
        silent + progressed * (1 - rates.symptomatic_share),
        ill + progressed * rates.symptomatic_share,
        group.detected - released + early_found + silent_found + ill_found,
        group.recovered - waned + silent_over + ill_over + released,
    )
