"""Sites to start from. Each file has a site, today's measures, a plan and its figures' sources."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

KINDS = (
    *("parcel", "large_item", "office", "call_centre"),
    *("warehouse", "factory", "food_plant", "shop"),
)
PRESETS = (*(kind.replace("_", "-") for kind in KINDS), "parcel-study", "large-item-study")
UNCHECKED = "Only the two depots are checked against a study in detail; this site is not."


@dataclass(frozen=True)
class Week:
    """A depot's week in the study, from Monday."""

    attendance: list[float]
    deliveries: list[float]  # against a Friday's
    deliveries_each: float  # on a Friday, for each of the staff who deliver


@dataclass(frozen=True)
class Template:
    """One file. The plan holds only what differs from today."""

    title: str
    virus: str  # that of its preset
    site: dict[str, Any]
    baseline: dict[str, Any]
    plan: dict[str, Any]
    source: str  # of any figure that `sources` does not list
    sources: dict[str, str]  # by key, in which * stands for any name
    week: dict[str, Any] | None = None


@cache
def template(kind: str) -> Template:
    """The template of one of `KINDS`."""
    return Template(**tomllib.loads(files(__name__).joinpath(f"{kind}.toml").read_text("utf-8")))


def week(depot: str) -> Week:
    """That of one of the study's depots. Any other site has a level one."""
    given = template(depot).week if depot in KINDS else None
    return Week(**given) if given else Week([1.0] * 7, [1.0] * 7, week("parcel").deliveries_each)


def titles() -> dict[str, str]:
    """What to call each kind."""
    return {kind: template(kind).title for kind in KINDS}
