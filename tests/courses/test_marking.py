"""Marking hand-ins and tables of answers, and the commands around a course."""

import csv
import io
import json
import shutil
import subprocess
import zipfile

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

import popmatch
from popmatch.courses.marking import mark
from popmatch.courses.reader import read_course
from popmatch.formats.matchings import read_matching
from popmatch.publishing import parts
from popmatch.support.clock import Clock
from tests.courses.playing import GROW, Student, course_with

TEXT = course_with(GROW, "```exercise\nid: alpha\nkind: witness\n```\n")
COURSE = read_course(TEXT)
HEADER = ("student", "grow", "alpha", "total")


def hand_in(student, *clicks, text=TEXT, **changes):
    content = Student(text).sign(student).click(*clicks).hand_in() | changes
    return json.dumps(content).encode()


def marked(*contents, name="file"):
    return mark(COURSE, ((f"{at}{name}", x) for at, x in enumerate(contents)), Clock())


def zipped(files, packing=zipfile.ZIP_STORED):
    with zipfile.ZipFile(archive := io.BytesIO(), "w", packing) as written:
        for name, content in files.items():
            written.writestr(name, content)
    return archive.getvalue()


def test_each_answer_is_graded_afresh():
    forged = hand_in("cy", "p-y", total=2, answers={"grow": [["p", "x"]], "alpha": {"a1": 7}})
    marks = marked(hand_in("bo", "p-y"), hand_in("ann", "p-y", "q-x"), forged, hand_in("di"))
    rows = [("ann", 1, None, 1), ("bo", 0, None, 0), ("cy", 0, 0, 0), ("di", None, None, 0)]
    assert marks.table() == [HEADER, *rows]
    assert ['"cy" gets 0 for "alpha"' in problem for problem in marks.problems] == [True]
    reasons = CalamineWorkbook.from_filelike(io.BytesIO(marks.workbook())).get_sheet_by_name(
        "Reasons"
    )
    assert [row[:2] for row in reasons.to_python()[1:]] == [
        ["bo", "grow"],
        ["cy", "grow"],
        ["cy", "alpha"],
    ]
    assert "It has 1 pair." in reasons.to_python()[1][2]


def test_one_students_answer_does_not_fit_anothers_variant():
    task = COURSE.graded[1].question_for("ann")
    answer = task.form.in_words(task.instance.graph, task.solution)
    marks = marked(f'student,task,answer\nAnn,alpha,"{answer}"\nbo,alpha,"{answer}"'.encode())
    assert marks.table()[1:] == [("Ann", None, 1, 1), ("bo", None, 0, 0)]


@pytest.mark.parametrize(
    ("bad", "words", "students"),
    [
        (b"{", "not valid JSON", 1),
        (b"\x89PNG\0", "not plain text", 1),
        (b"PK\3\4 broken", "damaged", 1),
        (b"dear teacher", "no hand-in", 1),
        (b'{"format": "popmatch hand-in", "answers": []}', "no hand-in", 1),
        (hand_in("bo", version=2), "Upgrade popmatch", 1),
        (hand_in("bo", text=TEXT.replace("Week 3", "Week 4")), 'another course, "Week 4"', 1),
        (hand_in("bo", text=TEXT + "A typo mended"), "another version", 2),
        (hand_in("bo", answers={"gorw": []}), 'Did you mean "grow"?', 2),
        (hand_in("ANN", saved="2026"), "has also handed in", 1),
        (b"student,task,answer\n,grow,p-x\nbo,grow,p-x", "row 2: It has no student", 2),
        (b"student,task,answer\nbo,grow,p-x\nbo,grow,p-y", "twice", 2),
        (b"student,answer,task\nbo,p-y, q-x,grow\ncy,,grow", "Quote its answer", 2),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_problem_is_reported_and_the_rest_are_marked(bad, words, students):
    marks = marked(hand_in("ann", "p-y", "q-x", saved="2027"), bad)
    (problem,) = marks.problems
    assert words in problem and len(marks.grades) == students
    assert marks.table()[1] == ("ann", 1, None, 1)


def test_answers_on_paper_add_to_a_students_file():
    marks = marked(
        hand_in("ann", "p-y", "q-x", saved="2027"), b"student,task,answer\nann,alpha,none"
    )
    assert marks.table()[1:] == [("ann", 1, 0, 1)] and len(marks.problems) == 1


def workbook(rows):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (".csv", b'student,task,answer\n17,grow,"p-y, q-x"'),
        (".csv", b"student,task,answer\n17,grow,y-p, x-q"),
        (".csv", b'student,task,answer\n17,grow,"{(p, y), (q,x)}"'),
        (".csv", "Week 3\n\nTask;Note;ANSWER;Student \n\nGrow;;P–Y q–x;17\n".encode("utf-16")),
        (
            ".xlsx",
            workbook([["Week 3"], [], ["student", "task", "answer"], [17, "grow", "p-y; q-x"]]),
        ),
        (".zip", zipped({"a/b.json": hand_in("17", "p-y", "q-x"), "__MACOSX/._b": "x", "c/": ""})),
    ],
    ids=range(6),
)
def test_answers_as_people_save_them(name, content):
    marks = marked(content, name=name)
    assert marks.table()[1:] == [("17", 1, None, 1)] and not marks.problems


def test_ids_stay_text_in_spreadsheets():
    marks = marked(hand_in("=1+1"))
    assert next(csv.reader(marks.csv().decode().splitlines()[1:]))[0] == "'=1+1"
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(marks.workbook())).get_sheet_by_index(0)
    assert sheet.to_python()[1][0] == "=1+1"


HYPHENS = popmatch.loads(
    "Ann-Lee: x, y\nAnn: x, Lee-x\nx: Ann-Lee, Ann\ny: Ann-Lee\nLee-x: Ann"
).graph


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("Ann-Lee-y, Ann-x", [("Ann-Lee", "y"), ("Ann", "x")]),
        ("# mine\n\ny – Ann-Lee\nann-X\n", [("y", "Ann-Lee"), ("Ann", "x")]),
        # This is a row of two names, as it has always been.
        ("Ann-Lee, y", [("Ann-Lee", "y")]),
        ("Ann-x, and others\nAnn-Lee, y", [("Ann-Lee", "y")]),
    ],
)
def test_a_hyphen_parts_two_names_only_where_both_are_known(text, pairs):
    assert read_matching(text, HYPHENS) == pairs


@pytest.mark.parametrize(
    ("text", "words"),
    [("Ann-Lee-x", "could be two different pairs"), ("Ann-x\nBo-y", 'line 2: "Bo-y" is not')],
)
def test_a_pair_with_hyphens_is_never_guessed(text, words):
    with pytest.raises(popmatch.InputError, match=words):
        read_matching(text, HYPHENS)


def test_the_commands_start_check_print_and_mark_a_course(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("course", "new", "week.md")[0] == 0 and run("course", "new", "week.md")[0] == 2
    assert "Each task has a solution" in run("course", "check", "week.md")[1]
    text = (tmp_path / "week.md").read_text("utf-8")
    (tmp_path / "bad.md").write_text(text.replace("size: 2", "size: 3"), "utf-8")
    for command in (("course", "check", "bad.md"), ("publish", "bad.md", "-o", "bad.html")):
        status, _, errors = run(*command)
        assert status == 2 and 'bad.md: line 12: the task "grow" has no solution' in errors
    sheets = []
    for flags in ((), ("--student", "s1"), ("--student", "s1", "--solutions")):
        assert run("worksheet", "--course", "week.md", *flags, "-o", "sheet.html")[0] == 0
        sheets.append((tmp_path / "sheet.html").read_text("utf-8"))
    assert len(set(sheets)) == 3 and ["answer:" in x for x in sheets] == [False, False, True]
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.json").write_bytes(hand_in("ann", "p-y", "q-x", text=text))
    for _ in range(2):
        assert run("mark", "week.md", "in", "-o", "in/marks.csv")[::2] == (0, "")
    assert (tmp_path / "in" / "marks.csv").read_text("utf-8-sig").split()[1] == "ann,1,,1"
    assert run("mark", "week.md", "sheet.html", "-o", "none.csv")[0] == 2
    assert not {"none.csv", "bad.html"} & {x.name for x in tmp_path.iterdir()}


@pytest.mark.slow
@pytest.mark.parametrize("command", [("slides", "course"), ("worksheet", "--course")])
def test_a_course_gives_latex_that_compiles(run, file, command, tmp_path):
    prose = "50% & <b> $\\frac{α}{2}$ `a_b`\n\n| a | b |\n|-|-|\n| [1] | 2 |\n\n- [x]\n\n> q\n\n"
    course = file(course_with(prose + GROW, "```algorithm\nkind: irving\n```"), "week.md")
    assert run(*command, course, "-o", tmp_path / "out.tex")[0] == 0
    assert r"50\% \&" in (tmp_path / "out.tex").read_text("utf-8")
    if shutil.which("pdflatex"):
        compiling = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "out.tex"]
        subprocess.run(compiling, cwd=tmp_path, check=True, capture_output=True)


def tampered(*_, folder, **__):
    (folder / "pyodide-0.tgz").write_bytes(b"something else")
    return True


@pytest.mark.parametrize(
    ("name", "stand_in", "words"),
    [
        ("find_spec", lambda _: None, '".[publish]"'),
        ("ran", lambda *_, **__: False, "needs the network the first time"),
        ("ran", tampered, "not the file that popmatch expects"),
    ],
)
def test_publishing_says_what_it_lacks_and_writes_nothing(
    name, stand_in, words, run, tmp_path, monkeypatch
):
    monkeypatch.setenv("POPMATCH_CACHE", str(tmp_path))
    monkeypatch.setattr(parts, name, stand_in)
    status, _, errors = run("publish", "-o", tmp_path / "course.html")
    assert status == 2 and words in errors and not list(tmp_path.iterdir())


def test_answers_from_the_worksheet_without_an_id_count_and_are_pointed_out():
    common = COURSE.graded[1].question_for("")
    alphas = common.form.to_data(common.instance.graph, common.solution)
    answer = ", ".join(f"{name}={alpha}" for name, alpha in alphas.items())
    marks = marked(f"student,task,answer\ns1,alpha,{answer}".encode(), name=".csv")
    assert marks.table()[1] == ("s1", None, 1, 1) and "names no id" in marks.problems[0]
    assert marked(hand_in("s1", answers={"alpha": alphas})).table()[1] == ("s1", None, 0, 0)


@pytest.mark.parametrize("packing", [zipfile.ZIP_LZMA, zipfile.ZIP_BZIP2])
def test_a_zip_that_could_not_be_unpacked_safely_is_left_to_the_teacher(packing):
    marks = marked(hand_in("s1"), zipped({"a.json": hand_in("s2")}, packing))
    assert list(marks.grades) == ["s1"] and "Unpack it yourself" in marks.problems[0]
