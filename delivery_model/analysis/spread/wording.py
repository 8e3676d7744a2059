"""Where it spreads, in words."""

from delivery_model.analysis.spread import Pair
from delivery_model.core import wording

NO_SPREAD = "With the plan, no run shows an infection caught at work."


def _busiest(pairs: dict[str, Pair], words: str) -> str:
    means = {label: pair[1].mean or 0 for label, pair in pairs.items()}
    label = max(means, key=means.__getitem__)
    return words.format(wording.lowered(label), wording.percent(means[label] / sum(means.values())))


def what_is_left(routes: dict[str, Pair], roles: dict[str, Pair]) -> str:
    """The route and the role with most infections under the plan."""
    who = _busiest(roles, ", and the largest share falls on {} ({})") * (len(roles) > 1)
    return f"With the plan, the main route at work is {_busiest(routes, '{} ({})')}{who}."
