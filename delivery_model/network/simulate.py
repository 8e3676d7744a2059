"""Sharing the runs of several policies among workers."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from delivery_model.core.compute import Compute
from delivery_model.network.engine import play_run
from delivery_model.network.parameters import LAST_DAY
from delivery_model.network.region import (
    RUNS_PER_NETWORK,
    SocialNetwork,
    luck_of,
    make_region,
    network_for,
)
from delivery_model.network.results import OUTCOME, Tally, count_run
from delivery_model.network.sectors import EVERYONE
from delivery_model.network.settings import Policy
from delivery_model.network.state import STATE, set_rules

_NETWORK_COST = 25  # in runs of one policy; only progress depends on it


@dataclass(frozen=True)
class Study:
    """All that results depend on, besides the policy."""

    workers: int
    seed: int
    followed: tuple[int, ...] = ()  # the groups whose counts are kept day by day


@dataclass(frozen=True)
class _Run:
    study: Study
    network: SocialNetwork
    number: int
    policies: list[Policy]


def _play(run: _Run) -> dict[Policy, Tally]:
    """One run under each policy, in the same region and with the same luck."""
    key = luck_of(run.study.seed, run.number)
    region = make_region(key, run.network)
    states = np.empty(1, STATE)
    tallies = {}
    for policy in run.policies:
        outcomes = np.zeros(EVERYONE + 1, OUTCOME)
        daily = np.zeros((EVERYONE + 1, 2, LAST_DAY + 1), np.int32)
        set_rules(states, policy, run.study.workers)
        play_run(states, region, key)
        count_run(states, outcomes, daily)
        tallies[policy] = Tally(outcomes[None], daily[None, list(run.study.followed)])
    return tallies


def _play_on_one_network(
    study: Study, wanted: Mapping[int, list[Policy]], compute: Compute
) -> list[dict[Policy, Tally]]:
    built = _NETWORK_COST / (_NETWORK_COST + sum(map(len, wanted.values())))
    network = network_for(study.workers, study.seed, min(wanted), compute.part(0, built))
    runs = [_Run(study, network, number, policies) for number, policies in wanted.items()]
    return compute.part(built, 1).map(_play, runs)


def simulate(study: Study, wanted: Mapping[Policy, range], compute: Compute) -> dict[Policy, Tally]:
    """The runs with the given numbers, for each policy that has any."""
    by_network: dict[int, dict[int, list[Policy]]] = {}
    for number in sorted(set().union(*wanted.values())):
        policies = [policy for policy, runs in wanted.items() if number in runs]
        by_network.setdefault(number // RUNS_PER_NETWORK, {})[number] = policies
    played = []
    for done, runs in enumerate(by_network.values()):
        part = compute.part(done / len(by_network), (done + 1) / len(by_network))
        played += _play_on_one_network(study, runs, part)
    return {
        policy: Tally.join([run[policy] for run in played if policy in run])
        for policy, runs in wanted.items()
        if runs
    }


def warm_up() -> None:
    """Compile the kernels, or load them from disk."""
    simulate(Study(workers=1_000, seed=0), {Policy(): range(1)}, Compute(threads=1))
