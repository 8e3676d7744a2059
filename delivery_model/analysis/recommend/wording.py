"""The search's result in a manager's words."""

from delivery_model.analysis.costs import money, uses_placeholders
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.search import Finalist, Recommendation
from delivery_model.analysis.recommend.settings import GOALS, Search
from delivery_model.core import wording
from delivery_model.scenario import Measures, Scenario

NO_CHANGE = "No change"
COLUMNS = {
    "cost": "Total cost",
    "secondary_cases": "Caught at work",
    "lost_shifts": "Lost shifts",
    "short_staffed": "Site stops",
}

_NEARLY = 0.9
_EXTENSIONS = ("mask_share", "air_changes_per_hour")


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
    return wording.chance(summary) if name == "short_staffed" else wording.mean(summary)


def _amount(name: str, text: str) -> str:
    return {
        "cost": f"a total cost of {text}",
        "secondary_cases": f"{text} infections caught at work",
        "lost_shifts": f"{text} lost shifts",
        "short_staffed": f"a {text} chance that the site stops",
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
    joined = " and ".join(filter(None, [", ".join(steps[:-1]), *steps[-1:]]))
    plan = joined or "keep today's measures"
    if not found.meets_goal:
        return f"No plan keeps within {limit}. The nearest: {plan}."
    aim = "For the fewest infections" if search.goal == "budget" else "For the lowest cost"
    return f"{aim} within {limit}: {plan}."


def explanation(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """What the recommended plan comes to, beside today."""
    names = list(dict.fromkeys(("secondary_cases", "cost", GOALS[search.goal].limited)))
    parts = [_amount(name, figure(scenario, found.choice, name)) for name in names]
    if found.choice != found.today:
        parts = [
            f"{part} (today {figure(scenario, found.today, name)})"
            for part, name in zip(parts, names, strict=True)
        ]
    return f"Expect {', '.join(parts[:-1])} and {parts[-1]}."


def _better_value(scenario: Scenario, found: Recommendation) -> list[str]:
    """The last few infections are dear, and a budget alone would hide that."""
    today, cost = found.today.mean("secondary_cases"), found.choice.mean("cost")
    cut = today - found.choice.mean("secondary_cases")
    for each in found.front:
        share = (today - each.mean("secondary_cases")) / cut if cut > 0 else 0
        if share >= _NEARLY and each.mean("cost") <= _NEARLY * cost:
            return [
                f"For {figure(scenario, each, 'cost')} you could have {wording.percent(share)} of "
                f"that cut: {describe(scenario, each.plan).lower()}."
            ]
    return []


def on_placeholders(scenario: Scenario, found: Recommendation) -> bool:
    """Whether the answer rests on a price that the user has not set."""
    return uses_placeholders(scenario, [each.plan for each in (found.choice, *found.front)])


def remarks(scenario: Scenario, search: Search, found: Recommendation) -> list[str]:
    """What else a manager should know before acting on the recommendation."""
    said = _better_value(scenario, found) if search.goal == "budget" else []
    if found.borderline:
        said.append("The plan is so near the limit that it could fall on either side.")
    if any(found.choice.plan.value(name) > scenario.baseline.value(name) for name in _EXTENSIONS):
        said.append("Masks and ventilation go beyond the study, so their effect is less sure.")
    plan = found.choice.plan
    at_desks = 0 if plan.office_from_home else scenario.site.office_staff
    if plan.office_cohort_size < min(at_desks, scenario.baseline.office_cohort_size):
        said.append("Each of the smaller office cohorts needs a room of its own.")
    if search.limit is None:
        said.append("You set no limit, so it is what your own plan comes to.")
    if found.own_plan not in found.finalists:
        said.append("Your own plan did not compete: it changes a measure that is not ticked.")
    if on_placeholders(scenario, found):
        said.append("Some prices are placeholders: enter your own first.")
    return said


def role(found: Recommendation) -> str:
    """What to call the chosen plan."""
    return "Recommended" if found.meets_goal else "Nearest"


def plans(count: int) -> str:
    """Such as "1,344 plans"."""
    return "1 plan" if count == 1 else f"{count:,} plans"


def listed(found: Recommendation) -> list[tuple[str, Finalist]]:
    """The choice, today and the user's plan, then the rest of the front, each with its role."""
    roles: dict[Measures, list[str]] = {}
    named = [
        (role(found), found.choice),
        ("Today", found.today),
        ("Your plan", found.own_plan),
    ]
    for name, finalist in named:
        roles.setdefault(finalist.plan, []).append(name)
    shown = {each.plan: each for each in [*(finalist for _, finalist in named), *found.front]}
    return [(", ".join(roles.get(plan, [])).capitalize(), each) for plan, each in shown.items()]


def method(found: Recommendation) -> str:
    """What was tried, and how the figures were confirmed."""
    return (
        f"{plans(found.candidates)} tried; {len(found.finalists)} confirmed with "
        f"{found.confirming_runs:,} fresh runs each."
    )
