"""Instances to and from networkx graphs."""

import math
from collections.abc import Mapping
from itertools import groupby
from numbers import Real
from typing import Any

import networkx as nx

from popmatch.model.arguments import name_of
from popmatch.model.document import instance_from_document
from popmatch.model.instance import Instance
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

# The graph's own attributes that are keys of the document too.
_GRAPH_KEYS = (
    "name",
    "description",
    "side_names",
    "default_utility",
    "default_cost",
    "typeset",
    "voters",
)


def network_of(instance: Instance) -> "nx.Graph[str]":
    graph, positions = instance.graph, instance.positions
    network: nx.Graph[str] = nx.Graph(name=instance.name, description=instance.description)
    network.graph |= {
        "default_utility": instance.default_utility,
        "default_cost": instance.default_cost,
    }
    network.graph |= {"typeset": True} if graph.typeset else {}
    network.graph |= {"voters": graph.voters} if graph.voters else {}
    if instance.written.side_names:
        network.graph["side_names"] = dict(zip("AB", instance.side_names, strict=True))
    for vertex, name in enumerate(graph.names):
        side = {} if graph.on_side_a is None else {"bipartite": int(not graph.on_side_a[vertex])}
        seats = {} if graph.capacity_of(vertex) == 1 else {"capacity": graph.capacity_of(vertex)}
        place = {"pos": positions[name]} if name in positions else {}
        port = {"port": True} if vertex in graph.ports else {}
        network.add_node(name, **side, **seats, **port, **place)
    columns = (x.tolist() for x in (graph.rank_u + 1, graph.rank_v + 1, graph.utility, graph.cost))
    for (u, v), at_u, at_v, utility, cost in zip(instance.edges, *columns, strict=True):
        network.add_edge(u, v, ranks={u: at_u, v: at_v}, utility=utility, cost=cost)
    return network


def instance_from_network(network: object) -> Instance:
    if not isinstance(network, nx.Graph) or network.is_multigraph():
        raise InputError(
            f"graph: this {type(network).__name__} will not do. Give a networkx Graph or DiGraph."
        )
    name = {node: name_of(node, "graph, a node") for node in network}
    if len(set(name.values())) < len(name):
        raise InputError('graph: two nodes, such as 1 and "1", have one name. Relabel one of them.')
    document: dict[str, Any] = {x: network.graph[x] for x in _GRAPH_KEYS if x in network.graph}
    document["preferences"] = {name[x]: _list_of(network, x, name) for x in network}
    document["sides"] = _sides(network, name)
    document["positions"] = {
        name[x]: _point(data["pos"], name[x]) for x, data in network.nodes.items() if "pos" in data
    }
    document["capacities"] = {
        name[x]: data["capacity"] for x, data in network.nodes.items() if "capacity" in data
    }
    document["ports"] = [name[x] for x, data in network.nodes.items() if data.get("port")]
    weights: dict[frozenset[str], dict[str, Any]] = {}
    for u, v, data in network.edges(data=True):
        entry = weights.setdefault(frozenset((name[u], name[v])), {"pair": [name[u], name[v]]})
        for key in ("utility", "cost"):
            if key in data and entry.setdefault(key, data[key]) != data[key]:
                raise InputError(
                    f"{_edge(name[u], name[v])}: the two arcs differ in {key}. Give one value."
                )
    document["edges"] = [entry for entry in weights.values() if len(entry) > 1]
    return instance_from_document(document)


def _list_of(network: "nx.Graph[Any]", node: object, name: Mapping[object, str]) -> list[list[str]]:
    def rank(other: object) -> float:
        data, directed = network.edges[node, other], network.is_directed()
        ranks = data.get("ranks")
        if directed:
            found = data.get("rank")
        else:
            found = ranks.get(node) if isinstance(ranks, Mapping) else None
        if isinstance(found, Real) and math.isfinite(found):
            return float(found)
        cure = "rank=1" if directed else f"ranks={{{node!r}: 1, {other!r}: 2}}"
        if isinstance(ranks, Mapping) and not directed and set(ranks) - {node, other}:
            cure += ". If you have renamed nodes, rename the keys of `ranks` too"
        raise InputError(
            f"{_edge(name[node], name[other])}: {quote(name[node])} gives it no rank. Add one, as "
            f"in {cure}."
        )

    return [[name[x] for x in tier] for _, tier in groupby(sorted(network[node], key=rank), rank)]


def _sides(network: "nx.Graph[Any]", name: Mapping[object, str]) -> dict[str, list[str]] | None:
    sides = dict(network.nodes(data="bipartite"))
    if all(side is None for side in sides.values()):
        return None
    if stray := [x for x, side in sides.items() if side not in (0, 1)]:
        raise InputError(
            f"graph, node {quote(name[stray[0]])}: give it bipartite=0 or 1, as the others have."
        )
    return {letter: [name[x] for x in sides if sides[x] == at] for at, letter in enumerate("AB")}


def _point(value: Any, name: str) -> list[float]:
    try:
        return [float(x) for x in value]
    except (TypeError, ValueError):
        raise InputError(f"graph, node {quote(name)}: give pos as two numbers.") from None


def _edge(first: str, second: str) -> str:
    return f"graph, edge {quote(first)}–{quote(second)}"
