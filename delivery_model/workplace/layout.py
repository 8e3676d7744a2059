"""A site's crews and the links between its roles, as the kernel reads them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from delivery_model.scenario import Site
from delivery_model.workplace import rota
from delivery_model.workplace.state import BREAK_ROOM, LOADS, NOBODY, OFFICE_AIR, State

_GOODS = ("none", "loads", "delivers")


class Link(NamedTuple):
    """One role's meeting with another: in a space's air, or with no space, in conversation."""

    source: str
    target: str
    space: str | None


def links(site: Site) -> Iterator[Link]:
    """All that can pass the infection on, source by source."""
    staffed = site.staffed
    for source, role in staffed.items():
        yield from (Link(source, name, None) for name, it in staffed.items() if it.mixing)
        for space in (name for name, hours in role.hours.items() if hours):
            alone = site.spaces[space].room_per_cohort
            yield from (
                Link(source, name, space) for name in ([source] if alone else site.users(space))
            )


def shared_among(members: int, sharing: float) -> int:
    """The homes that so many staff have, or the cars that so many homes have."""
    return math.ceil(round(members / (1 + sharing), 9))  # 21 / 1.05 must not round up to 21


def _crews(state: State, site: Site) -> None:
    state["crew_at"] = NOBODY
    crew = first = 0
    for index, role in enumerate(site.roles.values()):
        for shift, size in enumerate(rota.crews(role)):
            people, ranks = slice(first, first + size), np.arange(size) // (1 + role.in_pairs)
            state["role"][people], state["crew"][people] = index, crew
            state["pattern"][people] = ranks % len(rota.patterns(site, role))
            state["crew_role"][crew], state["crew_shift"][crew] = index, shift
            state["crew_at"][index, shift], state["crew_share"][crew] = crew, size / role.staff
            crew, first = crew + 1, first + size
            state["first_of_crew"][crew] = first
    state["crews"] = crew


def _other_crews(state: State, site: Site) -> None:
    """Who supervises each crew, and who takes its goods to the door."""
    names, roles = list(site.roles), list(site.roles.values())
    delivering = next((at for at, role in enumerate(roles) if role.goods == "delivers"), None)
    for crew in range(state["crews"]):
        role, shift = roles[state["crew_role"][crew]], state["crew_shift"][crew]
        seniors = (
            state["crew_at"][names.index(role.supervised_by), shift]
            if role.supervised_by
            else NOBODY
        )
        state["supervising_crew"][crew] = seniors
        carriers = NOBODY if delivering is None else state["crew_at"][delivering, : shift + 1].max()
        state["delivering_crew"][crew] = carriers


def _roles(state: State, site: Site) -> None:
    for index, role in enumerate(site.roles.values()):
        due = rota.shifts_by_weekday(site, role) * (1 - site.other_absence)
        state["shifts_due"][index] = due
        state["paired"][index], state["goods"][index] = role.in_pairs, _GOODS.index(role.goods)
        state["public_contacts"][index] = role.public_contacts
        state["patterns"][index] = len(rota.patterns(site, role))
        state["working_days"][index] = rota.pattern_bits(site, role)
        if role.goods != "none":
            # The mean of 1 / (people at work), for one who is there: it saves counting them.
            present, available = np.maximum(due, 1e-9)[:, None], np.arange(1, role.staff + 1)
            share = (1 - (1 - present) ** available) / (available * present)
            state["share_of_work"][state["goods"][index] - LOADS, :, 1 : role.staff + 1] = share


def _spaces(state: State, site: Site) -> None:
    for index, (name, space) in enumerate(site.spaces.items()):
        for_breaks = site.is_for_breaks(name)
        state["rooms"][index] = 0 if space.room_per_cohort else space.rooms
        state["air_route"][index] = BREAK_ROOM if for_breaks else OFFICE_AIR
        state["masks_work"][index] = site.is_depot or not for_breaks
    roles, spaces = list(site.roles), list(site.spaces)
    for index, link in enumerate(links(site)):
        state["first_link"][roles.index(link.source) + 1 :] = index + 1
        state["link_role"][index] = roles.index(link.target)
        state["link_space"][index] = NOBODY if link.space is None else spaces.index(link.space)
        for shift, people in enumerate(rota.crews(site.roles[link.target])):
            if link.space is None:
                met = people * state["random_chance"][shift]
            else:
                met = math.ceil(people / max(1, state["rooms"][state["link_space"][index]]))
            state["link_reach"][shift, index] = met


def lay_out(state: State, site: Site, random_contacts: float) -> None:
    """Fill in all that the site alone decides."""
    state["staff"], state["roles"], state["depot"] = site.staff, len(site.roles), site.is_depot
    state["everyone"][: site.staff] = np.arange(site.staff)
    households = shared_among(site.staff, site.house_share)
    state["lodgers"] = site.staff - households
    state["lifts"] = households - shared_among(households, site.car_share)
    moved_at_once = 1 if site.is_depot else 2
    state["no_cohort_change"] = math.exp(-site.cohort_changes / moved_at_once)
    state["immune_share"], state["turning_up"] = site.immune_share, 1 - site.other_absence
    state["attendance"], state["weekday_deliveries"] = rota.attendance(site), rota.deliveries(site)
    state["shift_chance"] = state["attendance"] * state["turning_up"]
    _crews(state, site)
    on_shift = np.bincount(state["crew_shift"][state["crew"][: site.staff]])
    state["random_chance"][: len(on_shift)] = np.minimum(1, random_contacts / on_shift)
    _other_crews(state, site)
    _roles(state, site)
    _spaces(state, site)
