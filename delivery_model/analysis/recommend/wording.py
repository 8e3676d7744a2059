"""The search's result in a manager's words."""

from collections.abc import Iterator

from delivery_model.analysis.appraisal.payback import BENEFITS
from delivery_model.analysis.costs import OUTCOMES, is_placeholder, uses_placeholders
from delivery_model.analysis.effect import Drawback
from delivery_model.analysis.effect.wording import stoppage
from delivery_model.analysis.recommend.alternatives import Step
from delivery_model.analysis.recommend.candidates import Candidates
from delivery_model.analysis.recommend.levels import idle_ticks
from delivery_model.analysis.recommend.search import Finalist, Recommendation
from delivery_model.analysis.recommend.settings import Search
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import CLEANERS_ARE_SPREAD, cautions
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.wording.plans import phrase
from delivery_model.analysis.workload import with_runs
from delivery_model.core import wording
from delivery_model.core.wording import money
from delivery_model.scenario import Scenario
from delivery_model.scenario.templates import UNCHECKED
from delivery_model.workplace.rooms import room, rooms_needed

COLUMNS = {
    "spending": "Spending",
    "cost": "Total cost",
    "secondary_cases": "Caught at work",
    "cases_ill": "Illnesses",
    "lost_shifts": "Lost shifts",
    "short_staffed": "Site stops",
}
EACH_ILLNESS = "Each illness avoided"
STEPS_NOTE = (
    "The last column is the extra total cost over the row above, for each illness that it avoids."
)

_EXTENSIONS = ("mask_share", "air_changes_per_hour", "air_cleaners", "staggered_breaks")
_AMOUNTS = {
    "cost": "a total cost of {}",
    "spending": "{} spent on tests and measures",
    "secondary_cases": "{} infections caught at work",
    "lost_shifts": "{} lost shifts",
    "short_staffed": "a {} chance that the site stops",
}


def figure(scenario: Scenario, found: Recommendation, finalist: Finalist, name: str) -> str:
    """One of a finalist's means, rounded as today's and the choice's are everywhere."""
    return found.effect.beside(name, finalist.metrics[name], scenario.costs.currency)


def limit_words(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """The limit, such as "a total cost of £20,000". One that the user typed is given in full."""
    name = search.aim.limited or "cost"
    if search.limit is None and not search.aim.beyond_today:
        source = found.own_plan if found.limit_source == "plan" else found.today
        shown = figure(scenario, found, source, name)
    elif OUTCOMES[name].is_money:
        shown = money(found.limit, scenario.costs.currency, figures=12)
    else:
        show = wording.percent if OUTCOMES[name].is_share else wording.number
        shown = show(found.limit, figures=12)
    words = f"{shown} of new spending" if search.aim.beyond_today else _AMOUNTS[name].format(shown)
    whose = {"today": " (as today)", "plan": " (as in your plan)"}.get(found.limit_source or "", "")
    return words + whose


def drawbacks(scenario: Scenario, found: Recommendation) -> list[Drawback]:
    """What the chosen plan makes clearly worse than today."""
    return found.effect.drawbacks(scenario.costs.currency)


def aim_words(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """What the choice is best for, such as "the lowest cost within 30 lost shifts"."""
    if search.aim.limited is None:
        price = money(scenario.costs.illness, scenario.costs.currency, figures=12)
        return f"the best value, with an illness priced at {price}"
    least = "fewest infections" if search.aim.minimise == "secondary_cases" else "lowest cost"
    return f"the {least} within {limit_words(scenario, search, found)}"


def headline(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """The recommendation. More infections come before it, and a risk of stopping straight after."""
    plan, first = phrase(scenario, found.choice.plan), ""
    before, after, _ = found.effect.figures("secondary_cases")
    if found.effect.avoided < 0:
        clear = not found.effect.difference["secondary_cases"].holds_zero
        first = (
            f"This plan {'raises' if clear else 'may raise'} infections caught at work: "
            f"{after}, against {before} today. "
        )
    advice = f"For {aim_words(scenario, search, found)}: {plan}."
    if not found.meets_goal:
        advice = (
            f"No plan keeps within {limit_words(scenario, search, found)}. The nearest: {plan}."
        )
    return first + advice + stoppage(found.effect)


def explanation(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """What the recommended plan comes to, beside today."""
    parts = []
    for name in dict.fromkeys(("secondary_cases", "cost", search.aim.limited or "spending")):
        before, after, _ = found.effect.figures(name, scenario.costs.currency)
        parts.append(_AMOUNTS[name].format(after) + f" (today {before})" * (before != after))
    return f"Expect {wording.joined(parts)}."


def step_price(scenario: Scenario, step: Step) -> str:
    """What a step costs for each illness avoided."""
    if step.each is None:
        return "None clearly"
    return (
        "Saves money"
        if step.each < 0
        else money(step.each, scenario.costs.currency, step.margin, 2)
    )


def price_range(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """Over what prices of an illness the choice stays the best value."""
    if search.goal != "value" or found.illness_prices is None:
        return "The price of an illness plays no part in this goal."
    low, high = found.illness_prices
    ends = [money(end, scenario.costs.currency, figures=2) for end in (low, high)]
    if ends[0] == ends[1]:
        span = f"about {ends[0]}"
    elif high is None:
        span = f"{ends[0]} or more"
    else:
        span = f"between {ends[0]} and {ends[1]}"
    return f"The choice stays the best value if sparing one illness is worth {span}."


def on_placeholders(scenario: Scenario, search: Search, found: Recommendation) -> bool:
    """Whether the answer rests on a price that the user has not set."""
    if search.goal == "value" and is_placeholder(scenario, "illness"):
        return True
    return uses_placeholders(scenario, [each.plan for each in (found.choice, *found.front())])


def doubts(scenario: Scenario, search: Search, found: Recommendation) -> list[str]:
    """What is in doubt in the recommendation or in the plans shown beside it."""
    plans = [each.plan for each in (found.choice, *found.alternatives)]
    varies = bool(plans[0].response.cases) and search.aim.limited in ("spending", "cost")
    words = "The limit holds on average only: the more often the response is on, the more it costs."
    return [words] * varies + cautions(scenario, plans, found.today.metrics.__getitem__)


def _passed_over(scenario: Scenario, search: Search, found: Recommendation) -> Iterator[str]:
    """Managers ask about these two by name, so silence would be no answer."""
    ticks, idle = {"vaccinated_share": "vaccination", "sick_pay": "sick_pay"}, idle_ticks(scenario)
    left_out = [
        wording.lowered(BENEFITS[name])
        for name, tick in ticks.items()
        if search.possible.value(tick) and tick not in idle and not found.choice.plan.value(name)
    ]
    if left_out:
        why = "not repaying the cost" if search.goal == "value" else "doing less for this goal"
        yield f"Tried and left out, as {why}: {wording.joined(left_out)}."


def remarks(scenario: Scenario, search: Search, found: Recommendation) -> list[str]:
    """What else a manager should know before acting on the recommendation."""
    said, plan = [price_range(scenario, search, found)], found.choice.plan
    if found.borderline:
        said.append("The plan is so near the limit that it could fall on either side.")
    if plan.air_cleaners != scenario.baseline.air_cleaners:
        said.append(CLEANERS_ARE_SPREAD)
    said += _passed_over(scenario, search, found)
    site, today = scenario.site, scenario.baseline
    if not site.is_depot:
        said.append(UNCHECKED)
    elif any(plan.value(name) != today.value(name) for name in _EXTENSIONS):
        said.append("Masks and air measures go beyond the study, so their effect is less sure.")
    for space in site.spaces:
        before, after = (room(scenario, space, each) for each in (today, plan))
        if after.rooms > before.rooms:
            said.append(f"It {rooms_needed(site, space, after)}.")
    if search.limit is None and search.aim.beyond_today:
        said.append("You set no budget, so no more is spent than today.")
    elif search.limit is None and search.aim.limited:
        whose = "today's" if found.limit_source == "today" else "your plan's"
        said.append(f"You set no limit, so it is {whose}: the better of today and your plan.")
    if found.own_plan not in found.finalists:
        reason = Candidates(scenario, search).own_plan_barred()
        said.append(f"Your own plan did not compete: {reason}.")
    if on_placeholders(scenario, search, found):
        said.append("Some prices are placeholders: enter your own first.")
    return said


def role(found: Recommendation) -> str:
    """What to call the chosen plan."""
    return "Recommended" if found.meets_goal else "Nearest"


def plans(count: int) -> str:
    """Such as "1,344 plans"."""
    return wording.counted(count, "plan")


def roles(found: Recommendation, finalist: Finalist) -> str:
    """Such as "Recommended, your plan", or nothing."""
    named = {role(found): found.choice, "today": found.today, "your plan": found.own_plan}
    return ", ".join(name for name, each in named.items() if each == finalist).capitalize()


def shortlist(found: Recommendation) -> list[tuple[Finalist, Step | None]]:
    """Today, and then the choice and its alternatives, each with its step from the one before."""
    shown = {each.plan: each for each in (found.choice, *found.alternatives)}
    return [(found.today, None), *((shown[step.plan], step) for step in found.steps)]


def listed(search: Search, found: Recommendation) -> list[Finalist]:
    """The choice, today and the user's plan, then the rest of the front."""
    shown = [found.choice, found.today, found.own_plan, *found.front(search.aim.money)]
    return list({each.plan: each for each in shown}.values())


def method(found: Recommendation) -> str:
    """What was tried, and how the figures were confirmed."""
    return (
        f"{plans(found.candidates)} tried; {len(found.finalists)} confirmed with "
        f"{found.confirming_runs:,} fresh runs each."
    )


def search_caption(scenario: Scenario, search: Search, found: Recommendation) -> str:
    """What was tried, and at which site."""
    parts = [f"{plans(found.candidates)} tried"]
    if on_placeholders(scenario, search, found):
        parts.append("Placeholder prices")
    parts.append(f"Today: {measures_words(scenario, scenario.baseline)}")
    confirmed = with_runs(scenario, found.confirming_runs)
    return " · ".join([*parts, caption(confirmed, found.confirming_runs, measures=False)])
