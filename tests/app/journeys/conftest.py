import os
import warnings

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.serving import QUIET, find_chromium, running_app
from tests.app.journeys.browser import new_profile

_FLAGS = [
    *QUIET,
    # Each window would load two pages for its address bar, in a quarter of the time of ours.
    # The flag replaces Playwright's own, whose PaintHolding matters: it swallows early clicks.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PaintHolding,MediaRouter",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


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
        yield playwright.chromium.launch(executable_path=chromium, args=_FLAGS)


@pytest.fixture(scope="session")
def url(tmp_path_factory):
    with running_app(tmp_path_factory.mktemp("elsewhere")) as app:
        yield app.url


@pytest.fixture
def profile(browser):
    with new_profile(browser) as opened:
        yield opened
