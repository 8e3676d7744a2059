"""Keeps the tests apart from the user's own settings and results, and starts servers for them."""

import os
import shutil

import pytest

from delivery_model.core.folders import cache_folder
from tests.harness import Dashboard, own_cache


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
def dashboard(tmp_path_factory):
    """One real gunicorn for the whole session."""
    with Dashboard(tmp_path_factory.mktemp("dashboard")) as running:
        yield running


@pytest.fixture(scope="module")
def small_fits():
    """Fits from few runs."""
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"_MOST_RUNS": 4_000, "_TASKS": 4, "_CURVES": 40}.items():
            patch.setattr(f"delivery_model.analysis.fit.table.{name}", value)
        yield
