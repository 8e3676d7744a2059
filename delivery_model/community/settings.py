"""The model's settings (Tables S1.1 and S1.2 of Poole et al. 2021), and its three cases."""

from typing import Self

from pydantic import model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Settings, quoted, setting

POOLE = "Poole et al. 2021"

_SHARE = {"unit": SHARE, "high": 1}
_PERIOD = {"unit": "days", "low": 1, "high": 60, "step": 0.5}
_COURSE = ("symptomatic_share", "latent_days", "presymptomatic_days", "infectious_days")
_R0 = {"high": 20, "step": 0.1}


class CommunitySettings(Settings):
    """A workplace, the community around it, and how it tests. The defaults are the office."""

    workforce: int = setting(
        1_000, "Staff", "Or students, on a campus.", POOLE, unit="people", low=1, high=1_000_000
    )
    workplace_r0: float = setting(
        3.0,
        "R number at work",
        "People whom one case would infect if they spent all their time at work.",
        POOLE,
        uncertainty="very high",
        **_R0,
    )
    time_at_work: float = setting(
        0.33,
        "Time spent at work",
        "Mixing only with colleagues. A 40-hour week is about a third of waking hours.",
        POOLE,
        step=0.01,
        uncertainty="low",
        **_SHARE,
    )
    workplace_prevalence: float | None = setting(
        None,
        "Staff infectious at the start",
        "Before any initial test. Leave it empty for the community's level.",
        POOLE,
        step=0.001,
        uncertainty="high",
        **_SHARE,
    )
    community_size: int = setting(
        500_000,
        "Local population",
        "Everyone nearby who does not work here.",
        POOLE,
        unit="people",
        low=1,
        high=100_000_000,
    )
    community_prevalence: float = setting(
        0.01,
        "Infectious locally at the start",
        "Including the cases that are never reported.",
        POOLE,
        step=0.001,
        uncertainty="high",
        **_SHARE,
    )
    community_r0: float = setting(
        1.3,
        "Local R number",
        "Above 1, local cases grow; below 1, they fall.",
        POOLE,
        uncertainty="high",
        **_R0,
    )
    days: int = setting(
        100, "Days ahead", "The first day included.", POOLE, unit="days", low=2, high=730
    )
    initial_testing: bool = setting(
        True, "Test everyone at the start", "Those found begin in isolation.", POOLE
    )
    symptomatic_testing: bool = setting(
        True, "Test staff with symptoms", "Those found go into isolation.", POOLE
    )
    asymptomatic_testing: float = setting(
        0.0,
        "Tested each work day",
        "Of staff without symptoms. At 20%, everyone is tested about once a week.",
        POOLE,
        step=0.01,
        **_SHARE,
    )
    symptomatic_test_rate: float = setting(
        1.0,
        "Tested each day of symptoms",
        "Of staff who have symptoms and are still at work.",
        POOLE,
        step=0.05,
        uncertainty="moderate",
        **_SHARE,
    )
    sensitivity: float = setting(
        0.8,
        "Test sensitivity",
        "Tests of infectious people that come back positive.",
        POOLE,
        step=0.05,
        uncertainty="moderate",
        **_SHARE,
    )
    isolation_days: float = setting(
        7.0, "Length of isolation", "On average, after a positive test.", POOLE, **_PERIOD
    )
    tests_to_return: float = setting(
        1.0, "Tests to return", "Taken to end an isolation.", POOLE, unit="tests", high=10, step=1
    )
    other_symptoms: float = setting(
        0.001,
        "Symptoms of other illness",
        "Uninfected staff who report symptoms each day, and so use a test.",
        POOLE,
        step=0.001,
        uncertainty="high",
        **_SHARE,
    )
    mitigation_threshold: float | None = setting(
        None,
        "Bring in precautions at",
        "Once this share of staff is infected, they stay to the end. Leave it empty for never.",
        POOLE,
        step=0.005,
        **_SHARE,
    )
    mitigated_r0: float = setting(
        2.0,
        "R number with precautions",
        "At work, with masks and spacing, say. It applies only if lower than the usual one.",
        POOLE,
        uncertainty="very high",
        **_R0,
    )
    symptomatic_share: float = setting(
        0.6,
        "Cases who report symptoms",
        "The rest are just as infectious.",
        POOLE,
        step=0.05,
        uncertainty="moderate",
        **_SHARE,
    )
    latent_days: float = setting(
        4.0,
        "Time to become infectious",
        "On average, from catching it. No test finds it in this time.",
        POOLE,
        uncertainty="moderate",
        **_PERIOD,
    )
    presymptomatic_days: float = setting(
        3.0,
        "Infectious before symptoms",
        "On average, for those who get any.",
        POOLE,
        uncertainty="moderate",
        **_PERIOD,
    )
    infectious_days: float = setting(
        10.0,
        "Infectious in all",
        "On average, including the days before symptoms.",
        POOLE,
        uncertainty="moderate",
        **_PERIOD | {"low": 2},
    )
    immunity_days: float | None = setting(
        None,
        "Immunity lasts",
        "On average, after recovering. Leave it empty for immunity that does not wane.",
        POOLE,
        unit="days",
        low=1,
        high=3_650,
        uncertainty="high",
    )

    @property
    def infection(self) -> str:
        """The paper's, unless its course has been changed."""
        fields = type(self).model_fields
        is_own = any(self.value(key) != fields[key].default for key in _COURSE)
        return "Your own infection" if is_own else "COVID-19 of 2020"

    @model_validator(mode="after")
    def _check_periods(self) -> Self:
        if round(self.infectious_days - self.presymptomatic_days, 9) < 1:
            raise InputError(
                "infectious_days (Infectious in all) must be at least 1 more than "
                f"presymptomatic_days ({self.presymptomatic_days:g}); got {self.infectious_days:g}",
                "infectious_days",
            )
        return self


CASES = {
    "office": CommunitySettings(),
    "factory": CommunitySettings(workplace_r0=4),
    "university": CommunitySettings(workplace_r0=4, time_at_work=0.7),
}


def case(name: str = "office") -> CommunitySettings:
    """One of the paper's cases: office, factory or university."""
    try:
        return CASES[name.strip().lower()]
    except KeyError:
        raise InputError(f"case must be one of {', '.join(CASES)}; got {quoted(name)}") from None
