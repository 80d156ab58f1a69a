"""Irving's algorithm for roommates, told from the solver's proposals and rotations."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from popmatch.analysis.reasons import Steps
from popmatch.model.graph import NONE, Graph, edge_set
from popmatch.solvers.irving import first_phase, irving, second_phase
from popmatch.solvers.shortlists import Shortlists
from popmatch.support.clock import Clock
from popmatch.support.wording import counted, listing
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, proposal_band, whom

_PSEUDOCODE = (
    "phase 1: while some x has choices left, and nobody holds an offer from x:",
    "  x proposes to the best remaining choice y",
    "  y holds it, and crosses off everyone worse than x",
    "phase 2: while some list has two entries:",
    "  find a rotation: go from x to x’s second choice y, to y’s last choice, and so on",
    "  each x in it moves to the second choice, who crosses off everyone worse than x",
    "  if a list has run empty, return “none”",
    "return the pairs that are left",
)
_ROTATION_BAND = "The amber arrows lead by turns to a second choice and to a last choice."
_REMOVAL_BAND = "The amber arrows are the new offers."


def irving_trace(graph: Graph, clock: Clock) -> Trace:
    narrator = _Narrator(graph)
    with suppress(TraceFullError):
        narrator.run(clock)
    trace = narrator.trace
    if (matching := irving(graph, clock)) is None:
        lost = "A list" if trace.capped else f"The list of {listing(narrator.emptied()[:1])}"
        text = (
            f"{lost} has run empty. If there were a stable matching, one would have survived each "
            "rotation, and it would match everyone who had a list left after phase 1. So there is "
            "none."
        )
        crossed = frozenset() if trace.capped else narrator.crossed
        trace.frames.append(Frame(6, "No stable matching", text, crossed=crossed))
    else:
        text = (
            f"No list has two entries, which leaves {counted(len(matching), 'pair')}. No edge "
            "blocks: each edge outside the matching was crossed off by an end that now has a "
            "better partner."
        )
        trace.frames.append(Frame(7, "The result", text, matching, judged=True))
    return trace


class _Narrator:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.lists, self.trace = graph, Shortlists(graph), Trace(_PSEUDOCODE)
        self.crossed: frozenset[int] = frozenset()
        self._held: dict[int, int] = {}
        self._moves: Steps = ()

    def run(self, clock: Clock) -> None:
        text = (
            "This algorithm knows no sides: everyone proposes, and everyone holds the best offer "
            "so far. When y crosses x off, x also crosses y off."
        )
        self._tell(0, "The start", text)
        first_phase(self.lists, clock, self._proposal)
        text = "Everyone with a list left is now the last choice of their own first choice."
        if single := self._without_list():
            names = listing([self.graph.names[x] for x in single])
            text += f" Nobody is left for {names}, who would be single in any stable matching."
        self._tell(3, "The end of phase 1", text)
        second_phase(self.lists, clock, self._rotation)
        self._removal()

    def emptied(self) -> list[str]:
        """Those who held an offer after phase 1, and have no list now."""
        return [self.graph.names[x] for x in self._without_list() if x in self._held]

    def _without_list(self) -> list[int]:
        return [x for x in range(self.graph.vertex_count) if self.lists.first(x) == NONE]

    def _proposal(self, place: int) -> None:
        lists, names = self.lists, self.graph.names
        proposer, receiver = lists.other[lists.mirror[place]], lists.other[place]
        x, y, step = names[proposer], names[receiver], ((proposer, receiver),)
        band = proposal_band(self.graph, step)
        asked = whom(f"{x} proposes next. To whom?", self.graph, proposer, receiver)
        text = f"Nobody holds an offer from {x}, and the best choice that {x} has left is {y}."
        self._tell(1, f"{x} proposes to {y}", text, step, band, asked)
        worse = [
            names[sum(self.graph.ends(edge)) - receiver]
            for edge in self.graph.lists[lists.end[receiver] : self.graph.start[receiver + 1]]
            if edge not in self.crossed
        ]
        text = (
            f"If {y} settled for less than {x}, the two would block. So {y} crosses off "
            f"{listing(worse)}."
            if worse
            else f"{y} has nobody worse than {x} to cross off."
        )
        if receiver in self._held:
            text += f" The offer from {names[self._held[receiver]]} is no longer held."
        self._held[receiver] = proposer
        self.crossed = edge_set(np.flatnonzero(lists.crossed()))
        self._tell(2, f"{y} holds {x}", text, step, band)

    def _rotation(self, members: list[int]) -> None:
        self._removal()
        lists, names = self.lists, self.graph.names
        self._moves = tuple((x, lists.other[lists.second(x)]) for x in members)
        onward = [(y, x) for (_, y), x in zip(self._moves, [*members[1:], members[0]], strict=True)]
        links = [
            f"The second choice of {names[x]} is {names[y]}, whose last choice is {names[last]}."
            for (x, y), (_, last) in zip(self._moves[:3], onward, strict=False)
        ]
        ending = "That closes the cycle." if len(members) <= 3 else "Going on so closes a cycle."
        mover, taker = self._moves[0]
        prompt = f"Who is the second choice that {names[mover]} has left?"
        asked = whom(prompt, self.graph, mover, taker)
        text, cycle = " ".join([*links, ending]), (*self._moves, *onward)
        self._tell(4, "A rotation", text, cycle, _ROTATION_BAND, asked)

    def _removal(self) -> None:
        """Narrate the last rotation's removal, which shows only once the solver has moved on."""
        if not self._moves:
            return
        names = self.graph.names
        moves = listing([f"{names[x]} to {names[y]}" for x, y in self._moves])
        text = (
            f"Everyone in the rotation proposes to their second choice: {moves}. Each receiver "
            "holds the new offer, and crosses off everyone worse. If there is a stable matching, "
            "one is left among the remaining edges."
        )
        self._held |= {y: x for x, y in self._moves}
        self.crossed = edge_set(np.flatnonzero(self.lists.crossed()))
        asked = Question("Will a list run empty?", ("Yes", "No"), "Yes" if self.emptied() else "No")
        self._tell(5, "The rotation is removed", text, self._moves, _REMOVAL_BAND, asked)

    def _tell(
        self,
        line: int,
        title: str,
        text: str,
        lit: Steps = (),
        band: str = "",
        question: Question | None = None,
    ) -> None:
        # A rotation that empties a list also crosses off some offers.
        offers = [(x, y) for y, x in self._held.items()]
        edges = self.graph.edges_between(*np.array(offers, dtype=np.int64).reshape(-1, 2).T)
        held = tuple(x for x, edge in zip(offers, edges, strict=True) if edge not in self.crossed)
        frame = Frame(line, title, text, crossed=self.crossed, lit=lit, band=band, held=held)
        self.trace.add(replace(frame, question=question))
