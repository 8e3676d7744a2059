import pytest

from delivery_model.workplace import rules


@pytest.fixture
def breaking(monkeypatch):
    """Sets a name in the engine, which must then forget what it has worked out."""

    def forget():
        rules._site_rules.cache_clear()
        rules._air.cache_clear()
        rules._ceilings.cache_clear()

    forget()
    yield monkeypatch.setattr
    forget()
