"""The master-list algorithm and Algorithm 1, told from the candidates that the solver tries."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from popmatch.backends.clock import Clock, OutOfTimeError
from popmatch.solvers.events import Candidate, CandidateObserver
from popmatch.solvers.hints import solve_by_hints
from popmatch.solvers.master_list import picking_order, solve_with_master_list
from popmatch.solvers.min_cut import dominating_weight
from popmatch.solvers.problem import Problem, Search
from popmatch.teaching.trace import Frame, Trace, TraceFullError, written
from popmatch.wording import counted, listing

_MASTER_LIST = (
    "for each set S of edges within the budget:",
    "  M := the one stable matching of G − S, by picking in the master list’s order",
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


def master_list_trace(problem: Problem, clock: Clock) -> Trace:
    graph, trace = problem.graph, Trace(_MASTER_LIST)
    order = listing([graph.names[vertex] for vertex in picking_order(graph) or ()])
    opening = (
        f"The master list is {order}. Without a set S of edges there is just one stable matching, "
        "so S fixes the matching. Only sets whose edges would all block are tried."
    )

    def observe(event: Candidate) -> None:
        found, removed = event.verdicts, event.blocking
        text = (
            f"S = {written(graph, removed)} costs {found.cost}. Each in turn picks its best free "
            "choice outside S."
        )
        trace.add(Frame(1, text, found.matching, removed, picked=removed))
        fault = None
        if found.rival is not None:
            fault = f"It is not popular: a rival wins by {counted(found.rival.margin, 'vote')}."
        trace.add(_verdict(event, "popular", fault))

    return _run(trace, opening, problem, clock, solve_with_master_list, observe)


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
        text = (
            f"S = {written(graph, removed)} and F = {written(graph, avoided)}. The tags are the "
            "weights, and this is a heaviest stable matching without S."
        )
        trace.add(
            Frame(1, text, found.matching, removed, picked=removed, weights=tuple(weights.tolist()))
        )
        fault = None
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
        trace.add(_verdict(event, "Pareto-optimal", fault))

    return _run(trace, opening, problem, clock, solve_by_hints, observe)


def _verdict(event: Candidate, quality: str, fault: str | None) -> Frame:
    found = event.verdicts
    worth = f"It is {quality}, with utility {found.utility} at cost {found.cost}"
    line, text = (4, f"{worth}: the best so far.") if event.kept else (3, f"{worth}: no better.")
    return Frame(
        2 if fault else line, fault or text, found.matching, judged=True, picked=event.blocking
    )


def _run(
    trace: Trace,
    opening: str,
    problem: Problem,
    clock: Clock,
    solve: Callable[[Search], None],
    observe: CandidateObserver,
) -> Trace:
    trace.add(Frame(0, opening))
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
    text = f"Every set is settled. The best{worth}."
    if trace.stopped:
        text = f"It was stopped, so nothing is proved. The best so far{worth or ' is none'}."
    matching = frozenset[int]() if best is None else best.matching
    trace.frames.append(Frame(len(trace.pseudocode) - 1, text, matching, judged=best is not None))
    return trace
