"""Maximum-weight matching: a minimum-cost flow if the graph is bipartite, else blossoms."""

import numpy as np
import rustworkx

from popmatch.graph import EdgeSet, Graph, Ints, edge_set


def max_weight_matching(graph: Graph, edges: Ints, weights: Ints) -> EdgeSet:
    """A heaviest matching among `edges`, whose weights run beside them."""
    if not len(edges):
        return frozenset()
    used, ends = np.unique(np.concatenate([graph.u[edges], graph.v[edges]]), return_inverse=True)
    u, v = np.split(ends, 2)
    if graph.bipartite:
        return edge_set(edges[_by_flow(len(used), u, v, weights)])
    network: rustworkx.PyGraph[int, int] = rustworkx.PyGraph()
    network.add_nodes_from(range(len(used)))
    network.add_edges_from(zip(u.tolist(), v.tolist(), weights.tolist(), strict=True))
    found = rustworkx.max_weight_matching(network, weight_fn=int)
    pairs = used[np.array(list(found), dtype=np.int64).reshape(-1, 2)]
    return edge_set(graph.edges_between(pairs[:, 0], pairs[:, 1]))


def _by_flow(vertex_count: int, u: Ints, v: Ints, weights: Ints) -> Ints:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    # Each A vertex sends one unit to the sink, through its partner or straight there.
    sink, everyone, senders = vertex_count, np.arange(vertex_count), np.unique(u)
    flow = SimpleMinCostFlow()
    arcs = flow.add_arcs_with_capacity_and_unit_cost(
        np.concatenate([u, everyone]),
        np.concatenate([v, np.full(vertex_count, sink)]),
        np.ones(len(u) + vertex_count, dtype=np.int64),
        np.concatenate([-weights, np.zeros_like(everyone)]),
    )
    flow.set_nodes_supplies(senders, np.ones_like(senders))
    flow.set_node_supply(sink, -len(senders))
    status = flow.solve()
    if status != flow.OPTIMAL:
        raise RuntimeError(f"The minimum-cost flow ended with {status.name}.")
    return np.flatnonzero(np.asarray(flow.flows(arcs[: len(u)])))
