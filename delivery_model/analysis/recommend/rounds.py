"""How many runs the search spends, and the bound on its work."""

from dataclasses import dataclass

from delivery_model.analysis.workload import affordable_runs, relative_size
from delivery_model.core.errors import InputError
from delivery_model.scenario import Scenario

MAX_CANDIDATES = 35_000

# For the study's parcel depot: a round's runs, the plans that go on, and the plans that may join.
_SIFTING = (25, 1_500, 0)  # only where there are more plans than that
_ROUNDS = ((100, 240, 500), (400, 64, 120), (1_600, 26, 24))
_FEWEST_RUNS = 8
_FIRST_ROUND_RUNS = 1_000_000  # the bound on plans × runs, again for the parcel depot
_CONFIRMING_RUNS = (100, 20_000)


@dataclass(frozen=True)
class Round:
    """`plans` and up to `joiners` more are each given `runs`, and at most `places` go on."""

    plans: int
    runs: int
    places: int
    joiners: int


def _scaled(scenario: Scenario, runs: int) -> int:
    """A larger site needs fewer runs, for each of them averages over more people."""
    scale = max(_FEWEST_RUNS / _ROUNDS[0][0], min(1, 1 / relative_size(scenario)))
    return min(max(_FEWEST_RUNS, round(scale * runs)), confirming_runs(scenario))


def confirming_runs(scenario: Scenario) -> int:
    """The scenario's own runs, as far as the work allows, and never too few to judge by."""
    fewest, most = _CONFIRMING_RUNS
    return max(fewest, affordable_runs(scenario, most))


def most_candidates(scenario: Scenario) -> int:
    """The most combinations that one search may try at this site."""
    a_plan = _scaled(scenario, _SIFTING[0]) * relative_size(scenario)
    return min(MAX_CANDIDATES, int(_FIRST_ROUND_RUNS / a_plan))


def schedule(scenario: Scenario, plans: int) -> list[Round]:
    """The rounds of a search of so many plans. Refuses one that is past the bound."""
    if plans > most_candidates(scenario):
        raise InputError(
            f"the possible measures make {plans:,} plans, and a search of this site can try at "
            f"most {most_candidates(scenario):,}; leave out a measure or two"
        )
    rounds = []
    for runs, places, joiners in (_SIFTING, *_ROUNDS) if plans > _SIFTING[1] else _ROUNDS:
        rounds.append(Round(plans, _scaled(scenario, runs), places, joiners))
        plans = min(plans, places)
    return rounds
