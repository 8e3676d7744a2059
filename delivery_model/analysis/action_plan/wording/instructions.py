"""Measures as orders that a shift lead can act on."""

from collections.abc import Callable, Iterator

from delivery_model.analysis.action_plan.orders import finds_words
from delivery_model.analysis.runs import idle_standing
from delivery_model.core.settings import flat
from delivery_model.core.wording import counted, joined, lowered
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.infection import illness, vaccines
from delivery_model.scenario.response import Trigger
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.rooms import room, rooms_needed
from delivery_model.workplace.rota import share_on_site

_SWITCHES = {  # when on, and when off
    "staggered_breaks": ("Split each break into three sittings.", "Stop staggering breaks."),
    "fixed_pairs": ("Keep pairs fixed. If one is a case, send both home.", "Let pairs rotate."),
    "windows_open": ("Drive with the cab windows open.", "Cab windows may be shut."),
    "sick_pay": ("Pay in full from the first day of any illness.", "Stop full sick pay."),
    **{
        f"isolate_{name}": (
            f"When there is a case, also send home {who}.",
            f"When there is a case, stop sending home {who}.",
        )
        for name, who in {
            "housemates": "colleagues who live with them",
            "car_share": "colleagues who share their car",
            "cohort": "their whole team",
        }.items()
    },
}


def _share(value: float) -> str:
    return f"{100 * value:.4g}%"


def _masks(scenario: Scenario, new: Measures) -> str:
    if not new.mask_share:
        return "Stop asking for masks."
    kind = "FFP2" if new.mask == "ffp2" else new.mask
    return f"Hand out {kind} masks, and have {_share(new.mask_share)} of staff wear one all shift."


def _testing(scenario: Scenario, new: Measures) -> str:
    if new.test == "none":
        return "Stop regular testing."
    test = "a lab test" if new.test == "pcr" else f"a rapid test for {finds_words(scenario, new)}"
    often = "day" if new.test_every_days == 1 else f"{new.test_every_days} days"
    lead = "Have everyone take" if new.test_mandatory else "Offer everyone"
    wait = new.test_delay_days
    result = f"within {counted(wait, 'day')}" if wait else "before the shift"
    return f"{lead} {test} every {often}, with results {result}. Send home anyone who is positive."


def _isolation(scenario: Scenario, new: Measures) -> str:
    if not new.isolation_days:
        return "Ask nobody to stay home with symptoms, unless they are too ill to work."
    members = virus(scenario.disease.virus).members
    days = {one: illness(scenario.disease, new, one).isolation_days for one in members}
    fewer = [f"{n} for {lowered(one.title)}" for one, n in days.items() if n != new.isolation_days]
    return (
        f"Tell anyone with symptoms to stay home for {counted(new.isolation_days, 'day')}"
        f"{f' ({joined(fewer)})' if fewer else ''}. "
        f"The plan counts on {_share(new.adherence)} of them doing so."
    )


def _air(scenario: Scenario, new: Measures) -> str:
    if new.air_changes_per_hour is None:
        return "Leave each room's ventilation at its own level."
    lead = (
        "Set the ventilation to" if scenario.site.is_depot else "Ventilate each room with at least"
    )
    return f"{lead} {new.air_changes_per_hour:g} air changes an hour."


def vaccination(scenario: Scenario, new: Measures) -> str:
    """The order for the jabs."""
    if not new.vaccinated_share:
        return "Stop paying for vaccination."
    jabs = joined([lowered(one.title) for one in vaccines(scenario.disease, new)])
    share = _share(new.vaccinated_share)
    return f"Have {share} of staff protected against {jabs}. Jabs take time to work, so book early."


_GRADED: dict[tuple[str, ...], Callable[[Scenario, Measures], str]] = {
    ("adherence", "isolation_days"): _isolation,
    ("test", "test_for", "test_every_days", "test_delay_days", "test_mandatory"): _testing,
    ("mask_share", "mask"): _masks,
    ("distance_m",): lambda _, new: f"Keep {new.distance_m:g} m apart when talking.",
    ("air_changes_per_hour",): _air,
}


def _grouped(levels: dict[str, str], every: str) -> str:
    """Roles or spaces with their levels. `every` stands for them all, if they are all there."""
    groups: dict[str, list[str]] = {}
    for title, level in levels.items():
        groups.setdefault(level, []).append(lowered(title))
    if every and len(groups) == 1 and len(levels) > 2:
        return f"{every} {next(iter(groups))}"
    return "; ".join(f"{joined(titles)} {level}" for level, titles in groups.items())


def _by_name(scenario: Scenario, new: Measures, keys: list[str]) -> Iterator[str]:
    """One order for each measure that is set role by role, or room by room."""
    site = scenario.site

    def named(measure: str) -> list[str]:
        return [key.partition(".")[2] for key in keys if key.startswith(f"{measure}.")]

    def of_roles(roles: list[str], words: Callable[[str], str]) -> str:
        every = "every role" * (set(roles) >= set(site.staffed))
        return _grouped({site.role_title(it): words(it) for it in roles}, every)

    def at_home(role: str) -> str:
        days = new.days_at_home[role]
        often = f"{counted(days, 'day')} a week" if share_on_site(site, new, role) else "every day"
        return often if days else "no longer"

    def cleaners(space: str) -> str:
        flow, each = new.air_cleaners[space], " a room" * (room(scenario, space, new).rooms > 1)
        return f"{flow:,.0f} m³/h{each}" if flow else "none"

    if roles := named("cohort_size"):
        sizes = of_roles(roles, lambda it: str(new.cohort_size[it]))
        rooms = {it: room(scenario, it, new) for it in site.spaces}
        needs = [
            f" This {rooms_needed(site, space, planned)}."
            for space, planned in rooms.items()
            if planned.rooms > room(scenario, space, scenario.baseline).rooms
        ]
        yield f"Work in fixed teams of at most: {sizes}.{''.join(needs)}"
    if roles := named("days_at_home"):
        yield f"Work from home: {of_roles(roles, at_home)}."
    if spaces := named("air_cleaners"):
        every = "every space" * (len(spaces) == len(site.spaces))
        flows = _grouped({site.space_title(it): cleaners(it) for it in spaces}, every)
        yield f"Run air cleaners whenever rooms are in use: {flows}."


def changed_keys(scenario: Scenario, old: Measures, new: Measures) -> list[str]:
    """The settings that differ and have an effect."""
    idle, before = idle_standing(scenario, new), flat(old)
    return [key for key, value in flat(new).items() if value != before[key] and key not in idle]


def orders_between(scenario: Scenario, old: Measures, new: Measures) -> list[str]:
    """What to do to get from one set of measures to another, but for jabs and a response."""
    keys = changed_keys(scenario, old, new)
    return [
        *(words(scenario, new) for names, words in _GRADED.items() if set(names) & set(keys)),
        *_by_name(scenario, new, keys),
        *(on if new.value(name) else off for name, (on, off) in _SWITCHES.items() if name in keys),
    ]


def start_words(scenario: Scenario, response: Trigger) -> str:
    """When a response starts on cases."""
    assert response.cases
    titles = [lowered(one.title) for one in virus(scenario.disease.virus).members]
    illnesses = joined(titles).replace(" and ", " or ")
    span = f" in the last {counted(response.within_days, 'day')}"
    count = f"the log has {response.cases} cases{span}" if response.cases > 1 else "there is a case"
    return (
        f"Log each person who goes off with what looks like {illnesses}, or tests positive. "
        f"When {count}, start the response on the next day."
    )
