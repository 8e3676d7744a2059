"""What the plan's gains cost, and whether its benefits repay, in words."""

from delivery_model.analysis.effect import Effect
from delivery_model.core.wording import money
from delivery_model.scenario import Scenario


def verdict_words(effect: Effect, currency: str) -> str:
    """For a plan whose avoided infections have no price."""
    change, extra = effect.difference["secondary_cases"], effect.difference["cost"]
    amount = effect.figures("cost", currency)[2]
    if extra.holds_zero:
        cost_words = "makes no clear difference to cost"
    else:
        cost_words = f"costs {amount} more" if (extra.mean or 0) > 0 else f"saves {amount}"
    if change.holds_zero:
        return f"The plan avoids no infections that the runs can show, and {cost_words}."
    if (change.mean or 0) > 0:
        return f"The plan adds infections, and {cost_words}."
    return f"The plan avoids infections, and {cost_words}."


def payback_words(scenario: Scenario, label: str, effect: Effect) -> str:
    """Whether one measure repays its cost, and if not, what it buys."""
    currency, change = scenario.costs.currency, effect.difference
    amount = effect.figures("cost", currency)[2]
    if change["cost"].holds_zero:
        return f"{label} about repays its cost."
    if (change["cost"].mean or 0) < 0:
        return f"{label} repays its cost, with {amount} to spare."
    words = f"{label} does not repay its cost: it adds {amount}"
    if (change["cases_ill"].high or 0) >= 0:
        return f"{words}, with no clear fall in illness."
    spared, each = effect.figures("cases_ill")[2], money(scenario.costs.illness, currency)
    worth = "is" if (change["cost_with_illness"].high or 0) < 0 else "is not clearly"
    worth = "is not" if (change["cost_with_illness"].low or 0) > 0 else worth
    return f"{words} and spares {spared} illnesses, which {worth} worth that at {each} each."


def price_words(each: float, interval: tuple[float, float], currency: str) -> str:
    """For a plan that clearly avoids infections, and clearly costs more."""
    shown = money(each, currency, (interval[1] - interval[0]) / 2)
    return f"Each infection avoided costs about {shown}."
