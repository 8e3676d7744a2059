"""Other plans worth a look, what each step between them costs, and the price that decides."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.appraisal import ratio_interval
from delivery_model.analysis.costs import ByRun
from delivery_model.analysis.recommend.contenders import best_buys, efficient
from delivery_model.core.summary import summarise
from delivery_model.scenario import Measures

Played = dict[Measures, ByRun]

_MOST = 3
_ALIKE = 0.8  # two plans are much the same if one has over this share of the other's infections


@dataclass(frozen=True)
class Step:
    """A plan, against the one before it."""

    plan: Measures
    extra_cost: float
    avoided: float | None  # illnesses, if the runs clearly show any
    margin: float = 0.0  # of the cost of each

    @property
    def each(self) -> float | None:
        """The cost of each illness avoided. Below zero, the step also saves money."""
        return self.extra_cost / self.avoided if self.avoided else None


def _means(played: Played, name: str) -> np.ndarray:
    return np.array([runs[name].mean() for runs in played.values()])


def alternatives(played: Played, choice: Measures, today: Measures) -> list[Measures]:
    """Up to three plans that differ from those two and each other, with the most illness first.

    They come from either side of the choice in turn, the best buys before the rest of the front.
    None has more illness than today.
    """
    plans, cost, ill = list(played), _means(played, "cost"), _means(played, "cases_ill")
    chosen, now = plans.index(choice), plans.index(today)
    caught, taken = _means(played, "secondary_cases"), [chosen, now]

    def differs(at: int) -> bool:
        least, most = np.minimum(caught[taken], caught[at]), np.maximum(caught[taken], caught[at])
        return bool((least < _ALIKE * most).all())

    for pool in (best_buys(cost, ill), efficient(cost, ill).tolist()):
        sides = (
            [at for at in pool if ill[at] < min(ill[chosen], ill[now])],
            [at for at in reversed(pool) if ill[chosen] < ill[at] < ill[now]],
        )
        for side in itertools.islice(itertools.cycle(sides), 2 * _MOST):
            taken += [at for at in side if differs(at)][:1]
    return [plans[at] for at in sorted(taken[2:][:_MOST], key=lambda at: -ill[at])]


def steps(played: Played, plans: list[Measures], today: Measures) -> list[Step]:
    """The plans by falling illness, each against the one before. The first is against today."""
    found, before = [], played[today]
    for plan in sorted(set(plans) - {today}, key=lambda plan: -played[plan]["cases_ill"].mean()):
        extra = played[plan]["cost"] - before["cost"]
        avoided = before["cases_ill"] - played[plan]["cases_ill"]
        if (summarise(avoided).low or 0) > 0:
            low, high = ratio_interval(extra, avoided)
            found.append(Step(plan, float(extra.mean()), float(avoided.mean()), (high - low) / 2))
        else:
            found.append(Step(plan, float(extra.mean()), None))
        before = played[plan]
    return found


def illness_prices(played: Played, choice: Measures) -> tuple[float, float | None] | None:
    """The prices of an illness at which the choice is the best value, if there are any.

    The upper end is None if no price is too high.
    """
    at, cost, ill = list(played).index(choice), _means(played, "cost"), _means(played, "cases_ill")
    saving, more_ill = cost[at] - cost, ill - ill[at]
    if (saving[more_ill == 0] > 0).any():
        return None
    low = max(saving[more_ill > 0] / more_ill[more_ill > 0], default=0.0)
    high = min(saving[more_ill < 0] / more_ill[more_ill < 0], default=math.inf)
    if high < max(low, 0.0):
        return None
    return float(max(low, 0.0)), None if high == math.inf else float(high)
