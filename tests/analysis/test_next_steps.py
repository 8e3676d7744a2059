"""The single measures that are worth trying next."""

import pytest

from delivery_model import compare, preset
from delivery_model.analysis.next_steps import likely_steps, next_steps
from delivery_model.analysis.recommend.relaxing import relaxed
from delivery_model.scenario.templates import KINDS

OFFICE = preset("parcel").with_values(
    {"site.kind": "office", "site.staff": 30, "simulation.runs": 100}
)


def test_each_step_gives_what_the_planner_gives_for_that_measure_alone():
    steps = next_steps(OFFICE, OFFICE.baseline)
    avoided = [step.effect.avoided for step in steps]
    assert avoided == sorted(avoided, reverse=True)
    assert steps[0].helps
    for step in (steps[0], steps[-1]):
        alone = OFFICE.with_values({"plan": OFFICE.baseline.with_values(step.changes)})
        assert -compare(alone).difference("secondary_cases").mean == step.effect.avoided
    adherence = next(step for step in steps if step.label == "90% staying home if ill")
    assert "isolation_days" in [each.metric for each in adherence.drawbacks]


@pytest.mark.parametrize("kind", KINDS)
def test_steps_only_ever_add_and_come_to_an_end(kind):
    scenario = preset("parcel").with_values({"site.kind": kind})
    start = scenario.plan
    for changes in likely_steps(scenario, start).values():
        after = start.with_values(changes)
        assert after != start
        assert not relaxed(scenario.model_copy(update={"baseline": start}), after)
    for _ in range(4):
        for changes in likely_steps(scenario, start).values():
            start = start.with_values(changes)
    assert set(likely_steps(scenario, start)) <= {"Smaller teams"}


def test_a_measure_that_can_do_nothing_here_is_not_offered():
    assert {"6 air changes", "Desk staff at home 2 days"} <= set(
        likely_steps(OFFICE, OFFICE.baseline)
    )
    airy = {f"site.spaces.{name}.air_changes_per_hour": 8 for name in OFFICE.site.spaces}
    tied = {f"site.roles.{name}.can_work_from_home": False for name in OFFICE.site.roles}
    scenario = OFFICE.with_values(airy | tied)
    labels = " ".join(likely_steps(scenario, scenario.baseline)).lower()
    assert "masks" in labels
    assert not any(words in labels for words in ("air changes", "at home", "pairs", "cab"))


def test_the_two_sizes_of_air_cleaner_are_told_apart_in_words():
    def cleaners(start):
        steps = likely_steps(OFFICE, start).items()
        return {label.partition(" (")[0]: it for label, it in steps if "cleaners" in label}

    found = cleaners(OFFICE.baseline)
    assert list(found) == ["Air cleaners, basic set", "Air cleaners, double set"]
    basic, double = (sum(changes.values()) for changes in found.values())
    assert double == pytest.approx(2 * basic, abs=100 * len(OFFICE.site.spaces))  # rounded up
    started = OFFICE.baseline.with_values(found["Air cleaners, basic set"])
    assert list(cleaners(started)) == ["Air cleaners, up to a double set"]
