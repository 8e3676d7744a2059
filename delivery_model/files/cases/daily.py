"""From the file's figures to cases on every day, none of them negative."""

import numpy as np
import pandas as pd

from delivery_model.core import wording
from delivery_model.core.wording import counted
from delivery_model.files.reading import Reading

GAPS = {
    "spread": "share the next figure",
    "zero": "had no cases",
    "estimate": "are estimated from both sides",
}
LOOK_BACK = 28  # days over which a late report or a correction is spread


def from_running_totals(totals: pd.Series, step: int, reading: Reading) -> pd.Series:
    """Each rise is shared evenly among the days since the figure before it.

    Here and below, the index is the last day that each figure covers.
    """
    ends, values = _day_numbers(totals), totals.to_numpy()
    spans = np.diff(ends, prepend=ends[0] - step)
    rises = np.diff(values, prepend=0)
    if len(values) > 1 and values[0] > 2 * max(1, rises[1:8].max()):
        reading.note(
            f"The first running total, {figure(values[0])}, is of earlier cases. "
            "It is in the total, but not in the curve."
        )
        ends, spans, rises = ends[1:], spans[1:], rises[1:]
    if missing := int(np.maximum(spans - step, 0).sum()):
        reading.note(f"The rise across {counted(missing, 'day')} with no figure is shared evenly.")
    return _spread(ends, rises, spans)


def from_new_cases(figures: pd.Series, step: int, reading: Reading, usual: str) -> pd.Series:
    """Each figure is shared evenly among the days that it covers. `usual` is one of GAPS."""
    ends, values = _day_numbers(figures), figures.to_numpy()
    since_last = np.diff(ends, prepend=ends[0] - step)
    spans = np.minimum(since_last, step)
    missing = since_last - spans
    if not missing.any():
        return _spread(ends, values, spans)
    why = f"{counted(int(missing.sum()), 'day')}, at most {missing.max():,} in a row"
    gaps = reading.choose("gaps", "Days with no figure", GAPS, usual, why, assumed=True)
    if gaps == "spread":
        return _spread(ends, values, np.minimum(since_last, LOOK_BACK))
    daily = _spread(ends, values, spans)
    if gaps == "estimate":
        known = _spread(ends, np.ones(len(ends)), spans) > 0
        daily = daily.where(known, daily.clip(lower=0).where(known).interpolate())
    return daily


def without_corrections(daily: pd.Series, step: int, reading: Reading) -> pd.Series:
    """Take each negative figure from the days before it, in proportion. The sum is unchanged."""
    values = daily.to_numpy().copy()
    negative = np.flatnonzero(values < 0)
    if not len(negative):
        return daily
    if values.sum() < 0:
        raise reading.error("its cases add up to less than zero. Check the column.")
    runs = np.split(negative, np.flatnonzero(np.diff(negative) > 1) + 1)
    worst = min(runs, key=lambda run: values[run].sum())
    reading.note(
        f"{counted(len(runs), 'negative correction')} (largest: {figure(values[worst].sum())} "
        f"{'on' if step == 1 else 'in the week to'} {daily.index[worst[-1]]:%Y-%m-%d}). The total "
        f"is net of these. For the curve each is taken, in proportion, from the {LOOK_BACK} days "
        "before it, or from a longer time if those hold too few cases."
    )
    owing = [(int(run[0]), -values[run].sum()) for run in runs]
    values[negative] = 0
    for day, owed in owing:
        for days in (values[max(0, day - LOOK_BACK) : day], values[:day], values):
            if (held := days.sum()) >= owed or days is values:
                days *= max(0, 1 - owed / held) if held else 0
                break
    return pd.Series(values, daily.index)


def figure(value: float) -> str:
    """A count in full, or a rate to a few figures."""
    return wording.count(value) if abs(value) >= 100 else wording.number(value)


def _day_numbers(figures: pd.Series) -> np.ndarray:
    return figures.index.to_numpy().astype("datetime64[D]").astype(np.int64)


def _spread(ends: np.ndarray, values: np.ndarray, spans: np.ndarray) -> pd.Series:
    first = ends[0] - spans[0] + 1
    daily = np.zeros(ends[-1] - first + 1)
    for end, value, span in zip(ends - first + 1, values, spans, strict=True):
        daily[end - span : end] = value / span
    return pd.Series(daily, pd.date_range(np.datetime64(int(first), "D"), periods=len(daily)))
