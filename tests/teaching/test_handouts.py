import re
import shutil
import subprocess
from html import unescape

import pytest

import popmatch
from popmatch.drawing.label_places import placed
from popmatch.drawing.tikz import as_latex
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.slides import proof_slides, trace_slides
from popmatch.handouts.worksheet import worksheet_of
from popmatch.reductions import KINDS, ColouredGraph, reduce, untangle
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.exercises import exercise
from tests.drawing.test_export import ODD, A, B


@pytest.fixture(autouse=True)
def plain_layout(monkeypatch):
    monkeypatch.setattr(untangle, "_MOST_VERTICES", 0)


def run_on_odd_names():
    trace = ALGORITHMS["gale-shapley"].trace(ODD.graph, None, Clock())
    return trace_slides("</title>", ODD, trace, Clock())


def proof_on_odd_names():
    graph = ColouredGraph.from_dict({"colours": [A[:2], B[:1], A[2:]], "edges": [[A[0], B[0]]]})
    return proof_slides(Proof(reduce("clique", graph)), Clock())


def proof_of_a_formula():
    return proof_slides(Proof(reduce("sat-ties", "(my_x | ~été) & ~my_x")), Clock())


HANDOUTS = [run_on_odd_names, proof_on_odd_names, proof_of_a_formula]
HANDOUTS += [lambda: worksheet_of(5, 3, solutions=True)]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_slides_hold_every_step_and_each_attempt_once(kind):
    proof = Proof(reduce(kind, "x & ~x" if kind.startswith("sat") else "a1 a2 | b; a1-b"))
    titles = ["".join(map("".join, page.title)) for page in proof_slides(proof, Clock()).pages]
    assert [x for x in titles if not x.startswith("Try")] == [x.title for x in proof.steps]
    assert len(titles) == len(proof.steps) + len({y.trial for x in proof.steps for y in x.attempts})


def test_html_needs_no_network_and_keeps_names_as_text():
    page = HANDOUT_FORMATS[".html"](run_on_odd_names())
    assert not re.search(r"<link|src=|url\(|<b>", page)
    assert page.count("</script>") == 1 and all(name in unescape(page) for name in A + B)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("make", HANDOUTS)
def test_latex_compiles_a_slide_a_page(make, tmp_path):
    handout = make()
    (tmp_path / "out.tex").write_text(HANDOUT_FORMATS[".tex"](handout), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "out.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    assert r"Overfull \vbox" not in run.stdout
    assert handout.kind == "sheet" or f"({len(handout.pages) + 1} pages" in run.stdout


def test_a_worksheet_is_seeded_and_gives_nothing_away():
    sheet, key = (HANDOUT_FORMATS[".html"](worksheet_of(6, 9, x)) for x in (False, True))
    assert sheet == HANDOUT_FORMATS[".html"](worksheet_of(6, 9))
    assert sheet != HANDOUT_FORMATS[".html"](worksheet_of(6, 10))
    assert "answer" not in sheet and "/learn" not in sheet and "Rival:" not in sheet
    last = exercise("blocking", 10)
    assert ", ".join(map("–".join, last.instance.graph.pairs(last.solution))) in key


def test_what_is_too_large_for_a_slide_is_refused():
    large = popmatch.generate(40, length=3, seed=1)
    with pytest.raises(popmatch.InputError, match="too large for slides"):
        trace_slides(
            "", large, ALGORITHMS["gale-shapley"].trace(large.graph, None, Clock()), Clock()
        )
    with pytest.raises(popmatch.InputError, match="too large for slides"):
        proof_slides(Proof(reduce("clique", ColouredGraph.random(3, 12, 0.6, 1))), Clock())


def test_slides_say_what_renamed_variables_are_called_and_spell_greek_words():
    slides = proof_slides(Proof(reduce("sat", "Σοφία | ~rain")), Clock())
    assert all("x1 is rain, x2 is Σοφία" in page.beside[-1][0] for page in slides.pages)
    assert "popmatchchar{0" not in as_latex("Σοφία Άννα Νίκος")


def test_the_slides_of_a_run_place_their_ranks_once():
    instance = popmatch.generate(5)
    trace = ALGORITHMS["gale-shapley"].trace(instance.graph, None, Clock())
    placed.cache_clear()
    slides = trace_slides("", instance, trace, Clock())
    # Once for the ranks, and once for the tags.
    assert placed.cache_info().misses == 2 < len(slides.pages)
