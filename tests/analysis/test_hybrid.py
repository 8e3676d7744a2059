import numpy as np
import pytest

from delivery_model.analysis.hybrid import on_site
from delivery_model.analysis.hybrid import outlook as hybrid
from delivery_model.analysis.hybrid.outlook import group_runs, limits, outlook, run_policies
from delivery_model.analysis.hybrid.sweeps import sweeps
from delivery_model.analysis.hybrid.wording import (
    chance,
    figures,
    policy_words,
    small_sector_warning,
)
from delivery_model.analysis.validate.network import QUICK_POLICIES, check_cells, published_cells
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.errors import Cancelled
from delivery_model.core.summary import summarise, summarise_difference
from delivery_model.network import region
from delivery_model.network.results import METRICS, SETTINGS
from delivery_model.network.sectors import EVERYONE, SECTORS, sector_number
from delivery_model.network.settings import Hybrid, Policy
from delivery_model.network.simulate import Study

SMALL = Hybrid(workers=1_000, runs=12, days_on_site=2)


def same(one, other):
    return np.array_equal(one.outcomes, other.outcomes) and np.array_equal(one.daily, other.daily)


def test_the_published_tables_are_whole_and_the_quick_cells_reach_all_six():
    cells = published_cells()
    assert len(cells) == 2 * 23 * 5 + 2 * 12 * 5 + 12 * 4 + 12 * 2  # columns × rows
    tables = {cell.table for cell in cells if cell.policy in QUICK_POLICIES}
    assert tables == {f"S{number}" for number in range(4, 10)}


def test_some_cells_of_each_published_table(shared_store):
    cells = [cell for cell in published_cells() if cell.policy in QUICK_POLICIES]
    checks = check_cells(cells, Compute(store=shared_store))
    assert [check for check in checks if check.verdict != "agrees"] == []


def test_an_uncontrolled_outbreak_spreads_where_the_study_s_did():
    runs = outlook(Hybrid(adherence=0, runs=50)).everyone.plan
    shares = np.array([runs.metric(f"infected_{key}").mean() for key in SETTINGS])
    assert 100 * shares / shares.sum() == pytest.approx([9.0, 34.5, 21.6, 28.7, 6.3], abs=1)
    assert not runs.metric("total_isolation_days").any()


def test_results_do_not_depend_on_threads_or_on_the_size_of_chunks(monkeypatch):
    settings = SMALL.with_values({"seed": 77})
    first = outlook(settings, Compute(threads=1))
    region._recent.clear()
    monkeypatch.setattr(region, "_CHUNK_PERSON_DAYS", 7_000)
    assert same(first.everyone.plan, outlook(settings, Compute(threads=3)).everyone.plan)
    assert not same(first.everyone.plan, outlook(SMALL).everyone.plan)


def test_more_runs_add_to_those_in_the_store(monkeypatch):
    whole = outlook(SMALL.with_values({"runs": 60})).sector.plan
    asked, simulate = [], hybrid.simulate
    monkeypatch.setattr(
        hybrid, "simulate", lambda *given: asked.append(set(given[1].values())) or simulate(*given)
    )
    compute = Compute(store=Kept())
    results = [outlook(SMALL.with_values({"runs": runs}), compute) for runs in (12, 60, 5)]
    assert asked == [{range(12)}, {range(12, 60)}, {range(0)}]
    assert same(results[1].sector.plan, whole)
    assert np.array_equal(results[2].sector.plan.outcomes, whole.outcomes[:5])


def test_work_stops_when_cancelled():
    def stop(done):
        if done > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        outlook(SMALL.with_values({"runs": 2_000}), Compute(progress=stop))


def test_no_measure_is_exactly_full_attendance():
    found = outlook(SMALL.with_values({"days_on_site": 5})).everyone
    assert all(found.difference(name).mean == 0 for name in METRICS)


@pytest.mark.parametrize(
    "change",
    [
        {"days_on_site": 1},
        {"schedule": "staggered"},
        {"home_share": 0.6},
        {"home_by_sector": True},
        {"team_size": 2},
        {"risk_scale": 0.2},
        {"adherence": 1},
    ],
)
def test_each_measure_cuts_infections(change):
    before = SMALL.with_values({"runs": 50, "days_on_site": 3})
    one, other = (outlook(s).everyone.plan for s in (before, before.with_values(change)))
    name = "infectious_from_day15"
    assert other.metric(name).mean() < one.metric(name).mean()


def test_the_sectors_add_up_to_everyone():
    study = Study(1_000, 1)
    (tally,) = run_policies(study, [Policy()], 5)
    sectors = [group_runs(study, tally, group) for group in range(EVERYONE)]
    everyone = group_runs(study, tally, EVERYONE)
    infected = sum(runs.metric("infectious_from_day15") * runs.workers for runs in sectors)
    assert infected == pytest.approx(1_000 * everyone.metric("infectious_from_day15"))
    days = sum(runs.metric("total_isolation_days") for runs in sectors)
    assert np.array_equal(days, everyone.metric("total_isolation_days"))


def test_the_curves_and_limits_agree_with_a_run_s_figures():
    settings = SMALL.with_values({"runs": 1})
    runs = outlook(settings).everyone.baseline
    assert runs.infectious.median[0] == 0.01  # the ten seeds
    assert np.flatnonzero(runs.infectious.median)[-1] == runs.metric("duration_days")[0]
    assert max(runs.isolating.median) == runs.metric("peak_isolating")[0]
    assert not any(runs.isolating.median[:15])
    days = int(runs.metric("duration_days")[0])
    for limit, passed in ((days - 1, True), (days, False)):
        found = limits(settings.with_values({"duration_limit": limit}))["duration_limit"]
        assert found.passed(runs).tolist() == [passed]


def test_the_sweeps_pass_through_the_chosen_policy():
    found, chosen = sweeps(SMALL, sector_number(SMALL.sector)), outlook(SMALL).sector
    assert np.array_equal(found.by_days["same_days", 2].outcomes, chosen.plan.outcomes)
    assert np.array_equal(found.by_teams[None, 1.0].outcomes, chosen.plan.outcomes)
    assert np.array_equal(found.by_days["same_days", 5].outcomes, chosen.baseline.outcomes)


def test_a_small_sector_is_flagged_with_a_region_that_is_large_enough():
    for sector in SECTORS:
        if warning := small_sector_warning(Hybrid(sector=sector)):
            enough = warning.split()[-1].rstrip(".")
            assert not small_sector_warning(Hybrid(sector=sector, workers=enough))
    assert "only 10 workers" in small_sector_warning(Hybrid(sector="Funerals"))
    assert not small_sector_warning(Hybrid(sector="Retail"))


@pytest.mark.parametrize(
    ("changes", "follows", "fewest"),
    [
        ({"sector": "Care Homes", "days_on_site": 4}, False, 5),
        ({"sector": "Care Homes", "schedule": "staggered", "team_size": 2}, True, 5),
        ({"sector": "Care Homes", "home_by_sector": True}, True, 5),
        ({"sector": "Care Homes", "home_share": 0.05}, False, None),
        ({"sector": "Retail", "days_on_site": 4}, True, 4),
        ({"sector": "IT", "home_share": 0.7}, True, 5),
        ({"sector": "IT", "days_on_site": 1}, False, 2),
        ({"sector": "IT", "days_on_site": 4, "home_by_sector": True}, False, 5),
    ],
)
def test_a_sector_follows_only_what_leaves_enough_of_its_work_on_site(changes, follows, fewest):
    settings = Hybrid(**changes)
    assert (on_site.sector_can_follow(settings), on_site.fewest_days(settings)) == (follows, fewest)


def test_a_day_at_home_is_beyond_health_care_and_education():
    assert on_site.share_unable(Hybrid(days_on_site=4)) == (614 + 399 + 306 + 342) / 10_000
    assert on_site.share_unable(Hybrid(home_by_sector=True)) == 0


@pytest.mark.parametrize(
    ("before", "after", "is_share", "shown"),
    [
        ([654, 734], [645, 725], False, ("694", "685", "9")),
        ([0.50, 0.512], [0.398, 0.41], True, ("51%", "40%", "11 points")),
        ([0.50, 0.504], [0.498, 0.502], True, ("50.20%", "50.00%", "0.20 points")),
        ([True] * 4, [True, False, False, False], True, ("100%", "25%", "75 points")),
        ([0, 0], [0, 0], False, ("0", "0", "0")),
    ],
)
def test_two_figures_and_their_difference_add_up(before, after, is_share, shown):
    before, after = np.tile(before, 5), np.tile(after, 5)
    change = summarise_difference(after, before)
    assert figures(summarise(before), summarise(after), change, is_share)[:3] == shown


def test_a_chance_that_no_run_showed_does_not_read_as_more_than_one_that_a_run_did():
    never, once = (chance(summarise(np.arange(200) < hits)) for hits in (0, 1))
    assert (never, once) == ("0% (0 to 2)", "0.5% (0 to 3)")


def test_a_policy_in_words():
    policy = Policy(days_on_site=1, schedule="staggered", team_size=5, risk_scale=0.7)
    words = "1 staggered day a week on site, teams of 5 and 30% less risk at work"
    assert policy_words(policy) == words
    assert policy_words(Policy(home_share=1, team_size=5)) == "everyone working from home"
