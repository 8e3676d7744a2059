import errno
import os
import shutil
import stat
from pathlib import Path

import pytest

from components.server import cache
from components.server.cache import ResultStore
from components.server.config import Config
from delivery_model.core.folders import cache_folder
from delivery_model.core.memory import MEGABYTE


@pytest.fixture
def store(results_folder):
    return ResultStore(Config(cache_mb=1))


def test_results_outlive_the_process_that_stored_them(store):
    store.set("key", b"result")
    assert ResultStore(Config()).get("key") == b"result"
    assert store.get("other") is None


def test_only_the_user_can_read_the_cache():
    ResultStore(Config()).set("key", b"result")
    folder = cache_folder("results")
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert {stat.S_IMODE(file.stat().st_mode) for file in folder.iterdir()} == {0o600}


def test_an_entry_is_a_checksum_and_the_plain_bytes(store, results_folder):
    store.set("key", b"result")
    (file,) = results_folder.iterdir()
    assert file.read_bytes()[4 + 32 :] == b"result"  # after Flask-Caching's time of expiry


@pytest.mark.parametrize(
    "damage",
    [lambda b: b"", lambda b: b[:-1], lambda b: b"junk", lambda b: b.replace(b"14.0", b"14.1")],
    ids=["emptied", "cut off", "replaced", "one digit changed"],
)
def test_a_damaged_entry_is_a_miss_and_can_be_stored_again(store, results_folder, damage):
    store.set("key", b'{"mean": 14.0}')
    (file,) = results_folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert store.get("key") is None
    store.set("key", b"again")
    assert store.get("key") == b"again"


def test_an_entry_under_the_wrong_name_is_a_miss(store, results_folder):
    store.set("one", b"1")
    store.set("two", b"2")
    first, second = results_folder.iterdir()
    contents = first.read_bytes()
    first.write_bytes(second.read_bytes())
    second.write_bytes(contents)
    assert (store.get("one"), store.get("two")) == (None, None)


def test_the_cache_stays_within_its_bytes_and_keeps_what_is_in_use(store, results_folder):
    store.set("popular", bytes(30_000))
    for number in range(120):
        store.set(str(number), bytes(1000 * number))
        for file in results_folder.iterdir():  # file times may be coarser than this loop
            os.utime(file, (0, file.stat().st_mtime - 1))
        assert store.get("popular")
        assert sum(file.stat().st_size for file in results_folder.iterdir()) <= MEGABYTE
    assert store.get("119")
    assert store.get("1") is None


def test_a_result_larger_than_the_cache_does_not_empty_it(store):
    store.set("small", b"result")
    store.set("large", bytes(2 * MEGABYTE))
    assert (store.get("small"), store.get("large")) == (b"result", None)


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_full_or_read_only_disk_is_still_read(store, results_folder, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    store.set("old", b"result")
    monkeypatch.setattr(os, "replace", refuse)
    monkeypatch.setattr(os, "utime", refuse)
    store.set("new", b"result")
    assert (store.get("old"), store.get("new")) == (b"result", None)
    assert len(list(results_folder.iterdir())) == 1


def test_the_cache_comes_back_after_its_folder_is_spoilt(store, results_folder, monkeypatch):
    monkeypatch.setattr(cache, "REST_SECONDS", 0)
    store.set("key", b"result")
    shutil.rmtree(results_folder)
    results_folder.touch()
    store.set("key", b"result")
    assert store.get("key") is None
    results_folder.unlink()
    store.set("key", b"result")
    assert store.get("key") == b"result"


def test_it_does_without_when_no_folder_can_be_made(monkeypatch):
    monkeypatch.setattr(cache, "cache_folder", lambda name: Path(os.devnull, name))
    store = ResultStore(Config())
    store.set("key", b"result")
    assert store.get("key") is None
