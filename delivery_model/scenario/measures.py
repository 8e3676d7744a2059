"""The measures that an employer can take."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import model_validator

from delivery_model.core.settings import SHARE, ByName, Settings, nested, patterns, setting
from delivery_model.scenario import version_1
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.sources import EXTENSION, STUDY


class Measures(version_1.MeasureNames, Settings):
    """One set of measures: today's, or the proposed. A scenario fills in every role and space."""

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
        "Clean air in each room: add up the CADR on the labels, at the speed that you will use.",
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

    @model_validator(mode="before")
    @classmethod
    def _read_old_names(cls, values: Any) -> Any:
        return _in_new_names(values) if isinstance(values, Mapping) else values

    def with_values(self, changes: Mapping[str, Any]) -> Self:
        """A checked copy with some values changed."""
        return super().with_values(_in_new_names(changes))

    def tests_a_day(self, disease: Disease) -> float:
        """The regular tests that a member of staff takes, on average."""
        taken = 1.0 if self.test_mandatory else self.adherence * (1 - disease.missed_tests)
        return 0.0 if self.test == "none" else taken / self.test_every_days


def _in_new_names(values: Mapping[str, Any]) -> Mapping[str, Any]:
    tree = {"plan": values}
    old = version_1.renamed(tree, lambda key: patterns(Measures)[f"{key.split('.')[1]}.*"])
    renamed = {key.removeprefix("plan."): value for key, (_, value) in old.items()}
    return nested(Measures, version_1.without_old_names(tree)["plan"] | renamed) if old else values
