import re
import socket
import subprocess
import sys

import pytest

import app
from tests.harness import ROOT, loopback_session


def test_server_is_the_wsgi_app():
    assert app.server.test_client().get("/healthz").text == "OK"


def test_the_lobby_gives_the_same_scripts_and_policy_as_the_server(dashboard):
    code = "import app; page = app._shell().test_client().get('/'); print(page.headers, page.text)"
    early = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    page = loopback_session().get(dashboard.url)
    tags = re.compile(r"<(?:script|link)[^>]*>")
    assert tags.findall(early) == tags.findall(page.text) != []
    assert page.headers["Content-Security-Policy"] in early


_COLD_KERNELS = """
import gc
from numba.core.dispatcher import Dispatcher
from components.server.warm import warm_models

warm_models()
kernels = [k for k in gc.get_objects() if isinstance(k, Dispatcher) and k.stats.cache_path]
ours = {k.__name__: k.signatures for k in kernels if k.__module__.startswith("delivery_model")}
print(len(ours) > 10, [name for name, signatures in ours.items() if not signatures])
"""


@pytest.mark.usefixtures("dashboard")  # which compiles them
def test_the_warm_up_reaches_every_kernel():
    printed = subprocess.check_output([sys.executable, "-c", _COLD_KERNELS], cwd=ROOT, text=True)
    assert printed == "True []\n"


@pytest.mark.parametrize(
    ("arguments", "variables", "named"),
    [
        (["--port", "0"], {}, "from 1 to 65,535"),
        (["--port", "eighty"], {}, "--port"),
        (["--debug"], {}, "--debug"),
        ([], {"PLANNER_WORKERS": "0"}, "PLANNER_WORKERS"),
        ([], {"PLANNER_SCENARIO": "none.json"}, "PLANNER_SCENARIO: none.json: it cannot be read"),
        ([], {"PLANNER_SCENARIO": str(ROOT / "Makefile")}, "Makefile"),
    ],
)
def test_a_bad_option_gets_one_line(arguments, variables, named, monkeypatch, capsys):
    for name, text in variables.items():
        monkeypatch.setenv(name, text)
    assert app.main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert named in line


def test_a_port_in_use_gets_one_line(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert app.main(["--port", str(port)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert f"cannot listen on 127.0.0.1:{port}" in line
