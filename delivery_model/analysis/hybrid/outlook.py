"""A working pattern against full attendance, in the worker-network model."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np

from delivery_model.core import wording
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, result_key
from delivery_model.core.summary import Summary, summarise_difference
from delivery_model.network.results import GroupRuns, Tally
from delivery_model.network.sectors import EVERYONE, headcounts, sector_number
from delivery_model.network.settings import Hybrid, Policy
from delivery_model.network.simulate import Study, simulate


@dataclass(frozen=True)
class Comparison:
    """One group's runs with full attendance and under the policy, which met the same luck."""

    baseline: GroupRuns
    plan: GroupRuns

    def difference(self, name: str) -> Summary:
        """The policy less full attendance, run by run."""
        return summarise_difference(self.plan.metric(name), self.baseline.metric(name))


@dataclass(frozen=True)
class Outlook:
    """The comparison for the chosen sector's workers, and for the whole region."""

    sector: Comparison
    everyone: Comparison


def _in_effect(policy: Policy) -> Policy:
    """Policies that keep everyone at home are all the same, and share a result."""
    return Policy(days_on_site=0, adherence=policy.adherence) if policy.nobody_attends else policy


def run_policies(
    study: Study, policies: Sequence[Policy], runs: int, compute: Compute = DEFAULT_COMPUTE
) -> list[Tally]:
    """The first `runs` runs of each policy. Those in the store are added to, not repeated."""
    wanted = [_in_effect(policy) for policy in policies]
    keys = {policy: result_key("network", asdict(study), policy.model_dump()) for policy in wanted}
    tallies = {}
    for policy, key in keys.items():
        if compute.store is not None and (stored := compute.store.get(key)):
            tallies[policy] = Tally.from_bytes(stored)
    missing = {policy: range(len(tallies.get(policy, ())), runs) for policy in keys}
    for policy, more in simulate(study, missing, compute).items():
        tallies[policy] = Tally.join([tallies[policy], more]) if policy in tallies else more
        if compute.store is not None:
            compute.store.set(keys[policy], tallies[policy].to_bytes())
    compute.report(1.0)
    return [tallies[policy].first(runs) for policy in wanted]


def group_runs(study: Study, tally: Tally, group: int) -> GroupRuns:
    """The part of a tally that concerns one sector, or everyone."""
    workers = study.workers if group == EVERYONE else int(headcounts(study.workers)[group])
    daily = tally.daily[:, study.followed.index(group)] if group in study.followed else None
    return GroupRuns(workers, tally.outcomes[:, group], daily)


def outlook(settings: Hybrid, compute: Compute = DEFAULT_COMPUTE) -> Outlook:
    """Simulate full attendance and the policy."""
    study = Study(settings.workers, settings.seed, (sector_number(settings.sector), EVERYONE))
    policies = [settings.full_attendance(), settings.policy]
    tallies = run_policies(study, policies, settings.runs, compute)
    sector, everyone = (
        Comparison(*(group_runs(study, tally, group) for tally in tallies))
        for group in study.followed
    )
    return Outlook(sector, everyone)


@dataclass(frozen=True)
class Limit:
    """A level that the user does not want a metric to pass."""

    label: str
    metric: str
    level: float

    def passed(self, runs: GroupRuns) -> np.ndarray:
        """Whether each run went past it."""
        return runs.metric(self.metric) > self.level


def limits(settings: Hybrid) -> dict[str, Limit]:
    """The user's limits, by setting."""
    infected, absence = settings.infected_limit, settings.absence_limit
    days = settings.duration_limit
    return {
        "infected_limit": Limit(
            f"Over {wording.percent(infected, figures=6)} are infected",
            "infectious_from_day15",
            infected,
        ),
        "absence_limit": Limit(
            f"Over {wording.percent(absence, figures=6)} isolate at once", "peak_isolating", absence
        ),
        "duration_limit": Limit(f"It lasts over {days} days", "duration_days", days),
    }
