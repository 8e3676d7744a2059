"""Keeps the tests apart from the user's own settings and results, and starts servers for them."""

import os
import shutil

import pytest

from components.server import cache
from components.server.config import Config
from components.server.pool import give_way
from delivery_model.core.compute import usable_cores
from delivery_model.core.folders import cache_folder
from tests.harness import Dashboard, own_cache


def pytest_configure():
    """A server's long work gives way to other processes, and the other tests would starve it."""
    give_way()


def pytest_collection_modifyitems(items):
    """The long files go first, so that the processes end together. The browser's stay in a row."""
    longest = ["browser", "workplace", "analysis", "cli"]
    places = {name: place for place, name in enumerate(longest)}
    items.sort(key=lambda item: places.get(item.nodeid.split("/")[1], len(longest)))


def pytest_xdist_auto_num_workers():
    """One to spare, since a test in the browser often waits."""
    return usable_cores() + 1


@pytest.fixture(scope="session", autouse=True)
def _own_settings(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        folder = own_cache(tmp_path_factory.mktemp("cache"))
        for name in [name for name in os.environ if name.startswith("PLANNER_")]:
            if name != "PLANNER_CHROMIUM":
                patch.delenv(name)
        patch.setenv("PLANNER_CACHE_DIR", str(folder))
        cache_folder.cache_clear()
        yield


@pytest.fixture(scope="session")
def missing():
    """Call with the name of a program that is not there: a skip, or in CI a failure."""

    def report(program):
        if os.environ.get("CI"):
            pytest.fail(f"{program} is not installed, and CI must run every test", pytrace=False)
        pytest.skip(f"{program} is not installed, so the tests that need it were skipped")

    return report


@pytest.fixture(scope="session")
def program(missing):
    """Call with a program's name to get its path."""
    path = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
    return lambda name: shutil.which(name, path=path) or missing(name)


@pytest.fixture(scope="session")
def shared_cache(tmp_path_factory, worker_id):
    """One for all the processes of a run, so that a slow answer is worked out once."""
    own = tmp_path_factory.getbasetemp()
    return own_cache((own if worker_id == "master" else own.parent) / "shared-cache")


@pytest.fixture(scope="session")
def shared_store(shared_cache):
    """The dashboard's results. Only for the models as they are, with nothing patched."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cache, "cache_folder", lambda name: shared_cache / name)
        return cache.ResultStore(Config())


@pytest.fixture(scope="session")
def dashboard(tmp_path_factory, shared_cache):
    """One real gunicorn for the whole session."""
    settings = {"PLANNER_CACHE_DIR": str(shared_cache)}
    with Dashboard(tmp_path_factory.mktemp("dashboard"), settings) as running:
        yield running


@pytest.fixture(scope="module")
def small_fits():
    """Fits from few runs."""
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"_MOST_RUNS": 4_000, "_TASKS": 4, "_CURVES": 40}.items():
            patch.setattr(f"delivery_model.analysis.fit.table.{name}", value)
        yield
