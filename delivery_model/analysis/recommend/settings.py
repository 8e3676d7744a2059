"""What the user asks of the search."""

from dataclasses import dataclass
from typing import Any, Literal

from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.scenario.sources import YOURS

_MATCH = "If empty, it is the lower of today's and your plan's."


@dataclass(frozen=True)
class Goal:
    """Make one metric as small as it can be, while another keeps within a limit."""

    minimise: str
    limited: str | None = None
    limit_setting: str | None = None
    beyond_today: bool = False  # the limit is on what is added to today's
    money: str = "cost"  # what plans are ranked by, against their infections


GOALS = {
    "value": Goal("cost_with_illness"),
    "spending": Goal("secondary_cases", "spending", "max_spending", True, "spending"),
    "budget": Goal("secondary_cases", "cost", "budget"),
    "infections": Goal("cost", "secondary_cases", "max_infections"),
    "absence": Goal("cost", "lost_shifts", "max_lost_shifts"),
    "cover": Goal("cost", "short_staffed", "max_short_staffed"),
}


def _tick(default: bool, label: str, help: str) -> Any:
    return setting(default, label, help, YOURS)


class Possible(Settings):
    """The measures that the search may change. The rest stay as they are today."""

    cohorts: bool = _tick(True, "Smaller teams", "Half or a quarter the size.")
    distance: bool = _tick(True, "Keeping distance", "2 m, or your plan's distance.")
    office_from_home: bool = _tick(
        True, "Working from home", "2 days or all, for each role that can."
    )
    fixed_pairs: bool = _tick(True, "Fixed pairs", "Where staff work in pairs.")
    windows_open: bool = _tick(True, "Cab windows open", "Where pairs travel together.")
    masks: bool = _tick(True, "Masks", "On 80% of staff, or your plan's share.")
    ventilation: bool = _tick(True, "Ventilation", "6 air changes an hour, or your plan's.")
    air_cleaners: bool = _tick(
        True, "Air cleaners", "15 or 30 litres a second a person, room by room."
    )
    staggered_breaks: bool = _tick(True, "Staggered breaks", "Three times as many sittings.")
    adherence: bool = _tick(
        True, "More staying home when ill", "Until 90% do, or your plan's share."
    )
    rapid_tests: bool = _tick(True, "Rapid tests", "Every 7, 3 or 2 days.")
    lab_tests: bool = _tick(False, "Lab tests", "Every 14 or 7 days.")
    test_mandatory: bool = _tick(True, "Mandatory tests", "As well as voluntary ones.")
    vaccination: bool = _tick(True, "Vaccination", "Of 70% of staff, or your plan's share.")
    sick_pay: bool = _tick(True, "Full sick pay", "From the first day, for any illness.")
    response: bool = _tick(
        True, "Only when needed", "Tries measures as a response too, and picks what starts it."
    )
    isolate_housemates: bool = _tick(True, "Housemates isolate", "Those who live with a case.")
    isolate_car_share: bool = _tick(False, "Car sharers isolate", "Those who ride with a case.")
    isolate_cohort: bool = _tick(False, "Whole team isolates", "When one of them is a case.")


class Search(Settings):
    """A goal, its limit, and the measures that are possible."""

    goal: Literal["value", "spending", "budget", "infections", "absence", "cover"] = setting(
        "value",
        "Goal",
        "What makes one plan better than another.",
        YOURS,
        choices={
            "value": "Best value, counting illness",
            "spending": "Fewest infections within a budget",
            "budget": "Fewest infections for a total cost",
            "infections": "Cheapest under an infection limit",
            "absence": "Cheapest under a lost-shift limit",
            "cover": "Cheapest that keeps the site staffed",
        },
    )
    max_spending: float | None = setting(
        None,
        "Budget",
        "For tests and measures over the whole period, beyond what you spend today.",
        YOURS,
        high=10**13,
        money=True,
    )
    budget: float | None = setting(
        None, "Most total cost", f"Lost work included. {_MATCH}", YOURS, high=10**13, money=True
    )
    max_infections: float | None = setting(
        None, "Most infections caught at work", f"On average. {_MATCH}", YOURS, high=5_000
    )
    max_lost_shifts: float | None = setting(
        None, "Most shifts lost to isolation", f"On average. {_MATCH}", YOURS, high=2_000_000
    )
    max_short_staffed: float | None = setting(
        None,
        "Highest chance that the site stops",
        f"That some role passes its absence limit. {_MATCH}",
        YOURS,
        unit=SHARE,
        high=1,
    )
    allow_relaxing: bool = _tick(
        False,
        "May drop today's measures",
        "Those that are ticked, but never staying home when ill.",
    )
    possible: Possible = Possible()

    @property
    def aim(self) -> Goal:
        """What the goal means."""
        return GOALS[self.goal]

    @property
    def limit(self) -> float | None:
        """The limit that the user typed, if the goal has one."""
        return self.value(self.aim.limit_setting) if self.aim.limit_setting else None
