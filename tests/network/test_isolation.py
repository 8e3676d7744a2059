"""The kernel's isolation and tracing, against a plain replay of the rules on the same cases."""

from collections import defaultdict

import numpy as np
import pytest

from delivery_model.network.engine import play_run
from delivery_model.network.gatherings import empty_gatherings
from delivery_model.network.links import Links
from delivery_model.network.region import SocialNetwork, luck_of, make_region
from delivery_model.network.settings import Policy
from delivery_model.network.state import STATE, set_rules
from delivery_model.network.tables import table_of

WORKERS = 2_000


def play(policy, run):
    """A run with no friends or visitors, so that every traced contact is a known colleague."""
    nobody = Links(np.zeros(WORKERS + 1, np.int32), np.zeros(0, np.int32))
    region = make_region(luck_of(5, run), SocialNetwork(nobody, empty_gatherings(WORKERS, 366)))
    sectors = region.sectors.copy()
    sectors["dynamic_contacts"] = table_of([1])
    sectors["static_risk"] = 0.9
    region = region._replace(sectors=sectors)
    states = np.empty(1, STATE)
    set_rules(states, policy, WORKERS)
    play_run(states, region, luck_of(5, run))
    return region, states[0]


class Replay:
    def __init__(self, policy, region, state):
        self.policy, self.region, self.people = policy, region, state["people"]
        self.away = defaultdict(set)  # days of isolation, by person
        self.sick = defaultdict(set)
        self.onsets = defaultdict(list)
        self.met = defaultdict(set)  # by case
        for case in state["cases"][: state["case_count"]]:
            if case["symptomatic"]:
                self.onsets[case["infectious_from"] + 4].append((case["person"], case["positive"]))

    def housemates(self, person):
        other = self.region.residents["housemate"][person]
        while other != person:
            yield other
            other = self.region.residents["housemate"][other]

    def colleagues(self, person, day):
        links, size = self.region.colleagues, self.policy.team_size
        if day < 15 or not size:
            return links.others[links.first[person] : links.first[person + 1]]
        first = self.region.workers["first_colleague"]
        team = (np.arange(WORKERS) - first) // size
        mates = (first == first[person]) & (team == team[person])
        return [other for other in np.flatnonzero(mates) if other != person]

    def at_work(self, person, day):
        weekday = (day - 1) % 7
        due = weekday < 5 if day < 15 else self.people["week"][person] >> weekday & 1
        return due and day not in self.away[person]

    def isolate(self, person, first, last, sick=False):
        if self.people["adherent"][person]:
            days = set(range(max(15, first), last + 1))
            self.away[person] |= days
            self.sick[person] |= days if sick else set()

    def switch_on(self):
        for onset in range(5, 15):
            for person, _ in self.onsets[onset]:
                self.isolate(person, onset, onset + 9, sick=True)
                for other in self.housemates(person):
                    self.isolate(other, onset, onset + 13)

    def fall_ill(self, person, positive, day):
        cleared = self.people["adherent"][person] and not positive
        if positive:
            self.away[person] = {past for past in self.away[person] if past < day}
        self.isolate(person, day, day + (1 if cleared else 9), sick=True)
        for other in self.housemates(person):
            if day not in self.sick[other]:
                self.isolate(other, day, day + (1 if cleared else 13))

    def isolating_by_day(self):
        for day in range(1, 366):
            if day == 15:
                self.switch_on()
            for person, positive in self.onsets[day] if day >= 15 else ():
                self.fall_ill(person, positive, day)
            for person, positive in self.onsets[day + 1] + self.onsets[day + 2]:
                if positive and self.at_work(person, day):
                    present = (c for c in self.colleagues(person, day) if self.at_work(c, day))
                    self.met[person].update(present)
            for person, _ in self.onsets[day - 2]:
                for contact in self.met[person]:
                    self.isolate(contact, day, day + 11)
        days = [day for days in self.away.values() for day in days]
        return np.bincount(np.array(days, int), minlength=366)[:366]


@pytest.mark.parametrize(
    "policy",
    [
        Policy(),
        Policy(adherence=1),
        Policy(team_size=20, adherence=0.5),
        Policy(days_on_site=4, schedule="staggered", home_share=0.1),
    ],
)
def test_the_number_isolating_each_day_follows_the_rules(policy):
    traced = 0
    for run in range(8):
        region, state = play(policy, run)
        replay = Replay(policy, region, state)
        counted = state["isolation_change"].sum(axis=0).cumsum()[:366]
        assert counted.tolist() == replay.isolating_by_day().tolist()
        traced += sum(map(len, replay.met.values()))
    assert traced > 100


@pytest.mark.parametrize("days", range(6))
def test_weeks_have_the_days_asked_for(days):
    same, staggered = (
        play(Policy(days_on_site=days, schedule=schedule), 0)[1]["people"]["week"][:WORKERS]
        for schedule in ("same_days", "staggered")
    )
    assert set(same.tolist()) == {2**days - 1}
    attends = np.unpackbits(staggered[:, None], axis=1, count=7, bitorder="little")
    assert (attends.sum(axis=1) == days).all()
    assert attends.mean(axis=0) == pytest.approx([days / 7] * 7, abs=0.04)


def test_home_working_by_sector_keeps_the_study_s_share_on_site():
    people = play(Policy(home_by_sector=True), 0)[1]["people"][:WORKERS]
    assert (people["week"] > 0).mean() == pytest.approx(0.656, abs=0.03)
    assert people["week"][np.isin(people["sector"], [28, 29, 30, 31])].all()  # schools and care


def test_the_first_two_weeks_are_the_same_under_any_policy():
    def early(policy):
        state = play(policy, 3)[1]
        cases = state["cases"][: state["case_count"]]
        return cases[cases["infectious_from"] <= 15][["person", "infectious_from"]].tolist()

    strict = Policy(days_on_site=1, team_size=2, risk_scale=0, adherence=1)
    assert len(early(Policy())) > 10
    assert early(Policy()) == early(strict)
