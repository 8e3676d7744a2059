import numpy as np
import pytest

from delivery_model.workplace import air, parameters
from delivery_model.workplace.bank import LONGEST_INFECTION
from delivery_model.workplace.courses import (
    course_bank,
    infectiousness_weighted_sensitivity,
    positive_chance,
)


def test_the_average_infection_is_the_studys():
    bank = course_bank()
    total = bank.infectiousness.sum(axis=1)
    assert total.mean() == pytest.approx(8.97, rel=0.01)
    assert bank.onset.mean() == pytest.approx(4.0, abs=0.05)
    assert (1 - np.exp(-0.07 * total)).mean() == pytest.approx(0.42, abs=0.005)


def test_every_course_ends_within_the_bank_and_after_its_onset():
    bank = course_bank()
    assert bank.duration.max() < LONGEST_INFECTION
    assert (bank.onset < bank.duration).all()
    over = np.arange(LONGEST_INFECTION) >= bank.duration[:, None]
    assert not bank.infectiousness[over].any()
    assert not positive_chance("pcr", "self_test")[over].any()


def test_rapid_tests_find_the_tabled_share_of_what_pcr_finds():
    load = course_bank().log10_load
    pcr, lfd = (positive_chance(test, "self_test") for test in ("pcr", "lfd"))
    assert pcr[load > 6] == pytest.approx(0.83)
    assert lfd[load > 7] == pytest.approx(0.83 * 0.80)
    assert lfd[(load > 5) & (load <= 6)] == pytest.approx(0.83 * 0.414, rel=1e-4)
    assert infectiousness_weighted_sensitivity("lfd", "self_test") == pytest.approx(0.56, abs=0.005)


def test_office_air_worked_by_hand():
    # 0.7 × 6 × 4 / (2.76 × 150) × (1 − 1 / 16.56)
    exposure = air.exposure(6, 6, 150, 2 + parameters.AIRBORNE_DECAY)
    assert 4 * parameters.BREATHING_RATE * exposure == pytest.approx(0.03813, abs=1e-5)
