"""Against a real Redis server on loopback."""

import pickle
import signal
import socket
import subprocess
import time

import pytest
from redis import Redis

from components.server import cache
from components.server.cache import ResultStore
from components.server.config import Config
from components.server.job import Question
from components.server.scheduler import Scheduler
from tests.harness import free_port


class RedisServer:
    def __init__(self, path, folder):
        self.port = free_port()
        self.config = Config(redis_url=f"redis://127.0.0.1:{self.port}")
        self.command = [path, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.folder = folder

    def start(self):
        self.process = subprocess.Popen(self.command, cwd=self.folder, stdout=subprocess.DEVNULL)
        while self.process.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return
            time.sleep(0.01)
        pytest.fail("Redis did not start")

    def kill(self):
        self.process.kill()
        self.process.wait()


@pytest.fixture
def redis(program, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "REDIS_PATIENCE_SECONDS", 30)  # the machine may be busy
    server = RedisServer(program("redis-server"), tmp_path)
    server.start()
    yield server
    server.kill()


def answer_from_new_container(config, calls):
    def work(compute, stage):
        calls.append(stage)
        return {"mean": 1.5}

    scheduler = Scheduler(config, ResultStore(config))
    return scheduler.ask(("visitor", "main"), Question("key", work), None, wait=60).data


def test_containers_share_their_answers(redis, results_folder):
    calls = []
    answers = [answer_from_new_container(redis.config, calls) for _ in range(2)]
    assert answers == [{"mean": 1.5}] * 2
    assert len(calls) == 1
    assert not results_folder.exists()


def test_entries_are_plain_bytes_that_expire(redis):
    ResultStore(redis.config).set("key", b"result")
    client = Redis.from_url(redis.config.redis_url)
    assert client.get("planner:key")[32:] == b"result"
    assert client.ttl("planner:key") > 0


def test_a_changed_entry_or_a_pickle_is_a_miss(redis):
    store, client = ResultStore(redis.config), Redis.from_url(redis.config.redis_url)
    store.set("key", b"14.0")
    entry = client.get("planner:key")
    for damaged in (entry[:-1] + b"1", b"!" + pickle.dumps(entry)):
        client.set("planner:key", damaged)
        assert store.get("key") is None


def test_redis_going_away_costs_a_recomputation_and_it_is_used_again(redis, monkeypatch):
    monkeypatch.setattr(cache, "REST_SECONDS", 0)
    store, calls = ResultStore(redis.config), []
    store.set("other", b"result")
    answer_from_new_container(redis.config, calls)
    redis.kill()
    assert store.get("other") is None
    assert answer_from_new_container(redis.config, calls) == {"mean": 1.5}
    assert len(calls) == 2
    redis.start()
    store.set("other", b"result")
    assert store.get("other") == b"result"


def test_a_hanging_redis_is_given_up_on_and_then_left_alone(redis, monkeypatch, caplog):
    monkeypatch.setattr(cache, "REDIS_PATIENCE_SECONDS", 0.1)
    monkeypatch.setattr(cache, "REST_SECONDS", 600)
    store = ResultStore(redis.config)
    redis.process.send_signal(signal.SIGSTOP)
    for _ in range(20):
        store.set("key", b"result")
        assert store.get("key") is None
    assert caplog.text.count("TimeoutError") == 2  # one write and one read
