"""The app as it is installed and shared."""

import json
import os
import subprocess
import sys
import time
import venv
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.serving import running_app
from tests.app.browser import Explorer
from tests.families import hard_document

ROOT = Path(__file__).parents[2]


def installed(wheel, folder):
    """A Python and its environment. A clean one takes a minute or two, so CI alone makes it."""
    env = {"HOME": str(folder)}
    if not os.environ.get("POPMATCH_CLEAN_INSTALL"):
        subprocess.run([sys.executable, "-m", "zipfile", "-e", wheel, folder], check=True)
        return sys.executable, env | {"PYTHONPATH": str(folder)}
    venv.create(folder, with_pip=True)
    python = str(folder / "bin" / "python")
    subprocess.run([python, "-m", "pip", "install", "--quiet", wheel], check=True)
    return python, env


def test_a_wheel_serves_every_page_from_any_folder_and_asks_no_other_host(browser, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    python, env = installed(wheel, site)
    (elsewhere / "pages").mkdir(parents=True)
    (elsewhere / "pages" / "__init__.py").write_text("raise SystemExit('the wrong pages')")
    where = [python, "-c", "from popmatch.cli.launcher import *; print(app_script())"]
    assert str(site) in subprocess.check_output(where, cwd=elsewhere, env=env, text=True)
    with running_app(elsewhere, python, env) as (url, _), browser.new_context() as context:
        for script in sorted((ROOT / "pages").glob("[a-z]*.py")):
            explorer = Explorer(context.new_page(), f"{url}/{script.stem}")
            assert not explorer.errors and not explorer.page.get_by_test_id("stException").count()
            assert not explorer.page.get_by_role("button", name="Deploy").count()
            assert all(x.startswith((url, "data:", "blob:")) for x in explorer.requests)
            explorer.page.close()


def test_two_visitors_share_nothing(browser, url, explorer):
    with browser.new_context() as context:
        other = Explorer(context.new_page(), url)
        other.open_sample("Two couples")
        explorer.enter("Budget", 2)
        expect(explorer.cell("Utility")).to_contain_text("Utility 16")
        other.click("a1", "b1")
        other.expect_counts(matching=1, blocking=0)
        explorer.expect_counts(matching=5, blocking=2)


def test_closing_the_tab_stops_its_search(browser, tmp_path):
    with running_app(tmp_path) as app:
        (server,) = psutil.Process(app.launcher).children()
        with browser.new_context() as context:
            explorer = Explorer(context.new_page(), app.url)
            explorer.upload("hard.json", json.dumps(hard_document()))
            expect(explorer.page.locator(".st-key-beside")).to_contain_text("Best so far")
            assert server.cpu_percent(1) > 5
        # Well short of the minute after which the search would end by itself.
        deadline = time.monotonic() + 30
        while server.cpu_percent(1) > 5:
            assert time.monotonic() < deadline
