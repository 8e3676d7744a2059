"""The measures that an employer can take. The defaults are the study's first rung."""

from typing import Any, Literal

from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.site import MAX_STAFF
from delivery_model.scenario.sources import EXTENSION, STUDY


def _cohort_size(default: int, label: str, help: str) -> Any:
    return setting(
        default, label, help, STUDY, unit="people", low=1, high=MAX_STAFF, uncertainty="moderate"
    )


class Measures(Settings):
    """One set of measures: today's, or the proposed."""

    driver_cohort_size: int = _cohort_size(
        13,
        "Driver cohort size",
        "Drivers who load up together, on average. Each cohort also meets a supervising picker.",
    )
    picker_cohort_size: int = _cohort_size(
        10, "Picker cohort size", "Pickers who work as one team, on average."
    )
    office_cohort_size: int = _cohort_size(
        12,
        "Office cohort size",
        "Office staff who share a room, on average. Each cohort has its own, of 150 m³.",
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
    office_from_home: bool = setting(
        False, "Office works from home", "Office staff stay off the site.", STUDY
    )
    fixed_pairs: bool = setting(
        False, "Fixed pairs", "Partners stay the same, and isolate together.", STUDY
    )
    windows_open: bool = setting(
        False, "Cab windows open", "Driver pairs travel with the windows down.", STUDY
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
    air_changes_per_hour: float = setting(
        2.0,
        "Ventilation",
        "In offices and break rooms. A room with no ventilation system has about 2.",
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
        "From symptoms or a positive result.",
        STUDY,
        unit="days",
        high=28,
    )
    isolate_housemates: bool = setting(
        False, "Housemates isolate", "Colleagues who live with a case stay home too.", STUDY
    )
    isolate_car_share: bool = setting(
        False, "Car sharers isolate", "Colleagues who travel with a case stay home too.", STUDY
    )
    isolate_cohort: bool = setting(
        False, "Whole cohort isolates", "Everyone in a case's cohort stays home too.", STUDY
    )

    @property
    def cohort_sizes(self) -> tuple[int, int, int]:
        """The cohort size of each of `ROLES`."""
        return self.driver_cohort_size, self.picker_cohort_size, self.office_cohort_size

    def tests_a_day(self, disease: Disease) -> float:
        """The regular tests that a member of staff takes, on average."""
        taken = 1.0 if self.test_mandatory else self.adherence * (1 - disease.missed_tests)
        return 0.0 if self.test == "none" else taken / self.test_every_days
