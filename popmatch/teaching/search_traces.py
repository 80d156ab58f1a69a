"""The master-list algorithm and Algorithm 1, told from the candidates that the solver tries."""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from popmatch.analysis.elections import Election
from popmatch.model.graph import NONE, EdgeSet, Graph
from popmatch.solvers.hints import solve_by_hints
from popmatch.solvers.master_list import picking_order, solve_with_master_list
from popmatch.solvers.min_cut import dominating_weight
from popmatch.solvers.problem import Candidate, CandidateObserver, Problem, Search
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.wording import counted, listing
from popmatch.teaching.trace import Frame, Question, Trace, TraceFullError, whom, written

_MASTER_LIST = (
    "for each set S of edges within the budget:",
    "  in the master list’s order, each picks the best free choice outside S; call this M",
    "  if M is not popular in G, reject it",
    "  else if M is no better than the best so far, pass",
    "  else keep M",
    "return the best",
)
_HINTS = (
    "for each hint (S, F), with S within the budget:",
    "  w := 0 on F, and w₀ + utility elsewhere; M := a heaviest stable matching of G − S",
    "  if M is not Pareto-optimal in G, reject it",
    *_MASTER_LIST[3:],
)
_VERDICTS = ("Rejected", "Passed over as no better", "Kept as the best so far")
_SKIPPED_SETS = (
    "Every other set was skipped, since it cannot matter: one of its edges would not block, so a "
    "smaller set gives the same matching, or someone on a blocking edge would stay single."
)
_SKIPPED_HINTS = (
    "Skipped are only sets S with an edge that both its ends rank last, since that never blocks a "
    "Pareto-optimal matching."
)


def master_list_trace(problem: Problem, clock: Clock) -> Trace:
    graph, trace = problem.graph, Trace(_MASTER_LIST)
    order = picking_order(graph) or []
    opening = (
        f"The master list is {listing([graph.names[x] for x in order])}. Without a set S of edges "
        "there is just one stable matching, so S fixes the matching. Most sets are skipped here: "
        "only those are tried whose edges would all block."
    )
    earlier: list[int] = []

    def observe(event: Candidate) -> None:
        found, picks = event.verdicts, event.verdicts.mate[order].tolist()
        same = next((at for at, x in enumerate(earlier) if x != picks[at]), 0)
        earlier[:] = picks
        for frame in _picking(graph, event, order, same):
            trace.add(frame)
        fault = ""
        if found.rival is not None:
            fault = f"It is not popular: a rival wins by {counted(found.rival.margin, 'vote')}."
        trace.add(_verdict(event, "popular", fault, found.rival))

    return _run(trace, opening, _SKIPPED_SETS, problem, clock, solve_with_master_list, observe)


def _picking(graph: Graph, event: Candidate, order: list[int], same: int) -> Iterator[Frame]:
    """Narrate one set S of blocking edges.

    Its first `same` picks repeat those of the set before, and are skipped.
    """
    found, removed, names = event.verdicts, event.blocking, graph.names
    edge_of = {end: edge for edge in found.matching for end in graph.ends(edge)}
    made: EdgeSet = frozenset(edge_of[x] for x in order[:same] if x in edge_of)
    text = f"This set costs {found.cost}. Its edges are crossed off, and the picking begins."
    if same:
        text = (
            f"This set costs {found.cost}. The picks before {names[order[same]]} stay as they were."
        )
    yield Frame(0, f"S = {written(graph, removed)}", text, made, removed, picked=removed)
    for picker in order[same:]:
        name, mate = names[picker], int(found.mate[picker])
        entries = list(zip(graph.edges_at(picker).tolist(), graph.neighbours(picker), strict=True))
        better = entries if mate == NONE else entries[: graph.neighbours(picker).index(mate)]
        passed = listing(
            [f"{names[x]} is {'in S' if e in removed else 'taken'}" for e, x in better]
        )
        title = f"{name} stays single" if mate == NONE else f"{name} picks {names[mate]}"
        text = f"{passed}, so {title}."
        if not better:
            text = (
                f"{name} lists nobody."
                if mate == NONE
                else f"The first choice of {name} is still free."
            )
        made |= {edge_of[picker]} if mate != NONE else set()
        lit = ((picker, picker if mate == NONE else mate),)
        asked = whom(f"Whom does {name} pick?", graph, picker, mate, "Nobody at all")
        yield Frame(1, title, text, made, removed, lit, picked=removed, question=asked)


def hints_trace(problem: Problem, clock: Clock) -> Trace:
    graph, trace, w0 = problem.graph, Trace(_HINTS), dominating_weight(problem)
    opening = (
        "A hint guesses the blocking edges S, and the edges F among their ends that the matching "
        f"avoids. Here w₀ = {w0}, so that avoiding F outweighs any utility."
    )
    good: set[tuple[frozenset[int], int]] = set()

    def observe(event: Candidate) -> None:
        found, removed, avoided = event.verdicts, event.blocking, event.avoided
        weights = np.where(graph.mask(avoided | removed), 0, graph.utility + w0)
        title = f"S = {written(graph, removed)}, F = {written(graph, avoided)}"
        text = "The tags are the weights w, and this is a heaviest stable matching without S."
        if held := found.matching & avoided:
            text += (
                f" It holds {written(graph, held)} of F, despite the weight 0: no stable matching "
                "without S avoids F. So this hint is a wrong guess, but its matching is still "
                "tested."
            )
        tags = tuple(weights.tolist())
        trace.add(Frame(1, title, text, found.matching, removed, picked=removed, weights=tags))
        fault = ""
        if found.improvement is None:
            good.add((removed, found.utility))
        else:
            fault = "It is not Pareto-optimal: some can swap along edges of S, and nobody loses."
            if not avoided and (removed, found.utility) in good:
                trace.key_step = trace.key_step or len(trace.frames)
                fault += (
                    " With F empty this is the naive approach, and it has picked the wrong one of "
                    f"two stable matchings of utility {found.utility}; an earlier hint found the "
                    "other."
                )
        trace.add(_verdict(event, "Pareto-optimal", fault, found.improvement))

    return _run(trace, opening, _SKIPPED_HINTS, problem, clock, solve_by_hints, observe)


def _verdict(event: Candidate, quality: str, fault: str, election: Election | None) -> Frame:
    found, outcome = event.verdicts, 0 if fault else 2 if event.kept else 1
    worth = f"It is {quality}, with utility {found.utility} at cost {found.cost}"
    return Frame(
        2 + outcome,
        _VERDICTS[outcome],
        fault or f"{worth}: {'the best so far' if event.kept else 'no better'}.",
        found.matching,
        judged=True,
        picked=event.blocking,
        question=Question("What becomes of this matching?", _VERDICTS, _VERDICTS[outcome]),
        election=election,
    )


def _run(
    trace: Trace,
    opening: str,
    skipped: str,
    problem: Problem,
    clock: Clock,
    solve: Callable[[Search], None],
    observe: CandidateObserver,
) -> Trace:
    trace.add(Frame(0, "The idea", opening))
    search, trace.stopped = Search(problem, clock, observe=observe), True
    with suppress(OutOfTimeError):
        try:
            solve(search)
        except TraceFullError:
            search.observe = None
            solve(search)
        trace.stopped = False
    best = search.best
    worth = "" if best is None else f" has utility {best.utility} at cost {best.cost}"
    tried = counted(sum(x.judged for x in trace.frames), "matching")
    rest = "The rest of the search ran unseen." if trace.capped else skipped
    text = f"The best{worth}. The steps have tested {tried}. {rest}"
    if trace.stopped:
        text = f"It was stopped, so nothing is proved. The best so far{worth or ' is none'}."
    matching = frozenset[int]() if best is None else best.matching
    trace.frames.append(
        Frame(len(trace.pseudocode) - 1, "The result", text, matching, judged=best is not None)
    )
    return trace
