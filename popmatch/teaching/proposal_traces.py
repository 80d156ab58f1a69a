"""Gale–Shapley and the two-level run, told from the proposals that the solver makes."""

from contextlib import suppress

from popmatch.graph import NONE, Graph
from popmatch.solvers.events import Proposal
from popmatch.solvers.gale_shapley import proposer_optimal
from popmatch.solvers.market import Market, one_level, two_level
from popmatch.teaching.trace import Frame, Trace, TraceFullError
from popmatch.wording import counted

_GALE_SHAPLEY = (
    "while some a in A is single and has choices left:",
    "  a proposes to its best remaining choice b",
    "  if b is single, b holds a",
    "  else if b prefers a, b drops its partner for a",
    "  else b refuses a",
    "return the pairs held",
)
_TWO_LEVEL = (
    *_GALE_SHAPLEY[:3],
    "  else if a has the higher level, or the same and b prefers a, b drops its partner for a",
    _GALE_SHAPLEY[4],
    "  an a that all have refused starts over, once, on level 2",
    _GALE_SHAPLEY[5],
)


def gale_shapley_trace(graph: Graph) -> Trace:
    moral = "No edge blocks: whoever an A vertex would prefer has refused it for someone no worse."
    return _Narrator(graph, one_level(graph), Trace(_GALE_SHAPLEY)).run(moral)


def two_level_trace(graph: Graph) -> Trace:
    moral = "Edges may block now, but the matching is popular, and no popular matching is larger."
    return _Narrator(graph, two_level(graph), Trace(_TWO_LEVEL)).run(moral)


class _Narrator:
    def __init__(self, graph: Graph, market: Market, trace: Trace) -> None:
        self.graph, self.market, self.trace = graph, market, trace
        self.held: dict[int, int] = {}
        self.crossed: set[int] = set()
        self.promoted: set[int] = set()

    def run(self, moral: str) -> Trace:
        trace = self.trace
        self._tell(0, "Everyone starts single. Side A proposes, and side B holds the best offer.")
        position = None
        with suppress(TraceFullError):
            position = proposer_optimal(self.market, self._observe)
        matching = self.market.matching(position or proposer_optimal(self.market))
        text = f"Nobody is left to propose, and there {_are(len(matching))}. {moral}"
        trace.frames.append(Frame(len(trace.pseudocode) - 1, text, matching, judged=True))
        return trace

    def _observe(self, event: Proposal) -> None:
        market, names = self.market, self.graph.names
        a, b = int(market.proposer[event.arc]), int(market.receiver[event.arc])
        if self._level(event.arc) == 2 and a not in self.promoted:
            self.promoted.add(a)
            self.crossed -= set(self.graph.edges_at(a).tolist())
            self._tell(
                5,
                f"Everyone has refused {names[a]}, so it starts over on level 2, where it beats "
                "anyone on level 1.",
            )
        step = ((a, b),)
        self._tell(1, f"{names[a]} is single, and {names[b]} is its best remaining choice.", step)
        if event.refused == NONE:
            self.held[b] = event.arc
            self._tell(2, f"{names[b]} is single, and anyone is better than nobody.", step)
            return
        winner = self.held[b] if event.refused == event.arc else event.arc
        self.held[b] = winner
        self.crossed.add(int(market.edge[event.refused]))
        kept, lost = (names[market.proposer[arc]] for arc in (winner, event.refused))
        ranks = {int(self.graph.rank_v[market.edge[arc]]) for arc in (winner, event.refused)}
        if self._level(winner) > self._level(event.refused):
            why = f"{kept} is on level 2 and {lost} is not"
        else:
            why = (
                f"{names[b]} prefers {kept} to {lost}"
                if len(ranks) > 1
                else f"The tie goes to {kept}"
            )
        verb = "drops" if winner == event.arc else "refuses"
        text = f"{why}, so {names[b]} {verb} {lost}, who crosses {names[b]} off."
        self._tell(3 if winner == event.arc else 4, text, step)

    def _level(self, arc: int) -> int:
        proposer = self.market.proposer[arc]
        return 1 + int(arc - self.market.start[proposer] >= self.graph.degree[proposer])

    def _tell(self, line: int, text: str, lit: tuple[tuple[int, int], ...] = ()) -> None:
        matching = frozenset(int(self.market.edge[arc]) for arc in self.held.values())
        crossed, promoted = frozenset(self.crossed), frozenset(self.promoted)
        self.trace.add(Frame(line, text, matching, crossed, lit, promoted=promoted))


def _are(pairs: int) -> str:
    return f"{'is' if pairs == 1 else 'are'} {counted(pairs, 'pair')}"
