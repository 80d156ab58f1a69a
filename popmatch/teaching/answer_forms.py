"""The forms that an answer takes: how clicks change it, and how it is stored, read and said."""

import re
from collections.abc import Mapping

import numpy as np

from popmatch.formats.matchings import dashed_pairs
from popmatch.formats.text import parse_json
from popmatch.model.arguments import edges_named, matching_named, vertex_named
from popmatch.model.graph import NONE, Graph, Ints
from popmatch.model.names import Directory
from popmatch.support.errors import InputError
from popmatch.support.wording import quote, signed

Answer = frozenset[int]
"""A set of edges. A witness holds each vertex v whose α is +1, and ~v for each whose α is −1."""

_NOTHING = "none", "∅", "{}"


class Form:
    """An answer that is any set of edges."""

    clicked = "edge"
    how = "Click an edge to mark it with double rails, or to unmark it."

    def after_click(self, graph: Graph, answer: Answer, clicked: int) -> Answer:
        return answer ^ {clicked}

    def to_data(self, graph: Graph, answer: Answer) -> object:
        """Give an answer as JSON data, with names."""
        return [list(pair) for pair in graph.pairs(answer)]

    def read(self, graph: Graph, given: object, place: str = "answer") -> Answer:
        """Read what `to_data` or `in_words` gave, or what someone typed. Raises `InputError`."""
        return edges_named(graph, _pairs(graph, given, place), place)

    def in_words(self, graph: Graph, answer: Answer) -> str:
        return ", ".join(graph.edges_in_words(answer)) or _NOTHING[0]


class _Matching(Form):
    how = "Click an edge to match or unmatch it, or a vertex for its list."

    def after_click(self, graph: Graph, answer: Answer, clicked: int) -> Answer:
        return graph.toggled(answer, clicked)

    def read(self, graph: Graph, given: object, place: str = "answer") -> Answer:
        return matching_named(graph, _pairs(graph, given, place), place)


class _Witness(Form):
    clicked = "vertex"
    how = "Click a vertex to change its α: from 0 to +1, then to −1, then back."

    def after_click(self, graph: Graph, answer: Answer, clicked: int) -> Answer:
        if clicked in answer:
            return answer - {clicked} | {~clicked}
        return answer - {~clicked} if ~clicked in answer else answer | {clicked}

    def to_data(self, graph: Graph, answer: Answer) -> dict[str, int]:
        values = zip(graph.names, alphas(graph, answer).tolist(), strict=True)
        return {name: alpha for name, alpha in values if alpha}

    def read(self, graph: Graph, given: object, place: str = "answer") -> Answer:
        values = _numbers(graph, given, place) if isinstance(given, str) else given
        if not isinstance(values, Mapping) or not all(x in (-1, 0, 1) for x in values.values()):
            raise InputError(f'{place}: give each α as 1, 0 or -1, as in "a1=1, b2=-1".')
        vertices = ((vertex_named(graph, name, place), x) for name, x in values.items())
        return frozenset(vertex if x > 0 else ~vertex for vertex, x in vertices if x)

    def in_words(self, graph: Graph, answer: Answer) -> str:
        values = self.to_data(graph, answer).items()
        return ", ".join(f"{name} = {signed(alpha)}" for name, alpha in values) or _NOTHING[0]


MARKED_EDGES, MATCHING, WITNESS = Form(), _Matching(), _Witness()


def alphas(graph: Graph, witness: Answer) -> Ints:
    values = [(x in witness) - (~x in witness) for x in range(graph.vertex_count)]
    return np.array(values, dtype=np.int64)


def _pairs(graph: Graph, given: object, place: str) -> object:
    """Turn pairs that are written as text into a list. Anything else stays as it is."""
    if isinstance(given, list) and all(isinstance(x, str) for x in given):
        return [pair for text in given for pair in dashed_pairs(text, graph, place)]
    if not isinstance(given, str):
        return given
    if given.strip().lower() in _NOTHING:
        return []
    # People also write "(p, y), (q, x)".
    if given.lstrip("{ ").startswith("("):
        given = re.sub(r"\(([^(),]+),([^(),]+)\)", r"\1-\2", given)
    return parse_json(given) if given.startswith("[") else dashed_pairs(given, graph, place)


def _numbers(graph: Graph, text: str, place: str) -> dict[str, int]:
    directory, values = Directory(graph.number_of), dict[str, int]()
    for item in filter(None, map(str.strip, re.split("[,;\n]", text.replace("−", "-")))):
        if item.lower() in _NOTHING:
            continue
        found = re.fullmatch(r"([^=:]+)[=:] *([-+]?[0-9])", item)
        vertex = directory.find(found[1].strip(), place) if found else NONE
        if found is None or vertex == NONE or graph.names[vertex] in values:
            raise InputError(f'{place}: {quote(item)} is no new vertex with its α, as "a1=-1" is.')
        values[graph.names[vertex]] = int(found[2])
    return values
