"""A reader's work on a reduction: the input, the construction, and the choices made on it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, TypeAlias

from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.scene import View
from popmatch.formats.links import typed
from popmatch.gadgets.bench import Bench, saved_bench
from popmatch.gadgets.specimen import Specimen, gadget_titles
from popmatch.model.arguments import edges_named, one_of, optional_number, whole_number
from popmatch.model.graph import NONE, Graph, Pairs
from popmatch.model.instance import Instance
from popmatch.reductions import KINDS, Reduction, reduce
from popmatch.reductions.family import Family
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.reductions.proofs.choices import is_detour
from popmatch.reductions.proofs.picture import markings_of
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.source_view import Group
from popmatch.reductions.proofs.steps import Choice, Exhibit, ProofStep, Spot, Trial
from popmatch.support.errors import InputError

# Each mode's name in saved work, which has to stay the same.
_SAVED_MODES = {"Proof": "Build", "Choose": "Prove", "Solve": "Solve", "Promises": "Promises"}
MODES = tuple(_SAVED_MODES)
LONGEST_TYPED = 2_000
_FIRST_STEP = "theorem"

SavedReduction: TypeAlias = Mapping[str, Any]
"""What `ReductionWork.to_dict` gave, from a link or the browser's storage."""


@dataclass(frozen=True)
class ReductionWork:
    """What a reader has done. Each method that changes it returns a new value."""

    proof: Proof
    text: str
    """The input that the reduction was built on."""
    typed: str
    """What the input field holds. If that is no good, `refusal` says why."""
    own: Trial
    """The visitor's choices in the mode Choose."""
    refusal: str | None = None
    editing: bool = False
    """Whether the input's fields are unfolded. A new input folds them away."""
    mode: str = MODES[0]
    step_key: str = _FIRST_STEP
    attempt: Trial | None = None
    """An attempt to break the claim of that step. The next step forgets it."""
    patch: str | None = None
    """The part of the input that is lit."""
    selected: int = NONE
    view: View = field(default_factory=View)
    other_text: str = ""
    """The visitor's input for the family that was on show before this one."""
    bench: Bench | None = None
    apart: bool = False
    """Whether the bench is on show. Its changes stay with it, and the proof never has them."""

    @property
    def reduction(self) -> Reduction[Any, Any]:
        return self.proof.reduction

    @property
    def kind(self) -> str:
        return self.reduction.kind

    @property
    def family(self) -> Family:
        return self.proof.family

    @property
    def mistyped(self) -> bool:
        """Whether the field holds an input that was refused, beside an earlier construction."""
        return self.refusal is not None and self.typed != self.text

    @property
    def step(self) -> ProofStep:
        return self.proof.step(self.step_key)

    @property
    def trial(self) -> Trial | None:
        """The choices that are being judged, if any."""
        return {"Proof": self.attempt, "Choose": self.own}.get(self.mode)

    @property
    def choice(self) -> Choice | None:
        """What the matching on show encodes, if clicks can change that."""
        if self.trial is not None:
            return self.trial.choice
        return self.step.choice if self.mode == "Proof" else None

    def exhibit(self, found: Pairs | None = None) -> Exhibit:
        """Find the matching that the mode shows, or else a `found` one, and what it points at."""
        proof = self.proof
        if self.trial is not None:
            return proof.choices.judged(self.trial)
        if self.mode == "Proof":
            exhibit = proof.exhibit(self.step)
        else:
            exhibit = proof.choices.exhibit(None, Spot())
        if found is not None:
            graph = exhibit.verdicts.graph
            solved = Verdicts(graph, edges_named(graph, found, "matching"))
            exhibit = replace(exhibit, verdicts=solved)
        # A click on the input zooms to its gadget; a click on a vertex leaves the view alone.
        for patch in (x for x in proof.patches if x.key == self.patch and self.selected == NONE):
            exhibit = replace(exhibit, spot=Spot(patch.vertices))
        return exhibit

    def key_chosen_by(self, drawn: Graph, edge: int) -> str | None:
        """Give what a click on an edge of the graph as `drawn` chooses, if anything."""
        choices = self.proof.choices
        # An attempt that changes a list numbers the edges anew.
        (edge,) = choices.graph.edges_along(drawn.ends(edge))
        return None if self.choice is None else choices.key_of_edge.get(edge)

    def chooses(self, key: str) -> bool:
        """Whether a click on this part of the input makes a choice, and does not just light it."""
        groups = (x for x in self.family.on_page(self.proof.choices, ()) if isinstance(x, Group))
        inner = (x.key for x in self.proof.patches if x.inner)
        return key in inner or any(x.key == key and x.chooses for x in groups)

    def instance_with_matching(self) -> Instance:
        """Give the instance to take elsewhere, with the matching that choices have made, if any."""
        instance = self.reduction.instance
        if self.choice is not None:
            instance, pairs = self.proof.choices.encoded(self.choice)
            instance = replace(instance, saved=replace(instance.saved, matching=pairs))
        return replace(instance, markings=markings_of(self.proof))

    def to_dict(self) -> dict[str, Any]:
        """Save the work. Later versions' keys are used only for what version 1 cannot say."""
        built, choices, choice = self.step_key.isdigit(), self.proof.choices, self.own.choice
        saved: dict[str, Any] = {
            "kind": self.kind,
            "text": self.text,
            "mode": _SAVED_MODES[self.mode],
            "step": int(self.step_key) if built else 0,
        }
        saved |= {"values": {}, "literals": [], "picks": []} | choices.to_fields(choice)
        if self.other_text:
            saved["other_text"] = self.other_text
        if self.mistyped:
            saved["refused_text"] = self.typed
        # The browser can put half-typed text back only into a field that is there.
        if self.editing:
            saved["editing"] = True
        if self.attempt is not None:
            saved["attempt"] = {"choice": sorted(self.attempt.choice), "about": self.attempt.about}
        if self.bench and (self.apart or self.bench.specimen.lists):
            saved["bench"] = self.bench.to_dict() | {"shown": self.apart}
        if not built:
            saved["claim"] = self.step_key
        if choices.from_fields(saved) != choice:
            saved["choice"] = sorted(choice)
        return saved

    def with_input(self, text: str, kind: str | None = None) -> "ReductionWork":
        """Build on a new input. A bad one stays in its field, beside the last good construction."""
        try:
            work = _started(kind or self.kind, text).in_mode(self.mode)
            work = replace(work, other_text=self.other_text)
        except InputError as error:
            return replace(self, typed=text, refusal=str(error))
        if self.apart and not (kind or work.proof.drawable):
            refusal = "It is too large for the bench. Shorten it, or go back to the proof."
            return replace(self, typed=text, refusal=refusal)
        if bench := self.bench and self.bench.moved_to(work.proof):
            # The field stays open while an input that breaks the reduction is hunted for.
            hunting = self.editing and self.apart and bench.put_back
            work = replace(work, bench=bench, apart=self.apart, editing=hunting)
        # A claim stays, so that it can be compared on another input.
        return work if kind or self.step_key.isdigit() else replace(work, step_key=self.step_key)

    def with_file(self, text: str) -> "ReductionWork":
        """Build on a file's text. The field shows the input in short, without any comments."""
        work = self.with_input(text)
        short = str(work.reduction.source) if work.refusal is None else text
        return replace(work, typed=short) if len(short) <= LONGEST_TYPED else work

    def with_editing(self, editing: bool) -> "ReductionWork":
        return replace(self, editing=editing)

    def refused(self, why: str) -> "ReductionWork":
        return replace(self, refusal=why)

    def with_kind(self, kind: str) -> "ReductionWork":
        """Switch to a kind. Another family's starts from `other_text`, or from its first preset."""
        if FAMILY_OF[kind] is self.family:
            return self.with_input(self.text, kind)
        work = self.with_input(self.other_text or _first_preset(kind), kind)
        if work.refusal is not None:
            work = self.with_input(_first_preset(kind), kind)
        return replace(work, other_text="" if self.text == _first_preset(self.kind) else self.text)

    def with_click(self, key: str) -> "ReductionWork":
        """Turn a choice on or off. Where there are no choices, light that part instead."""
        if self.choice is None:
            return self.with_lit_patch(key)
        trial = self.proof.choices.after_click(self.choice, key)
        if self.mode == "Choose":
            return replace(self, own=trial, patch=None)
        return self.with_attempt(None if trial.choice == self.step.choice else trial)

    def with_attempt(self, trial: Trial | None) -> "ReductionWork":
        return replace(self, attempt=trial, patch=None)

    def with_attempt_pressed(self, key: str) -> "ReductionWork":
        """Start the attempt that a button stands for. Any other key goes back to the claim."""
        # A press that was on its way while the step changed means nothing now.
        step = self.step
        trials = {f"{step.key} {at}": x.trial for at, x in enumerate(step.attempts)}
        return self.with_attempt(trials.get(key))

    def in_mode(self, mode: str) -> "ReductionWork":
        """Switch to a mode. Proof and Choose need the picture, and give way to Solve without it."""
        mode = mode if self.proof.drawable or mode not in ("Proof", "Choose") else "Solve"
        return replace(self, mode=mode, patch=None, attempt=None)

    def at_step(self, place: int) -> "ReductionWork":
        key = self.proof.steps[min(place, len(self.proof.steps) - 1)].key
        return replace(self, step_key=key, patch=None, attempt=None, selected=NONE)

    def with_lit_patch(self, key: str) -> "ReductionWork":
        """Light a part of the input, or stop lighting it."""
        return replace(self, patch=None if key == self.patch else key, selected=NONE)

    def with_selected(self, vertex: int) -> "ReductionWork":
        """Select a vertex, and light the smallest part of the input that it stands for."""
        name = None if vertex == NONE else self.reduction.instance.vertices[vertex]
        patch = next((x.key for x in reversed(self.proof.patches) if name in x.vertices), None)
        return replace(self, selected=vertex, patch=patch)

    def with_view(self, view: View) -> "ReductionWork":
        return replace(self, view=view)

    def taken_apart(self) -> "ReductionWork":
        """Open the bench on the gadget that is pointed at. If none is, it stays as it was left."""
        if not (titles := gadget_titles(self.proof)):
            return self
        names = self.exhibit().spot.vertices
        if self.selected != NONE:
            names = (self.reduction.instance.vertices[self.selected],)
        pointed_at = Counter(self.reduction.gadgets[name] for name in names)
        bench = self.bench or Bench(Specimen(self.proof, next(iter(titles))))
        for key, _ in pointed_at.most_common(1):
            bench = bench if key == bench.specimen.key else bench.at_gadget(key)
        return replace(self, bench=bench, apart=True)

    def with_bench(self, bench: Bench) -> "ReductionWork":
        return replace(self, bench=bench)

    def back_at_the_proof(self) -> "ReductionWork":
        return replace(self, apart=False)


def opened(held: ReductionWork | SavedReduction | None) -> ReductionWork:
    """Build the work that a workspace holds. Damaged data gives the default, with a refusal."""
    if isinstance(held, ReductionWork):
        return held
    try:
        if held is not None:
            return _restored(held)
    except InputError as error:
        return opened(None).refused(str(error))
    return _started(KINDS[0], _first_preset(KINDS[0]))


def playable(kind: str, text: str) -> ReductionWork:
    """Start on a proof that can be stepped through. Raises `InputError` if there is none."""
    if len(text) > LONGEST_TYPED:
        raise InputError(f"It is longer than {LONGEST_TYPED:,} characters. Shorten it.")
    if not (work := _started(kind, text)).proof.drawable:
        count = work.reduction.instance.graph.vertex_count
        raise InputError(f"Its instance, of {count:,} vertices, is too large to draw. Shorten it.")
    return work


def _first_preset(kind: str) -> str:
    return next(iter(FAMILY_OF[kind].presets.values()))


@lru_cache(maxsize=16)
def _started(kind: str, text: str) -> ReductionWork:
    proof = Proof(reduce(kind, text))
    return ReductionWork(proof, text, text, Trial(proof.choices.first_choice))


def _restored(saved: SavedReduction) -> ReductionWork:
    text = typed(saved.get("text"), str, "text")
    kind = one_of(saved.get("kind"), FAMILY_OF, "kind")
    try:
        work = _started(kind, text)
    except InputError:
        # An earlier release may have misread this text. It comes back to be corrected.
        return _started(kind, _first_preset(kind)).with_input(text)
    step = whole_number(saved.get("step", 0), "step", len(work.reduction.steps) - 1)
    modes = {name: mode for mode, name in _SAVED_MODES.items()}
    work = work.in_mode(modes[one_of(saved.get("mode", "Build"), modes, "mode")])
    claim = typed(saved.get("claim", ""), str, "claim")
    key = claim if claim.isalpha() else str(step)
    work = replace(work, other_text=typed(saved.get("other_text", ""), str, "other_text"))
    work = replace(work, step_key=key, own=Trial(_saved_choice(saved, work.proof)))
    if "attempt" in saved and work.mode == "Proof":
        work = work.with_attempt(_saved_attempt(typed(saved["attempt"], dict, "attempt"), work))
    if "bench" in saved:
        held = typed(saved["bench"], dict, "bench")
        work = replace(work, bench=saved_bench(held, work.proof), apart=held.get("shown") is True)
    if "refused_text" in saved:
        work = work.with_input(typed(saved["refused_text"], str, "refused_text"))
    return work.with_editing(saved.get("editing") is True)


def _saved_attempt(saved: Mapping[str, Any], work: ReductionWork) -> Trial:
    """Restore an attempt, which must be one that the step offers or that clicks can make."""
    keys, about = _texts(saved, "choice"), typed(saved.get("about"), str, "about")
    offered = any(x.trial.choice == set(keys) for x in work.step.attempts)
    return Trial(frozenset(keys) if offered else _clicked(keys, work.proof), about)


def _texts(saved: Mapping[str, Any], key: str) -> list[str]:
    return [typed(x, str, key) for x in typed(saved.get(key, []), list, key)]


def _clicked(keys: list[str], proof: Proof) -> Choice:
    """Click saved keys again, detours last, to get only what a visitor could have chosen."""
    choice, known = frozenset[str](), set(proof.choices.key_of_edge.values())
    for key in sorted(set(keys), key=is_detour):
        choice = proof.choices.toggled(choice, one_of(key, known, "choice"))
    return choice


def _saved_choice(saved: SavedReduction, proof: Proof) -> Choice:
    if "choice" in saved:
        return _clicked(_texts(saved, "choice"), proof)
    values = typed(saved.get("values", {}), dict, "values")
    places = typed(saved.get("literals", []), list, "literals")
    literals = [optional_number(place, "literals") for place in places]
    fields = {"values": values, "literals": literals, "picks": _texts(saved, "picks")}
    return proof.choices.from_fields(fields)
