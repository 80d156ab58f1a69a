"""The vertices and edges to lay out, as a plain dictionary, and the walks through them.

networkx has these walks too, but a small picture should not wait for it to load. Ties fall
as they do there. That is why sets are filled one vertex at a time, which fixes their order.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

Network: TypeAlias = dict[int, list[int]]
"""Each vertex's neighbours. The order of both breaks the ties in a layout."""


def network_of(vertices: Iterable[int], edges: Iterable[tuple[int, int]]) -> Network:
    """Make the network of these edges. The `vertices` come first, and may have no edge."""
    network: Network = {vertex: [] for vertex in vertices}
    for u, v in edges:
        network.setdefault(u, []).append(v)
        network.setdefault(v, []).append(u)
    return network


def edges_of(network: Network) -> list[tuple[int, int]]:
    """List each edge once, from its earlier end."""
    place = {vertex: at for at, vertex in enumerate(network)}
    return [(u, v) for u in network for v in network[u] if place[u] < place[v]]


def piece_of(network: Network, members: list[int]) -> Network:
    """Make a network of one connected component, with its vertices in this order."""
    return network_of(members, edges_of({vertex: network[vertex] for vertex in members}))


def distances_from(network: Mapping[int, Iterable[int]], start: int) -> dict[int, int]:
    """Count the edges from `start` to each vertex that it reaches, the nearest first."""
    distances, queue = {start: 0}, [start]
    for vertex in queue:
        for other in network[vertex]:
            if other not in distances:
                distances[other] = distances[vertex] + 1
                queue.append(other)
    return distances


def components(network: Network) -> Iterator[set[int]]:
    """Yield the vertices of each connected component."""
    seen: set[int] = set()
    for vertex in network:
        if vertex not in seen:
            members = set(iter(distances_from(network, vertex)))
            seen |= members
            yield members


def listed(network: Network, members: Iterable[int]) -> list[int]:
    """List these vertices: in the network's order if they are at least half of it, else as a set.

    Going through the whole network for each of many small components would be quadratic.
    """
    chosen = set(iter(members))
    return list(chosen) if 2 * len(chosen) < len(network) else [x for x in network if x in chosen]


def banded_order(network: Network) -> Iterator[int]:
    """Yield the vertices so that neighbours are close together, by Cuthill and McKee's method.

    It searches each component breadth first from its rim, taking vertices of low degree first.
    """
    for members in components(network):
        queue = [_on_the_rim(network, listed(network, members)[0])]
        seen = set(queue)
        for vertex in queue:
            queue += sorted(set(network[vertex]) - seen, key=lambda x: len(network[x]))
            seen.update(network[vertex])
        yield from queue


def _on_the_rim(network: Network, vertex: int) -> int:
    """Jump to a farthest vertex of least degree, for as long as the jumps get longer."""
    longest = 0
    while (reach := max((distances := distances_from(network, vertex)).values())) > longest:
        farthest = (x for x, distance in distances.items() if distance == reach)
        vertex, longest = min(farthest, key=lambda x: len(network[x])), reach
    return vertex
