"""How sure we are, in a manager's words."""

from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.effect.wording import stoppage
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.wording import headline as recommendation
from delivery_model.analysis.sensitivity import Examined
from delivery_model.analysis.sensitivity.decision import Decision, Switch
from delivery_model.analysis.sensitivity.together import MODELS, Together, Verdict
from delivery_model.analysis.sensitivity.tornado import Benefit
from delivery_model.analysis.sensitivity.wording.values import in_full, supposing, title
from delivery_model.analysis.wording.plans import describe, phrase
from delivery_model.core import wording
from delivery_model.core.wording import percent
from delivery_model.scenario import Measures, Scenario

VERDICTS: dict[Verdict, str] = {
    "better": "Plan beats today",
    "unclear": "Too close to call",
    "worse": "Plan is worse",
}
CUT = "Typical cut (9 cases in 10)"
CAVEAT = (
    "These figures hold within the stated ranges, and leave out whatever the models get wrong. The "
    "Community-Workplace model takes its rate of spread from the main model, so their agreement "
    "is no independent check."
)
BENEFIT = "Infections caught at work that your plan avoids"
SWITCH_COLUMNS = ("Assumption or price", "If it were", "Then the best is", "Because")
WINNER_COLUMNS = ("Plan", "Its measures", "It wins with")


def _wins(found: Together) -> str:
    """The share of plausible cases that the plan wins, in each model."""
    depot, other = (
        percent(found.share(model, "better")) for model in ("depot", "community_workplace")
    )
    start = f"Your own plan has fewer infections than today in {depot} of plausible cases"
    if depot == other:
        return f"{start}, in both models."
    return f"{start} in the main model, and in {other} in the Community-Workplace model."


def winner_words(scenario: Scenario, winner: Measures | None) -> str:
    """For the start of a line."""
    return "No plan keeps within the limit" if winner is None else describe(scenario, winner)


def decision_headline(scenario: Scenario, search: Search, examined: Examined) -> str:
    """How often the recommendation holds, and what would do most to overturn it."""
    found, catch = examined.decision, stoppage(examined.found.effect)
    plan = phrase(scenario, found.choice)
    if not examined.found.meets_goal or examined.found.effect.avoided < 0:
        near = f"It meets the goal, or comes within a tenth, in {percent(found.near)}"
        return f"{recommendation(scenario, search, examined.found)} {near} of plausible cases."
    if not found.rivals:
        return f"Recommended: {plan}. It has no rival: no other plan is possible."
    holds = (
        f"Recommended: {plan}. It is the best, or within a tenth of it, in "
        f"{percent(found.near)} of plausible cases.{catch}"
    )
    if not found.switches:
        return f"{holds} No one assumption or price clearly changes the choice."
    first = found.switches[0]
    return f"{holds} What would change the choice most: {supposing(first.assumption, first.value)}."


def otherwise(scenario: Scenario, found: Decision) -> str:
    """What wins where the recommendation falls more than a tenth behind."""
    if not found.otherwise:
        return "No plan beats it by more than a tenth in any case."
    plan, share = found.otherwise[0]
    winner = wording.lowered(winner_words(scenario, plan))
    return f"The commonest of the rest, in {percent(share)}: {winner}."


def wins_with(found: Decision, winner: Measures | None) -> str:
    """The one change that does most to make that plan the winner."""
    first = next((each for each in found.switches if each.replay.winner == winner), None)
    said = supposing(first.assumption, first.value) if first else "a mix of changes"
    return wording.raised(said)


def cases_note(found: Decision, goal: str) -> str:
    """What a case is, and what it is to come near."""
    return (
        f"Each of {len(found.cases)} plausible cases is one guess at all that is uncertain. "
        f"Near, or within a tenth, is at most 10% behind the winner. "
        f"The goal, set on Best plan, is {goal}."
    )


def switch_row(scenario: Scenario, search: Search, switch: Switch) -> list[str]:
    """Under `SWITCH_COLUMNS`."""
    found, each = switch.replay, switch.assumption
    saved = f"{OUTCOMES[search.aim.minimise].label}: {percent(found.behind, 0.005)} less"
    return [
        title(each),
        f"{in_full(each, switch.value)} (yours: {in_full(each, each.value)})",
        winner_words(scenario, found.winner),
        "The recommended plan passes the limit" if found.over_limit else saved,
    ]


def decision_method(found: Decision) -> str:
    """What the shares rest on."""
    return (
        f"Each of {len(found.cases)} cases draws {len(found.varied)} assumptions and prices, and "
        f"plays the recommended plan against {wording.counted(found.rivals, 'rival')}: today, its "
        "alternatives, and the best plan with and without each measure. A plan outside those "
        "could do better still."
    )


def avoided(benefit: Benefit) -> str:
    """Such as "11.4 (80%)", or a plain statement that the runs show no difference."""
    if benefit.avoided.holds_zero:
        return "no clear difference"
    cut = "" if benefit.cut is None else f" ({percent(benefit.cut)})"
    return wording.mean(benefit.avoided) + cut


def cut_range(found: Together, model: str) -> str:
    """The typical cut, and the range that holds 9 cases in 10."""
    cuts = found.cuts(model)
    if cuts is None:
        return wording.MISSING
    low, median, high = (percent(round(cut, 2)) for cut in cuts)
    return f"{median} ({low} to {high})"


def size_note(scenario: Scenario) -> str:
    """How a site of another size is counted. A fit is for one size."""
    if in_use(scenario):
        return "Your records set how much spread there is today, so the rest change only its kind."
    return f"A site of another size is counted per {scenario.site.staff:,} staff."


def headline(scenario: Scenario, found: Together) -> str:
    """A plan that never wins may be worse, no different, or no plan at all."""
    if len(rungs(scenario)) == 1:
        return "Your own plan is the same as today. Change a measure in the Planner, and come back."
    if any(found.share(model, "better") for model in MODELS):
        return _wins(found)
    depot, other = (percent(found.share(model, "worse")) for model in MODELS)
    if not any(found.share(model, "worse") for model in MODELS):
        return "Your own plan makes no clear difference in any plausible case, in either model."
    return (
        f"Your own plan has more infections than today in {depot} of plausible cases in the main "
        f"model, and in {other} in the Community-Workplace model. It never has clearly fewer."
    )
