import io
import zipfile
from dataclasses import replace
from datetime import date
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binom

from delivery_model.contacts.brute_force import enumerate_cases
from delivery_model.contacts.daily import MAX_PEOPLE, DailyContacts, in_order
from delivery_model.contacts.model import Exposure
from delivery_model.contacts.settings import MOST_CASES
from delivery_model.core.errors import InputError


def log_of(contacts, people, days):
    return DailyContacts.tally(*np.array(contacts).T, people, days)


def everyone_meets(people):
    return log_of([(a, b, 0) for a, b in combinations(range(people), 2)], people, 1)


contact = st.tuples(st.integers(0, 5), st.integers(0, 5), st.integers(0, 4))
contacts = st.lists(contact.filter(lambda c: c[0] != c[1]), min_size=1, max_size=40)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(contacts, st.integers(1, 5), st.sampled_from([0, 1e-6, 0.014, 0.5, 1]))
def test_the_distribution_equals_brute_force(rows, days, p):
    log = log_of(rows, 7, 5)
    exposure = Exposure(log, days)
    expected = np.array(enumerate_cases(log, days, Fraction(p)), float)
    found = exposure.secondary(p).cases
    assert found.chances[:7] == pytest.approx(expected, rel=1e-11, abs=0)
    assert found.mean == pytest.approx(expected @ np.arange(7))
    assert exposure.r(p) == pytest.approx(found.mean)
    everyone = np.trim_zeros(np.array(enumerate_cases(log, days, Fraction(1)), float), "b")
    assert exposure.potential.chances == pytest.approx(everyone)


def test_a_case_worked_by_hand():
    # Two start days and three people. Persons 0 and 1 meet twice in the first window only.
    exposure = Exposure(log_of([(0, 1, 0), (1, 0, 0), (1, 2, 2)], 3, 3), 2)
    assert exposure.r(0.5) == pytest.approx((2 * 0.75 + 2 * 0.5) / 6)
    assert exposure.potential.chances == pytest.approx([2 / 6, 4 / 6])


@pytest.mark.parametrize("p", [1e-9, 1e-3, 0.3, 0.9])
def test_far_tails_keep_their_precision(p):
    tail = Exposure(everyone_meets(150), 1).secondary(p).cases.tail
    expected = binom.sf(np.arange(MOST_CASES + 1) - 1, 149, p)
    representable = expected > 1e-250
    assert tail[representable] == pytest.approx(expected[representable], rel=1e-10, abs=0)


@pytest.mark.parametrize("r", [0, 1e-6, 0.48, 11])
def test_p_is_solved_from_r(r):
    assert Exposure(everyone_meets(12), 1).solve(r) == pytest.approx(r / 11, rel=1e-9, abs=0)


def test_an_r_out_of_reach_and_a_short_log_are_explained():
    with pytest.raises(InputError, match="meets only 2 colleagues"):
        Exposure(everyone_meets(3), 1).solve(2.5)
    with pytest.raises(InputError, match="covers 1 day, fewer than the 3 infectious days"):
        Exposure(everyone_meets(3), 3)


def test_shuffles_keep_what_they_should():
    rng = np.random.default_rng(0)
    log = log_of(rng.integers([0, 3, 0], [3, 6, 8], (300, 3)), 6, 8)

    def by_pair(it):
        return np.bincount(it.first * 6 + it.second, it.count).tolist()

    mixed, reordered = log.shuffle_contacts(rng), log.shuffle_days(rng)
    assert by_pair(mixed) == by_pair(reordered) == by_pair(log)
    assert mixed.by_day.tolist() == log.by_day.tolist()
    assert mixed.count.tolist() != log.count.tolist()
    assert reordered.by_day.tolist() != log.by_day.tolist()
    assert sorted(reordered.by_day) == sorted(log.by_day)


def test_counts_survive_the_trip_to_a_browser():
    log = replace(
        everyone_meets(4),
        department=np.array([0, 1, 1, 0]),
        departments=("Büro", "Yard"),
        first_date=date(2024, 1, 8),
        first_weekday=0,
    )
    back = DailyContacts.from_bytes(log.to_bytes())
    for name, value in vars(log).items():
        assert np.array_equal(getattr(back, name), value)


@pytest.mark.parametrize(
    "change",
    [
        {"second": np.array([1, 2, 3])},
        {"first": np.array([0, -1, 1])},
        {"day": np.array([0, 0, 1])},
        {"count": np.array([1, 0, 1])},
        {"count": np.array([1, 1])},
        {"count": np.full(3, 4_000_000)},
        {"department": np.array([0, 0, 1])},
        {"days": 10**6},
    ],
)
def test_counts_out_of_range_never_reach_a_kernel(change):
    with pytest.raises(InputError, match="damaged"):
        DailyContacts.from_bytes(replace(everyone_meets(3), **change).to_bytes())


def test_damaged_counts_are_refused():
    empty = io.BytesIO()
    zipfile.ZipFile(empty, "w").close()
    for packed in (b"", everyone_meets(3).to_bytes()[:-30], empty.getvalue()):
        with pytest.raises(InputError, match="damaged"):
            DailyContacts.from_bytes(packed)


def test_the_quick_sort_is_stable_up_to_the_largest_pair():
    keys = np.random.default_rng(1).choice([0, 1, 2**31, MAX_PEOPLE**2 - 1], 500)
    assert np.array_equal(in_order(keys), np.argsort(keys, kind="stable"))
