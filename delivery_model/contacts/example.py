"""A synthetic log and roster. No real person or workplace is behind them."""

from functools import cache

import numpy as np
import pandas as pd

# Department: its people, and how much they mix.
_DEPARTMENTS = {
    "Sorting": (48, 1.7),
    "Loading bay": (30, 1.4),
    "Transport": (60, 0.45),
    "Returns": (18, 1.0),
    "Office": (24, 0.7),
}
_FIRST_MONDAY = np.datetime64("2024-01-08T00:00:00")
_BUSYNESS = np.array([1.0, 1.25, 1.1, 1.0, 0.8, 0.25, 0.0])  # from Monday
_WITHIN_DEPARTMENT = 0.75


def synthetic_log(
    rows: int, scale: float = 1.0, days: int = 27, seed: int = 1
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A log of `rows` records and its roster, which has 180 × `scale` people."""
    rng = np.random.default_rng(seed)
    sizes = [round(scale * size) for size, _ in _DEPARTMENTS.values()]
    department = np.repeat(np.arange(len(sizes)), sizes)
    people = len(department)
    mixing = np.array([mixing for _, mixing in _DEPARTMENTS.values()])[department]
    # People differ, and so do one person's days: both lengthen the tail.
    weight = np.outer(np.resize(_BUSYNESS, days), mixing * rng.gamma(3, size=people))
    weight *= rng.gamma(0.8, size=weight.shape)
    edges = np.r_[0, weight.cumsum()]

    def draw(low: np.ndarray, high: np.ndarray) -> np.ndarray:
        return np.searchsorted(edges, rng.uniform(edges[low], edges[high]), "right") - 1

    day, one = np.divmod(draw(np.zeros(2 * rows, int), np.full(2 * rows, weight.size)), people)
    bounds = np.r_[0, np.cumsum(sizes)]
    within = rng.random(len(one)) < _WITHIN_DEPARTMENT
    low = np.where(within, bounds[department[one]], 0)
    high = np.where(within, bounds[department[one] + 1], people)
    other = draw(day * people + low, day * people + high) % people
    seconds = day * 86_400 + rng.integers(6 * 3_600, 18 * 3_600, len(one))
    kept = np.flatnonzero(one != other)[:rows]
    kept = kept[np.argsort(seconds[kept], kind="stable")]
    ids = np.array([f"B{number:04}" for number in range(1, people + 1)], object)
    log = {
        "time": _FIRST_MONDAY + seconds[kept],
        "person_a": ids[one[kept]],
        "person_b": ids[other[kept]],
    }
    roster = {"id": ids, "department": np.array(list(_DEPARTMENTS))[department]}
    return pd.DataFrame(log), pd.DataFrame(roster)


@cache
def example_files() -> tuple[bytes, bytes]:
    """The example's log and roster, as CSV files."""
    log, roster = synthetic_log(12_000)
    return log.to_csv(index=False).encode(), roster.to_csv(index=False).encode()
