"""The flow of most gain, by OR-Tools' minimum-cost flow."""

from typing import NamedTuple

import numpy as np

from popmatch.model.graph import Ints


class Arcs(NamedTuple):
    """Some arcs of a network. A single number stands for the same value on all of them."""

    tail: Ints | int
    head: Ints | int
    room: Ints | int = 1
    gain: Ints | int = 0


def heaviest_flow(source: int, sink: int, *groups: Arcs) -> list[Ints]:
    """For each group, what its arcs carry in a flow of any size that has the most gain."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    columns = [np.broadcast_arrays(*group) for group in groups]
    tail, head, room, gain = (
        np.concatenate(x).astype(np.int64) for x in zip(*columns, strict=True)
    )
    supply, flow = int(room[tail == source].sum()), SimpleMinCostFlow()
    arcs = flow.add_arcs_with_capacity_and_unit_cost(tail, head, room, -gain)
    # What would gain nothing goes straight to the sink.
    flow.add_arc_with_capacity_and_unit_cost(source, sink, supply, 0)
    flow.set_node_supply(source, supply)
    flow.set_node_supply(sink, -supply)
    if (status := flow.solve()) != flow.OPTIMAL:
        raise RuntimeError(f"The minimum-cost flow ended with {status.name}.")
    carried = np.asarray(flow.flows(arcs), dtype=np.int64)
    return np.split(carried, np.cumsum([len(x[0]) for x in columns])[:-1])
