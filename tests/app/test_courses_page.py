"""Learn as the host of a course: its addresses, its editor, and what the browser keeps."""

import pytest

from pages.components.state import links
from popmatch.formats.links import pack
from popmatch.teaching.exercises import exercise
from tests.app.page import Page
from tests.app.saving import refreshed
from tests.courses.playing import GROW, course_with

WEEK = course_with(GROW, "Second text")
EDITOR = "text_area", "The course, in Markdown"


def at_address(**parameters):
    page = Page("learn")
    page.app.query_params.clear()
    page.app.query_params.update(parameters)
    page.run()
    return page


def at_the_desk():
    page = at_address(section="teach")
    page.upload(WEEK, "week.md")
    return page


@pytest.mark.parametrize(
    ("parameters", "key"),
    [
        ({"lesson": "ties"}, "ties"),
        ({"section": "exercises"}, "blocking"),
        ({"lesson": "?"}, "stability"),
    ],
)
def test_a_released_address_opens_its_page(parameters, key):
    assert at_address(**parameters).view["page"] == key


def test_a_link_to_an_exercise_gives_that_variant():
    page = at_address(exercise="beat", seed="42")
    assert page.view["rows"][0]["canvas"]["subject"] == exercise("beat", 42).instance.fingerprint
    assert page.state("location").address == {"exercise": "beat", "seed": "42"}


def test_a_lesson_that_release_2_ticked_is_shown_as_done():
    page = at_address(lesson="ties")
    page.session.finished_lessons.add("ties")
    page.run()
    assert "1 of 25 done" in page.text and ">Done<" in page.text


def test_a_mistake_keeps_the_text_and_the_last_preview_and_can_be_undone():
    page = at_the_desk()
    page.set(*EDITOR, WEEK + " and more")
    assert page.view["page"] == "page-2" and "Each task has a solution" in page.text
    broken = WEEK.replace("start:", "<b>strat:")
    page.set(*EDITOR, broken)
    assert "line 12" in page.text and "&lt;b&gt;strat: p-x" in page.text and "and more" in page.text
    assert page.widget(*EDITOR).value == broken
    page.press("Undo")
    assert page.widget(*EDITOR).value == WEEK + " and more" and "line 12" not in page.text


def test_a_change_to_the_built_in_course_goes_into_a_copy():
    page = at_the_desk()
    page.set("selectbox", "Course", "The built-in course")
    page.set(*EDITOR, page.widget(*EDITOR).value + "\nMine")
    assert [x[-4:] for x in page.workspace.courses] == ["Mine", "text"]


def test_a_link_brings_its_course_and_the_visitors_own_are_kept():
    page = at_the_desk()
    page.play("edge", 1)
    other = WEEK.replace("Week 3", "Week 4")
    assert links.shared_course(page.workspace) == {"version": 3, "courses": (WEEK,)}
    links.open_link(page.session, pack({"version": 3, "courses": [other]}))
    assert refreshed(page.session).workspace.courses == (other, WEEK)


def test_the_matching_on_show_becomes_a_task_of_the_visitors_course():
    page = Page()
    page.unfold("export-menu", "make-task")
    page.press("Add it to my course")
    assert "sample: staircase" in page.workspace.courses[0]
    page.unfolded.clear()
    page.go_to("learn")
    page.set("selectbox", "Course", "1. My course")
    assert "Utility at least 14" in page.text
