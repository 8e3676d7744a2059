"""What to buy for a set of measures."""

from collections import defaultdict

import numpy as np

from delivery_model.analysis.costs import ByRun, kits_bought, units_bought
from delivery_model.analysis.ladder.wording import kit_words
from delivery_model.core.wording import joined, lowered
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.infection import tested_for, vaccines
from delivery_model.workplace.results import Runs
from delivery_model.workplace.rooms import room

_MOST_LISTED = 4  # spaces


def finds_words(scenario: Scenario, measures: Measures) -> str:
    """What the rapid tests are for."""
    if measures.test_for != "all":
        return kit_words(measures)
    return joined([lowered(one.title) for one in tested_for(scenario.disease, measures)])


def _masks(measures: Measures, price: str) -> str:
    worn = (each.mask for each in (measures, measures.responding) if each.mask_share)
    kinds = [kind for kind in dict.fromkeys(worn) if (kind == "ffp2") == (price == "ffp2_masks")]
    return f"{' or '.join(kinds).capitalize().replace('Ffp', 'FFP')} masks, one a shift"


def _cleaners(scenario: Scenario, measures: Measures) -> dict[str, int]:
    """A set for each room. Many spaces share a line, since the instructions give their flows."""
    found = {}
    for space in scenario.site.spaces:
        most = max(measures, measures.responding, key=lambda each: each.air_cleaners[space])
        if (flow := most.air_cleaners[space]) and scenario.site.users(space):
            where = lowered(scenario.site.space_title(space))
            name = f"Air cleaners for {where}: sets that add up to {flow:,.0f} m³/h"
            found[name] = room(scenario, space, most).rooms
    if len(found) > _MOST_LISTED:
        return {"Air cleaners: a set for each room, with the m³/h given above": sum(found.values())}
    return found


def orders(scenario: Scenario, measures: Measures, runs: Runs) -> ByRun:
    """How many of each thing a run uses, by its name. What is used today is included."""
    found: ByRun = defaultdict(lambda: np.zeros(runs.count))
    for in_force, bought in kits_bought(scenario, measures, runs):
        if in_force.test == "lfd":
            found[f"Rapid tests for {finds_words(scenario, in_force)}"] += bought
        elif in_force.test == "pcr":
            found["Lab (PCR) tests"] += bought
    units = units_bought(scenario, measures, runs)
    for price in ("masks", "ffp2_masks"):
        if price in units:
            found[_masks(measures, price)] += units[price]
    for one in vaccines(scenario.disease, measures) if measures.vaccinated_share else ():
        found[f"{one.title} vaccine doses"] += np.ceil(units[one.vaccine["price"]])
    for name, rooms in _cleaners(scenario, measures).items():
        found[name] += rooms
    return dict(found)
