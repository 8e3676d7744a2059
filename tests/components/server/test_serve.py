"""Under a real gunicorn."""

import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from benchmarks.harness import ROOT, Dashboard, loopback_session
from components.server.scheduler import FAILED
from components.server.web import MAX_REQUEST_BYTES

PERSONAL = "Jo_Smith"


def sample_server(folder):
    command = [sys.executable, str(Path(__file__).with_name("sample_server.py"))]
    return Dashboard(folder, {"PYTHONPATH": str(ROOT)}, command)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with sample_server(tmp_path_factory.mktemp("server")) as running:
        yield running


def send(server, text):
    """The status of a request written by hand."""
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.sendall(f"{text}\r\nHost: planner\r\n\r\n".encode())
        return int(connection.recv(100).split()[1])


def test_faults_reach_neither_the_browser_nor_the_log_with_users_data(server):
    http = loopback_session()
    fault = http.post(f"{server.url}/fault?s={PERSONAL}", PERSONAL)
    assert (fault.status_code, fault.text) == (500, "Something went wrong on the server.")
    assert http.post(f"{server.url}/job-fault", PERSONAL).text == FAILED
    assert send(server, f"GET /?s=a {PERSONAL} cut off") == 400
    assert PERSONAL not in server.log
    for clue in ("KeyError", "ValueError", "in misread", "UserWarning", "Invalid request"):
        assert clue in server.log


def test_a_50_mb_file_fits_as_base64_and_more_is_refused_unread(server):
    size = 50 * 2**20 * 4 // 3 + 100_000
    assert loopback_session().post(f"{server.url}/size", bytes(size)).text == str(size)
    assert send(server, f"POST /size HTTP/1.1\r\nContent-Length: {MAX_REQUEST_BYTES + 1}") == 413


def test_a_long_link_is_served(server):
    assert loopback_session().get(f"{server.url}/?s={'a' * 8000}").status_code == 200


def test_a_killed_worker_is_replaced(server):
    (worker,) = server.workers()
    worker.kill()
    server.wait_until_healthy()
    assert [replacement.pid for replacement in server.workers()] != [worker.pid]


def test_sigterm_answers_waiting_polls_and_stops_cleanly(tmp_path):
    with sample_server(tmp_path) as server, ThreadPoolExecutor(1) as visitor:
        poll = visitor.submit(loopback_session().post, f"{server.url}/endless")
        while "working" not in server.log and not poll.done():
            time.sleep(0.01)
        (worker,) = server.workers()
        assert server.stop() == 0
        assert poll.result().text == "False"
    assert not psutil.pid_exists(worker.pid)
    assert "ERROR" not in server.log
    assert "WARNING" not in server.log
