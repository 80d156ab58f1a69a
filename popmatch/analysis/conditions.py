"""Why a matching is popular or not, for strict lists, condition by condition.

With one blocking edge in a bipartite graph the conditions are (c3/i) and (c3/ii) of Schlotter and
Cseh's Observation 2. Otherwise they are Huang and Kavitha's three forbidden structures in G_M.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Literal, TypeAlias

import numpy as np

from popmatch.analysis.alternating import Forest, Walker, calm_edges, is_simple
from popmatch.analysis.elections import Election, differences
from popmatch.analysis.labels import Labels
from popmatch.model.graph import NONE, components

ConditionName: TypeAlias = Literal["c3/i", "c3/ii", "cycle", "unmatched-path", "two-blocking"]
OBSERVATION_2: tuple[ConditionName, ...] = ("c3/i", "c3/ii")
HUANG_KAVITHA: tuple[ConditionName, ...] = ("cycle", "unmatched-path", "two-blocking")
MOST_PATHS = 20
_MOST_STEPS = 20_000

Path: TypeAlias = list[int]


@dataclass(frozen=True)
class Finding:
    """Whether one condition holds, and the paths that break it.

    `holds` is None if another condition fails and this one was too costly to settle.
    """

    condition: ConditionName
    holds: bool | None
    paths: tuple[tuple[int, ...], ...] = ()


def observation_2_applies(labels: Labels) -> bool:
    """Whether one edge blocks, in strict two-sided lists with one seat each.

    The graph of seats does not count, since one blocking pair can be several edges there.
    """
    graph = labels.graph
    one_to_one = not (graph.many_to_one or labels.of_seats)
    return one_to_one and graph.classical and graph.bipartite and len(labels.blocking) == 1


def ends_have_letters(labels: Labels) -> bool:
    """Whether the blocking edge's ends can be called u and v, which no vertex is named."""
    return observation_2_applies(labels) and not {"u", "v"} & labels.graph.number_of.keys()


def findings(labels: Labels, rival: Election | None) -> tuple[Finding, ...]:
    """Test each condition that applies, given the strongest rival. All need a classical graph."""
    if not labels.graph.classical:
        return ()
    single = observation_2_applies(labels)
    if rival is None:
        return tuple(Finding(name, True) for name in (OBSERVATION_2 if single else HUANG_KAVITHA))
    return _observation_2(labels) if single else huang_kavitha(labels, rival)


def _finding(condition: ConditionName, paths: Iterable[Path], settled: bool = True) -> Finding:
    shown = tuple(sorted(map(tuple, islice(paths, MOST_PATHS)), key=len))
    if shown:
        return Finding(condition, False, shown)
    return Finding(condition, True if settled else None)


def _observation_2(labels: Labels) -> tuple[Finding, ...]:
    walker = Walker(labels, calm_edges(labels))
    u, v = labels.graph.ends(labels.blocking[0])
    free, behind_u = walker.from_unmatched, walker.behind([u])
    return (
        _finding("c3/i", (free.path_to(end) for end in (u, v) if end in free.parent)),
        _finding("c3/ii", [[u, *behind_u.path_to(v)]] if v in behind_u.parent else []),
    )


def huang_kavitha(labels: Labels, rival: Election) -> tuple[Finding, ...]:
    calm, whole = Walker(labels, calm_edges(labels)), Walker(labels, labels.weight > -2)
    walks = {
        "cycle": _closing_blocking_edges(whole),
        "unmatched-path": _nearest(calm.from_unmatched, calm.blocks_with),
        "two-blocking": _nearest(calm.from_blocking, calm.blocks_with),
    }
    paths = {
        "cycle": _cycles(whole, walks["cycle"]),
        "unmatched-path": _unmatched_paths(calm, walks["unmatched-path"]),
        "two-blocking": _two_blocking_paths(calm, walks["two-blocking"]),
    }
    found = []
    for name in HUANG_KAVITHA:
        finding = _finding(name, paths[name], settled=not walks[name])
        # Every shortest walk crosses itself, which leaves open whether some path does not.
        found.append(_by_exhaustion(whole, name) if finding.holds is None else finding)
    if any(finding.paths for finding in found):
        return tuple(found)
    name, path = _within_rival(labels, rival)
    return tuple(_finding(name, [path]) if x.condition == name else x for x in found)


def _nearest(forest: Forest, vertices: Iterable[int]) -> list[int]:
    reached = [x for x in vertices if x in forest.parent]
    return sorted(reached, key=forest.depth.__getitem__)[: 2 * MOST_PATHS]


def _closing_blocking_edges(walker: Walker) -> list[int]:
    """Blocking edges that lie on a closed alternating walk."""
    labels = walker.labels
    onward = labels.mate[walker.heads]
    tails, heads = walker.tails[onward != NONE], onward[onward != NONE]
    part = components(labels.graph.vertex_count, tails, heads, strong=True)
    edges = labels.blocking[labels.matched_ends(labels.blocking) == 2]
    closing = part[labels.graph.u[edges]] == part[labels.mate[labels.graph.v[edges]]]
    found: list[int] = edges[closing][:MOST_PATHS].tolist()
    return found


def _cycles(walker: Walker, edges: list[int]) -> Iterator[Path]:
    cycles: dict[frozenset[int], Path] = {}
    for u, v in map(walker.labels.graph.ends, edges):
        cycle = [u, v, *walker.grow([walker.mate[v]], until=u).path_to(u)]
        if is_simple(cycle[1:]):
            cycles.setdefault(frozenset(cycle), cycle)
    yield from cycles.values()


def _unmatched_paths(walker: Walker, ends: list[int]) -> Iterator[Path]:
    seen = set()
    for end in ends:
        path = walker.from_unmatched.path_to(end)
        inside = set(path)
        last = next((x for x in walker.blocks_with[end] if x not in inside), NONE)
        if last != NONE and is_simple(path) and (key := frozenset([*path, last])) not in seen:
            seen.add(key)
            yield [*path, last]


def _two_blocking_paths(walker: Walker, ends: list[int]) -> Iterator[Path]:
    seen = set()
    for end in ends:
        middle = walker.from_blocking_end(end)
        if (key := frozenset(middle)) not in seen:
            seen.add(key)
            yield from islice(walker.between_blocking_edges(middle), 1)


def _by_exhaustion(walker: Walker, name: ConditionName) -> Finding:
    """Try every simple alternating path that could offend, within a fixed number of steps."""
    mate, blocks_with = walker.mate, walker.blocks_with
    if name == "unmatched-path":
        stack = [[x] for x, partner in enumerate(mate) if partner == NONE]
    else:
        arcs = ((x, y) for x, others in blocks_with.items() for y in others if mate[y] != NONE)
        stack = [[x, y, mate[y]] for x, y in islice(arcs, _MOST_STEPS)]
    steps = len(stack)
    while stack and steps < _MOST_STEPS:
        path = stack.pop()
        for other in walker.neighbours(path[-1]):
            steps += 1 + len(path) // 16
            if other in path:
                continue
            if name == "cycle" and mate[other] == path[0]:
                return _finding(name, [[*path, other, path[0]]])
            if name != "cycle" and other in blocks_with.get(path[-1], ()):
                return _finding(name, [[*path, other]])
            if mate[other] != NONE and mate[other] not in path:
                stack.append([*path, other, mate[other]])
    return _finding(name, [], settled=not stack)


def _within_rival(labels: Labels, rival: Election) -> tuple[ConditionName, Path]:
    """Find a forbidden structure in a path or cycle that wins the vote. There always is one."""
    part = differences(labels, rival.rival)[0]
    weights = labels.weight[labels.graph.edges_along(part)]
    if part[0] == part[-1]:
        if weights.min() > -2:
            return "cycle", part
        cut = int(np.argmin(weights))
        part = part[cut + 1 :] + part[1 : cut + 1]
    for path in (part, part[::-1]):
        weights = labels.weight[labels.graph.edges_along(path)]
        marked = np.flatnonzero(np.abs(weights) == 2).tolist()
        if weights[marked[0]] == 2 and not labels.matched[path[0]]:
            return "unmatched-path", path[: marked[0] + 2]
    first, second = next(pair for pair in pairwise(marked) if weights[list(pair)].sum() == 4)
    return "two-blocking", path[first : second + 2]
