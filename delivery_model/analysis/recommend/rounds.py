"""How many runs the search spends, and the bound on its work."""

from dataclasses import dataclass

from delivery_model.analysis.workload import affordable_runs, relative_size
from delivery_model.scenario import Scenario

# For the study's parcel depot: a round's runs, the plans that may join it, and those that go on.
_ROUNDS = ((100, 720, 240), (400, 160, 64), (1_600, 32, 26))
_FIRST_PLANS = 900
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


def schedule(scenario: Scenario, possible: int) -> list[Round]:
    """The rounds of a search among so many plans. The largest sites try fewer."""
    runs, joiners, _ = _ROUNDS[0]
    work = (_FIRST_PLANS + joiners) * _scaled(scenario, runs) * relative_size(scenario)
    share = min(1.0, _FIRST_ROUND_RUNS / work)
    all_at_once = possible <= share * (_FIRST_PLANS + joiners)
    plans, rounds = possible if all_at_once else int(share * _FIRST_PLANS), []
    for runs, joiners, places in _ROUNDS:
        joiners = 0 if all_at_once else int(share * joiners)
        rounds.append(Round(plans, _scaled(scenario, runs), places, joiners))
        plans = min(plans + joiners, places)
    return rounds
