"""Playing a course: ticks, kept answers, reasons, and the five blocks."""

import json

import pytest

from popmatch.courses.reader import own_text
from popmatch.teaching.exercises import KINDS
from tests.courses.playing import GROW, Student, course_with

BUILT_IN, WEEK = own_text("built_in"), course_with(GROW, "Text")
HOMEWORK = course_with(
    GROW, "```exercise\nid: e\nkind: blocking\n```", top="---\nhomework: true\n---\n"
)


def test_a_tick_and_its_answer_outlast_a_refresh_and_further_clicks():
    student = Student(WEEK).click("p-y")
    assert "0 of 1 done" in student.words
    assert "Done" in student.click("q-x").words and "1 of 1 done" in student.words
    again = Student(WEEK, json.loads(json.dumps(student.records)))
    assert again.view == student.view
    assert "1 of 1 done" in again.press("restart").words and "Done" not in again.words
    assert again.sign("s1").hand_in()["answers"] == {"grow": [["p", "y"], ["q", "x"]]}


def test_a_tick_goes_if_the_task_is_changed_and_stays_if_only_the_text_is():
    records = Student(WEEK).click("p-y", "q-x").records
    assert "1 of 1 done" in Student(WEEK + "More text", records).words
    for changed in (WEEK.replace("popular", "stable"), WEEK.replace(" y", " z")):
        words = Student(changed, records).words
        assert "0 of 1 done" in words and "has been changed since you solved it" in words


def test_students_at_one_computer_keep_their_own_answers_and_a_mistyped_id_loses_none():
    homework = course_with(GROW, top="---\nhomework: true\n---\n")
    student = Student(homework).click("p-y", "q-x").sign("s1")
    assert "✓ done" in student.sign("S1").words and "stay with" not in student.words
    assert "The answers on page 1 stay with the id S1." in student.sign("s2").words
    assert Student(homework, student.records).hand_in()["answers"] == {}
    assert "✓ done" in student.click("p-y").sign("s1").words
    student.sign("s11").player.handle({"kind": "press", "value": "take-over"})
    assert "✓ done" in student.words
    assert student.sign("s1").hand_in()["answers"] == {}
    assert "A tick is missing on page 1." in student.words


@pytest.mark.parametrize("junk", [3, "x", [], {"answer": 3, "right": [["p"]]}, {"right": "p-"}])
def test_a_damaged_record_is_no_answer(junk):
    (key,) = Student(WEEK).click("p-y").records
    assert "Done" in Student(WEEK, {key: junk}).click("p-y", "q-x").words


def test_a_solution_and_two_clicks_on_one_of_its_edges_do_not_count():
    student = Student(WEEK).click("q-x")
    own = student.view
    assert "A solution" in student.press("solution").words
    assert "A solution" in student.click("p-y", "p-y").words and "0 of 1 done" in student.words
    assert student.press("own").view == own


def test_a_wrong_answer_is_shown_why():
    student = Student(BUILT_IN, page="sizes").click("a3-b3", "a4-b4", "a5-b5")
    assert "✓4 pairs" in student.words and "✗Popular" in student.words
    assert (
        "instead wins the vote 4 to 2" in student.words and student.row["canvas"]["counts"]["path"]
    )
    assert "a1–b1 blocks: a1 prefers b1 to b2" in Student(BUILT_IN, page="stability").words


def test_a_solved_task_says_what_cuts_the_path_that_it_lights():
    student = Student(BUILT_IN, page="observation-2")
    assert student.row["canvas"]["counts"]["path"] == 4 and "breaks this condition" in student.words
    assert "is cut at the" in student.press("solution").words


@pytest.mark.parametrize("kind", KINDS)
def test_each_exercise_grades_hints_solves_and_is_ticked_only_for_own_clicks(kind):
    student = Student(BUILT_IN, page=kind)
    assert "Not yet" in student.press("check").words
    assert "A solution" in student.press("solution").press("check").words
    assert "0 of 25 done" in student.press("own").words
    task = student.player.panel(student.player.page.blocks[0]).exercise
    assert task.hint in student.press("hint").words.replace("GM", "G_M")
    for part in sorted(task.start - task.solution) + sorted(task.solution - task.start):
        for _ in range(1 + (part < 0)):
            student.send(task.form.clicked, max(part, ~part))
    assert "Right" not in student.words and "Right" in student.press("check").words
    assert (
        "1 of 25 done" in student.words
        and "Right" in Student(BUILT_IN, student.records, kind).words
    )
    assert "Right" not in student.press("another").words and "Right" in student.press("mine").words


def test_homework_has_no_solutions_and_a_variant_for_each_id():
    student = Student(HOMEWORK)
    assert "Show a solution" not in student.words
    assert "A solution" not in student.press("solution").words
    student.player.go_to("e")
    assert "Give your id first" in student.words
    ids = "s1", "s2", " S1 "
    first, second, again = (student.sign(x).row["canvas"]["subject"] for x in ids)
    assert first == again != second
    student.player.go_to("e", seed=5)
    assert student.press("another").row["canvas"]["subject"] == first


def test_homework_shows_no_rival_before_the_first_click():
    student = Student(HOMEWORK.replace("start: p-x\n", ""))
    assert "✗Popular" in student.words and "wins" not in student.words
    assert "wins" in student.click("p-y").words


def test_a_task_about_costs_says_what_they_are():
    assert "a3–b3 costs 0. Any other edge costs 1." in Student(BUILT_IN, page="free-edges").words


def test_explore_moves_its_budget_and_takes_clicks():
    student = Student(BUILT_IN, page="curve")
    assert [utility for _, utility in student.row["budget"]["stops"]] == [11, 14, 16, 17, 17]
    assert "has utility 16." in student.send("budget", 2).words
    assert "Your matching" in student.click("a1-b5").words
    assert "Your matching" not in student.press("best").words


def test_a_stopped_search_claims_nothing_and_can_be_tried_again():
    student = Student(BUILT_IN, page="curve")
    assert student.player.view()["busy"] == "Solving"
    student.player.handle({"kind": "stop"})
    assert "did not finish" in student.words and "no popular matching is known yet" in student.words
    assert "has utility 14." in student.press("again").words and "did not" not in student.words


def test_a_proof_takes_attempts_and_another_input_and_keeps_a_bad_one_in_its_field():
    student = Student(BUILT_IN, page="proof")
    student.send("step", len(student.row["stepper"]["titles"]) - 1)
    ending = student.words
    assert student.send("type", "x & ~x").words != ending
    assert "Back to the claim" in student.press("ending 0").words
    assert "was not built" in student.send("type", "(x |").words
    assert 'value="(x |"' in "".join(student.row["beside"])
    assert "too large to draw" in student.send("type", "&".join(["(x|y|z)"] * 200)).words


@pytest.mark.parametrize("first", ["", "s2041973"])
def test_another_id_says_which_exercises_are_open_again(first):
    student = Student(course_with("```exercise\nid: mark\nkind: blocking\n```\n")).sign(first)
    question = student.player.course.graded[0].question_for(first)
    student.click(*map("-".join, question.instance.graph.pairs(question.solution))).press("check")
    assert "so solve page 1 again" in student.sign("s2041937").words
    assert "again" not in student.sign(first).words and "✓ done" in student.words
