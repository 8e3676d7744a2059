"""The region's make-up, against the study's figures and the rules that build it."""

import numpy as np
import pytest
from scipy.stats import lognorm

from delivery_model.core.compute import Compute
from delivery_model.network.gatherings import list_social_contacts, social_list
from delivery_model.network.households import make_households
from delivery_model.network.parameters import INCUBATION
from delivery_model.network.region import luck_of, network_for
from delivery_model.network.sectors import SECTOR_TABLE, headcounts
from delivery_model.network.tables import TABLE_LENGTH, rounded_lognormal
from delivery_model.network.workplaces import make_workplaces

WORKERS = 10_000


@pytest.fixture(scope="module")
def network():
    return network_for(WORKERS, 1, 0, Compute())


def chances(table):
    kept = table % 1
    return (kept + np.bincount(table.astype(int), 1 - kept, TABLE_LENGTH)) / TABLE_LENGTH


def pairs(links):
    return np.repeat(np.arange(len(links.first) - 1), np.diff(links.first)), links.others


def circle(links, person):
    return set(links.others[links.first[person] : links.first[person + 1]].tolist())


def test_a_table_holds_its_distribution_exactly():
    drawn = lognorm(1.41, scale=np.exp(3.14))
    found = chances(rounded_lognormal(3.14, 1.41, 100))
    assert found[:100] == pytest.approx(np.diff(drawn.cdf(np.arange(101) - 0.5)))
    assert found[100] == pytest.approx(drawn.sf(99.5))
    assert not found[101:].any()


def test_the_mean_latent_period_and_dynamic_contacts():
    counts = np.arange(TABLE_LENGTH)
    assert chances(INCUBATION) @ np.maximum(1, counts - 4) == pytest.approx(2.25, abs=0.01)
    by_sector = [chances(table) @ counts for table in SECTOR_TABLE["dynamic_contacts"]]
    assert headcounts(WORKERS) @ by_sector / WORKERS == pytest.approx(9.8, abs=0.1)


def test_every_sector_has_workers_and_they_add_up():
    for workers in range(1_000, 3_000):
        counts = headcounts(workers)
        assert counts.sum() == workers
        assert counts.min() >= 1
    assert headcounts(WORKERS)[[0, -1]].tolist() == [393, 48]


def test_workplaces_and_their_links_match_the_study():
    drawn = [make_workplaces(luck_of(1, run), WORKERS) for run in range(40)]
    workplaces = [len(np.unique(workers["first_colleague"])) for workers, _ in drawn]
    assert np.mean(workplaces) == pytest.approx(1_440, rel=0.05)
    # The reference is the mean of five networks, whose standard error is 0.35.
    assert np.mean([len(links.others) / WORKERS for _, links in drawn]) == pytest.approx(
        9.7, abs=0.7
    )


def test_links_at_work_are_mutual_and_stay_in_the_sector():
    workers, links = make_workplaces(luck_of(1, 0), WORKERS)
    one, other = pairs(links)
    assert (one != other).all()
    assert (workers["sector"][one] == workers["sector"][other]).all()
    assert (np.sort(one * WORKERS + other) == np.sort(other * WORKERS + one)).all()
    assert np.unique(one * WORKERS + other, return_counts=True)[1].max() > 1  # repeats
    outside = workers["first_colleague"][one] != workers["first_colleague"][other]
    assert 0.02 < outside.mean() < 0.055


def test_households_are_rings_of_the_right_sizes():
    residents = make_households(luck_of(1, 0), WORKERS)
    assert WORKERS / (1 / residents["household_size"]).sum() == pytest.approx(1.71, abs=0.03)
    reached = np.arange(WORKERS)
    for steps in range(1, 6):
        reached = residents["housemate"][reached]
        assert ((reached == np.arange(WORKERS)) == (steps % residents["household_size"] == 0)).all()


def test_friendships_are_mutual_distinct_and_clustered(network):
    one, other = pairs(network.friends)
    assert len(one) / WORKERS == pytest.approx(37.2, abs=1)
    assert (one != other).all()
    assert np.array_equal(np.unique(one * WORKERS + other), np.sort(other * WORKERS + one))
    shared = [
        bool(circle(network.friends, a) & circle(network.friends, b))
        for a, b in zip(one[::200], other[::200], strict=True)
    ]
    assert np.mean(shared) > 0.6  # about a third, were friends picked at random


def test_each_gathering_is_a_host_and_friends_of_theirs(network):
    seats, guests = (rows[101] for rows in network.gatherings)
    hosts = np.flatnonzero(seats % 2)
    assert sorted(seats[hosts] // 2) == list(range(1, len(hosts) + 1))
    for host in hosts:
        invited = set(np.flatnonzero(seats == seats[host] - 1).tolist())
        assert len(invited) == guests[seats[host] // 2]
        assert invited <= circle(network.friends, host)
    assert not network.gatherings.guests[:, -1].any()  # there was always room for more


@pytest.mark.parametrize(("at_work", "expected"), [(True, 6.0), (False, 5.7)])
def test_social_lists_are_as_long_as_in_the_study(network, at_work, expected):
    friends = np.diff(network.friends.first).tolist()
    lengths = [
        social_list(network.gatherings, person, friends[person], 1 + person % 365, at_work)[1]
        for person in range(WORKERS)
    ]
    assert np.mean(lengths) == pytest.approx(expected, abs=0.3)


def test_a_list_is_the_fellow_guests_topped_up_with_other_friends(network):
    found = np.empty(100, np.int32)
    for person in range(500):
        friends = circle(network.friends, person)
        row, length = social_list(network.gatherings, person, len(friends), 30, True)
        seats = network.gatherings.seats[row]
        list_social_contacts(
            luck_of(1, person), np.array(list(friends), np.int32), seats, person, length, found
        )
        listed = set(found[:length].tolist())
        guests = {f for f in friends if seats[f] and seats[f] == seats[person] // 2 * 2}
        assert len(listed) == length
        assert guests <= listed <= friends
        assert seats[person] % 2 == 0 or listed == guests
