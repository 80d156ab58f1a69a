"""The bench: a gadget that a reader takes apart, and what they are looking at."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from popmatch.drawing.scene import View
from popmatch.formats.links import typed
from popmatch.gadgets.lighting import Look
from popmatch.gadgets.specimen import Specimen, gadget_titles
from popmatch.model.arguments import one_of
from popmatch.model.editing import Editor
from popmatch.model.instance import Instance
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock

Search: TypeAlias = Callable[[Clock, Callable[[Any], None]], Any]
"""Work for a host to run. It gives a `Table` or a `Decision`, which says if it is `finished`."""
LISTING = "Listing the states"


@dataclass(frozen=True)
class Bench:
    """Each method that changes it returns a new value."""

    specimen: Specimen
    look: Look = field(default_factory=Look)
    put_back: bool = False
    """The whole instance is on show, with its answer."""
    pointed: tuple[str, ...] = ()
    """The vertex that is selected, or both ends of the edge."""
    joining: bool = False
    view: View = field(default_factory=View)
    notice: str = ""
    """Why the last thing was not done, or what it has cost."""

    @property
    def instance(self) -> Instance:
        return self.specimen.whole if self.put_back else self.specimen.cut.gadget

    @property
    def search(self) -> Search:
        """What has to be worked out for this view. Equal searches have the same result."""
        if self.put_back:
            return self.specimen.decide
        return self.specimen.listing(self.look.with_ports)

    @property
    def doing(self) -> str:
        return "Deciding the altered instance" if self.put_back else LISTING

    def at_gadget(self, key: str) -> "Bench":
        return Bench(replace(self.specimen, key=key), view=View(self.view.switched))

    def with_whole_shown(self, shown: bool) -> "Bench":
        put_back = shown and bool(self.specimen.lists) and self.specimen.proof is not None
        return Bench(self.specimen, self.look, put_back, view=View(self.view.switched))

    def changed_by(self, change: Callable[[Editor], None]) -> "Bench":
        """Make a change, which names the vertices as the whole instance does."""
        return self._holding(self.specimen.changed_by(change))

    def restored(self) -> "Bench":
        return self._holding(self.specimen.with_lists({}))

    def pointing_at(self, *names: str) -> "Bench":
        """Select a vertex or an edge, or let go of it. While `joining`, add an edge instead."""
        if not (self.joining and len(names) == 1 and names != self.pointed):
            pointed = () if names == self.pointed else names
            return replace(self, pointed=pointed, joining=False, notice="")
        graph, ends = self.instance.graph, (*self.pointed, *names)
        first, second = (graph.number_of[name] for name in ends)
        if second in graph.ports:
            return replace(self, notice="A port has just one edge. Click a vertex of the gadget.")
        if graph.on_side_a is not None and graph.on_side_a[first] == graph.on_side_a[second]:
            return replace(self, notice="Both are on one side. Click a vertex of the other shape.")
        return replace(self, pointed=ends).changed_by(lambda editor: editor.join(*ends))

    def moved_to(self, proof: Proof) -> "Bench | None":
        """Follow a change of the input or the kind. There is no bench if that has no gadgets."""
        if not (titles := gadget_titles(proof)):
            return None
        key, moved = self.specimen.key, self.specimen.moved_to(proof)
        key = key if key in titles else next(iter(titles))
        specimen = replace(moved or Specimen(proof), key=key)
        bench = replace(self, specimen=specimen).with_whole_shown(self.put_back)
        lapsed = "Your change is gone: a list that it touched is missing, or has other members."
        return replace(bench, notice="" if moved else lapsed)

    def to_dict(self) -> dict[str, Any]:
        lists = {name: list(map(list, tiers)) for name, tiers in self.specimen.lists.items()}
        saved = {"gadget": self.specimen.key, "lists": lists, "put_back": self.put_back}
        return saved | self.look._asdict()

    def _holding(self, specimen: Specimen) -> "Bench":
        """Take the same gadget with other lists, which may have lost or regained a port."""
        was, now = self.specimen.cut.gadget, specimen.cut.gadget
        same = was.vertices == now.vertices and not self.put_back
        pointed = self.pointed if now.preferences.keys() >= {*self.pointed} else ()
        view = self.view if same else View(self.view.switched)
        return Bench(specimen, self.look, pointed=pointed, view=view)


def saved_bench(saved: Mapping[str, Any], proof: Proof) -> Bench:
    """Read what `to_dict` wrote. Damaged data raises `InputError`."""
    lists = {
        name: tuple(
            tuple(typed(x, str, "lists") for x in typed(tier, list, "lists"))
            for tier in typed(tiers, list, "lists")
        )
        for name, tiers in typed(saved.get("lists", {}), dict, "lists").items()
    }
    key = one_of(saved.get("gadget"), gadget_titles(proof), "gadget")
    specimen = Specimen(proof, key).with_lists(lists)
    # Making the instance checks the lists.
    _ = specimen.whole
    look = Look(
        *(typed(saved.get(x, usual), type(usual), x) for x, usual in Look()._asdict().items())
    )
    return Bench(specimen, look).with_whole_shown(saved.get("put_back") is True)
