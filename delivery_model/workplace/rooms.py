"""One room of each space: who is in it, its air, and the risk between any two of its users."""

import math
from dataclasses import dataclass

import numpy as np

from delivery_model.core.wording import counted, lowered
from delivery_model.scenario import Measures, Role, Scenario, Site
from delivery_model.scenario.role import USUAL_TALKING
from delivery_model.scenario.space import OUTDOOR_CO2
from delivery_model.workplace import air, rota
from delivery_model.workplace import parameters as fixed

_LITRES_A_SECOND = 3.6  # m³ an hour
_PPM = 1e6
_FEWEST_M2 = 1.0  # for each person


@dataclass(frozen=True)
class Room:
    """On the fullest shift of the fullest day. Flows are in m³ an hour."""

    floor_m2: float
    volume: float
    rooms: int  # of its kind
    people: float  # in it at once, on average while it is in use
    sittings: int
    co2: float  # breathed out by those people, in m³ an hour
    own_air: float  # from outdoors, before any measure
    fresh_air: float
    cleaned_air: float

    @property
    def loss(self) -> float:
        """The share of airborne virus that goes in an hour."""
        return (self.fresh_air + self.cleaned_air) / self.volume + fixed.AIRBORNE_DECAY

    @property
    def air_changes(self) -> float:
        """Of outdoor air, an hour."""
        return self.fresh_air / self.volume

    @property
    def m2_each(self) -> float | None:
        """Floor area for each person, if anyone uses it."""
        return self.floor_m2 / max(1.0, self.people) if self.people else None

    @property
    def litres_per_second_each(self) -> float | None:
        """Outdoor air for each person, if anyone uses it."""
        return self.fresh_air / _LITRES_A_SECOND / max(1.0, self.people) if self.people else None

    @property
    def co2_ppm(self) -> float | None:
        """The level at which CO₂ settles. With no fresh air it never does."""
        return OUTDOOR_CO2 + _PPM * self.co2 / self.fresh_air if self.fresh_air else None


def _activity(site: Site, space: str, role: Role) -> tuple[str, float]:
    """What the role does there, and the share of the time that it talks."""
    resting = site.is_for_breaks(space) and not site.works_through(space, role)
    return ("seated", USUAL_TALKING) if resting else (role.activity, role.talking)


def _occupancy(site: Site, space: str, measures: Measures | None) -> tuple[int, int, float, float]:
    """Rooms, sittings, people in one room and their CO₂. With no measures, all are on site."""
    given, users = site.spaces[space], site.users(space)
    usual = site.usual_stay(
        space, [it for it in users.values() if not site.works_through(space, it)]
    )
    in_turns, all_day = np.zeros(2), np.zeros(2)  # people, and their CO₂
    rooms = 0 if given.room_per_cohort else given.rooms
    for name, role in users.items():
        crew, at_home = rota.crews(role)[0], measures.days_at_home[name] if measures else 0
        share = float(rota.shifts_by_weekday(site, role, at_home).max())
        present = crew * share * min(1.0, role.hours[space] / usual)
        group = all_day if site.works_through(space, role) else in_turns
        group += present, present * fixed.CO2[_activity(site, space, role)[0]] * _LITRES_A_SECOND
        if given.room_per_cohort and share:
            rooms += math.ceil(crew / measures.cohort_size[name]) if measures else 1
    staggered = measures and measures.staggered_breaks and site.is_for_breaks(space)
    sittings = given.sittings * (fixed.STAGGERED_SITTINGS if staggered else 1)
    split: float = max(1, rooms) * sittings
    if site.is_depot and given.sittings > 1:
        split = max(split, sittings / given.sittings * in_turns[0] / (fixed.BREAK_ROOM_COMPANY + 1))
    split = min(split, max(1.0, in_turns[0]))  # a room in use holds someone
    people, co2 = (in_turns / split + all_day / max(1, rooms)).tolist()
    return rooms, sittings, people, co2


def _own_air(scenario: Scenario, space: str, volume: float) -> float | None:
    site, given = scenario.site, scenario.site.spaces[space]
    if given.air_changes_per_hour is not None:
        return given.air_changes_per_hour * volume
    if given.litres_per_second_each is None and given.co2_ppm is None:
        return None
    # A design figure is for the full room, but a reading was taken as things are today.
    today = _occupancy(site, space, scenario.baseline)
    as_today = given.room_per_cohort or (given.co2_ppm is not None and today[2])
    *_, people, co2 = today if as_today else _occupancy(site, space, None)
    if given.co2_ppm is not None:
        return _PPM * co2 / (given.co2_ppm - OUTDOOR_CO2)
    return _LITRES_A_SECOND * people * (given.litres_per_second_each or 0.0)


def room(scenario: Scenario, space: str, measures: Measures) -> Room:
    """A room of that space, under those measures."""
    site, given = scenario.site, scenario.site.spaces[space]
    rooms, sittings, people, co2 = _occupancy(site, space, measures)
    floor = given.floor_m2 / (1 if given.room_per_cohort else given.rooms)
    volume, level = floor * given.height_m, measures.air_changes_per_hour
    own = _own_air(scenario, space, volume)
    fresh = max(own or 0.0, (level or 0.0) * volume)
    if own is None:
        own = volume * (fixed.DEPOT_AIR_CHANGES if site.is_depot else fixed.USUAL_AIR_CHANGES)
        fresh = fresh if site.is_depot and level is not None else max(own, fresh)
    cleaned = measures.air_cleaners[space]
    return Room(floor, volume, rooms, people, sittings, co2, own, fresh, cleaned)


def dose(site: Site, space: str, there: Room, source: Role, target: Role) -> float:
    """A day's share of what the source would give out in an hour seated, if both are there."""
    (gives, talking), (takes, _) = (_activity(site, space, role) for role in (source, target))
    speech = (1 + (fixed.SPEECH - 1) * talking) / (1 + (fixed.SPEECH - 1) * USUAL_TALKING)
    breath = fixed.BREATHING[gives] * fixed.BREATHING[takes] * fixed.BREATHING_RATE
    hours = source.hours[space]
    if site.works_through(space, source):  # a visitor breathes the average of their whole stay
        shared = min(1.0, target.hours[space] / hours)
        return speech * breath * air.exposure(hours, hours, there.volume, there.loss) * shared
    # The study's own sittings leave nothing behind them.
    in_turn = there.sittings // (site.spaces[space].sittings if site.is_depot else 1)
    in_turn = 1 if site.works_through(space, target) else in_turn
    exposure = air.exposure(hours, target.hours[space], there.volume, there.loss)
    return speech * breath * exposure * air.leftovers(hours, there.loss, in_turn)


def company(site: Site, space: str, there: Room, measures: Measures) -> float:
    """The chance that two users of a room are in it at the same sitting."""
    own = site.spaces[space].sittings
    if not site.is_depot or own == 1:
        return 1 / there.sittings
    users = site.users(space).items()
    on_site = sum(rota.crews(it)[0] * rota.share_on_site(site, measures, n) for n, it in users)
    others = max(1.0, on_site / max(1, there.rooms) - 1)
    return min(1 / own, fixed.BREAK_ROOM_COMPANY / others) * own / there.sittings


def rooms_needed(site: Site, space: str, there: Room) -> str:
    """For a space with a room to each cohort: such as "needs 3 offices of 150 m³"."""
    what = "office" if space == "office" else f"{lowered(site.space_title(space))} room"
    return f"needs {counted(there.rooms, what)} of {there.volume:,.0f} m³"


def implausible(scenario: Scenario) -> dict[str, str]:
    """A warning for each room that is too small to hold its users, by the key of its area."""
    found, site = {}, scenario.site
    for space in site.spaces:
        there = room(scenario, space, scenario.baseline)
        if there.m2_each is not None and there.m2_each < _FEWEST_M2:
            found[f"site.spaces.{space}.floor_m2"] = (
                f"{site.space_title(space)} has only {there.m2_each:.2g} m² for each person in it "
                "at once. Check its floor area and its sittings."
            )
    return found
