"""Every measure in force, in words."""

from collections.abc import Iterator

from delivery_model.analysis.ladder.wording import (
    at_home_words,
    cleaner_words,
    kit_words,
    mask_words,
    vaccination_words,
    when_on,
)
from delivery_model.analysis.wording.circumstances import MOST_NAMED
from delivery_model.analysis.wording.plans import jab_words, response_words
from delivery_model.core.wording import counted, joined, lowered
from delivery_model.scenario import Measures, Scenario, Site
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES

_SWITCHES = {
    "staggered_breaks": "staggered breaks",
    "isolate_housemates": "housemates isolate",
    "isolate_car_share": "car sharers isolate",
    "isolate_cohort": "whole team isolates",
    "sick_pay": "full sick pay",
}


def _testing(measures: Measures) -> str:
    if measures.test == "none":
        return "no tests"
    every, delay = measures.test_every_days, measures.test_delay_days
    return (
        f"{'mandatory' if measures.test_mandatory else 'voluntary'} "
        f"{'rapid' if measures.test == 'lfd' else 'lab'} tests "
        f"{f'for {kit_words(measures)} ' * (measures.test == 'lfd' and measures.test_for != 'all')}"
        f"{'daily' if every == 1 else f'every {every} days'}"
        f"{f' ({delay}-day wait)' if delay else ''}"
    )


def _cohort_sizes(sizes: list[int]) -> str:
    if len(sizes) <= MOST_NAMED and len(set(sizes)) > 1:
        return "/".join(map(str, sizes))
    return " to ".join(map(str, sorted({min(sizes), max(sizes)})))


def _cleaners(site: Site, measures: Measures) -> list[str]:
    flows = {space: flow for space, flow in measures.air_cleaners.items() if flow}
    if len(flows) > MOST_NAMED:
        return [f"air cleaners in {len(flows)} spaces"]
    rooms = [cleaner_words(site, *each).removeprefix("Air cleaners in ") for each in flows.items()]
    return [f"air cleaners in {joined(rooms)}"] if rooms else []


def _while_on(scenario: Scenario, measures: Measures) -> str:
    flows = measures.responding.air_cleaners.items() - measures.air_cleaners.items()
    words = response_words(scenario, measures)
    if len(flows) > MOST_NAMED:
        each = {lowered(cleaner_words(scenario.site, *flow)) for flow in flows}
        more = all(flow > measures.air_cleaners[space] for space, flow in flows)
        together = f"{'more' if more else 'other'} air cleaners in {len(flows)} spaces"
        words = list(dict.fromkeys(together if it in each else it for it in words))
    return ", ".join(words) or "no change"


def _home_working(site: Site, measures: Measures) -> list[str]:
    """The roles that share a pattern are named together."""
    patterns: dict[str, list[str]] = {}
    for role in filter(measures.days_at_home.get, site.staffed):
        where = at_home_words(site, measures, role)
        patterns.setdefault(where, []).append(lowered(site.role_title(role)))
    many = sum(map(len, patterns.values())) > MOST_NAMED
    return [
        f"{counted(len(roles), 'role') if many else joined(roles)} {where}"
        for where, roles in patterns.items()
    ]


def _measures(scenario: Scenario, measures: Measures) -> Iterator[str]:
    site, usual = scenario.site, virus(scenario.disease.virus).defaults
    sizes = _cohort_sizes([measures.cohort_size[name] for name in site.staffed])
    yield f"teams of {sizes}"
    yield f"{measures.distance_m:g} m apart"
    if site.works_in_pairs:
        yield "fixed pairs" if measures.fixed_pairs else "rotating pairs"
    if site.has_cabs and measures.windows_open:
        yield "cab windows open"
    if measures.mask_share:
        yield mask_words(measures)
    if measures.air_changes_per_hour not in (None, DEPOT_AIR_CHANGES if site.is_depot else None):
        yield f"{measures.air_changes_per_hour:g} air changes an hour"
    yield from _cleaners(site, measures)
    yield from _home_working(site, measures)
    yield _testing(measures)
    yield f"{100 * measures.adherence:g}% staying home if ill"
    if measures.isolation_days != usual["isolation_days"]:
        yield f"{measures.isolation_days}-day isolation"
    yield from (words for name, words in _SWITCHES.items() if measures.value(name))
    if measures.vaccinated_share:
        yield f"{vaccination_words(measures)} against {jab_words(scenario, measures)}"
    if measures.response.can_start:
        yield f"response {when_on(scenario, measures)} ({_while_on(scenario, measures)})"


def measures_words(scenario: Scenario, measures: Measures) -> str:
    """Every measure in force."""
    return ", ".join(_measures(scenario, measures))
