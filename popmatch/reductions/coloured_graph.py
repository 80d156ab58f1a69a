"""The input of Multicolored Clique: a graph whose vertices are split into colours."""

import random
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

from popmatch.arguments import name_of, pairs_of
from popmatch.errors import InputError
from popmatch.formats.names import is_text
from popmatch.formats.text import parse_json
from popmatch.graph import Pairs
from popmatch.wording import quote, suggestion

_EXAMPLE = '{"colours": [["a1", "a2"], ["b1"]], "edges": [["a1", "b1"]]}'
_TYPED = 'Write the colours apart by "|", then ";" and the edges, as in: a1 a2 | b1; a1-b1'
_MOST_COLOURS = 100


@dataclass(frozen=True)
class ColouredGraph:
    """Each edge has its earlier colour first. Edges within a colour are in no such clique."""

    colours: tuple[tuple[str, ...], ...]
    edges: Pairs

    @staticmethod
    def from_dict(document: Mapping[str, object]) -> "ColouredGraph":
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
        """JSON, or the colours and then the edges.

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
        """`size` vertices of each colour; each edge is there with probability `density`."""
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
        """The vertices in gadget names: their own names if all are short and plain."""
        plain = all(re.fullmatch(r"[^\W_]{1,4}", name) for name in self.colour_of)
        return {x: x if plain else f"v{at}" for at, x in enumerate(self.colour_of, start=1)}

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
