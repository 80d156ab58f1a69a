"""Abraham, Irving, Kavitha and Mehlhorn's algorithm for houses, told step by step."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import numpy as np

from popmatch.analysis.house_reasons import letters
from popmatch.analysis.houses import houses_of
from popmatch.analysis.reasons import Steps
from popmatch.model.graph import NONE, Graph, edge_set, ints
from popmatch.support.wording import counted, listing
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, whom

_PSEUDOCODE = (
    "for each voter a: f(a) is a’s first choice",
    "for each voter a: s(a) is a’s best choice that is nobody’s first, if any",
    "keep only the edges from each a to f(a) and s(a)",
    "give each voter who has an s(a) one of the two, moving others if need be",
    "  if that fails, return “no popular matching”",
    "give each empty f-house to a voter who ranks it first",
    "return the matching",
)
_NO_S_HOUSE = "It has none"


def house_trace(graph: Graph) -> Trace:
    narrator = _Narrator(graph)
    narrator.find_houses()
    crowd = next(filter(None, map(narrator.place, narrator.s_house)), None)
    if crowd is None:
        narrator.fill_f_houses()
    narrator.trace.frames.append(narrator.success() if crowd is None else narrator.failure(crowd))
    return narrator.trace


class _Narrator:
    def __init__(self, graph: Graph) -> None:
        houses, (voter, house, _, _) = houses_of(graph), graph.roles
        self.graph, self.trace, self.names = graph, Trace(_PSEUDOCODE), graph.names
        self.f_house, self.s_house = (
            dict(sorted(zip(voter[edges].tolist(), house[edges].tolist(), strict=True)))
            for edges in (houses.first, houses.second)
        )
        self.useless = edge_set(np.flatnonzero(~(houses.first | houses.second)))
        self.holder: dict[int, int] = {}
        self.home: dict[int, int] = {}
        self.state = Frame(0, "", "")
        """What has been marked and crossed off so far."""

    def find_houses(self) -> None:
        names, all_letters = self.names, letters(self.graph)
        text = f"Only side {self.graph.voters} votes. The others are houses, which have no say."
        self._tell(0, "The start", text)
        self._mark({house: all_letters[house] for house in self.f_house.values()})
        text = (
            "Each voter’s first choice is its f-house. If one went to nobody who ranks it first, "
            "moving such a voter there would start a rival that wins."
        )
        band = "The amber arrows are the first choices."
        self._tell(0, "The f-houses", text, tuple(self.f_house.items()), band)
        for voter in self.f_house:
            name, house = names[voter], self.s_house.get(voter, NONE)
            asked = whom(f"Which is the s-house of {name}?", self.graph, voter, house, _NO_S_HOUSE)
            if house == NONE:
                text = f"All that {name} lists are f-houses. So {name} may stay unmatched."
                self._tell(1, f"{name} has no s-house", text, question=asked)
                continue
            self._mark({house: all_letters[house]})
            text = f"Of the houses that nobody ranks first, {name} likes {names[house]} best."
            band = f"The amber arrow leads from {name} to that house."
            self._tell(1, f"s({name}) is {names[house]}", text, ((voter, house),), band, asked)
        self.state = replace(self.state, crossed=self.useless)
        text = (
            "Between f(a) and s(a) stand only other voters’ f-houses. A voter who has less than "
            "s(a) could take it from its holder, who moves up in turn, and that rival would win. "
            "So all other edges go."
        )
        self._tell(2, "Two edges each", text)

    def place(self, voter: int) -> list[int]:
        """House a voter by the shortest chain of moves. If none will do, give those who compete."""
        wanted_by, queue = dict[int, int](), [voter]
        for mover in queue:
            for house in (x for x in self._options(mover) if x not in wanted_by):
                wanted_by[house] = mover
                if house not in self.holder:
                    self._move_in(house, wanted_by)
                    return []
                queue.append(self.holder[house])
        return sorted(queue)

    def _move_in(self, house: int, wanted_by: dict[int, int]) -> None:
        """Each voter of the chain takes the house that the next one leaves."""
        home, path = self.home, [house, wanted_by[house]]
        while path[-1] in home:
            path += home[path[-1]], wanted_by[home[path[-1]]]
        self.holder.update(zip(path[::2], path[1::2], strict=True))
        home.update(zip(path[1::2], path[::2], strict=True))
        voter, taken = self.names[path[-1]], self.names[path[-2]]
        moves = [f"{self.names[y]} to {self.names[x]}" for x, y in [*pairwise(path)][:-1:2]]
        text = f"{taken} is free."
        if moves:
            text = f"Both houses of {voter} are taken, but moving {listing(moves)} makes room."
        band = "The amber arrows lead to the house that was free."
        self._tell(3, f"{voter} takes {taken}", text, tuple(pairwise(path[::-1])), band)

    def fill_f_houses(self) -> None:
        for voter, house in (x for x in self.f_house.items() if x[1] not in self.holder):
            self.holder.pop(self.home.get(voter, NONE), None)
            self.holder[house], self.home[voter] = voter, house
            name, taken = self.names[voter], self.names[house]
            text = f"The f-house {taken} is empty, and {name} ranks it first."
            band = "The amber arrow is that move."
            self._tell(5, f"{name} moves up to {taken}", text, ((voter, house),), band)

    def success(self) -> Frame:
        text = (
            "Every f-house has someone who ranks it first, and every voter has its f-house or its "
            "s-house, or has no s-house and is unmatched. So the matching is popular."
        )
        return replace(self._frame(6, "The result", text), crossed=frozenset(), judged=True)

    def failure(self, crowd: list[int]) -> Frame:
        lit = tuple((voter, house) for voter in crowd for house in self._options(voter))
        houses = sorted({house for _, house in lit})
        who, where = (listing([self.names[x] for x in group]) for group in (crowd, houses))
        text = (
            f"These {counted(len(crowd), 'voter')} ({who}) each need their f-house or their "
            f"s-house, but those are only {counted(len(houses), 'house')} ({where}). So every "
            "matching loses some vote."
        )
        band = "The amber arrows lead from them to those houses."
        return replace(self._frame(4, "No popular matching", text), lit=lit, band=band)

    def _options(self, voter: int) -> tuple[int, int]:
        return self.f_house[voter], self.s_house[voter]

    def _mark(self, marks: dict[int, str]) -> None:
        self.state = replace(self.state, letters={**self.state.letters, **marks})

    def _frame(self, line: int, title: str, text: str) -> Frame:
        edges = self.graph.edges_between(ints(self.holder), ints(self.holder.values()))
        return replace(self.state, line=line, title=title, text=text, matching=edge_set(edges))

    def _tell(
        self,
        line: int,
        title: str,
        text: str,
        lit: Steps = (),
        band: str = "",
        question: Question | None = None,
    ) -> None:
        """Add a step. A run that has grown too long to show goes on untold."""
        if not self.trace.capped:
            frame = replace(self._frame(line, title, text), lit=lit, band=band if lit else "")
            with suppress(TraceFullError):
                self.trace.add(replace(frame, question=question))
