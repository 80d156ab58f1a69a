"""A student does lessons with a second tab open, and a teacher sets and marks homework."""

import re

from playwright.sync_api import expect

from popmatch.teaching.exercises import exercise
from tests.app.journeys.browser import VIEW, Explorer, new_profile
from tests.app.journeys.test_algorithms import PHONE_SCREEN
from tests.courses.playing import GROW, course_with


def test_studying(profile, url):
    learner = Explorer(profile, f"{url}/learn?lesson=ties")
    with learner.another_tab("/learn?lesson=elections") as other:
        learner.walk(a_student_completes_a_lesson, back_returns_to_the_lesson_before)
        other.walk(saving_outlasts_a_lost_database_and_merges_the_answers)
    learner.walk(
        a_refresh_keeps_the_ticks_and_the_answer,
        a_link_gives_an_exercise_that_is_answered_by_clicking,
        a_tooltip_does_not_contradict_the_votes_in_the_vertices,
        on_a_phone_the_picture_stays_in_view_beside_the_task,
    )


def test_teaching(browser, profile, url):
    with Explorer(profile, f"{url}/learn?section=teach") as teacher:
        teacher.walk(the_preview_follows_the_typing)
        link = teacher.share_link()
        teacher.close_menu()
        with new_profile(browser) as elsewhere, Explorer(elsewhere, link) as student:
            teacher.walk(a_student_hands_in_and_is_marked, together_with=[student])
        teacher.walk(
            the_worksheet_and_its_solutions_come_apart,
            a_download_waits_for_what_was_typed,
            two_tabs_lose_nothing_of_one_course,
        )


def turn_to(explorer, title):
    explorer.page.locator(".pm-contents summary").click()
    explorer.page.locator(".pm-contents").get_by_role("button", name=title).click()
    explorer.expect_title(title)


def a_student_completes_a_lesson(explorer):
    page = explorer.page
    explorer.expect_title("23. What ties break")
    assert len(explorer.controls()) <= 25
    explorer.click("a1", "b2")
    page.wait_for_function(f"{VIEW}.data.nodes.find((x) => x.name === 'b2').matched")
    expect(page.get_by_text("0 of 25 done")).to_be_visible()
    explorer.click("a2", "b1")
    expect(page.get_by_text("Done", exact=True)).to_be_visible()
    expect(page.get_by_text("1 of 25 done")).to_be_visible()
    explorer.wait_until_kept()


def back_returns_to_the_lesson_before(explorer):
    explorer.press("Next: What roommates break")
    explorer.page.wait_for_url("**/learn?lesson=roommates")
    explorer.page.go_back()
    explorer.expect_title("23. What ties break")


def saving_outlasts_a_lost_database_and_merges_the_answers(explorer):
    explorer.page.evaluate("async () => (await popmatchShelf.database).close()")
    explorer.click("a2", "b1")
    explorer.click("a3", "b2")
    expect(explorer.page.get_by_text("1 of 25 done")).to_be_visible()
    explorer.refresh()
    expect(explorer.page.get_by_text("2 of 25 done")).to_be_visible()


def a_refresh_keeps_the_ticks_and_the_answer(explorer):
    explorer.refresh()
    expect(explorer.page.get_by_text("2 of 25 done")).to_be_visible()
    expect(explorer.page.get_by_text("Done", exact=True)).to_be_visible()
    explorer.expect_counts(matching=2)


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


def a_tooltip_does_not_contradict_the_votes_in_the_vertices(explorer):
    turn_to(explorer, "4. Elections between matchings")
    explorer.expect_counts(made=2)
    explorer.page.mouse.move(*explorer.point("a2", "b1"))
    tooltip = explorer.page.locator(".pm-tooltip")
    expect(tooltip).to_contain_text("in the matching")
    expect(tooltip).not_to_contain_text(re.compile(r"votes|\(0,0\)"))


def on_a_phone_the_picture_stays_in_view_beside_the_task(explorer):
    turn_to(explorer, "10. Observation 2")
    explorer.page.set_viewport_size(PHONE_SCREEN)
    explorer.button("Start over").scroll_into_view_if_needed()
    for part in (".pm-stage", ".pm-checklist"):
        expect(explorer.page.locator(part).first).to_be_in_viewport(ratio=1)


def the_preview_follows_the_typing(teacher):
    assert len(teacher.controls()) <= 25
    editor = teacher.page.get_by_role("textbox", name="The course, in Markdown")
    editor.fill(course_with(GROW, top="---\nhomework: true\n---\n"))
    teacher.expect_title("Page 1")
    expect(editor).to_be_focused()
    teacher.refresh()
    expect(editor).to_have_value(re.compile("id: grow"))


def a_student_hands_in_and_is_marked(teacher, student):
    student.expect_title("Page 1")
    expect(student.page.get_by_role("textbox", name="The course, in Markdown")).to_have_count(0)
    student.click("p", "y")
    student.click("q", "x")
    student.page.get_by_label("Your id").fill("s17")
    hand_in = student.download("Download my hand-in").read_text("utf-8")
    teacher.unfold("Mark hand-ins")
    file = {"name": "s17.json", "mimeType": "application/json", "buffer": hand_in.encode()}
    teacher.page.locator(".st-key-uploaders-hand-ins input").first.set_input_files(file)
    expect(teacher.page.get_by_text("Marked: 1 student")).to_be_visible()
    assert teacher.download("Marks as CSV").read_text("utf-8-sig").split()[1] == "s17,1,1"


def the_worksheet_and_its_solutions_come_apart(explorer):
    explorer.unfold("Sheet of exercises")
    sheet = explorer.download("Exercises, HTML").read_text("utf-8")
    key = explorer.download("Solutions, HTML").read_text("utf-8")
    assert "seed 1" in sheet and "answer:" not in sheet and key.count("answer:") == 5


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


def two_tabs_lose_nothing_of_one_course(teacher):
    def write(tab, words):
        editor = tab.page.get_by_role("textbox", name="The course, in Markdown")
        expect(editor).to_have_value(re.compile("id: grow"))
        editor.fill(f"{editor.input_value()}\n{words}\n")
        expect(tab.page.locator(".pm-prose").last).to_contain_text(words)
        tab.page.wait_for_function("x => popmatchShelf.courses[0].includes(x)", arg=words)

    with teacher.another_tab("/learn?section=teach&course=own") as other:
        write(other, "From the second tab")
        teacher.refresh()
        write(teacher, "From the first tab")
        write(other, "At the same time")
    teacher.refresh()
    endings = [
        text.split("```\n")[-1].split() for text in teacher.page.evaluate("popmatchShelf.courses")
    ]
    assert sorted(map(" ".join, endings)) == [
        "From the second tab At the same time",
        "From the second tab From the first tab",
    ]
    expect(teacher.page.locator(".pm-prose").last).to_contain_text("From the first tab")
