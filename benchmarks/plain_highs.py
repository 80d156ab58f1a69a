"""The plain integer program on HiGHS, as a baseline for the cases beyond the rotation model.

It has a binary x and z for each edge, continuous prefix variables, and for popularity a continuous
witness. Pareto cuts are added between solves. It finds the best utility only, not the least cost.
"""

import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from popmatch.analysis.elections import differences
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import Graph, edge_set

Row = tuple[list[tuple[int, int]], float, float]


def best_utility(graph: Graph, concept: str, budget: int, seconds: float) -> int | None:
    """None if it is not proved in time. Two-sided graphs only, unless the concept is "stable"."""
    deadline, edges = time.monotonic() + seconds, graph.edge_count
    first_prefix = 2 * edges
    first_alpha = first_prefix + len(graph.lists)
    count = first_alpha + graph.vertex_count
    rows: list[Row] = []
    matched: dict[int, int] = {}

    def prefix(vertex: int, rank: int) -> int:
        return first_prefix + int(graph.start[vertex]) + rank

    for vertex in range(graph.vertex_count):
        tiers: dict[int, list[tuple[int, int]]] = {}
        for edge, rank in zip(graph.edges_at(vertex).tolist(), graph.ranks_at(vertex), strict=True):
            tiers.setdefault(rank, []).append((edge, 1))
        for rank, tier in tiers.items():
            better = [(prefix(vertex, rank - 1), 1)] if rank else []
            rows.append(([*tier, *better, (prefix(vertex, rank), -1)], 0, 0))
            matched[vertex] = prefix(vertex, rank)
    for edge in range(edges):
        a, b = graph.ends(edge)
        ends = (a, int(graph.rank_u[edge])), (b, int(graph.rank_v[edge]))
        no_worse = [(prefix(*end), 1) for end in ends]
        rows.append(([*no_worse, (edge, -1), (edges + edge, 1)], 1, np.inf))
        if concept == "popular":
            better = [(prefix(vertex, rank - 1), 1) for vertex, rank in ends if rank]
            witness = [(first_alpha + a, 1), (first_alpha + b, 1)]
            rows.append(([*witness, *no_worse, *better], 2, np.inf))
    rows.append(([(edges + x, cost) for x, cost in enumerate(graph.cost.tolist())], 0, budget))
    if concept == "popular":
        rows.append(([(first_alpha + x, 1) for x in matched], 0, 0))
        rows += [([(first_alpha + x, 1), (held, 1)], 0, np.inf) for x, held in matched.items()]

    columns = np.arange(count)
    high = np.where((concept == "stable") & (columns // edges == 1), 0, 1)
    bounds = Bounds(np.where(columns < first_alpha, 0, -1), high)
    objective = np.append(-graph.utility, np.zeros(count - edges)).astype(np.float64)
    while (left := deadline - time.monotonic()) > 0:
        found = milp(
            objective,
            integrality=(columns < first_prefix).astype(int),
            bounds=bounds,
            constraints=_constraints(rows, count),
            options={"time_limit": left, "mip_rel_gap": 0},
        )
        if found.status or found.x is None:
            return None
        verdicts = Verdicts(graph, edge_set(np.flatnonzero(found.x[:edges] > 0.5)))
        if concept != "pareto" or verdicts.improvement is None:
            return verdicts.utility
        for part in differences(verdicts, verdicts.improvement.rival):
            held = [(x, -1) for x in graph.edges_along(part) if x in verdicts.matching]
            single = [(matched[x], 1) for x in part if not verdicts.matched[x]]
            rows.append(([*held, *single], 1 - len(held), np.inf))
    return None


def _constraints(rows: list[Row], count: int) -> LinearConstraint:
    entries = [(at, *term) for at, (terms, _, _) in enumerate(rows) for term in terms]
    row, column, factor = np.array(entries).T
    matrix = coo_array((factor, (row, column)), shape=(len(rows), count))
    return LinearConstraint(matrix, [x[1] for x in rows], [x[2] for x in rows])
