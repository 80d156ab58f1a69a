"""The stable matching of most utility, told from the solver's rotations and its minimum cut."""

from contextlib import suppress
from dataclasses import replace

from popmatch.model.graph import Graph
from popmatch.solvers.market import one_level
from popmatch.solvers.min_cut import heaviest_closed_set
from popmatch.solvers.rotations import Rotations, find_rotations
from popmatch.support.clock import Clock
from popmatch.support.wording import counted, listing, signed
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, whom

_PSEUDOCODE = (
    "M := the stable matching that side A likes best",
    "while M has a rotation: note its gain, and apply it",
    "order the rotations: ρ comes before σ if σ needs ρ",
    "C := the closed set of most gain, by a minimum cut",
    "return the first M with the rotations of C applied",
)
_BAND = "The amber arrows lead from an old partner to someone who moves, and on to the new partner."


def rotation_trace(graph: Graph, clock: Clock) -> Trace:
    rotations = find_rotations(one_level(graph), clock)
    chosen = frozenset(heaviest_closed_set(rotations, graph.utility))
    gains, first = rotations.gains(graph.utility).tolist(), rotations.matching(())
    trace = Trace(_PSEUDOCODE, rotations=rotations)
    text = (
        "Gale–Shapley gives everyone on side A the best partner that they have in any stable "
        f"matching. This matching has utility {graph.utility_of(first)}."
    )
    trace.add(Frame(0, "The best matching for side A", text, first))
    with suppress(TraceFullError):
        for at, gain in enumerate(gains):
            applied = frozenset(range(at + 1))
            cycle, matching = _cycle(rotations, at), rotations.matching(applied)
            text = (
                f"In the rotation ρ{at + 1}, everyone of side A on the amber cycle moves down "
                "their list, to the next choice who would take them. The matching stays stable, "
                f"and its utility {f'changes by {signed(gain)}' if gain else 'stays the same'}."
            )
            mover, taker = cycle[-1]
            prompt = f"In the next rotation {graph.names[mover]} moves. To whom?"
            frame = Frame(1, f"Rotation ρ{at + 1}", text, matching, lit=cycle, band=_BAND)
            asked = whom(prompt, graph, mover, taker)
            trace.add(replace(frame, applied=applied, question=asked))
    everything = frozenset(range(rotations.count))
    text, last = _order_in_words(rotations), rotations.matching(everything)
    trace.frames.append(Frame(2, "The order of the rotations", text, last, applied=everything))
    asked = None
    if losing := [at for at, gain in enumerate(gains) if gain < 0]:
        at = losing[0]
        prompt = f"ρ{at + 1} loses {-gains[at]}. Does the minimum cut take it?"
        asked = Question(prompt, ("Yes", "No"), "Yes" if at in chosen else "No")
    text = _cut_in_words(gains, chosen)
    trace.frames.append(Frame(3, "The minimum cut", text, first, chosen=chosen, question=asked))
    best = rotations.matching(chosen)
    text = f"This matching has utility {graph.utility_of(best)}, the most of any stable matching."
    result = Frame(4, "The result", text, best, judged=True, applied=chosen, chosen=chosen)
    trace.frames.append(result)
    return trace


def _order_in_words(rotations: Rotations) -> str:
    if not rotations.count:
        return "No rotation can be applied, so this is the only stable matching."
    needs = (
        "Some rotations can be applied only after others. A set of rotations is closed if it has "
        "all that its members need."
        if rotations.order
        else "Here no rotation needs another, so every set of rotations is called closed."
    )
    return (
        f"After {counted(rotations.count, 'rotation')}, everyone on side B has their best stable "
        f"partner. {needs} Each closed set gives one stable matching."
    )


def _cut_in_words(gains: list[int], chosen: frozenset[int]) -> str:
    if not gains:
        return "With no rotations there is nothing to choose, and the first matching stays."
    names = listing([f"ρ{at + 1} ({signed(gains[at])})" for at in sorted(chosen)]) or "no rotation"
    return (
        "A rotation that loses utility is worth taking only if those that need it gain more. A "
        f"minimum cut finds the closed set of most gain, and here it takes {names}."
    )


def _cycle(rotations: Rotations, at: int) -> tuple[tuple[int, int], ...]:
    market, moves = rotations.market, rotations.mover == at
    left, taken = rotations.left[moves], rotations.taken[moves]
    movers = market.proposer[left].tolist()
    return (
        *zip(market.receiver[left].tolist(), movers, strict=True),
        *zip(movers, market.receiver[taken].tolist(), strict=True),
    )
