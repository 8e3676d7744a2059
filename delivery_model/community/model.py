"""The workplace and its community, coupled (Supplement S1 of Poole et al. 2021)."""

from dataclasses import dataclass, replace

from delivery_model.community.compartments import Group, Rates, step
from delivery_model.community.settings import CommunitySettings

WORK_DAYS = 5 / 7


@dataclass(frozen=True)
class Epidemic:
    """Both groups day by day, and the totals. Day 0 is the start."""

    workplace: list[Group]
    community: list[Group]
    workplace_prevalence: list[float]
    community_prevalence: list[float]
    workplace_infections: float  # everyone who was ever infectious, at the start too
    community_infections: float
    share_from_workplace: float | None  # of the community's infections; None if it had none
    tests_used: float
    isolation_days: float
    mitigated_from: int | None  # the day on which precautions began

    @property
    def peak_workplace_prevalence(self) -> float:
        """The highest share of staff who are infectious or isolating."""
        return max(self.workplace_prevalence)

    @property
    def peak_community_prevalence(self) -> float:
        """The highest share of the community that is infectious."""
        return max(self.community_prevalence)

    def holds(self, limit: float) -> bool:
        """Whether the share of staff infected never passes the limit."""
        return round(self.peak_workplace_prevalence, 12) <= limit


def _start(size: int, prevalence: float, symptomatic_share: float, found: float = 0.0) -> Group:
    missed = size * prevalence * (1 - found)
    return Group(
        susceptible=size * (1 - prevalence),
        asymptomatic=missed * (1 - symptomatic_share),
        symptomatic=missed * symptomatic_share,
        detected=size * prevalence * found,
    )


def _first_day(settings: CommunitySettings) -> tuple[Group, Group]:
    outside, inside = settings.community_prevalence, settings.workplace_prevalence
    found = settings.sensitivity if settings.initial_testing else 0.0
    share = settings.symptomatic_share
    return (
        _start(settings.workforce, outside if inside is None else inside, share, found),
        _start(settings.community_size, outside, share),
    )


def _test_rates(settings: CommunitySettings) -> tuple[float, float]:
    """Tests a day for each person without symptoms, and with them."""
    with_symptoms = settings.symptomatic_test_rate if settings.symptomatic_testing else 0.0
    return settings.asymptomatic_testing * WORK_DAYS, with_symptoms


def _tests_used(settings: CommunitySettings, workplace: list[Group]) -> float:
    """Equation S1.14, and the initial round, which it leaves out."""
    regular, with_symptoms = _test_rates(settings)
    return settings.workforce * settings.initial_testing + sum(
        (regular + with_symptoms * settings.other_symptoms) * staff.without_symptoms
        + with_symptoms * staff.symptomatic
        + settings.tests_to_return * staff.detected / settings.isolation_days
        for staff in workplace[:-1]
    )


def _forces(
    settings: CommunitySettings, staff: Group, locals_: Group, workplace_r0: float
) -> tuple[float, float, float]:
    """The force of infection on staff, on the community, and on the community from staff alone."""
    apart = settings.time_at_work
    local_rate = settings.community_r0 / settings.infectious_days
    mixing = (1 - apart) * local_rate / (settings.community_size + settings.workforce)
    after_work = mixing * (locals_.spreading + staff.spreading)
    at_work = apart * workplace_r0 / settings.infectious_days * staff.spreading / settings.workforce
    in_town = apart * local_rate * locals_.spreading / settings.community_size
    return at_work + after_work, in_town + after_work, mixing * staff.spreading


def _ever_infectious(days: list[Group], rates: Rates) -> float:
    return days[0].cases + rates.turn_infectious * sum(group.exposed for group in days[:-1])


def simulate(settings: CommunitySettings) -> Epidemic:
    """Step both groups forward a day at a time. Nothing in it is random."""
    untested = Rates.untested(settings)
    regular, with_symptoms = _test_rates(settings)
    tested = replace(
        untested,
        find_without_symptoms=regular * settings.sensitivity,
        find_with_symptoms=with_symptoms * settings.sensitivity,
    )
    staff, locals_ = _first_day(settings)
    workplace, community = [staff], [locals_]
    r0, threshold, mitigated_from = settings.workplace_r0, settings.mitigation_threshold, None
    from_staff = 0.0
    for day in range(settings.days - 1):
        prevalence = round(staff.cases / settings.workforce, 12)  # so that 1% reaches 1%
        if mitigated_from is None and threshold is not None and prevalence >= threshold:
            r0, mitigated_from = min(r0, settings.mitigated_r0), day
        on_staff, on_locals, by_staff = _forces(settings, staff, locals_, r0)
        from_staff += locals_.susceptible * by_staff / max(on_locals, 1.0)
        staff, locals_ = step(staff, tested, on_staff), step(locals_, untested, on_locals)
        workplace.append(staff)
        community.append(locals_)
    local_infections = _ever_infectious(community, untested)
    # As in the paper, `from_staff` counts people still incubating, and the total does not.
    share = min(from_staff / local_infections, 1.0) if local_infections else None
    return Epidemic(
        workplace=workplace,
        community=community,
        workplace_prevalence=[group.cases / settings.workforce for group in workplace],
        community_prevalence=[group.cases / settings.community_size for group in community],
        workplace_infections=_ever_infectious(workplace, tested),
        community_infections=local_infections,
        share_from_workplace=share,
        tests_used=_tests_used(settings, workplace),
        isolation_days=sum(group.detected for group in workplace[:-1]),
        mitigated_from=mitigated_from,
    )
