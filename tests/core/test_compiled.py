import errno
import os
import tempfile

import pytest

from delivery_model.core import compiled, folders
from delivery_model.core.jit import kernel


def double(number):
    return 2 * number


def start(number=21):
    """What a new process would find: the answer, and whether it had to compile."""
    function = kernel(double)
    return function(number), bool(function.stats.cache_misses)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(compiled, "cache_folder", lambda name: tmp_path)
    monkeypatch.setattr(compiled.CompiledCode, "_has_warned", False)
    return tmp_path


def full(*_, **__):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def test_each_signature_is_compiled_once():
    assert [start(n) for n in (1, 0.25, 1, 0.25)] == [
        (2, True),
        (0.5, True),
        (2, False),
        (0.5, False),
    ]


@pytest.mark.parametrize(
    "damage",
    [
        lambda code: b"",
        lambda code: code[: len(code) // 2],
        lambda code: code[:900] + bytes([code[900] ^ 1]) + code[901:],
    ],
    ids=["empty", "cut short", "one bit"],
)
def test_a_damaged_file_is_rebuilt(folder, damage, caplog):
    start()
    (file,) = folder.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert [start(), start()] == [(42, True), (42, False)]
    assert "compiled again" in caplog.text


def test_a_full_disk_costs_a_compilation_and_one_warning(folder, monkeypatch, caplog):
    monkeypatch.setattr(os, "replace", full)
    assert [start(), start()] == [(42, True), (42, True)]
    assert caplog.text.count("No space left") == 1
    assert not list(folder.glob("*/*"))


def test_it_does_without_when_no_folder_can_be_made(folder, monkeypatch):
    (folder / "file").touch()
    monkeypatch.setenv("PLANNER_CACHE_DIR", str(folder / "file"))
    monkeypatch.setattr(tempfile, "gettempdir", full)
    monkeypatch.setattr(compiled, "cache_folder", folders.cache_folder.__wrapped__)
    assert start() == (42, True)
