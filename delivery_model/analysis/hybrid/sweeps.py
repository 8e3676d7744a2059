"""The policies around the chosen one: other days on site, and other teams and risks at work."""

from dataclasses import dataclass

from delivery_model.analysis.hybrid.outlook import group_runs, run_policies
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.network.results import GroupRuns
from delivery_model.network.settings import SCHEDULES, WORKING_WEEK, Hybrid
from delivery_model.network.simulate import Study

DAYS = tuple(range(WORKING_WEEK + 1))
TEAM_SIZES = (None, 10, 5, 2)  # the study's, after the usual colleagues
RISK_SCALES = (1.0, 0.75, 0.5, 0.25)


@dataclass(frozen=True)
class Sweeps:
    """One group's runs. Whatever a sweep does not vary is as in the chosen policy."""

    baseline: GroupRuns
    by_days: dict[tuple[str, int], GroupRuns]  # by schedule and days on site
    by_teams: dict[tuple[int | None, float], GroupRuns]  # by team size and risk left


def sweeps(settings: Hybrid, group: int, compute: Compute = DEFAULT_COMPUTE) -> Sweeps:
    """Every policy meets the same luck, and the runs serve all sectors at once."""
    policy, study = settings.policy, Study(settings.workers, settings.seed)
    by_days = {
        (schedule, days): policy.with_values({"schedule": schedule, "days_on_site": days})
        for schedule in SCHEDULES
        for days in DAYS
    }
    by_teams = {
        (size, scale): policy.with_values({"team_size": size, "risk_scale": scale})
        for size in TEAM_SIZES
        for scale in RISK_SCALES
    }
    policies = [policy.full_attendance(), *by_days.values(), *by_teams.values()]
    tallies = dict(
        zip(policies, run_policies(study, policies, settings.runs, compute), strict=True)
    )
    runs = {policy: group_runs(study, tally, group) for policy, tally in tallies.items()}
    return Sweeps(
        runs[policy.full_attendance()],
        {cell: runs[policy] for cell, policy in by_days.items()},
        {cell: runs[policy] for cell, policy in by_teams.items()},
    )
