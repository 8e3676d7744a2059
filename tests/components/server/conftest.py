import pytest

from components.server import cache


@pytest.fixture
def results_folder(tmp_path, monkeypatch):
    """An empty folder that every new store uses."""
    folder = tmp_path / "results"
    monkeypatch.setattr(cache, "cache_folder", lambda name: folder)
    return folder
