"""Validation fails when the engine ignores a measure."""

from dataclasses import replace

import pytest

from delivery_model.analysis.validate.depot.effects import published_effects
from delivery_model.analysis.validate.depot.worked import worked_effects
from delivery_model.analysis.validate.study import EVERY_DAYS
from delivery_model.analysis.validate.winter.worked import winter_effects
from delivery_model.core.compute import Compute
from delivery_model.scenario import preset
from delivery_model.workplace import simulate

EFFECTS = [*worked_effects(), *winter_effects(), *published_effects()]  # the quickest first

# Each fault: the measures that it strikes, and what the engine is given in their place.
FAULTS = {
    **{f"{name} ignored": ({}, {name: default}) for name, default in preset().baseline},
    **{f"{test} ignored": ({"test": test}, {"test": "none"}) for test in ("lfd", "pcr")},
    "pcr taken for lfd": ({"test": "pcr"}, {"test": "lfd"}),
    "lfd taken for pcr": ({"test": "lfd"}, {"test": "pcr"}),
    **{
        f"{test} every {days} days ignored": (
            {"test": test, "test_every_days": days},
            {"test": "none"},
        )
        for test in ("lfd", "pcr")
        for days in EVERY_DAYS
    },
    "nobody isolates": ({}, {"isolation_days": 0}),
}


@pytest.mark.parametrize(("struck", "instead"), FAULTS.values(), ids=FAULTS)
def test_a_check_fails_when_the_engine_ignores_a_measure(struck, instead, monkeypatch):
    def faulty(measures):
        hit = all(measures.value(name) == value for name, value in struck.items())
        return measures.with_values(instead) if hit else measures

    def play_faulty(chunk, play=simulate.play_chunk):
        return play(replace(chunk, measures=faulty(chunk.measures)))

    def misses(effect):
        return effect.check(Compute()).verdict == "miss"

    # Only an effect that the fault wipes out, or whose one side it changes, is worth simulating.
    wiped_out = [e for e in EFFECTS if faulty(e.sides[0]) == faulty(e.sides[1])]
    one_sided = [e for e in EFFECTS if sum(faulty(side) != side for side in e.sides) == 1]
    monkeypatch.setattr(simulate, "play_chunk", play_faulty)
    assert any(map(misses, wiped_out + one_sided))
