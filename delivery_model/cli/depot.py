"""Output that the depot model's commands share."""

from dataclasses import asdict

from delivery_model.analysis.curves import community_curve
from delivery_model.core.settings import declared
from delivery_model.depot.results import METRICS, Runs
from delivery_model.scenario import Scenario


def summaries(runs: Runs) -> dict[str, dict]:
    """Every metric's summary, for JSON."""
    return {name: asdict(runs.summary(name)) for name in METRICS}


def describe(scenario: Scenario) -> str:
    """One line that says what was simulated."""
    kinds = declared(Scenario)["site.kind"].choices or {}
    if scenario.outbreak.source == "single":
        source = f"a single case ({scenario.outbreak.index_role})"
    else:
        curve = community_curve(scenario)
        source = f"{curve.name}, {curve.days} days"
    return (
        f"{kinds[scenario.site.kind]}, {scenario.site.staff:,} staff; {source}; "
        f"{scenario.simulation.runs:,} runs; seed {scenario.simulation.seed}"
    )
