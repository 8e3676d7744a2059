"""From people's shifts to each role's headcount, days a week and number of shifts."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted, joined
from delivery_model.files.reading import Reading
from delivery_model.scenario.names import MOST_NAMES
from delivery_model.scenario.role import MAX_SHIFTS, MAX_STAFF

OTHERS = "Other roles"

_QUARTERS = np.arange(0, 24, 0.25)
_USUAL_HOURS = 8
_USUAL_STARTS = {"early": 6, "late": 14, "night": 22}
_SELDOM = 0.25  # of the time together that roles with the same hours would have
_WORKING_WEEK = 5
_OPEN = 0.25  # of the busiest day's staff


@dataclass(frozen=True)
class RolePattern:
    """What a roster says of a role. None is what it does not say."""

    staff: int
    days_a_week: int | None
    shifts: int | None
    shift_hours: float | None


@dataclass(frozen=True)
class Staffing:
    """A roster's roles, largest first."""

    roles: dict[str, RolePattern]
    days_open: int | None
    apart: tuple[str, str] | None = None  # roles, and a larger one whose hours they do not share


def staffing(duties: pd.DataFrame, reading: Reading) -> Staffing:
    """`duties` has person, people, role, start, hours and shift.

    A list also has days a week. A rota has each day, and the first_day and last_day that it covers.
    """
    duties = duties.assign(role=_main_roles(duties, reading))
    sizes = duties.drop_duplicates("person").groupby("role", sort=False)["people"].sum()
    if sizes.sum() > MAX_STAFF:
        raise reading.error(f"it has {sizes.sum():,} staff, and a site can have {MAX_STAFF:,}.")
    sizes = sizes.sort_values(ascending=False, kind="stable")
    if len(sizes) > MOST_NAMES:
        kept = sizes.drop(OTHERS, errors="ignore").head(MOST_NAMES - 1)
        reading.note(
            f"A site has at most {MOST_NAMES} roles, so the {len(sizes) - len(kept):,} smallest "
            f"are joined as “{OTHERS}”. A column of departments may group them better."
        )
        duties["role"] = duties["role"].where(duties["role"].isin(kept.index), OTHERS)
        sizes = pd.concat([kept, pd.Series({OTHERS: sizes.sum() - kept.sum()})])
    days, days_open = _days(duties, reading)
    roles, rounded = {}, []
    for role, staff in zip(sizes.index, sizes.tolist(), strict=True):
        own, mean = duties[duties["role"] == role], days.get(role, np.nan)
        whole = None if np.isnan(mean) else int(np.clip(mean + 0.5, 1, 7))
        if whole and abs(whole - mean) >= 0.05:
            rounded.append(f"{role} {mean:.1f}")
        shifts, hours = _shifts(own), own["hours"].mean()
        length = None if np.isnan(hours) else float(hours)
        roles[role] = RolePattern(staff, whole, shifts and min(shifts, staff), length)
    if rounded:
        reading.note(f"Days a week are each role's average, rounded: {joined(rounded)}.")
    _note_shifts(duties, roles, reading)
    return Staffing(roles, days_open, _apart(duties, list(roles)))


def _main_roles(duties: pd.DataFrame, reading: Reading) -> pd.Series:
    counts = duties.groupby(["person", "role"], sort=False).size()
    ranked = counts.sort_values(ascending=False, kind="stable").index.to_frame(index=False)
    if mixed := ranked["person"][ranked["person"].duplicated()].nunique():
        reading.note(
            f"Staff with several roles ({mixed:,}) count once, in the role that has most of their "
            "rows, or else the first."
        )
    return duties["person"].map(ranked.drop_duplicates("person").set_index("person")["role"])


def _days(duties: pd.DataFrame, reading: Reading) -> tuple[dict, int | None]:
    """Each role's mean days a week, and the days on which the site is open."""
    reading.note("Part-timers count as whole people.")
    if "day" not in duties:
        said = duties.dropna(subset="days").drop_duplicates("person")
        total = (said["days"] * said["people"]).groupby(said["role"]).sum()
        return (total / said.groupby("role")["people"].sum()).to_dict(), None
    worked = duties.drop_duplicates(["person", "day"])
    period = np.arange(duties["first_day"].min(), duties["last_day"].max() + 1)
    if len(period) < _WORKING_WEEK:
        reading.note(
            f"It covers only {counted(len(period), 'day')}, so it cannot give days a week, and "
            "misses anyone who was off. Use a week or more."
        )
        return {}, None
    # By weekday, so that a period need not be whole weeks. A week of closure is left out.
    times = np.bincount(period[np.isin(period // 7, worked["day"] // 7)] % 7, minlength=7)
    share = 1 / pd.Series(times[worked["day"] % 7], worked.index)
    by_weekday = share.groupby(worked["day"] % 7).sum()
    days = share.groupby(worked["role"]).sum() / worked.groupby("role")["person"].nunique()
    return days.to_dict(), int((by_weekday >= _OPEN * by_weekday.max()).sum())


def _shifts(own: pd.DataFrame) -> int | None:
    """As many equal shifts as give people the same company: 90 by day and 10 by night is 1."""
    timed, named = own[own["start"].notna()], own[own["shift"] != ""]
    if 2 * max(len(timed), len(named)) < len(own):
        return None
    own = timed if len(timed) >= len(named) else named
    day = own["day"].to_numpy() if "day" in own else np.zeros(len(own))
    if own is timed:
        keys = [day, own["start"].to_numpy(), own["hours"].fillna(_USUAL_HOURS).to_numpy()]
        alike = own["people"].groupby(keys).sum()
        day, start, hours = (alike.index.get_level_values(at).to_numpy() for at in range(3))
        there = _at_work(start, pd.Series(hours))
        people = alike.to_numpy()
    else:
        there, people = pd.get_dummies(own["shift"]).to_numpy(), own["people"].to_numpy()
    present = pd.DataFrame(there * people[:, None]).groupby(day).sum().to_numpy()
    at_work = pd.Series(people).groupby(day).sum().to_numpy()
    return int(np.clip(at_work @ present.sum(axis=1) / (present**2).sum() + 0.5, 1, MAX_SHIFTS))


def _note_shifts(duties: pd.DataFrame, roles: dict[str, RolePattern], reading: Reading) -> None:
    if any(role.shifts for role in roles.values()):
        reading.note(
            "The model's shifts are equal and never meet, so a small or overlapping shift counts "
            "as less than one."
        )
    overnight = duties["start"] + duties["hours"] > 24
    if overnight.any():
        nights = counted(int(overnight.sum()), "shift")
        reading.note(f"A shift that ends before it starts is a night, on its first day ({nights}).")


def _at_work(start: np.ndarray, hours: pd.Series) -> np.ndarray:
    """For each shift, which quarters of an hour of the day it covers."""
    length = np.maximum(hours.fillna(_USUAL_HOURS).to_numpy(), 0.25)
    return (_QUARTERS - start[:, None]) % 24 < length[:, None]


def _apart(duties: pd.DataFrame, roles: list[str]) -> tuple[str, str] | None:
    """The roles that keep other hours than a larger one, and the largest that has any such."""
    timed = duties.assign(start=duties["start"].fillna(duties["shift"].map(_USUAL_STARTS)))
    keys = ["role", "start", "hours"]
    alike = timed.dropna(subset="start").groupby(keys, dropna=False)["people"].sum().reset_index()
    day = {}
    for name in roles:
        if len(own := alike[alike["role"] == name]):
            there = own["people"].to_numpy() @ _at_work(own["start"].to_numpy(), own["hours"])
            day[name] = there / there.sum()
    pairs = [
        (large, small)
        for (large, one), (small, other) in combinations(day.items(), 2)
        if one @ other < _SELDOM * min(one @ one, other @ other)
    ]
    smaller = [small for large, small in pairs if large == pairs[0][0]]
    return (joined(smaller), pairs[0][0]) if pairs else None
