"""A student finishes a lesson with a second tab open, and then does the homework."""

import re

from playwright.sync_api import expect

from popmatch.teaching.exercises import exercise
from tests.app.journeys.browser import VIEW, Explorer
from tests.app.journeys.test_algorithms import PHONE_SCREEN


def test_studying(profile, url):
    learner = Explorer(profile, f"{url}/learn?lesson=ties")
    with learner.another_tab() as other:
        learner.walk(a_student_completes_a_lesson)
        other.walk(saving_outlasts_a_lost_database_and_merges_the_lessons)
    learner.walk(
        a_link_gives_an_exercise_that_is_answered_by_clicking,
        the_worksheet_and_its_solutions_come_apart,
        a_download_waits_for_what_was_typed,
        the_lesson_is_still_done_in_the_reloaded_tab,
        a_tooltip_does_not_contradict_the_votes_in_the_vertices,
        on_a_phone_the_picture_stays_in_view_beside_the_task,
    )


def a_student_completes_a_lesson(explorer):
    page = explorer.page
    explorer.expect_title("8. What ties break")
    assert len(explorer.controls()) <= 25
    explorer.click("a1", "b2")
    page.wait_for_function(f"{VIEW}.data.nodes.find((x) => x.name === 'b2').matched")
    expect(page.get_by_text("0 of 15 done")).to_be_visible()
    explorer.click("a2", "b1")
    expect(page.get_by_text("Done", exact=True)).to_be_visible()
    expect(page.get_by_text("1 of 15 done")).to_be_visible()
    explorer.press("Next lesson")
    page.wait_for_url("**/learn?lesson=roommates")
    page.wait_for_function("popmatchShelf.saved?.endsWith('ties')")


def saving_outlasts_a_lost_database_and_merges_the_lessons(explorer):
    explorer.page.evaluate("async () => (await popmatchShelf.database).close()")
    explorer.open_sample("Two couples")
    explorer.refresh()
    explorer.expect_title("Two couples")
    explorer.go_to("Learn")
    expect(explorer.page.get_by_text("1 of 15 done")).to_be_visible()


def a_link_gives_an_exercise_that_is_answered_by_clicking(explorer):
    explorer.load(f"{explorer.origin}/learn?exercise=blocking&seed=42")
    page, task = explorer.page, exercise("blocking", 42)
    *most, last = task.instance.graph.pairs(task.solution)
    expect(explorer.legend("blocking")).to_be_hidden()

    def mark(pair, count):
        explorer.click(*pair)
        page.wait_for_function(f"{VIEW}.data.edges.filter((x) => x.picked).length === {count}")

    for count, pair in enumerate(most, 1):
        mark(pair, count)
    explorer.press("Check")
    expect(page.get_by_text("{}–{} is missing".format(*last))).to_be_visible()
    explorer.expect_counts(path=1)
    mark(last, len(task.solution))
    explorer.press("Check")
    expect(page.get_by_text("Right", exact=True)).to_be_visible()


def the_worksheet_and_its_solutions_come_apart(explorer):
    explorer.page.get_by_text("Printable worksheet").click()
    sheet = explorer.download("Exercises, HTML").read_text("utf-8")
    key = explorer.download("Solutions, HTML").read_text("utf-8")
    assert "seed 42" in sheet and "answer:" not in sheet and key.count("answer:") == 5


def a_download_waits_for_what_was_typed(explorer):
    page, downloads = explorer.page, []
    count = page.get_by_role("spinbutton", name="Number of exercises")
    page.on("download", lambda started: downloads.append(started))
    count.fill("2.5")
    explorer.press("Exercises, HTML")
    expect(count).to_be_focused()
    expect(count).to_have_value("2.5")
    count.fill("10")
    for kind in ("Exercises", "Solutions"):
        assert explorer.download(f"{kind}, HTML").read_text("utf-8").count("<section>") == 10
    assert len(downloads) == 2


def the_lesson_is_still_done_in_the_reloaded_tab(explorer):
    explorer.page.get_by_text("Lessons", exact=True).click()
    expect(explorer.page.get_by_text("1 of 15 done")).to_be_visible()


def a_tooltip_does_not_contradict_the_votes_in_the_vertices(explorer):
    explorer.choose("Lesson", "2. Elections between matchings")
    explorer.expect_title("2. Elections between matchings")
    explorer.press("Show a solution")
    explorer.expect_counts(made=2)
    explorer.page.mouse.move(*explorer.point("a2", "b1"))
    tooltip = explorer.page.locator(".pm-tooltip")
    expect(tooltip).to_contain_text("in the matching")
    expect(tooltip).not_to_contain_text(re.compile(r"votes|\(0,0\)"))


def on_a_phone_the_picture_stays_in_view_beside_the_task(explorer):
    explorer.choose("Lesson", "5. Observation 2")
    explorer.expect_title("5. Observation 2")
    explorer.page.set_viewport_size(PHONE_SCREEN)
    explorer.button("Start over").scroll_into_view_if_needed()
    for part in (".pm-stage", ".pm-note"):
        expect(explorer.page.locator(part).first).to_be_in_viewport(ratio=1)
