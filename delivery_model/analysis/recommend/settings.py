"""What the user asks of the search."""

from dataclasses import dataclass
from typing import Any, Literal

from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.scenario.sources import YOURS

_MATCH = "Leave it empty to match your plan."


@dataclass(frozen=True)
class Goal:
    """Make one metric as small as it can be, while another keeps within a limit."""

    minimise: str
    limited: str
    limit_setting: str


GOALS = {
    "budget": Goal("secondary_cases", "cost", "budget"),
    "infections": Goal("cost", "secondary_cases", "max_infections"),
    "absence": Goal("cost", "lost_shifts", "max_lost_shifts"),
    "cover": Goal("cost", "short_staffed", "max_short_staffed"),
}


def _tick(default: bool, label: str, help: str) -> Any:
    return setting(default, label, help, YOURS)


class Possible(Settings):
    """The measures that the search may change. The rest stay as they are today."""

    cohorts: bool = _tick(True, "Smaller cohorts", "Today's sizes, a half and a quarter.")
    distance: bool = _tick(True, "Keeping distance", "2 m, or your plan's distance.")
    office_from_home: bool = _tick(True, "Office works from home", "All office staff.")
    fixed_pairs: bool = _tick(True, "Fixed pairs", "At a large-item site.")
    windows_open: bool = _tick(True, "Cab windows open", "At a large-item site.")
    masks: bool = _tick(True, "Masks", "On 80% of staff, or your plan's share.")
    ventilation: bool = _tick(True, "Ventilation", "6 air changes an hour, or your plan's.")
    adherence: bool = _tick(True, "Raising adherence", "To 90%, or your plan's level.")
    rapid_tests: bool = _tick(True, "Rapid tests", "Every 7, 3 or 2 days.")
    lab_tests: bool = _tick(False, "Lab tests", "Every 14 or 7 days.")
    test_mandatory: bool = _tick(True, "Mandatory tests", "As well as voluntary ones.")
    isolate_housemates: bool = _tick(True, "Housemates isolate", "Those who live with a case.")
    isolate_car_share: bool = _tick(False, "Car sharers isolate", "Those who ride with a case.")
    isolate_cohort: bool = _tick(False, "Whole cohort isolates", "Everyone in a case's cohort.")


class Search(Settings):
    """A goal, its limit, and the measures that are possible."""

    goal: Literal["budget", "infections", "absence", "cover"] = setting(
        "budget",
        "Goal",
        "What makes one plan better than another.",
        YOURS,
        choices={
            "budget": "Fewest infections within a budget",
            "infections": "Cheapest under an infection limit",
            "absence": "Cheapest under a lost-shift limit",
            "cover": "Cheapest that keeps the site staffed",
        },
    )
    budget: float | None = setting(
        None, "Budget", f"For the whole period, lost shifts included. {_MATCH}", YOURS, high=10**13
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
    possible: Possible = Possible()

    @property
    def limit(self) -> float | None:
        """The goal's limit. None stands for whatever the scenario's own plan comes to."""
        return self.value(GOALS[self.goal].limit_setting)
