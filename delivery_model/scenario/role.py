"""A role: people who do the same job, in the same places, on the same pattern."""

from collections.abc import Mapping
from typing import Any, Literal

from pydantic import model_validator

from delivery_model.core.settings import SHARE, ByName, Settings, members, setting
from delivery_model.scenario.sources import PLACEHOLDER, STUDY, YOURS

MAX_STAFF = 5_000
MAX_SHIFTS = 4
LONGEST_NAME = 40
USUAL_TALKING = 0.33


def label_setting() -> Any:
    """What pages call a role or a space."""
    return setting("", "Shown as", "If empty, its name is shown.", YOURS, high=LONGEST_NAME)


class Role(Settings):
    """The defaults are those of the study's office worker."""

    label: str = label_setting()
    staff: int = setting(
        10, "Staff", "Everyone in the role, on all shifts.", YOURS, unit="people", high=MAX_STAFF
    )
    activity: Literal["seated", "standing", "light", "moderate"] = setting(
        "seated",
        "Activity",
        "Harder work means more breath. Walking and packing is light; steady lifting is moderate.",
        choices={"seated": "Seated", "standing": "Standing", "light": "Light work"}
        | {"moderate": "Moderate work"},
        uncertainty="moderate",
    )
    talking: float = setting(
        USUAL_TALKING,
        "Time spent talking",
        "Speech gives out far more virus than breath. In an office it is about a third.",
        "CAiMIRA",
        unit=SHARE,
        high=1,
        step=0.01,
        uncertainty="high",
    )
    days_a_week: int = setting(
        5,
        "Days worked a week",
        "For each person. If the site opens on more, days off are spread evenly.",
        unit="days",
        low=1,
        high=7,
    )
    shifts: int = setting(
        1,
        "Shifts",
        "The staff are split evenly, and shifts do not meet. A role with one works with the first.",
        low=1,
        high=MAX_SHIFTS,
    )
    hours: ByName[float] = setting(
        0.0,
        "Hours",
        "In that space, on a working day. Time outdoors or alone needs no space.",
        unit="hours",
        high=24,
        each="spaces",
    )
    public_contacts: float = setting(
        0.0,
        "Members of the public met",
        "Customers and visitors whom one person serves face to face.",
        unit="a shift",
        high=2_000,
        uncertainty="moderate",
    )
    in_pairs: bool = setting(
        False, "Works in pairs", "Two people stay side by side for much of a shift."
    )
    can_work_from_home: bool = setting(
        True,
        "Can work from home",
        "Unless you say, true of seated staff who have no partner and meet no public.",
    )
    absence_limit: float = setting(
        0.25,
        "Absence limit",
        "The site cannot operate with more than this share of the role off at once.",
        PLACEHOLDER,
        unit=SHARE,
        high=1,
        step=0.05,
    )
    team_minutes: float = setting(
        60.0,
        "Talking within the team",
        "Face to face, shared among its other members.",
        STUDY,
        unit="minutes a shift",
        high=600,
        uncertainty="high",
    )
    mixing: float = setting(
        1.0,
        "Chance conversations",
        "Against those of staff who are about the site all day.",
        STUDY,
        unit=SHARE,
        high=1,
        step=0.05,
        uncertainty="high",
    )
    public_minutes: float = setting(
        0.25,
        "A meeting with the public",
        "As so much talk indoors at 1 m. Half a minute at 2 m is 0.25.",
        unit="minutes",
        high=60,
        uncertainty="high",
    )
    pair_minutes: float = setting(
        120.0,
        "Beside a partner indoors",
        "Close but not talking: in a shift, or for each delivery if the role handles goods.",
        unit="minutes",
        high=720,
        uncertainty="moderate",
    )
    pair_minutes_outdoors: float = setting(
        0.0,
        "Beside a partner outdoors",
        "Counted in the same way.",
        unit="minutes",
        high=720,
        uncertainty="moderate",
    )
    goods: Literal["none", "loads", "delivers"] = setting(
        "none",
        "Handles deliveries",
        "One role may load the site's deliveries, and one may take them to the door.",
        choices={"none": "No", "loads": "Loads", "delivers": "Delivers"},
    )
    supervised_by: str = setting(
        "",
        "Supervised by",
        "Another role, one of whom joins each team's talk. Empty for none.",
        high=LONGEST_NAME,
    )

    @model_validator(mode="before")
    @classmethod
    def _guess_home_working(cls, values: Any) -> Any:
        if not isinstance(values, Mapping) or "can_work_from_home" in values:
            return values
        tied = ("activity", "public_contacts", "in_pairs", "goods")
        usual = {name: item.default for name in tied if (item := members(cls)[name].setting)}
        at_a_desk = all(values.get(name, usual[name]) == usual[name] for name in tied)
        return {**values, "can_work_from_home": at_a_desk}
