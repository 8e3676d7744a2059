"""The model read straight off its equations, for checking the fast version on small logs."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

from delivery_model.contacts.daily import DailyContacts


def enumerate_cases(log: DailyContacts, days: int, p: Fraction) -> list[Fraction]:
    """The chance of each number of secondary cases, from every outcome, in exact fractions."""
    columns = (column.tolist() for column in (log.first, log.second, log.day, log.count))
    entries = list(zip(*columns, strict=True))
    windows = list(product(range(log.people), range(log.days - days + 1)))
    chances = [Fraction(0)] * log.people
    for person, start in windows:
        contacts: Counter[int] = Counter()
        for first, second, day, count in entries:
            if person in (first, second) and start <= day < start + days:
                contacts[second if person == first else first] += count
        risks = [1 - (1 - p) ** count for count in contacts.values()]
        for caught in product((False, True), repeat=len(risks)):
            outcome = zip(risks, caught, strict=True)
            chance = prod((risk if hit else 1 - risk for risk, hit in outcome), start=Fraction(1))
            chances[sum(caught)] += chance / len(windows)
    return chances
