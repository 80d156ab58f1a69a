"""The app is installed from its wheel, and served under a base path to two visitors."""

import os
import subprocess
import sys
import venv
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.serving import running_app
from tests.app.journeys.browser import Explorer, link_to, new_profile
from tests.app.waiting import wait_until
from tests.families import hard_document

ROOT = Path(__file__).parents[3]
BASE_PATH = "tools/popmatch"


def test_serving_a_class(browser, tmp_path):
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    python, env = installed(built_wheel(tmp_path), site)
    (elsewhere / "pages").mkdir(parents=True)
    (elsewhere / "pages" / "__init__.py").write_text("raise SystemExit('the wrong pages')")
    the_app_is_the_installed_one(python, env, site, elsewhere)
    the_command_makes_slides(python, env, tmp_path)
    env |= {"STREAMLIT_SERVER_BASE_URL_PATH": BASE_PATH}
    with running_app(elsewhere, python, env) as app, new_profile(browser) as profile:
        with new_profile(browser) as another_profile:
            # The first page that a server is asked for runs in a way of its own.
            first = Explorer(another_profile, f"{app.url}/{BASE_PATH}/algorithms")
            first.walk(every_page_is_served, a_visitor_opens_another_sample)
            second = Explorer(profile, f"{app.url}/{BASE_PATH}/")
            first.walk(two_visitors_share_nothing, a_link_has_the_base_path, together_with=[second])
        closing_the_tab_stops_its_search(second, app)


def built_wheel(folder):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = folder.glob("*.whl")
    return wheel


def installed(wheel, folder):
    """A Python and its environment. A clean one takes a minute or two, so it is optional."""
    env = {"HOME": str(folder)}
    if not os.environ.get("POPMATCH_CLEAN_INSTALL"):
        subprocess.run([sys.executable, "-m", "zipfile", "-e", wheel, folder], check=True)
        return sys.executable, env | {"PYTHONPATH": str(folder)}
    venv.create(folder, with_pip=True)
    python = str(folder / "bin" / "python")
    subprocess.run([python, "-m", "pip", "install", "--quiet", wheel], check=True)
    return python, env


def the_app_is_the_installed_one(python, env, site, folder):
    where = [python, "-c", "from popmatch.support.folders import *; print(app_folder())"]
    assert str(site) in subprocess.check_output(where, cwd=folder, env=env, text=True)


def the_command_makes_slides(python, env, folder):
    slides = [python, "-m", "popmatch", "slides", "sat", "x | y", "-o", "proof.html"]
    subprocess.run(slides, cwd=folder, env=env, check=True)
    assert "What we prove" in (folder / "proof.html").read_text("utf-8")


def every_page_is_served(visitor):
    titles = ["Algorithms", "Build", "Budget", "Reductions", "Learn", "Explore"]
    assert {x.stem.title() for x in (ROOT / "pages").glob("[a-z]*.py")} == set(titles)
    for title in titles:
        visitor.go_to(title)
        visitor.wait_until_restored()
        visitor.assert_sound(f"on {title}")
        assert not visitor.button("Deploy").count()


def a_visitor_opens_another_sample(visitor):
    visitor.open_sample("Two couples")


def two_visitors_share_nothing(first, second):
    second.expect_title("Staircase")
    second.enter("Budget", 2)
    second.expect_answer("utility 16")
    first.click("a1", "b1")
    first.expect_counts(matching=1, blocking=0)
    second.expect_counts(matching=5, blocking=2)


def a_link_has_the_base_path(first, second):
    first.go_to("Budget")
    expect(first.page.get_by_text("Who is affected")).to_be_visible()
    link = first.share_link()
    assert link.startswith(f"{first.origin}/{BASE_PATH}/budget#s=1.")
    second.load(link)
    second.expect_title("Two couples")


def closing_the_tab_stops_its_search(visitor, app):
    (server,) = psutil.Process(app.launcher).children()
    visitor.go_to("Explore")
    # It would not end by itself before `wait_until` gives up.
    endless = link_to(hard_document(), concept="pareto", time_limit=3600)
    with visitor:
        visitor.page.goto(visitor.page.url + endless)
        expect(visitor.beside).to_contain_text("Best so far")
        wait_until(lambda: server.cpu_percent(1) > 5)
    wait_until(lambda: server.cpu_percent(1) <= 5)
