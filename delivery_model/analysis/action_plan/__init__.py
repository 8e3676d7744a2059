"""What a plan asks of a site: what to do, what to order, and what cover to arrange."""

import math
from itertools import accumulate

from delivery_model.analysis.absence import absence, most_off, nine_in_ten
from delivery_model.analysis.action_plan.orders import orders
from delivery_model.analysis.curves import bad_is_worse
from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary, summarise
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs


def _rounded_up(count: float) -> int:
    """To three figures."""
    step = 10 ** max(0, len(str(int(count))) - 3)
    return step * math.ceil(round(count / step, 6))


def in_a_worse_season(scenario: Scenario, compute: Compute) -> list[Runs]:
    """The plan's runs in a bad season, if that is worse than the one chosen."""
    if not scenario.outbreak.has_season or scenario.outbreak.season == "bad":
        return []
    bad = scenario.with_values({"outbreak.season": "bad"})
    return run_measures(bad, [bad.plan], compute) if bad_is_worse(scenario) else []


def to_order(scenario: Scenario, seasons: list[Runs]) -> dict[str, tuple[Summary, list[int]]]:
    """Each thing's usual use, and what is enough nine times in ten in each season."""
    found = [orders(scenario, scenario.plan, runs) for runs in seasons]

    def counts(name: str) -> tuple[Summary, list[int]]:
        enough = accumulate((nine_in_ten(it[name]) for it in found), max)
        return summarise(found[0][name]), [_rounded_up(count) for count in enough]

    return {name: counts(name) for name in found[0]}


def cover_needed(seasons: list[Runs], role: str | None) -> list[int]:
    """For each season, the most off on any one day, nine times in ten. It never falls."""
    least = math.ceil(round(absence(seasons[0], role).worst_if_bad, 6))
    peaks = (nine_in_ten(most_off(runs, role)) for runs in seasons)
    return list(accumulate(peaks, max, initial=least))[1:]
