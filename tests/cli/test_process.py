import errno
import io
import subprocess
import sys

import pytest

from delivery_model import cli
from delivery_model.cli.process import print_any_text


def console(monkeypatch, encoding):
    """Call the result for what has been printed."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "stderr", stream)
    return lambda: stream.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("utf-8", "−3 × é ≥ Ж"),
        ("cp1252", "-3 × é >= \\u0416"),
        ("cp1251", "-3 x e >= Ж"),
        ("ascii", "-3 x e >= \\u0416"),
    ],
)
def test_a_character_that_the_console_lacks_is_written_as_its_nearest(monkeypatch, encoding, shown):
    printed = console(monkeypatch, encoding)
    print_any_text()
    print("−3 × é ≥ Ж", end="")
    assert printed() == shown


def test_a_command_prints_a_table_and_an_error_on_a_windows_console(monkeypatch):
    printed = console(monkeypatch, "cp1252")
    assert cli.main(["community"]) == 0
    assert cli.main(["cases", "−5.csv"]) == 2
    assert "Error: -5.csv" in printed()


@pytest.mark.parametrize(
    ("number", "said"), [(errno.ENOSPC, "Error: the disk is full\n"), (errno.EPIPE, "")]
)
def test_output_that_cannot_be_written_gets_no_traceback(monkeypatch, capsys, number, said):
    class Unwritable(io.StringIO):
        def flush(self):
            raise OSError(number, "")

    monkeypatch.setattr(sys, "stdout", Unwritable())
    assert cli.main(["--version"]) == 1
    assert capsys.readouterr().err == said


_LOADED = """
import sys
from delivery_model.cli import main

main(sys.argv[1:])
slow = {"numba", "pandas", "scipy", "python_calamine", "delivery_model.scenario.scenario"}
print(sorted(slow & sys.modules.keys()))
"""


@pytest.mark.parametrize(
    ("arguments", "words", "loaded"),
    [
        (["--help"], "Compare the plan with today's measures.", "[]"),
        (["cases", "--template"], "New cases", "['pandas']"),
    ],
)
def test_a_quick_command_loads_no_model(arguments, words, loaded):
    printed = subprocess.check_output([sys.executable, "-c", _LOADED, *arguments], text=True)
    assert words in printed
    assert printed.splitlines()[-1] == loaded
