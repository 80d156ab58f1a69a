"""Ports: the vertices of a gadget, with one edge each, that stand for the outside."""

from collections.abc import Mapping
from dataclasses import replace

from popmatch.model.graph import Graph
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, quote


def with_ports(graph: Graph, ports: Mapping[int, str]) -> Graph:
    """The graph with these ports, each of which comes with its place in the input."""
    if not ports:
        return graph
    refuse_as_gadget(graph, next(iter(ports.values())))
    problems = []
    for port, place in ports.items():
        name, others = quote(graph.names[port]), graph.neighbours(port)
        if not others:
            problems.append(
                f"{place}: the port {name} has no edge. Have it and one vertex list each other."
            )
        elif len(others) > 1:
            problems.append(
                f"{place}: the port {name} has {counted(len(others), 'edge')}, but a port has one. "
                "Give each edge a port of its own, or make this an ordinary vertex."
            )
        elif others[0] in ports and port < others[0]:
            problems.append(
                f"{place}: an edge joins the ports {name} and {quote(graph.names[others[0]])}. "
                "Make one of them an ordinary vertex."
            )
    if problems:
        raise InputError(*problems)
    return replace(graph, ports=frozenset(ports))


def refuse_as_gadget(graph: Graph, place: str) -> None:
    """A gadget's states are defined for one seat each, and everyone voting."""
    for name, seats in graph.named_capacities().items():
        raise InputError(
            f"{place}: in a gadget, which has ports, every vertex has one seat. But {quote(name)} "
            f"has capacity {seats:,}. Leave out the capacities."
        )
    if graph.voters:
        raise InputError(
            f"{place}: only side {graph.voters} votes, but in a gadget everyone does. Let "
            "everyone vote."
        )


def may_be_port(graph: Graph, vertex: int) -> bool:
    others = graph.neighbours(vertex)
    plain = graph.capacity is None and graph.voters is None
    return plain and len(others) == 1 and others[0] not in graph.ports
