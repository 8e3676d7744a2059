"""Rooms that the model does not fill as their description suggests, and how to enter them."""

from collections.abc import Iterator

from delivery_model.core.wording import joined, lowered
from delivery_model.scenario import Site
from delivery_model.workplace.rota import crews

_MORE_COMPANY = 1.25  # times that of an even seating


def _companions(people: int, rooms: int) -> int:
    """Everyone's room-mates added up, with the people spread evenly."""
    each, fuller = divmod(people, rooms)
    return fuller * (each + 1) * each + (rooms - fuller) * each * (each - 1)


def _roles_overlap(site: Site, space: str) -> bool:
    """Each role is spread over all the rooms, without regard to where the others sit."""
    given = site.spaces[space]
    if given.room_per_cohort or given.sittings > 1 or site.is_for_breaks(space):
        return False
    sizes, rooms = [crews(role)[0] for role in site.users(space).values()], given.rooms
    people = sum(sizes)
    modelled = sum(_companions(size, rooms) + size * (people - size) / rooms for size in sizes)
    return modelled > _MORE_COMPANY * _companions(people, rooms)


def room_doubts(site: Site) -> Iterator[str]:
    """A sentence for each."""
    for space in site.spaces:
        if _roles_overlap(site, space):
            yield (
                f"{site.space_title(space)} has few people to a room, but the model seats each "
                "role without regard to the others, so more share a room than need to. Give each "
                "role its own space."
            )


def roles_in_no_space(site: Site) -> list[str]:
    """Hours that were forgotten would quietly take a role out of every room."""
    apart = [name for name, role in site.staffed.items() if not any(role.hours.values())]
    if site.is_depot or not apart:
        return []
    titles = joined([lowered(site.role_title(name)) for name in apart])
    return [f"No hours in any space are given for {titles}, so they share no room’s air."]


def unused_spaces(site: Site) -> list[str]:
    """A misspelt key makes a new space, and leaves the one that was meant as it was."""
    unused = [lowered(site.space_title(name)) for name in site.spaces if not site.users(name)]
    if site.is_depot or not unused:
        return []
    return [f"Nobody has hours in {joined(unused)}, whose figures therefore change nothing."]
