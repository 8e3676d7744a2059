"""The depot model's runs for a scenario, from the store where they are there."""

from collections.abc import Sequence

from delivery_model.analysis.curves import community_curve
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, result_key
from delivery_model.depot.results import Runs, Tally
from delivery_model.depot.simulate import simulate
from delivery_model.scenario import Measures, Scenario


def in_effect(scenario: Scenario, measures: Measures) -> Measures:
    """The measures with every idle setting at its default, so that equal plans share a result."""
    idle = []
    if measures.test == "none":
        idle += ["test_every_days", "test_delay_days", "test_mandatory"]
    if not scenario.site.works_in_pairs:
        idle += ["fixed_pairs", "windows_open"]
    return measures.model_copy(update={name: Measures.model_fields[name].default for name in idle})


def _circumstances(scenario: Scenario) -> dict:
    """Everything but the measures that a simulation depends on."""
    found = scenario.model_dump(mode="json", include={"site", "disease", "simulation"})
    if scenario.outbreak.source == "single":
        return found | {"index_role": scenario.outbreak.index_role}
    if community_curve(scenario).earlier_incidence:  # a lead-in runs under today's measures
        found["baseline"] = in_effect(scenario, scenario.baseline).model_dump()
    return found | scenario.outbreak.model_dump(mode="json", exclude={"threshold", "index_role"})


def run_measures(
    scenario: Scenario, measure_sets: Sequence[Measures], compute: Compute = DEFAULT_COMPUTE
) -> list[Runs]:
    """The runs of each set of measures, in the scenario's circumstances and with the same luck."""
    wanted = [in_effect(scenario, measures) for measures in measure_sets]
    tallies: dict[Measures, Tally] = {}
    keys = {}
    if compute.store is not None:
        circumstances = _circumstances(scenario)
        for measures in dict.fromkeys(wanted):
            keys[measures] = result_key("depot", circumstances, measures.model_dump())
            if stored := compute.store.get(keys[measures]):
                tallies[measures] = Tally.from_bytes(stored)
    single = scenario.outbreak.source == "single"
    if missing := [measures for measures in dict.fromkeys(wanted) if measures not in tallies]:
        curve = None if single else community_curve(scenario)
        for measures, tally in zip(
            missing, simulate(scenario, missing, curve, compute), strict=True
        ):
            tallies[measures] = tally
            if compute.store is not None:
                compute.store.set(keys[measures], tally.to_bytes())
    compute.report(1.0)
    staff, threshold = scenario.site.staff, scenario.outbreak.threshold
    return [Runs(tallies[measures], staff, threshold, single) for measures in wanted]
