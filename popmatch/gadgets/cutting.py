"""Cutting a gadget out of an instance."""

from collections.abc import Collection, Iterable, Set
from dataclasses import replace
from typing import NamedTuple

from popmatch.model.arguments import vertex_named
from popmatch.model.document import instance_from_document
from popmatch.model.graph import Graph, Pair, ints
from popmatch.model.instance import Instance, graph_of
from popmatch.model.ports import refuse_as_gadget
from popmatch.support.errors import InputError
from popmatch.support.wording import quote


class CutOut(NamedTuple):
    gadget: Instance
    stands_for: dict[str, str]
    """Each vertex's name in the whole instance. A port has that of its outside vertex."""


def cut_gadget(instance: Instance, vertices: Iterable[str]) -> Instance:
    """Cut some vertices out of an instance, with a port for each edge that leaves them.

    A port takes the outside vertex's place on the inside vertex's list, and its edge keeps its
    utility and cost. The port of the outside vertex b at the inside vertex a is called "b@a".

    Args:
        instance: The whole instance, with one seat each and everyone voting.
        vertices: The names of the vertices to keep.

    Returns:
        The gadget, whose `ports` stand for the outside. It has no saved settings.

    Raises:
        InputError: A vertex is not known, there are none, a port is kept without its neighbour, or
            the instance has capacities or only one side that votes.

    Cost:
        About linear in the size of the instance.

    Source:
        docs/gadgets.md.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> gadget = popmatch.cut_gadget(couples, ["a1", "b1"])
        >>> gadget.ports, gadget.preferences["a1"]
        (('b2@a1', 'a2@b1'), (('b1',), ('b2@a1',)))
    """
    graph = graph_of(instance)
    refuse_as_gadget(graph, "instance")
    if isinstance(vertices, str) or not isinstance(vertices, Iterable):
        raise InputError('vertices: give a list of names, such as ["a1", "b1"].')
    inside = {vertex_named(graph, name, "vertices") for name in vertices}
    if not inside:
        raise InputError("vertices: there are none. Name at least one vertex to keep.")
    for port in (x for x in graph.ports & inside if graph.neighbours(x)[0] not in inside):
        raise InputError(
            f"vertices: the port {quote(graph.names[port])} is kept without its neighbour. Keep "
            "both, or neither."
        )
    return cut_out(instance, inside).gadget


def cut_out(instance: Instance, inside: Set[int]) -> CutOut:
    graph = instance.graph
    kept = {graph.names[x]: graph.names[x] for x in sorted(inside)}
    stands_for, port_at = dict(kept), dict[Pair, str]()
    # In the order of the vertices, so that no port gets another number when a list is reordered.
    for owner in kept:
        for other in sorted(set(graph.neighbours(graph.number_of[owner])) - inside):
            port = port_at[owner, graph.names[other]] = _port_name(graph, other, owner, stands_for)
            stands_for[port] = graph.names[other]
    lists = {
        name: [[port_at.get((name, x), x) for x in tier] for tier in instance.preferences[name]]
        for name in kept
    }
    lists |= {port: [[owner]] for (owner, _), port in port_at.items()}
    was = ints(graph.number_of[stands_for[name]] for name in lists)
    document = {
        "preferences": lists,
        "ports": [*port_at.values(), *(x for x in instance.ports if x in kept)],
        "typeset": graph.typeset,
    }
    if graph.on_side_a is not None:
        on_a = dict(zip(lists, graph.on_side_a[was].tolist(), strict=True))
        document["sides"] = {side: [x for x in lists if on_a[x] == (side == "A")] for side in "AB"}
    part = instance_from_document(document).graph
    edges = graph.edges_between(was[part.u], was[part.v])
    gadget = Instance(
        replace(part, utility=graph.utility[edges], cost=graph.cost[edges]),
        name=instance.name and f"A gadget of {instance.name}",
        default_utility=instance.default_utility,
        default_cost=instance.default_cost,
        placed=tuple((name, point) for name, point in instance.placed if name in kept),
        markings=instance.markings.after_edit(part, kept),
    )
    return CutOut(gadget, stands_for)


def _port_name(graph: Graph, outside: int, inside: str, taken: Collection[str]) -> str:
    if outside in graph.ports:
        return graph.names[outside]
    name = f"{graph.names[outside]}@{inside}"
    while name in graph.number_of or name in taken:
        name += "'"
    return name
