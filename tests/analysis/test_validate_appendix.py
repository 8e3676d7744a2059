from dataclasses import replace

import numpy as np
import pytest

from delivery_model.analysis.validate.depot import appendix
from delivery_model.core.compute import Compute, Kept
from delivery_model.workplace import simulate


def test_a_share_cut_has_the_error_of_a_chance_among_the_outbreaks():
    # A quarter of 400 outbreaks are stopped, in 1,000 runs.
    run = np.arange(1000)
    cut = appendix.share_cut(1.0 * (run < 400), 1.0 * (run < 300))
    assert cut.mean() == pytest.approx(25)
    assert cut.std() / 1000**0.5 == pytest.approx(100 * (0.25 * 0.75 / 400) ** 0.5)


def test_figure_12_is_missed_when_the_engine_ignores_fixed_pairs(monkeypatch):
    def verdicts():
        read = appendix._Reader(Compute(store=Kept()), 1_500)
        return {check.verdict for check in appendix._isolating_pairs(read)}

    def play_rotating(chunk, play=simulate.play_chunk):
        return play(replace(chunk, measures=chunk.measures.with_values({"fixed_pairs": False})))

    assert verdicts() == {"agrees"}
    monkeypatch.setattr(simulate, "play_chunk", play_rotating)
    assert verdicts() == {"miss"}
