"""What keeps a popular matching popular: the paths that would offend but for a (-,-) edge."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from popmatch.analysis.alternating import Walker, calm_edges, is_simple
from popmatch.analysis.conditions import MOST_PATHS, ConditionName, Path, observation_2_applies
from popmatch.analysis.labels import Labels
from popmatch.model.graph import NONE

# Bounds the walks examined in a large graph, where most may cross themselves.
_MOST_TRIES = 2_000


@dataclass(frozen=True)
class NearMiss:
    """A path that would break `condition`, and the (-,-) edges on it."""

    condition: ConditionName
    path: tuple[int, ...]
    cuts: tuple[int, ...]


def near_misses(labels: Labels) -> tuple[NearMiss, ...]:
    """For a popular matching with strict lists, a shortest such path for each (-,-) edge.

    Paths that their edge cuts alone come first; then come those that are cut more than once.
    """
    found: list[NearMiss] = []
    shown: set[int] = set()
    calm_or_cut = calm_edges(labels) | (labels.weight == -2)
    passes = (Walker(labels, usable) for usable in (calm_edges(labels), calm_or_cut))
    for edge, condition, path in chain.from_iterable(map(_through_cuts, passes)):
        if edge not in shown:
            cuts = [e for e in labels.graph.edges_along(path) if labels.weight[e] == -2]
            shown.update(cuts)
            found.append(NearMiss(condition, tuple(path), tuple(cuts)))
            if len(found) == MOST_PATHS:
                break
    return tuple(found)


def reach(labels: Labels, *ends: int) -> list[tuple[int, int]]:
    """The steps of the alternating walks in G_M that leave an end by its matching edge."""
    walker = Walker(labels, calm_edges(labels))
    steps = []
    for vertex, previous in walker.behind(ends).parent.items():
        if previous != NONE:
            steps.append((previous, walker.mate[vertex]))
        steps.append((walker.mate[vertex], vertex))
    return steps


def _through_cuts(walker: Walker) -> Iterator[tuple[int, ConditionName, Path]]:
    """Give the offending paths made of a walk, a (-,-) edge and another walk, shortest first."""
    labels = walker.labels
    cuts = np.flatnonzero(labels.weight == -2)
    u, v = labels.graph.u[cuts], labels.graph.v[cuts]
    free, blocked = walker.from_unmatched.depth, walker.from_blocking.depth
    options = []
    for from_free, first, second in ((True, u, v), (True, v, u), (False, u, v)):
        before, after = (free if from_free else blocked)[first], blocked[second]
        length = 2 * (before + after) + (not from_free)
        joined = np.flatnonzero((before != NONE) & (after != NONE))
        for at in joined[np.argsort(length[joined], kind="stable")][:_MOST_TRIES].tolist():
            options.append((length[at], int(cuts[at]), from_free, int(first[at]), int(second[at])))
    for _, edge, from_free, p, q in sorted(options):
        head = walker.from_unmatched.path_to(p) if from_free else walker.from_blocking_end(p)
        path = head + walker.from_blocking_end(q)[::-1]
        if is_simple(path):
            for condition, whole in islice(_completed(walker, path, from_free), 1):
                yield edge, condition, whole


def _completed(walker: Walker, path: Path, from_free: bool) -> Iterator[tuple[ConditionName, Path]]:
    labels = walker.labels
    if observation_2_applies(labels):
        starts_at_v = path[0] == labels.graph.v[labels.blocking[0]]
        yield ("c3/i", path) if from_free else ("c3/ii", path[::-1] if starts_at_v else path)
    elif from_free:
        ends = (x for x in walker.blocks_with[path[-1]] if x not in path)
        yield from (("unmatched-path", [*path, end]) for end in ends)
    elif path[0] in walker.blocks_with[path[-1]]:
        yield "cycle", [*path, path[0]]
    else:
        yield from (("two-blocking", whole) for whole in walker.between_blocking_edges(path))
