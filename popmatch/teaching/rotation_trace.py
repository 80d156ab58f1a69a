"""The stable matching of most utility, told from the solver's rotations and its minimum cut."""

from contextlib import suppress

from popmatch.model.graph import Graph
from popmatch.solvers.market import one_level
from popmatch.solvers.min_cut import heaviest_closed_set
from popmatch.solvers.rotations import Rotations, find_rotations
from popmatch.support.clock import Clock
from popmatch.support.wording import counted, listing, signed
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, whom

_PSEUDOCODE = (
    "M := the stable matching that A likes best",
    "while M exposes a rotation: note its gain in utility, and apply it",
    "order the rotations: ρ comes before σ if σ needs it",
    "C := the closed set of most gain, by a minimum cut",
    "return the first M with C applied",
)


def rotation_trace(graph: Graph, clock: Clock) -> Trace:
    rotations = find_rotations(one_level(graph), clock)
    chosen = frozenset(heaviest_closed_set(rotations, graph.utility))
    gains, first = rotations.gains(graph.utility).tolist(), rotations.matching(())
    trace = Trace(_PSEUDOCODE, rotations=rotations, chosen=chosen)
    start = graph.utility_of(first)
    text = f"Gale–Shapley gives everyone on side A their best stable partner, for utility {start}."
    trace.add(Frame(0, "The best matching for A", text, first))
    with suppress(TraceFullError):
        for at, gain in enumerate(gains):
            applied = frozenset(range(at + 1))
            cycle, matching = _cycle(rotations, at), rotations.matching(applied)
            text = (
                f"In ρ{at + 1}, everyone of side A on the lit cycle moves down their list, to the "
                "next choice who would take them. The matching stays stable, and its utility "
                f"changes by {signed(gain)}."
            )
            mover, taker = cycle[-1]
            prompt = f"In the next rotation {graph.names[mover]} moves. To whom?"
            asked = whom(prompt, graph, mover, taker)
            title = f"Rotation ρ{at + 1}"
            trace.add(Frame(1, title, text, matching, lit=cycle, applied=applied, question=asked))
    text = (
        f"After {counted(rotations.count, 'rotation')}, everyone on side B has their best stable "
        "partner. Some rotations can be applied only after others, as the arrows show. Call a set "
        "of rotations closed if, with each member, it also holds those that come before it. Each "
        "closed set gives one stable matching."
    )
    everything = frozenset(range(rotations.count))
    last = rotations.matching(everything)
    trace.frames.append(Frame(2, "The order of the rotations", text, last, applied=everything))
    names = listing([f"ρ{at + 1} ({signed(gains[at])})" for at in sorted(chosen)]) or "no rotation"
    text = f"A losing rotation is worth taking only if later gains need it. The cut takes {names}."
    asked = None
    for at in [at for at, gain in enumerate(gains) if gain < 0][:1]:
        prompt = f"ρ{at + 1} loses {-gains[at]}. Does the minimum cut take it?"
        asked = Question(prompt, ("Yes", "No"), "Yes" if at in chosen else "No")
    trace.frames.append(Frame(3, "The minimum cut", text, first, question=asked))
    best = rotations.matching(chosen)
    text = f"That gives utility {graph.utility_of(best)}, the most of any stable matching."
    trace.frames.append(Frame(4, "The result", text, best, judged=True, applied=chosen))
    return trace


def _cycle(rotations: Rotations, at: int) -> tuple[tuple[int, int], ...]:
    market, moves = rotations.market, rotations.mover == at
    left, taken = rotations.left[moves], rotations.taken[moves]
    movers = market.proposer[left].tolist()
    return (
        *zip(market.receiver[left].tolist(), movers, strict=True),
        *zip(movers, market.receiver[taken].tolist(), strict=True),
    )
