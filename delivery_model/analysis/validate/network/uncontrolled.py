"""The outbreak with no measures, against what the text says of Hill et al.'s Figures S6 and S7."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from delivery_model.analysis.hybrid.uncontrolled import Uncontrolled, defined
from delivery_model.analysis.validate.checks import Check, Tolerance, median
from delivery_model.core.summary import summarise
from delivery_model.network.state import DYNAMIC, HOUSEHOLD, RANDOM, SOCIAL, STATIC

RUNS = 100  # as in each of the figures' batches

_MEDIANS = "Figures S6 and S7, as the text gives them: an outbreak with no measures"
_ORDER = "Figure S7, in the text's order: the gap between shares of infections, in points"
_THREE_MONTHS, _FIVE_MONTHS = 91, 152
_PEAK_AS_FOUND = 36
_EARLY_PEAK = (
    "Ours is the day with the most new infections, which is what Figure S7 draws. The text's own "
    "R of 3 and generation time of 7 days would bring the peak in about six weeks, so its two "
    "months may be loosely put. The cause is not known."
)
_SETTINGS = {
    "work": [STATIC, DYNAMIC],
    "friends": [SOCIAL],
    "home": [HOUSEHOLD],
    "strangers": [RANDOM],
}


def _figures(found: Uncontrolled, workers: int) -> Iterator[Check]:
    """The text rounds to whole days, whole numbers and months, which sets the tolerances."""
    cases, early = found.cases, defined(found.early_r)
    for figure, published, values, tolerance in (
        ("Mean generation time, days", 7, defined(found.generation_days), Tolerance(1)),
        ("Early R", 3, early, Tolerance(0.5)),
    ):
        ours, interval = median(values)
        yield Check(_MEDIANS, figure, published, ours, tolerance, interval)
    lower, upper = np.quantile(early, [0.25, 0.75]).tolist()
    yield Check(
        _MEDIANS,
        "Early R, lower quartile (the middle half lie in 2 to 4)",
        2,
        lower,
        Tolerance.between(1.5, 3),
    )
    yield Check(_MEDIANS, "Early R, upper quartile", 4, upper, Tolerance.between(3, 4.5))
    ours, interval = median(cases.sum(axis=1) / workers)
    figure = "Share ever infected (the middle of the text's range)"
    yield Check(_MEDIANS, figure, 0.75, ours, Tolerance.between(0.6, 0.9), interval, True)
    ours, interval = median(cases.argmax(axis=1))
    yield Check(
        *(_MEDIANS, "Day of the peak (about two months)", 61, ours, Tolerance(15), interval),
        known_difference=_EARLY_PEAK,
        explained=_PEAK_AS_FOUND,
        cause_known=False,
    )
    lower, upper = np.quantile(found.duration, [0.25, 0.75]).tolist()
    usual = Tolerance.between(_THREE_MONTHS, _FIVE_MONTHS)
    figure = "Days the outbreak lasts, lower quartile (usually 3 to 5 months)"
    yield Check(_MEDIANS, figure, _THREE_MONTHS, lower, usual)
    yield Check(_MEDIANS, "Days the outbreak lasts, upper quartile", _FIVE_MONTHS, upper, usual)


def _order(found: Uncontrolled) -> Iterator[Check]:
    by_layer = found.caught.sum(axis=2)
    shares = by_layer / np.maximum(by_layer.sum(axis=1, keepdims=True), 1)
    for more, fewer in pairwise(_SETTINGS):
        gap = summarise(shares[:, _SETTINGS[more]].sum(1) - shares[:, _SETTINGS[fewer]].sum(1))
        figure = f"{more.capitalize()} less {fewer}"
        yield Check.of(
            _ORDER, figure, None, gap, Tolerance(), is_share=True, basis="direction", direction=1
        )


def checks(found: Uncontrolled, workers: int) -> list[Check]:
    """The supplement defines neither R nor the generation time: ours are in `Uncontrolled`."""
    return [*_figures(found, workers), *_order(found)]
