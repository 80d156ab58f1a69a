"""The input's names, where they are long or look like the construction's own."""

import pytest

from popmatch.drawing.notation import typeset
from popmatch.drawing.shapes import Text
from popmatch.handouts.slides import proof_slides
from popmatch.reductions import reduce
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.source_view import Group
from popmatch.support.clock import Clock

pytestmark = pytest.mark.usefixtures("plain_layout")


def all_words(proof):
    words = [x.label for x in proof.patches]
    for step in proof.steps:
        words += [step.title, step.text, step.here]
        for label, trial in step.attempts:
            title, sentences = proof.choices.judged(trial).outcome
            words += [label, title, *sentences]
    return words


@pytest.mark.parametrize(
    ("kind", "source", "name", "plain"),
    [
        ("sat", "({0} | y) & ~{0}", "u", "q7"),
        ("sat", "{0} & ~{0}", "v", "q7"),
        ("sat", "{0} & ~{0}", "c2", "quince"),
        ("sat", "{0}", "M_0", "quince"),
        ("sat-degree3", "{0} & {0}", "u_1", "quince"),
        ("sat-ties", "{0}", "v1", "q7"),
        ("sat-maxsize", "{0} & ~{0}", "s", "q7"),
        ("clique", "{0} | b; {0}-b", "s1", "q7"),
        ("clique", "{0} | b;", "G2", "q7"),
        ("clique-pareto", "{0} y | b; {0}-b", "t_0", "quince"),
        ("clique", "b | {0} | cedar; {0}-b {0}-cedar b-cedar", "v1", "quince"),
    ],
)
def test_a_name_that_the_proof_uses_too_is_in_quotes_wherever_it_is_the_inputs(
    kind, source, name, plain
):
    proof, usual = (Proof(reduce(kind, source.format(x))) for x in (name, plain))
    expected = [x.replace(f"{{{plain}", f"{{{name}") for x in all_words(usual)]
    expected = [x.replace(f"{{b,{plain}", f"{{b,{name}") for x in expected]
    assert all_words(proof) == [x.replace(plain, f"“{name}”") for x in expected]
    assert "Quotes tell your names from the proof’s." in proof.family.on_page(proof.choices, ())
    assert len(typeset(f"“{name}” is set", proof.reduction.instance.vertices)) == 1


def test_the_instance_and_its_solutions_have_no_quotes():
    reduction = reduce("sat", "u & ~v")
    assert {"u", "b^{u}", "a_1^{v,t}"} <= set(reduction.instance.vertices)
    values = {"u": True, "v": False}
    assert reduction.to_solution(reduction.to_matching(values)) == values


def test_each_symbol_for_a_long_name_has_a_key_on_the_page_the_slides_and_the_instance():
    proof = Proof(reduce("clique", "alpha v1 | c; alpha-c"))
    family, choices = proof.family, proof.choices
    groups = [x for x in family.on_page(choices, ()) if isinstance(x, Group)]
    assert [x.label for y in groups for x in y.chips] == ["alpha (v1)", "“v1” (v2)", "c (v3)"]
    key = "In the gadgets, v1 is alpha, v2 is “v1”, v3 is c."
    assert key in proof.reduction.instance.description
    pages = proof_slides(proof, Clock()).pages
    assert all(page.key.startswith(key) for page in pages)
    labels = [x.words.base for x in pages[0].beside[0].shapes if isinstance(x, Text)]
    assert labels == ["v1", "v2", "v3"]
