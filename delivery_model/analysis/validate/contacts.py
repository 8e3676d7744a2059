"""The contact-log model against answers that are known exactly: the paper's own log is private."""

from fractions import Fraction
from functools import partial
from itertools import combinations
from math import comb

import numpy as np

from delivery_model.analysis.validate.checks import Assumption, Check, Model, Tolerance
from delivery_model.contacts.settings import PAPER, PATHOGENS, Spread
from delivery_model.core.compute import Compute

_exact = partial(Check, tolerance=Tolerance(relative=1e-9), basis="worked")
_FORMULA = "Against a formula, not the paper: 30 people, who all meet twice a day"
_ENUMERATION = "Against brute force, not the paper: a synthetic log of 8 people"


def _binomial_s_index(partners: int, chance: Fraction) -> float:
    terms = (
        comb(partners, k) * chance**k * (1 - chance) ** (partners - k)
        for k in range(10, partners + 1)
    )
    return float(1000 * sum(terms))


def _checks(compute: Compute, whole: bool) -> list[Check]:
    from delivery_model.contacts.brute_force import enumerate_cases
    from delivery_model.contacts.daily import DailyContacts
    from delivery_model.contacts.model import Exposure

    rows = [(*pair, day) for pair in combinations(range(30), 2) for day in range(5)]
    one, other, day = np.array(2 * rows).T
    even = DailyContacts.tally(one, other, day, 30, 5)
    checks = []
    for pathogen in PATHOGENS.values():
        exposure = Exposure(even, pathogen.days)
        p = exposure.solve(pathogen.r)
        chance = Fraction(pathogen.r) / 29
        expected = 1 - (1 - float(chance)) ** (1 / (2 * pathogen.days))
        figure = f"{pathogen.label}: chance of infection at each contact"
        checks.append(_exact(_FORMULA, figure, expected, p, is_share=True))
        odds = 1000 / exposure.secondary(p).cases.s_index(10)
        figure = f"{pathogen.label}: imported cases for each super-spreading event"
        checks.append(_exact(_FORMULA, figure, 1000 / _binomial_s_index(29, chance), odds))
    one, step, day = np.random.default_rng(1).integers([0, 1, 0], [8, 8, 6], (70, 3)).T
    uneven = DailyContacts.tally(one, (one + step) % 8, day, 8, 6)
    exact = enumerate_cases(uneven, 3, Fraction(1, 5))
    tail = Exposure(uneven, 3).secondary(0.2).cases.tail
    for k in (1, 3, 5, 7):
        figure = f"Chance of infecting {k} or more"
        expected = float(sum(exact[k:]))
        checks.append(_exact(_ENUMERATION, figure, expected, float(tail[k]), is_share=True))
    return checks


MODEL = Model(
    title="Contact logs",
    source=PAPER,
    checks=_checks,
    limits=(
        "The paper's log is private, so its 0.014 a contact and 2.3 events in 1,000 cases cannot "
        "be recomputed. These checks compare with exact answers instead: they show that the "
        "arithmetic is right, not that the model fits real outbreaks.",
        "The workplace R is an assumption, not a finding. A log shows how unevenly that risk is "
        "spread; to compare two logs by their amount of contact, give both the same chance at "
        "each contact.",
        "Only logged close contacts pass it on. Shared air, and anyone without a device, are "
        "not seen.",
        "Every contact of a case carries the same risk, and nobody is immune or stays home. The "
        "paper makes every case as infectious as any other. Real cases differ, which makes "
        "super-spreading commoner, and by how much they differ is our assumption.",
        "Only those infected directly by the imported case are counted.",
    ),
    settings=(Spread,),
    fixed=(Assumption("Share of a person's contacts that are at work", "20%", PAPER, "high"),),
)
