"""Reading a course: each mistake gets its line and its cure, and users' text stays text."""

import re
from pathlib import Path

import pytest

import popmatch
from popmatch.courses.checking import flaws
from popmatch.courses.reader import LONGEST_COURSE, MOST_BLOCKS, own_text, read_course
from popmatch.courses.writing import course_of_instance, task_block, with_page
from popmatch.samples import samples
from popmatch.support.clock import Clock
from tests.courses.playing import COUPLES, GROW, Student, course_with, html_of


def changed(old, new):
    assert old in GROW
    return course_with(GROW.replace(old, new))


def block(kind, content):
    return course_with(f"```{kind}\n{content}\n```\n")


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (changed("size: 2}", "size: 2"), 1_000, "not valid YAML"),
        (changed("start: p-x", "ask: Do it: now"), 12, 'put ">" after its key'),
        (changed("start:", "strat:"), 12, 'Did you mean "start"?'),
        (changed("popular:", "populer:"), 13, 'Did you mean "popular"?'),
        (changed("size: 2", "size: two"), 13, "or a range such as"),
        (changed("size: 2", "size: {min: 2, max: 1}"), 13, "Swap them"),
        (changed("popular: true", "popular: maybe"), 13, "Write true or false"),
        (changed("p-x", "p-z"), 12, "not a pair of known names"),
        (changed("p-x", "\n  - [p, x]\n  - [q, z]"), 14, 'no vertex "z"'),
        (changed("p-x", "q-y"), 12, "are not an edge"),
        (changed("p-x", "p-x, q-x"), 12, "more than one pair"),
        (changed("q: x", "q: x z"), 9, '"z" has no list'),
        (changed("q: x", "q: x y"), 9, "have each list the other."),
        (changed("id: grow\n", ""), 5, 'has no "id"'),
        (changed("id: grow", "id: Total"), 6, "Rename it"),
        (changed("id: grow", "id: grow\nid: again"), 6, "appears twice"),
        (changed(COUPLES, "sample: stairs\n"), 7, "Use one of staircase"),
        (changed(COUPLES, f"{COUPLES}sample: ties\n"), 5, "just one of lists, sample"),
        (changed(COUPLES, "instance: {preferences: 3}\n"), 7, "preferences"),
        (changed("```task", "```taks"), 5, "Use one of task"),
        (course_with("- item\n\n" + re.sub("(?m)^", "  ", GROW)), 7, "Move it out"),
        (course_with(GROW, GROW.replace("grow", "Grow")), 18, "also that of the block at line 5"),
        (course_with(GROW, top="---\nhomwork: true\n---\n"), 2, 'Did you mean "homework"?'),
        (block("exercise", "id: a\nkind: hard"), 7, "Use one of blocking"),
        (block("explore", "sample: ties\nconcept: dominant"), 7, "no ties"),
        (block("algorithm", "kind: irving\nsample: ties"), 6, "strict lists"),
        (block("algorithm", "kind: irving\nbudget: 1"), 7, "Leave it out"),
        (block("proof", "kind: sat\ninput: (x |"), 7, "input"),
        (course_with(GROW + "\n---\nhomework: true\n---\n"), 17, "only at the very top"),
        (course_with(GROW.removesuffix("```\n"), "Text"), 5, "is not closed"),
        (changed("start: p-x", 'ask: "Is $\\alpha \\ne 0$?"'), 12, "double quotes spoil"),
        (changed("popular: true", "popular:true"), 13, "a space after its colon"),
        (changed("size: 2", "with: p-y, q-x"), 13, "as a list"),
        (changed("start: p-x", "budget: 1"), 12, 'Put "cost" into the goal'),
        (changed(COUPLES, "instance: my.json\n"), 7, "no other file"),
        ("## A page\n\nText", 1, "no title"),
        ("# A title", 1, "no page"),
        ("# T\n\n" + "x" * LONGEST_COURSE, 3, "Split it"),
        ("# T\n" + "- x\n" * 100_000, 20_001, "Split it"),
        ("# T\n" + "```proof\n```\n" * (MOST_BLOCKS + 1), 402, "at most 200 blocks"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_mistake_gets_its_line_and_its_cure(text, line, words):
    with pytest.raises(popmatch.InputError) as raised:
        read_course(text)
    (problem,) = raised.value.problems
    named = int(re.match(r"line (\d+)", problem)[1])
    # An open bracket is noticed only where the block ends.
    assert (named in (13, 14) if line == 1_000 else named == line) and words in problem


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (changed("start: p-x", "ask: Match intern #2."), 12, "is left out"),
        (course_with("One\ntwo <!-- the answer -->"), 6, "students will see it"),
        (course_with("$" + "{" * 900 + "x" + "}" * 900 + "$"), 5, "Check its braces"),
        (course_with("##\u00a0Two"), 5, "starts no page"),
        (course_with("##Two"), 5, "starts no page"),
        (course_with("See [it](#gorw).", GROW), 5, "leads nowhere"),
        (course_with("So \\(x^2\\)."), 5, "between $ signs"),
        (course_with("| a | b |\n|-|-|\n| $5 | $x$ |\n| c | $\\ge |M|$ |"), 8, "ends the cell"),
        (course_with("\\begin{align}x\\end{align}"), 5, "between $ signs"),
        (course_with("So.[^1]"), 5, "no footnotes"),
        (course_with("$\\begin{gather}x\\end{gather}$"), 5, "aligned, cases"),
        (changed("```task", "```yaml"), 5, "shown as code"),
        (changed(COUPLES, "instance: {preferences: {p: [x], x: [p]}, budget: 0}\n"), 7, "ignores"),
    ],
    ids=lambda value: value if len(str(value)) < 30 else "",
)
def test_what_is_likely_not_meant_gets_a_warning(text, line, words):
    (warning,) = read_course(text).warnings
    assert warning.startswith(f"line {line}:") and words in warning


def test_a_blank_line_above_the_settings_leaves_a_course_homework():
    course = read_course(course_with(GROW, top="\n---\nhomework: true\n---\n"))
    assert course.homework and [x.line for x in course.graded] == [9]


def test_all_blocks_mistakes_are_given_together():
    with pytest.raises(popmatch.InputError) as raised:
        read_course(course_with(*(f"```exercise\nid: e{at}\n```\n" for at in range(12))))
    assert len(raised.value.problems) == 12


def test_an_instance_past_the_limit_is_refused():
    large = popmatch.generate(60, length=60, seed=1)
    with pytest.raises(popmatch.InputError, match="at most 1,000 vertices and 3,000 edges"):
        course_of_instance(large)


@pytest.mark.parametrize(
    "text",
    [
        changed("lists: |", "lists:"),
        changed("lists: |", "lists: >"),
        changed("lists: |\n  p: x y", "lists:\n  p: [x, y]"),
        changed("p-x", "[[x, p]]"),
        changed("p-x", "[P – X]"),
        changed("```task", "```Task"),
        changed(
            "goal: {popular: true, size: 2}", "Goal:\n  Popular: yes\n  size: {min: 2, max: 2}"
        ),
        course_with(GROW).replace("\n", "\r\n").encode("utf-8-sig"),
        course_with(GROW).encode("utf-16"),
    ],
    ids=range(9),
)
def test_other_ways_to_write_a_task_give_the_same_task(text):
    (clean,), (other,) = (read_course(x).graded for x in (course_with(GROW), text))
    assert vars(other.task) == vars(clean.task)


def test_headings_make_chapters_pages_and_rows():
    text = (
        f"# T\n\nWelcome\n\n# One\n\n## A\n\nAlone\n\n### Sub\n\nBeside\n\n{GROW}\nAfter\n\n## A\n"
    )
    pages = read_course(text).pages
    assert [(x.key, x.chapter, x.title.words) for x in pages] == [
        ("t", "", "T"),
        ("grow", "One", "A"),
        ("a", "One", "A"),
    ]
    rows = [([x.words.strip() for x in text], bool(block)) for text, block in pages[1].rows]
    assert rows == [(["Alone"], False), (["Sub", "Beside"], True), (["After"], False)]


def test_nothing_in_a_course_runs_or_loads():
    attack = "<img src=x onerror=a()>"
    prose = (
        f"{attack} [a](javascript:a()) ![b](https://x.org/b.png) [c](//x.org) $\\text{{{attack}}}$ "
        '$\\href{javascript:a()}{d}$ $\\input{secret}$ $^^5cinput$ $\\color{"><script>}{e}$'
    )
    task = (
        f"```task\nid: '{attack}'\n"
        f"instance: {{preferences: {{'{attack}': [b], b: ['{attack}']}}}}\n"
        f"ask: '{attack}'\ngoal: {{stable: true}}\n```\n"
    )
    text = f"# {attack}\n\n## {attack}\n\n{prose}\n\n{task}\n## More"
    student = Student(text).sign(attack)
    shown = html_of(student.view)
    assert "&lt;img" in shown and "<math" in shown
    assert not re.search(r'<(img|script)|href="(?!https://x\.org/b\.png)', shown)
    (row,) = student.player.page.rows
    assert not re.search(r"\\(input|href)\b|\^\^", row.text[0].latex)
    assert len(student.player.course.warnings) == 4


def test_aligned_rows_are_a_table_on_the_page_and_count_as_lines_on_a_slide():
    text = course_with("$$\\begin{align*} a &= b \\\\ c &= d \\end{align*}$$")
    (formula,) = read_course(text).pages[0].rows[0].text
    assert formula.html.count("<mtr>") == 2 and "\\begin{aligned}" in formula.latex
    assert len(formula.words.splitlines()) == 3


def test_dollars_that_are_money_stay_text():
    (page,) = read_course("# T\n\nIt costs $5 and $6, and $x_1$ is a formula.").pages
    assert (
        page.rows[0].text[0].html.count("<math") == 1 and "$5 and $6" in page.rows[0].text[0].html
    )


def test_checking_finds_tasks_without_a_solution_and_those_solved_at_the_start():
    tasks = (
        GROW.replace("grow", x).replace("size: 2", f"size: {at}") for at, x in enumerate("abc", 1)
    )
    found = [flaw.message for flaw in flaws(read_course(course_with(*tasks)), Clock())]
    assert len(found) == 2
    assert (
        'line 5: the task "a" is already solved' in found[0] and '"c" has no solution' in found[1]
    )


def test_a_task_that_is_not_decided_in_time_is_not_said_to_have_no_solution():
    (flaw,) = flaws(read_course(course_with(GROW)), Clock(0))
    assert not flaw.proved and "not solved in time" in flaw.message


@pytest.mark.parametrize("name", samples())
def test_any_matching_on_show_makes_a_sound_task_on_the_same_graph(name):
    sample = samples()[name]
    placed = {"positions": {x: [-1.5 * at, at % 3] for at, x in enumerate(sample.vertices)}}
    text, originals = "", []
    for extra in ({}, {"name": "Own: #1"}, placed):
        instance = popmatch.Instance.from_dict(sample.to_dict() | extra)
        for pairs in (popmatch.solve(instance, budget=1).matching or (), instance.edges[:1]):
            text = with_page(text, instance.name, task_block(instance, pairs, text))
            originals.append(instance)
    course = read_course(text)
    assert not list(flaws(course, Clock())) and not course.warnings
    for task, original in zip(course.graded, originals, strict=True):
        made = task.task.instance
        assert (made.preferences, made.voters) == (original.preferences, original.voters)
        assert made.graph.utility.sum() == original.graph.utility.sum()


def test_the_examples_are_sound_and_the_short_one_has_each_block():
    page = (Path(__file__).parents[2] / "docs" / "courses.md").read_text("utf-8")
    for text in (re.search(r"(?s)````markdown\n(.*?)````", page)[1], own_text("example")):
        course = read_course(text)
        assert not course.warnings and not list(flaws(course, Clock()))
    assert len({type(block) for block in course.blocks}) == 5
