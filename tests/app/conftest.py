import os
import warnings

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.app.browser import QUIET, Explorer, find_chromium, running_app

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
    with running_app(tmp_path_factory.mktemp("elsewhere")) as address:
        yield address


@pytest.fixture
def explorer(browser, url):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        opened = Explorer(context.new_page(), url)
        yield opened
        assert not opened.errors
        assert not opened.page.get_by_test_id("stException").count()
        assert all(x.startswith((url, "data:", "blob:")) for x in opened.requests)
