import pytest

from rur import _cores


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    """A test that asks for several threads gets them, on any machine."""
    monkeypatch.setattr(_cores, "usable", lambda: 3)
