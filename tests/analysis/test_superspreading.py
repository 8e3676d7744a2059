from itertools import combinations

import numpy as np
import pytest

from delivery_model.analysis.superspreading import one_in, per_thousand, super_spreading
from delivery_model.analysis.validate.contacts import MODEL
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.departments import POOLED, add_roster
from delivery_model.contacts.settings import Spread
from delivery_model.core.compute import Compute
from delivery_model.files.contacts.roster import Roster

# Twelve people all meet on days 0 and 7. Six more meet in a ring on day 1.
CROWD = [(a, b, day) for a, b in combinations(range(12), 2) for day in (0, 7)]
RING = [(12 + i, 12 + (i + 1) % 6, 1) for i in range(6)]
LOG = DailyContacts.tally(*np.array(CROWD + RING).T, 18, 8)
IDS = np.array([f"p{i:02}" for i in range(30)], object)


def with_roster(departments):
    roster = Roster(IDS[: len(departments)], np.array(departments, object))
    return add_roster(LOG, IDS[:18], roster, [])


def test_risk_falls_on_the_department_and_day_that_crowd():
    result = super_spreading(with_roster(["Sort"] * 12 + ["Yard"] * 6), Spread(p=1, days=1))
    assert result.as_logged.s_index(10) == pytest.approx(1000 * 24 / (18 * 8))
    sort, yard = result.departments
    assert (sort.label, sort.s_index, sort.share_of_events) == ("Sort", 250, pytest.approx(1))
    assert (yard.r, yard.s_index) == (0.25, 0)
    assert [day.share_of_events for day in result.weekdays] == pytest.approx([1] + [0] * 6)


def test_a_roster_counts_those_who_meet_nobody():
    alone, everyone = (super_spreading(x, Spread(p=0.5)) for x in (LOG, with_roster(["A"] * 27)))
    assert everyone.as_logged.mean == pytest.approx(alone.as_logged.mean * 18 / 27)


@pytest.mark.parametrize(
    ("departments", "shown"),
    [
        (["A"] * 12 + ["B"] * 3 + ["C"] * 3, {"A": 12, POOLED: 6}),
        (["A"] * 11 + ["B"] * 6 + ["Boss"], {"A": 11, POOLED: 7}),
        (["A"] * 17 + ["Boss"], {}),
        # A large department of which only one person is in the log would point at that person.
        (["A"] * 11 + ["B"] * 6 + ["C"] * 10, {"A": 11, POOLED: 16}),
        (["A"] * 12, {"A": 12, "Not on the roster": 6}),
    ],
)
def test_no_group_is_small_enough_to_identify_anyone(departments, shown):
    log = with_roster(departments)
    assert dict(zip(log.departments, np.bincount(log.department), strict=False)) == shown


def test_masks_and_distancing_scale_p():
    both = super_spreading(LOG, Spread(p=0.8, masks=0.5, distancing=0.25))
    scaled = super_spreading(LOG, Spread(p=0.3))
    assert both.with_measures.chances == pytest.approx(scaled.as_logged.chances, rel=1e-9, abs=0)
    assert scaled.with_measures.chances.tolist() == scaled.as_logged.chances.tolist()
    assert "With masks and distancing, 1 in" in both.headline


def test_shuffles_follow_the_seed():
    first, again, other = (super_spreading(LOG, Spread(seed=s)).shuffled for s in (1, 1, 2))
    for key in ("contacts", "days"):
        assert first[key].mean == again[key].mean != other[key].mean


def test_a_threshold_out_of_reach_says_so():
    assert "more than 11 colleagues" in super_spreading(LOG, Spread(threshold=12)).headline


@pytest.mark.parametrize(
    ("s_index", "odds", "figure"),
    [
        (0, "none", "0"),
        (2.3, "1 in 430", "2.3"),
        (4.08502e-5, "1 in 24 million", "0.0000409"),
        (1e-12, "fewer than 1 in a billion", "1.00e-12"),
        (800, "80 in 100", "800"),
    ],
)
def test_small_risks_are_never_shown_as_none(s_index, odds, figure):
    assert (one_in(s_index), per_thousand(s_index)) == (odds, figure)


def test_the_evidence_agrees():
    checks = MODEL.checks(Compute(), False)
    assert {check.verdict for check in checks} == {"agrees"}
    assert all(check.published > 0 for check in checks)
