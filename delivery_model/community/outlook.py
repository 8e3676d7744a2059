"""The community alone, looking ahead from today's prevalence and R number."""

from delivery_model.community.compartments import Group, Rates, step
from delivery_model.community.settings import CommunitySettings

_TYPICAL = CommunitySettings()
_RATES = Rates.untested(_TYPICAL)
_SETTLING_DAYS = 200


def _under_way(prevalence: float, r: float) -> Group:
    """An epidemic that has been growing or shrinking at `r` for some time, as shares of people.

    The paper starts with nobody incubating, so at an R of 1 its prevalence falls by two fifths.
    """
    cases = Group(1.0, asymptomatic=1.0)
    for _ in range(_SETTLING_DAYS):
        small = Group(1.0, *(1e-6 * people / cases.spreading for people in cases[1:5]))
        cases = step(small, _RATES, r / _TYPICAL.infectious_days * small.spreading)
    infected = [prevalence * people / cases.spreading for people in cases[1:5]]
    return Group(1 - sum(infected), *infected)


def outlook(prevalence: float, r: float, days: int) -> tuple[list[float], list[float]]:
    """Each day's chance that a susceptible person is infected, and the share who are infectious."""
    people = _under_way(prevalence, r)
    rate = r / people.susceptible / _TYPICAL.infectious_days  # `r` is today's, among today's people
    forces, prevalences = [], []
    for _ in range(days):
        forces.append(rate * people.spreading)
        prevalences.append(people.spreading)
        people = step(people, _RATES, forces[-1])
    return forces, prevalences
