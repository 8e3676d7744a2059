"""The community alone, looking ahead from today's prevalence and R number."""

from delivery_model.community.compartments import Group, Rates, step
from delivery_model.community.settings import CommunitySettings

_TYPICAL = CommunitySettings()
_SETTLING_DAYS = 200


def _under_way(prevalence: float, r: float, virus: CommunitySettings) -> Group:
    """An epidemic that has been growing or shrinking at `r` for some time, as shares of people.

    The paper starts with nobody incubating, so at an R of 1 its prevalence falls by two fifths.
    """
    cases = Group(1.0, asymptomatic=1.0)
    for _ in range(_SETTLING_DAYS):
        small = Group(1.0, *(1e-6 * people / cases.spreading for people in cases[1:5]))
        cases = step(small, Rates.untested(virus), r / virus.infectious_days * small.spreading)
    infected = [prevalence * people / cases.spreading for people in cases[1:5]]
    return Group(1 - sum(infected), *infected)


def lead_up(
    prevalence: float, r: float, days: int, virus: CommunitySettings = _TYPICAL
) -> tuple[list[float], list[float]]:
    """The same two series as `outlook`, for the days before today.

    A rising wave is run backwards. A falling one is held level: run backwards, it would soon have
    infected everyone, and so have left nobody to catch it.
    """
    rising = max(r, 1.0)
    small = _under_way(1e-6, rising, virus)
    force = rising / virus.infectious_days
    growth = step(small, Rates.untested(virus), force * small.spreading).spreading / small.spreading
    prevalences = [prevalence * growth**day for day in range(-days, 0)]
    susceptible = _under_way(prevalence, rising, virus).susceptible
    return [force / susceptible * each for each in prevalences], prevalences


def outlook(
    prevalence: float, r: float, days: int, virus: CommunitySettings = _TYPICAL
) -> tuple[list[float], list[float]]:
    """Each day's chance that a susceptible person is infected, and the share who are infectious."""
    people = _under_way(prevalence, r, virus)
    rate = r / people.susceptible / virus.infectious_days  # `r` is today's, among today's people
    forces, prevalences = [], []
    for _ in range(days):
        forces.append(rate * people.spreading)
        prevalences.append(people.spreading)
        people = step(people, Rates.untested(virus), forces[-1])
    return forces, prevalences
