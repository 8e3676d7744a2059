"""Under a real gunicorn, and the waitress that stands in for it on Windows."""

import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
import requests

from components.server.scheduler import FAILED
from components.server.web import MAX_REQUEST_BYTES
from tests.harness import ROOT, Dashboard, loopback_session

PERSONAL = "Jo_Smith"


def sample_server(folder, **variables):
    command = [sys.executable, str(Path(__file__).with_name("sample_server.py"))]
    return Dashboard(folder, {"PYTHONPATH": str(ROOT), **variables}, command)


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


def test_a_sign_in_cookie_of_32_kb_is_taken(server):
    assert send(server, f"GET / HTTP/1.1\r\nCookie: {'a' * 32 * 1024}") == 200
    assert send(server, f"GET / HTTP/1.1\r\nCookie: {'a' * 34 * 1024}") == 431


@pytest.mark.parametrize("sent", [100_000, 60_000_000], ids=["at the start", "near the end"])
def test_stalled_uploads_do_not_block_another(server, sent):
    head = b"POST /size HTTP/1.1\r\nHost: planner\r\nContent-Length: 61000000\r\n\r\n"
    with ExitStack() as stack:
        address = ("127.0.0.1", server.port)
        stalled = [stack.enter_context(socket.create_connection(address, 60)) for _ in range(2)]
        for connection in stalled:
            connection.sendall(head + bytes(sent))
        assert loopback_session().post(f"{server.url}/size", bytes(40_000_000)).text == "40000000"


def test_sigterm_ends_a_warm_up_that_is_deep_in_the_compiler(tmp_path):
    server = sample_server(tmp_path, SAMPLE_NEVER_WARM="1")
    server.start()
    while "Warming up" not in server.log and server.process.poll() is None:
        time.sleep(0.05)
    server.wait_until_answering()
    assert server.stop() == 0
    with pytest.raises(requests.ConnectionError):  # the lobby has gone too
        loopback_session().get(f"{server.url}/_dash-layout", timeout=60)


def test_during_the_warm_up_the_page_is_served_and_its_requests_wait(tmp_path):
    server, http = sample_server(tmp_path, SAMPLE_WAITS_FOR="gate"), loopback_session()
    server.start()
    try:
        server.wait_until_answering()
        assert http.get(f"{server.url}/healthz").status_code == 503
        page = http.get(f"{server.url}/?s={PERSONAL}")
        assert "dash_mantine_components" in page.text
        assert "script-src 'self'" in page.headers["Content-Security-Policy"]
        with ThreadPoolExecutor(1) as browser:
            layout = browser.submit(http.get, f"{server.url}/_dash-layout")
            assert not wait([layout], 0.3).done
            (tmp_path / "gate").touch()
            assert [it.status_code for it in (*layout.result().history, layout.result())] == [
                307,
                200,
            ]
        assert len(server.workers()) == 1
        assert PERSONAL not in server.log
    finally:
        server.stop()


def test_it_serves_without_what_windows_lacks(tmp_path):
    with sample_server(tmp_path, SAMPLE_AS_WINDOWS="1") as server:
        reply = loopback_session().post(f"{server.url}/size", bytes(1_000_000))
        assert (reply.headers["Server"], reply.text) == ("waitress", "1000000")
        assert loopback_session().post(f"{server.url}/job-fault", PERSONAL).text == FAILED
        assert send(server, f"GET / HTTP/1.1\r\nCookie: {'a' * 32 * 1024}") == 200
    assert "ready at" in server.log
    assert PERSONAL not in server.log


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
