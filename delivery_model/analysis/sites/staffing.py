"""Putting a roster's roles into a site. A roster names no rooms, so each takes a like role's."""

from typing import Any

from delivery_model.analysis.sites.crowding import as_crowded
from delivery_model.core.wording import joined
from delivery_model.files.reading import Reading, any_of, says, words
from delivery_model.files.staff import RolePattern, Staffing
from delivery_model.files.staff.people import singular
from delivery_model.scenario import Measures, Role, Scenario, Site, templates
from delivery_model.scenario.overlay import SIDES, from_template
from delivery_model.scenario.site import CUSTOM
from delivery_model.workplace.rooms import implausible

LIKE = "like:"  # with a roster's role, the option that says which of the site's it is like
ROOMS = {"crowded": "as crowded as now", "same": "the same size as now"}

_AT_A_DESK = any_of(
    r"office|admin\w*|manage\w*|clerks?|finance|accounts?|accountants?|hr|it|payroll|planners?"
    r"|directors?|analysts?|buro|verwaltung"
)
_IN_CHARGE = any_of(r"supervisors?|leaders?|leads?")
_WITH_THE_PUBLIC = any_of(r"reception\w*|cashiers?|checkouts?|tills?|front desk|empfang|kasse")
_NO_AREAS = "no areas are given"
_VAGUE = {"staff", "worker", "role"}
_FULL_DAY, _SHORTEST_DAY = 6.5, 3  # hours in rooms


def with_staffing(scenario: Scenario, staffing: Staffing, reading: Reading) -> Scenario:
    """The scenario with the roster's roles in place of its own. `reading` learns each choice."""
    before = _starting_point(scenario, staffing, reading)
    old = before.site
    likes = {name: _choose_like(name, old, reading) for name in staffing.roles}
    roles = {
        name: _role(name, pattern, likes, old, reading) for name, pattern in staffing.roles.items()
    }
    site = dict(old) | {"kind": CUSTOM, "roles": roles}
    site["days_open"] = staffing.days_open or old.days_open
    if old.deliveries_per_day is not None:
        site["deliveries_per_day"] = None
        reading.note("Deliveries now scale with the staff who deliver.")
    sides = {side: _measures(before.value(side), likes) for side in SIDES}
    after = before.with_values({"site": Site(**site), **sides})
    reading.note(
        "A roster names no rooms, so each role takes the rooms, habits and measures of a like role "
        f"in “{old.title}”, and its days and shifts where the file gives none."
    )
    if after.site.days_open != old.days_open and not old.is_depot:
        reading.note(f"The site is open {after.site.days_open} days a week.")
    if old.is_depot:
        reading.note("The site keeps the study's depot rules, with its attendance by weekday.")
    elif reading.choose("rooms", "Rooms stay", ROOMS, "crowded", _NO_AREAS, assumed=True) != "same":
        after = as_crowded(before, after)
    if staffing.apart:
        reading.note(
            "{} are seldom at work with {}, but the model puts every role's first shift on site "
            "together, which overstates how much they mix. Make them one role with two shifts, or "
            "give each its own spaces.".format(*staffing.apart)
        )
    _note_rooms(old, after.site, reading)
    for warning in implausible(after).values():
        reading.note(warning)
    return after


def role_rows(site: Site) -> tuple[list[str], list[list[str]]]:
    """The headings and rows of a table of the roles."""
    rows = []
    for name, role in site.roles.items():
        rooms = [f"{site.space_title(it)} {hours:g} h" for it, hours in role.hours.items() if hours]
        figures = (f"{it:,}" for it in (role.staff, role.days_a_week, role.shifts))
        rows.append([site.role_title(name), ", ".join(rooms) or "None", *figures])
    return ["Role", "Hours in rooms", "Staff", "Days a week", "Shifts"], rows


def _named_alike(name: str, site: Site) -> list[str]:
    """The site's roles that have the same name, or else share a telling word."""

    def telling(text: str) -> set[str]:
        return set(map(singular, words(text))) - _VAGUE

    spellings = {role: (role, site.role_title(role)) for role in site.roles}
    same = [role for role, own in spellings.items() if singular(name) in map(singular, own)]
    return same or [role for role, own in spellings.items() if telling(name) & telling(str(own))]


def _starting_point(scenario: Scenario, staffing: Staffing, reading: Reading) -> Scenario:
    """A depot's rooms and rules are the study's, and suit no roster in which nobody delivers."""
    site = scenario.site
    handlers = {name for name, role in site.roles.items() if role.goods != "none"}
    if not site.is_depot or any(handlers & {*_named_alike(it, site)} for it in staffing.roles):
        return scenario

    def matched(kind: str) -> int:
        found = from_template(kind)[0]
        return sum(it.staff for name, it in staffing.roles.items() if _named_alike(name, found))

    kinds = [kind for kind in templates.KINDS if not from_template(kind)[0].is_depot]
    everyone, best = sum(it.staff for it in staffing.roles.values()), max(kinds, key=matched)
    offered = {site.kind: site.title} | {kind: templates.titles()[kind] for kind in kinds}
    guess = best if 3 * matched(best) > everyone else kinds[0]
    why = "no role is plainly a depot's"
    kind = reading.choose("workplace", "Workplace", offered, guess, why, assumed=True)
    if kind == site.kind:
        return scenario
    reading.note("Today's measures and the plan are now that workplace's own.")
    return scenario.with_values({"site.kind": kind})


def _choose_like(name: str, site: Site, reading: Reading) -> str:
    alike, why = _named_alike(name, site), "by its name"
    is_same = any(singular(name) in (singular(it), singular(site.role_title(it))) for it in alike)
    if not alike and says(_IN_CHARGE, name):
        alike = _named_alike("managers", site)
    if not alike and says(_WITH_THE_PUBLIC, name):
        alike = [role for role, it in site.roles.items() if it.public_contacts]
    if not alike and says(_AT_A_DESK, name):
        alike = [role for role, it in site.roles.items() if _sits_at_a_desk(it)]
    if not alike:
        alike, why = list(site.roles), "main indoor role"
    guess = max(alike, key=lambda it: site.roles[it].staff * sum(site.roles[it].hours.values()))
    offered = {role: site.role_title(role) for role in site.roles}
    label = f"“{name}” works like"
    return reading.choose(LIKE + name, label, offered, guess, why, assumed=not is_same)


def _sits_at_a_desk(role: Role) -> bool:
    return role.activity == "seated" and role.goods == "none" and not role.public_contacts


def _role(
    name: str, pattern: RolePattern, likes: dict[str, str], site: Site, reading: Reading
) -> dict[str, Any]:
    like = site.roles[likes[name]]
    heirs = {old: new for new, old in reversed(likes.items())}  # the largest role like each
    role = dict(like) | {"label": "", "staff": pattern.staff}
    role["days_a_week"] = pattern.days_a_week or like.days_a_week
    role["shifts"] = min(pattern.shifts or like.shifts, pattern.staff)
    role["supervised_by"] = heirs.get(like.supervised_by, "")
    if like.goods != "none" and heirs[likes[name]] != name:
        role |= {"goods": "none", "in_pairs": False}
        if like.goods == "delivers":
            role["public_contacts"] = round(templates.week(site.depot).deliveries_each)
        reading.note(
            f"Only one role can handle the same goods, so “{name}” handles none and has no pairs."
        )
    if role["in_pairs"]:
        role["shifts"] = max(1, min(role["shifts"], pattern.staff // 2))
        role["in_pairs"] = pattern.staff > 1
    if pattern.shift_hours and (hours := _hours(like, pattern.shift_hours, site)):
        role["hours"] = hours
        reading.note(
            f"“{name}” has shifts of {pattern.shift_hours:.3g} hours, and room hours to fit."
        )
    if not any(role["hours"].values()) and like.goods != "delivers":
        reading.note(f"“{name}” spends no time in any room, so it catches nothing from the air.")
    return role


def _hours(like: Role, shift: float, site: Site) -> dict[str, float] | None:
    """Hours at work in proportion to a much longer or a shorter shift. Breaks stay as they are."""
    total, shift = sum(like.hours.values()), max(shift, _SHORTEST_DAY)
    at_work = {space: it for space, it in like.hours.items() if not site.is_for_breaks(space)}
    working = sum(at_work.values())
    if not (total > shift + 0.5 or _FULL_DAY <= total < shift - 2) or working <= total - shift:
        return None
    factor = 1 + (shift - total) / working if working else 1
    return {**like.hours, **{space: round(it * factor, 2) for space, it in at_work.items()}}


def _measures(old: Measures, likes: dict[str, str]) -> Measures:
    def by_role(key: str) -> dict[str, Any]:
        return {name: old.value(key)[like] for name, like in likes.items()}

    response = dict(old.response) | {"days_at_home": by_role("response.days_at_home")}
    own = {key: by_role(key) for key in ("cohort_size", "days_at_home")}
    return Measures(**dict(old) | own | {"response": response})


def _note_rooms(old: Site, new: Site, reading: Reading) -> None:
    areas = {name: (it.floor_m2, new.spaces[name].floor_m2) for name, it in old.spaces.items()}
    resized = [
        f"{old.space_title(name)} from {was:,.0f} to {now:,.0f} m²"
        for name, (was, now) in areas.items()
        if was != now
    ]
    if resized:
        reading.note(f"Floor areas change, and air cleaners with them: {joined(resized)}.")
    if empty := [old.space_title(it) for it in areas if old.users(it) and not new.users(it)]:
        reading.note(f"Nobody now uses {joined(empty)}.")
