"""A later Streamlit may rename what it never promised."""

from types import ModuleType

import pytest

from pages.components.runtime import internals
from tests.app.page import Page


@pytest.mark.parametrize("gone", ["the module", "its names"])
def test_the_app_works_without_streamlits_internals(monkeypatch, caplog, gone):
    def import_module(name):
        if gone == "the module":
            raise ModuleNotFoundError(name)
        return ModuleType(name)

    monkeypatch.setattr(internals, "import_module", import_module)
    internals._warn_once.cache_clear()
    internals.import_streamlit_quickly()
    page = Page()
    page.set_budget(2)
    assert "utility 16" in page.answer
    assert caplog.text.count("does without the widgets' states") == 1
