from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from delivery_model.analysis.superspreading import super_spreading, wording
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


def test_colleagues_infected_are_set_against_those_met_in_bands_of_five_or_more():
    result = super_spreading(LOG, Spread(p=0.5, days=1))
    met = [2 / 8, 22 / 8, 22 / 8]  # in 8 days the ring meets 2 once, and the crowd 11 twice
    assert result.r_by_potential == [pytest.approx((it, it / 2)) for it in met]
    nine = DailyContacts.tally(*np.array([(0, other, 0) for other in range(1, 9)]).T, 9, 1)
    assert super_spreading(nine, Spread(p=0.5, days=1)).r_by_potential == []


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
    assert "Masks and distancing would cut infections by" in wording.headline(both)


def test_shuffles_follow_the_seed():
    first, again, other = (super_spreading(LOG, Spread(seed=s)).shuffled for s in (1, 1, 2))
    for key in ("contacts", "days"):
        assert first[key].mean == again[key].mean != other[key].mean


def test_a_threshold_out_of_reach_says_so():
    assert "more than 11 colleagues" in wording.headline(super_spreading(LOG, Spread(threshold=12)))


def test_the_headline_leads_with_who_and_when_and_gives_the_index_only_as_a_range():
    log = replace(with_roster(["Sort"] * 12 + ["Yard"] * 6), first_weekday=2)
    result = super_spreading(log, Spread(r=0.1, days=1))
    first, last = wording.headline(result).split(". ")
    # Every pair meets once a day at most: 22 contacts each in Sort, and 276 / 18 on average.
    assert first.startswith("A case in Sort infects 1.4 times")
    assert first.endswith("cases starting on Wednesday spread most")
    assert last == "The log cannot say how many cases infect 10 or more."
    commonest, rarest = wording.odds_range(result)
    assert (commonest[:5], rarest) == ("1 in ", "under 1 in 100,000")


def test_without_a_roster_the_busiest_fifth_is_named_unless_it_would_point_at_people():
    pairs = [(a, b, 0) for a, b in combinations(range(5), 2)] + [(5, 6, 0), (7, 8, 0)]
    enough, few = (
        super_spreading(DailyContacts.tally(*np.array(pairs).T, people, 1), Spread(p=0.1, days=1))
        for people in (25, 24)
    )
    assert enough.from_busiest_fifth == pytest.approx(20 / 24)
    assert "The fifth of people who mix most pass on 83%" in wording.headline(enough)
    assert few.from_busiest_fifth is None


def test_where_everyone_mixes_alike_nobody_is_singled_out():
    rows = [(a, b, day) for a, b in combinations(range(18), 2) for day in range(8)]
    roster = Roster(IDS[:18], np.array(["A", "B"] * 9, object))
    log = add_roster(DailyContacts.tally(*np.array(rows).T, 18, 8), IDS[:18], roster, [])
    said = wording.headline(super_spreading(log, Spread()))
    assert said.startswith("No department stands out; no day stands out.")


@pytest.mark.parametrize("spread", [Spread(masks=0.5), Spread(p=0.05, masks=0.5, threshold=3)])
def test_each_assumption_keeps_its_r_and_the_papers_own_is_among_them(spread):
    result = super_spreading(LOG, spread)
    assert len(result.supposing) == 15
    for item in result.supposing:
        assert item.as_logged.mean == pytest.approx(item.times_r * result.as_logged.mean)
    alike, _, widely = (item for item in result.supposing if item.times_r == 1)
    for ours, papers in (
        (alike.as_logged, result.as_logged),
        (alike.with_measures, result.with_measures),
    ):
        assert ours.tail[:11] == pytest.approx(papers.tail[:11], rel=1e-9, abs=0)
    assert widely.as_logged.s_index(10) > 1_000 * alike.as_logged.s_index(10)
    assert result.cuts == sorted(result.cuts, reverse=True)


def test_an_r_that_the_log_cannot_reach_is_left_out():
    result = super_spreading(LOG, Spread(p=0.8))
    assert {item.times_r for item in result.supposing} == {0.5, 0.75, 1}


@pytest.mark.parametrize(
    ("s_index", "odds", "figure"),
    [
        (0, "none", "0"),
        (2.3, "1 in 400", "2"),
        (0.0104, "1 in 100,000", "0.01"),
        (6.5e-5, "under 1 in 100,000", "under 0.01"),
        (820, "8 in 10", "800"),
        (999, "over 9 in 10", "1,000"),
    ],
)
def test_a_risk_gets_one_figure_and_a_small_one_is_never_none(s_index, odds, figure):
    assert (wording.one_in(s_index), wording.per_thousand(s_index)) == (odds, figure)


def test_the_evidence_agrees():
    checks = MODEL.checks(Compute(), False)
    assert {check.verdict for check in checks} == {"agrees"}
    assert all(check.published > 0 for check in checks)
