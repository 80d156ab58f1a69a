import json

import pytest

from benchmarks.instances import random_formula
from pages.components.state import actions
from popmatch.reductions import KINDS
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.teaching.reduction_work import MODES, ReductionWork, opened
from tests.app.page import Page
from tests.reductions.test_reductions import YES


@pytest.fixture
def page(plain_layout):
    return Page("reductions")


def unfold(page):
    page.press(f"Change the {page.workspace.reduction.family.source}")


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_in_each_mode_on_a_yes_and_a_no(page, kind):
    page.set("selectbox", "Reduction", kind)
    for mode in MODES:
        page.set("segmented_control", "Mode", mode)
    assert "✓" in page.text
    assert "✗" not in page.text
    page.set("segmented_control", "Mode", "Solve")
    for title in list(FAMILY_OF[kind].presets)[1:3]:
        unfold(page)
        page.set("selectbox", "Example", title)
        for button in [x.label for x in page.app.button if x.label.startswith("Solve")]:
            page.press(button)
            assert ("It stands for this" in page.text) == title.startswith(YES)
            assert ("has proved that no" in page.text) != title.startswith(YES)


@pytest.mark.parametrize("kind", ["sat-maxsize", "clique-pareto"])
def test_an_unsolvable_input_has_its_own_ending_which_survives_a_new_input(page, kind):
    page.set("selectbox", "Reduction", kind)
    page.session.do(actions.browse_reduction, ReductionWork.at_step, 99)
    page.run()
    assert "there is a good matching" in page.text
    unfold(page)
    page.set("selectbox", "Example", list(FAMILY_OF[kind].presets)[2])
    assert "there is no good matching" in page.text and "Try each way out" in page.text


def test_the_inputs_names_stay_text(page):
    page.set("selectbox", "Reduction", "clique")
    names = ["<img src=x>", "G_M my_name"]
    unfold(page)
    page.upload(json.dumps({"colours": [[names[0]], [names[1], "b"]], "edges": [names]}))
    for step in range(len(page.workspace.reduction.proof.steps)):
        page.session.do(actions.browse_reduction, ReductionWork.at_step, step)
        page.run()
        assert "&lt;img" in page.text and "<img" not in page.text
    assert "my_name, and this matching is good" in page.text


def test_the_axes_can_be_read_in_full(page):
    page.set("selectbox", "Reduction", "sat-degree3")
    page.set("segmented_control", "Mode", "Promises")
    reduction = page.workspace.reduction.reduction
    axes = next(x.evidence for x in reduction.promises() if "peaked" in x.claim)
    assert all(name in axes for name in reduction.instance.vertices)
    assert "Read them in full" in page.text and " more<" not in page.text


def test_bad_input_is_kept_beside_the_last_good_instance(page):
    before = page.workspace.reduction.reduction
    unfold(page)
    page.set("text_input", "Formula", "(x | y")
    assert "column 7" in page.text and page.widget("button", "Hide the fields").disabled
    assert page.widget("text_input", "Formula").value == "(x | y"
    assert page.workspace.reduction.reduction is before
    assert opened(page.workspace.reduction.to_dict()).mistyped
    page.set("text_input", "Formula", "(x | y)")
    assert not page.app.text_input and "column 7" not in page.text


def test_a_dimacs_file_too_large_to_draw_is_still_solved(page):
    clauses = random_formula(30, 80, seed=0).clauses
    unfold(page)
    page.upload("p cnf 30 80\n" + "".join(f"{a} {b} {c} 0\n" for a, b, c in clauses), "big.cnf")
    assert "Too large to draw" in page.text
    page.press("Solve")
    assert "The formula is satisfiable" in page.text


def test_a_random_coloured_graph(page):
    page.set("selectbox", "Reduction", "clique")
    unfold(page)
    page.widget("number_input", "Colours").set_value(4)
    page.press("Make a random graph")
    assert len(page.workspace.reduction.reduction.source.colours) == 4
    assert page.widget("number_input", "Colours").value == 4


def test_a_formula_waits_while_a_graph_is_on_show():
    work = opened(None).with_input("(p | q) & ~q").with_kind("clique")
    assert opened(work.to_dict()).with_kind("sat-ties").text == "(p | q) & ~q"


# Releases 1 and 2 both saved a place in `Reduction.steps`. These are the steps that they showed.
@pytest.mark.parametrize(
    ("kind", "place", "title", "gadget"),
    [
        ("sat", 0, "The edge that has to block", ""),
        ("sat", 1, "Each literal of a clause gets a cycle", "c1 = x ∨ y"),
        ("sat", 3, "Each literal of a clause gets a cycle", "c2 = ¬x"),
        ("sat-ties", 4, "A path makes each clause choose a literal", "c2 = ¬x"),
        ("sat", 7, "Each variable gets two cycles", "Variable y"),
        ("sat-maxsize", 6, "A path makes each variable take a value", "Variable x"),
        ("sat", 10, "Consistency edges join literals to values", "c2 = ¬x"),
        ("sat", 11, "The question", ""),
        ("clique", 3, "A gadget picks a vertex of each colour", "G3:"),
        ("clique", 6, "A gadget chooses an edge for each two colours", "G2,3:"),
        ("clique", 8, "Consistency edges join edges to vertices", "G1,3:"),
        ("clique", 9, "The question", ""),
    ],
)
def test_an_old_step_opens_on_its_series_and_its_own_gadget(kind, place, title, gadget):
    text = "(x | y) & ~x" if kind.startswith("sat") else "a1 a2 | b | c; a1-b a2-c"
    saved = {"kind": kind, "text": text, "mode": "Build", "step": place, "picks": []}
    if kind.startswith("sat"):
        saved |= {"values": {"x": True, "y": True}, "literals": [None, None]}
    work = opened(saved)
    assert work.step.title == work.proof.steps[work.proof.place_of(work.step_key)].title == title
    assert work.step.here.startswith(gadget) and work.to_dict()["step"] == place


@pytest.mark.parametrize(
    ("saved", "title"), [("cycles", "some cycles switched"), ("popular", "bound every rival")]
)
def test_an_old_claim_still_opens(saved, title):
    work = opened({"kind": "sat-ties", "text": "x", "step": 0, "claim": saved, "choice": []})
    assert title in work.step.title


def test_a_mistyped_formula_does_not_open_the_one_before_it():
    page = Page("reductions")
    unfold(page)
    page.widget("text_input", "Formula").set_value("(q | r")
    page.press("Open in Explore")
    assert "not built" in page.text and page.workspace.sample == "staircase"


def test_a_saved_formula_that_is_now_refused_comes_back_with_its_error():
    work = opened({"kind": "sat-ties", "text": "x & false"})
    assert (work.kind, work.typed, work.mistyped) == ("sat-ties", "x & false", True)
    assert "is a constant" in work.refusal
