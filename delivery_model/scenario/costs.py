"""What absence and measures cost."""

from typing import Any

from delivery_model.core.settings import Settings, setting
from delivery_model.scenario import version_1
from delivery_model.scenario.sources import PLACEHOLDER

MAX_PRICE = 100_000_000  # room for currencies whose unit is small

_A_SHIFT = "a person a shift"


def _price(default: float, label: str, unit: str, help: str) -> Any:
    return setting(default, label, help, PLACEHOLDER, unit=unit, high=MAX_PRICE, money=True)


class Costs(version_1.CostNames, Settings):
    """Prices, in the user's own currency."""

    currency: str = setting(
        "£", "Currency", "A symbol or a code. Changing it converts nothing.", PLACEHOLDER, high=8
    )
    lost_shift: float = _price(
        150.0, "A lost shift", "a shift", "Cover, lost work and statutory pay, for a shift off."
    )
    shift_worked_ill: float = _price(
        37.5, "A shift worked ill", "a shift", "Output lost when someone works with symptoms."
    )
    illness: float = _price(
        500.0,
        "Sparing one person the illness",
        "illness",
        "What you would pay for that, beyond the work lost. It is not money spent.",
    )
    lfd_test: float = _price(5.0, "A rapid test", "a test", "The kit and the time to take it.")
    extra_virus: float = _price(
        2.0, "Each further virus on a rapid test", "a test", "For a kit that finds several."
    )
    pcr_test: float = _price(40.0, "A lab test", "a test", "The kit, the courier and the lab.")
    flu_vaccine: float = _price(17.5, "Flu jabs", "a dose", "Private ones were £15 to £20 in 2024.")
    covid_vaccine: float = _price(
        70.0, "COVID-19 jabs", "a dose", "Private ones were £45 to £99 in 2024."
    )
    sick_pay: float = _price(
        75.0,
        "Full sick pay",
        "a shift",
        "Beyond statutory pay, for each shift off. Ordinary sickness is paid for too.",
    )
    extra_cohort: float = _price(
        5.0,
        "Smaller cohorts",
        "an extra team a working day",
        "Staggered starts and supervision, for each team that the smaller sizes add.",
    )
    distance: float = _price(
        0.5,
        "Keeping distance",
        _A_SHIFT,
        "Slower work, for each person on site and each metre beyond 1 m.",
    )
    office_from_home: float = _price(
        5.0, "Working from home", _A_SHIFT, "For each shift worked at home."
    )
    fixed_pairs: float = _price(0.5, "Fixed pairs", _A_SHIFT, "A stiffer rota, for each partner.")
    windows_open: float = _price(
        0.2, "Cab windows open", _A_SHIFT, "Fuel and warm clothing, for each person in a cab."
    )
    masks: float = _price(0.6, "Masks", _A_SHIFT, "Cloth or surgical, for each wearer on site.")
    ffp2_masks: float = _price(1.5, "FFP2 masks", _A_SHIFT, "For each wearer on site.")
    air_cleaners: float = _price(
        0.25,
        "Air cleaners",
        "100 m³ an hour for a shift",
        "The purchase spread over its life, filters and power.",
    )
    staggered_breaks: float = _price(
        0.2, "Staggered breaks", _A_SHIFT, "A stiffer rota, for each person who takes a break."
    )
    ventilation: float = _price(
        0.15,
        "Ventilation",
        _A_SHIFT,
        "Heating and fans, for each extra 12.5 m³ an hour: one air change in the study's office.",
    )
    adherence: float = _price(
        0.1,
        "Raising adherence",
        _A_SHIFT,
        "Getting ill staff to stay home, for each person on site and each 10 points beyond 50%.",
    )
    test_mandatory: float = _price(
        0.2, "Making tests mandatory", _A_SHIFT, "Checking results, for each person on site."
    )
    isolate_housemates: float = _price(
        0.02,
        "Isolating housemates",
        _A_SHIFT,
        "Keeping records, for each person on site. The lost shifts are charged apart.",
    )
    isolate_car_share: float = _price(
        0.02,
        "Isolating car sharers",
        _A_SHIFT,
        "Keeping records, for each person on site. The lost shifts are charged apart.",
    )
    isolate_cohort: float = _price(
        0.02,
        "Isolating cohorts",
        _A_SHIFT,
        "Recording teams, for each person on site. The lost shifts are charged apart.",
    )
