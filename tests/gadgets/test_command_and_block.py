import json

import pytest

import popmatch
from popmatch.courses.reader import read_course
from popmatch.handouts.courses import course_sheet, course_slides
from popmatch.handouts.html import html
from popmatch.support.clock import Clock
from popmatch.views.markup import choice_of
from tests.courses.playing import Student, course_with
from tests.families import rings

WIRE = "a: p > b\nb: q > a\np: port: a\nq: port: b\n"
OWN = "```gadget\nlists: |\n  a: p > b\n  b: q > a\n  p: port: a\n  q: port: b\n```\n"
VARIABLE = "```gadget\nkind: sat\ninput: x | y\ngadget: x\n```\n"


def test_the_command_lists_the_states(run, file, tmp_path):
    status, out, _ = run("gadget", file(WIRE), "-o", tmp_path / "table.tex")
    assert status == 0 and "longtable" in (tmp_path / "table.tex").read_text("utf-8")
    assert out.splitlines()[1] == (
        "State 1: a–b. Uses: none. Utility: 1. Cost: 0. Wants: p, q. Passages: p to q."
    )
    listed = json.loads(run("gadget", file(WIRE), "--json")[1])
    expected = [x.to_dict() for x in popmatch.gadget_states(popmatch.loads(WIRE))]
    assert sorted(map(str, listed["states"])) == sorted(map(str, expected))
    assert listed["complete"] and listed["ports"] == ["p", "q"]


def test_the_command_says_what_it_has_left_out(run, file):
    many = file(popmatch.dumps(rings(12)), "rings.json")
    status, out, _ = run("gadget", many, "--most", 3)
    assert (status, len(out.splitlines())) == (0, 4) and "There are more states" in out
    status, out, _ = run("gadget", many, "--time-limit", 0, "--json")
    assert status == 3 and not json.loads(out)["complete"]
    assert "There are no ports" in run("gadget", file("a: b\nb: a"))[2]
    status, _, error = run("gadget", file("a: 2 seats: b\nb: a"))
    assert status == 2 and "Leave out the capacities" in error


def test_a_block_with_a_reductions_gadget_is_changed_and_put_back():
    student = Student(course_with(VARIABLE))
    assert "Of 4 states, only the first lets a path through." in student.words
    student.press(choice_of("down", "b_0^{x,f}", "a_0^{x,t}")).press(choice_of("whole", True))
    assert "The right answer on this input" in student.words
    assert "That input was not built" in student.send("type", "x &").words
    assert "A wrong “yes”" in student.send("type", "x & ~x").words


def test_a_block_with_the_authors_own_gadget_is_changed_and_restored():
    student = Student(course_with(OWN))
    assert "The one state lets a path through" in student.words
    student.press(choice_of("down", "a", "p"))
    assert "lets no path through" in student.words and "Put it back" not in student.words
    assert "lets a path through" in student.press(choice_of("restore")).words


def test_a_block_is_printed_with_its_table_only_among_the_solutions():
    course = read_course(course_with(VARIABLE, OWN))
    sheet, solved = (html(course_sheet(course, "", x, Clock())) for x in (False, True))
    assert "List the states" in sheet and "Of 4 states" not in sheet
    assert "Of 4 states" in solved and "Of 4 states" in html(course_slides(course, Clock()))


@pytest.mark.parametrize(
    ("block", "message"),
    [
        (VARIABLE.replace("gadget: x", "gadget: z"), 'line 8: gadget: "z"'),
        ("```gadget\nkind: clique-pareto\n```", "line 6: kind: clique-pareto is not about popul"),
        ("```gadget\ninput: x\n```", "give either a reduction"),
        (OWN.replace("port: ", ""), "it has no port. Mark one"),
        (OWN.replace("port: b", "port: b p"), "line 10"),
    ],
)
def test_a_bad_block_is_refused_with_its_line(block, message):
    with pytest.raises(popmatch.InputError, match=message):
        read_course(course_with(block))
