"""How sure we are, in a manager's words."""

from delivery_model.analysis.sensitivity.assumptions import Assumption
from delivery_model.analysis.sensitivity.together import Together, Verdict
from delivery_model.analysis.sensitivity.tornado import Benefit
from delivery_model.core import wording
from delivery_model.scenario import Scenario

VERDICTS: dict[Verdict, str] = {
    "better": "Plan beats today",
    "unclear": "Too close to call",
    "worse": "Plan is worse",
}
CUT = "Typical cut (9 cases in 10)"
CAVEAT = (
    "These figures hold within the stated ranges and the two models. They leave out whatever both "
    "models get wrong, and they weigh infections only, not cost or absence."
)
BENEFIT = "Infections caught at work that the plan avoids"


def percent(share: float) -> str:
    """A share of the cases, exactly: 199 of 200 is not all of them."""
    return wording.percent(share, figures=3)


def headline(found: Together) -> str:
    """The share of plausible cases that the plan wins, in each model."""
    depot, other = (
        percent(found.share(model, "better")) for model in ("depot", "community_workplace")
    )
    start = f"The plan beats today in {depot} of plausible cases"
    if depot == other:
        return f"{start}, in both models."
    return f"{start} in the depot model, and in {other} in the Community-Workplace model."


def avoided(benefit: Benefit) -> str:
    """Such as "11.4 (80%)", or a plain statement that the runs show no difference."""
    if benefit.avoided.holds_zero:
        return "no clear difference"
    cut = "" if benefit.cut is None else f" ({wording.percent(benefit.cut)})"
    return wording.mean(benefit.avoided) + cut


def span(assumption: Assumption) -> str:
    """The range, with its unit."""
    ends = " to ".join(assumption.text(end) for end in (assumption.low, assumption.high))
    return f"{ends} {assumption.unit}".strip()


def cut_range(found: Together, model: str) -> str:
    """The typical cut, and the range that holds 9 cases in 10."""
    cuts = found.cuts(model)
    if cuts is None:
        return wording.MISSING
    low, median, high = (wording.percent(round(cut, 2)) for cut in cuts)
    return f"{median} ({low} to {high})"


def size_note(scenario: Scenario) -> str:
    """How a site of another size is counted."""
    return f"A site of another size is counted per {scenario.site.staff:,} staff."
