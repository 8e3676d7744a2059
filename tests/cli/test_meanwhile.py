import multiprocessing
import os
import sys
import time

import pytest

from delivery_model.cli.meanwhile import meanwhile
from delivery_model.core.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr("delivery_model.cli.meanwhile.usable_cores", lambda: 2)


def test_the_work_is_done_elsewhere_and_the_chore_here():
    chores = []
    assert meanwhile(os.getpid, lambda: chores.append(os.getpid())) != os.getpid()
    assert chores == [os.getpid()]


def test_bad_input_keeps_its_message_and_key():
    def work():
        raise InputError(f"found by {os.getpid()}", "days")

    with pytest.raises(InputError, match=f"found by (?!{os.getpid()}$)") as raised:
        meanwhile(work, lambda: None)
    assert raised.value.key == "days"


def test_work_whose_process_dies_is_done_here():
    here = os.getpid()
    assert meanwhile(lambda: here if os.getpid() == here else os._exit(1), lambda: None) == here


def test_an_interruption_leaves_no_process():
    def interrupt():
        raise KeyboardInterrupt

    before = multiprocessing.active_children()
    with pytest.raises(KeyboardInterrupt):
        meanwhile(lambda: time.sleep(60), interrupt)
    assert set(multiprocessing.active_children()) <= set(before)
