"""Finding the smallest example: every small instance, and shrinking a larger one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from typing import TypeAlias

from popmatch.drawing.network import distances_from
from popmatch.model.document import instance_from_document
from popmatch.model.editing import Editor
from popmatch.model.instance import Instance, SavedSettings, graph_of
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_MOST_EDGES = 12
_Lists: TypeAlias = tuple[tuple[int, ...], ...]
"""The lists of a connected two-sided instance, whose vertex 0 is on side A."""


def small_instances(edges: int) -> Iterator[Instance]:
    """List every connected two-sided instance with strict lists and this many edges.

    Instances that differ only in the names within each side count as one. For 1 to 7 edges there
    are 1, 2, 6, 27, 139, 882 and 6,274.

    Args:
        edges: The number of edges, from 1 to 12.

    Returns:
        An iterator that gives each instance once, in an order that is always the same. The vertices
        are called a1, a2, … and b1, b2, …, and all utilities and costs are 1.

    Raises:
        InputError: `edges` is out of range. This is raised by the call itself.

    Cost:
        Each further edge makes about eight times as many, in time and in memory. Seven edges take
        some seconds.

    Source:
        Each instance is grown from a smaller one, and known again by a walk in list order.

    Example:
        >>> import popmatch
        >>> [instance.edges for instance in popmatch.small_instances(2)]
        [(('a1', 'b1'), ('a1', 'b2')), (('a1', 'b1'), ('a2', 'b1'))]
    """
    if isinstance(edges, bool) or edges not in range(1, _MOST_EDGES + 1):
        cure = f"Give a whole number from 1 to {_MOST_EDGES}."
        raise InputError(f"edges: {quote(edges)} is not allowed. {cure}")
    return map(_instance, _shapes(int(edges)))


def _shapes(edges: int) -> Iterator[_Lists]:
    """Every connected graph has an edge on a cycle or at a leaf, so it grows from a smaller one."""
    if edges == 1:
        yield (1,), (0,)
        return
    seen = set()
    for smaller in _shapes(edges - 1):
        for shape in map(_canonical, _grown(smaller)):
            if shape not in seen:
                seen.add(shape)
                yield shape


def _grown(lists: _Lists) -> Iterator[_Lists]:
    """Add an edge in every way, at every place of both its ends' lists."""
    (side_a, side_b), new = _sides(lists), len(lists)
    for a, b in product([*side_a, new], [*side_b, new]):
        grown = [*lists, ()] if new in (a, b) else list(lists)
        if a == b or b in (of_a := grown[a]):
            continue
        of_b = grown[b]
        for at_a, at_b in product(range(len(of_a) + 1), range(len(of_b) + 1)):
            grown[a], grown[b] = (*of_a[:at_a], b, *of_a[at_a:]), (*of_b[:at_b], a, *of_b[at_b:])
            yield tuple(grown)


def _canonical(lists: _Lists) -> _Lists:
    """A walk in list order numbers the vertices whatever their names, so only its start is free."""

    network = dict(enumerate(lists))

    def numbered_from(start: int) -> _Lists:
        order = distances_from(network, start)
        number = {vertex: at for at, vertex in enumerate(order)}
        return tuple(tuple(number[other] for other in lists[vertex]) for vertex in order)

    return min(map(numbered_from, _sides(lists)[0]))


def _sides(lists: _Lists) -> list[list[int]]:
    distance = distances_from(dict(enumerate(lists)), 0)
    return [[x for x in distance if distance[x] % 2 == parity] for parity in (0, 1)]


def _instance(lists: _Lists) -> Instance:
    sides = dict(zip("AB", _sides(lists), strict=True))
    name = {x: f"{side.lower()}{at}" for side in sides for at, x in enumerate(sides[side], 1)}
    preferences = {name[vertex]: [name[x] for x in lists[vertex]] for vertex in name}
    named_sides = {side: [name[x] for x in members] for side, members in sides.items()}
    return instance_from_document({"preferences": preferences, "sides": named_sides})


def shrink(instance: Instance, condition: Callable[[Instance], object]) -> Instance:
    """Delete vertices and edges for as long as a condition holds.

    The result is minimal: deleting any one more vertex or edge makes the condition fail. A smaller
    example may still exist, which `small_instances` would find.

    Args:
        instance: The instance to start from.
        condition: Takes an instance, and says whether it still is an example. It must hold for
            `instance`. It is also asked about instances with no edge or no vertex.

    Returns:
        What is left, with its lists' order, weights, seats, ports and positions. Of the saved
        settings it keeps those that name no pairs.

    Raises:
        InputError: `instance` is not an `Instance`, or `condition` is no function or does not hold
            for it. Whatever `condition` raises is passed on.

    Cost:
        Each round asks the condition once for each vertex and each edge, and there are seldom more
        than three rounds.

    Source:
        docs/tutorial.md shows it at work.

    Example:
        >>> import popmatch
        >>> def budget_matters(instance):
        ...     return len(popmatch.frontier(instance).points) > 1
        >>> large = popmatch.generate(5, length=3, utility="size", budget_matters=True)
        >>> len(large.edges), len(popmatch.shrink(large, budget_matters).edges)
        (15, 3)
    """
    graph_of(instance)
    if not callable(condition):
        raise InputError("condition: give a function that takes an instance.")
    if not condition(instance):
        raise InputError("condition: it does not hold for this instance. Start from an example.")
    was = instance.saved
    saved = SavedSettings(was.concept, was.budget, was.target, margin=was.margin)
    name, left = instance.name and f"{instance.name}, shrunk", instance

    def attempt(deletion: Callable[[Editor], None]) -> None:
        nonlocal left
        deletion(editor := Editor(left))
        smaller = replace(editor.done(), name=name, description="", saved=saved)
        left = smaller if condition(smaller) else left

    while True:
        before = left
        for vertex in left.vertices:
            attempt(partial(Editor.delete, gone=vertex))
        for first, second in left.edges:
            attempt(partial(Editor.unjoin, first=first, second=second))
        if left is before:
            return left
