"""The app as it is installed and shared."""

import os
import subprocess
import sys
import venv
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.serving import free_port, running_app
from popmatch.formats.links import pack
from tests.app.browser import Explorer, wait_until_kept
from tests.app.waiting import wait_until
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
    slides = [python, "-m", "popmatch", "slides", "sat", "x | y", "-o", site / "proof.html"]
    subprocess.run(slides, cwd=tmp_path, env=env, check=True)
    assert "What we prove" in (site / "proof.html").read_text("utf-8")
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
            # It would not end by itself before `wait_until` gives up.
            settings = {"concept": "pareto", "budget": 200, "time_limit": 3600}
            state = {"version": 1, "instance": hard_document(), "workspace": {"settings": settings}}
            explorer.page.goto(f"{app.url}/#s={pack(state)}")
            expect(explorer.page.locator(".st-key-beside")).to_contain_text("Best so far")
            wait_until(lambda: server.cpu_percent(1) > 5)
        wait_until(lambda: server.cpu_percent(1) <= 5)


def test_after_a_restart_the_work_returns_and_no_click_is_lost_or_repeated(browser, tmp_path):
    port = free_port()
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        with running_app(tmp_path, port=port) as app:
            explorer = Explorer(context.new_page(), app.url)
            explorer.open_sample("Two couples")
            explorer.click("a1", "b2")
            explorer.expect_counts(matching=1)
            wait_until_kept(explorer.page)
        explorer.page.evaluate("globalThis.before = popmatchShelf.rest.session")
        explorer.click("a2", "b1")
        with running_app(tmp_path, port=port):
            explorer.expect_counts(matching=0)
            wait_until_kept(explorer.page)
            explorer.page.evaluate("globalThis.before = popmatchShelf.rest.session")
        with running_app(tmp_path, port=port):
            restored = (
                "popmatchShelf.rest.session !== before && popmatchShelf.rest.phase === 'save'"
            )
            explorer.page.wait_for_function(restored, timeout=120_000)
            explorer.expect_title("Two couples")
            explorer.expect_counts(matching=0)
            explorer.page.get_by_role("button", name="Back to the optimum").click()
            explorer.expect_counts(matching=2)


def test_pages_and_links_work_under_a_base_path(browser, tmp_path):
    env = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": "tools/popmatch"}
    with running_app(tmp_path, env=env) as app, browser.new_context() as context:
        base = f"{app.url}/tools/popmatch"
        explorer = Explorer(context.new_page(), f"{base}/")
        explorer.open_sample("Two couples")
        explorer.page.get_by_role("link", name="Budget").click()
        expect(explorer.page.get_by_text("What the curves say")).to_be_visible()
        explorer.page.get_by_role("button", name="Export and share").click()
        link = explorer.page.get_by_test_id("stCode").inner_text().strip()
        assert link.startswith(f"{base}/budget#s=1.")
        with browser.new_context() as other:
            Explorer(other.new_page(), link).expect_title("Two couples")
