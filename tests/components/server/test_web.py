import gzip
import io
import json
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from dash import Input, Output, html
from flask import request

from components.server import bodies, health, web
from components.server.config import Config


def install(app):
    app.layout = html.Main(id="main")
    app.clientside_callback("x => x", Output("main", "title"), Input("main", "id"))
    app.server.add_url_rule("/size", "size", lambda: str(len(request.data)), methods=["POST"])
    app.server.add_url_rule("/echo", "echo", lambda: request.json, methods=["POST"])


@pytest.fixture
def build(tmp_path):
    (tmp_path / "theme.css").write_text("main {}")

    def made(self_test=lambda: None, **settings):
        return web.build_app(Config(**settings), tmp_path, install, self_test).server

    return made


def test_scripts_are_allowed_only_from_the_origin_or_by_hash(build):
    headers = build().test_client().get("/").headers
    policy = dict(part.split(" ", 1) for part in headers["Content-Security-Policy"].split("; "))
    assert re.fullmatch(r"'self'( 'sha256-\S+')+", policy["script-src"])
    assert (policy["default-src"], policy["frame-ancestors"]) == ("'self'", "'none'")
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert headers["Referrer-Policy"] == "no-referrer"
    assert headers["Cache-Control"] == "no-store"


def test_the_environment_cannot_turn_on_debugging(build, monkeypatch):
    monkeypatch.setenv("FLASK_DEBUG", "1")
    monkeypatch.setenv("DASH_DEBUG", "true")
    server = build()
    assert not server.debug
    assert '"ui":false' in server.test_client().get("/").text


@pytest.mark.parametrize(
    "body",
    ["", "{", "[]", b"\xff", "9" * 5000, '{"output": "nothing.here"}', '{"output": "main.title"}'],
    ids=lambda body: repr(body[:25]),
)
def test_a_malformed_callback_is_a_bad_request(build, body):
    client = build().test_client()
    reply = client.post("/_dash-update-component", data=body, content_type="application/json")
    assert reply.status_code == 400
    assert ".py" not in reply.text


@pytest.mark.parametrize(("depth", "status"), [(49, 200), (400, 400), (20_000, 400)])
def test_deeply_nested_json_is_a_bad_request(build, depth, status):
    body = '{"é": [' * depth + "]}" * depth
    reply = build().test_client().post("/echo", data=body, content_type="application/json")
    assert reply.status_code == status
    assert reply.json == json.loads(body) if status == 200 else "nested too deeply" in reply.text


def test_json_that_would_swell_past_the_memory_is_refused_unparsed(build):
    body = "[" + "{}," * 1_500_000 + "{}]"
    reply = build().test_client().post("/echo", data=body, content_type="application/json")
    assert reply.status_code == 413


def test_health_fails_after_a_fault_for_as_long_as_the_self_test_does(build, monkeypatch):
    monkeypatch.setattr(health, "_in_doubt", threading.Event())
    outcomes = [1, 0, 0]
    server = build(self_test=lambda: 1 / outcomes.pop())
    server.add_url_rule("/fault", "fault", lambda: 1 / 0)
    client = server.test_client()
    assert client.get("/healthz").text == "OK"
    assert client.get("/fault").status_code == 500
    assert [client.get("/healthz").status_code for _ in range(4)] == [503, 503, 200, 200]


@pytest.mark.parametrize("kept", ["/planner", ""], ids=["proxy keeps it", "proxy strips it"])
def test_a_base_path(build, kept):
    client = build(base_path="planner").test_client()
    links = re.findall(r'(?:src|href)="([^"]+)"', client.get(f"{kept}/").text)
    assert any("theme.css" in link for link in links)
    for link in links:
        assert link.startswith("/planner/")
        assert client.get(kept + link.removeprefix("/planner")).mimetype != "text/html"
    assert client.get(f"{kept}/healthz").text == "OK"


def test_a_body_of_unstated_or_packed_size_cannot_pass_the_limit(build, monkeypatch):
    monkeypatch.setattr(web, "MAX_REQUEST_BYTES", 1000)
    client = build().test_client()
    packed = client.post(
        "/size", data=gzip.compress(bytes(2000)), headers={"Content-Encoding": "gzip"}
    )
    assert packed.status_code == 415
    chunked = client.post(
        "/size",
        input_stream=io.BytesIO(bytes(2000)),
        headers={"Transfer-Encoding": "chunked"},
        environ_overrides={"wsgi.input_terminated": True},
    )
    assert chunked.status_code == 411


@pytest.mark.parametrize(
    "limit", [("MAX_LARGE_REQUESTS", 1), ("BODY_BYTES", 20)], ids=["by number", "by bytes"]
)
def test_large_requests_are_bounded_while_small_ones_go_on(build, monkeypatch, limit):
    for setting in (limit, ("LARGE_REQUEST_BYTES", 10), ("WAIT_SECONDS", 0), ("_ROOM_TO_PARSE", 0)):
        monkeypatch.setattr(bodies, *setting)
    server, inside, release = build(), threading.Event(), threading.Event()
    server.add_url_rule(
        "/slow", "slow", lambda: str(inside.set() or release.wait(60)), methods=["POST"]
    )

    def status(path, size):
        return server.test_client().post(path, data=bytes(size)).status_code

    with ThreadPoolExecutor(1) as visitor:
        visitor.submit(status, "/slow", 11)
        assert inside.wait(60)
        meanwhile = status("/size", 11), status("/size", 10)
        release.set()
    assert meanwhile == (503, 200)
    assert status("/size", 11) == 200
