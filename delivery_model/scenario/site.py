"""The site: its roles, its spaces and how its staff live and travel."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, Self

from pydantic import model_validator

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, ByName, Named, Settings, quoted, setting
from delivery_model.core.wording import joined, raised
from delivery_model.scenario import templates, version_1
from delivery_model.scenario.names import check_names
from delivery_model.scenario.role import MAX_STAFF, Role
from delivery_model.scenario.sources import EXTENSION, STUDY, YOURS
from delivery_model.scenario.space import AIR_FIGURES, LONGEST_BREAK, OUTDOOR_CO2, Space

CUSTOM = "custom"


class Site(version_1.SiteNames, Settings):
    """Any workplace. One of a template's kind has that template's roles and spaces."""

    kind: str = setting(
        CUSTOM,
        "Workplace",
        "A template to start from. Only the two depots are checked against a study in detail.",
        YOURS,
        choices=templates.titles() | {CUSTOM: "Your own site"},
    )
    name: str = setting("", "Site name", "For captions and slides.", YOURS, high=60)
    roles: ByName[Role] = Named()
    spaces: ByName[Space] = Named()
    days_open: int = setting(
        5,
        "Days open a week",
        "From Monday. A role that works more days than this keeps to its own.",
        unit="days",
        low=1,
        high=7,
    )
    depot: Literal["none", "parcel", "large_item"] = setting(
        "none",
        "Follows the study's depot",
        "Its attendance and demand by weekday, random teams, and masks kept on at breaks.",
        STUDY,
        choices={"none": "No", "parcel": "Parcel", "large_item": "Large item"},
    )
    deliveries_per_day: int | None = setting(
        None,
        "Deliveries a day",
        "On an ordinary Friday. Leave it empty to scale with the staff who deliver.",
        STUDY,
        unit="deliveries",
        high=1_000_000,
        uncertainty="low",
    )
    house_share: float = setting(
        0.05,
        "House sharing",
        "Extra staff for each household: at 0.05, about 1 in 10 lives with a colleague.",
        STUDY,
        high=3,
        step=0.05,
        uncertainty="high",
    )
    car_share: float = setting(
        0.05,
        "Car sharing",
        "Extra households for each car: at 0.05, about 1 in 10 shares the ride with another.",
        STUDY,
        high=3,
        step=0.05,
        uncertainty="high",
    )
    cohort_changes: float = setting(
        1.0,
        "Cohort changes",
        "Staff who move to another team, across the whole site.",
        STUDY,
        unit="people a day",
        high=50,
        step=0.5,
        uncertainty="high",
    )
    other_absence: float = setting(
        0.02,
        "Ordinary sickness",
        "Staff off on any day with anything else, colds included. The UK's average is 2%; the "
        "study's depots had 3%.",
        "ONS, sickness absence in 2024",
        unit=SHARE,
        high=0.5,
        step=0.005,
        uncertainty="low",
    )
    immune_share: float = setting(
        0.0,
        "Already immune",
        "Staff who cannot catch it at all. This winter's viruses already allow for past immunity.",
        EXTENSION,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )

    @property
    def title(self) -> str:
        """What to call the site."""
        return self.name or templates.titles().get(self.kind, "Your site")

    @property
    def headcounts(self) -> tuple[int, ...]:
        """Staff in each role."""
        return tuple(role.staff for role in self.roles.values())

    @property
    def staff(self) -> int:
        """Everyone employed at the site."""
        return sum(self.headcounts)

    @property
    def staffed(self) -> dict[str, Role]:
        """The roles that have anyone in them."""
        return {name: role for name, role in self.roles.items() if role.staff}

    @property
    def is_depot(self) -> bool:
        """Whether it follows the study's own rules."""
        return self.depot != "none"

    @property
    def works_in_pairs(self) -> bool:
        """Whether any role has partners."""
        return any(role.in_pairs for role in self.roles.values())

    @property
    def has_cabs(self) -> bool:
        """Whether any pairs travel together."""
        return any(role.in_pairs and role.goods == "delivers" for role in self.roles.values())

    @property
    def meets_public(self) -> bool:
        """Whether anyone can infect a customer, or be infected by one."""
        return any(it.public_contacts or it.goods == "delivers" for it in self.staffed.values())

    def role_title(self, name: str) -> str:
        """What pages call a role."""
        return self.roles[name].label or raised(name)

    def space_title(self, name: str) -> str:
        """What pages call a space."""
        return self.spaces[name].label or raised(name)

    def users(self, space: str) -> dict[str, Role]:
        """The roles that spend time in a space."""
        return {name: role for name, role in self.staffed.items() if role.hours[space]}

    def is_for_breaks(self, space: str) -> bool:
        """Whether people rest there rather than work."""
        if (use := self.spaces[space].use) != "by_hours":
            return use == "breaks"
        return self.usual_stay(space) <= LONGEST_BREAK

    def works_through(self, space: str, role: Role) -> bool:
        """Whether the role stays at work there while others take their breaks, as cooks do."""
        if role.hours[space] <= LONGEST_BREAK or not self.is_for_breaks(space):
            return False
        return any(it.hours[space] <= LONGEST_BREAK for it in self.users(space).values())

    def usual_stay(self, space: str, roles: Iterable[Role] | None = None) -> float:
        """The median over all the hours spent there, so that one cook does not define a canteen."""
        users = self.users(space).values() if roles is None else roles
        stays = sorted((role.hours[space], role.staff) for role in users)
        left = sum(hours * staff for hours, staff in stays) / 2
        for hours, staff in stays:
            if (left := left - hours * staff) < 0:
                return hours
        return 0.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_names("roles", {name: self.role_title(name) for name in self.roles})
        check_names("spaces", {name: self.space_title(name) for name in self.spaces})
        if not 1 <= self.staff <= MAX_STAFF:
            keys = [version_1.staff_key(self.kind, name) for name in self.roles] or ["site.roles"]
            raise InputError(
                f"{joined(keys)} must add up to between 1 and {MAX_STAFF:,} staff; "
                f"got {self.staff:,}",
                keys[0],
            )
        for name, role in self.roles.items():
            _check_role(self, name, role)
        for name, space in self.spaces.items():
            _check_air(f"site.spaces.{name}", space)
        # Every role lists every space, so that a whole site laid over another leaves none of it.
        object.__setattr__(self, "roles", Named(_with_all_spaces(self.roles, self.spaces)))
        return self


def _with_all_spaces(roles: Mapping[str, Role], spaces: Mapping[str, Space]) -> dict[str, Any]:
    return {
        name: role.model_copy(
            update={"hours": Named({space: role.hours.get(space, 0.0) for space in spaces})}
        )
        for name, role in roles.items()
    }


def _check_role(site: Site, name: str, role: Role) -> None:
    key = f"site.roles.{name}"
    for space in role.hours:
        if space not in site.spaces:
            known = f"its spaces are {joined(list(site.spaces))}" if site.spaces else "it has none"
            raise InputError(
                f"{key}.hours.{space} is in a space that the site does not have; {known}",
                f"{key}.hours.{space}",
            )
    if (hours := sum(role.hours.values())) > 24:
        raise InputError(f"{key}.hours add up to {hours:g} a day; 24 is the most", f"{key}.hours")
    if site.is_depot and role.in_pairs and 0 < role.staff < 2 * role.shifts:
        key = version_1.staff_key(site.kind, name)
        raise InputError(
            f"{key} must be 0, or {2 * role.shifts} to {MAX_STAFF:,}, at a depot where they work "
            f"in pairs; got {role.staff}",
            key,
        )
    if role.supervised_by and role.supervised_by not in set(site.roles) - {name}:
        raise InputError(
            f"{key}.supervised_by must be another of the site's roles, or empty; "
            f"got {quoted(role.supervised_by)}",
            f"{key}.supervised_by",
        )
    if role.goods != "none" and sum(it.goods == role.goods for it in site.roles.values()) > 1:
        raise InputError(f"{key}.goods is {role.goods}, which only one role may be", f"{key}.goods")


def _check_air(key: str, space: Space) -> None:
    given = [f"{key}.{name}" for name in AIR_FIGURES if space.value(name) is not None]
    if len(given) > 1:
        raise InputError(f"{joined(given)} each give that room's air; keep just one", given[1])
    if space.co2_ppm is not None and space.co2_ppm <= OUTDOOR_CO2:
        raise InputError(
            f"{key}.co2_ppm must be above outdoor air's {OUTDOOR_CO2}; got {space.co2_ppm:g}. "
            "Take the reading while the room is in use",
            f"{key}.co2_ppm",
        )
