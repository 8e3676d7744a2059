"""Which plans deserve more runs: those that no other plan has clearly beaten.

Each array has a row for each plan and a column for each run. The plans met the same luck, so they
are compared run by run, and "clearly" is counted in standard errors of that difference.
"""

from dataclasses import dataclass

import numpy as np

CLEARLY = 3.0  # standard errors: chance alone then wins about 1 time in 700
_GOAL_SHARE = 0.4  # of the places in a round, the most that go to the goal before the front


@dataclass(frozen=True, eq=False)
class Outcome:
    """One metric for many plans."""

    values: np.ndarray
    grain: float  # the least by which a run can differ, such as one infection

    @property
    def means(self) -> np.ndarray:
        """One for each plan."""
        return self.values.mean(axis=1)

    def _scores(self, gaps: np.ndarray, squares: np.ndarray) -> np.ndarray:
        # One grain more: a rare event that these runs happen to lack must not look impossible.
        runs = self.values.shape[1]
        return gaps * np.sqrt(runs * max(1, runs - 1) / (np.maximum(squares, 0) + self.grain**2))

    def above_zero(self) -> np.ndarray:
        """By how many standard errors each plan's mean is above zero."""
        return self._scores(self.means, self.values.var(axis=1) * self.values.shape[1])

    def above(self, rivals: np.ndarray) -> np.ndarray:
        """By how many standard errors each plan (a row) is above each rival (a column)."""
        means = self.means
        centred = self.values - means[:, None]
        own = np.einsum("ij,ij->i", centred, centred)
        squares = own[:, None] + own[rivals] - 2 * np.einsum("ij,kj->ik", centred, centred[rivals])
        return self._scores(means[:, None] - means[rivals], squares)


def efficient(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The points that no other matches or beats on both counts, in rising order of the first."""
    order = np.lexsort((second, first))
    best_before = np.minimum.accumulate(np.concatenate([[np.inf], second[order][:-1]]))
    return order[second[order] < best_before]


def best_buys(cost: np.ndarray, harm: np.ndarray) -> list[int]:
    """The efficient points that are best at some price of the harm: the lower convex hull."""
    hull: list[int] = []
    for point in efficient(cost, harm).tolist():
        while len(hull) > 1:
            first, middle = hull[-2:]
            to_middle = (cost[middle] - cost[first]) * (harm[middle] - harm[point])
            if to_middle < (cost[point] - cost[middle]) * (harm[first] - harm[middle]):
                break
            hull.pop()
        hull.append(point)
    return hull


def _thinned(front: np.ndarray, first: np.ndarray, second: np.ndarray, places: int) -> np.ndarray:
    """The front's ends and its sharpest corners: drop the point that gains least, in turn."""
    while len(front) > max(2, places):
        gains = np.diff(first[front])[1:] * -np.diff(second[front])[:-1]
        front = np.delete(front, 1 + gains.argmin())
    return front


def _behind_the_goal(objective: Outcome, excess: Outcome) -> np.ndarray:
    """How clearly each plan is not the answer, whether for passing the limit or for a rival."""
    rivals = efficient(excess.means, objective.means)
    over_limit, over_rivals = excess.above_zero(), excess.above(rivals)
    ruled_out = np.minimum(over_limit, over_rivals[:, 0])  # the nearest plan stays, come what may
    rival_qualifies = np.maximum(-over_limit[rivals], over_rivals)
    beaten = np.minimum(objective.above(rivals), rival_qualifies).max(axis=1)
    return np.maximum(ruled_out, beaten)


def ranking(objective: np.ndarray, excess: np.ndarray, infections: np.ndarray) -> list[int]:
    """Plans with these means: those within the limit, best first, and then the nearest to it."""
    return np.lexsort((excess, infections, objective, np.maximum(excess, 0))).tolist()


def _unbeaten(behind: np.ndarray) -> list[int]:
    order = np.argsort(behind, kind="stable")
    return order[behind[order] < CLEARLY].tolist()


def contenders(
    cost: Outcome, infections: Outcome, objective: Outcome, excess: Outcome, places: int
) -> list[int]:
    """At most `places` plans: those that may meet the goal best, then the front's.

    `excess` is the limited metric less its limit.
    """
    for_goal = ranking(objective.means, excess.means, infections.means)[:1]
    for_goal += _unbeaten(_behind_the_goal(objective, excess))
    chosen = list(dict.fromkeys(for_goal))[: max(1, int(_GOAL_SHARE * places))]
    away = np.abs(cost.means - cost.means[chosen[0]])
    buys = sorted(best_buys(cost.means, infections.means), key=away.__getitem__)
    chosen = list(dict.fromkeys(chosen + buys))
    front = efficient(cost.means, infections.means)
    corners = len(buys) + places - len(chosen)  # most of the best buys are among them
    chosen += _thinned(front, cost.means, infections.means, corners).tolist()
    chosen += _unbeaten(np.minimum(cost.above(front), infections.above(front)).max(axis=1))
    return list(dict.fromkeys(chosen + for_goal))[:places]
