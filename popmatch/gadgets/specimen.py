"""A gadget in its place in a whole instance, with the changes that a reader has made to it."""

import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from popmatch.analysis.elections import differences
from popmatch.analysis.verdicts import Verdicts
from popmatch.gadgets.cutting import CutOut, cut_out
from popmatch.gadgets.table import Listing, Named, ProofStates, Switch, named
from popmatch.model.arguments import edges_among
from popmatch.model.as_written import Tiers
from popmatch.model.editing import Editor
from popmatch.model.instance import Instance
from popmatch.reductions.proofs.picture import markings_of
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Choice, Exhibit, Spot
from popmatch.solvers.solve import pose, solve_problem
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.errors import InputError
from popmatch.support.wording import listing

ALTERED = ", altered"
_LONGEST_TITLE = 60


def shortened(text: str) -> str:
    return textwrap.shorten(text, _LONGEST_TITLE, placeholder=" …")


def gadget_titles(proof: Proof) -> dict[str, str]:
    """Name the gadgets that can be taken apart. States are about popularity, so not all can."""
    if not proof.drawable or proof.reduction.instance.saved.concept not in (None, "popular"):
        return {}
    titles = {x.key: shortened(x.label or x.key) for x in proof.patches if not x.inner}
    return titles | {x: f"The {x}" for x in proof.reduction.gadgets.values() if x not in titles}


@dataclass(frozen=True, eq=False)
class Specimen:
    """The gadget `key` of a proof, or a gadget that stands alone."""

    source: Proof | Instance
    key: str = ""
    lists: Mapping[str, Tiers] = field(default_factory=dict)
    """The lists that have been changed, by their names in the whole instance."""

    @property
    def proof(self) -> Proof | None:
        return self.source if isinstance(self.source, Proof) else None

    @property
    def title(self) -> str:
        return gadget_titles(self.proof)[self.key] if self.proof else self._original.name

    @cached_property
    def whole(self) -> Instance:
        """The whole instance as it has been changed. Raises `InputError` if the lists are bad."""
        if not self.lists:
            return self._original
        editor = Editor(self._original)
        editor.lists |= {name: list(map(list, tiers)) for name, tiers in self.lists.items()}
        altered = editor.done()
        if altered.warnings or altered.vertices != self._original.vertices:
            raise InputError("The changed lists do not fit this instance. Change it anew.")
        description = (
            f"This is not the original instance: the lists of {listing([*self.lists])} have been "
            "changed. What was proved of the original need not hold for it."
        )
        name, saved = f"{altered.name or 'The gadget'}{ALTERED}", self._original.saved
        return replace(altered, name=name, description=description, saved=saved)

    @cached_property
    def cut(self) -> CutOut:
        cut = cut_out(self.whole, self._inside) if self.lists else self._unchanged
        title = self.title or "The gadget"
        title += ALTERED if self._differs(cut.gadget) else ""
        about = f"A gadget of {self.whole.name}." if self.proof else ""
        if (states := self._proof_states) and states.eager:
            about += (
                f" On the bench the outside votes + at {listing(sorted(states.eager))}, as in the "
                "proof. Elsewhere every idle port votes −, so fewer paths get through."
            )
        return cut._replace(gadget=replace(cut.gadget, name=title, description=about))

    def listing(self, with_ports: bool) -> Listing:
        gadget = self.cut.gadget
        before = self._unchanged.gadget if self._differs(gadget) else None
        return Listing(gadget, with_ports, before, self._proof_states, self.whole.graph.strict)

    def changed_by(self, change: Callable[[Editor], None]) -> "Specimen":
        change(editor := Editor(self.whole))
        return self.with_lists(editor.done().preferences)

    def with_lists(self, lists: Mapping[str, Tiers]) -> "Specimen":
        """Keep those of these lists that are not the original ones."""
        original = self._original.preferences

        def is_changed(name: str) -> bool:
            return list(map(set, lists[name])) != list(map(set, original.get(name, ())))

        return replace(self, lists={name: lists[name] for name in filter(is_changed, lists)})

    def moved_to(self, proof: Proof) -> "Specimen | None":
        """Carry the changes to another input, if each list that they touch has the same members."""
        ours, theirs = self._original.preferences, proof.reduction.instance.preferences
        for name in self.lists:
            if name not in theirs or {*sum(ours[name], ())} != {*sum(theirs[name], ())}:
                return None
        return Specimen(proof, self.key).with_lists(self.lists)

    def decide(self, clock: Clock, _: object = None) -> "Decision":
        """Solve the whole instance, and the input by itself. Raises `OutOfTimeError`."""
        assert self.proof is not None
        whole, saved, choices = self.whole, self.whole.saved, self.proof.choices
        result = solve_problem(pose(whole, "popular", saved.budget, saved.target), "auto", clock)
        if result.matching is None and not result.proved:
            raise OutOfTimeError
        solution, solvable = choices.nearest_solution()
        found = result.matching
        pairs = choices.encoded(solution if solvable else None)[1] if found is None else found
        shown = Verdicts(whole.graph, edges_among(whole.graph, pairs, "matching"))
        spot = Spot()
        if solvable and (rival := shown.rival) is not None:
            paths = (tuple(whole.vertices[x] for x in path) for path in differences(shown, rival))
            spot = Spot(paths=tuple(paths), election=rival)
        return Decision(found is not None, solvable, Exhibit(whole, shown, spot))

    def _differs(self, gadget: Instance) -> bool:
        """The changes may all lie in other gadgets."""
        return gadget.preferences != self._unchanged.gadget.preferences

    @cached_property
    def _original(self) -> Instance:
        if isinstance(self.source, Instance):
            return self.source
        return replace(self.source.reduction.instance, markings=markings_of(self.source))

    @cached_property
    def _inside(self) -> set[int]:
        """Take a tinted gadget with its partners in the proof, so that no path enters by a pair."""
        graph = self._original.graph
        if (proof := self.proof) is None:
            return set(range(graph.vertex_count)) - graph.ports
        members = [x for x, key in proof.reduction.gadgets.items() if key == self.key]
        own = set(next((x.vertices for x in proof.patches if x.key == self.key), members))
        pairs = (pair for pair in proof.choices.encoded(frozenset())[1] if own.intersection(pair))
        return {graph.number_of[name] for name in own.union(*pairs)}

    @cached_property
    def _unchanged(self) -> CutOut:
        return cut_out(self._original, self._inside)

    @cached_property
    def _proof_states(self) -> ProofStates | None:
        if (proof := self.proof) is None:
            return None
        choices, inside = proof.choices, self._unchanged.stands_for

        def state(choice: Choice) -> Named:
            return named(pair for pair in choices.encoded(choice)[1] if pair[0] in inside)

        switches = (
            Switch(x.label, x.vertices, state(choices.toggled(frozenset(), x.key)))
            for x in proof.patches
            if x.inner and x.gadget == self.key
        )
        path = {x for step in proof.reduction.steps if step.gadget == self.key for x in step.path}
        on_path = frozenset(name for name in inside if inside[name] in path)
        start, gadget = choices.exhibit(frozenset(), Spot()).verdicts, self._unchanged.gadget

        def is_eager(port: str) -> bool:
            ((neighbour,),) = gadget.preferences[port]
            outside = choices.graph.number_of[inside[port]]
            return bool(self._original.rank(inside[port], neighbour) <= start.held_rank[outside])

        eager = frozenset(filter(is_eager, on_path.intersection(gadget.ports)))
        words = proof.family.part, proof.family.switched
        return ProofStates(state(frozenset()), tuple(switches), on_path, eager, *words)


class Decision(NamedTuple):
    says_yes: bool
    """Whether the whole instance has a good matching."""
    solvable: bool
    exhibit: Exhibit
    """That matching; or else the proof's for a solution, or the one that the proof starts from."""
    finished: bool = True
