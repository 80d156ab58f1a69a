import os
import warnings

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.serving import QUIET, find_chromium, running_app
from tests.app.browser import Explorer

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium()
    if chromium is None:
        message = "BROWSER TESTS DID NOT RUN: install chromium, or set POPMATCH_CHROMIUM."
        if os.environ.get("CI"):
            pytest.fail(message)
        warnings.warn(message, stacklevel=1)
        pytest.skip(message)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="session")
def url(browser, tmp_path_factory):
    with running_app(tmp_path_factory.mktemp("elsewhere")) as app:
        yield app.url


@pytest.fixture
def visit(browser, url):
    """Opens a page; afterwards it must have had no error and asked no other host for anything."""
    opened = []

    def open_page(path=""):
        opened.append(Explorer(context.new_page(), url + path))
        return opened[-1]

    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield open_page
        for explorer in opened:
            assert not explorer.errors
            assert not explorer.page.get_by_text("BidiComponent Error").count()
            assert not explorer.page.get_by_test_id("stException").count()
            assert all(x.startswith((url, "data:", "blob:")) for x in explorer.requests)


@pytest.fixture
def explorer(visit):
    return visit()
