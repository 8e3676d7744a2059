"""The air of each room, worked out from the response to a source that starts and never stops."""

import math
from functools import lru_cache

from tests.workplace.plain import week

BREATH = {"seated": 0.51, "standing": 0.57, "light": 1.25, "moderate": 1.78}  # m³ an hour
CO2 = {"seated": 4.7, "standing": 5.4, "light": 10.1, "moderate": 13.5}  # ml a second


def _usual_stay(site, name, up_to=24):
    stays = [(it.hours[name], it.staff) for it in site.roles.values() if it.hours[name] <= up_to]

    def spent(longest):
        return sum(hours * staff for hours, staff in stays if hours <= longest)

    return min((hours for hours, _ in stays if spent(hours) > spent(24) / 2), default=0)


def for_breaks(site, name):
    use, short = site.spaces[name].use, _usual_stay(site, name) <= 1.5
    return use == "breaks" or (use == "by_hours" and short)


def _users(site, name):
    return {key: role for key, role in site.roles.items() if role.staff and role.hours[name]}


def _serves(site, name, role):
    """The role is there for every sitting of other people's breaks."""
    shortest = min((it.hours[name] for it in _users(site, name).values()), default=24)
    return for_breaks(site, name) and shortest <= 1.5 < role.hours[name]


def _doing(site, name, role):
    resting = for_breaks(site, name) and not _serves(site, name, role)
    return ("seated", 0.33) if resting else (role.activity, role.talking)


def _stagger(site, name, measures):
    return 3 if measures and measures.staggered_breaks and for_breaks(site, name) else 1


def _rooms(site, name, measures):
    if not site.spaces[name].room_per_cohort:
        return site.spaces[name].rooms
    rooms = sum(
        math.ceil(week.crew_sizes(role)[0] / measures.cohort_size[key])
        for key, role in _users(site, name).items()
        if week.share_on_site(site, role, measures.days_at_home[key])
    )
    return max(1, rooms)


def _crowd(site, name, measures):
    """The people in one room at once, and the litres of CO₂ that they give out a second."""
    space, users = site.spaces[name], _users(site, name)
    people = co2 = servers = their_co2 = 0
    served = any(_serves(site, name, role) for role in users.values())
    for key, role in users.items():
        share = week.fullest_share(site, role, measures.days_at_home[key] if measures else 0)
        stay = min(1, role.hours[name] / _usual_stay(site, name, 1.5 if served else 24))
        there = week.crew_sizes(role)[0] * share * stay
        if _serves(site, name, role):
            servers += there / _rooms(site, name, measures)
            their_co2 += there / _rooms(site, name, measures) * CO2[role.activity] / 1000
            continue
        people += there
        co2 += there * CO2[_doing(site, name, role)[0]] / 1000
    groups = _rooms(site, name, measures) * space.sittings
    if site.depot != "none" and space.sittings > 1:
        groups = max(groups, people / 21)
    groups = min(groups * _stagger(site, name, measures), max(1, people))
    return people / groups + servers, co2 / groups + their_co2


@lru_cache(maxsize=16)  # it is asked for each two roles
def _outdoor_air(scenario, name, measures, volume):
    """In m³ an hour."""
    site, space, asked = scenario.site, scenario.site.spaces[name], measures.air_changes_per_hour
    today = _crowd(site, name, scenario.baseline)
    full = today if space.room_per_cohort else _crowd(site, name, None)
    if space.air_changes_per_hour is not None:
        own = space.air_changes_per_hour * volume
    elif space.litres_per_second_each is not None:
        own = space.litres_per_second_each * full[0] * 3.6
    elif space.co2_ppm is not None:
        own = (today[1] or full[1]) * 3.6 / ((space.co2_ppm - 420) * 1e-6)
    elif site.depot == "none":
        own = volume
    else:
        own = 2 * volume if asked is None else 0
    return max(own, (asked or 0) * volume)


def _breathed(source_hours, start, hours, loss):
    """The integral of the amount in the air over a stay, for a source that arrives at time 0."""

    def since(time):
        return (time - (1 - math.exp(-loss * time)) / loss) / loss if time > 0 else 0

    def until(time):
        return since(time) - since(time - source_hours)

    return until(start + hours) - until(start)


def dose(scenario, name, measures, source, target):
    """For each dose an hour of the virus's own rate, if both are at the same sitting."""
    site, space = scenario.site, scenario.site.spaces[name]
    stay = source.hours[name]
    if not (stay and target.hours[name]):
        return 0
    volume = space.floor_m2 * space.height_m / (1 if space.room_per_cohort else space.rooms)
    clean = _outdoor_air(scenario, name, measures, volume) + measures.air_cleaners[name]
    loss = clean / volume + 0.76
    turns = _stagger(site, name, measures) * (space.sittings if site.depot == "none" else 1)
    if _serves(site, name, source) or _serves(site, name, target):
        turns = 1
    with_leftovers = sum(
        _breathed(stay, (theirs - own) * stay, stay, loss)
        for own in range(turns)
        for theirs in range(own, turns)
    )
    leftovers = with_leftovers / (turns * _breathed(stay, 0, stay, loss))
    (gives, talking), (takes, _) = _doing(site, name, source), _doing(site, name, target)
    given = BREATH[gives] / 0.51 * (1 - talking + 17 * talking) / (0.67 + 17 * 0.33)
    taken = 0.7 * BREATH[takes] / 0.51
    if _serves(site, name, source):
        overlap = min(stay, target.hours[name])
        return given * taken * _breathed(stay, 0, stay, loss) / stay * overlap / volume
    return given * taken * leftovers * _breathed(stay, 0, target.hours[name], loss) / volume


def same_sitting(site, name, measures, one, other):
    """The chance of it, for two users of one room."""
    if _serves(site, name, one) or _serves(site, name, other):
        return 1
    chance = 1 / site.spaces[name].sittings
    if site.depot != "none" and chance < 1:
        users = sum(
            week.crew_sizes(role)[0] * week.share_on_site(site, role, measures.days_at_home[key])
            for key, role in _users(site, name).items()
        )
        chance = min(chance, 20 / max(1, users / _rooms(site, name, measures) - 1))
    return chance / _stagger(site, name, measures)
