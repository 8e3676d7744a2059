"""The search's result in a manager's words."""

from delivery_model.analysis.costs import money
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.search import Finalist, Recommendation
from delivery_model.analysis.recommend.settings import GOALS, Search
from delivery_model.core import wording
from delivery_model.scenario import Measures, Scenario

NO_CHANGE = "Today's measures"


def changes(scenario: Scenario, plan: Measures) -> list[str]:
    """Each way in which the plan differs from today."""
    sizes = zip(plan.cohort_sizes, scenario.site.headcounts, strict=True)
    cohorts = "Cohorts of " + "/".join(str(size) for size, staff in sizes if staff)
    steps = rungs(scenario.model_copy(update={"plan": plan}))[1:]
    return [cohorts if label.endswith(("cohorts", "sizes")) else label for label, _ in steps]


def describe(scenario: Scenario, plan: Measures) -> str:
    """The plan as a phrase that starts a line."""
    return ", ".join(changes(scenario, plan)).capitalize() or NO_CHANGE


def figure(scenario: Scenario, finalist: Finalist, name: str) -> str:
    """One of a finalist's means, rounded to what its runs support."""
    summary = finalist.metrics[name]
    if name.startswith("cost"):
        margin = (summary.high or 0) - (summary.mean or 0)
        return money(summary.mean, scenario.costs.currency, margin)
    return wording.mean(summary, share=name == "short_staffed")


def _amount(name: str, text: str) -> str:
    return {
        "cost": f"a total cost of {text}",
        "secondary_cases": f"{text} infections caught at work",
        "lost_shifts": f"{text} lost shifts",
        "short_staffed": f"a {text} chance of too few staff",
    }[name]


def limit_words(scenario: Scenario, search: Search, limit: float) -> str:
    """The limit, such as "a total cost of £20,000". One that the user typed is given in full."""
    name, figures = GOALS[search.goal].limited, 3 if search.limit is None else 12
    if name == "cost":
        return _amount(name, money(limit, scenario.costs.currency, figures=figures))
    show = wording.percent if name == "short_staffed" else wording.number
    return _amount(name, show(limit, figures=figures))


def headline(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """The recommendation in a sentence."""
    limit = limit_words(scenario, search, found.limit)
    steps = [change.lower() for change in changes(scenario, found.choice.plan)]
    listed = " and ".join(filter(None, [", ".join(steps[:-1]), *steps[-1:]]))
    plan = listed or "keep today's measures"
    if not found.meets_goal:
        return f"No plan keeps within {limit}. The nearest: {plan}."
    aim = "For the fewest infections" if search.goal == "budget" else "For the lowest cost"
    return f"{aim} within {limit}: {plan}."


def explanation(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """What the recommended plan comes to, beside today."""
    names = list(dict.fromkeys(("secondary_cases", "cost", GOALS[search.goal].limited)))
    parts = [_amount(name, figure(scenario, found.choice, name)) for name in names]
    if found.choice is not found.today:
        parts = [
            f"{part} (today {figure(scenario, found.today, name)})"
            for part, name in zip(parts, names, strict=True)
        ]
    text = f"Expect {', '.join(parts[:-1])} and {parts[-1]}."
    if search.limit is None:
        text += " The limit is what your own plan comes to."
    if found.borderline:
        text += " This plan is so near the limit that it could fall on either side."
    return text
