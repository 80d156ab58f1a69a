"""A student opens a published course from disk, offline, on a phone."""

import json
import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import popmatch
from popmatch.courses.marking import mark
from popmatch.courses.reader import own_text, read_course
from popmatch.courses.writing import course_of_instance
from popmatch.publishing.page import published
from popmatch.support.clock import Clock
from tests.app.journeys.browser import Explorer, new_profile
from tests.app.journeys.test_algorithms import PHONE_SCREEN
from tests.families import hard_document

pytestmark = pytest.mark.usefixtures("browser_runtime")
BUILT_IN = read_course(own_text("built_in"))


class Reader(Explorer):
    """A tab with a published file, which has no Streamlit to wait for."""

    def wait_until_restored(self):
        self.page.wait_for_function("document.querySelector('.pm-canvas')?.view.at")

    def settle(self):
        self.page.wait_for_function("popmatchCourse.started")

    def assert_sound(self, when="at the end"):
        asked = [x for x in self.requests if not x.startswith(("file:", "data:", "blob:"))]
        assert not [*self.errors, *asked], when
        expect(self.page.locator("#status")).to_have_text("")

    def expect_words(self, words):
        expect(self.page.locator(".pm-course")).to_contain_text(words)


@contextmanager
def opened(browser, course, folder):
    (path := folder / "course.html").write_text(published(course), "utf-8")
    with new_profile(browser, viewport=PHONE_SCREEN, offline=True) as phone:
        yield Reader(phone, path.as_uri())


def test_the_built_in_course(browser, tmp_path):
    with opened(browser, BUILT_IN, tmp_path) as reader:
        reader.walk(
            a_task_is_solved_while_python_starts,
            a_budget_is_moved,
            a_proof_is_stepped_through,
            back_and_a_refresh_keep_the_work,
            a_gadget_is_broken,
            the_hand_in_is_marked,
        )
    assert (tmp_path / "course.html").stat().st_size <= 20_000_000


def test_a_long_search_and_a_frame_without_storage(browser, tmp_path):
    hard = read_course(course_of_instance(popmatch.Instance.from_dict(hard_document())))
    with opened(browser, hard, tmp_path) as reader:
        reader.walk(a_long_search_leaves_the_page_alive_and_stops)
        frame = '<iframe src="course.html" sandbox="allow-scripts" width=380 height=800></iframe>'
        (tmp_path / "platform.html").write_text(frame)
        reader.page.goto((tmp_path / "platform.html").as_uri())
        inside = reader.page.frame_locator("iframe")
        expect(inside.get_by_text("This browser cannot keep your work here.")).to_be_visible()
        expect(inside.get_by_role("button", name="Stop")).to_be_visible()


def turn_to(reader, title):
    reader.page.locator(".pm-contents summary").click()
    reader.page.locator(".pm-contents").get_by_role("button", name=title).click()
    reader.expect_title(title)


def a_task_is_solved_while_python_starts(reader):
    reader.expect_words("Each vertex ranks its neighbours")
    for part in (".pm-stage", ".pm-prose"):
        expect(reader.page.locator(part).first).to_be_in_viewport(ratio=1)
    for pair in (("a1", "b1"), ("a2", "b3"), ("a3", "b2")):
        reader.click(*pair)
    reader.expect_words("1 of 25 done")


def a_budget_is_moved(reader):
    turn_to(reader, "16. What each unit buys")
    reader.page.get_by_role("slider").press("ArrowRight")
    reader.expect_words("At budget 2, the best popular matching has utility 16.")
    reader.expect_counts(blocking=2)


def a_proof_is_stepped_through(reader):
    turn_to(reader, "26. One blocking edge is already hard")
    following = reader.page.locator(".pm-stepper").get_by_role("button", name="Next")
    while following.is_enabled():
        following.click()
    expect(reader.page.locator(".pm-caption > small")).to_have_text("The conclusion")
    expect(reader.page.locator(".pm-stage")).to_be_in_viewport(ratio=1)
    assert reader.page.evaluate("document.documentElement.scrollWidth") <= PHONE_SCREEN["width"]


def back_and_a_refresh_keep_the_work(reader):
    reader.page.go_back()
    reader.expect_words("At budget 2")
    reader.page.reload()
    reader.expect_title("16. What each unit buys")
    reader.expect_words("1 of 25 done")


def a_gadget_is_broken(reader):
    turn_to(reader, "27. Taking a gadget apart")
    reader.expect_words("Of 4 states, only the first lets a path through.")
    reader.click("b_0^{x,f}")
    reader.page.get_by_title("Move down").nth(1).click()
    reader.expect_words("Of 4 states, none lets a path through.")
    reader.press("Put it back")
    reader.expect_words("A wrong “yes”")
    assert reader.page.evaluate("document.documentElement.scrollWidth") <= PHONE_SCREEN["width"]


def the_hand_in_is_marked(reader):
    turn_to(reader, "30. How hard is it, and what is open")
    reader.page.get_by_label("Your id").fill("Zoë")
    content = reader.download("Download my hand-in").read_bytes()
    marks = mark(BUILT_IN, [("file", content)], Clock())
    assert json.loads(content)["saved"] and not marks.problems
    assert marks.table()[1] == ("Zoë", 1, *[None] * 24, 1)


def a_long_search_leaves_the_page_alive_and_stops(reader):
    expect(reader.button("Stop")).to_be_visible()
    reader.enter("Budget", 150)
    reader.expect_words("At budget 150")
    reader.press("Stop")
    reader.expect_words("The search did not finish")
    expect(reader.page.locator(".pm-note").first).to_contain_text(
        re.compile("not proved|known yet")
    )
    reader.page.wait_for_function("!popmatchCourse.helper")
