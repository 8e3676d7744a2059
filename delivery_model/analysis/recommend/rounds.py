"""How many runs the search spends, and the bound on its work."""

from dataclasses import dataclass

from delivery_model.analysis.workload import affordable_runs, relative_size
from delivery_model.core.errors import InputError
from delivery_model.scenario import Scenario

MAX_CANDIDATES = 10_000

# For the study's parcel depot: the runs of each round, and the plans that go on from it.
_ROUNDS = ((100, 300), (400, 80), (1_600, 32))
_FEWEST_RUNS = 8
_FIRST_ROUND_RUNS = 1_000_000  # the bound on plans × runs, again for the parcel depot
_CONFIRMING_RUNS = (100, 20_000)


@dataclass(frozen=True)
class Round:
    """`plans` are each given `runs`, and at most `places` of them go on."""

    plans: int
    runs: int
    places: int


def _runs(scenario: Scenario) -> list[int]:
    """Each round's runs. A larger site needs fewer, for each run averages over more people."""
    first = _ROUNDS[0][0]
    scale = max(_FEWEST_RUNS / first, min(1, 1 / relative_size(scenario)))
    return [min(round(scale * runs), confirming_runs(scenario)) for runs, _ in _ROUNDS]


def confirming_runs(scenario: Scenario) -> int:
    """The scenario's own runs, as far as the work allows, and never too few to judge by."""
    fewest, most = _CONFIRMING_RUNS
    return max(fewest, affordable_runs(scenario, most))


def most_candidates(scenario: Scenario) -> int:
    """The most combinations that one search may try at this site."""
    a_plan = _runs(scenario)[0] * relative_size(scenario)
    return min(MAX_CANDIDATES, int(_FIRST_ROUND_RUNS / a_plan))


def schedule(scenario: Scenario, plans: int) -> list[Round]:
    """The rounds of a search of so many plans. Refuses one that is past the bound."""
    if plans > most_candidates(scenario):
        raise InputError(
            f"search.possible allows {plans:,} plans, and a search of this site can try at most "
            f"{most_candidates(scenario):,}; untick a measure or two",
            "search.possible",
        )
    rounds = []
    for runs, (_, places) in zip(_runs(scenario), _ROUNDS, strict=True):
        rounds.append(Round(plans, runs, places))
        plans = min(plans, places)
    return rounds
