"""Assumptions about the virus and the tests."""

from typing import Literal

from delivery_model.core.settings import ASSUMPTION, SHARE, Settings, setting
from delivery_model.scenario.sources import EXTENSION, STUDY, YOURS
from delivery_model.scenario.viruses import STUDY_VIRUS, viruses

STOPPED_BY_TESTS = (0.18, 0.53)  # under each `covid_course`; `validate` checks both


class Disease(Settings):
    """How the infection spreads, shows itself and is detected."""

    virus: str = setting(
        STUDY_VIRUS,
        "Infection",
        "This winter's viruses, singly or together, or the study's.",
        YOURS,
        choices={name: each.title for name, each in viruses().items()},
    )
    transmissibility: float = setting(
        1.0,
        "Transmissibility",
        "Scales every contact's risk. At 1 the virus is as published.",
        EXTENSION,
        unit="times",
        high=10,
        step=0.1,
        uncertainty="high",
    )
    symptomatic_share: float = setting(
        0.5,
        "Cases with symptoms",
        "Infected staff who get symptoms that call for isolation.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="moderate",
    )
    too_ill_share: float = setting(
        0.3,
        "Too ill to work",
        "Of cases with symptoms, those who stay home whatever the rules.",
        ASSUMPTION,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )
    days_ill: int = setting(
        5,
        "Length of illness",
        "Those too ill to work are off at least this long. Symptoms last this long or more.",
        ASSUMPTION,
        unit="days",
        low=1,
        high=28,
        uncertainty="moderate",
    )
    face_to_face_rate: float = setting(
        0.15,
        "Face-to-face risk",
        "Of talking indoors at 1 m with an averagely infectious person.",
        STUDY,
        unit="an hour",
        high=1,
        step=0.01,
        uncertainty="moderate",
    )
    quanta_per_hour: float = setting(
        6.43,
        "Virus breathed into a room",
        "From one seated case. The study's text says 4; its main results used 6.43.",
        STUDY,
        unit="doses an hour",
        high=100,
        step=0.01,
        uncertainty="high",
    )
    spread_between_cases: float = setting(
        0.0,
        "Unevenness between cases",
        "How much more virus some cases breathe into a room than others, as a log₁₀ standard "
        "deviation. At 1, one case in ten gives out four fifths of it. The average stays the same.",
        high=2,
        step=0.1,
        uncertainty="very high",
    )
    fomite_rate: float = setting(
        0.0001,
        "Risk from a package",
        "Of handling one straight after an infectious person.",
        STUDY,
        unit="a handling",
        high=0.01,
        step=0.0001,
        uncertainty="very high",
    )
    random_contacts: float = setting(
        2.0,
        "Chance conversations",
        "Each person's 15-minute talks with any colleague. Some roles have far fewer.",
        STUDY,
        unit="a day",
        high=20,
        step=0.5,
        uncertainty="high",
    )
    household_when_absent: bool = setting(
        True,
        "Spread at home on days off",
        "The study's text says so; its figures counted only the days when the case was at work.",
        STUDY,
        uncertainty="low",
    )
    mask_effect: float = setting(
        1.0,
        "How well masks work",
        "At 1, a surgical mask cuts what the wearer gives out by 75%, and takes in by 50%.",
        "microCOVID project 2020 (an extension of the study)",
        unit="times",
        high=1.3,
        step=0.05,
        uncertainty="high",
    )
    missed_tests: float = setting(
        0.4,
        "Voluntary tests missed",
        "By the staff who test at all.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )
    covid_course: Literal["symptoms", "viral_load"] = setting(
        "symptoms",
        "Today's COVID-19 spreads most",
        "The evidence is split. A test every 3 days stops {:.0%} of spread on the first reading, "
        "and {:.0%} on the second.".format(*STOPPED_BY_TESTS),
        "CDC's fit to households; Middleton and Larremore's public code",
        choices={"symptoms": "As symptoms start", "viral_load": "When the viral load peaks"},
        uncertainty="very high",
    )
    vaccine_effect: float = setting(
        1.0,
        "How well vaccines work",
        "At 1, a flu jab stops about 40% of infections over a season.",
        "SIREN",
        unit="times",
        high=1.8,
        step=0.05,
        uncertainty="high",
    )
    vaccine_waning: float = setting(
        1.0,
        "How fast vaccines wane",
        "At 1, a flu jab loses 7 points a month, and a COVID-19 one lasts four months.",
        "Ferdinands et al., PMID 28039340; SIREN",
        unit="times",
        high=5,
        step=0.1,
        uncertainty="moderate",
    )
    sick_pay_effect: float = setting(
        0.42,
        "Effect of sick pay",
        "Of those who would work ill, the share who stay home once they are paid to.",
        "Kumar et al. 2013, read second-hand: 52% stay home without it, and 72% with",
        unit=SHARE,
        high=1,
        step=0.01,
        uncertainty="high",
    )
    lfd_curve: Literal["self_test", "high_sensitivity"] = setting(
        "self_test",
        "Rapid test sensitivity",
        "For the 2020 virus: as found when care staff swabbed themselves, or supervised.",
        "Whitfield et al. 2022 and 2023",
        choices={"self_test": "Self-test", "high_sensitivity": "High sensitivity"},
        uncertainty="moderate",
    )
    rapid_test_limit: float = setting(
        1.0,
        "Virus that a rapid test needs",
        "For flu, RSV and today's COVID-19, against the usual. Higher finds fewer, and later.",
        "assumption",
        unit="times",
        low=0.01,
        high=100,
        step=0.01,
        uncertainty="high",
    )
    test_specificity: float = setting(
        0.999,
        "Test specificity",
        "Tests of uninfected staff that rightly come back negative.",
        STUDY,
        unit=SHARE,
        low=0.5,
        high=1,
        step=0.001,
        uncertainty="moderate",
    )
