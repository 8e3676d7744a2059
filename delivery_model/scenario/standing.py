"""The measures that an employer can take."""

from typing import Literal

from delivery_model.core.settings import SHARE, ByName, Settings, setting
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.sources import EXTENSION, STUDY, YOURS
from delivery_model.scenario.viruses import viruses


class Standing(Settings):
    """Those in force all the time."""

    cohort_size: ByName[int] = setting(
        10,
        "Cohort size",
        "People who work as one team.",
        unit="people",
        low=1,
        high=MAX_STAFF,
        uncertainty="moderate",
        each="roles",
    )
    days_at_home: ByName[int] = setting(
        0,
        "Days at home",
        "Of each person's working week, spread evenly so that the site is as empty each day.",
        unit="days",
        high=7,
        each="roles",
    )
    air_cleaners: ByName[float] = setting(
        0.0,
        "Air cleaners",
        "For each room, add up the clean air delivery rates (CADR) on the labels, at the speed "
        "that you will use.",
        unit="m³ an hour",
        high=10_000_000,
        step=100,
        each="spaces",
    )
    distance_m: float = setting(
        1.0,
        "Distance kept",
        "Between colleagues who talk. Each extra metre halves the risk; pairs cannot keep it.",
        STUDY,
        unit="m",
        low=0.5,
        high=4,
        step=0.5,
        uncertainty="moderate",
    )
    staggered_breaks: bool = setting(
        False, "Staggered breaks", "Each sitting is split into three, one after another."
    )
    fixed_pairs: bool = setting(
        False, "Fixed pairs", "Partners stay the same, and isolate together.", STUDY
    )
    windows_open: bool = setting(
        False, "Cab windows open", "Pairs who deliver travel with the windows down.", STUDY
    )
    mask_share: float = setting(
        0.0,
        "Staff wearing masks",
        "All day at work. How well masks work is under Assumptions.",
        "microCOVID project 2020 (an extension of the study)",
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )
    mask: Literal["cloth", "surgical", "ffp2"] = setting(
        "surgical",
        "Type of mask",
        "An FFP2 protects its wearer best; cloth does little either way.",
        "CAiMIRA, and the microCOVID project 2020",
        choices={"cloth": "Cloth", "surgical": "Surgical", "ffp2": "FFP2"},
        uncertainty="high",
    )
    air_changes_per_hour: float | None = setting(
        None,
        "Ventilation",
        "Raises each room to this level, and lowers none. In a depot it is the rooms' own level.",
        EXTENSION,
        unit="air changes an hour",
        high=20,
        step=0.5,
        uncertainty="moderate",
    )
    test: Literal["none", "lfd", "pcr"] = setting(
        "none",
        "Regular testing",
        "Rapid (LFD) tests find high viral loads; laboratory (PCR) tests find lower ones too.",
        STUDY,
        choices={"none": "None", "lfd": "Rapid (LFD)", "pcr": "Lab (PCR)"},
    )
    test_for: str = setting(
        "all",
        "Rapid tests are for",
        "A kit finds only the viruses that it is made for, and costs more for each.",
        YOURS,
        choices={"all": "Every virus simulated"}
        | {it.kit: it.title for it in viruses().values() if it.seasons}
        | {"covid_flu": "COVID-19 and flu"},
    )
    test_every_days: int = setting(
        3,
        "Days between tests",
        "Everyone tests on the same days, at work or not. Twice a week is about 3.",
        STUDY,
        unit="days",
        low=1,
        high=28,
    )
    test_delay_days: int = setting(
        0,
        "Wait for a result",
        "At 0 it comes before the shift. A laboratory often takes 1 or 2 days.",
        STUDY,
        unit="days",
        high=7,
    )
    test_mandatory: bool = setting(
        False,
        "Tests are mandatory",
        "Otherwise only staff who follow the rules test, and they miss some tests.",
        STUDY,
    )
    adherence: float = setting(
        0.5,
        "Isolation adherence",
        "Staff who stay home when they have symptoms.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="moderate",
    )
    isolation_days: int = setting(
        10,
        "Length of isolation",
        "From symptoms or a positive result. Among several viruses, 4 means 2 for RSV.",
        STUDY,
        unit="days",
        high=28,
    )
    sick_pay: bool = setting(
        False, "Full sick pay", "From the first day, for any illness. More people then stay home."
    )
    vaccinated_share: float = setting(
        0.0,
        "Staff vaccinated",
        "At your expense, in mid-October or when the period starts, whichever is later.",
        YOURS,
        unit=SHARE,
        high=1,
        step=0.05,
    )
    vaccine: str = setting(
        "flu",
        "Vaccine",
        "Which jab they get, when several viruses are simulated.",
        YOURS,
        choices={name: it.title for name, it in viruses().items() if it.vaccine} | {"all": "Both"},
    )
    isolate_housemates: bool = setting(
        False, "Housemates isolate", "Colleagues who live with a case stay home too.", STUDY
    )
    isolate_car_share: bool = setting(
        False, "Car sharers isolate", "Colleagues who travel with a case stay home too.", STUDY
    )
    isolate_cohort: bool = setting(
        False, "Whole cohort isolates", "Everyone in a case's team stays home too.", STUDY
    )
