"""Output that the main model's commands share."""

from dataclasses import asdict

from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.fit.wording.use import fit_words
from delivery_model.core.summary import summarise
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.templates import UNCHECKED
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.results import Runs


def summaries(scenario: Scenario, measures: Measures, runs: Runs) -> dict[str, dict]:
    """Every metric's summary, costs included, for JSON."""
    found = outcomes(scenario, measures, runs)
    return {name: asdict(summarise(values)) for name, values in found.items()}


def source_words(scenario: Scenario) -> str:
    """The infection, where it comes from, and when."""
    infection = virus(scenario.disease.virus).title
    if scenario.outbreak.source == "single":
        return f"{infection}; a single case ({scenario.outbreak.index_role})"
    curve = community_curve(scenario)
    since = f" from {curve.first_date}" if curve.first_date else ""
    return ", ".join([f"{infection}; {curve.name}", f"{curve.days} days{since}", *curve.basis])


def describe(scenario: Scenario) -> str:
    """One line that says what was simulated."""
    line = (
        f"{scenario.site.title}, {scenario.site.staff:,} staff; {source_words(scenario)}; "
        f"{scenario.simulation.runs:,} runs; seed {scenario.simulation.seed}"
    )
    more = fit_words(scenario), UNCHECKED * (not scenario.site.is_depot)
    return ". ".join(filter(None, [line, *more]))
