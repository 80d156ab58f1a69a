"""A visit to the app and to a published file, in Firefox and in WebKit."""

import os

import pytest
from selenium.webdriver import Keys

from popmatch.courses.marking import mark
from popmatch.publishing.page import published
from popmatch.support.clock import Clock
from tests.app.journeys.browser import IS_KEPT, SIGNS_OF_PAGES, VIEW
from tests.app.journeys.test_published import BUILT_IN
from tests.app.journeys.webdriver import Tab, firefox, webkit

pytestmark = pytest.mark.skipif(
    not os.environ.get("POPMATCH_OTHER_BROWSERS"), reason="`make thorough` runs these."
)

# WebKit's driver cannot download, so the file is taken from the link that would save it.
CATCH_DOWNLOADS = """
  const create = URL.createObjectURL;
  URL.createObjectURL = (file) => create((window.downloaded = file));
  HTMLAnchorElement.prototype.click = () => {};
"""


@pytest.fixture(params=[firefox, webkit])
def tab(request, tmp_path):
    with request.param() as driver:
        yield Tab(driver, tmp_path)


def test_the_app(tab, url):
    tab.load(url)
    tab.walk(
        the_budget_moves_the_answer,
        a_click_changes_the_matching_and_a_refresh_keeps_it,
        the_picture_is_saved_as_an_image,
        typed_lists_become_the_instance,
        a_file_is_uploaded,
        the_curve_is_drawn,
        an_algorithm_is_stepped_through,
        a_proof_is_stepped_through,
        a_gadget_is_put_on_the_bench,
        learn_is_opened,
        a_task_is_solved,
    )


@pytest.mark.usefixtures("browser_runtime")
def test_a_published_file(tab, tmp_path):
    (path := tmp_path / "course.html").write_text(published(BUILT_IN), "utf-8")
    tab.load(path.as_uri())
    tab.walk(
        a_task_is_solved,
        a_budget_is_solved_for,
        a_refresh_keeps_the_work,
        a_gadget_is_broken,
        the_hand_in_is_marked,
    )


def settle(tab):
    tab.find(".stApp[data-test-script-state=notRunning]")


def go_to(tab, page):
    settle(tab)
    tab.press(page, "header a")
    tab.find(SIGNS_OF_PAGES[page])
    settle(tab)


def the_budget_moves_the_answer(tab):
    tab.find(".pm-answer", "utility 14")
    tab.find("input[type=range]").send_keys(Keys.ARROW_RIGHT)
    tab.find(".pm-answer", "within budget 2 has utility 16")


def a_click_changes_the_matching_and_a_refresh_keeps_it(tab):
    settle(tab)
    tab.click("a2", "b3")
    tab.find(".pm-answer", "Your matching")
    settle(tab)
    tab.wait_until(IS_KEPT)
    tab.load()
    tab.find(".pm-answer", "Your matching")


def the_picture_is_saved_as_an_image(tab):
    tab.run(CATCH_DOWNLOADS)
    tab.press("Export and share")
    tab.find("[data-testid=stCode]", "#s=")
    tab.press("PNG")
    tab.wait_until("downloaded.type === 'image/png' && downloaded.size > 10_000")


def typed_lists_become_the_instance(tab):
    tab.find("body").send_keys(Keys.ESCAPE)
    go_to(tab, "Build")
    box = tab.find("textarea")
    box.send_keys(Keys.CONTROL, "a")
    box.send_keys(Keys.ENTER.join(["p: x y", "q: x", "x: p q", "y: p"]))
    box.send_keys(Keys.CONTROL, Keys.ENTER)
    tab.wait_until(f"{VIEW}.nodes.length === 4")


def a_file_is_uploaded(tab):
    go_to(tab, "Explore")
    (path := tab.screenshots / "couples.txt").write_text("Zoë: Åke\nÅke: Zoë", "utf-8")
    tab.wait_for(lambda: tab.all("input[type=file]"))[0].send_keys(str(path))
    tab.wait_until(f"{VIEW}.nodes.some((x) => x.name === 'Zoë')")
    tab.find(".pm-heading", "couples.txt")
    tab.find(".pm-answer", "1 pair")


def the_curve_is_drawn(tab):
    go_to(tab, "Budget")
    tab.find(".js-plotly-plot .scatterlayer path")


def an_algorithm_is_stepped_through(tab):
    go_to(tab, "Algorithms")
    tab.press("Next", ".pm-stepper button")
    tab.find(".pm-caption", "Zoë proposes to Åke")


def a_proof_is_stepped_through(tab):
    go_to(tab, "Reductions")
    first = tab.find(".pm-caption").text
    tab.press("Next", ".pm-stepper button")
    tab.wait_for(lambda: tab.find(".pm-caption").text != first)


def a_gadget_is_put_on_the_bench(tab):
    tab.press("x", ".pm-source [data-choice]")
    tab.press("Take this gadget apart")
    tab.expect_words("lets a path through")


def learn_is_opened(tab):
    go_to(tab, "Learn")
    tab.expect_words("0 of 25 done")


def a_task_is_solved(tab):
    for pair in (("a1", "b1"), ("a2", "b3"), ("a3", "b2")):
        tab.click(*pair)
    tab.expect_words("1 of 25 done")


def turn_to(tab, title):
    tab.press("", ".pm-contents summary")
    tab.press(title, ".pm-contents button")
    tab.find("h1", title)


def a_budget_is_solved_for(tab):
    turn_to(tab, "What each unit buys")
    tab.find("input[type=range]").send_keys(Keys.ARROW_RIGHT)
    tab.expect_words("At budget 2, the best popular matching has utility 16.")


def a_refresh_keeps_the_work(tab):
    tab.load()
    tab.find("h1", "What each unit buys")
    tab.expect_words("1 of 25 done")


def a_gadget_is_broken(tab):
    turn_to(tab, "Taking a gadget apart")
    tab.expect_words("Of 4 states, only the first lets a path through.")
    tab.click("b_0^{x,f}")
    tab.wait_for(lambda: tab.all("[title='Move down']"))[1].click()
    tab.expect_words("Of 4 states, none lets a path through.")


def the_hand_in_is_marked(tab):
    turn_to(tab, "How hard is it")
    tab.run(CATCH_DOWNLOADS)
    tab.find("input[type=text], input:not([type])").send_keys("Zoë")
    tab.press("Download my hand-in")
    content = tab.wait_until("downloaded.text()").encode()
    assert mark(BUILT_IN, [("file", content)], Clock()).table()[1] == ("Zoë", 1, *[None] * 24, 1)
