"""The input of Multicolored Clique: a graph whose vertices are split into colours."""

import random
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

from popmatch.formats.text import parse_json
from popmatch.model.arguments import name_of, pairs_of
from popmatch.model.graph import Pairs
from popmatch.model.names import is_text
from popmatch.reductions.names import set_apart
from popmatch.support.errors import InputError
from popmatch.support.wording import quote, suggestion

_EXAMPLE = '{"colours": [["a1", "a2"], ["b1"]], "edges": [["a1", "b1"]]}'
_TYPED = 'Put "|" between the colours, and ";" before the edges, as in: a1 a2 | b1; a1-b1'
_MOST_COLOURS = 100


@dataclass(frozen=True)
class ColouredGraph:
    """A graph with coloured vertices, in which to look for a clique with one of each colour.

    Make one with `parse`, `from_dict` or `random`, since the constructor checks nothing. Those drop
    any edge within one colour, as no such clique can use it.

    Attributes:
        colours: For each colour, the names of its vertices.
        edges: Pairs of names, each with the vertex of the earlier colour first.
    """

    colours: tuple[tuple[str, ...], ...]
    edges: Pairs

    @staticmethod
    def from_dict(document: Mapping[str, object]) -> "ColouredGraph":
        """Make a coloured graph from a dictionary.

        Args:
            document: Has "colours" (or "colors"), with a list of names for each colour, and may
                have "edges", a list of pairs of names.

        Returns:
            The graph, without repeated edges or edges within one colour.

        Raises:
            InputError: A key is unknown or malformed, there are not 1 to 100 colours, a colour is
                empty, a name is repeated, or an edge has a vertex of no colour.

        Cost:
            Linear in the size of the document.

        Source:
            docs/reductions.md, under "Input".

        Example:
            >>> from popmatch.reductions import ColouredGraph
            >>> document = {"colours": [["a1", "a2"], ["b1"]], "edges": [["a1", "b1"]]}
            >>> print(ColouredGraph.from_dict(document))
            a1 a2 | b1; a1-b1
        """
        for key in document:
            if key not in ("colours", "colors", "edges"):
                raise InputError(f"key {quote(key)} is not known. Write {_EXAMPLE}.")
        colours = document.get("colours", document.get("colors"))
        if not isinstance(colours, list | tuple) or not all(
            isinstance(x, list | tuple) for x in colours
        ):
            raise InputError(f"colours: give a list of lists of names, as in {_EXAMPLE}.")
        classes = [[name_of(x, f"colours[{at}]") for x in row] for at, row in enumerate(colours)]
        edges = pairs_of(document.get("edges", []), "edges")
        return _checked(classes, [(pair, f"edges[{at}]") for at, pair in enumerate(edges)])

    @staticmethod
    def parse(text: str) -> "ColouredGraph":
        """Read a coloured graph that is typed out or in JSON.

        Args:
            text: The vertices, with "|" between the colours, then ";" and the edges, as in "a1 a2 |
                b1; a1-b1". Or the dictionary of `from_dict`, as JSON.

        Returns:
            The graph, without repeated edges or edges within one colour.

        Raises:
            InputError: The text is malformed, there are not 1 to 100 colours, a colour is empty, a
                name is repeated, or an edge has a vertex of no colour.

        Cost:
            Linear in the length of the text.

        Source:
            docs/reductions.md, under "Input".

        Example:
            >>> from popmatch.reductions import ColouredGraph
            >>> ColouredGraph.parse("a1 a2 | b1; b1-a1").edges
            (('a1', 'b1'),)
        """
        if text.lstrip().startswith("{"):
            return ColouredGraph.from_dict(parse_json(text))
        head, _, tail = text.replace("\n", ";", 1 if ";" not in text else 0).partition(";")
        if stray := re.search(r"[^\w\s,|]", head):
            raise InputError(f"column {stray.start() + 1}: {quote(stray[0])} is stray. {_TYPED}")
        edges = []
        for found in re.finditer(r"(\w+)\s*[-–]\s*(\w+)|[^\s,;]+", tail):
            place = f"column {len(head) + found.start() + 2}"
            if found[1] is None:
                raise InputError(f"{place}: {quote(found[0])} is not an edge. Write it as a1-b1.")
            edges.append(((found[1], found[2]), place))
        return _checked([re.findall(r"\w+", part) for part in head.split("|")], edges)

    @staticmethod
    def random(colours: int, size: int, density: float, seed: int) -> "ColouredGraph":
        """Make a random coloured graph. The same arguments always give the same one.

        Args:
            colours: The number of colours, from 1 to 100.
            size: The number of vertices of each colour, at least 1.
            density: The chance, from 0 to 1, that two vertices of different colours are joined.
            seed: A number that fixes the random choices.

        Returns:
            The graph. It may or may not have a clique with a vertex of each colour.

        Raises:
            InputError: `colours` or `size` is out of range.

        Cost:
            Quadratic in the number of vertices.

        Source:
            docs/reductions.md, under "From Python".

        Example:
            >>> from popmatch.reductions import ColouredGraph
            >>> print(ColouredGraph.random(2, 2, density=1, seed=0))
            a1 a2 | b1 b2; a1-b1 a1-b2 a2-b1 a2-b2
        """
        rng = random.Random(seed)
        stems = [chr(ord("a") + at) if colours <= 26 else f"c{at}v" for at in range(colours)]
        classes = [[f"{stem}{at + 1}" for at in range(size)] for stem in stems]
        pairs = (pair for two in combinations(classes, 2) for pair in product(*two))
        return _checked(classes, [(pair, "") for pair in pairs if rng.random() < density])

    @cached_property
    def colour_of(self) -> dict[str, int]:
        return {name: at for at, names in enumerate(self.colours) for name in names}

    @cached_property
    def symbols(self) -> dict[str, str]:
        """What each vertex is called inside the gadgets: its own name, if all names are short."""
        plain = all(re.fullmatch(r"[^\W_]{1,4}", name) for name in self.colour_of)
        return {x: x if plain else f"v{at}" for at, x in enumerate(self.colour_of, start=1)}

    @cached_property
    def shown(self) -> dict[str, str]:
        """What each vertex is called in a sentence, where it must not pass for anything else."""
        own = r"[st]_?\d+|[abst]_\{.*|G[\d,]+"
        return {
            name: set_apart(name, own if name == symbol else rf"{own}|v\d+")
            for name, symbol in self.symbols.items()
        }

    def __str__(self) -> str:
        edges = " ".join("-".join(edge) for edge in self.edges)
        return f"{' | '.join(map(' '.join, self.colours))}; {edges}"


def _checked(classes: list[list[str]], edges: list[tuple[tuple[str, str], str]]) -> ColouredGraph:
    if not 0 < len(classes) <= _MOST_COLOURS:
        raise InputError(f"Give from 1 to {_MOST_COLOURS} colours. {_TYPED}")
    colour: dict[str, int] = {}
    for at, names in enumerate(classes):
        if not names:
            raise InputError(f"colour {at + 1}: it has no vertex. Add one, or remove it. {_TYPED}")
        for name in names:
            if name in colour or not is_text(name):
                raise InputError(
                    f"colour {at + 1}: {quote(name)} is repeated or broken. Rename it."
                )
            colour[name] = at
    kept: dict[tuple[str, str], None] = {}
    for (first, second), place in edges:
        for name in (first, second):
            if name not in colour:
                cure = suggestion(name, colour) or " Add it to one."
                raise InputError(f"{place}: {quote(name)} has no colour.{cure}")
        if colour[first] != colour[second]:
            kept[(first, second) if colour[first] < colour[second] else (second, first)] = None
    return ColouredGraph(tuple(map(tuple, classes)), tuple(kept))
