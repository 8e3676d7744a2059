"""Outbreaks with no measures at all, case by case (Figures S6 and S7 of Hill et al. 2021)."""

from functools import partial
from typing import NamedTuple

import numpy as np

from delivery_model.core.compute import Compute, chunks
from delivery_model.network.engine import play_run
from delivery_model.network.parameters import INFECTIOUS_DAYS, LAST_DAY, SEEDS
from delivery_model.network.region import (
    RUNS_PER_NETWORK,
    SocialNetwork,
    luck_of,
    make_region,
    network_for,
)
from delivery_model.network.settings import Policy
from delivery_model.network.simulate import Study
from delivery_model.network.state import LAYERS, STATE, set_rules

NO_MEASURES = Policy(adherence=0)


class Chains(NamedTuple):
    """Who infected whom in one run. The first cases have no date of infection, and are left out."""

    caught: np.ndarray  # infections, by layer and day
    passed_on: np.ndarray  # by the day on which their source was infected
    generation_days: float  # the mean, from a source's infection to their case's; NaN if none
    duration: int  # the last day with anyone infectious


def chains(
    source: np.ndarray, day: np.ndarray, layer: np.ndarray, infectious_from: np.ndarray
) -> Chains:
    """From each case's source, day, layer and first infectious day, in order of infection."""
    caught = np.zeros((LAYERS, LAST_DAY + 1), np.int32)
    np.add.at(caught, (layer[SEEDS:], day[SEEDS:]), 1)
    dated = SEEDS + np.flatnonzero(source[SEEDS:] >= SEEDS)
    began = day[source[dated]]
    gap = float((day[dated] - began).mean()) if len(dated) else np.nan
    duration = min(LAST_DAY, int(infectious_from.max()) + INFECTIOUS_DAYS - 1)
    return Chains(caught, np.bincount(began, minlength=LAST_DAY + 1), gap, duration)


def _play(study: Study, network: SocialNetwork, run: int) -> Chains:
    key, states = luck_of(study.seed, run), np.empty(1, STATE)
    set_rules(states, NO_MEASURES, study.workers)
    play_run(states, make_region(key, network), key)
    state, count = states[0], states["case_count"][0]
    source, day, cases = (state[name][:count] for name in ("source", "day_of", "cases"))
    return chains(source, day, cases["layer"], cases["infectious_from"])


def play_uncontrolled(study: Study, runs: int, compute: Compute) -> list[Chains]:
    """The same runs that `simulate` plays under `NO_MEASURES`."""
    found: list[Chains] = []
    for numbers in chunks(runs, RUNS_PER_NETWORK):
        part = compute.part(numbers.start / runs, numbers.stop / runs)
        network = network_for(study.workers, study.seed, numbers.start, part.part(0, 0.3))
        found += part.part(0.3, 1).map(partial(_play, study, network), numbers)
    return found
