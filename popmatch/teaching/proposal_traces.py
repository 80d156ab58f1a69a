"""Gale–Shapley and the two-level run, told from the proposals that the solver makes."""

from dataclasses import replace

from popmatch.analysis.reasons import Steps
from popmatch.analysis.witness_reasons import ARGUMENT
from popmatch.model.graph import NONE, Graph
from popmatch.solvers.gale_shapley import Proposal, proposer_optimal
from popmatch.solvers.market import Market, one_level, two_level
from popmatch.support.wording import counted
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, proposal_band, whom

_GALE_SHAPLEY = (
    "while some a in A is single and has choices left:",
    "  a proposes to the best remaining choice b",
    "  if b is single, b holds a",
    "  else if b prefers a, b drops the partner for a (a tie goes to the earlier vertex)",
    "  else b refuses a",
    "return the pairs held",
)
_TWO_LEVEL = (
    *_GALE_SHAPLEY[:3],
    "  else if a is on a higher level, or on the same and b prefers a, b drops the partner for a",
    _GALE_SHAPLEY[4],
    "  if everyone has refused a, a starts over, once, on level 2",
    _GALE_SHAPLEY[5],
)


def gale_shapley_trace(graph: Graph) -> Trace:
    moral = (
        "No edge blocks: if a proposer would rather have b, then b has refused that proposer for "
        "someone at least as good."
    )
    if graph.voters:
        moral += " But only one side votes, so it need not be popular: see House allocation."
    return _Narrator(graph, one_level(graph), Trace(_GALE_SHAPLEY)).run(moral)


def two_level_trace(graph: Graph) -> Trace:
    moral = "Edges may block now, but the matching is popular, and no popular matching is larger."
    market = two_level(graph)
    trace = _Narrator(graph, market, Trace(_TWO_LEVEL)).run(moral)
    alpha = [0] * graph.vertex_count
    for a, arc in enumerate(proposer_optimal(market)):
        if arc < market.start[a + 1]:
            alpha[a] = -1 if arc - market.start[a] >= graph.degree[a] else 1
            alpha[market.receiver[arc]] = -alpha[a]
    text = (
        "The levels prove it. A matched proposer gets α = +1 on level 1 and −1 on level 2, its "
        f"partner the opposite, and the unmatched 0. {' '.join(ARGUMENT)} No matched vertex has 0, "
        "so every larger matching loses: this one is dominant."
    )
    last = replace(trace.frames[-1], promoted=frozenset(), witness=tuple(alpha))
    trace.frames.append(replace(last, title="The witness", text=text))
    return trace


class _Narrator:
    def __init__(self, graph: Graph, market: Market, trace: Trace) -> None:
        self.graph, self.market, self.trace = graph, market, trace
        self.held: dict[int, int] = {}
        self.crossed: set[int] = set()
        self.promoted: set[int] = set()

    def run(self, moral: str) -> Trace:
        trace = self.trace
        self._tell(
            0,
            "The start",
            "Everyone starts single. Side A (the circles) proposes. Everyone on side B (the "
            "squares) holds the best offer so far, and refuses the others.",
        )
        try:
            position = proposer_optimal(self.market, self._observe)
        except TraceFullError:
            position = proposer_optimal(self.market)
        matching = self.market.matching(position)
        text = f"Nobody is left to propose, and there {_are(len(matching))}. {moral}"
        last = Frame(len(trace.pseudocode) - 1, "The result", text, matching, judged=True)
        promoted = frozenset(() if trace.capped else self.promoted)
        trace.frames.append(replace(last, promoted=promoted))
        return trace

    def _observe(self, event: Proposal) -> None:
        market, graph = self.market, self.graph
        proposer, receiver = int(market.proposer[event.arc]), int(market.receiver[event.arc])
        a, b, step = graph.names[proposer], graph.names[receiver], ((proposer, receiver),)
        if self._level(event.arc) == 2 and proposer not in self.promoted:
            self._promote(proposer)
        asked = whom(f"{a} proposes next. To whom?", graph, proposer, receiver)
        text = f"{a} is single, and the best choice that {a} has left is {b}."
        self._tell(1, f"{a} proposes to {b}", text, step, asked)
        replies = f"Is single, so holds {a}", f"Drops a partner for {a}", f"Refuses {a}"
        reply, title, text = self._reply(event, a, b)
        self._tell(
            2 + reply, title, text, step, Question(f"What does {b} do?", replies, replies[reply])
        )

    def _promote(self, proposer: int) -> None:
        name = self.graph.names[proposer]
        self.promoted.add(proposer)
        self.crossed -= set(self.graph.edges_at(proposer).tolist())
        text = (
            f"Everyone has refused {name}, who now starts over on level 2. A proposer on level 2 "
            "beats anyone on level 1."
        )
        asked = Question(
            f"Everyone has refused {name}. What now?",
            ("Stays single", "Starts over"),
            "Starts over",
        )
        self._tell(5, f"{name} rises to level 2", text, question=asked)

    def _reply(self, event: Proposal, a: str, b: str) -> tuple[int, str, str]:
        """Narrate b's reply: 0, 1 or 2 as b holds, trades up or refuses; a title; and a text."""
        market, receiver = self.market, int(self.market.receiver[event.arc])
        if event.refused == NONE:
            self.held[receiver] = event.arc
            return 0, f"{b} holds {a}", f"{b} is single, and anyone is better than nobody."
        winner = self.held[receiver] if event.refused == event.arc else event.arc
        self.held[receiver] = winner
        self.crossed.add(int(market.edge[event.refused]))
        kept, lost = (self.graph.names[market.proposer[arc]] for arc in (winner, event.refused))
        ranks = {int(self.graph.rank_v[market.edge[arc]]) for arc in (winner, event.refused)}
        if self._level(winner) > self._level(event.refused):
            why = f"{kept} is on level 2 and {lost} is not"
        else:
            why = f"{b} prefers {kept} to {lost}" if len(ranks) > 1 else f"The tie goes to {kept}"
        reply, verb = (1, "drops") if winner == event.arc else (2, "refuses")
        title = f"{b} {verb} {lost}"
        return reply, title, f"{why}, so {title}. Then {lost} crosses {b} off."

    def _level(self, arc: int) -> int:
        proposer = self.market.proposer[arc]
        return 1 + int(arc - self.market.start[proposer] >= self.graph.degree[proposer])

    def _tell(
        self, line: int, title: str, text: str, lit: Steps = (), question: Question | None = None
    ) -> None:
        matching = frozenset(int(self.market.edge[arc]) for arc in self.held.values())
        crossed, promoted = frozenset(self.crossed), frozenset(self.promoted)
        frame = Frame(line, title, text, matching, crossed, lit, proposal_band(self.graph, lit))
        self.trace.add(replace(frame, promoted=promoted, question=question))


def _are(pairs: int) -> str:
    return f"{'is' if pairs == 1 else 'are'} {counted(pairs, 'pair')}"
