import numpy as np
import pytest

from delivery_model.community import isolation, plausible
from delivery_model.community.settings import case
from delivery_model.community.strategies import STRATEGIES


def test_cases_are_centred_on_the_users_values_and_keep_to_their_ranges():
    settings = case("factory")
    drawn = plausible.cases(settings, 101)
    for key in plausible.FACTORS:
        values = [it.value(key) for it in drawn]
        low, high = (plausible.moved(key, settings.value(key), end) for end in (-1, 1))
        assert np.median(values) == pytest.approx(settings.value(key))
        assert low < min(values) < max(values) < high
    assert not any(map(isolation.is_short, drawn))
    assert [it.mitigated_r0 / it.workplace_r0 for it in drawn] == pytest.approx([0.5] * 101)


def test_with_nothing_uncertain_the_band_is_the_curve(monkeypatch):
    monkeypatch.setattr(plausible, "FACTORS", dict.fromkeys(plausible.FACTORS, 1.0))
    curve = STRATEGIES[4].run(case()).workplace_prevalence
    found = plausible.spread(case(), STRATEGIES[4], 3)
    assert found.workplace == [pytest.approx(curve)] * 2
    assert (found.holding(1.01 * max(curve)), found.holding(0.99 * max(curve))) == (1, 0)
