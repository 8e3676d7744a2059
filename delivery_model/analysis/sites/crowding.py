"""Keeping rooms as crowded when the people who use them change."""

from typing import Any

from delivery_model.scenario import Scenario
from delivery_model.scenario.overlay import SIDES
from delivery_model.workplace.rooms import room


def as_crowded(before: Scenario, after: Scenario) -> Scenario:
    """Each space keeps its floor area and its air cleaning for each person in it at once.

    A depot's rooms are left alone: the study's rules already give it more as it grows.
    """
    changes: dict[str, Any] = {}
    for name, space in () if before.site.is_depot else before.site.spaces.items():
        was, now = (people_in(it, name) for it in (before, after))
        if space.room_per_cohort or not (was and now) or abs(now / was - 1) < 0.005:
            continue
        floor = min(max(1.0, round(space.floor_m2 * now / was, 1)), 1_000_000)
        rooms = min(max(1, int(space.rooms * now / was + 0.5)), after.site.staff)
        changes[f"site.spaces.{name}"] = {"floor_m2": floor, "rooms": rooms}
        for key in (f"{it}{on}.air_cleaners.{name}" for it in SIDES for on in ("", ".response")):
            if flow := before.value(key):
                changes[key] = float(f"{flow * floor / rooms * space.rooms / space.floor_m2:.3g}")
    return after.with_values(changes)


def people_in(scenario: Scenario, space: str, all_rooms: bool = True) -> float:
    """Those in a space at once, or in one of its rooms, with nobody at home and no staggering."""
    full = scenario.baseline.with_values({"days_at_home": {}, "staggered_breaks": False})
    there = room(scenario, space, full)
    return there.people * (there.rooms if all_rooms else 1)
