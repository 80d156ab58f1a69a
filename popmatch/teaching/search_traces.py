"""The master-list algorithm and Algorithm 1, told from the candidates that the solver tries."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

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
    "  M := in the master list’s order, each picks the best free choice outside S",
    "  if M is not popular in the whole graph, reject it",
    "  else if M is no better than the best so far, pass",
    "  else keep M",
    "return the best",
)
_HINTS = (
    "for each hint (S, F), with S within the budget:",
    "  remove S; w := 0 on F, and w₀ + utility elsewhere; M := a stable matching of most weight",
    "  if M is not Pareto-optimal in the whole graph, reject it",
    *_MASTER_LIST[3:],
)
_VERDICTS = ("Rejected", "Passed over as no better", "Kept as the best so far")
_SKIPPED_SETS = (
    "Every other set S was skipped, since it cannot matter. Either one of its edges would not "
    "block, so that a smaller set gives the same matching, or an end of a blocking edge would stay "
    "single."
)
_SKIPPED_HINTS = (
    "A set S was skipped only if it has an edge that both ends rank last. Such an edge never "
    "blocks a Pareto-optimal matching."
)


def master_list_trace(problem: Problem, clock: Clock) -> Trace:
    graph, trace = problem.graph, Trace(_MASTER_LIST)
    order = picking_order(graph) or []
    opening = (
        f"The master list is {listing([graph.names[x] for x in order])}. We guess the set S of "
        "blocking edges. Once S is removed, just one matching is stable, so each guess gives one "
        "matching to test. The steps try only those sets whose edges would all block."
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
            fault = f"This matching is not popular: the green rival wins {found.rival.score}."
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
    if not removed:
        text = "The first guess is that no edge blocks. Nothing is crossed off, and picking begins."
    if same:
        text = (
            f"This set costs {found.cost}, and its edges are crossed off. Those who pick before "
            f"{names[order[same]]} pick as they did for the last set."
        )
    yield Frame(0, f"S = {written(graph, removed)}", text, made, removed, picked=removed)
    for picker in order[same:]:
        name, mate = names[picker], int(found.mate[picker])
        entries = list(zip(graph.edges_at(picker).tolist(), graph.neighbours(picker), strict=True))
        better = entries if mate == NONE else entries[: graph.neighbours(picker).index(mate)]
        passed = listing(
            [
                f"{name}–{names[x]} is in S" if e in removed else f"{names[x]} is taken"
                for e, x in better
            ]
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
        band = f"The amber {'ring marks' if mate == NONE else 'arrow is the pick of'} {name}."
        yield Frame(1, title, text, made, removed, lit, band, picked=removed, question=asked)


def hints_trace(problem: Problem, clock: Clock) -> Trace:
    graph, trace, w0 = problem.graph, Trace(_HINTS), dominating_weight(problem)
    opening = (
        "A hint is a guess at two sets of edges. S holds the blocking edges. F holds those other "
        "edges between the ends of S that the matching avoids. An edge of F gets the weight 0, and "
        f"any other gets its utility plus w₀ = {w0}, so avoiding F outweighs any utility."
    )
    good: set[tuple[frozenset[int], int]] = set()

    def observe(event: Candidate) -> None:
        found, removed, avoided = event.verdicts, event.blocking, event.avoided
        weights = np.where(graph.mask(avoided | removed), 0, graph.utility + w0)
        title = f"S = {written(graph, removed)}, F = {written(graph, avoided)}"
        text = (
            "With S removed, each edge is tagged with its weight w. Among the stable matchings "
            "that are left, the blue one has the most weight."
        )
        if held := found.matching & avoided:
            text += (
                f" It holds {written(graph, held)} of F, despite the weight 0: no stable matching "
                "avoids F here. So this hint is a wrong guess, but its matching is still tested."
            )
        frame = Frame(1, title, text, found.matching, removed, picked=removed, avoided=avoided)
        trace.add(replace(frame, weights=tuple(weights.tolist())))
        fault = ""
        if found.improvement is None:
            good.add((removed, found.utility))
        else:
            fault = (
                "This matching is not Pareto-optimal: with the green pairs, those marked + gain "
                "and nobody loses."
            )
            if not avoided and (removed, found.utility) in good:
                trace.key_step = trace.key_step or len(trace.frames)
                fault += (
                    " A naive algorithm would guess only S, as this hint with its empty F does. It "
                    f"has picked the wrong one of two matchings of utility {found.utility}; an "
                    "earlier hint found the right one."
                )
        trace.add(_verdict(event, "Pareto-optimal", fault, found.improvement))

    return _run(trace, opening, _SKIPPED_HINTS, problem, clock, solve_by_hints, observe)


def _verdict(event: Candidate, quality: str, fault: str, election: Election | None) -> Frame:
    found, outcome = event.verdicts, 0 if fault else 2 if event.kept else 1
    worth = f"This matching is {quality}, with utility {found.utility} at cost {found.cost}."
    standing = "It is the best so far." if event.kept else "An earlier one was at least as good."
    return Frame(
        2 + outcome,
        _VERDICTS[outcome],
        fault or f"{worth} {standing}",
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
    rest = "The rest of the search is not shown." if trace.capped else skipped
    text = f"The best matching{worth}. The steps have tested {tried}. {rest}"
    if trace.stopped:
        found = f"The best matching so far{worth}." if worth else "No matching was kept so far."
        text = f"The search was stopped, so nothing is proved. {found}"
    matching = frozenset[int]() if best is None else best.matching
    trace.frames.append(
        Frame(len(trace.pseudocode) - 1, "The result", text, matching, judged=best is not None)
    )
    return trace
