"""Irving's algorithm for roommates, told from the solver's proposals and rotations."""

from contextlib import suppress

import numpy as np

from popmatch.analysis.explanation import Steps
from popmatch.model.graph import NONE, Graph, edge_set
from popmatch.solvers.irving import first_phase, irving, second_phase
from popmatch.solvers.shortlists import Shortlists
from popmatch.support.clock import Clock
from popmatch.support.wording import counted, listing
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, whom

_PSEUDOCODE = (
    "phase 1: while some x has choices left, and nobody holds x:",
    "  x proposes to the best remaining choice y",
    "  y holds x, and crosses off everyone worse",
    "phase 2: while some list has two entries:",
    "  find a rotation: go to the second choice, to their last choice, and so on",
    "  each x in it moves to the second choice, who crosses off everyone worse",
    "  if a list has run empty, return “none”",
    "return the pairs that are left",
)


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
            "blocks: each of the others was crossed off by someone who has a better partner."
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
            "There are no sides, so everyone both proposes and holds the best offer. Whoever is "
            "crossed off a list crosses that person off in turn."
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
        asked = whom(f"{x} proposes next. To whom?", self.graph, proposer, receiver)
        text = f"Nobody holds {x}, and the best choice that {x} has left is {y}."
        self._tell(1, f"{x} proposes to {y}", text, step, asked)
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
            text += f" {names[self._held[receiver]]} is no longer held."
        self._held[receiver] = proposer
        self.crossed = edge_set(np.flatnonzero(lists.crossed()))
        self._tell(2, f"{y} holds {x}", text, step)

    def _rotation(self, members: list[int]) -> None:
        self._removal()
        lists, names = self.lists, self.graph.names
        self._moves = tuple((x, lists.other[lists.second(x)]) for x in members)
        onward = [(y, x) for (_, y), x in zip(self._moves, [*members[1:], members[0]], strict=True)]
        links = [
            f"The second choice of {names[x]} is {names[y]}, whose last is {names[last]}."
            for (x, y), (_, last) in zip(self._moves[:3], onward, strict=False)
        ]
        ending = "That closes the cycle." if len(members) <= 3 else "So it goes on, in a cycle."
        mover, taker = self._moves[0]
        prompt = f"Who is the second choice that {names[mover]} has left?"
        asked = whom(prompt, self.graph, mover, taker)
        self._tell(4, "A rotation", " ".join([*links, ending]), (*self._moves, *onward), asked)

    def _removal(self) -> None:
        """Narrate the last rotation's removal, which shows only once the solver has moved on."""
        if not self._moves:
            return
        names = self.graph.names
        moves = listing([f"{names[x]} to {names[y]}" for x, y in self._moves])
        text = (
            f"Each moves to the second choice: {moves}. Those cross off everyone worse. If there "
            "is a stable matching, one is left among the remaining edges."
        )
        self.crossed = edge_set(np.flatnonzero(self.lists.crossed()))
        replies = "Yes", "No"
        asked = Question("Will a list run empty?", replies, replies[not self.emptied()])
        self._tell(5, "The rotation is removed", text, self._moves, asked)

    def _tell(
        self, line: int, title: str, text: str, lit: Steps = (), question: Question | None = None
    ) -> None:
        self.trace.add(Frame(line, title, text, crossed=self.crossed, lit=lit, question=question))
