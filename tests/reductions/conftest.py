import pytest

from popmatch.reductions import untangle


@pytest.fixture
def plain_layout(monkeypatch):
    monkeypatch.setattr(untangle, "_MOST_VERTICES", 0)
