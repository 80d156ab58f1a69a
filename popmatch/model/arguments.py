"""Checks on the values that files, commands and functions all take: numbers, choices, pairs."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import chain
from typing import TypeAlias, TypeVar, cast

import numpy as np

from popmatch.model.graph import NONE, SIDES, EdgeSet, Graph, Ints, Pair, Side, edge_set, ints
from popmatch.support.errors import InputError
from popmatch.support.plain import PlainData
from popmatch.support.wording import counted, quote, suggestion

MAX_WEIGHT = 1_000_000
# Above any total of weights, and still exact in a browser's numbers.
MAX_TOTAL = 10**15

PairsLike: TypeAlias = Iterable[Iterable[str]]
MatchingLike: TypeAlias = PairsLike | Mapping[str, str | Iterable[str] | None] | PlainData
_Choice = TypeVar("_Choice", bound=str)


def whole_number(value: object, place: str, most: int = MAX_TOTAL) -> int:
    is_number = isinstance(value, int | float | np.integer | np.floating)
    if is_number and not isinstance(value, bool):
        number = cast(float, value)
        if 0 <= number <= most and number == int(number):
            return int(number)
    limit = f"from 0 to {most:,}" if most < MAX_TOTAL else "from 0 to 10^15"
    raise InputError(f"{place}: {quote(value)} is not allowed. Give a whole number {limit}.")


def optional_number(value: object, place: str) -> int | None:
    return None if value is None else whole_number(value, place)


def seconds(value: object, place: str = "time_limit") -> float:
    if value is None:
        return math.inf
    if isinstance(value, int | float) and not isinstance(value, bool) and value >= 0:
        return float(min(value, 1e9))
    raise InputError(f"{place}: {quote(value)} is not allowed. Give a number of seconds.")


def one_of(value: object, choices: Iterable[_Choice], place: str) -> _Choice:
    known = list(choices)
    for choice in known:
        if isinstance(value, str) and value == choice:
            return choice
    raise InputError(f"{place}: {quote(value)} is not known. Use one of {', '.join(known)}.")


def optional_side(value: object, place: str) -> Side | None:
    return None if value is None else one_of(value, SIDES, place)


def name_of(value: object, place: str) -> str:
    """A vertex name. Whole numbers count as their digits."""
    if isinstance(value, str):
        return value
    if isinstance(value, int | float | np.integer) and not isinstance(value, bool):
        number = cast(float, value)
        if abs(number) < 10**18 and number == int(number):
            return str(int(number))
    raise InputError(f"{place}: {quote(value)} is not a name. Write a name in double quotes.")


def pair_of(value: object, place: str) -> Pair:
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        ends = list(value)
        if len(ends) == 2:
            return name_of(ends[0], place), name_of(ends[1], place)
    raise InputError(f'{place}: a pair is two names, such as ["a1", "b2"].')


def pairs_of(value: object, place: str) -> list[Pair]:
    if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping):
        raise InputError(f'{place}: give a list of pairs, such as [["a1", "b2"], ["a2", "b1"]].')
    return [pair_of(pair, f"{place}, pair {at}") for at, pair in enumerate(value, start=1)]


def edges_named(graph: Graph, value: object, place: str) -> EdgeSet:
    """The edges of a list of pairs, each written in either order."""
    if type(value) in (list, tuple):
        pairs = cast(list[Pair], value)
        # Results come back in this form, and a large one should not be taken apart twice.
        if set(map(type, pairs)) <= {tuple} and set(map(len, pairs)) <= {2}:
            with suppress(KeyError, TypeError):
                return edge_set(_edges_joining(graph, pairs, place))
    pairs = pairs_of(value, place)
    try:
        return edge_set(_edges_joining(graph, pairs, place))
    except KeyError as missing:
        raise _no_such_vertex(graph, missing.args[0], place) from None


def vertex_named(graph: Graph, value: object, place: str) -> int:
    if (name := name_of(value, place)) not in graph.number_of:
        raise _no_such_vertex(graph, name, place)
    return graph.number_of[name]


def _no_such_vertex(graph: Graph, name: str, place: str) -> InputError:
    cure = suggestion(name, graph.names) or " Use a name that has a preference list."
    return InputError(f"{place}: there is no vertex {quote(name)}.{cure}")


def _edges_joining(graph: Graph, pairs: list[Pair], place: str) -> Ints:
    ends = ints(map(graph.number_of.__getitem__, chain.from_iterable(pairs)))
    edges = graph.edges_between(ends[::2], ends[1::2])
    if len(absent := np.flatnonzero(edges == NONE)):
        first, second = map(quote, pairs[absent[0]])
        raise InputError(
            f"{place}: {first} and {second} are not an edge. "
            "Remove the pair, or have each list the other."
        )
    return edges


def matching_named(graph: Graph, value: object, place: str) -> EdgeSet:
    """Like `edges_named`, and no vertex may be in more pairs than its capacity.

    A result that has a `matching` will do too, or a dictionary of partners or of lists of them.
    """
    edges = edges_named(graph, _as_pairs(value, place), place)
    excess = graph.load(ints(edges)) - graph.seats
    if excess.max(initial=0) > 0:
        vertex = int(excess.argmax())
        name, capacity = quote(graph.names[vertex]), graph.capacity_of(vertex)
        if capacity == 1:
            raise InputError(f"{place}: {name} is in more than one pair. Keep only one of them.")
        raise InputError(
            f"{place}: {name} is in {counted(capacity + excess[vertex], 'pair')}, but has capacity "
            f"{capacity:,}. Remove {excess[vertex]:,}, or raise the capacity."
        )
    return edges


def edges_among(graph: Graph, value: object, place: str) -> EdgeSet:
    """Those pairs of a matching that are edges. It may be a matching of another instance."""
    number = graph.number_of
    pairs = pairs_of(_as_pairs(value, place), place)
    ends = ints(number[name] for u, v in pairs if u in number and v in number for name in (u, v))
    return edge_set(graph.edges_between(ends[::2], ends[1::2])) - {NONE}


def _as_pairs(value: object, place: str) -> object:
    if isinstance(value, PlainData) and hasattr(value, "matching"):
        if value.matching is None:
            raise InputError(
                f"{place}: this {type(value).__name__} has no matching. Check it first."
            )
        return value.matching
    if isinstance(value, Mapping):
        return [(name, other) for name, held in value.items() for other in _partners(held)]
    return value


def _partners(value: object) -> Iterable[object]:
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return value
    return () if value is None else (value,)
