"""A space: one or more like rooms, and their air."""

from typing import Literal

from delivery_model.core.settings import Settings, setting
from delivery_model.scenario.role import MAX_STAFF, label_setting
from delivery_model.scenario.sources import YOURS

AIR_FIGURES = ("air_changes_per_hour", "litres_per_second_each", "co2_ppm")
OUTDOOR_CO2 = 420  # ppm
LONGEST_BREAK = 1.5  # hours


class Space(Settings):
    """Its air is given by at most one of `AIR_FIGURES`."""

    label: str = label_setting()
    floor_m2: float = setting(
        100.0,
        "Floor area",
        "Of all its rooms together. Take it from a floor plan or the lease, or pace it out.",
        YOURS,
        unit="m²",
        low=1,
        high=1_000_000,
    )
    height_m: float = setting(
        2.7,
        "Ceiling height",
        "A door is about 2 m. Offices are usually 2.7 m, and halls 6 m or more.",
        unit="m",
        low=1.5,
        high=50,
    )
    rooms: int = setting(
        1,
        "Rooms",
        "Of equal size, with walls between them. Screens and partitions do not count.",
        YOURS,
        low=1,
        high=MAX_STAFF,
    )
    air_changes_per_hour: float | None = setting(
        None,
        "Air changes an hour",
        "Of outdoor air. Ask whoever services the ventilation. Shut windows and no system give "
        "about 0.25, and open windows about 2.",
        high=100,
        uncertainty="high",
    )
    litres_per_second_each: float | None = setting(
        None,
        "Fresh air for each person",
        "From the ventilation's design or commissioning report, with the room full.",
        unit="litres a second",
        high=1_000,
        uncertainty="high",
    )
    co2_ppm: float | None = setting(
        None,
        "CO₂ reading",
        "From a meter at head height, away from people and windows, in the room as full as usual, "
        "once it has stopped rising: after some 3 hours in an office, or a shift in a hall.",
        unit="ppm",
        low=100,
        high=20_000,
        uncertainty="high",
    )
    sittings: int = setting(
        1,
        "Sittings",
        "How many turns it takes for everyone on a shift to use it.",
        low=1,
        high=50,
    )
    use: Literal["by_hours", "work", "breaks"] = setting(
        "by_hours",
        "Used for",
        "On a break people sit, talk as usual and wear no mask. Judged by hours, a space is for "
        f"breaks if most of its use is in stays of up to {LONGEST_BREAK:g} hours.",
        choices={"by_hours": "Judge by hours", "work": "Work", "breaks": "Breaks"},
    )
    room_per_cohort: bool = setting(
        False,
        "A new room for each team",
        "As in the study's office. The floor area is then that of one room.",
    )
