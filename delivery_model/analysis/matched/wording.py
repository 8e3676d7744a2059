"""What the Community-Workplace model cannot see of a depot scenario, in plain words."""

from collections.abc import Iterator

from delivery_model.analysis.curves import periods, response_dates
from delivery_model.analysis.fit.use import in_use
from delivery_model.core.wording import joined
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.viruses import virus

NOT_INDEPENDENT = "No independent check: it uses the main model’s spread."
NO_RESPONSE = "It cannot show a response, which is all that this plan changes."

_CONTACTS = {
    "isolate_housemates": "housemates",
    "isolate_car_share": "car sharers",
    "isolate_cohort": "teams",
}


def short_stay(scenario: Scenario) -> str:
    """A caution, if the model would make a short isolation look better than it is."""
    stays = {measures.isolation_days for measures in (scenario.baseline, scenario.plan)} - {0}
    if len(stays) > 1:
        return "Nobody in it comes back infectious, so a short stay seems as safe as a long one."
    own = periods(virus(scenario.disease.virus).members[0])
    if any(days < own.infectious_days - own.presymptomatic_days for days in stays):
        return "It assumes that nobody is infectious after isolating, which flatters a short stay."
    return ""


def reason(scenario: Scenario, side: str, total: str, higher: bool) -> str:
    """The likeliest cause, when this model's total for one side is far from the depot's."""
    measures, it = scenario.value(side), "For the plan it" if side == "plan" else "For today it"
    paired = scenario.site.works_in_pairs and measures.fixed_pairs
    contacts = paired or any(measures.value(name) for name in _CONTACTS)
    if measures.response.cases or response_dates(scenario, measures):
        return f"{it} differs, as it leaves out the response."
    if in_use(scenario) and not higher and total == "secondary_cases":
        return f"{it} has fewer infections, as it takes only the middle of the fitted range."
    if total == "isolation_days" and not higher:
        cause = "some of its cases recover before they are found"
        cause = "it has no false positives" if measures.test != "none" else cause
        cause = "it cannot see contacts who isolate" if contacts else cause
        return f"{it} has fewer isolation days, as {cause}."
    if not higher:
        return f"{it} has fewer infections, as it misses clusters within roles."
    cause = "it mixes everyone, where a real team runs out of people to infect"
    cause = "it cannot see contacts who isolate" if contacts else cause
    cause = "one case never dies out by luck" if scenario.outbreak.source == "single" else cause
    return f"{it} has more {'infections' if total == 'secondary_cases' else 'cases'}, as {cause}."


def _isolation(scenario: Scenario, both: tuple[Measures, Measures]) -> Iterator[str]:
    if caution := short_stay(scenario):
        yield caution
    if any(measures.response.can_start for measures in both):
        yield "It leaves out the response."
    contacts = [who for name, who in _CONTACTS.items() if any(m.value(name) for m in both)]
    fixed_pairs = scenario.site.works_in_pairs and any(m.fixed_pairs for m in both)
    if contacts := contacts + ["partners"] * fixed_pairs:
        yield (
            f"It cannot see who isolates with whom, so it leaves out the isolation of "
            f"{joined(contacts)}: both the days lost and the infections prevented."
        )
    if fixed_pairs:
        yield "It sees that fixed pairs meet fewer people, but not that spread stops at a partner."


def _testing(scenario: Scenario, both: tuple[Measures, Measures]) -> Iterator[str]:
    testing = [measures for measures in both if measures.test != "none"]
    if any(measures.test_delay_days for measures in testing):
        yield "It ignores the wait for test results."
    if testing and scenario.disease.test_specificity < 1:
        yield "It has no false positives, so it counts none of their isolation days."


def _arrival(scenario: Scenario) -> Iterator[str]:
    if scenario.outbreak.source != "single":
        if scenario.site.meets_public:
            yield "It leaves out staff infected by customers."
        return
    yield "It has no luck: one case never dies out by chance, so it can overstate the spread."
    if scenario.outbreak.index_role != "any":
        yield "It has no roles, so its single case is an average member of staff."


def notes(scenario: Scenario) -> list[str]:
    """Why the two models may differ here, with the weightiest reasons first."""
    both = scenario.baseline, scenario.plan
    arrival = list(_arrival(scenario))
    measures = [*_isolation(scenario, both), *_testing(scenario, both)]
    middle = "It takes the middle of the range fitted to your records, and not the whole range."
    measures += [middle] * bool(in_use(scenario))
    even = "It mixes all staff evenly, whereas the main model keeps them in roles and teams."
    if scenario.outbreak.source == "single":
        return [*arrival, *measures, even]
    return [*measures, even, *arrival]


def why_models_differ(scenario: Scenario) -> str:
    """Every reason, where the first screen has room for only the weightiest."""
    lead = "Why the Community-Workplace model may differ from the main model."
    return " ".join([lead, *notes(scenario)])
