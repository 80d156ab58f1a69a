"""The stable matching of most utility, told from the solver's rotations and its minimum cut."""

from contextlib import suppress

from popmatch.backends.clock import Clock
from popmatch.graph import Graph
from popmatch.solvers.market import one_level
from popmatch.solvers.min_cut import heaviest_closed_set
from popmatch.solvers.rotations import Rotations, find_rotations
from popmatch.teaching.trace import Frame, Trace, TraceFullError
from popmatch.wording import counted, listing, signed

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
    text = f"Gale–Shapley gives A its best stable partners, for utility {graph.utility_of(first)}."
    trace.add(Frame(0, text, first))
    with suppress(TraceFullError):
        for at, gain in enumerate(gains):
            applied = frozenset(range(at + 1))
            text = (
                f"In ρ{at + 1} each A vertex on the lit cycle moves to the next B vertex that "
                f"would take it. The matching stays stable; its utility changes by {signed(gain)}."
            )
            trace.add(
                Frame(
                    1, text, rotations.matching(applied), lit=_cycle(rotations, at), applied=applied
                )
            )
    text = (
        f"Side B now has its best partners, after {counted(rotations.count, 'rotation')}. The "
        "stable matchings are the closed sets of rotations: those that hold all their members need."
    )
    everything = frozenset(range(rotations.count))
    trace.frames.append(Frame(2, text, rotations.matching(everything), applied=everything))
    names = listing([f"ρ{at + 1} ({signed(gains[at])})" for at in sorted(chosen)]) or "no rotation"
    text = f"A losing rotation is worth taking only if later gains need it. The cut takes {names}."
    trace.frames.append(Frame(3, text, first))
    best = rotations.matching(chosen)
    text = f"That gives utility {graph.utility_of(best)}, the most of any stable matching."
    trace.frames.append(Frame(4, text, best, judged=True, applied=chosen))
    return trace


def _cycle(rotations: Rotations, at: int) -> tuple[tuple[int, int], ...]:
    market, moves = rotations.market, rotations.mover == at
    left, taken = rotations.left[moves], rotations.taken[moves]
    movers = market.proposer[left].tolist()
    return (
        *zip(market.receiver[left].tolist(), movers, strict=True),
        *zip(movers, market.receiver[taken].tolist(), strict=True),
    )
