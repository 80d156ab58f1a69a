"""A third family, added as the docs say, works everywhere with no change to shared code."""

import json

import pytest

import popmatch
from pages.components.state import actions
from pages.components.state.links import shared_reduction
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.slides import proof_slides
from popmatch.reductions import Reduction, Step, promises, reduce
from popmatch.reductions.family import Family
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.reductions.proofs.choices import Choices
from popmatch.reductions.proofs.claims import Claims
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.source_view import Chip, Group
from popmatch.reductions.proofs.steps import Attempt, Finding, Spot, Trial
from popmatch.reductions.reduction import Draft, Patch, Variant
from popmatch.support.clock import Clock
from popmatch.teaching.reduction_work import MODES, ReductionWork, opened
from tests.app.page import Page


class BitsReduction(Reduction):
    """Is some bit 1? u is indifferent among a spare and all bits, but only a 1 has utility."""

    def __init__(self, kind, bits):
        self.kind, self.source = kind, bits
        self.bit_of = {f"b{at}": bit for at, bit in enumerate(bits)}
        self.draft = Draft(reference=[("u", "spare")])
        self.draft.add("u", True, "star", ["spare", *self.bit_of])
        positions = {"u": (0, 0)}
        for at, name in enumerate(["spare", *self.bit_of]):
            self.draft.add(name, False, "star", "u")
            positions[name] = 2, at
        edges = [{"pair": ["u", name], "utility": int(bit)} for name, bit in self.bit_of.items()]
        self.instance = self.draft.instance(
            positions, name="Bits", budget=0, target=1, default_utility=0, edges=edges
        )

    def to_matching(self, solution):
        return (("u", solution),)

    def _decode(self, mate):
        return mate["u"]

    def promises(self):
        return (promises.bipartite(self.instance),)

    def patches(self):
        whole = Patch("star", "star", self.instance.vertices, 0, "The bits")
        return [whole, *(Patch("star", name, ("u", name), 1) for name in self.bit_of)]

    def _story(self):
        yield Step("The star", "u may take any bit.", self.instance.vertices)


class BitsChoices(Choices):
    def pairs(self, choice):
        return [("u", min(choice, default="spare"))]

    def nearest_solution(self):
        bits = self.reduction.source
        return frozenset([f"b{bits.index(max(bits))}"]), "1" in bits

    def _clickable(self):
        return ((name, [("u", name)]) for name in self.reduction.bit_of)

    def _toggled(self, choice, key):
        return frozenset([key]) - choice

    def _findings(self, choice, verdicts):
        if not verdicts.utility:
            yield Finding("zero", "target", "No 1 is taken", "So there is no utility.", Spot())


class BitsClaims(Claims):
    def forward(self):
        attempts = [Attempt("Take no bit", Trial(frozenset()))]
        yield self._claim("take", "Take a 1", "It is useful.", Spot(), "", self.solvable, attempts)

    def backward(self):
        yield self._claim("read", "Read the 1", "u has it.", Spot(), "", self.solvable, [])

    def ending(self):
        return self._claim("ending", "That is all", "", Spot(), "", self.shown.good, [])


class Bits(Family):
    variants = {"bits": Variant("Bits", "It is easy.", "That rules out nothing.")}  # noqa: RUF012
    presets = {"Yes": "010", "No": "00"}  # noqa: RUF012
    choices, claims = BitsChoices, BitsClaims
    source, solution = "word", "bit"
    solvable, useful = "has a 1", "to a 1"
    yes, no = "The word has a 1", "The word has no 1"
    advice = hint = "Click a bit."
    syntax = "Type 0s and 1s."
    upload_menu, upload_label = "File", "A word"

    def reduce(self, kind, source):
        if set(source) not in ({"0"}, {"1"}, {"0", "1"}):
            raise popmatch.InputError("source: type only 0s and 1s.")
        return BitsReduction(kind, source)

    def written(self, solution):
        return f"the bit {solution}"

    def on_page(self, choices, switched):
        yield Group("star", "Bits", [Chip(*x) for x in choices.reduction.bit_of.items()])

    def on_slide(self, choices, exhibit):
        return [(f"The word is {choices.reduction.source}", True)]


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setitem(FAMILY_OF, "bits", Bits())


@pytest.mark.parametrize(("bits", "solvable"), [("010", True), ("00", False)])
def test_its_proof_and_slides(bits, solvable):
    proof = Proof(reduce("bits", bits))
    assert "exactly if the word has a 1" in proof.steps[1].text
    assert [x.holds for x in proof.steps if "⇒" in x.part] == [solvable, solvable]
    slides = proof_slides(proof, Clock())
    assert len(slides.pages) == len(proof.steps) + 1
    assert all(f"The word is {bits}" in write(slides) for write in HANDOUT_FORMATS.values())


def test_its_page_in_every_mode(plain_layout):
    page = Page("reductions")
    page.set("selectbox", "Reduction", "bits")
    for place, step in enumerate(page.workspace.reduction.proof.steps):
        page.session.do(actions.browse_reduction, ReductionWork.at_step, place)
        page.run()
        assert step.title in page.text and ('data-choice="b1"' in page.text) == (
            step.choice is not None
        )
    for mode in MODES:
        page.set("segmented_control", "Mode", mode)
    page.set("segmented_control", "Mode", "Solve")
    page.press("Solve")
    assert "The word has a 1" in page.text and "the bit b1" in page.text
    page.press("Change the word")
    page.set("selectbox", "Example", "No")
    page.press("Solve")
    assert "The word has no 1" in page.text
    page.press("Change the word")
    page.set("text_input", "Word", "012")
    assert "type only 0s and 1s" in page.text
    page.set("selectbox", "Reduction", "clique")
    assert page.workspace.reduction.kind == "clique" and "not built" not in page.text


def test_its_choices_are_judged_and_come_back_from_a_link(plain_layout):
    page = Page("reductions")
    page.set("selectbox", "Reduction", "bits")
    page.set("segmented_control", "Mode", "Choose")
    for key, outcome in (("b0", "No 1 is taken"), ("b1", "Nothing fails")):
        page.session.do(actions.change_reduction, ReductionWork.with_click, key)
        page.run()
        assert outcome in page.text and f'data-choice="{key}" aria-pressed="true"' in page.text
        again = opened(json.loads(json.dumps(shared_reduction(page.workspace)))["reduction"])
        assert (again.kind, again.own.choice) == ("bits", {key})
