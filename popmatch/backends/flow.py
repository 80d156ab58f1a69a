"""Maximum and cheapest flows, by OR-Tools, which is loaded when first needed."""

import sys
from typing import NamedTuple

import numpy as np

from popmatch.backends.browser.flow import augmented
from popmatch.model.graph import Ints


class Arcs(NamedTuple):
    """Some arcs of a network. A single number stands for the same value on all of them."""

    tail: Ints | int
    head: Ints | int
    room: Ints | int = 1
    gain: Ints | int = 0


def heaviest_flow(source: int, sink: int, *groups: Arcs) -> list[Ints]:
    """Find a flow of any size with the most gain, and give what each group's arcs carry."""
    arcs, starts = _joined(groups)
    if sys.platform == "emscripten":
        return np.split(augmented(source, sink, arcs, by_gain=True)[0], starts)
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    tail, head, room, gain = arcs
    supply, flow = int(room[tail == source].sum()), SimpleMinCostFlow()
    numbers = flow.add_arcs_with_capacity_and_unit_cost(tail, head, room, -gain)
    # What would gain nothing goes straight to the sink.
    flow.add_arc_with_capacity_and_unit_cost(source, sink, supply, 0)
    flow.set_node_supply(source, supply)
    flow.set_node_supply(sink, -supply)
    if (status := flow.solve()) != flow.OPTIMAL:
        raise RuntimeError(f"The minimum-cost flow ended with {status.name}.")
    return np.split(np.asarray(flow.flows(numbers), dtype=np.int64), starts)


def maximum_flow(source: int, sink: int, *groups: Arcs) -> tuple[list[Ints], Ints]:
    """Find a largest flow. Give what each group's arcs carry, and the nodes it could still reach.

    Those nodes and the source are the smallest source side of a minimum cut.
    """
    arcs, starts = _joined(groups)
    if sys.platform == "emscripten":
        carried, reached = augmented(source, sink, arcs, by_gain=False)
    else:
        carried, reached = _largest_by_or_tools(source, sink, *arcs[:3])
    return np.split(carried, starts), reached[reached != source]


def _largest_by_or_tools(
    source: int, sink: int, tail: Ints, head: Ints, room: Ints
) -> tuple[Ints, Ints]:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    flow = SimpleMaxFlow()
    numbers = flow.add_arcs_with_capacity(tail, head, room)
    # This arc only makes sure that the sink exists.
    flow.add_arc_with_capacity(source, sink, 0)
    if (status := flow.solve(source, sink)) != flow.OPTIMAL:
        raise RuntimeError(f"The maximum flow ended with {status.name}.")
    return np.asarray(flow.flows(numbers)), np.array(flow.get_source_side_min_cut(), dtype=np.int64)


def _joined(groups: tuple[Arcs, ...]) -> tuple[list[Ints], Ints]:
    """Join the groups field by field, and give where each group but the first starts."""
    columns = [np.broadcast_arrays(*group) for group in groups]
    fields = [np.concatenate(x).astype(np.int64) for x in zip(*columns, strict=True)]
    return fields, np.cumsum([len(x[0]) for x in columns])[:-1]
