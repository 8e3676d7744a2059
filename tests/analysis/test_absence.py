import pytest

from delivery_model.analysis.absence import Absence


@pytest.mark.parametrize(
    ("usual", "week"),
    [([1, 2, 5, 3], 2), ([9, 4, 5, 8, 2], 3), ([9, 7, 5, 2], 0), ([3, 7, 5], 1), ([4], 0)],
)
def test_the_first_week_is_the_worst_only_in_a_falling_wave(usual, week):
    assert Absence(usual, usual, 0, 0, 0, 0).busiest_week == week
