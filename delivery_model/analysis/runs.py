"""The workplace model's runs for a scenario, from the store where they are there."""

from collections.abc import Sequence

from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.fit.use import factors
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, pack, result_key, unpack
from delivery_model.core.settings import changed, pattern_of, patterns
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.versions import whole
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.results import Runs
from delivery_model.workplace.rota import share_on_site
from delivery_model.workplace.simulate import simulate
from delivery_model.workplace.state import Counts


def idle_standing(scenario: Scenario, measures: Measures) -> dict[str, str]:
    """As `idle_measures`, but blind to any response."""
    site, idle = scenario.site, dict[str, str]()
    used = [space for space in site.spaces if site.users(space)]
    chosen = virus(scenario.disease.virus)
    if measures.test == "none":
        details = ("test_every_days", "test_delay_days", "test_mandatory")
        idle |= dict.fromkeys(details, "no test is chosen")
    reasons = {
        "test_for": (measures.test != "lfd", "no rapid test is chosen"),
        "mask": (not measures.mask_share, "nobody wears one"),
        "vaccinated_share": (
            not any(it.vaccine for it in chosen.members),
            "it has no vaccine here",
        ),
        "vaccine": (not (chosen.together and measures.vaccinated_share), "there is none to choose"),
        "fixed_pairs": (not site.works_in_pairs, "nobody here works in pairs"),
        "windows_open": (not site.has_cabs, "no pairs here share a cab"),
        "staggered_breaks": (not any(map(site.is_for_breaks, used)), "no space is used for breaks"),
        "isolate_housemates": (not site.house_share, "no staff share a home"),
    }
    idle |= {name: reason for name, (is_idle, reason) in reasons.items() if is_idle}
    for name, role in site.roles.items():
        if not role.staff:
            keys = (f"cohort_size.{name}", f"days_at_home.{name}")
            idle |= dict.fromkeys(keys, "the role has no staff")
        elif not share_on_site(site, measures, name):
            idle[f"cohort_size.{name}"] = "they work from home"
    return idle | {f"air_cleaners.{it}": "nobody uses it" for it in site.spaces if it not in used}


def idle_measures(scenario: Scenario, measures: Measures) -> dict[str, str]:
    """The settings that do nothing among those measures at this site, each with the reason."""
    idle, response = idle_standing(scenario, measures), measures.response
    if not response.can_start:
        keys = (*response.changes, "within_days", "quiet_days")
        return idle | {f"response.{key}": "the response has no trigger" for key in keys}
    while_on = idle_standing(scenario, measures.responding)
    idle = {key: why for key, why in idle.items() if key in while_on or key in response.changes}
    unused = {key: why for key, why in while_on.items() if key in response.changes}
    if response.cases is None:
        unused |= dict.fromkeys(("within_days", "quiet_days"), "it does not start on cases")
    return idle | {f"response.{key}": why for key, why in unused.items()}


def in_effect(scenario: Scenario, measures: Measures) -> Measures:
    """The measures with every idle setting at its default, so that equal plans share a result."""
    usual = patterns(Measures)
    idle = idle_measures(scenario, measures)
    return changed(measures, {key: usual[pattern_of(Measures, key) or key].default for key in idle})


def _circumstances(scenario: Scenario) -> dict:
    """Everything but the measures that a simulation depends on."""
    found = {name: whole(scenario.value(name)) for name in ("site", "disease", "simulation")}
    for role in found["site"]["roles"].values():
        del role["absence_limit"]
    if (drawn := factors(scenario)) is not None:
        found["fitted"] = {"draws": drawn.tolist()}
    single = scenario.outbreak.source == "single"
    # A lead-in runs under today's measures, and a room's air may be worked out from them.
    spaces = scenario.site.spaces.values()
    from_today = any(
        it.co2_ppm or (it.room_per_cohort and it.litres_per_second_each) for it in spaces
    )
    if from_today or (not single and community_curve(scenario).earlier_incidence):
        found["baseline"] = scenario.baseline.model_dump()
    if single:
        return found | {"index_role": scenario.outbreak.index_role}
    return found | scenario.outbreak.model_dump(mode="json", exclude={"threshold", "index_role"})


def run_measures(
    scenario: Scenario, measure_sets: Sequence[Measures], compute: Compute = DEFAULT_COMPUTE
) -> list[Runs]:
    """The runs of each set of measures, in the scenario's circumstances and with the same luck."""
    wanted = [in_effect(scenario, measures) for measures in measure_sets]
    tallies: dict[Measures, Counts] = {}
    keys = {}
    if compute.store is not None:
        circumstances = _circumstances(scenario)
        for measures in dict.fromkeys(wanted):
            keys[measures] = result_key("depot", circumstances, measures.model_dump())
            if stored := compute.store.get(keys[measures]):
                tallies[measures] = Counts(*unpack(stored))
    single = scenario.outbreak.source == "single"
    if missing := [measures for measures in dict.fromkeys(wanted) if measures not in tallies]:
        curve = None if single else community_curve(scenario)
        played = simulate(scenario, missing, curve, compute, factors(scenario))
        for measures, tally in zip(missing, played, strict=True):
            tallies[measures] = tally
            if compute.store is not None:
                compute.store.set(keys[measures], pack(*tally))
    compute.report(1.0)
    site, threshold = scenario.site, scenario.outbreak.threshold
    return [Runs(tallies[measures], site, threshold, single) for measures in wanted]
