import io
import json
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import popmatch
from tests.families import hard_document

SAMPLES = Path(__file__).parents[1] / "sample_instances"
STAIRCASE = SAMPLES / "staircase.json"


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ([], {"budget": 1}),
        (["--budget", "0"], {"budget": 0}),
        (["--budget", "none", "--concept", "any"], {"concept": "any"}),
        (["--target", "15"], {"budget": 1, "target": 15}),
        (["--blocking", "b4,a5"], {"budget": 1, "blocking": [("a5", "b4")]}),
        (["--method", "brute-force"], {"budget": 1, "method": "brute-force"}),
    ],
)
def test_solve_starts_from_the_saved_settings_and_prints_the_result(run, flags, arguments):
    status, out, err = run("solve", STAIRCASE, "--json", *flags)
    assert (status, err) == (0, "")
    assert json.loads(out) == popmatch.solve(popmatch.load(STAIRCASE), **arguments).to_dict()


def test_infeasible_is_an_answer_and_says_what_is_reachable(run):
    status, out, _ = run("solve", STAIRCASE, "--target", 16)
    assert status == 0
    assert "infeasible (proved)" in out
    assert "The least budget that reaches utility 16 is 2." in out


def test_running_out_of_time_exits_with_3(run, file):
    status, out, _ = run("solve", file(json.dumps(hard_document())), "--time-limit", 0.05)
    assert status == 3
    assert "time ran out" in out


def test_check_uses_the_saved_matching(run):
    path = SAMPLES / "violation_c3_i.json"
    instance = popmatch.load(path)
    status, out, _ = run("check", path, "--json")
    assert status == 0
    assert json.loads(out) == popmatch.check(instance, instance.saved.matching).to_dict()
    assert "Condition c3/i: fails\n  a4 - b3 - a3 - b2 - a1" in run("check", path)[1]


@pytest.mark.parametrize(
    "text",
    ['[["a1", "b2"], ["b1", "a2"]]', '{"matching": [["a1","b2"],["a2","b1"]]}', "a1,b2\n\na2 b1"],
)
def test_check_reads_a_matching_file(run, file, text):
    _, out, _ = run("check", SAMPLES / "two_couples.json", "--matching", file(text), "--json")
    assert json.loads(out)["blocking"] == [["a1", "b1"]]


def test_frontier(run, file):
    status, out, _ = run("frontier", STAIRCASE, "--json", "--forbid", "a3,b1")
    expected = popmatch.frontier(popmatch.load(STAIRCASE), forbid=[("a3", "b1")])
    assert (status, json.loads(out)) == (0, expected.to_dict())
    assert run("frontier", STAIRCASE)[1].split()[2:] == ["0", "11", "1", "14", "2", "16", "3", "17"]
    status, out, _ = run("frontier", file(json.dumps(hard_document())), "--time-limit", 0)
    assert (status, "Time ran out" in out) == (3, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "source", "status"),
    [
        ("sat", "x & ~x", "infeasible"),
        ("sat-maxsize", "p cnf 2 1\n1 -2 0", "optimal"),
        (
            "clique-pareto",
            '{"colours": [["a1", "a2"], ["b1"]], "edges": [["a1", "b1"]]}',
            "optimal",
        ),
    ],
)
def test_reduce_prints_a_document_that_solve_decides(run, file, kind, source, status):
    _, out, _ = run("reduce", kind, source)
    assert out == run("reduce", kind, file(source))[1]
    assert {"concept", "budget", "target", "positions"} <= set(json.loads(out))
    assert json.loads(run("solve", file(out), "--json")[1])["status"] == status


def test_generate_and_convert(run, file, tmp_path):
    _, out, _ = run("generate", "--size", 4, "--length", 2, "--master", "A", "--seed", 7)
    assert popmatch.loads(out) == popmatch.generate(4, length=2, master="A", seed=7)
    status, text, err = run("convert", file(out), "--to", "glasgow")
    assert (status, text.splitlines()[0], "utilities" in err) == (0, "4 4", True)
    run("convert", file(out), "--to", "csv", "-o", tmp_path / "edges.csv")
    assert popmatch.solve(popmatch.load(tmp_path / "edges.csv")).utility == (
        popmatch.solve(popmatch.loads(out)).utility
    )


@pytest.mark.parametrize(
    ("suffix", "sign"), [("svg", "Blocking (+,+): 2"), ("tex", "cost 1"), ("html", '"blocking": 2')]
)
def test_draw(run, tmp_path, suffix, sign):
    assert run("draw", STAIRCASE, "--budget", 2, "-o", tmp_path / f"out.{suffix}")[0] == 0
    assert sign in (tmp_path / f"out.{suffix}").read_text("utf-8")


def test_a_result_is_drawn_from_its_file(run, file, tmp_path):
    result = file(run("solve", STAIRCASE, "--budget", 2, "--json")[1], "result.json")
    run("draw", STAIRCASE, "--matching", result, "-o", given := tmp_path / "given.svg")
    run("draw", STAIRCASE, "--budget", 2, "-o", solved := tmp_path / "solved.svg")
    assert given.read_bytes() == solved.read_bytes()


def test_frontier_names_the_saved_settings_that_apply(run, file):
    path = file(json.dumps(popmatch.load(STAIRCASE).to_dict() | {"margin": 1, "version": 3}))
    assert 'saved "margin" applies' in run("frontier", path)[2]
    assert run("frontier", path, "--margin", 0)[2] == ""


def test_describe(run):
    path = SAMPLES / "master_list.json"
    status, out, _ = run("describe", path, "--json")
    assert (status, json.loads(out)) == (0, popmatch.describe(popmatch.load(path)).to_dict())
    assert "Master list over A: yes\n  a1 > a2 > a3 > a4 > a5" in run("describe", path)[1]
    status, out, _ = run("describe", STAIRCASE, "--time-limit", 0)
    assert (status, "Single-peaked: undecided" in out) == (3, True)
    assert run("describe", STAIRCASE, "--no-search", "--time-limit", 0)[0] == 0


def test_warnings_go_to_standard_error(run, file):
    status, out, err = run("solve", file("a1: b1 b2\nb1: a1\nb2:"), "--json")
    assert (status, json.loads(out)["utility"]) == (0, 1)
    assert err.startswith("Warning: 1 pair left out")


def test_a_blocking_pair_may_have_commas_in_its_names(run, file):
    path = file('"O\'Neil, Jr.": b1 b2\na2: b1\nb1: "O\'Neil, Jr." a2\nb2: "O\'Neil, Jr."')
    assert "Utility: 2" in run("solve", path, "--blocking", "O'Neil, Jr.,b1")[1]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "missing.json"], "Cannot read missing.json"),
        (["solve", STAIRCASE, "--budget", "-1"], "--budget: -1 is not allowed"),
        (["solve", STAIRCASE, "--target", "many"], '--target: "many" is not allowed'),
        (["solve", STAIRCASE, "--concept", "fair"], "Use one of popular"),
        (["solve", STAIRCASE, "--blocking", "a1"], "is not a pair"),
        (["solve", STAIRCASE, "--time-limit", "nan"], "number of seconds"),
        (["solve", STAIRCASE, "--colour"], "No such option"),
        (["solve", STAIRCASE, "--method", "hints"], 'needs the concept "pareto"'),
        (["reduce", "sat", "missing.cnf"], "Cannot read missing.cnf"),
        (["reduce", "sat", "(x | "], "column 5"),
        (["draw", STAIRCASE, "-o", "out.png"], "Use one of .svg"),
        (["convert", STAIRCASE, "--to", "xlsx"], "Use one of json"),
        (["convert", STAIRCASE, "--to", "json", "-o", "no/such/folder.json"], "Cannot write"),
        (["check", STAIRCASE], "give --matching FILE"),
    ],
)
def test_bad_input_exits_with_2(run, words, message):
    status, out, err = run(*words)
    assert (status, out) == (2, "")
    assert message in err


def test_a_busy_port_is_refused(run):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        status, _, err = run("app", "--port", busy.getsockname()[1], "--no-browser")
    assert status == 2
    assert "is not free" in err


MENTEES = "Name,Choice 1,Choice 2\nAnn,Xu,Yi\nBen,Xu\nCy,Yi"
MENTORS = "Name,Choice 1,Choice 2\nXu,Ann,Ben\nYi,Ann"


@pytest.fixture
def forms(file):
    return file(MENTEES, "mentees.csv"), file(MENTORS, "mentors.csv")


def test_two_form_exports_are_solved_together(run, forms):
    status, out, err = run("solve", *forms, "--budget", "1", "--json")
    result = json.loads(out)
    assert (status, result["blocking"]) == (0, [["Ann", "Xu"]])
    assert result["matching"] == [["Ann", "Yi"], ["Ben", "Xu"]]
    assert '"Cy" lists "Yi" (mentees.csv, row 4)' in err


@pytest.mark.parametrize(
    "command", [["solve"], ["frontier"], ["describe"], ["convert", "--to", "lists"]]
)
def test_a_dash_is_standard_input(run, forms, monkeypatch, command):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(MENTORS.encode("utf-16"))))
    status, out, _ = run(*command, forms[0], "-")
    assert status == 0
    assert out.split("\n")[0] == run(*command, *forms)[1].split("\n")[0]


def test_the_flags_do_what_the_arguments_do(run, forms):
    flags = ["--column", "Choice 2=ignore", "--unlisted", "last", "--break-ties", "3"]
    with pytest.warns(popmatch.PopmatchWarning):
        assert popmatch.load(forms).edges == (("Ann", "Xu"), ("Ann", "Yi"), ("Ben", "Xu"))
    instance = popmatch.load(forms, columns={"Choice 2": "ignore"}, unlisted="last")
    expected = popmatch.dumps(popmatch.break_ties(instance, 3))
    assert run("convert", *forms, "--to", "json", *flags) == (0, expected, "")


def test_describe_gives_a_reading_that_can_be_edited_and_applied(run, forms, file):
    out = run("describe", *forms)[1]
    assert "mentors.csv: a ranking table; side B (Mentors)" in out
    assert "not listed in return" in out
    described = json.loads(run("describe", *forms, "--json")[1])
    described["reading"]["tables"][0]["columns"][2]["role"] = "ignore"
    reading = file(json.dumps(described), "reading.json")
    assert "Ann: Xu\n" in run("convert", *forms, "--reading", reading, "--to", "lists")[1]


def test_describe_shows_how_far_a_failed_guess_got(run, forms):
    status, out, err = run("describe", forms[0])
    assert (status, 'choice: "Choice 1", "Choice 2"' in out) == (2, True)
    assert "only one side" in err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "status", "expected"),
    [
        (["slides", "sat", "x & ~x"], 0, "Unsatisfiable, so there is no good matching"),
        (["slides", "master-list", SAMPLES / "master_list.json", "--budget", 0], 0, "a1 picks b5"),
        (["worksheet", "--count", 2, "--seed", 4, "--solutions"], 0, "exercise=minus"),
        (["slides", "master-list", STAIRCASE], 2, "needs a master list"),
        (["slides", "sat", "x", "y"], 2, "Put a formula in quotes"),
        (["slides", "gale-shapley", STAIRCASE, "--budget", 1], 2, "has no budget"),
        (["slides", "clik", "a"], 2, "clique"),
    ],
)
def test_slides_and_worksheets(run, tmp_path, words, status, expected):
    code, _, errors = run(*words, "-o", tmp_path / "out.html")
    assert code == status and (tmp_path / "out.html").exists() == (not status)
    assert expected in (errors or (tmp_path / "out.html").read_text("utf-8"))


def test_solve_writes_everyones_result(run, tmp_path):
    assert run("solve", STAIRCASE, "-o", tmp_path / "out.csv")[0] == 0
    lines = (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()
    assert (len(lines), lines[0]) == (11, "name,side,partner,choice,blocks_with,note")
    assert "a5,A,b2,2,b4," in lines
    assert run("solve", STAIRCASE, "-o", tmp_path / "out.xlsx")[0] == 0
    assert (tmp_path / "out.xlsx").read_bytes().startswith(b"PK")
    assert run("solve", STAIRCASE, "-o", tmp_path / "out.doc")[0] == 2
    assert "not written" in run("solve", STAIRCASE, "--target", 99, "-o", tmp_path / "no.csv")[2]
    assert not (tmp_path / "no.csv").exists()


def test_why_not_takes_a_pair_or_a_person(run, file):
    couples = file("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")
    for asked in (("--pair", "a2,b1"), ("--person", "a2")):
        status, out, _ = run("why-not", couples, *asked, "--budget", 0, "--json")
        assert (status, json.loads(out)["verdict"]) == (0, "needs-budget")
    assert run("why-not", couples)[0] == 2
    status, _, err = run("why-not", couples, "--person", "a9")
    assert status == 2 and "--person" in err


def test_saved_demands_apply_until_a_flag_replaces_them(run, file):
    lists = {"a": ["x", "y"], "x": ["a"], "y": ["a"]}
    saved = {"version": 2, "preferences": lists, "concept": "any", "force": [["a", "y"]]}
    path = file(json.dumps(saved), "saved.json")
    assert popmatch.load(path).to_dict()["version"] == 2
    for flags, partner in (([], "y"), (["--force", "none"], "x"), (["--force", "a,x"], "x")):
        assert json.loads(run("solve", path, "--json", *flags)[1])["matching"] == [["a", partner]]


def test_help_cuts_no_summary_short(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    commands = run("--help")[1].partition("Commands")[2]
    assert "why-not" in commands and "..." not in commands and "…" not in commands


@pytest.mark.parametrize("partner", ["b1", "b2"])
def test_solve_stays_near_an_earlier_matching_and_names_what_it_ignores(run, file, partner):
    lists = file("a1: b1 b2\na2: b2 b1\nb1: a2 a1\nb2: a1 a2")
    status, out, err = run("solve", lists, "--near", file(f"a1,{partner}\nZoe,b1", "old.csv"))
    assert (status, f"a1 - {partner}" in out, "matching: yes (proved)" in out) == (0, True, True)
    assert "old.csv: pairs that are not edges are ignored: Zoe–b1." in err
    assert "holds no pair" in run("solve", lists, "--near", file("", "empty.csv"))[2]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("b.csv", ["solve", "IN"]),
        ("b.csv", ["solve", STAIRCASE, "--near", "IN"]),
        ("b.tex", ["draw", "IN"]),
        ("b.tex", ["slides", "gale-shapley", "IN"]),
        ("b.json", ["convert", STAIRCASE, "--to", "json", "--reading", "IN"]),
    ],
)
def test_no_command_replaces_its_input_under_any_name(run, file, name, words):
    source = file("a: b\nb: a", name)
    (alias := source.with_stem("alias")).symlink_to(source)
    status, _, err = run(*(source if x == "IN" else x for x in words), "-o", alias)
    assert (status, "is an input" in err, source.read_text()) == (2, True, "a: b\nb: a")


def test_convert_rewrites_a_file_in_place_through_its_link_and_keeps_its_mode(run, file):
    source = file("a: b\nb: a")
    source.chmod(0o600)
    (alias := source.with_stem("alias")).symlink_to(source)
    assert run("convert", alias, "--to", "lists", "-o", alias)[0] == 0
    assert (source.read_text()[:3], source.stat().st_mode & 0o777) == ("[A]", 0o600)


@pytest.mark.slow
@pytest.mark.parametrize(
    "writing",
    [
        "sys.argv[1:] = 'generate --size 30 -o old.svg'.split(); popmatch.cli.main()",
        "popmatch.draw(popmatch.generate(6)).save('old.svg')",
    ],
)
def test_a_write_that_fails_leaves_the_old_file_whole(file, tmp_path, writing):
    old = file("earlier work", "old.svg")
    code = "import resource as r, sys, popmatch.cli; r.setrlimit(r.RLIMIT_FSIZE, (4096, 4096));"
    command = [sys.executable, "-B", "-c", code + writing]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and "Cannot write old.svg: File too large" in done.stderr
    assert (old.read_text(), list(tmp_path.iterdir())) == ("earlier work", [old])


def test_slides_keep_to_the_time_limit(run, tmp_path):
    out = tmp_path / "slides.html"
    status, _, err = run("slides", "sat", "x", "--time-limit", 0, "-o", out)
    assert (status, "nothing is written" in err, out.exists()) == (3, True, False)
    status, _, err = run("slides", "gale-shapley", STAIRCASE, "--time-limit", 0, "-o", out)
    assert (status, "the slides leave out" in err) == (3, True)
    assert out.read_text("utf-8").count("<section>") == 1


def test_margins_and_voters_on_the_command_line(run, file, tmp_path):
    choices = file("Name,Choice 1,Choice 2\nAnn,Elm,Oak\nBen,Elm,Oak\nCy,Elm,Oak", "choices.csv")
    status, out, warnings = run("solve", choices, "--voters", "A")
    assert status == 0 and "add --margin least" in out and "indifferent" in warnings
    for margin in ("least", "1"):
        _, out, _ = run("solve", choices, "--voters", "A", "--margin", margin, "--json")
        assert (json.loads(out)["margin"], json.loads(out)["utility"]) == (1, 2)
    assert "0        2" in run("frontier", choices, "--voters", "A", "--margin", "1")[1]
    for flags in (["--margin", "-1"], ["--margin", "1", "--concept", "any"], ["--voters", "C"]):
        status, _, error = run("solve", STAIRCASE, *flags)
        assert status == 2 and flags[0] in error
    triangle = file("x: y z\ny: z x\nz: x y", "triangle.txt")
    assert "admits a matching is 1" in run("solve", triangle, "--budget", 0, "--margin", "least")[1]
    status, _, error = run("draw", triangle, "--witness", "-o", tmp_path / "x.svg")
    assert status == 2 and "no matching and no witness" in error and "bare" not in error
    assert run("draw", STAIRCASE, "--witness", "-o", tmp_path / "x.svg")[0] == 0
    assert "Inside each vertex" in (tmp_path / "x.svg").read_text("utf-8")
